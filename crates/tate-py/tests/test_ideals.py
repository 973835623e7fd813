import json
import math
from fractions import Fraction
from pathlib import Path

import pytest
import tate

REFERENCES = Path(__file__).parents[3] / "fixtures" / "reference"


def field_of(description):
    p, kind = description["p"], description.get("kind")
    if kind == "laurent":
        return tate.LaurentSeriesField(p, names=description["generator"])
    K = tate.Qp(int(p))
    return K.extension(description["modulus"], description["generator"]) if kind else K


@pytest.mark.parametrize("file", ["fields", "rational-radii", "edge"])
def test_the_reference_cases(file):
    for case in json.loads((REFERENCES / f"{file}.json").read_text()):
        problem, expected = case["problem"], case["expected"]
        radii = [Fraction(r) for r in problem["log_radii"]] if "log_radii" in problem else 0
        K = field_of(problem["field"])
        A = tate.TateAlgebra(K, problem["precision"], radii, problem["variables"], problem["order"])
        J = (A.integer_ring() if problem["ring"] == "integral" else A).ideal(problem["generators"])
        found = {
            "basis": [g.str("canonical") for g in J.groebner_basis()],
            "reduce": [J.reduce(f).str("canonical") for f in problem.get("reduce", [])],
            "contains": [A(f) in J for f in problem.get("contains", [])],
        }
        assert {key: found[key] for key in expected} == expected, case["name"]


def test_operations_and_comparisons(A):
    x, y = A.gens()
    I, J = A.ideal(x), A.ideal([y])
    assert I * J < I < I + J == A.ideal(x + y, x - y) <= A.unit_ideal()
    assert A * [x, y] == I + J == (x, y) * A and x * A == I == A * x
    assert not I <= J and I != J and A.integer_ring().ideal(x) != I
    assert A.ideal(x**3, x**2 * y, x * y**2, y**3) == (I + J) ** 3
    assert I.random_element(degree=3, seed=1) in I and I.random_element(seed=1) not in J
    assert A.ideal(1 + 3 * x).is_one() and A.zero_ideal().is_zero() and not I.is_trivial()


def test_the_quotients_are_a_witness(A):
    x, y = A.gens()
    J = A.ideal(x**2 - 3 * y, y**2 - x)
    f = x**5 + y
    quotients, remainder = f.quo_rem(J)
    assert remainder == f % J == f.reduce(J) == f.reduce(J.gens())
    assert f == remainder + sum(q * g for q, g in zip(quotients, J.groebner_basis(), strict=True))


def test_saturation(A):
    x, y = A.gens()
    I = A.integer_ring().ideal(3 * x, y)
    assert not I.is_saturated() and x not in I
    assert I.saturate().is_saturated() and x in I.saturate()
    assert I.over_field() == A.ideal(x, y) and I.over_field().integral_part() == I.saturate()


def test_geometry(A):
    x, y = A.gens()
    # The third zero, x = 1/3, lies outside the disc.
    J = A.ideal((x**2 - 2) * (3 * x - 1), y - 5)
    assert (J.dimension(), J.degree(), J.is_certified()) == (0, 2, True)
    assert list(map(repr, J.normal_basis())) == ["1", "x"]
    assert J.multiplication_matrices() == [[[0, 2], [1, 0]], [[5, 0], [0, 5]]]
    assert list(map(repr, J.residue_basis())) == ["x^2 + 1 + O(3^1)", "y + 1 + O(3^1)"]
    assert (A.ideal(x).dimension(), A.ideal(x).degree()) == (1, math.inf)
    assert A.unit_ideal().dimension() == -1


def test_more_digits_than_the_algebra_has(A):
    assert repr(A.ideal("2*x - 1").groebner_basis(prec=8)) == "[x + 3280 + O(3^8)]"
    assert repr(A.ideal("2*x - 1 + O(3^8)").groebner_basis(math.inf)) == "[x + 3280 + O(3^8)]"
    assert repr(A.ideal("2*x - 1").groebner_basis(math.inf)) == "[x + 121 + O(3^5)]"


def test_verbose_prints_the_progress(A, capsys):
    A.ideal("x^2*y - 1", "x*y^2 - x - 1").groebner_basis(verbose=1)
    assert "layer 0, degree" in capsys.readouterr().out
