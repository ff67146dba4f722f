"""The optional extra ``fast``: FLINT for integer matrices, products of long polynomials and their common divisors.

Each function gives exactly what the plain code would. The callers choose, by thresholds, where it pays.
"""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from importlib import import_module
from itertools import chain, repeat
from typing import Any

from .polynomial import Coefficient, Polynomial, divide, plain, variables


@cache
def library() -> Any:
    """python-flint, or None if it is missing or too old to have polynomials in several variables."""
    try:
        flint = import_module("flint")
    except ImportError:
        return None
    return flint if hasattr(getattr(flint, "fmpq_mpoly_ctx", None), "get") else None


def matrix_product(left: list[list[int]], right: list[list[int]]) -> list[list[int]]:
    """The product of integer matrices given by columns."""
    matrix = library().fmpz_mat
    return [list(map(int, column)) for column in (matrix(right) * matrix(left)).tolist()]


class Polynomials:
    """FLINT's ring on the variables of some exact coefficients. Rational numbers stay as they are where they can."""

    def __init__(self, coefficients: Iterable[Coefficient]) -> None:
        self.variables = sorted(variables(coefficients))
        self._context = library().fmpq_mpoly_ctx.get(("x", len(self.variables)), "lex")

    def packed(self, c: Coefficient) -> Any:
        """A coefficient as an element of the ring."""
        rational = library().fmpq
        items = c.items() if type(c) is Polynomial else [((), c)]
        return self._context.from_dict(
            {tuple(map(m.count, self.variables)): rational(n.numerator, n.denominator) for m, n in items}
        )

    def unpacked(self, element: Any) -> Coefficient:
        """The inverse of `packed`."""
        monomials = (tuple(chain.from_iterable(map(repeat, self.variables, powers))) for powers in element.monoms())
        return plain(Polynomial(zip(monomials, map(_number, element.coeffs()))))


def _number(rational: Any) -> int | Fraction:
    return divide(int(rational.p), int(rational.q))
