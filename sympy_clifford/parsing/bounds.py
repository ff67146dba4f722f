"""Powers and calls, without the numbers that SymPy would work on for ever as soon as it built the expression."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from sympy import Basic, Expr, Float, Function, Mul, Pow, Rational, exp, factorial, gamma, im, log, re
from sympy.core.function import UndefinedFunction

from .. import limits
from ..core.arithmetic import scalar_power
from ..errors import LimitError
from .functions import ELEMENTARY

_LARGEST_EXPONENT = 10_000
_LARGEST_RATE = 1_000_000
_LARGEST_ARGUMENT = 2**4096
_LARGEST_DEGREE = 100
_LARGEST_ORDER = 20
_TALLEST_TOWER = 2


def _numbers(exprs: Iterable[Basic]) -> set[Expr]:
    return {number for expr in exprs for number in expr.atoms(Rational, Float)}


def _exceeds(numbers: Iterable[Expr], bound: int) -> bool:
    return any(abs(number) > bound for number in numbers)


def _check(numbers: Iterable[Expr], bound: int, what: str) -> None:
    if _exceeds(numbers, bound):
        raise LimitError(f"{what} is too large to be read from text. Build the expression in Python instead")


def power(base: Expr, exponent: Expr) -> Expr:
    """``base**exponent``. A power of symbols costs nothing, whatever its exponent."""
    if not base.is_commutative or any(factor.is_number and factor != -1 for factor in Mul.make_args(base)):
        _check(_numbers([exponent]), _LARGEST_EXPONENT if exponent.is_number else _LARGEST_RATE, "An exponent")
    if not exponent.is_Integer:
        _check_arguments([base, exponent])
        _check(_degrees([base, exponent]), _LARGEST_EXPONENT, "A power inside a power")
        if exponent.has(log):
            _check(_numbers([exponent]), _LARGEST_EXPONENT, "An exponent")
    return scalar_power(base, exponent) if exponent.is_Rational else Pow(base, exponent)


def check_product(factors: Iterable[Expr]) -> None:
    """Refuse to multiply many long numbers. That takes quadratic time, so they get a tenth of the limit."""
    bits = sum(max(abs(x.p), x.q).bit_length() for x in factors if x.is_Rational)
    limits.check("bits", 10 * bits, "This product")


def call(function: Any, arguments: list[Basic], **options: str) -> Any:
    """``function(*arguments)``. Where SymPy might take long over it, it stays unevaluated, which is how it prints."""
    if isinstance(function, UndefinedFunction):
        return function(*arguments)
    if function is Pow:
        return power(*arguments)
    _check_arguments(arguments)
    numbers, name = _numbers(arguments), getattr(function, "__name__", "")
    special = isinstance(function, type) and issubclass(function, Function) and name not in ELEMENTARY | {"Piecewise"}
    if (special and all(x.is_number for x in arguments)) or (function is exp and any(x.has(log) for x in arguments)):
        _check(numbers, _LARGEST_EXPONENT, "An argument")
    if name in ("Derivative", "Order"):
        _check(_numbers(arguments[1:]), _LARGEST_EXPONENT, "An argument")
    # To find a sign or an imaginary part, SymPy expands the powers in an argument.
    if _exceeds(degrees := _degrees(arguments), _LARGEST_DEGREE):
        if function in (re, im) or name in ("ComplexRootOf", "RootSum", "Order", "Piecewise"):
            _check(degrees, _LARGEST_DEGREE, "A power inside this function")
        if special or name in ELEMENTARY:
            return function(*arguments, evaluate=False)
    if special and function not in (gamma, factorial) and _exceeds(numbers, _LARGEST_ORDER):
        return function(*arguments, evaluate=False)
    return function(*arguments, **options)


def _degrees(arguments: list[Basic]) -> set[Expr]:
    return {p.exp for x in arguments for p in x.atoms(Pow) if p.exp.is_Number and not p.is_number}


def _check_arguments(arguments: list[Basic]) -> None:
    """To know the sign of a number, SymPy evaluates it."""
    numbers = _numbers(arguments)
    _check(numbers | {number.q for number in numbers if number.is_Rational}, _LARGEST_ARGUMENT, "An argument")
    _check(_numbers(e for x in arguments for e in x.atoms(exp) if e.is_number), _LARGEST_EXPONENT, "An argument")
    _check(map(_height, arguments), _TALLEST_TOWER, "A tower of powers of numbers")


def _height(expr: Basic) -> int:
    """How many times a number is exponentiated."""
    inner = max(map(_height, expr.args), default=0)
    name = expr.func.__name__
    grows = name in ("exp", "cosh", "sinh") or (expr.is_Function and name not in ELEMENTARY)
    return inner + bool((grows or (expr.is_Pow and not expr.exp.is_Rational)) and expr.is_number)
