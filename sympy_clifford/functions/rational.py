"""Polynomials and rational functions of an element, which need no eigenvalue."""

from __future__ import annotations

from functools import reduce

from sympy import Expr

from ..errors import NotInvertibleError
from ..kernel.polynomial import Terms, combine
from ..kernel.power import power
from ..scalars.conversion import to_coefficient
from .combinations import Written, from_value, written
from .inverse import quotient
from .preparation import Exact
from .values import z


def _evaluated(polynomial: Expr, exact: Exact) -> Terms:
    if polynomial == z or not polynomial.has(z):
        return exact.terms if polynomial == z else combine([(to_coefficient(polynomial), exact.ring.one)])
    if polynomial.is_Pow:
        return power(_evaluated(polynomial.base, exact), int(polynomial.exp), exact.ring.multiply)
    parts = [_evaluated(part, exact) for part in polynomial.args]
    return combine((1, part) for part in parts) if polynomial.is_Add else reduce(exact.ring.multiply, parts)


def is_polynomial(function: Expr) -> bool:
    """Whether ``function`` is built from ``z`` by sums, products and natural powers."""
    if function.is_Pow and function.exp.is_Integer and function.exp > 0:
        return is_polynomial(function.base)
    return (
        all(map(is_polynomial, function.args))
        if function.is_Add or function.is_Mul
        else function == z or not function.has(z)
    )


def by_arithmetic(function: Expr, exact: Exact) -> Written | None:
    """f(x) for a quotient of polynomials; None for another function, or if the denominator has no inverse."""
    if is_polynomial(function):
        return written(exact, _evaluated(function, exact))
    parts = function.as_numer_denom()
    if exact.bits or not all(map(is_polynomial, parts)):
        return None
    try:
        return from_value(exact.space, quotient(*[exact.write(_evaluated(part, exact)) for part in parts]))
    except NotInvertibleError:
        return None
