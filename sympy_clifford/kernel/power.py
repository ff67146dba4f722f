"""Powers by repeated squaring, refused as soon as their growth shows that they cannot finish."""

from __future__ import annotations

from collections.abc import Callable
from math import log2

from .. import limits
from . import product
from .form import Form
from .lookahead import check_chain, may_be_large
from .masks import support
from .polynomial import Polynomial, Terms, size
from .rounding import exactly

Product = Callable[[Terms, Terms], Terms]


# The exact power of a float is as many times longer as its exponent says. A higher one rounds at each product.
_LARGEST_EXACT = 16


def raised(x: Terms, exponent: int, form: Form) -> Terms:
    """`power` under the Clifford product."""

    def under(x: Terms, form: Form) -> Terms:
        return power(x, exponent, lambda a, b: product.multiply(a, b, form))

    return exactly(under, form, x, degree=exponent) if exponent <= _LARGEST_EXACT else under(x, form)


def power(x: Terms, exponent: int, multiply: Product) -> Terms:
    """``x`` to a power of at least 1."""
    if exponent > 4 and may_be_large(support(x).bit_count()):
        check_chain([x] * 2 * min(exponent, 64), multiply, "This power")
    result = x
    digits = bin(exponent)[3:]
    for done, digit in enumerate(digits, 1):
        square = multiply(result, result)
        if done < len(digits):
            _check_growth(result, square, len(digits) - done)
        result = multiply(square, x) if digit == "1" else square
    return result


def _check_growth(root: Terms, square: Terms, squarings_left: int) -> None:
    """Extrapolate from one squaring. Growth by less than half is polynomial, as in (1 + n)^k for a null n."""
    before, after = _bits(root), _bits(square)
    if after > 4096 and after > 1.5 * before:
        limits.check("bits", after << squarings_left, "This power")
    before, after = size(root), size(square)
    if after > 64 * len(square) and after > 1.5 * before:
        # A number of monomials that keeps growing at least doubles with the degree.
        # A product of two monomials takes longer as their degree grows, by one unit for about 64 variables.
        degree = max((len(m) for c in square.values() if type(c) is Polynomial for m in c), default=0)
        limits.check("work", (after << squarings_left - 1) ** 2 * (1 + (degree << squarings_left) // 64), "This power")
        limits.check("terms", after << int(squarings_left * log2(after / before) / 2), "This power")


def _bits(x: Terms) -> int:
    """The size of the largest term, a variable counting as 64 bits for each power. Floats do not grow."""
    monomials = (item for c in x.values() for item in (c.items() if type(c) is Polynomial else [((), c)]))
    return max(
        (
            64 * len(monomial) + (getattr(c, "numerator", 1) * getattr(c, "denominator", 1)).bit_length()
            for monomial, c in monomials
        ),
        default=0,
    )
