"""Terms."""

from __future__ import annotations

import functools
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ._element import FieldElement, Scalar
from ._numbers import Number, bounded, is_number

if TYPE_CHECKING:
    from . import _native
    from ._algebra import TateAlgebra
    from ._field import Field
    from ._monoid import TateTermMonoid
    from ._series import Operand, TateAlgebraElement


@functools.total_ordering
class TateAlgebraTerm:
    """A term c·X^i. The lower valuation is the greater term, and the monomials break ties.

    Two terms are equal when neither is greater: a unit of K° does not count. A sum of terms is a
    series.

    >>> s, t = (9 * x**2 + 6 * x * y).terms()
    >>> s, s > t, s.gcd(t), s + t
    (6*x*y, True, 3*x, 6*x*y + 9*x^2)
    """

    def __init__(
        self, algebra: TateAlgebra, coefficient: FieldElement, exponent: Sequence[int]
    ) -> None:
        self._algebra = algebra
        self._coefficient = coefficient
        self._exponent = tuple(exponent)

    def _pair(self) -> tuple[int, tuple[int, ...]]:
        return int(self._coefficient.valuation()), self._exponent

    def _pair_of(self, other: Any) -> tuple[int, tuple[int, ...]]:
        return self._algebra.over_field().monoid_of_terms()(other)._pair()

    def _ring(self, integral: bool) -> _native.Algebra:
        return self._algebra._raw.integer_ring() if integral else self._algebra._raw

    def _series(self) -> TateAlgebraElement:
        return self._algebra({self._exponent: self._coefficient})

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, TateAlgebraTerm):
            return NotImplemented
        return (
            self._algebra._raw.is_compatible(other._algebra._raw) and self._pair() == other._pair()
        )

    def __hash__(self) -> int:
        return hash(self._pair())

    def __lt__(self, other: TateAlgebraTerm) -> bool:
        if not isinstance(other, TateAlgebraTerm):
            return NotImplemented
        return self._algebra._raw.term_compare(self._pair(), self._pair_of(other)) < 0

    def __mul__(self, other: TateAlgebraTerm | Scalar) -> TateAlgebraTerm:
        if not (isinstance(other, TateAlgebraTerm | FieldElement) or is_number(other)):
            return NotImplemented
        return (self._series() * other).leading_term()

    __rmul__ = __mul__

    def __add__(self, other: Operand) -> TateAlgebraElement:
        return self._series().__add__(other)

    __radd__ = __add__

    def __sub__(self, other: Operand) -> TateAlgebraElement:
        return self._series().__sub__(other)

    def __rsub__(self, other: Operand) -> TateAlgebraElement:
        return self._series().__rsub__(other)

    def __neg__(self) -> TateAlgebraTerm:
        return TateAlgebraTerm(self._algebra, -self._coefficient, self._exponent)

    def __pow__(self, exponent: int) -> TateAlgebraTerm:
        return (self._series() ** bounded(exponent, "the exponent of a term")).leading_term()

    def __floordiv__(self, other: TateAlgebraTerm) -> TateAlgebraTerm:
        """The exact quotient in the monoid of this term."""
        if not self.is_divisible_by(other):
            raise ValueError(f"{other} does not divide {self}")
        divisor = self._algebra.over_field().monoid_of_terms()(other)
        exponent = [i - j for i, j in zip(self._exponent, divisor._exponent, strict=True)]
        return TateAlgebraTerm(self._algebra, self._coefficient / divisor._coefficient, exponent)

    def __call__(self, *args: Any) -> Any:
        """The value at a point, or at series."""
        return self._series()(*args)

    def __repr__(self) -> str:
        return self._text(None, "canonical", "*")

    def _summand(self) -> str:
        text = repr(self)
        return f"({text})" if " " in text and not any(self._exponent) else text

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"

    def _latex_(self) -> str:
        return self._text("latex", "latex", " ")

    def _text(self, mode: str | None, monomial_mode: str, times: str) -> str:
        coefficient = self._coefficient.str(mode)
        if not any(self._exponent):
            return coefficient
        monomial = self.monomial()._series().str(monomial_mode)
        if coefficient == "1":
            return monomial
        return (
            f"({coefficient}){times}{monomial}"
            if " " in coefficient
            else coefficient + times + monomial
        )

    def parent(self) -> TateTermMonoid:
        """The monoid of terms."""
        return self._algebra.monoid_of_terms()

    def base_ring(self) -> Field:
        """The field of coefficients."""
        return self._algebra.base_ring()

    def coefficient(self) -> FieldElement:
        """The c of c·X^i."""
        return self._coefficient

    def exponent(self) -> tuple[int, ...]:
        """The i of c·X^i."""
        return self._exponent

    def valuation(self) -> Number:
        """The Gauss valuation val(c) - r·i."""
        return self._algebra._raw.term_valuation(self._pair())

    def monomial(self) -> TateAlgebraTerm:
        """X^i."""
        return self.parent()._from_power((0, self._exponent))

    def monic(self) -> TateAlgebraTerm:
        """The term π^k·X^i whose valuation lies in [0, 1)."""
        return self.parent()._from_power(self._algebra._raw.term_monic(self._exponent))

    def divides(self, other: TateAlgebraTerm, integral: bool = False) -> bool:
        """Whether this term divides `other`; over K° if `integral` or if it lies there."""
        return self._ring(integral).term_divides(self._pair(), self._pair_of(other))

    def is_divisible_by(self, other: TateAlgebraTerm, integral: bool = False) -> bool:
        """Whether `other` divides this term; over K° if `integral` or if it lies there."""
        return self._ring(integral).term_divides(self._pair_of(other), self._pair())

    def is_coprime_with(self, other: TateAlgebraTerm) -> bool:
        """Whether no variable is shared and, over K°, one of the valuations is 0."""
        return self._algebra._raw.term_coprime(self._pair(), self._pair_of(other))

    def gcd(self, other: TateAlgebraTerm) -> TateAlgebraTerm:
        """The gcd of the monomials, at the lesser valuation."""
        return self._existing(
            self._algebra._raw.term_gcd(self._pair(), self._pair_of(other)), "gcd"
        )

    def lcm(self, other: TateAlgebraTerm) -> TateAlgebraTerm:
        """The lcm of the monomials, at the greater valuation. See `minimal_common_multiples`."""
        return self._existing(
            self._algebra._raw.term_lcm(self._pair(), self._pair_of(other)), "lcm"
        )

    def _existing(self, pair: tuple[int, Sequence[int]] | None, what: str) -> TateAlgebraTerm:
        if pair is None:
            raise ValueError(f"with these log-radii the terms have no {what} over the integers")
        return self.parent()._from_power(pair)

    def minimal_common_multiples(self, other: TateAlgebraTerm) -> list[TateAlgebraTerm]:
        """The lcm alone where it exists; with rational radii over K° there may be several."""
        pairs = self._algebra._raw.term_common_multiples(self._pair(), self._pair_of(other))
        return list(map(self.parent()._from_power, pairs))
