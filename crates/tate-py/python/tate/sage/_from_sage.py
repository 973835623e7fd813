"""From SageMath's objects to ours."""

import functools
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.tate_algebra_element import TateAlgebraElement as SageSeries
from sage.rings.tate_algebra_element import TateAlgebraTerm as SageTerm

from .._algebra import TateAlgebra
from .._element import FieldElement
from .._field import Field, Qp
from .._series import TateAlgebraElement

_PRINT_MODES = ("series", "terse", "val-unit", "digits", "bars")


def from_sage(f: Any) -> TateAlgebraElement:
    """Our series for one of SageMath.

    There each coefficient has its own precision; here the least of them gives the one O(π^M).
    """
    if isinstance(f, SageTerm):
        f = f.parent().algebra_of_series()(f)
    if not isinstance(f, SageSeries):
        raise TypeError(f"expected a Tate series of SageMath, found {type(f).__name__}")
    algebra = algebra_from_sage(f.parent())
    field = algebra.base_ring()
    terms = {tuple(i): _coefficient(c, field) for i, c in f.monomial_coefficients().items()}
    precision = f.precision_absolute()
    series = algebra.over_field()(terms, None if precision == Infinity else precision)
    return algebra(series)


@functools.lru_cache(maxsize=64)
def algebra_from_sage(ring: Any) -> TateAlgebra:
    """Our algebra for one of SageMath, or for its ring of integers."""
    algebra = TateAlgebra(
        _field(ring.base_ring().fraction_field()),
        ring.precision_cap(),
        list(ring.log_radii()),
        ring.variable_names(),
        _order(ring.term_order()),
    )
    return algebra.integer_ring() if ring is ring.integer_ring() else algebra


def _field(field: Any) -> Field:
    mode = field.print_mode() if field.print_mode() in _PRINT_MODES else "series"
    if field.absolute_degree() == 1:
        return Qp(field.prime(), field.precision_cap(), print_mode=mode)
    base = _field(field.base_ring())
    modulus = [_exact(c, base) for c in field.defining_polynomial(exact=True).list()]
    return base.extension(modulus, field.variable_name(), field.precision_cap(), mode)


def _exact(value: Any, field: Field) -> FieldElement:
    """A rational, or an element of the number field that SageMath keeps under `field`."""
    if not field.gens():
        return field(value)
    return sum((field.gen() ** k * c for k, c in enumerate(value.list())), start=field.zero())


def _coefficient(value: Any, field: Field) -> FieldElement:
    precision = value.precision_absolute()
    lift = _lift(value, field, len(field.gens()))
    return lift if precision == Infinity else lift.add_bigoh(precision)


def _lift(value: Any, field: Field, height: int) -> FieldElement:
    """An exact element with the digits of `value`, which lies `height` steps above Q_p."""
    if not value:
        return field.zero()
    if height == 0:
        return field(value.lift())
    generator, lift = field.gens()[height - 1], field.zero()
    for coordinate in reversed(value.polynomial().list()):
        lift = lift * generator + _lift(coordinate, field, height - 1)
    return lift


def _order(order: Any) -> str:
    if order.is_block_order():
        return f"block({','.join(map(_block, order.blocks()))})"
    if order.name() == "matrix":
        return f"M({','.join(map(str, order.matrix().list()))})"
    if order.is_weighted_degree_order():
        return f"{order.name()}({','.join(map(str, order.weights()))})"
    return str(order.name())


def _block(order: Any) -> str:
    text = _order(order)
    return text if "(" in text else f"{text}({len(order)})"
