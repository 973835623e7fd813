"""The fields of coefficients."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from typing import Any, TypeAlias

from . import _native
from ._element import FieldElement, Scalar
from ._numbers import bounded, number

# Text such as "w^2 - 3", or the coefficients by increasing power.
Modulus: TypeAlias = str | Sequence[Scalar]
# The engine builds no field of a greater degree.
_MOST_DEGREE = 256


class Field:
    """A complete discretely valued field, with a default precision and a print mode.

    `Qp`, `Qq`, `LaurentSeriesField` and `extension` make one.
    """

    def __init__(self, raw: _native.Field, prec: int, print_mode: str) -> None:
        self._raw = raw
        self._prec = bounded(prec, "the precision", least=1)
        self._print_mode = print_mode
        # Refuses an unknown mode now, and not when something is first printed.
        raw.element(0).print(print_mode, 1)

    @classmethod
    def from_json(cls, text: str, prec: int = 20, print_mode: str = "series") -> Field:
        """Read what `to_json` wrote."""
        return cls(_native.Field.from_json(text), prec, print_mode)

    def to_json(self) -> str:
        """The versioned JSON document, which is also what a pickle holds."""
        return self._raw.to_json()

    def __reduce__(self) -> tuple[Any, ...]:
        return Field.from_json, (self.to_json(), self._prec, self._print_mode)

    def __call__(self, value: Scalar | str = 0, absprec: int | None = None) -> FieldElement:
        """The element for a number, a text or an element of a subfield, plus O(π^absprec)."""
        if isinstance(value, FieldElement):
            raw = self._raw.embed(value._raw)
        elif isinstance(value, str):
            raw = self._raw.parse(value, self._prec)
        else:
            raw = self._raw.element(number(value))
        element = FieldElement(self, raw)
        return element if absprec is None else element.add_bigoh(absprec)

    def __eq__(self, other: object) -> bool:
        """The default precision and the print mode do not count."""
        return self._raw == other._raw if isinstance(other, Field) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.to_json())

    def __repr__(self) -> str:
        return str(self._raw)

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"

    def _latex_(self) -> str:
        names = [generator.str("latex") for generator in self.gens()]
        if self.characteristic():
            return rf"\mathbb{{F}}_{{{self.prime() ** self.absolute_f()}}}(({names[-1]}))"
        return rf"\mathbb{{Q}}_{{{self.prime()}}}" + (f"({', '.join(names)})" if names else "")

    def extension(
        self,
        modulus: Modulus,
        names: str | Sequence[str] | None = None,
        prec: int | None = None,
        print_mode: str | None = None,
    ) -> Field:
        """Adjoin a root of a monic `modulus`, which is Eisenstein or irreducible modulo p.

        The default precision keeps the number of p-adic digits.
        """
        if names is None and isinstance(modulus, list | tuple):
            raise ValueError("the generator needs a name, such as names='w'")
        name, text = _one_name(names), self._modulus_text(modulus)
        try:
            raw = self._raw.build("eisenstein", name, text, None)
        except ValueError as not_eisenstein:
            try:
                raw = self._raw.build("unramified", name, text, None)
            except ValueError as not_unramified:
                reasons = dict.fromkeys(map(str, (not_eisenstein, not_unramified)))
                raise ValueError("; ".join(reasons)) from None
        default = self._prec * raw.ramification_index()
        return Field(raw, default if prec is None else prec, print_mode or self._print_mode)

    def _modulus_text(self, modulus: Modulus) -> str:
        if not isinstance(modulus, list | tuple):
            return str(modulus)
        return " + ".join(f"({self(c).str('canonical')})*X_^{k}" for k, c in enumerate(modulus))

    def prime(self) -> int:
        """The characteristic p of the residue field."""
        return self._raw.prime()

    def characteristic(self) -> int:
        """p for F_q((t)), and 0 for the others."""
        return self._raw.characteristic()

    def precision_cap(self) -> int:
        """The default precision of algebras over this field, in powers of π."""
        return self._prec

    def print_mode(self) -> str:
        """How elements and series over this field are shown."""
        return self._print_mode

    def absolute_e(self) -> int:
        """The ramification index over Q_p; 1 for F_q((t))."""
        return self._raw.ramification_index()

    def absolute_f(self) -> int:
        """The degree of the residue field over F_p."""
        return self._raw.residue_degree()

    def uniformizer(self) -> FieldElement:
        """The exact π."""
        return FieldElement(self, self._raw.uniformizer())

    def gens(self) -> tuple[FieldElement, ...]:
        """The named generators, the innermost first. Q_p has none."""
        return tuple(FieldElement(self, raw) for _, raw in self._raw.generators())

    def gen(self) -> FieldElement:
        """The generator that was adjoined last; p for Q_p."""
        return self.gens()[-1] if self.gens() else self.uniformizer()

    def _first_ngens(self, n: int) -> tuple[FieldElement, ...]:
        """For SageMath's `K.<a> = ...`."""
        return (self.gen(),)[:n]

    def zero(self) -> FieldElement:
        """The exact 0."""
        return self(0)

    def one(self) -> FieldElement:
        """The exact 1."""
        return self(1)


def _one_name(names: str | Sequence[str] | None) -> str | None:
    if names is None or isinstance(names, str):
        return names
    if len(names) != 1:
        raise ValueError("a field has one generator over its base")
    return names[0]


def Qp(p: int, prec: int = 20, type: str = "capped-rel", print_mode: str = "series") -> Field:
    """The field of p-adic numbers.

    `print_mode` is "series", "terse", "val-unit", "digits", "bars" or "canonical". `type` is
    there for code written for SageMath: our elements are exact or carry their precision.
    """
    if type != "capped-rel":
        raise ValueError(f"the only type is 'capped-rel', not {type!r}")
    return Field(_native.Field.padic(str(operator.index(p))), prec, print_mode)


def Qq(
    q: int | tuple[int, int],
    prec: int = 20,
    *,
    modulus: Modulus | None = None,
    names: str | Sequence[str] = "a",
    print_mode: str = "series",
) -> Field:
    """The unramified extension of Q_p with q = p^f residues; `q` may also be the pair (p, f)."""
    p, degree = _prime_power(q)
    base = Qp(p, prec, print_mode=print_mode)
    if degree == 1 and modulus is None:
        return base
    text = None if modulus is None else base._modulus_text(modulus)
    return Field(base._raw.build("unramified", _one_name(names), text, degree), prec, print_mode)


def LaurentSeriesField(
    q: int | tuple[int, int],
    prec: int = 20,
    *,
    names: str | Sequence[str] = "t",
    modulus: Modulus | None = None,
    residue_name: str = "a",
    print_mode: str = "series",
) -> Field:
    """F_q((t)). F_q is the residue field of `Qq(q, modulus=modulus, names=residue_name)`."""
    base = Qq(q, modulus=modulus, names=residue_name)
    return Field(base._raw.build("laurent", _one_name(names), None, None), prec, print_mode)


# A Tate algebra over a ring of integers is the one over its fraction field, as in SageMath.
Zp = Qp
Zq = Qq


def _prime_power(q: int | tuple[int, int]) -> tuple[int, int]:
    """Write q as p^f with f greatest; `Qp` then checks that p is prime."""
    if isinstance(q, tuple):
        return q[0], bounded(q[1], "the degree", least=1)
    q = operator.index(q)
    for degree in range(min(q.bit_length(), _MOST_DEGREE), 1, -1):
        root = _integer_root(q, degree)
        if root**degree == q:
            prime, power = _prime_power(root)
            return prime, power * degree
    return q, 1


def _integer_root(value: int, degree: int) -> int:
    root = 0
    for bit in range(value.bit_length() // degree, -1, -1):
        if (root | 1 << bit) ** degree <= value:
            root |= 1 << bit
    return root
