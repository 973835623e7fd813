"""Ideals."""

from __future__ import annotations

import math
import random
from typing import TYPE_CHECKING, Any, Unpack

from . import _algebra, _native, _options
from ._element import FieldElement
from ._membership import Membership
from ._numbers import Bound, bounded, first_known
from ._term import TateAlgebraTerm

if TYPE_CHECKING:
    from ._field import Field
    from ._series import TateAlgebraElement


class BasisOptions(_options.RunOptions, total=False):
    """The keywords of `groebner_basis`. The last two tune SageMath's engine, and do nothing here."""

    interrupt_red_with_val: bool
    interrupt_interred_with_val: bool


_SAGEMATH_ONLY = ("interrupt_red_with_val", "interrupt_interred_with_val")


class TateAlgebraIdeal:
    """An ideal, made by `TateAlgebra.ideal`. It keeps each Gröbner basis that it computes.

    >>> I = A.ideal(x**2 - 2, (3 * y - 1) * (y - x))
    >>> x * y - 2 in I, I.reduce(x**3), I.dimension(), I.degree()
    (True, 2*y + O(3^4), 0, 2)
    """

    def __init__(self, ring: _algebra.TateAlgebra, raw: _native.Ideal) -> None:
        self._ring = ring
        self._raw = raw

    def _wrap(self, raw: _native.Ideal) -> TateAlgebraIdeal:
        return TateAlgebraIdeal(self._ring._sibling(raw.algebra()), raw)

    def _argument(self, other: Any) -> _native.Ideal:
        """An ideal as it is; generators as an ideal of this ring."""
        return (other if isinstance(other, TateAlgebraIdeal) else self._ring.ideal(other))._raw

    def _basis(self, prec: Bound | None = None) -> _native.Basis:
        digits: Any = self._ring.precision_cap() if prec is None else prec
        if digits == math.inf:
            known = (f.precision_absolute() for f in self.gens())
            digits = max([self._ring.precision_cap(), *(math.ceil(k) for k in known if k < digits)])
        return self._raw.basis(bounded(digits, "prec", least=1))

    def to_json(self) -> str:
        """The versioned JSON document: what a pickle holds, and a problem for `tate run`."""
        return self._raw.to_json()

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self.base_ring(), self.to_json())

    def __repr__(self) -> str:
        return f"Ideal ({', '.join(map(repr, self.gens()))}) of {self._ring}"

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"

    def _latex_(self) -> str:
        generators = ", ".join(generator._latex_() for generator in self.gens())
        return rf"\left({generators}\right) {self._ring._latex_()}"

    def ring(self) -> _algebra.TateAlgebra:
        """The algebra that this is an ideal of."""
        return self._ring

    def base_ring(self) -> Field:
        """The field of coefficients."""
        return self._ring.base_ring()

    def gens(self) -> tuple[TateAlgebraElement, ...]:
        """The generators, as they were given."""
        return tuple(map(self._ring._wrap, self._raw.generators()))

    gens_reduced = gens

    def gen(self, i: int) -> TateAlgebraElement:
        """One of the `gens`."""
        return self.gens()[i]

    def ngens(self) -> int:
        """The number of `gens`."""
        return len(self._raw.generators())

    def random_element(self, *args: Any, **kwds: Any) -> TateAlgebraElement:
        """A combination of the `gens`, with factors from `ring().random_element(*args, **kwds)`."""
        draws = random.Random(kwds.pop("seed")) if "seed" in kwds else random
        return self._ring.sum(
            self._ring.random_element(*args, seed=draws.getrandbits(64), **kwds) * generator
            for generator in self.gens()
        )

    def groebner_basis(
        self, prec: Bound | None = None, algorithm: str = "VaPoTe", **options: Unpack[BasisOptions]
    ) -> list[TateAlgebraElement]:
        """The canonical reduced Gröbner basis modulo π^prec, by decreasing leading term.

        An infinite `prec` is the greatest among the inexact generators and the algebra. "F4" and
        "PoTe" run F4, "buchberger" and "buchberger-integral" run Buchberger's algorithm, and
        "VaPoTe" leaves it to `tate.options`. All give the same basis. The keywords are those of
        `tate.Options`, for this call.

        >>> A.ideal(x**2 - 2, x * y - 1).groebner_basis(prec=6, timeout=60)
        [y^2 + 364 + O(3^6), x + 727*y + O(3^6)]
        """
        changes: Any = {k: v for k, v in options.items() if k not in _SAGEMATH_ONLY}
        if algorithm != "VaPoTe":
            changes["algorithm"] = algorithm
        with _options.options(**changes):
            return list(map(self._ring._wrap, self._basis(prec).elements()))

    def is_certified(self, prec: int | None = None) -> bool:
        """Whether it is proved that no element of the basis hides beyond the digits computed."""
        return self._basis(prec).is_certified()

    def residue_basis(self) -> list[TateAlgebraElement]:
        """The reduced basis of the image of the integral part modulo π, as series up to O(π)."""
        return list(map(self._ring._wrap, self._basis().residue_basis()))

    def __contains__(self, f: _algebra.Convertible) -> bool:
        return self.membership(f).holds

    def membership(self, f: _algebra.Convertible) -> Membership:
        """What is known of `f in self`: a proved yes or no, a yes to a precision, or a likely no."""
        return Membership(*self._raw.membership(self._ring.over_field()(f)._raw))

    def reduce(self, f: _algebra.Convertible) -> TateAlgebraElement:
        """The canonical normal form of `f`."""
        return self._ring._wrap(self._raw.normal_form(self._ring(f)._raw))

    def __le__(self, other: TateAlgebraIdeal) -> bool:
        return self._raw.is_subset(self._argument(other))

    def __ge__(self, other: TateAlgebraIdeal) -> bool:
        return self._argument(other).is_subset(self._raw)

    def __lt__(self, other: TateAlgebraIdeal) -> bool:
        return self <= other and not self >= other

    def __gt__(self, other: TateAlgebraIdeal) -> bool:
        return self >= other and not self <= other

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, TateAlgebraIdeal):
            return NotImplemented
        ours, theirs = self._ring._raw, other._ring._raw
        same_ring = ours.is_compatible(theirs) and ours.is_integral() == theirs.is_integral()
        return same_ring and self._raw.equals(other._raw)

    def __bool__(self) -> bool:
        return any(self.gens())

    def is_zero(self) -> bool:
        """Whether every generator is zero, as far as it is known."""
        return not self

    def is_one(self) -> bool:
        """Whether this is the whole ring."""
        return 1 in self

    def is_trivial(self) -> bool:
        """Whether this is (0) or (1)."""
        return self.is_zero() or self.is_one()

    def __add__(self, other: Any) -> TateAlgebraIdeal:
        return self._wrap(self._raw.sum(self._argument(other)))

    def __mul__(self, other: Any) -> TateAlgebraIdeal:
        return self._wrap(self._raw.product(self._argument(other)))

    __radd__ = __add__
    __rmul__ = __mul__

    def __pow__(self, exponent: int) -> TateAlgebraIdeal:
        power = self._ring.unit_ideal()
        for _ in range(bounded(exponent, "the exponent of an ideal")):
            # Products of several generators repeat, and would otherwise double at each step.
            distinct = {f.to_json(): f for f in (power * self).gens()}
            power = self._ring.ideal(distinct.values())
        return power

    def is_saturated(self) -> bool:
        """Whether π·f is a member only if f is. Over K it always is."""
        return self._raw.is_saturated()

    def saturate(self) -> TateAlgebraIdeal:
        """The series f with some π^k·f in this ideal."""
        return self._wrap(self._raw.saturate())

    def over_field(self) -> TateAlgebraIdeal:
        """I[1/π], an ideal of K{X;r}."""
        return self._wrap(self._raw.over_field())

    def integral_part(self) -> TateAlgebraIdeal:
        """I[1/π] ∩ K°{X;r}, an ideal of the ring of integers."""
        return self._wrap(self._raw.integral_part())

    def dimension(self) -> int:
        """The Krull dimension of K{X;r}/I[1/π]; -1 if that ring is zero."""
        dimension = self._raw.dimension()
        return -1 if dimension is None else dimension

    def vector_space_dimension(self) -> Bound:
        """The dimension of K{X;r}/I[1/π] over K, which counts the zeros; it may be infinite."""
        return first_known(self._raw.degree())

    degree = vector_space_dimension

    def normal_basis(self) -> list[TateAlgebraTerm]:
        """The monomials under the staircase, increasing: a basis of K{X;r}/I[1/π] over K."""
        algebra, one = self._ring.over_field(), self.base_ring().one()
        return [TateAlgebraTerm(algebra, one, exponents) for exponents in self._raw.staircase()]

    staircase = normal_basis

    def multiplication_matrices(self) -> list[list[list[FieldElement]]]:
        """For each variable x, a list of rows: column j is x times `normal_basis()[j]`."""
        field = self.base_ring()
        return [
            [[FieldElement(field, entry) for entry in row] for row in matrix]
            for matrix in self._raw.multiplication_matrices()
        ]


def _restore(field: Field, text: str) -> TateAlgebraIdeal:
    raw = _native.Ideal.from_json(text)
    return TateAlgebraIdeal(_algebra.TateAlgebra._of(field, raw.algebra()), raw)
