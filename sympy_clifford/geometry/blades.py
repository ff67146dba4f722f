"""Blades, which are wedges of vectors, and the subspaces that they stand for. None of this needs the form."""

from __future__ import annotations

from typing import Any

from sympy import Add, Expr, S

from ..core.evaluation import evaluating
from ..errors import ArgumentError, UndecidedError
from ..operations.products import wedge
from ..operations.projections import grade
from .arithmetic import tidy
from .lipschitz import is_lipschitz
from .setting import Setting, components, grades, tidied
from .subspaces import echelon, primitive


@evaluating
def is_blade(x: Any) -> bool | None:
    """Whether x is a wedge of vectors. Scalars, 0 and null blades are; floats need be so only up to rounding.

    Returns
    =======

    True if it is for all values of its symbols, False if it is for none, and otherwise None.

    Examples
    ========

    >>> from sympy.abc import a
    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import is_blade
    >>> e = CliffordAlgebra(6).blade
    >>> is_blade(e(1, 2) + a*e(1, 3)), is_blade(e(1, 2, 3) + e(4, 5, 6)), is_blade(e(1, 2) + a*e(3, 4))
    (True, False, None)

    See Also
    ========

    factor_blade, is_versor
    """
    setting = Setting(x)
    try:
        return _verdict(setting, setting.enter_wedge(x))
    except UndecidedError:
        return None


def _main_part(setting: Setting, x: Expr) -> Expr:
    return x if len(grades(x)) < 2 else grade(x, setting.precision.pivot(components(x)).bit_count())


def _verdict(setting: Setting, x: Expr) -> bool | None:
    main = _main_part(setting, x)
    if main != x:
        found = components(main)
        c = found[setting.precision.pivot(found)]
        if not (alone := setting.precision.vanishes(components(c * (x - main)).values(), [c**2])):
            return False if is_lipschitz(setting, main) is False else alone
    return is_lipschitz(setting, main)


def enter_blade(setting: Setting, value: Any) -> Expr:
    """A user's argument that must be a blade."""
    x = setting.enter_wedge(value)
    if not (verdict := _verdict(setting, x)):
        doubt = "is not a blade" if verdict is False else "is not known to be a blade for all values of its symbols"
        raise ArgumentError(f"{value} {doubt}. A blade is a wedge of vectors; test with is_blade.")
    return _main_part(setting, x)


@evaluating
def factor_blade(x: Any) -> tuple[Expr, list[Expr]]:
    """A blade as a wedge of vectors. With symbols the result holds where ``scale`` is not zero.

    Returns
    =======

    ``(scale, vectors)`` with ``x == scale*wedge(*vectors)``. The vectors are in echelon form, not orthogonal.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import factor_blade
    >>> e = CliffordAlgebra(3).blade
    >>> factor_blade(2*e(1, 2) + 6*e(2, 3))
    (2, [e1 - 3*e3, e2])

    See Also
    ========

    is_blade, factor_versor
    """
    setting = Setting(x)
    blade = enter_blade(setting, x)
    if grades(blade) <= {0}:
        return setting.leave_wedge(blade), []
    if grades(blade) == {1}:
        return S.One, [setting.leave_wedge(blade)]
    scale, vectors = echelon(setting, blade)
    return setting.precision.rounded(scale), [setting.leave_wedge(v) for v in vectors.values()]


@evaluating
def blade_join(x: Any, y: Any) -> Expr:
    """A blade of the sum of the subspaces of two blades. With symbols, for their general position.

    Returns
    =======

    x ∧ y if that is not zero; otherwise x wedged with those vectors of y that are missing from it.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import blade_join, blade_meet
    >>> e = CliffordAlgebra(5).blade
    >>> x, y = e(1, 2), e(1, 3) + e(2, 3)
    >>> blade_join(x, y), blade_meet(x, y)
    (e123, e1 + e2)

    See Also
    ========

    blade_meet
    """
    setting = Setting(x, y)
    left, right = enter_blade(setting, x), enter_blade(setting, y)
    outside, inside = _sorted_out(setting, left, right)
    rest = primitive(setting, tidied(wedge(*outside))) if inside else right
    return setting.leave_wedge(tidied(wedge(left, rest)))


@evaluating
def blade_meet(x: Any, y: Any) -> Expr:
    """A blade of the intersection of the subspaces of two blades. With symbols, for their general position.

    ``A.meet`` is linear in both, but is 0 unless they span the whole space.

    Returns
    =======

    A blade whose size and sign mean nothing. It is 1 if the subspaces share only the origin.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import blade_meet
    >>> e = CliffordAlgebra(5).blade
    >>> blade_meet(e(1, 2, 3), e(2, 3, 4)), blade_meet(e(1), e(2))
    (e23, 1)

    See Also
    ========

    blade_join
    """
    setting = Setting(x, y)
    _, inside = _sorted_out(setting, enter_blade(setting, x), enter_blade(setting, y))
    return setting.leave_wedge(primitive(setting, tidied(wedge(*inside))))


def _sorted_out(setting: Setting, x: Expr, y: Expr) -> tuple[list[Expr], list[Expr]]:
    """A basis of y in two lists: vectors that are independent modulo x, and vectors of x."""
    if x == 0 or y == 0:
        raise ArgumentError("0 stands for no subspace. The blade of the subspace that is the origin alone is 1.")
    basis, precision = echelon(setting, x)[1], setting.precision
    vectors = list(echelon(setting, y)[1].values())
    rests = [tidied(v - Add(*[c * basis[m] for m, c in components(v).items() if m in basis])) for v in vectors]
    outside: list[Expr] = []
    while True:
        # Echelon vectors of floats have the size 1.
        entries = {(k, m): c for k, rest in enumerate(rests) for m, c in components(rest).items()}
        entries = {place: c for place, c in entries.items() if not precision.is_small(c, [S.One])}
        if not entries:
            return outside, vectors
        row, mask = precision.pivot(entries)
        vector, rest = vectors.pop(row), rests.pop(row)
        multiples = [tidy(components(other).get(mask, S.Zero) / entries[row, mask]) for other in rests]
        vectors = [tidied(v - k * vector) for v, k in zip(vectors, multiples)]
        rests = [tidied(other - k * rest) for other, k in zip(rests, multiples)]
        outside.append(vector)
