"""Functions of an element whose coefficients are floats.

The powers of x and its minimal polynomial are exact, so a blade that none of them has is not in the result. Only the
weights of the powers are approximate. Their precision doubles until two results agree to that of the input.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from sympy import Expr, I, S

from ..errors import NoClosedFormError
from ..kernel.annihilator import minimal_polynomial
from ..kernel.floats import nearest_float
from ..kernel.polynomial import Coefficient, Polynomial, Terms, clear_denominators, combine, is_rational
from ..kernel.polynomial_division import numbers
from ..kernel.relations import related_terms
from ..kernel.ring import Ring
from ..scalars.conversion import to_coefficient
from .combinations import Written
from .commuting import check_spectrum
from .minimal_polynomial import polynomial_and_powers
from .preparation import Exact

#: For a precision in bits, whole numbers and the power of 2 that they are multiples of; None if it is too low.
Weights = Callable[[int], tuple[list[Coefficient], int] | None]

_DOUBLINGS = 8


class Powers:
    """The powers of ``denominator`` times x below its degree, and the minimal polynomial of x, lowest first."""

    def __init__(self, x: Terms, ring: Ring) -> None:
        whole, self.denominator = clear_denominators(x)
        if is_rational(whole) and not ring.form.is_symbolic:
            check_spectrum(whole, ring)
            coefficients, powers = minimal_polynomial(whole, ring)
        else:
            exprs, powers = polynomial_and_powers(whole, ring)
            coefficients = [to_coefficient(c.expand()) for c in exprs]
        self.degree = len(coefficients) - 1
        self.polynomial = [c * Fraction(1, self.denominator ** (self.degree - k)) for k, c in enumerate(coefficients)]
        self.powers = powers[: self.degree]

    def combined(self, weights: list[Coefficient]) -> Terms:
        """The polynomial in x with these weights, times the highest power of the denominator."""
        scales = (self.denominator**k for k in reversed(range(self.degree)))
        return combine((weight * scale, power) for weight, scale, power in zip(weights, scales, self.powers))


def root_bound(polynomial: list[Coefficient]) -> int:
    """A k such that no root of a monic polynomial is much above 2^k, and one is not far below."""
    sizes = [
        (n.numerator.bit_length() - n.denominator.bit_length() + 1) // (len(polynomial) - 1 - k) + 2
        for k, c in enumerate(polynomial[:-1])
        for n in numbers([c])
        if n
    ]
    return max(sizes, default=0)


def product_to_precision(factors: list[tuple[Powers, Weights]], exact: Exact, bits: int) -> Written:
    """The product of some polynomials, each in an element of its own, rounded to ``bits``."""
    rough = None
    for doubling in range(_DOUBLINGS):
        found = _product(factors, exact, bits + 40 << doubling)
        if found is None:
            continue
        if rough is not None:
            keys = {*rough, *found}
            if all(_agree(rough.get(key), found.get(key), bits) for key in keys):
                return _written(found, bits)
            # Noise shrinks as the precision grows. A value that is merely small soon stops doing so.
            kept = {key: value for key, value in found.items() if _agree(rough.get(key), value, bits)}
            noise = [key for key in keys - kept.keys() if _has_shrunk(rough.get(key), found.get(key), bits)]
            if len(kept) + len(noise) == len(keys) and bits + 40 << doubling > _dynamic_range(factors, bits):
                return _written(kept, bits)
        rough = found
    raise NoClosedFormError(
        "The numerical value did not settle. Give exact coefficients, and call evalf on the result."
    )


def _dynamic_range(factors: list[tuple[Powers, Weights]], bits: int) -> int:
    """The bits by which a coefficient can plausibly be smaller than the terms that it is made from."""
    spread = sum(powers.degree * powers.denominator.bit_length() for powers, _ in factors)
    growth = sum(4 << min(max(root_bound(powers.polynomial), 0), 20) for powers, _ in factors)
    return min(4 * bits + 2 * spread + growth, bits << _DOUBLINGS - 2)


#: A number as n, e and d, for n 2^e/d.
_Number = tuple[Any, int, int]
#: The real and the imaginary part of each coefficient.
_Parts = dict[tuple[int, bool], _Number]


def _product(factors: list[tuple[Powers, Weights]], exact: Exact, precision: int) -> _Parts | None:
    product, exponent, divisor = None, 0, 1
    for powers, weights in factors:
        if (found := weights(precision)) is None:
            return None
        factor = powers.combined(found[0])
        product = related_terms(factor if product is None else exact.ring.multiply(product, factor))
        exponent += found[1]
        divisor *= powers.denominator ** (powers.degree - 1)
    return {
        (key, bool(monomial)): (n, exponent, divisor)
        for key, c in related_terms(exact.back(product or {})).items()
        for monomial, n in (c.items() if type(c) is Polynomial else [((), c)])
    }


def _size(number: _Number) -> int:
    return number[0].numerator.bit_length() - number[0].denominator.bit_length() + number[1]


def _agree(rough: _Number | None, fine: _Number | None, bits: int) -> bool:
    if rough is None or fine is None or abs(_size(rough) - _size(fine)) > 2:
        return False
    low = min(rough[1], fine[1])
    x, y = (n * (1 << exponent - low) for n, exponent, _ in (rough, fine))
    return abs(x - y) * (1 << bits + 4) <= abs(y)


def _has_shrunk(rough: _Number | None, fine: _Number | None, bits: int) -> bool:
    return rough is None or fine is None or _size(fine) < _size(rough) - bits


def _written(parts: _Parts, bits: int) -> Written:
    element: dict[int, Expr] = {}
    for (key, imaginary), (n, exponent, divisor) in parts.items():
        value = nearest_float(n, bits, exponent, divisor)
        element[key] = element.get(key, S.Zero) + (I * value if imaginary else value)
    return element
