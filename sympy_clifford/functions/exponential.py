"""The exponential in the cases that have a formula of their own, shorter than that of the minimal polynomial."""

from __future__ import annotations

from functools import reduce
from operator import mul
from typing import Any

from sympy import Expr, Ne, Piecewise, S, cancel, cos, cosh, exp, sin, sinc, sinh, sqrt

from ..core.normal_form import map_coefficients, split
from ..kernel.polynomial import Terms, combine, divide
from ..scalars.conversion import expanded, to_expr
from ..scalars.rational_functions import are_independent
from ..scalars.zero_test import is_zero
from .eigenvalues import looks_negative, some_root, split_square
from .preparation import Exact
from .residues import apply_exactly, common_factor, z


def exponential(exact: Exact, x: Terms) -> Expr:
    """exp(x) for an element without a scalar part, as the product over its commuting parts."""
    return reduce(mul, (_exp(exact, part) for part in _commuting_parts(exact, x)), S.One)


def _commuting_parts(exact: Exact, x: Terms) -> list[Terms]:
    """The finest partition of the terms into parts that commute with each other."""
    multiply = exact.ring.multiply
    left, parts = set(x), []
    while left:
        part = [min(left)]
        left.remove(part[0])
        for a in part:
            linked = {b for b in left if combine([(1, multiply({a: 1}, {b: 1})), (-1, multiply({b: 1}, {a: 1}))])}
            part += sorted(linked)
            left -= linked
        parts.append({key: x[key] for key in part})
    return parts


def _exp(exact: Exact, x: Terms) -> Expr:
    """The exponential of one part. If its square is a scalar, the result holds for all values."""
    square = exact.ring.multiply(x, x)
    if not all(not are_independent([c]) and is_zero(to_expr(c)) for key, c in square.items() if key):
        scale, rest = common_factor(x)
        found = _two_planes(exact, scale, rest)
        return apply_exactly(exp(z), exact, S.Zero, scale, rest) if found is None else found
    value, element = to_expr(square.get(0, 0)), exact.write(x)
    if value == 0 or (not are_independent(square.values()) and is_zero(value)):
        return 1 + element
    outside, inside = split_square(_without_identities(value))
    even, odd, root = _functions_and_root(inside)
    angle = outside * root
    # sin(angle)/angle has a removable singularity. It can go only if the element cancels all that may vanish.
    direction = map_coefficients(lambda c: cancel(c / outside), element)
    if inside.is_zero is False and all(_has_no_new_pole(c, element) for c in split(direction).values()):
        return even(angle) + odd(angle) / root * direction
    return even(angle) + _ratio(odd, angle, value) * element


def _functions_and_root(square: Expr) -> tuple[Any, Any, Expr]:
    """The even and the odd function that suit a square, and the root that they take."""
    return (cos, sin, sqrt(-square)) if looks_negative(square) else (cosh, sinh, sqrt(square))


def _ratio(odd: Any, angle: Expr, square: Expr) -> Expr:
    """sin(angle)/angle or sinh(angle)/angle, also where the angle and its ``square`` are zero."""
    return sinc(angle) if odd is sin else Piecewise((sinh(angle) / angle, Ne(square, 0)), (1, True))


def _two_planes(exact: Exact, scale: Expr, x: Terms) -> Expr | None:
    """exp(scale x) if x² = α + 2 W with a scalar W² ≠ 0, as for a bivector in four or five dimensions; or else None.

    Then x = u + v with u v = v u = W. The scalars u² and v² are the roots of λ² - α λ + W², and
    u = (u² x - W x)/(u² - v²).
    """
    multiply = exact.ring.multiply
    square = multiply(x, x)
    w = {key: divide(c, 2) for key, c in square.items() if key}
    w_square = multiply(w, w)
    if w_square.keys() != {0}:
        return None
    alpha, product = to_expr(square.get(0, 0)), to_expr(w_square[0])
    if product.is_Rational and sqrt(product).is_Rational:
        return None  # the minimal polynomial factors, and gives a sum without nested roots
    discriminant = expanded(alpha**2 - 4 * product)
    if is_zero(product) is not False or is_zero(discriminant) is not False or looks_negative(discriminant):
        return None
    gap = some_root(discriminant)
    squares = [(alpha + sign * gap) / 2 for sign in (1, -1)]
    (c1, s1), (c2, s2) = (_even_and_odd(scale, value) for value in squares)
    along, across = (squares[0] * s1 * c2 - squares[1] * c1 * s2) / gap, (c1 * s2 - s1 * c2) / gap
    return c1 * c2 + s1 * s2 * exact.write(w) + along * exact.write(x) + across * exact.write(multiply(w, x))


def _even_and_odd(scale: Expr, square: Expr) -> tuple[Expr, Expr]:
    """c and s with exp(scale u) = c + s u, for an element u of this square."""
    even, odd, root = _functions_and_root(square)
    angle = scale * root
    if square.is_zero is False:
        return even(angle), odd(angle) / root
    return even(angle), scale * _ratio(odd, angle, scale**2 * square)


def _without_identities(value: Expr) -> Expr:
    """The square of a unit vector given by angles is 1, and should look it."""
    return value.trigsimp() if value.has(sin, cos, sinh, cosh) else value


def _has_no_new_pole(c: Expr, element: Expr) -> bool:
    denominator = c.as_numer_denom()[1]
    old = reduce(mul, (value.as_numer_denom()[1] for value in split(element).values()))
    return cancel(old / denominator).as_numer_denom()[1].is_zero is False
