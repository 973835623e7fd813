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
