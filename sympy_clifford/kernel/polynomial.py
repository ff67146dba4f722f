"""Coefficients: integers, fractions, and sparse polynomials in any number of variables.

SymPy's ``PolyRing`` stores one exponent per variable in every monomial, so a product of two generic elements of
Cl(8), with 512 variables, would spend its time on zeros. Here a monomial is the sorted tuple of the variables that
occur in it, a variable repeated as often as its exponent says.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import chain
from math import lcm, prod
from typing import Any

from .. import limits

Coefficient = Any  # int, Fraction or Polynomial
Terms = dict[int, Coefficient]


class Polynomial(dict[tuple[Any, ...], Any]):
    """``{monomial: number}`` without zeros. Variables are sortable and hashable; floats occur only in here.

    ``+=`` works in place, so use it only on an accumulator that began as the integer 0.
    """

    __slots__ = ()

    def __eq__(self, other: object) -> bool:
        try:
            return dict.__eq__(self, other)
        except AttributeError:  # a Fraction asks SymPy's Float, which it never equals, for an attribute that it lacks
            return False

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __iadd__(self, other: Coefficient) -> Polynomial:
        for monomial, number in other.items() if type(other) is Polynomial else [((), other)]:
            if monomial in self:
                number = self[monomial] + number
                if not number:
                    del self[monomial]
            if number:
                self[monomial] = number
        return self

    def __add__(self, other: Coefficient) -> Polynomial:
        total = Polynomial(self)
        return total.__iadd__(other) if other else total

    __radd__ = __add__

    def __neg__(self) -> Polynomial:
        return Polynomial({monomial: -number for monomial, number in self.items()})

    def __sub__(self, other: Coefficient) -> Polynomial:
        return self + -other

    def __rsub__(self, other: Coefficient) -> Polynomial:
        return -self + other

    def __mul__(self, other: Coefficient) -> Polynomial:
        if type(other) is not Polynomial:
            return Polynomial({monomial: number * other for monomial, number in self.items()} if other else ())
        short, long = (self, other) if len(self) <= len(other) else (other, self)
        product = Polynomial()
        if len(short) == 1:
            ((m, c),) = short.items()
            for n, d in long.items():
                product[tuple(sorted(m + n))] = c * d
            return product
        limits.check("work", len(short) * len(long), "A product of two coefficients")
        get = product.get
        for m, c in short.items():
            for n, d in long.items():
                monomial = tuple(sorted(m + n))
                product[monomial] = get(monomial, 0) + c * d
            limits.check("terms", len(product), "A product of two coefficients")
        return Polynomial({monomial: number for monomial, number in product.items() if number})

    __rmul__ = __mul__


def plain(c: Polynomial) -> Coefficient:
    """A polynomial that is an exact constant as that number; any other as it is."""
    if len(c) > 1:
        return c
    return c[()] if type(c.get(())) in (int, Fraction) else c or 0


def variables(coefficients: Iterable[Coefficient]) -> list[Any]:
    """The variables that occur, in order of appearance."""
    polynomials = [c for c in coefficients if type(c) is Polynomial]
    return list(dict.fromkeys(chain.from_iterable(chain.from_iterable(polynomials))))


def evaluate(coefficient: Coefficient, point: Mapping[Any, int]) -> Any:
    """The value of a coefficient with numbers in place of its variables."""
    if type(coefficient) is not Polynomial:
        return coefficient
    return sum(number * prod(map(point.__getitem__, monomial)) for monomial, number in coefficient.items())


def divide(coefficient: Coefficient, divisor: int) -> Coefficient:
    """The exact quotient by an integer. Whole numbers stay ``int``, which is many times faster than ``Fraction``."""
    if type(coefficient) is Polynomial:
        return Polynomial({monomial: divide(number, divisor) for monomial, number in coefficient.items()})
    if type(coefficient) is int:
        return Fraction(coefficient, divisor) if coefficient % divisor else coefficient // divisor
    quotient = coefficient / divisor
    return quotient.numerator if type(quotient) is Fraction and quotient.denominator == 1 else quotient


def size(terms: Terms) -> int:
    """The number of monomials in all coefficients together."""
    return sum([len(c) if type(c) is Polynomial else 1 for c in terms.values()])


def is_rational(terms: Terms) -> bool:
    """Whether every coefficient is an integer or a fraction."""
    return Polynomial not in map(type, terms.values())


def clear_denominators(terms: Terms) -> tuple[Terms, int]:
    """Terms with whole numbers, and their common denominator. There must be no floats."""
    kinds = set(map(type, terms.values()))
    if kinds <= {int}:
        return terms, 1
    if Polynomial in kinds:
        denominator = lcm(*[n.denominator for c in terms.values() for n in _numbers(c)])
        return {key: _whole(c, denominator) for key, c in terms.items()}, denominator
    denominator = lcm(*[c.denominator for c in terms.values()])
    return {key: c.numerator * (denominator // c.denominator) for key, c in terms.items()}, denominator


def _numbers(c: Coefficient) -> Iterable[Any]:
    return c.values() if type(c) is Polynomial else [c]


def _whole(c: Coefficient, multiple: int) -> Coefficient:
    if type(c) is Polynomial:
        return Polynomial({m: n.numerator * (multiple // n.denominator) for m, n in c.items()})
    return c.numerator * (multiple // c.denominator)


def pruned(terms: Terms) -> Terms:
    """``terms`` without its zero coefficients."""
    return {key: c for key, c in terms.items() if c}


def combine(pairs: Iterable[tuple[Coefficient, Terms]]) -> Terms:
    """The linear combination of elements with the given factors."""
    total: Terms = {}
    for factor, terms in pairs:
        for key, c in terms.items():
            add_to(total, key, factor * c)
    return pruned(total)


def add_to(total: Terms, key: int, value: Coefficient) -> None:
    """Add a newly made ``value``, which the accumulator ``total`` may then change in place."""
    if key in total:
        total[key] += value
    else:
        total[key] = value
