"""Gröbner bases over Tate algebras, with SageMath's names.

>>> import tate
>>> A = tate.TateAlgebra(tate.Qp(2, prec=5, print_mode="canonical"), names="x,y")
>>> x, y = A.gens()
>>> A.ideal([2 * x**2 + 5 * x * y**2, 4 + 2 * x**2 * y]).groebner_basis()
[x^3 + 27*y + O(2^5), x^2*y + 2 + O(2^5), y^2 + 26*x + O(2^5)]

`tate.sage` is the bridge from SageMath itself.
"""

from importlib.metadata import version as _version

from ._algebra import TateAlgebra
from ._element import FieldElement
from ._field import Field, LaurentSeriesField, Qp, Qq, Zp, Zq
from ._ideal import TateAlgebraIdeal
from ._monoid import TateTermMonoid
from ._native import PrecisionError
from ._series import TateAlgebraElement
from ._term import TateAlgebraTerm

__all__ = [
    "Field",
    "FieldElement",
    "LaurentSeriesField",
    "PrecisionError",
    "Qp",
    "Qq",
    "TateAlgebra",
    "TateAlgebraElement",
    "TateAlgebraIdeal",
    "TateAlgebraTerm",
    "TateTermMonoid",
    "Zp",
    "Zq",
]
__version__ = _version("tate")
