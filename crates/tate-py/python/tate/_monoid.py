"""The monoid of terms."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from . import _term
from ._element import Scalar
from ._numbers import Number, number

if TYPE_CHECKING:
    from ._algebra import TateAlgebra
    from ._field import Field
    from ._series import TateAlgebraElement


class TateTermMonoid:
    """The non-zero terms c·X^i of an algebra, under multiplication.

    >>> T = A.monoid_of_terms()
    >>> T(3, (1, 2)).lcm(T(x**2))
    3*x^2*y^2
    """

    def __init__(self, A: TateAlgebra) -> None:
        self._algebra = A

    def __call__(
        self,
        coeff: Scalar | _term.TateAlgebraTerm | TateAlgebraElement,
        exponent: Iterable[int] | None = None,
    ) -> _term.TateAlgebraTerm:
        """The term coeff·X^exponent; `coeff` may itself be a term, or a series that has one."""
        algebra = self._algebra
        series = algebra.over_field()(coeff)
        if exponent is not None:
            series *= algebra.over_field()({tuple(exponent): 1})
        terms = algebra(series).terms()
        if len(terms) != 1:
            raise ValueError(f"expected one non-zero term, found {len(terms)}")
        return terms[0]

    def _from_power(self, pair: tuple[int, Sequence[int]]) -> _term.TateAlgebraTerm:
        """The term π^k·X^i; one that is not integral lies over K."""
        k, exponents = pair
        is_integral = self._algebra._raw.term_valuation(pair) >= 0
        algebra = self._algebra if is_integral else self._algebra.over_field()
        return _term.TateAlgebraTerm(algebra, self.base_ring().one() << k, exponents)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, TateTermMonoid):
            return NotImplemented
        return self._algebra == other._algebra

    def __hash__(self) -> int:
        return hash(self._algebra)

    def __repr__(self) -> str:
        kind = "integral terms" if self._algebra.is_integral() else "terms"
        return f"Monoid of {kind} in {self._algebra._domain()} over {self.base_ring()}"

    def _latex_(self) -> str:
        return rf"\mathrm{{Terms}}({self._algebra._latex_()})"

    def algebra_of_series(self) -> TateAlgebra:
        """The algebra whose terms these are."""
        return self._algebra

    def base_ring(self) -> Field:
        """The field of coefficients."""
        return self._algebra.base_ring()

    def prime(self) -> int:
        """The characteristic of the residue field."""
        return self._algebra.prime()

    def variable_names(self) -> tuple[str, ...]:
        """The names of the variables."""
        return self._algebra.variable_names()

    def log_radii(self) -> tuple[Number, ...]:
        """The log-radius of each variable."""
        return self._algebra.log_radii()

    def term_order(self) -> str:
        """The monomial order that breaks ties in valuation."""
        return self._algebra.term_order()

    def ngens(self) -> int:
        """The number of variables."""
        return self._algebra.ngens()

    def gens(self) -> tuple[_term.TateAlgebraTerm, ...]:
        """The generators of the algebra, as terms."""
        return tuple(map(self, self._algebra.gens()))

    def gen(self, n: int = 0) -> _term.TateAlgebraTerm:
        """One of the `gens`."""
        return self(self._algebra.gen(n))

    def one(self) -> _term.TateAlgebraTerm:
        """The term 1."""
        return self(1)

    def some_elements(self) -> list[_term.TateAlgebraTerm]:
        """π, the generators, and the product of all these."""
        terms = [self(self.base_ring().uniformizer()), *self.gens()]
        return [*terms, math.prod(terms, start=self.one())]

    def skeleton(self, valuation: Number = 0) -> list[_term.TateAlgebraTerm]:
        """The minimal generators, over K°{X;r}, of the terms of at least this valuation."""
        return list(map(self._from_power, self._algebra._raw.skeleton(number(valuation))))
