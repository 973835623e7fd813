"""This engine, for SageMath's own Tate algebras.

`install()` is the one line that makes `I.groebner_basis()` and `f in I` use it.
"""

import weakref
from typing import Any

from sage.rings.tate_algebra_ideal import TateAlgebraIdeal as SageIdeal

from .._algebra import TateAlgebra
from .._ideal import TateAlgebraIdeal
from .._numbers import bounded
from ._from_sage import algebra_from_sage, from_sage
from ._to_sage import to_sage

__all__ = ["from_sage", "groebner_basis", "ideal_from_sage", "install", "to_sage", "uninstall"]

# By `id`, since comparing SageMath's ideals computes their bases, and then by precision.
_converted: dict[int, dict[int | None, TateAlgebraIdeal]] = {}
_replaced: dict[str, Any] = {}


def ideal_from_sage(I: Any, prec: int | None = None) -> TateAlgebraIdeal:
    """Our ideal for one of SageMath, at a precision. It lives, with its bases, as long as `I`."""
    if not isinstance(I, SageIdeal):
        raise TypeError(f"expected a Tate ideal of SageMath, found {type(I).__name__}")
    if id(I) not in _converted:
        weakref.finalize(I, _converted.pop, id(I), None)
    known = _converted.setdefault(id(I), {})
    if prec not in known:
        known[prec] = _convert(I, prec)
    return known[prec]


def _convert(I: Any, prec: int | None) -> TateAlgebraIdeal:
    ring, generators = algebra_from_sage(I.ring()), list(map(from_sage, I.gens()))
    digits = ring.precision_cap() if prec is None else bounded(prec, "prec", least=1)
    if ring.is_integral():
        # SageMath counts `prec` from the valuation of each generator; our precision is absolute.
        generators = [f.add_bigoh(f.valuation() + digits) for f in generators]
        digits += max((int(f.valuation()) for f in generators if f), default=0)
    algebra = TateAlgebra(
        ring.base_ring(), digits, ring.log_radii(), ring.variable_names(), ring.term_order()
    )
    return (algebra.integer_ring() if ring.is_integral() else algebra).ideal(generators)


def groebner_basis(
    I: Any, prec: int | None = None, algorithm: str = "VaPoTe", **options: Any
) -> list[Any]:
    """The reduced Gröbner basis of a SageMath ideal, as series of its ring.

    Each element carries only the digits that the generators determine. Over the integers, `prec`
    digits of each generator are used, as in SageMath. The other arguments are those of
    `tate.TateAlgebraIdeal.groebner_basis`.
    """
    basis = ideal_from_sage(I, prec).groebner_basis(None, algorithm, **options)
    return [to_sage(element, I.ring()) for element in basis]


def _contains(I: Any, x: Any) -> bool:
    try:
        converted = I.ring()(x)
    except (TypeError, ValueError):
        return False
    f, ideal = from_sage(converted), ideal_from_sage(I)
    # Over the integers our ideal holds every small series, where SageMath still tells them apart.
    is_small = ideal.ring().is_integral() and f.valuation() >= I.ring().precision_cap()
    return f in ideal and (not is_small or f in ideal.over_field())


def install() -> None:
    """Make the Gröbner bases and memberships of all SageMath's Tate ideals use this engine."""
    for name, method in (("groebner_basis", groebner_basis), ("__contains__", _contains)):
        _replaced.setdefault(name, getattr(SageIdeal, name))
        setattr(SageIdeal, name, method)


def uninstall() -> None:
    """Give SageMath its own methods back."""
    while _replaced:
        setattr(SageIdeal, *_replaced.popitem())
