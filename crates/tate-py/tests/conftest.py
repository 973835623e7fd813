import pytest
import tate


@pytest.fixture
def A():
    return tate.TateAlgebra(tate.Qp(3, prec=5, print_mode="canonical"), names="x,y")


@pytest.fixture(scope="session")
def sagemath():
    """The names of the real SageMath that the tests use. Without it they fail, and do not skip."""
    import passagemath_pari  # noqa: F401
    import passagemath_singular as names
    from sage.rings.tate_algebra import TateAlgebra

    names.TateAlgebra = TateAlgebra
    return names
