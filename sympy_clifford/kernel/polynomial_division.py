"""Division of sparse polynomials."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from heapq import heapify, heappop, heappush
from math import gcd, lcm
from typing import Any

from .polynomial import Coefficient, Polynomial, divide


def numbers(coefficients: Iterable[Coefficient]) -> Iterable[Any]:
    """The numbers in front of all monomials."""
    return (n for c in coefficients for n in (c.values() if type(c) is Polynomial else [c]))


def content(c: Coefficient) -> Fraction | None:
    """The positive number that leaves coprime integers when it is divided out; None if there are floats."""
    found = list(numbers([c]))
    if not all(isinstance(n, (int, Fraction)) for n in found):
        return None
    return Fraction(gcd(*[n.numerator for n in found]), lcm(*[n.denominator for n in found]))


def exact_quotient(dividend: Polynomial, divisor: Polynomial) -> Polynomial | None:
    """The quotient by a polynomial with whole coefficients, or None if there is a remainder.

    Monomials lead by highest degree and then as the least tuple, an order that multiplication respects.
    """
    lead = min(divisor, key=lambda monomial: (-len(monomial), monomial))
    tail = [(monomial, number) for monomial, number in divisor.items() if monomial != lead]
    left, quotient = dict(dividend), Polynomial()
    queue = [(-len(monomial), monomial) for monomial in left]
    heapify(queue)
    while queue:
        monomial = heappop(queue)[1]
        number, rest = left.pop(monomial), list(monomial)
        if not number:
            continue
        for v in lead:
            if v not in rest:
                return None
            rest.remove(v)
        quotient[tuple(rest)] = factor = divide(number, int(divisor[lead]))
        for other, c in tail:
            product = tuple(sorted([*rest, *other]))
            if product not in left:
                heappush(queue, (-len(product), product))
            left[product] = left.get(product, 0) - factor * c
    return quotient
