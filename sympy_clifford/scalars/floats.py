"""Floats: their exact values, their precision, and what rounding can explain."""

from __future__ import annotations

from collections.abc import Iterable

from mpmath import mag
from sympy import (
    Add,
    Expr,
    Float,
    Rational,
)

from .. import limits
from ..sympy_private import precision
from .conversion import expanded

# How many of a float's last bits a chain of operations is taken to spoil.
_GUARD_BITS = 10


def exact(expr: Expr) -> Expr:
    """``expr`` with each float replaced by the fraction that it is."""
    floats = expr.atoms(Float)
    for number in floats:
        check_magnitude(number)
    return expr.xreplace({number: Rational(number) for number in floats})


def as_decimals(expr: Expr) -> Expr:
    """``expr`` with each float replaced by the fraction that it prints as."""
    return expr.xreplace({number: Rational(str(number)) for number in expr.atoms(Float)})


def check_magnitude(number: Float) -> None:
    """Refuse to make a fraction of a float with an enormous exponent: exact work takes powers and gcds of it."""
    if number:
        limits.check("bits", 64 * abs(mag(number.num)), "The exact value of this float")


def float_precision(exprs: Iterable[Expr]) -> int | None:
    """The lowest precision, in bits, of the floats in ``exprs``; None if there are none."""
    return min((precision(number) for expr in exprs for number in expr.atoms(Float)), default=None)


def rounds_to_zero(difference: Expr, operands: Iterable[Expr]) -> bool:
    """Whether every term of a difference of ``operands`` is a float so small that rounding may have made it."""
    floats = [abs(number) for expr in operands for number in expr.atoms(Float)]
    if not floats:
        return False
    noise = max(floats) / 2 ** (min(map(precision, floats)) - _GUARD_BITS)
    numerator = difference if difference.is_polynomial() else difference.as_numer_denom()[0]
    factors = [term.as_coeff_Mul()[0] for term in Add.make_args(expanded(numerator))]
    return all(abs(factor) <= noise for factor in factors)
