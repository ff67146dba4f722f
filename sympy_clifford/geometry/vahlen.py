"""Vahlen matrices: the 2 × 2 matrices over an algebra whose maps x ↦ (a x + b)(c x + d)⁻¹ are its Möbius maps."""

from __future__ import annotations

from typing import Any

from sympy import Expr
from sympy.core.logic import fuzzy_and, fuzzy_or

from ..core.evaluation import evaluating
from ..core.matrices import explicit
from ..errors import NotInvertibleError, OperandError, UndecidedError
from ..functions.inverse import quotient
from ..operations.involutions import reverse
from ..operations.projections import grade
from .blades import is_blade
from .lipschitz import is_lipschitz
from .setting import Setting, components, tidied


def _is_pair(value: Any) -> bool:
    return isinstance(value, (list, tuple)) and len(value) == 2


def _entries(M: Any) -> list[Any]:
    rows = explicit(M).tolist() if getattr(M, "is_Matrix", False) else M
    if not (_is_pair(rows) and all(map(_is_pair, rows))):
        raise OperandError("Expected a 2 × 2 matrix [[a, b], [c, d]] of elements.")
    return [*rows[0], *rows[1]]


@evaluating
def pseudodet(M: Any) -> Expr:
    """The pseudodeterminant a d̃ - b c̃ of the matrix [[a, b], [c, d]].

    Returns
    =======

    An element; for a Vahlen matrix, 1 or -1.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import pseudodet
    >>> e1, e2, e3, e4 = CliffordAlgebra(3, 1).generators
    >>> pseudodet([[e1 + e2, e4 - 3], [-e2, 2*e1]])
    2 - 3*e2 - 2*e12 - e24

    See Also
    ========

    is_vahlen, moebius
    """
    setting = Setting(*_entries(M))
    a, b, c, d = map(setting.enter, _entries(M))
    return setting.leave(tidied(a * reverse(d) - b * reverse(c)))


@evaluating
def is_vahlen(M: Any) -> bool | None:
    """Whether [[a, b], [c, d]] is a Vahlen matrix, up to rounding.

    Its entries must be products of vectors, null ones and 0 allowed; a b̃, b̃ d, d c̃ and c̃ a must be vectors or 0; and
    its pseudodeterminant must be 1 or -1.

    Returns
    =======

    True if it is for all values of its symbols, False if it is for none, and otherwise None.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import is_vahlen
    >>> e1, e2 = CliffordAlgebra(2).generators
    >>> is_vahlen([[1, e1], [0, 1]]), is_vahlen([[1, e1*e2], [0, 1]])
    (True, False)

    See Also
    ========

    pseudodet, moebius
    """
    setting = Setting(*_entries(M))
    a, b, c, d = entries = list(map(setting.enter, _entries(M)))

    def vanishes(x: Expr, *pairs: tuple[Expr, Expr]) -> bool | None:
        sizes = (u * v for p, q in pairs for u in components(p).values() for v in components(q).values())
        return setting.precision.vanishes(components(x).values(), sizes if setting.precision.bits else ())

    pairs = [(a, reverse(b)), (reverse(b), d), (d, reverse(c)), (reverse(c), a)]
    determinant = a * reverse(d) - b * reverse(c)
    try:
        verdicts = [fuzzy_or(vanishes(determinant - sign, (a, d), (b, c)) for sign in (1, -1))]
        verdicts += [vanishes(x * y - grade(x * y, 1), (x, y)) for x, y in pairs]
        # Under the zero form every product of vectors is their wedge.
        verdicts += [is_lipschitz(setting, x) if setting.inner.entries else is_blade(x) for x in entries]
    except UndecidedError:
        return None
    return fuzzy_and(verdicts)


@evaluating
def moebius(M: Any, x: Any) -> Expr:
    """The image (a x + b)(c x + d)⁻¹ of x under the matrix [[a, b], [c, d]].

    Returns
    =======

    A vector, if x is one and M is a multiple of a Vahlen matrix. At a pole `NotInvertibleError` is raised.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import moebius
    >>> e1, e2 = CliffordAlgebra(2).generators
    >>> moebius([[0, 1], [1, 0]], e1 + e2), moebius([[1, e1], [0, 1]], e2)
    (e1/2 + e2/2, e1 + e2)

    See Also
    ========

    is_vahlen, pseudodet
    """
    setting = Setting(*_entries(M), x)
    a, b, c, d, point = map(setting.enter, (*_entries(M), x))
    below = tidied(c * point + d)
    pole = NotInvertibleError(f"The map takes {x} to infinity: c x + d has no inverse there.")
    if setting.precision.vanishes(components(below).values(), components(d).values()):
        raise pole
    if below != 0 and is_lipschitz(setting, below) and setting.is_null(below):
        raise pole
    try:
        image = tidied(quotient(tidied(a * point + b), below))
    except NotInvertibleError:
        raise pole from None
    return setting.leave(grade(image, 1) if setting.has_grades(image, 1) else image)
