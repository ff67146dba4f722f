"""Simplifiers that would move factors past each other, or that do not hand their options to a hook."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NoReturn

from sympy import Basic, Expr, PolynomialError, Tuple, bottom_up, factor, simplify, sqf
from sympy.polys.polyoptions import Options

from ..core.detection import holds_element
from ..core.normal_form import map_coefficients
from ..errors import CommutativityError
from .wrapping import Function


def symbolic_factor(original: Function, expr: Any, opt: Options, method: str) -> Any:
    """``factor`` and ``sqf`` of each coefficient, with the caller's options."""
    if not isinstance(expr, Expr) or expr.is_Matrix:
        return original(expr, opt, method)
    options = {name: opt[name] for name in ("domain", "extension", "gaussian", "modulus") if opt.get(name)}
    if "domain" in options and options.keys() & {"extension", "gaussian", "modulus"}:
        del options["domain"]  # SymPy derived it from those
    function = factor if method == "factor" else sqf
    return map_coefficients(lambda c: function(c, *opt.gens, fraction=opt["fraction"], **options), expr)


def relation(original: Function, claim: Any, **options: Any) -> Any:
    """``simplify`` of an equation, side by side. SymPy would divide by factors and solve for symbols."""
    return claim.func(*[simplify(side, **options) for side in claim.args])


def tree_cse(
    original: Function, exprs: Any, symbols: Any, opt_subs: Any = None, order: str = "canonical", ignore: Any = ()
) -> Any:
    """``cse`` names what repeats by commutative symbols, so it must name only scalars."""
    symbols_inside = Tuple(*[e for e in exprs if isinstance(e, Basic)]).free_symbols
    return original(exprs, symbols, opt_subs, order, [*ignore, *[s for s in symbols_inside if not s.is_commutative]])


def scalars_only(original: Function, expr: Basic, rule: Callable[[Basic], Basic], *args: Any, **options: Any) -> Basic:
    """The walk of the trigonometric rules, which apply only to what has no element in it."""
    return bottom_up(expr, lambda node: node if holds_element(node) else rule(node), *args, **options)


def of_coefficients(original: Function, expr: Expr, *args: Any, **options: Any) -> Expr:
    """A simplifier for scalars, applied to each coefficient."""
    return map_coefficients(lambda c: original(c, *args, **options), expr)


class _NoPolynomialError(CommutativityError, PolynomialError):
    """SymPy's own error, after which ``cancel`` and its kin go another way."""


def polynomial(original: Function, *args: object) -> NoReturn:
    """``Poly`` refuses an element by itself, but not an equation with one."""
    raise _NoPolynomialError(
        "SymPy's polynomials cannot have non-commutative coefficients. Give them the values of coefficients(x)."
    )
