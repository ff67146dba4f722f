"""f(x) for a sum of commuting parts k u, each u² a rational number other than zero.

The products of the (1 ± u/√u²)/2 project on the eigenspaces whatever the k are, so the formula has no denominator.
"""

from __future__ import annotations

from sympy import Expr, S, sqrt

from .. import limits
from ..kernel.polynomial import Terms, combine, variables
from ..kernel.ring import Ring
from ..scalars.conversion import to_coefficient, to_expr
from .combinations import Written, common_factor, mix, without_trace, without_zeros, written
from .commuting import commuting_parts
from .pairs import at_pair
from .preparation import Exact
from .trigonometry import tidy
from .values import taylor_coefficient

#: a, b, X and Y: the eigenvalue a + i b, and its projector X + i Y.
_Eigenspace = tuple[Expr, Expr, Terms, Terms]


def by_projectors(function: Expr, exact: Exact) -> Written | None:
    """f(x), or None if x is no such sum. Without independent symbols, the minimal polynomial does as well."""
    ring = exact.ring
    shift, rest = without_trace(exact.terms, ring)
    if ring.size > 1 or not any(v.expr.free_symbols for v in variables(common_factor(rest)[1].values())):
        return None
    parts = []
    for scale, u in map(common_factor, commuting_parts(without_zeros(rest), ring)):
        square = {} if variables(u.values()) else ring.multiply(u, u)
        if square.keys() != {0} or not (number := to_expr(square[0])).is_Rational:
            return None
        root = sqrt(abs(number))
        parts.append((scale * root, combine([(to_coefficient(1 / root), u)]), bool(number < 0)))
    spaces: list[_Eigenspace] = [(shift, S.Zero, ring.one, {})]
    paired = False
    for step, unit, circular in parts:
        ways = (1,) if circular and not paired else (1, -1)  # The others are the conjugates.
        paired |= circular
        spaces = [_half(space, way * step, combine([(way, unit)]), circular, ring) for space in spaces for way in ways]
        spaces = [space for space in spaces if space[2] or space[3]]
        limits.check("terms", 4 * len(parts) * sum(len(x) + len(y) for *_, x, y in spaces), "This function")
    pairs = []
    for a, b, x, y in spaces:
        even, odd = at_pair(function, tidy(a), tidy(b)) if paired else (taylor_coefficient(function, tidy(a)), S.Zero)
        pairs += [((1 + paired) * even, written(exact, x)), (-2 * odd, written(exact, y))]
    return mix(*pairs)


def _half(space: _Eigenspace, step: Expr, unit: Terms, circular: bool, ring: Ring) -> _Eigenspace:
    """The part of an eigenspace on which ``unit`` is i if it is ``circular``, and otherwise 1."""
    a, b, x, y = space
    half, xu, yu = to_coefficient(S.Half), ring.multiply(x, unit), ring.multiply(y, unit)
    x = without_zeros(combine([(half, x), (half, yu if circular else xu)]))
    y = without_zeros(combine([(half, y), (-half, xu) if circular else (half, yu)]))
    return (a, b + step, x, y) if circular else (a + step, b, x, y)
