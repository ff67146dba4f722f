"""Refusals of numbers that SymPy would work on for ever as soon as it built the expression."""

from __future__ import annotations

from typing import Any

from sympy import Basic, Derivative, Expr, Float, Pow, Rational, exp, factorial, gamma

from ..core.arithmetic import scalar_power
from ..errors import LimitError

_LARGEST_EXPONENT = 10_000
_LARGEST_ARGUMENT = 2**4096
_LARGEST_DEGREE = 100
_TALLEST_TOWER = 2


def _check(numbers: set[Expr], bound: int, what: str) -> None:
    if any(abs(number) > bound for number in numbers):
        raise LimitError(f"{what} is too large to be read from text. Build the expression in Python instead")


def power(base: Expr, exponent: Expr) -> Expr:
    """``base**exponent``."""
    _check(exponent.atoms(Rational, Float), _LARGEST_EXPONENT, "An exponent")
    if not exponent.is_Integer:
        check_arguments(Pow, [base, exponent])
    return scalar_power(base, exponent)


def check_arguments(function: Any, arguments: list[Basic]) -> None:
    """Refuse a call that is out of all proportion."""
    numbers = {number for argument in arguments for number in argument.atoms(Rational, Float)}
    _check(numbers | {number.q for number in numbers if number.is_Rational}, _LARGEST_ARGUMENT, "An argument")
    if function in (exp, gamma, factorial, Derivative):
        _check(numbers, _LARGEST_EXPONENT, "An argument")
    # To find a sign or an imaginary part, SymPy expands the powers in an argument.
    exponents = {p.exp for a in arguments for p in a.atoms(Pow) if p.exp.is_Number and not p.is_number}
    _check(exponents, _LARGEST_DEGREE, "A power inside a function")
    _check({max(map(_height, arguments))}, _TALLEST_TOWER, "A tower of powers of numbers")


def _height(expr: Basic) -> int:
    """How many times a number is exponentiated. To know its sign, SymPy evaluates it."""
    inner = max(map(_height, expr.args), default=0)
    grows = expr.func.__name__ in ("exp", "cosh", "sinh", "gamma", "factorial") or (
        expr.is_Pow and not expr.exp.is_Rational
    )
    return inner + bool(grows and expr.is_number)
