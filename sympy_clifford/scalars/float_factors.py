"""Exact values for the floats that multiply and add, and for no others.

To ``cancel`` and ``factor``, exp(p t/q) is a power p of exp(t/q). With the 16 digits of a float they would never end.
"""

from __future__ import annotations

from sympy import Add, Expr, Mul

from .floats import exact, rounded


def exact_factors(value: Expr) -> Expr:
    """`exact`, except in exponents and in the arguments of functions."""
    if value.is_Add or value.is_Mul:
        args = tuple(map(exact_factors, value.args))
        return value if args == value.args else value.func(*args)
    if value.is_Pow:
        base = exact_factors(value.base)
        return value if base is value.base else base**value.exp
    return exact(value) if value.is_Float else value


def rounded_factors(value: Expr, bits: int | None) -> Expr:
    """`rounded`, after each sum in a product has got 1 as its largest factor. Lowest terms have long whole numbers."""
    return value if bits is None else rounded(value if value.is_number else _balanced(value), bits)


def _balanced(value: Expr) -> Expr:
    if value.is_Add:
        return Add(*map(_balanced, value.args))
    factors = []
    for factor in Mul.make_args(value):
        base, exponent = factor.as_base_exp()
        if base.is_Add and exponent.is_Rational:
            base = _balanced(base)
            size = max(abs(term.as_coeff_Mul()[0]) for term in Add.make_args(base))
            factors += [size**exponent, Add(*[term / size for term in Add.make_args(base)]) ** exponent]
        else:
            factors.append(factor)
    return Mul(*factors)
