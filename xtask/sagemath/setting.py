"""The field, algebra and series of a JSON problem, as SageMath objects."""

from typing import Any

# These two set up the parts of SageMath that the imports below rely on.
import passagemath_pari  # noqa: F401
import passagemath_singular  # noqa: F401
from sage.misc.parser import Parser
from sage.rings.integer_ring import ZZ
from sage.rings.padics.factory import Qp
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.rings.tate_algebra import TateAlgebra

Json = dict[str, Any]


class UnsupportedError(Exception):
    """SageMath has no such object."""


def build_field(description: Json, digits: int) -> tuple[Any, dict[str, Any]]:
    """Return the field, with at least so many p-adic digits, and its generators by name."""
    kind = description.get("kind", "padic")
    if kind == "laurent":
        raise UnsupportedError("equal characteristic")
    if "generator" not in description:
        return Qp(ZZ(description["p"]), digits), {}
    base, generators = build_field(description.get("base", {"p": description["p"]}), digits)
    name = description["generator"]
    ring = PolynomialRing(base.exact_field(), name)
    exact = {other: base.exact_field().gen() for other in generators}
    modulus = Parser(make_int=ZZ, make_var={**exact, name: ring.gen()})
    field = base.extension(ring(modulus.parse(description["modulus"])), names=name)
    return field, {**{other: field(g) for other, g in generators.items()}, name: field.gen()}


class Setting:
    """The algebra of a problem, at a working precision."""

    def __init__(self, problem: Json, precision: int, spare_digits: int = 0) -> None:
        """Coefficients carry `spare_digits` more than the algebra's precision."""
        self.names: list[str] = problem["variables"]
        self.log_radii = [QQ(r) for r in problem.get("log_radii", [0] * len(self.names))]
        if any(r not in ZZ for r in self.log_radii):
            raise UnsupportedError("rational log-radii")
        ramification = build_field(problem["field"], 1)[0].absolute_e()
        digits = -(-(precision + spare_digits) // ramification)
        self.field, self.generators = build_field(problem["field"], digits)
        self.precision = precision
        self.integral = problem.get("ring") == "integral"
        self.algebra = TateAlgebra(
            self.field,
            prec=precision,
            names=self.names,
            log_radii=[ZZ(r) for r in self.log_radii],
            order=problem.get("order", "degrevlex"),
        )

    def series(self, text: str) -> Any:
        """Evaluate an expression in K{X;r}."""
        if any(function in text for function in ("log", "exp", "sqrt", "O(")):
            return self._analytic(text)
        try:
            return self._polynomial(text)
        except (TypeError, ValueError, ArithmeticError):
            return self._analytic(text)

    def ideal(self, texts: list[str]) -> Any:
        """The ideal of these generators, truncated at the working precision."""
        ring = self.algebra.integer_ring() if self.integral else self.algebra
        return ring.ideal([ring(self.series(text).add_bigoh(self.precision)) for text in texts])

    def _polynomial(self, text: str) -> Any:
        """Expand over Q, which is exact and much faster than sums of Tate series."""
        ring = PolynomialRing(QQ, len(self.names) + len(self.generators), self._all_names())
        expanded = ring(Parser(make_int=ZZ, make_var=ring.gens_dict()).parse(text))
        coefficients: dict[tuple[int, ...], Any] = {}
        for exponents, rational in expanded.monomial_coefficients().items():
            split = len(self.names)
            monomial, powers = tuple(exponents)[:split], tuple(exponents)[split:]
            value = self.field(rational)
            for generator, power in zip(self.generators.values(), powers, strict=True):
                value *= generator**power
            coefficients[monomial] = coefficients.get(monomial, 0) + value
        return self.algebra(coefficients)

    def _analytic(self, text: str) -> Any:
        values = [*self.algebra.gens(), *self.generators.values()]
        names = {
            n: _Operand(self.algebra, v) for n, v in zip(self._all_names(), values, strict=True)
        }
        functions = {
            "log": lambda f: f.apply("log"),
            "exp": lambda f: f.apply("exp"),
            "sqrt": lambda f: f.apply("sqrt"),
            "O": _Operand.big_oh,
        }
        parser = Parser(
            make_int=lambda digits: _Operand(self.algebra, QQ(digits)),
            make_var=names,
            make_function=functions,
        )
        return self.algebra(parser.parse(text).value)

    def _all_names(self) -> list[str]:
        return [*self.names, *self.generators]


class _Operand:
    """A number or a series under the operators of the format, where `/` divides by a unit."""

    def __init__(self, algebra: Any, value: Any) -> None:
        self.algebra = algebra
        self.value = value

    def apply(self, function: str) -> "_Operand":
        return self._with(getattr(self.algebra(self.value), function)(self.algebra.precision_cap()))

    def big_oh(self) -> "_Operand":
        return self._with(self.algebra(0).add_bigoh(self.algebra(self.value).valuation()))

    def _with(self, value: Any) -> "_Operand":
        return _Operand(self.algebra, value)

    def __neg__(self) -> "_Operand":
        return self._with(-self.value)

    def __add__(self, other: "_Operand") -> "_Operand":
        return self._with(self.value + other.value)

    def __sub__(self, other: "_Operand") -> "_Operand":
        return self._with(self.value - other.value)

    def __mul__(self, other: "_Operand") -> "_Operand":
        return self._with(self.value * other.value)

    def __truediv__(self, other: "_Operand") -> "_Operand":
        if other.value.parent() is self.algebra:
            return self * other.apply("inverse_of_unit")
        return self._with(self.value / other.value)

    def __pow__(self, other: "_Operand") -> "_Operand":
        return self._with(self.value ** (ZZ(other.value) if other.value in ZZ else other.value))
