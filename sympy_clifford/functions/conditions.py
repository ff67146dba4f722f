"""Conditions for a Piecewise into which real and complex numbers can be put."""

from __future__ import annotations

from sympy import Basic, Eq, Expr, Mul, Ne, sign


def is_negative(value: Expr) -> Basic:
    """``value`` is real and below 0.

    SymPy's ``<`` refuses complex numbers. Its ``re`` multiplies a formula out, and the module ``math`` lacks it.
    """
    return Eq(sign(value), -1)


def is_nonzero(value: Expr) -> Basic:
    """``value`` ≠ 0, without its numerical factors."""
    return Ne(Mul(*[factor for factor in Mul.make_args(value) if not factor.is_number]), 0)
