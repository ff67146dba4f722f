"""SymPy's nodes for a polynomial, built directly: each comes with its `order_key`, so sorting compares only tuples."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from itertools import groupby
from operator import attrgetter, itemgetter
from typing import Any

from sympy import Add, Expr, Mul, Pow, Rational, S

from ..kernel.polynomial import Coefficient, Polynomial
from ..sympy_private import PRODUCT_RANK, SUM_RANK, integer, number_key, order_key, raw_operation

Keyed = tuple[tuple[Any, ...], Expr]

by_key = itemgetter(0)
_keyed = attrgetter("key", "expr")


def to_number(number: Any) -> Expr:
    """A number of the kernel as one of SymPy's."""
    if type(number) is int:
        return integer(number)
    return Rational(number.numerator, number.denominator) if type(number) is Fraction else number


def _keyed_number(number: Any) -> Keyed:
    expr = to_number(number)
    return number_key(expr), expr


_SMALL = {number: _keyed_number(number) for number in range(-16, 17)}


def keyed_rationals(numbers: Iterable[int | Fraction]) -> list[Keyed]:
    """Rational numbers as SymPy's, each with its key."""
    return [_SMALL[n] if type(n) is int and n in _SMALL else _keyed_number(n) for n in numbers]


@lru_cache(maxsize=4096)
def _keyed_power(base: Any, exponent: int) -> Keyed:
    expr = Pow(base.expr, exponent, evaluate=True)
    return order_key(expr), expr


def keyed_factors(monomial: tuple[Any, ...], number: Any) -> list[Keyed]:
    """The arguments of a product, in order. Its variables must have keys, and none may combine with another."""
    if len(set(monomial)) < len(monomial):
        powers = [(v, len(list(run))) for v, run in groupby(monomial)]
        factors = [_keyed(v) if k == 1 else _keyed_power(v, k) for v, k in powers]
    else:
        factors = list(map(_keyed, monomial))
    factors.sort(key=by_key)
    if type(number) is int and number in _SMALL:
        return factors if number == 1 and factors else [_SMALL[number], *factors]
    return factors if factors and type(number) is Fraction and number == 1 else [_keyed_number(number), *factors]


def keyed_product(factors: list[Keyed], cls: type[Expr] = Mul) -> Keyed:
    """The product of ordered factors. It commutes unless ``cls`` is a subclass."""
    if len(factors) == 1:
        return factors[0]
    keys, args = zip(*factors)
    return (PRODUCT_RANK, len(keys), *keys), raw_operation(cls, args, cls is Mul)


def keyed_summands(c: Polynomial) -> list[Keyed]:
    """The arguments of a sum, in order."""
    terms = [keyed_product(keyed_factors(monomial, number)) for monomial, number in c.items() if monomial]
    terms.sort(key=by_key)
    return [_keyed_number(c[()]), *terms] if () in c else terms


def coefficient_factors(c: Coefficient) -> list[Keyed]:
    """The factors of a non-zero coefficient. A sum is one factor, and 1 has none."""
    if type(c) is not Polynomial:
        return [] if c == 1 else [_keyed_number(c)]
    if len(c) == 1:
        return keyed_factors(*next(iter(c.items())))
    keys, args = zip(*keyed_summands(c))
    return [((SUM_RANK, len(keys), *keys), raw_operation(Add, args, True))]


def built(c: Coefficient) -> Expr:
    """The expression for a coefficient whose monomials are fit for `keyed_factors`."""
    if type(c) is not Polynomial:
        return to_number(c)
    args = tuple([term for _, term in keyed_summands(c)])
    return raw_operation(Add, args, True) if len(args) > 1 else args[0] if args else S.Zero
