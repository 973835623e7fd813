"""From SageMath's objects to ours."""

import functools
from typing import Any

from .. import _foreign
from .._algebra import TateAlgebra
from .._series import TateAlgebraElement


def from_sage(f: Any) -> TateAlgebraElement:
    """Our series for a Tate series of SageMath.

    There each coefficient has its own precision; here the least of them gives the one O(π^M).
    """
    if _foreign.is_sage(f, "TateAlgebraTerm"):
        return algebra_from_sage(f.parent().algebra_of_series())(f)
    if not _foreign.is_sage(f, "TateAlgebraElement"):
        raise TypeError(f"expected a Tate series of SageMath, found {type(f).__name__}")
    return algebra_from_sage(f.parent())(f)


@functools.lru_cache(maxsize=64)
def algebra_from_sage(ring: Any) -> TateAlgebra:
    """Our algebra for one of SageMath, or for its ring of integers."""
    algebra = TateAlgebra(
        _foreign.field(ring.base_ring()),
        ring.precision_cap(),
        list(ring.log_radii()),
        ring.variable_names(),
        ring.term_order(),
    )
    return algebra.integer_ring() if ring is ring.integer_ring() else algebra
