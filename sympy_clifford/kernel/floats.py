"""Floats in coefficients: the whole numbers that they are multiples of, and the way back with one rounding."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from mpmath.libmp import from_man_exp, from_rational, mpf_shift, round_nearest
from sympy import Float

from ..sympy_private import precision, raw_float
from .polynomial import Coefficient, Polynomial, Terms, plain

# Floats whose binary exponents lie further apart than this would make whole numbers too long to work with.
WIDEST_SPREAD = 1 << 14


def floats_in(coefficients: Iterable[Coefficient]) -> list[Float]:
    """The floats in front of all monomials."""
    return [n for c in coefficients if type(c) is Polynomial for n in c.values() if type(n) is Float]


def nearest_float(number: int | Fraction, bits: int, exponent: int = 0, divisor: int = 1) -> Float:
    """The float of this precision that is closest to a non-zero ``number`` times 2^``exponent`` over ``divisor``."""
    if type(number) is int and divisor == 1:
        return raw_float(from_man_exp(number, exponent, bits, round_nearest), bits)
    quotient = from_rational(number.numerator, number.denominator * divisor, bits, round_nearest)
    return raw_float(mpf_shift(quotient, exponent), bits)


class Scaled(NamedTuple):
    """Coefficients as 2^``exponent`` times ``terms``, which has no floats. ``bits`` is the highest precision.

    ``exact`` is the part of ``terms`` that was exact from the start.
    """

    terms: Terms
    exact: Terms
    exponent: int
    bits: int


def scaled(terms: Terms) -> Scaled | None:
    """The floats of ``terms`` as whole numbers; None if their sizes lie too far apart."""
    floats = floats_in(terms.values())
    if not floats:
        return Scaled(terms, terms, 0, 0)
    exponents = [number._mpf_[2] for number in floats]
    if len(floats) < sum(len(c) if type(c) is Polynomial else 1 for c in terms.values()):
        exponents.append(0)
    low, bits = min(exponents), max(map(precision, floats))
    if max(exponents) - low > WIDEST_SPREAD + bits:
        return None
    whole: Terms = {}
    exact: Terms = {}
    for key, c in terms.items():
        value, kept = Polynomial(), Polynomial()
        for monomial, number in c.items() if type(c) is Polynomial else [((), c)]:
            if type(number) is Float:
                sign, mantissa, exponent, _ = number._mpf_
                value[monomial] = int(-mantissa if sign else mantissa) << exponent - low
            elif number:
                value[monomial] = kept[monomial] = number * (1 << -low)
        if value:
            whole[key] = plain(value)
        if kept:
            exact[key] = plain(kept)
    return Scaled(whole, exact, low, bits)
