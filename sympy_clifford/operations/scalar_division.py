"""An element divided by a scalar, written compactly: over one denominator, in lowest terms."""

from __future__ import annotations

from typing import Any

from sympy import Expr, Mul, S, radsimp

from ..core.matrices import write_value
from ..core.space import Space
from ..kernel.adjugate import lowest_terms
from ..kernel.polynomial import Polynomial, Terms, combine, pruned
from ..kernel.polynomial_division import content
from ..scalars.conversion import expanded, to_coefficient, to_expr
from ..scalars.rational_functions import are_independent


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
    if type(d) is Polynomial and all(map(content, [d, *terms.values()])):
        terms, d = lowest_terms(terms, d)
        scale = 1 / (content(d) or 1)
        terms, d = combine([(scale, terms)]), d * scale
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
