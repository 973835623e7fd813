"""Normal forms and canonical text of SageMath's series, straight from their definitions.

Nothing here calls the Rust code, so that the comparison with the references stays independent.
"""

from typing import Any

from sage.rings.polynomial.polydict import ETuple
from setting import Setting

Monomial = tuple[int, ...]
Terms = dict[Monomial, Any]


class Canonical:
    """Series of a setting, modulo those of Gauss valuation at least `precision`."""

    def __init__(self, setting: Setting, precision: int) -> None:
        self.setting = setting
        self.precision = precision
        self.uniformizer = setting.field.uniformizer()

    def known_precision(self, series: Any) -> Any:
        """The least precision of the series and of its coefficients."""
        bounds = [c.precision_absolute() - self._weight(i) for i, c in series.dict().items()]
        return min([series.precision_absolute(), *bounds])

    def terms(self, series: Any) -> Terms:
        """The non-zero terms, with their coefficients taken as exact."""
        return {tuple(i): c.lift_to_precision() for i, c in series.dict().items() if c}

    def monic(self, series: Any) -> Terms:
        """The multiple whose leading coefficient is the power of π that the format asks for."""
        terms = self.terms(series)
        lead = self._lead(terms)
        power = terms[lead].valuation() if self.setting.integral else self._weight(lead)
        factor = self.uniformizer**power / terms[lead]
        return {i: factor * c for i, c in terms.items()}

    def reduced_basis(self, basis: list[Terms]) -> list[Terms]:
        """The reduced basis, by decreasing leading term, from a minimal monic one."""
        reduced = []
        for element in basis:
            lead = self._lead(element)
            tail = self.normal_form({i: c for i, c in element.items() if i != lead}, basis)
            reduced.append({**tail, lead: element[lead]})
        return sorted(reduced, key=lambda g: self._key(self._lead(g), g[self._lead(g)]))[::-1]

    def normal_form(self, series: Terms, basis: list[Terms]) -> Terms:
        """Cancel the greatest reducible part of a coefficient, until none is left."""
        series = dict(series)
        leads = [(self._lead(g), g) for g in basis]
        leads.sort(key=lambda pair: self._valuation(pair[0], pair[1][pair[0]]))
        pending = {i: self._reducible(i, c, leads) for i, c in series.items()}
        while pending := {i: part for i, part in pending.items() if part}:
            monomial = self._lead({i: part[0] for i, part in pending.items()})
            excess, lead, reducer = pending[monomial]
            quotient = excess / reducer[lead]
            for j, c in reducer.items():
                i = tuple(a - b + k for a, b, k in zip(monomial, lead, j, strict=True))
                series[i] = series.get(i, 0) - quotient * c
                pending[i] = self._reducible(i, series[i], leads)
        return {i: c for i, c in series.items() if self._is_visible(i, c)}

    def text(self, series: Terms) -> str:
        """The canonical text."""
        visible = [(i, c) for i, c in series.items() if self._is_visible(i, c)]
        visible.sort(key=lambda term: self._key(*term), reverse=True)
        ramified = self.setting.field.absolute_e() > 1
        uniformizer = self.setting.field.variable_name() if ramified else self.setting.field.prime()
        big_oh = f"O({uniformizer}^{self.precision})"
        return " + ".join([*(self._term_text(i, c) for i, c in visible), big_oh])

    def _reducible(self, monomial: Monomial, c: Any, leads: list[tuple[Monomial, Terms]]) -> Any:
        """The part of a coefficient that the basis cancels, with the element that does it."""
        for lead, element in leads:
            if all(a <= b for a, b in zip(lead, monomial, strict=True)):
                if self.setting.integral:
                    digits = self._valuation(lead, element[lead]) + self._weight(monomial)
                    generator = self.setting.field.gen()
                    c -= sum(x * generator**j for j, x in enumerate(self._least(c, digits)))
                return (c, lead, element) if self._is_visible(monomial, c) else None
        return None

    def _least(self, c: Any, digits: int) -> list[Any]:
        """The least non-negative coordinates of c modulo π^digits."""
        field = self.setting.field
        e = field.absolute_e()
        coordinates = c.polynomial().list() if self.setting.generators else [c]
        least = []
        for j, coordinate in enumerate(coordinates):
            modulus = field.prime() ** -((j - digits) // e if e > 1 else -digits)
            value = coordinate.lift()
            least.append(value - (value / modulus).floor() * modulus)
        return least

    def _term_text(self, monomial: Monomial, c: Any) -> str:
        generator = list(self.setting.generators)
        coordinates = self._least(c, self.precision + self._weight(monomial))
        parts = [
            _product_text(str(x), generator, (j,)) for j, x in enumerate(coordinates) if x != 0
        ]
        coefficient = parts[0] if len(parts) == 1 else f"({' + '.join(parts)})"
        return _product_text(coefficient, self.setting.names, monomial)

    def _weight(self, monomial: Monomial) -> int:
        return int(sum(r * i for r, i in zip(self.setting.log_radii, monomial, strict=True)))

    def _valuation(self, monomial: Monomial, c: Any) -> int:
        return int(c.valuation()) - self._weight(monomial)

    def _is_visible(self, monomial: Monomial, c: Any) -> bool:
        return bool(c) and self._valuation(monomial, c) < self.precision

    def _key(self, monomial: Monomial, c: Any) -> tuple[int, Any]:
        order = self.setting.algebra.term_order()
        return -self._valuation(monomial, c), order.sortkey(ETuple(monomial))

    def _lead(self, series: Terms) -> Monomial:
        return max(series, key=lambda monomial: self._key(monomial, series[monomial]))


def _product_text(coefficient: str, names: list[str], exponents: Monomial) -> str:
    pairs = zip(names, exponents, strict=False)
    powers = [name if k == 1 else f"{name}^{k}" for name, k in pairs if k]
    return "*".join(powers if powers and coefficient == "1" else [coefficient, *powers])
