"""Floats in coefficients: the whole numbers that they are multiples of, and the way back with one rounding."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from mpmath.libmp import from_man_exp, from_rational, mpf_shift, round_nearest
from sympy import Float

from ..sympy_private import precision, raw_float
from .polynomial import Coefficient, Polynomial, Terms, plain, size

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


def _without_finer(c: Coefficient, bits: int, values: Coefficient) -> Coefficient:
    """``values``, which has the monomials of ``c``, without those where ``c`` has a float of more ``bits``."""
    if type(c) is not Polynomial:
        return values
    finer = {m for m, n in c.items() if type(n) is Float and precision(n) > bits}
    if len(finer) == len(c):
        return 0
    return plain(Polynomial({m: n for m, n in values.items() if m not in finer})) if finer else values


class Scaled(NamedTuple):
    """The coefficients ``given`` as 2^``exponent`` times ``terms``, which has no floats.

    ``precisions`` are those of their floats, and 0 if there is an exact number.
    """

    given: Terms
    terms: Terms
    exponent: int
    precisions: set[int]

    def up_to(self, bits: int) -> Terms:
        """The part of ``terms`` that was exact, or a float of at most this precision."""
        if bits >= max(self.precisions):
            return self.terms
        if bits < min(self.precisions):
            return {}
        return {key: kept for key, c in self.terms.items() if (kept := _without_finer(self.given[key], bits, c))}


def scaled(terms: Terms) -> Scaled | None:
    """The floats of ``terms`` as whole numbers; None if their sizes lie too far apart."""
    floats = floats_in(terms.values())
    if not floats:
        return Scaled(terms, terms, 0, {0})
    exponents, found = [number._mpf_[2] for number in floats], set(map(precision, floats))
    if len(floats) < size(terms):
        exponents.append(0)
        found.add(0)
    low = min(exponents)
    if max(exponents) - low > WIDEST_SPREAD + max(found):
        return None
    whole: Terms = {}
    for key, c in terms.items():
        value = Polynomial()
        for monomial, number in c.items() if type(c) is Polynomial else [((), c)]:
            if type(number) is Float:
                sign, mantissa, exponent, _ = number._mpf_
                value[monomial] = int(-mantissa if sign else mantissa) << exponent - low
            elif number:
                value[monomial] = number * (1 << -low)
        if value:
            whole[key] = plain(value)
    return Scaled(terms, whole, low, found)
