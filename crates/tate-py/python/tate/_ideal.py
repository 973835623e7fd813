"""Ideals."""

from __future__ import annotations

import os
import random
from datetime import timedelta
from typing import TYPE_CHECKING, Any

from . import _algebra, _native
from ._element import FieldElement
from ._numbers import Bound, bounded, first_known
from ._term import TateAlgebraTerm

if TYPE_CHECKING:
    from ._field import Field
    from ._series import TateAlgebraElement

# SageMath's algorithms, in lower case, and the engine that answers to each.
_ENGINES = {
    "f4": "f4",
    "vapote": "f4",
    "pote": "f4",
    "buchberger": "buchberger",
    "buchberger-integral": "buchberger",
}
_OPTIONS = ["verbose", "threads", "timeout", "max_memory"]


class TateAlgebraIdeal:
    """An ideal, made by `TateAlgebra.ideal`. It keeps each Gröbner basis that it computes."""

    def __init__(self, ring: _algebra.TateAlgebra, raw: _native.Ideal) -> None:
        self._ring = ring
        self._raw = raw

    def _wrap(self, raw: _native.Ideal) -> TateAlgebraIdeal:
        return TateAlgebraIdeal(self._ring._sibling(raw.algebra()), raw)

    def _argument(self, other: Any) -> _native.Ideal:
        """An ideal as it is; generators as an ideal of this ring."""
        return (other if isinstance(other, TateAlgebraIdeal) else self._ring.ideal(other))._raw

    def _basis(
        self,
        prec: int | None = None,
        algorithm: str = "VaPoTe",
        *,
        verbose: int = 0,
        threads: int | None = None,
        timeout: float | None = None,
        max_memory: int | None = None,
    ) -> _native.Basis:
        engine = _ENGINES.get(str(algorithm).lower())
        if engine is None:
            raise ValueError(f"unknown algorithm {algorithm!r}; expected one of {list(_ENGINES)}")
        digits = self._ring.precision_cap() if prec is None else bounded(prec, "prec", least=1)
        cores = os.cpu_count() or 1
        workers = 0 if threads is None else min(bounded(threads, "threads", least=1), cores)
        if timeout is not None and not 0 <= timeout < 2**32:
            raise ValueError("timeout must be at least 0 and below 2^32 seconds")
        time = None if timeout is None else timedelta(seconds=float(timeout))
        memory = None if max_memory is None else bounded(max_memory, "max_memory", bits=64)
        return self._raw.basis(digits, engine, workers, (time, memory), bool(verbose))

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
        self, prec: int | None = None, algorithm: str = "VaPoTe", **options: Any
    ) -> list[TateAlgebraElement]:
        """The canonical reduced Gröbner basis modulo π^prec, by decreasing leading term.

        "F4", "VaPoTe" and "PoTe" run F4; "buchberger" and "buchberger-integral" run Buchberger's
        algorithm. All give the same basis. The options are `verbose`, `threads`, `timeout` in
        seconds (`TimeoutError`) and `max_memory` in bytes of the process (`MemoryError`).
        """
        if unknown := options.keys() - set(_OPTIONS):
            raise TypeError(f"unknown option {min(unknown)!r}; expected one of {_OPTIONS}")
        return list(map(self._ring._wrap, self._basis(prec, algorithm, **options).elements()))

    def is_certified(self, prec: int | None = None) -> bool:
        """Whether it is proved that no element of the basis hides beyond the digits computed."""
        return self._basis(prec).is_certified()

    def residue_basis(self) -> list[TateAlgebraElement]:
        """The reduced basis of the image of the integral part modulo π, as series up to O(π)."""
        return list(map(self._ring._wrap, self._basis().residue_basis()))

    def __contains__(self, f: Any) -> bool:
        try:
            member = self._ring.over_field()(f)
        except TypeError:
            return False
        return self._raw.contains(member._raw)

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
        return same_ring and self <= other and self >= other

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
