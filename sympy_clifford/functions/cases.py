"""Formulas that hold at every value: a limit in place of 0/0, and cos or cosh by the sign of a square."""

from __future__ import annotations

from typing import NamedTuple

from sympy import Abs, Basic, Expr, I, Mul, Ne, Or, Piecewise, S, cos, cosh, sign, sin, sinc, sinh, to_nnf

from ..scalars.signs import never_zero
from .conditions import is_negative, is_nonzero
from .length import is_longer
from .square_roots import is_real_formula, looks_negative, plain_root, real_sign, split_square


def with_limit(value: Expr, square: Expr, limit: Expr) -> Expr:
    """``value``, but ``limit`` where ``square`` is zero.

    The limit comes first, since SymPy's own ``limit`` takes the last branch if it cannot decide the conditions.
    """
    if square == 0 or never_zero(square):
        return limit if square == 0 else value
    return Piecewise((limit, ~is_nonzero(square)), (value, True))


def has_two_branches(node: Basic) -> bool:
    """Whether it is a Piecewise with one condition."""
    return isinstance(node, Piecewise) and len(node.args) == 2 and node.args[1].cond is S.true


class Filled(NamedTuple):
    """``formula`` holds where ``nonzero`` does, and ``limit`` on the thin set that is left."""

    formula: Expr
    nonzero: Basic
    limit: Expr


def as_filled(node: Basic) -> Filled | None:
    """The parts of a Piecewise with a value for a thin set, whichever branch comes first."""
    if not has_two_branches(node):
        return None
    (first, condition), (second, _) = node.args
    for value, nonzero, limit in ((first, condition, second), (second, to_nnf(~condition, False), first)):
        parts = Or.make_args(nonzero)
        if all(isinstance(part, Ne) and (part.rhs == 0 or not part.has(sign)) for part in parts):
            return Filled(value, nonzero, limit)
    return None


def vanishing_factors(condition: Ne) -> list[Expr]:
    """Factors of which one is zero just where ``condition`` fails, without an Abs or sign around them."""
    return [f.args[0] if isinstance(f, (Abs, sign)) else f for f in Mul.make_args(condition.lhs - condition.rhs)]


def divided(value: Expr, divisor: Expr) -> Expr:
    """The quotient, with the sign that reads better below the line."""
    return (-value) / (-divisor) if divisor.could_extract_minus_sign() else value / divisor


def even_and_odd(scale: Expr, square: Expr, by_sign: bool, expected: int = 0) -> tuple[Expr, Expr]:
    """c and s with exp(scale u) = c + s u, for an element u of this square.

    If the square is real or ``by_sign`` is set, real values of the symbols give the root of no negative number.
    ``expected`` is a sign that the square is known to have there, although rounding may take it past zero.
    """
    if square == 0:
        return S.One, scale
    if scale.could_extract_minus_sign():
        even, odd = even_and_odd(-scale, square, by_sign, expected)
        return even, -odd
    outside, inside = split_square(square)

    def circular(root: Expr) -> tuple[Expr, Expr]:
        angle = scale * root
        return cos(angle), sin(angle) / root if never_zero(square) else scale * sinc(angle)

    def hyperbolic(root: Expr, zero: Expr = outside * inside) -> tuple[Expr, Expr]:
        return cosh(scale * root), with_limit(sinh(scale * root) / root, zero, scale)

    if known := real_sign(inside):
        return (hyperbolic if known > 0 else circular)(outside * plain_root(known * inside))
    if expected and is_real_formula(inside) and is_real_formula(outside):
        root = outside * plain_root(Abs(inside))
        return hyperbolic(root, outside * Abs(inside)) if expected > 0 else circular(root)
    if inside.is_number or inside.has(I) or not (by_sign or is_real_formula(inside)):
        negative = looks_negative(inside)
        return circular(outside * plain_root(-inside)) if negative else hyperbolic(outside * plain_root(inside))
    may_round = is_longer(inside, 3)  # Near zero, a root and a condition may then differ in sign.
    if is_real_formula(inside):
        root = outside * plain_root(Abs(inside))
        below, above = circular(root), hyperbolic(root, outside * Abs(inside) if may_round else outside)
        condition = inside <= 0
    else:
        below = circular(outside * plain_root(Abs(inside) if may_round else -inside))
        above = hyperbolic(outside * plain_root(inside), outside * (sign(inside) if may_round else inside))
        condition = is_negative(inside)
    even, odd = (Piecewise((x, condition), (y, True)) for x, y in zip(below, above))
    return even, odd
