"""Exact values for the floats that multiply and add, and for no others.

To ``cancel`` and ``factor``, exp(p t/q) is a power p of exp(t/q). With the 16 digits of a float they would never end.
"""

from __future__ import annotations

from sympy import Expr

from .floats import exact


def exact_factors(value: Expr) -> Expr:
    """`exact`, except in exponents and in the arguments of functions."""
    if value.is_Add or value.is_Mul:
        args = tuple(map(exact_factors, value.args))
        return value if args == value.args else value.func(*args)
    if value.is_Pow:
        base = exact_factors(value.base)
        return value if base is value.base else base**value.exp
    return exact(value) if value.is_Float else value
