"""Every public method of the installed SageMath has a counterpart, or is named here."""

import inspect

import pytest
import tate

# What any parent or element inherits, whatever it is.
CATEGORY_MACHINERY = ("sage.categories.", "sage.structure.", "sage.misc.", "sage.monoids.")
# Generic methods of ideals, which SageMath does not implement for Tate algebras either.
EXCEPTIONS = {
    "absolute_norm",
    "apply_morphism",
    "associated_primes",
    "category",
    "embedded_primes",
    "free_resolution",
    "graded_free_resolution",
    "is_maximal",
    "is_primary",
    "is_prime",
    "is_principal",
    "minimal_associated_primes",
    "norm",
    "primary_decomposition",
}


def objects(A):
    x = A.gen()
    return {
        "algebra": A,
        "monoid": A.monoid_of_terms(),
        "term": x.leading_term(),
        "series": x,
        "ideal": A.ideal([x]),
    }


def own_methods(sage_object):
    for cls in type(sage_object).__mro__:
        if not cls.__module__.startswith(CATEGORY_MACHINERY):
            for name, value in vars(cls).items():
                if not name.startswith("_") and inspect.isroutine(value):
                    yield name


def parameters(method):
    signature = inspect.signature(method).parameters.values()
    return [(p.name, p.default, p.kind) for p in signature if p.kind != p.KEYWORD_ONLY]


@pytest.mark.parametrize("kind", ["algebra", "monoid", "term", "series", "ideal"])
def test_the_same_names_and_arguments(sagemath, A, kind):
    theirs = objects(sagemath.TateAlgebra(sagemath.Qp(3), names="x,y"))[kind]
    ours = objects(A)[kind]
    names = set(own_methods(theirs))
    assert len(names) >= 8
    missing = {name for name in names if not hasattr(ours, name)}
    assert missing == (EXCEPTIONS if kind == "ideal" else set())
    for name in names - missing:
        assert parameters(getattr(ours, name)) == parameters(getattr(theirs, name)), name


def test_the_same_constructor(sagemath):
    assert parameters(tate.TateAlgebra) == parameters(sagemath.TateAlgebra.create_key)


def test_every_public_method_has_a_docstring():
    for cls in filter(inspect.isclass, map(vars(tate).get, tate.__all__)):
        for name, method in inspect.getmembers(cls, inspect.isfunction):
            assert name.startswith("_") or method.__doc__, f"{cls.__name__}.{name}"


@pytest.mark.parametrize(
    ("code", "theirs", "ours"),
    [
        ("T(x) == T(2 * x)", False, True),
        ("T(2 * x).lcm(T(5 * y)).coefficient() == 1", False, True),
        ("To(9).divides(T(x))", True, False),
        ("(Ao(x + 3 * y) << -1) == y", True, False),
        ("(Ao(x + 3 * y) >> 1) == y", True, True),
        ("(x**2 + y) % (TateAlgebra(L, names='x,y').gen() - L.gen()) == y + 3", True, True),
        ("K(4) ** K(2) == 16 and hash(K(4)) == 4", True, True),
        ("TateAlgebra(K, names='x,y') is A", True, True),
    ],
)
def test_the_manual_is_right_about_what_differs(sagemath, code, theirs, ours):
    for system, expected in ((sagemath, theirs), (tate, ours)):
        K = system.Qp(3, 5)
        A = system.TateAlgebra(K, names="x,y")
        L = K.extension(sagemath.polygen(sagemath.ZZ, "w") ** 2 - 3, names="w")
        Ao, TateAlgebra = A.integer_ring(), system.TateAlgebra
        names = {"K": K, "L": L, "A": A, "Ao": Ao, "TateAlgebra": TateAlgebra}
        names |= {
            "x": A.gen(0),
            "y": A.gen(1),
            "T": A.monoid_of_terms(),
            "To": Ao.monoid_of_terms(),
        }
        assert bool(eval(code, names)) == expected, system.__name__


def test_terms_add_up_and_have_latex(A):
    f = A("2*x^2*y + 3")
    assert sum(f.terms()) == f and f.leading_term()._latex_() == "2 x^{2} y"


@pytest.mark.parametrize(
    ("q", "agree"),
    [
        *((q, True) for q in [(2, 22), (3, 12), (2039, 2), (2, 61), (7129, 5), (109987, 3)]),
        *((q, False) for q in [(2, 24), (3, 14), (101, 4), (1000003, 2)]),
    ],
)
def test_the_manual_is_right_about_the_default_modulus(sagemath, q, agree):
    theirs = sagemath.GF(q[0] ** q[1], "a").modulus().change_ring(sagemath.ZZ)
    assert (tate.Qq(q) == tate.Qq(q, modulus=list(map(int, theirs)))) == agree
