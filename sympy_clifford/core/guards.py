"""Refusals where a SymPy algorithm assumes commutativity, has no hook, and would give a wrong answer.

Each is called from a method that the algorithm is bound to use, and looks at who is calling.
"""

from __future__ import annotations

from typing import Any

from sympy import Dummy, Expr

from ..errors import OperandError
from .services import services
from .sympy_private import sympy_caller
from .zero import is_zero

_FUNCTIONS = ["sympy.core.function", "sympy.core.power", "sympy.functions"]


def commute(x: Expr, y: Expr) -> bool:
    """Whether x y = y x is certain."""
    commutator = services.split(x * y - y * x)
    return not commutator.opaque and all(is_zero(c) for c in commutator.values())


def merges_exponents(x: Expr, y: Expr) -> bool:
    """Whether ``Mul`` is adding x and y in order to turn exp(x) exp(y) into exp(x + y), which would be wrong.

    It leaves the factors alone if the sum is an ``Add``.
    """
    return bool(sympy_caller({"flatten": ["sympy.core.mul"]}, 2)) and not commute(x, y)


def check_chain_rule(x: Expr, symbols: tuple[Any, ...]) -> None:
    """The derivative of f(x) is f'(x) x' only if x commutes with x'."""
    caller = sympy_caller({"_eval_derivative": _FUNCTIONS}, 1)
    if caller and not commute(x, x.diff(*symbols)):
        raise OperandError(
            f"SymPy's chain rule is wrong for {caller[1]['self']}, whose argument does not commute with its "
            "derivative. Evaluate the function first, with clifford_simplify or clifford_exp."
        )


def check_expansion(x: Expr, symbol: Expr) -> None:
    """The series of f(x) comes from that of f only if all values of x commute."""
    caller = sympy_caller({"_eval_nseries": _FUNCTIONS}, 3)
    if caller and not commute(x, x.subs(symbol, Dummy())):
        raise OperandError(
            f"SymPy's series is wrong for {caller[1]['self']}, whose argument does not commute with its own "
            "derivatives. Evaluate the function first, with clifford_simplify or clifford_exp."
        )


def check_complex_parts(x: Expr) -> None:
    pass
