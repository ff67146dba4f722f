"""An element divided by a scalar, written compactly: over one denominator, in lowest terms."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from math import gcd, lcm
from typing import Any

from sympy import Expr, Float, Indexed, Mul, S, Symbol, radsimp

from ..core.coefficients import expanded, to_coefficient, to_expr
from ..core.matrices import write_value
from ..core.space import Space
from ..kernel.adjugate import lowest_terms
from ..kernel.polynomial import Coefficient, Polynomial, Terms, combine, pruned, variables


def are_independent(coefficients: Iterable[Coefficient]) -> bool:
    """Whether the variables are plain symbols, so that no polynomial in them is a disguised zero."""
    exprs = (v.expr for v in variables(coefficients))
    return all(
        (isinstance(e, Symbol) or (isinstance(e, Indexed) and all(i.is_Integer for i in e.indices))) and not e.is_zero
        for e in exprs
    )


def without_denominators(values: list[Expr]) -> tuple[list[Expr], Expr]:
    """Numerators over one common denominator."""
    fractions = [value.as_numer_denom() for value in values]
    exponents: dict[Expr, Expr] = {}
    for _, denominator in fractions:
        for factor in Mul.make_args(denominator):
            base, exponent = factor.args if factor.is_Pow and factor.exp.is_Rational else (factor, S.One)
            if not factor.is_Number:
                exponents[base] = max(exponent, exponents.get(base, exponent))
    if not exponents:
        return values, S.One
    powers = [base**exponent for base, exponent in exponents.items()]
    numerators = [Mul(n, *powers, *[1 / factor for factor in Mul.make_args(d)]) for n, d in fractions]
    return numerators, Mul(*powers)


def over(space: Space, terms: Terms, denominator: Expr) -> Any:
    """``terms`` divided by a non-zero scalar."""
    d = to_coefficient(denominator)
    if not are_independent([d, *terms.values()]):
        numerators, _ = without_denominators([denominator, *map(to_expr, terms.values())])
        d, *coefficients = map(to_coefficient, numerators)
        terms = pruned(dict(zip(terms, coefficients)))
    if type(d) is Polynomial and not any(isinstance(n, Float) for n in numbers([d, *terms.values()])):
        terms, d = lowest_terms(terms, d)
        content = _content(d)
        terms, d = combine([(1 / content, terms)]), d * (1 / content)
    return divided(space, terms, to_expr(d))


def divided(space: Space, terms: Terms, denominator: Expr, expand: bool = True) -> Any:
    """``terms`` divided by a non-zero scalar, with no cancelling."""
    if denominator.could_extract_minus_sign():
        terms, denominator = combine([(-1, terms)]), -denominator
    reciprocal = 1 / denominator
    if denominator.is_number and expand:
        reciprocal = reciprocal if denominator.is_Number else expanded(radsimp(reciprocal))
        if reciprocal.as_numer_denom()[1].is_Number:
            return write_value(space, combine([(to_coefficient(reciprocal), terms)]))
    return write_value(space, terms, expand) * (1 / denominator)


def numbers(coefficients: Iterable[Coefficient]) -> Iterable[Any]:
    """The numbers in front of all monomials."""
    return (n for c in coefficients for n in (c.values() if type(c) is Polynomial else [c]))


def _content(c: Coefficient) -> Fraction:
    found = list(numbers([c]))
    return Fraction(gcd(*[n.numerator for n in found]), lcm(*[n.denominator for n in found]))
