"""The operators that elements of a field and series have in common."""

from abc import ABC, abstractmethod
from typing import Any, Generic, Self, SupportsIndex, TypeVar

from ._numbers import signed

Operand = TypeVar("Operand")


class RingOperators(ABC, Generic[Operand]):
    """Arithmetic on a native value, after both operands are brought into one ring."""

    _raw: Any

    @abstractmethod
    def _wrap(self, raw: Any) -> Self:
        """The Python object for a native result."""

    @abstractmethod
    def _in_common(self, other: object) -> tuple[Self, Self] | None:
        """This element and `other` in one ring, or `None` for an operand of another type."""

    @abstractmethod
    def is_zero(self) -> bool:
        """Whether every known digit is zero."""

    def _apply(self, method: str, other: object, *, reflected: bool = False) -> Self:
        operands = self._in_common(other)
        if operands is None:
            return NotImplemented  # type: ignore[no-any-return]
        left, right = reversed(operands) if reflected else operands
        return operands[0]._wrap(getattr(left._raw, method)(right._raw))

    def __add__(self, other: Operand) -> Self:
        return self._apply("add", other)

    def __radd__(self, other: Operand) -> Self:
        return self._apply("add", other, reflected=True)

    def __sub__(self, other: Operand) -> Self:
        return self._apply("sub", other)

    def __rsub__(self, other: Operand) -> Self:
        return self._apply("sub", other, reflected=True)

    def __mul__(self, other: Operand) -> Self:
        return self._apply("mul", other)

    def __rmul__(self, other: Operand) -> Self:
        return self._apply("mul", other, reflected=True)

    def __truediv__(self, other: Operand) -> Self:
        return self._apply("div", other)

    def __rtruediv__(self, other: Operand) -> Self:
        return self._apply("div", other, reflected=True)

    def __neg__(self) -> Self:
        return self._apply("sub", 0, reflected=True)

    def __pos__(self) -> Self:
        return self

    def __invert__(self) -> Self:
        return self._apply("div", 1, reflected=True)

    def __lshift__(self, k: SupportsIndex) -> Self:
        """The product with π^k."""
        return self._wrap(self._raw.shift(signed(k, "a shift")))

    def __bool__(self) -> bool:
        return not self.is_zero()

    def __eq__(self, other: object) -> bool:
        """Whether the digits agree as far as both are known. No hash can respect that."""
        try:
            operands = self._in_common(other)
        except (TypeError, ZeroDivisionError):
            return False
        if operands is None:
            return NotImplemented
        return operands[0]._apply("sub", operands[1]).is_zero()

    def is_one(self) -> bool:
        """Whether the known digits are those of 1."""
        return self == 1

    def inverse(self) -> Self:
        """The inverse, over K."""
        return ~self

    def to_json(self) -> str:
        """The versioned JSON document, which is also what a pickle holds."""
        return str(self._raw.to_json())
