"""Evaluating on demand: functions, derivatives, integrals and the like of elements give way to their values."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

from sympy import Derivative, Expr, Integral, Limit, Piecewise, Product, S, Subs, Sum, UnevaluatedExpr
from sympy.core.parameters import evaluate, global_parameters
from sympy.integrals.transforms import IntegralTransform

from .. import core
from ..errors import CliffordError
from . import nodes
from .detection import holds_element

P = ParamSpec("P")
R = TypeVar("R")

_WAITING = (Derivative, Integral, IntegralTransform, Limit, Product, Subs, Sum, UnevaluatedExpr)


def evaluating(function: Callable[P, R]) -> Callable[P, R]:
    """Make ``function`` compute as usual inside ``with evaluate(False)``."""

    @wraps(function)
    def switched_on(*args: P.args, **options: P.kwargs) -> R:
        if global_parameters.evaluate:
            return function(*args, **options)
        with evaluate(True):
            return function(*args, **options)

    return switched_on


@evaluating
def evaluate_functions(expr: Expr, strict: bool = True) -> Expr:
    """``expr`` with each function of a known element in closed form.

    Where there is none, the error says why. Without ``strict``, that function stays as it is instead.
    """
    if isinstance(expr, (nodes.Monomial, nodes.Term)) or not holds_element(expr):
        return expr
    if isinstance(expr, nodes.Sum) and not core.normal_form.is_opaque(expr):
        return expr
    if isinstance(expr, _WAITING) and (done := _attempt(expr.doit, expr, strict)) != expr:
        return evaluate_functions(done, strict)
    args = tuple(evaluate_functions(argument, strict) for argument in expr.args)
    if args != expr.args:
        expr = expr.func(*args)
    if isinstance(expr, Piecewise):
        return _by_blades(expr)
    return _attempt(expr._value, expr, strict) if isinstance(expr, nodes.Factor) else expr


def _attempt(compute: Callable[[], Expr], unchanged: Expr, strict: bool) -> Expr:
    try:
        return compute()
    except CliffordError:
        if strict:
            raise
        return unchanged


def _by_blades(cases: Piecewise) -> Expr:
    """One case distinction for each coefficient."""
    branches = [(core.normal_form.split(value), condition) for value, condition in cases.args]
    if any(parts.opaque for parts, _ in branches):
        return cases
    keys = {key: None for parts, _ in branches for key in parts}
    return core.normal_form.assemble(
        {key: Piecewise(*[(parts.get(key, S.Zero), condition) for parts, condition in branches]) for key in keys}
    )
