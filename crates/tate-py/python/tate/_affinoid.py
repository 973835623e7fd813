"""Affinoid algebras, their elements and their maps."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Self, SupportsIndex, TypeAlias

from . import _algebra, _ideal, _native
from ._membership import Membership
from ._numbers import Bound, signed
from ._operators import RingOperators

if TYPE_CHECKING:
    from ._field import Field
    from ._series import TateAlgebraElement

Function: TypeAlias = "AffinoidElement | _algebra.Convertible"
Functions: TypeAlias = "Function | Iterable[Function]"


class AffinoidAlgebra:
    """K{X;r}/I: the functions on the zeros of I in the polydisc. `A.quotient(I)` makes one.

    Its methods take elements, or series of K{X;r}.

    >>> annulus = A.quotient(x * y - 9)
    >>> annulus.dimension(), annulus.is_smooth(), annulus.quotient((x - 3) * (x - 27)).degree()
    (1, True, 1)
    """

    def __init__(self, ideal: _ideal.TateAlgebraIdeal) -> None:
        if not isinstance(ideal, _ideal.TateAlgebraIdeal):
            raise TypeError(f"expected an ideal of this package, found {type(ideal).__name__}")
        self._ideal = ideal
        self._raw = _native.Affinoid(ideal._raw)

    def _series(self, f: Function) -> TateAlgebraElement:
        if isinstance(f, AffinoidElement):
            if f.parent() != self:
                raise TypeError("the element belongs to another affinoid algebra")
            return self.cover_ring()._wrap(f._given)
        return self.cover_ring()(f)

    def _all(self, functions: Any) -> list[_native.Series]:
        given = functions if _algebra._is_collection(functions) else [functions]
        return [self._series(f)._raw for f in given]

    def _map(self, raw: _native.Morphism) -> AffinoidMorphism:
        """The object for a map from here to a new algebra."""
        return AffinoidMorphism(self, AffinoidAlgebra(self._ideal._wrap(raw.target().ideal())), raw)

    def __call__(self, f: Function = 0) -> AffinoidElement:
        """The class of anything that the Tate algebra converts."""
        return AffinoidElement(self, self._series(f)._raw)

    def __eq__(self, other: object) -> bool:
        """Whether they are written alike, with the same relations in the same order."""
        return self._raw == other._raw if isinstance(other, AffinoidAlgebra) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.variable_names())

    def __reduce__(self) -> tuple[Any, ...]:
        return AffinoidAlgebra, (self._ideal,)

    def __repr__(self) -> str:
        relations = ", ".join(map(repr, self._ideal.gens()))
        return f"Quotient of {self.cover_ring()} by ({relations})"

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"

    def _latex_(self) -> str:
        relations = ", ".join(relation._latex_() for relation in self._ideal.gens())
        return rf"{self.cover_ring()._latex_()}/\left({relations}\right)"

    def cover_ring(self) -> _algebra.TateAlgebra:
        """K{X;r}."""
        return self._ideal.ring()

    def defining_ideal(self) -> _ideal.TateAlgebraIdeal:
        """The ideal I, which also knows the points."""
        return self._ideal

    def base_ring(self) -> Field:
        """The field K."""
        return self._ideal.base_ring()

    def variable_names(self) -> tuple[str, ...]:
        """The names of the variables."""
        return self.cover_ring().variable_names()

    def gens(self) -> tuple[AffinoidElement, ...]:
        """The classes of the variables."""
        return tuple(map(self, self.cover_ring().gens()))

    def dimension(self) -> int:
        """The Krull dimension; -1 for the zero ring."""
        return self._ideal.dimension()

    def degree(self) -> Bound:
        """The number of points with their multiplicities; it may be infinite."""
        return self._ideal.degree()

    def is_smooth(self) -> bool:
        """The Jacobian criterion. What vanishes at its precision is taken to be zero."""
        return self._raw.is_smooth()

    def quotient(self, equations: Functions) -> AffinoidAlgebra:
        """The functions on the common zeros of more equations."""
        more = _native.Ideal(self.cover_ring()._raw, self._all(equations))
        return AffinoidAlgebra(self._ideal._wrap(self._ideal._raw.sum(more)))

    def hom(self, im_gens: Functions, codomain: AffinoidAlgebra) -> AffinoidMorphism:
        """The map with these images of the variables; `ValueError` unless it is well defined.

        >>> cusp, plane = A.quotient(y**2 - x**3), A.quotient([])
        >>> cusp.hom([x**2, x**3], plane)(x * y + 1)
        x^5 + 1
        """
        if not isinstance(codomain, AffinoidAlgebra):
            raise TypeError("the codomain must be an affinoid algebra, such as A.quotient([])")
        raw = self._raw.morphism(codomain._raw, codomain._all(im_gens))
        return AffinoidMorphism(self, codomain, raw)

    def weierstrass_domain(self, functions: Functions) -> AffinoidMorphism:
        """The restriction to the subdomain where each |f| ≤ 1, which is its `codomain`.

        >>> A.quotient([]).weierstrass_domain(x / 3)(x**2)
        9*T1^2 + O(3^4)
        """
        return self.laurent_domain(functions, [])

    def laurent_domain(self, small: Functions, large: Functions) -> AffinoidMorphism:
        """The restriction to where |f| ≤ 1 for each of `small`, and |g| ≥ 1 for each of `large`.

        The new variables T1, T2, … are the f and then the 1/g.

        >>> A.quotient([]).laurent_domain([], [x])(x).inverse()
        T1 + O(3^4)
        """
        return self._map(self._raw.laurent_domain(self._all(small), self._all(large)))

    def rational_domain(self, numerators: Functions, denominator: Function) -> AffinoidMorphism:
        """The restriction to where each |f| ≤ |g|. The f and g must have no common zero.

        >>> A.quotient([]).rational_domain([y, 9], x).codomain().defining_ideal().gens()
        (x*T1 - y, x*T2 - 9)
        """
        raw = self._raw.rational_domain(self._all(numerators), self._series(denominator)._raw)
        return self._map(raw)


class AffinoidElement(RingOperators[Function]):
    """A function on an affinoid, held as its normal form. Calling the algebra makes one.

    >>> u, v = A.quotient(x * y - 9).gens()
    >>> (u * v).valuation(), 1 / u, (u - v).is_unit()
    (2, 1/9*y + O(3^4), False)
    """

    _raw: _native.Series

    def __init__(self, parent: AffinoidAlgebra, given: _native.Series) -> None:
        self._parent = parent
        self._raw = parent._raw.reduce(given)
        # It may be exact where its normal form is not, so inverses, maps and subdomains use it.
        self._given = given

    def _wrap(self, raw: _native.Series) -> Self:
        return type(self)(self._parent, raw)

    def _in_common(self, other: Any) -> tuple[Self, Self] | None:
        if not isinstance(other, AffinoidElement) and self.lift()._in_common(other) is None:
            return None
        if isinstance(other, type(self)) and other._parent == self._parent:
            return self, other
        return self, self._wrap(self._parent._series(other)._raw)

    def _apply(self, method: str, other: object, *, reflected: bool = False) -> Self:
        operands = self._in_common(other) if method == "div" else None
        if operands is None:
            return super()._apply(method, other, reflected=reflected)
        dividend, divisor = reversed(operands) if reflected else operands
        if divisor._given.is_zero() and divisor._given.precision() is None:
            raise ZeroDivisionError("division by zero")
        return dividend * divisor**-1

    def __pow__(self, exponent: SupportsIndex) -> Self:
        """The power by an integer. A negative one needs a unit."""
        return self._wrap(self._parent._raw.pow(self._given, signed(exponent, "an exponent")))

    def __repr__(self) -> str:
        return repr(self.lift())

    def __reduce__(self) -> tuple[Any, ...]:
        return self._parent, (self._parent._series(self),)

    def _repr_latex_(self) -> str:
        return self.lift()._repr_latex_()

    def _latex_(self) -> str:
        return self.lift()._latex_()

    def parent(self) -> AffinoidAlgebra:
        """The affinoid algebra."""
        return self._parent

    def lift(self) -> TateAlgebraElement:
        """The normal form, as a series."""
        return self._parent.cover_ring()._wrap(self._raw)

    def valuation(self) -> Bound:
        """The residue valuation: the greatest Gauss valuation of a series in this class."""
        return self.lift().valuation()

    def is_zero(self) -> bool:
        """Whether every known digit is zero."""
        return self._raw.is_zero()

    def is_unit(self) -> bool:
        """Whether the function has no zero. If digits are missing, `True` holds for every lift."""
        return self._parent._raw.is_unit(self._given)


class AffinoidMorphism:
    """A map of affinoid algebras, made by `hom` or for a subdomain. `g * f` is f and then g.

    >>> plane = A.quotient([])
    >>> shear = plane.hom([x + y, y], plane)
    >>> shear * shear
    Morphism (x, y) -> (x + 2*y, y)
    """

    def __init__(
        self, domain: AffinoidAlgebra, codomain: AffinoidAlgebra, raw: _native.Morphism
    ) -> None:
        self._domain = domain
        self._codomain = codomain
        self._raw = raw

    def __call__(self, f: Function) -> AffinoidElement:
        """The image of an element or a series."""
        series = self._raw.substitute(self._domain._series(f)._raw)
        return self._codomain(self._codomain.cover_ring()._wrap(series))

    def __mul__(self, first: AffinoidMorphism) -> AffinoidMorphism:
        if not isinstance(first, AffinoidMorphism):
            return NotImplemented
        return AffinoidMorphism(first._domain, self._codomain, first._raw.then(self._raw))

    def __reduce__(self) -> tuple[Any, ...]:
        return AffinoidAlgebra.hom, (self._domain, self.im_gens(), self._codomain)

    def __repr__(self) -> str:
        names, images = self._domain.variable_names(), map(repr, self.im_gens())
        return f"Morphism ({', '.join(names)}) -> ({', '.join(images)})"

    def domain(self) -> AffinoidAlgebra:
        """The algebra that the map starts from."""
        return self._domain

    def codomain(self) -> AffinoidAlgebra:
        """The algebra that it leads to."""
        return self._codomain

    def im_gens(self) -> list[TateAlgebraElement]:
        """The series that stand for the variables of the domain."""
        return list(map(self._codomain.cover_ring()._wrap, self._raw.images()))

    def relations_vanish(self) -> Membership:
        """Whether the domain's relations are proved to go to zero, or do so to a precision."""
        return Membership(*self._raw.relations_vanish())

    def fibre_product(self, other: AffinoidMorphism) -> tuple[AffinoidMorphism, AffinoidMorphism]:
        """For A → B and A → C, the maps from B and C to their completed tensor product over A.

        For two subdomains, these restrict to their intersection.

        >>> plane = A.quotient([])
        >>> near, far = plane.weierstrass_domain(x / 3), plane.laurent_domain([], x)
        >>> near.fibre_product(far)[0].codomain().dimension()
        -1
        """
        if not isinstance(other, AffinoidMorphism):
            raise TypeError(f"expected a map of affinoid algebras, found {type(other).__name__}")
        ours, theirs = self._raw.fibre_product(other._raw)
        left = self._codomain._map(ours)
        return left, AffinoidMorphism(other._codomain, left._codomain, theirs)
