"""The elements of a field."""

from __future__ import annotations

import builtins
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Self, SupportsIndex, TypeAlias

from . import _native
from ._numbers import Bound, Number, first_known, is_number, number, signed
from ._operators import RingOperators

if TYPE_CHECKING:
    from ._field import Field


class FieldElement(RingOperators["Scalar"]):
    """An element of a field: exact, or known up to O(π^k). Calling the field makes one."""

    _raw: _native.Element

    def __init__(self, field: Field, raw: _native.Element) -> None:
        self._field = field
        self._raw = raw

    def _wrap(self, raw: _native.Element) -> Self:
        return type(self)(self._field, raw)

    def _in_common(self, other: object) -> tuple[Self, Self] | None:
        if is_number(other):
            return self, self._wrap(self._field._raw.element(number(other)))
        if not isinstance(other, type(self)):
            return None
        if self._field._raw.extends(other._field._raw):
            return self, self._wrap(self._field(other)._raw)
        if other._field._raw.extends(self._field._raw):
            return other._wrap(other._field(self)._raw), other
        raise TypeError(f"{self._field} and {other._field} have no common extension here")

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self._field, self.to_json())

    def __pow__(self, exponent: SupportsIndex) -> Self:
        return self._wrap(self._raw.pow(signed(exponent, "an exponent")))

    def __int__(self) -> int:
        if self.lift().denominator != 1:
            raise ValueError(f"{self.lift()} is not an integer")
        return int(self.lift())

    def __rshift__(self, k: SupportsIndex) -> Self:
        """The quotient by π^k."""
        return self << -signed(k, "a shift")

    def __repr__(self) -> builtins.str:
        return self.str()

    def _repr_latex_(self) -> builtins.str:
        return f"${self.str('latex')}$"

    def str(self, print_mode: builtins.str | None = None) -> builtins.str:
        """The text in a print mode; by default in that of the field."""
        return self._raw.print(print_mode or self._field.print_mode(), self._field.precision_cap())

    def parent(self) -> Field:
        """The field."""
        return self._field

    def is_zero(self) -> bool:
        """Whether every known digit is zero."""
        return self._raw.valuation() is None

    def valuation(self) -> Bound:
        """The valuation; k for O(π^k), and infinity for the exact 0."""
        return first_known(self._raw.valuation(), self._raw.precision())

    def precision_absolute(self) -> Bound:
        """The k of O(π^k); infinity for an exact element."""
        return first_known(self._raw.precision())

    def precision_relative(self) -> Bound:
        """The number of significant digits; infinity for an exact element."""
        precision = self._raw.precision()
        return first_known() if precision is None else precision - self.valuation()

    def add_bigoh(self, n: int) -> Self:
        """This element plus O(π^n)."""
        return self._wrap(self._raw.truncate(signed(n, "a precision")))

    def lift(self) -> Number:
        """The exact value or the least representative, which must be rational."""
        value = self._raw.to_rational()
        if value is None:
            raise ValueError("the element is not rational; see `coordinates`")
        return value

    def coordinates(self) -> dict[tuple[int, int], Number]:
        """The terms c·a^i·π^j of the exact value or the least representative, as {(i, j): c}.

        Here a generates the residue field, and j is 0 unless π is a generator.
        """
        coordinates = self._raw.coordinates()
        if coordinates is None:
            raise ValueError("the element has infinitely many terms; use `add_bigoh` first")
        return {(i, j): c for c, i, j in coordinates}


Scalar: TypeAlias = int | Fraction | FieldElement


def _restore(field: Field, text: str) -> FieldElement:
    return FieldElement(field, _native.Element.from_json(text))
