"""Coefficients as fractions of polynomials, reduced by dividing through the denominators that they came with.

That needs no greatest common divisor, which SymPy cannot find for many variables. It finds every case where the
fraction is a polynomial, and may miss a common factor otherwise.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from sympy import Expr, Indexed, Mul, Symbol

from ..kernel.polynomial import Coefficient, Polynomial, variables
from ..kernel.polynomial_division import content, exact_quotient
from .conversion import Variable, to_coefficient, to_expr


def are_independent(coefficients: Iterable[Coefficient]) -> bool:
    """Whether the variables are plain symbols, so that no polynomial in them is a disguised zero."""
    return all(_is_plain(v.expr) for v in variables(coefficients))


def _is_plain(expr: Expr) -> bool:
    named = isinstance(expr, Symbol) or (isinstance(expr, Indexed) and all(i.is_Integer for i in expr.indices))
    return named and not (expr.is_zero or expr.is_infinite or (expr.is_prime and expr.is_even))


@lru_cache(maxsize=256)
def _reciprocal(v: Variable) -> tuple[Coefficient, Expr, int] | None:
    """c, D and k with v = c/D^k, where D is a primitive polynomial in plain symbols; or None."""
    if not (v.expr.is_Pow and v.expr.exp.is_Integer and -64 <= v.expr.exp < 0):
        return None
    base, k = to_coefficient(v.expr.base), -int(v.expr.exp)
    scale = content(base) if variables([base]) and are_independent([base]) else None
    if scale is None:
        return None
    if to_expr(base).could_extract_minus_sign():
        scale = -scale
    return scale**-k, to_expr(base * (1 / scale)), k


def is_rational_function(c: Coefficient) -> bool:
    """Whether ``c`` is made of plain symbols and of reciprocals of polynomials in them."""
    return all(_is_plain(v.expr) or _reciprocal(v) for v in variables([c]))


def as_fraction(c: Coefficient) -> tuple[Coefficient, Counter[Expr]]:
    """The numerator, and the factors of the denominator with their exponents."""
    reciprocals = {v: found for v in variables([c]) if (found := _reciprocal(v))}
    if not reciprocals:
        return c, Counter()
    groups: dict[tuple[Variable, ...], Polynomial] = {}
    for monomial, number in c.items():
        below = tuple(v for v in monomial if v in reciprocals)
        groups.setdefault(below, Polynomial())[tuple(v for v in monomial if v not in reciprocals)] = number
    denominator: Counter[Expr] = Counter()
    parts = []
    for below, part in groups.items():
        own: Counter[Expr] = Counter()
        for scale, base, k in map(reciprocals.__getitem__, below):
            part = part * (scale.numerator if scale.denominator == 1 else scale)
            own[base] += k
        parts.append((part, own))
        denominator |= own
    numerator = Polynomial()
    for part, own in parts:
        for base in (denominator - own).elements():
            part = part * to_coefficient(base)
        numerator += part
    return numerator, denominator


def reduced(c: Coefficient) -> Expr:
    """``c`` over one denominator."""
    numerator, denominator = as_fraction(c if is_rational_function(c) else to_coefficient(to_expr(c)))
    for base in list(denominator):
        while denominator[base] and (quotient := exact_quotient(numerator, to_coefficient(base))) is not None:
            numerator = quotient
            denominator[base] -= 1
    return Mul(to_expr(numerator), *[base**-k for base, k in denominator.items()])
