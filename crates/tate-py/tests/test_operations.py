"""Proofs, cofactors, conversions of bases, and operations on ideals."""

import pytest
import tate

FIELDS = [tate.Qp(2, 8), tate.Qp(3, 4).extension("w^2 - 3"), tate.LaurentSeriesField(4, 8)]


def finite_ideal(A, draw):
    """An ideal of degree 4, whose generators are x² and y² modulo π."""
    x, y = A.gens()

    def noise():
        return A.sum(draw.randint(-2, 2) * monomial for monomial in (1, x, y, x * y))

    return A.ideal(x**2 + (noise() << 1), y**2 + (noise() << 1))


def combination(factors, series):
    return sum(a * f for a, f in zip(factors, series, strict=True))


def test_membership_says_how_sure_it_is(A):
    x, y = A.gens()

    def verdict(f, I):
        known = I.membership(f)
        assert bool(known) == known.holds == (f in I)
        return known.holds, known.is_proved, known.precision

    assert verdict(x**2 - 3 * x * y**2, A.ideal(x - 3 * y**2)) == (True, True, None)
    assert verdict(x**14, A.ideal(x - 3 * y**2)) == (False, True, None)
    assert verdict(x, A.ideal("x + O(3^2)")) == (True, False, 2)
    assert verdict(y, A.ideal("x^2 + O(3^4)", "x*y + O(3^4)")) == (False, False, None)
    assert 3 not in A.integer_ring().ideal("x + O(3)")


def test_an_element_far_down_is_found_and_proved():
    A = tate.TateAlgebra(tate.Qp(2), names="x,y,z")
    I = A.ideal("x - 2*y^2*z", "x^25*z")
    assert [g.leading_term().exponent() for g in I.groebner_basis()] == [(0, 50, 26), (1, 0, 0)]
    assert I.certificate() is not None and I.polynomial_basis()[0] == A("y^50*z^26")
    assert all(g.precision_absolute() > 10**9 and g in I for g in I.polynomial_basis())


def test_prove_refuses_what_no_proof_covers(A):
    I = A.ideal("x^2 + O(3^4)", "x*y + O(3^4)")
    assert len(I.groebner_basis()) == 2 and not I.is_certified()
    with pytest.raises(ValueError, match="cannot be proved"):
        I.groebner_basis(prove=True)
    with tate.options(prove=True):
        assert A.ideal("x^2", "x*y + x").is_certified()
        with pytest.raises(ValueError, match="cannot be proved"):
            A.ideal("x + O(3^2)").membership("x")
    with pytest.raises(ValueError, match="exact polynomials"):
        I.polynomial_basis()


@pytest.mark.parametrize("K", FIELDS, ids=str)
@pytest.mark.parametrize("integral", [False, True])
def test_cofactors_give_every_digit(draws, K, integral):
    A = tate.TateAlgebra(K, names="x,y")
    for draw in draws(3):
        f, g = finite_ideal(A, draw).gens()
        I = (A.integer_ring() if integral else A).ideal(f + A.gen() * g, g)
        member = f * A.gen(1)
        identities = [
            *zip(I.groebner_basis(), I.cofactors(), strict=True),
            (member, I.lift(member)),
        ]
        for element, factors in identities:
            error = element - combination(factors, I.gens())
            assert error.is_zero() and error.valuation() >= 8
        assert member.lift(I) == I.lift(member)
        with pytest.raises(ValueError, match="not in the ideal"):
            I.lift(1)


@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_a_converted_basis_is_the_one_computed_there(draws, K):
    A = tate.TateAlgebra(K, names="x,y")
    lex = tate.TateAlgebra(K, names="x,y", order="lex")
    small = tate.TateAlgebra(K, log_radii=[-1, 0], names="x,y")
    x, y = A.gens()
    for draw in draws(3):
        I = A.ideal([f(x, y + x**2) for f in finite_ideal(A, draw).gens()])
        for B, found in ((lex, I.change_order("lex")), (small, I.change_radii([-1, 0], prec=30))):
            expected = B.ideal(I).groebner_basis(algorithm="buchberger")
            assert {(g.parent().log_radii(), g.parent().term_order()) for g in found} == {
                (B.log_radii(), B.term_order())
            }
            assert [repr(g.add_bigoh(8)) for g in found] == list(map(repr, expected))


def test_a_conversion_has_its_conditions(A):
    with pytest.raises(ValueError, match="finite"):
        A.ideal("x*y").change_order("lex")
    with pytest.raises(ValueError, match="restriction"):
        A.ideal("x", "y").change_radii(1)


def test_the_route_is_named(A):
    assert A.ideal("x^2 + y", "y^2 + x").route() == "direct"
    B = tate.TateAlgebra(tate.Qp(7), names="a,b,c,d,e", order="lex")
    squares = [x**2 + B.random_element(1, 6, integral=True, seed=k) for k, x in enumerate(B.gens())]
    assert B.ideal(squares).route() == "change-of-order"


@pytest.mark.parametrize(("K", "known"), [(FIELDS[0], None), *((K, 30) for K in FIELDS)], ids=str)
def test_the_laws_of_ideals(draws, K, known):
    A = tate.TateAlgebra(K, names="x,y")
    x, y = A.gens()
    for draw in draws(2):
        I, J = (finite_ideal(A, draw) for _ in range(2))
        I = A.ideal([A(f(x + 1, y), known) for f in I.gens()])
        both = I.intersection(J)
        assert both == I * J < I and both.degree() == 8
        assert both.quotient(J) == I and both.saturation(J) == (I, 1)
        for row in I.syzygy_module():
            assert any(row) and combination(row, I.gens()).is_zero()


def test_operations_with_known_answers(A):
    x, y = A.gens()
    assert A.ideal(x).intersection(A.ideal(y), [x - 1]) == A.ideal(x * y * (x - 1))
    assert A.ideal(x**5 * y).saturation(x**2) == (A.ideal(y), 3)
    assert A.ideal(y).saturation(x) == (A.ideal(y), 0)
    assert (A.ideal(x - 3, y) ** 3).radical() == A.ideal(x - 3, y)
    assert A.ideal(x**3).radical_membership(x) and not A.ideal(x**3).radical_membership(y)
    with pytest.raises(ValueError, match="dimension"):
        A.ideal(x**2).radical()
    with pytest.raises(ValueError, match="over_field"):
        A.integer_ring().ideal(x).intersection(y)


def test_both_eliminations():
    A = tate.TateAlgebra(tate.Qp(5, 4), names="t,u,v")
    t, u, v = A.gens()
    B = tate.TateAlgebra(A.base_ring(), names="u,v")
    parabola = B.ideal("v - u^2")
    for variables in (t, "t", [t], ("t",), 0):
        assert A.ideal(u - t, v - t**2).elimination_ideal(variables) == parabola
    I = A.ideal(u - 5 * t, v - 25 * t**2)
    found = I.elimination_ideal(t, unbounded=True)
    assert found == parabola and found.ring() is B
    with pytest.raises(ValueError, match="finite"):
        I.elimination_ideal(t)
    for variables in ("z", t + u, 3):
        with pytest.raises(ValueError, match="none of the variables"):
            I.elimination_ideal(variables)
