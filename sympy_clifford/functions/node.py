"""Functions of elements where they stand in an expression."""

from __future__ import annotations

from typing import Any

from sympy import (
    Basic,
    Derivative,
    Expr,
    Function,
    Integral,
    Pow,
    Sum,
    log,
    transpose,
)
from sympy.core.function import AppliedUndef

from ..core.normal_form import split
from .apply import NOT_HOLOMORPHIC, clifford_apply, clifford_exp

# Functions that are not defined by their values on eigenvalues.
_NOT_SPECTRAL = (AppliedUndef, transpose, *NOT_HOLOMORPHIC)


def evaluate_functions(expr: Basic) -> Any:
    """``expr`` with each function of a known element in closed form."""
    if expr.is_commutative or expr.is_Atom or not expr.args:
        return expr
    args = [evaluate_functions(argument) for argument in expr.args]
    if args != list(expr.args):
        expr = expr.func(*args)
    if isinstance(expr, (Derivative, Integral, Sum)):
        return expr.doit()
    if not isinstance(expr, (Function, Pow)) or isinstance(expr, _NOT_SPECTRAL):
        return expr
    (place, x), *others = [(k, a) for k, a in enumerate(expr.args) if not a.is_commutative] or [(0, None)]
    if others or not isinstance(x, Expr) or split(x).opaque:
        return expr
    if expr.is_Pow and place == 1:
        return clifford_exp(log(expr.base) * x)
    return clifford_apply(lambda z: expr.func(*expr.args[:place], z, *expr.args[place + 1 :]), x)
