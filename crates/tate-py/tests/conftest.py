import math
import os
import random

import pytest
import tate

SEED = int(os.environ.get("TATE_SEED", "2019"))
SCALE = float(os.environ.get("TATE_TEST_SCALE", "1"))


@pytest.fixture
def draws(request):
    """Random generators for so many cases, moved by TATE_SEED and scaled by TATE_TEST_SCALE."""
    name = request.node.name
    return lambda count: (
        random.Random(f"{SEED} {name} {case}") for case in range(math.ceil(count * SCALE))
    )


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


@pytest.fixture(scope="session")
def pari(sagemath):
    import cypari2

    return cypari2.Pari()


@pytest.fixture
def bridge(sagemath):
    import tate.sage

    yield tate.sage
    tate.sage.uninstall()
