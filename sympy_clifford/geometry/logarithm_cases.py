"""The special values of a symbolic logarithm: a limit where a rotor does not turn, and none where it is that of -R.

A rotor that turns or boosts one plane has a negative eigenvalue just where its scalar part c is -1 or less.
"""

from __future__ import annotations

from sympy import Expr, Piecewise, Pow, S, cancel, to_nnf

from ..core.normal_form import assemble, map_coefficients
from ..functions.cases import as_filled, with_limit
from ..functions.conditions import is_negative
from ..functions.length import is_longer
from ..functions.square_roots import is_real_formula
from ..operations.projections import coefficients, grade
from ..scalars.cancelling import constant_ratio
from ..scalars.signs import at_real_values, sign
from .arithmetic import tidy
from .setting import Setting, components

# The zero test takes many seconds on longer logarithms.
_LONGEST_TESTED = 100


def off_the_cut(setting: Setting, x: Expr, found: Expr) -> Expr | None:
    """The bivector of ``found``, a logarithm of x. None if it cannot be told where the other grades vanish."""
    c, bivector = grade(x, 0), grade(found, 2)
    others = [at_real_values(value.replace(as_filled, _formula)) for value in components(found - bivector).values()]
    if not any(is_longer(value, _LONGEST_TESTED) for value in others) and setting.precision.vanishes(others, [S.One]):
        return map_coefficients(lambda value: value.replace(as_filled, lambda node: _guarded(node, c)), bivector)
    if bivector == 0 or sign(c) == -1 or not (grade(x, 4) == 0 or setting.is_null(grade(x, 4))):
        return None
    return _above_the_cut(S.One, c) * bivector


def _formula(node: Expr) -> Expr:
    return filled.formula if (filled := as_filled(node)) else node


def _guarded(node: Expr, c: Expr) -> Expr:
    if not (filled := as_filled(node)):
        return node
    return Piecewise((_above_the_cut(filled.limit, c), to_nnf(~filled.nonzero, False)), (filled.formula, True))


def _above_the_cut(value: Expr, c: Expr) -> Expr:
    if sign(c + 1) == 1:
        return value
    return Piecewise((value, c > -1 if is_real_formula(c) else is_negative(-1 - c)), (S.NaN, True))


def at_rest(logarithm: Expr, c: Expr, tangent: Expr, square: Expr) -> Expr:
    """``logarithm`` with its limit where the ``square`` of its one plane vanishes, as for 1 and for a translation."""
    if square.is_number:
        return logarithm
    zero = cancel(square).as_numer_denom()[0]
    if not any(constant_ratio(node.base, zero) for node in logarithm.atoms(Pow) if node.exp.is_negative):
        return logarithm
    # The cube counts only for a screw whose turning part is complex and null.
    limit = coefficients(grade(tangent - tangent**3 / 6, 2) if grade(tangent**2, 4) != 0 else tangent)
    values = coefficients(logarithm).items()
    return assemble({b: with_limit(v, zero, _above_the_cut(tidy(limit.get(b, S.Zero)), c)) for b, v in values})
