"""Floats on their way into a closed form, and out of it."""

from __future__ import annotations

from fractions import Fraction

from mpmath import mpf
from mpmath.libmp import prec_to_dps
from sympy import Expr, Float, Rational
from sympy.core.relational import Relational

from ..core.space import Space
from ..kernel.polynomial import Terms
from ..scalars.balls import NoValue
from ..scalars.evaluation import Evaluator
from ..scalars.floats import binary_value, rounded
from ..scalars.sampling import Sampler
from ..sympy_private import precision
from .preparation import Exact

#: Rounding explains a value that is at most this many times its change when the last bits of the input change.
ROUNDING_MARGIN = 8


def _short_decimal(number: Float) -> Fraction | None:
    bits = precision(number)
    binary_value(number)
    decimal = Rational(str(Float(number, max(prec_to_dps(bits) - 3, 1))))
    return Fraction(decimal.p, decimal.q) if rounded(decimal, bits) == number else None


def typed_value(number: Float) -> Fraction:
    """The short decimal that rounds to a float, if there is one, and otherwise its binary value."""
    return _short_decimal(number) or binary_value(number)


def as_typed(space: Space, terms: Terms) -> Exact:
    """An element with its binary values; or with short decimals if all floats are such, so that 0.3² + 0.4² is 0.5²."""
    binary = Exact(space, terms)
    typed = binary.floats and all(_short_decimal(number) is not None for number in binary.floats)
    return Exact(space, terms, typed_value) if typed else binary


def rounded_formulas(formulas: list[Expr], bits: int) -> list[Expr]:
    """Each number rounded once. Where close eigenvalues make terms cancel, the numbers keep more than ``bits``."""
    for kept in (bits, 2 * bits, 4 * bits):
        found = [_rounded(formula, kept) for formula in formulas]
        if all(formula.is_number for formula in formulas) or not _loses_digits(found, kept, bits):
            break
    return found


def _loses_digits(formulas: list[Expr], kept: int, bits: int) -> bool:
    """Whether, at some point, floats of ``kept`` bits leave the largest value less than 3/4 of ``bits``."""
    if (drawn := Sampler(formulas).draw(2)) is None:
        return False
    try:
        balls = list(map(Evaluator(drawn[0], 8 * bits, mpf(2) ** -kept).ball, drawn[1]))
    except NoValue:
        return False
    return max(ball.error for ball in balls) * 2 ** (3 * bits // 4) > max(abs(ball.middle) for ball in balls)


def _rounded(formula: Expr, bits: int) -> Expr:
    """The conditions of a Piecewise are rounded as its values are, so that they still guard them."""
    conditions = {c: c.func(*[rounded(side, bits) for side in c.args]) for c in formula.atoms(Relational)}
    return rounded(formula.xreplace(conditions), bits)
