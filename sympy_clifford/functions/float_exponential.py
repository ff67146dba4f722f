"""exp(x) for floats. No eigenvalue is needed: the series is summed and squared modulo the minimal polynomial."""

from __future__ import annotations

from fractions import Fraction

from sympy import exp

from ..kernel.polynomial import Polynomial
from .combinations import Written
from .commuting import check_product, commuting_parts
from .float_interpolation import interpolation
from .numeric import Powers, Weights, product_to_precision, root_bound
from .preparation import Exact
from .values import z

# The series is summed for eigenvalues below 2^-8.
_HALVINGS = 8

# Each squaring takes a bit more precision. For larger eigenvalues, it is quicker to find them.
_MOST_SQUARINGS = 200


def exponential_numerically(exact: Exact, bits: int) -> Written:
    """exp(x) to ``bits``, as the product over its commuting parts."""
    parts = commuting_parts(exact.terms, exact.ring) or [{}]
    check_product(parts, exact.ring)
    factors = []
    for part in parts:
        powers = Powers(part, exact.ring)
        fits = Polynomial not in map(type, powers.polynomial) and root_bound(powers.polynomial) < _MOST_SQUARINGS
        factors.append((powers, _series(powers.polynomial) if fits else interpolation(exp(z), powers, bits)))
    return product_to_precision(factors, exact, bits)


def _series(polynomial: list[Fraction]) -> Weights:
    """In fixed point, for the polynomial of x/2^size, whose roots are at most 1."""
    degree, size = len(polynomial) - 1, max(root_bound(polynomial), 0)
    squarings = size + _HALVINGS

    def weights(precision: int) -> tuple[list[int], int]:
        point = precision + 2 * squarings + degree * (_HALVINGS + 4)
        lower = [
            (c.numerator << point) // (c.denominator << size * (degree - k)) for k, c in enumerate(polynomial[:-1])
        ]

        def reduced(long: list[int]) -> list[int]:
            while len(long) > degree:
                if top := long.pop():
                    for k, c in enumerate(lower, len(long) - degree):
                        long[k] -= top * c >> point
            return long

        series = [1 << point]
        while series[-1] or len(series) <= degree:
            series.append(series[-1] // (len(series) << _HALVINGS))
        value, exponent = reduced(series), -point
        for _ in range(squarings):
            square = [0] * (2 * degree - 1)
            for i, a in enumerate(value):
                for j, b in enumerate(value, i):
                    square[j] += a * b
            square = reduced(square)
            shift = max(max(map(abs, square)).bit_length() - point, 0)
            value, exponent = [c >> shift for c in square], 2 * exponent + shift
        return [c << size * (degree - 1 - k) for k, c in enumerate(value)], exponent - size * (degree - 1)

    return weights
