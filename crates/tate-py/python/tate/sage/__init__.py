"""This engine, for SageMath's own Tate algebras.

`install()` is the one line that makes `I.groebner_basis()` and `f in I` use it.
"""

import weakref
from typing import Any

from sage.rings.tate_algebra_ideal import TateAlgebraIdeal as SageIdeal

from .._ideal import TateAlgebraIdeal
from ._from_sage import algebra_from_sage, from_sage
from ._to_sage import to_sage

__all__ = ["from_sage", "groebner_basis", "ideal_from_sage", "install", "to_sage", "uninstall"]

# By `id`, since comparing SageMath's ideals computes their bases.
_converted: dict[int, TateAlgebraIdeal] = {}
_replaced: dict[str, Any] = {}


def ideal_from_sage(I: Any) -> TateAlgebraIdeal:
    """Our ideal for one of SageMath. It lives, with its bases, as long as `I` does."""
    if not isinstance(I, SageIdeal):
        raise TypeError(
            f"expected an ideal of a Tate algebra of SageMath, found {type(I).__name__}"
        )
    if id(I) not in _converted:
        _converted[id(I)] = algebra_from_sage(I.ring()).ideal(map(from_sage, I.gens()))
        weakref.finalize(I, _converted.pop, id(I), None)
    return _converted[id(I)]


def groebner_basis(
    I: Any, prec: int | None = None, algorithm: str = "VaPoTe", **options: Any
) -> list[Any]:
    """The reduced Gröbner basis of a SageMath ideal, as series of its ring.

    Each element carries the precision that the generators determine, and at most `prec`. The
    other arguments are those of `tate.TateAlgebraIdeal.groebner_basis`.
    """
    basis = ideal_from_sage(I).groebner_basis(prec, algorithm, **options)
    return [to_sage(element, I.ring()) for element in basis]


def _contains(I: Any, x: Any) -> bool:
    return from_sage(x) in ideal_from_sage(I)


def install() -> None:
    """Make the Gröbner bases and memberships of all SageMath's Tate ideals use this engine."""
    for name, method in (("groebner_basis", groebner_basis), ("_contains_", _contains)):
        _replaced.setdefault(name, vars(SageIdeal)[name])
        setattr(SageIdeal, name, method)


def uninstall() -> None:
    """Give SageMath its own methods back."""
    while _replaced:
        setattr(SageIdeal, *_replaced.popitem())
