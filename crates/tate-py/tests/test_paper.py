"""The demo that ends the paper."""

import pytest
import tate

A = tate.TateAlgebra(tate.Qp(2, prec=5, print_mode="digits"), names="x,y")
x, y = A.gens()
f = 2 * x**2 + 5 * x * y**2
g = 4 + 2 * x**2 * y
# In the paper each coefficient has five significant digits.
INEXACT = [f.add_bigoh(5), g.add_bigoh(6)]


def test_the_package_is_installed_and_not_read_from_the_checkout():
    assert "site-packages" in tate.__file__


def test_arithmetic():
    assert repr(f + g) == "...00101*x*y^2 + ...000010*x^2*y + ...000010*x^2 + ...0000100"
    assert repr((1 + g).inverse_of_unit()) == (
        "...01101 + ...01110*x^2*y + ...10100*x^4*y^2 + ...11000*x^6*y^3 + ...10000*x^8*y^4"
        " + O(2^5 * <x, y>)"
    )
    assert repr((1 + g).log()) == (
        "...01110*x^4*y^2 + ...11010*x^2*y + ...11100*x^8*y^4 + ...11100 + ...11000*x^6*y^3"
        " + O(2^5 * <x, y>)"
    )


@pytest.mark.parametrize("algorithm", ["F4", "VaPoTe", "PoTe", "buchberger", "buchberger-integral"])
def test_the_basis_over_the_field(algorithm):
    assert list(map(repr, A.ideal(INEXACT).groebner_basis(algorithm=algorithm))) == [
        "...0001*x^3 + ...1011*y + O(2^4 * <x, y>)",
        "...00001*x^2*y + ...00010 + O(2^5 * <x, y>)",
        "...0001*y^2 + ...1010*x + O(2^4 * <x, y>)",
    ]


def test_exact_generators_lose_no_digit():
    basis = [h.str("canonical") for h in A.ideal([f, g]).groebner_basis()]
    assert basis == ["x^3 + 27*y + O(2^5)", "x^2*y + 2 + O(2^5)", "y^2 + 26*x + O(2^5)"]


def test_membership():
    J = A.ideal([f, g])
    assert A.random_element(seed=1) * f + A.random_element(seed=2) * g in J
    assert (1 + g).log() in J
    assert x not in J


def test_the_basis_over_the_integers():
    Jo = A.integer_ring().ideal(INEXACT)
    assert list(map(repr, Jo.groebner_basis(prec=6))) == [
        "...00001*x*y^2 + ...11010*x^2 + O(2^5 * <x, y>)",
        "...000010*x^2*y + ...000100 + O(2^6 * <x, y>)",
        "...000100*x^3 + ...101100*y + O(2^6 * <x, y>)",
        "...000100*y^2 + ...101000*x + O(2^6 * <x, y>)",
    ]
    assert g in Jo
    assert g / 2 not in Jo
