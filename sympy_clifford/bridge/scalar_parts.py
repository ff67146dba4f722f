"""Scalar parts of unknown multivectors commute, so no other wrapper sees them. These calls misjudge what is in them."""

from __future__ import annotations

from typing import Any

from sympy import Basic, Dummy, Expr, flatten
from sympy.printing.printer import Printer

from ..abstract.symbols import MultivectorSymbol, fresh_symbol, loaded
from ..core.nodes import ScalarValued
from ..errors import OperandError
from .wrapping import Function


def is_constant(original: Function) -> Function:
    """SymPy varies only the symbols that are numbers. A constant is the same with other symbols in their place."""

    def wrapper(expr: Expr, *wrt: Any, **flags: Any) -> Any:
        if not (expr.is_commutative and expr.has(ScalarValued)):
            return original(expr, *wrt, **flags)
        other = expr.subs({x: _another(x) for x in wrt or expr.free_symbols if isinstance(x, Expr)})
        return loaded("decision").vanishes(expr - other)

    return wrapper


def _another(x: Expr) -> Expr:
    return fresh_symbol(x.name, x._grades) if isinstance(x, MultivectorSymbol) else Dummy(**x.assumptions0)


def unknowns_of_solve(original: Function) -> Function:
    """``solve`` takes a scalar part for a constant, and would say that there is no solution."""

    def wrapper(equations: Any, symbols: Any) -> Any:
        parts = [part for eq in equations if isinstance(eq, Basic) for part in eq.atoms(ScalarValued)]
        # If the user names no unknowns, the multivectors are among them. They do no harm beside a scalar.
        wanted = {x for x in symbols if x.is_commutative} or set(symbols) if parts else set()
        for part in parts:
            if inside := wanted & part.free_symbols:
                raise OperandError(
                    f"SymPy cannot solve for {min(inside, key=str)} within {part}. Solve for the scalar part as a "
                    "whole, or put elements in with subs and use clifford_solve."
                )
        return original(equations, symbols)

    return wrapper


def arguments_of_lambdify(original: Function) -> Function:
    """An argument that is a scalar part needs a name in the code, as a derivative does."""

    def wrapper(printer: Printer, args: Any, *rest: Any, **options: Any) -> Any:
        if any(isinstance(argument, ScalarValued) for argument in flatten(args)):
            printer._dummify = True
        return original(printer, args, *rest, **options)

    return wrapper
