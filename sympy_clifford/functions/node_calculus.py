"""The derivative and the series of a function of an element. The usual formulas hold only where things commute."""

from __future__ import annotations

from math import factorial
from typing import TYPE_CHECKING

from sympy import (
    Derivative,
    Dummy,
    Expr,
    Order,
    Pow,
    S,
    Subs,
    asin,
    asinh,
    atan,
    atanh,
    cos,
    cosh,
    erf,
    exp,
    log,
    sin,
    sinh,
    tan,
    tanh,
)

from ..core import arithmetic, series
from ..core.calculus_hooks import differentiated
from ..core.normal_form import map_coefficients, split
from ..core.one_variable import NOT_HOLOMORPHIC
from ..core.words import commute, is_zero_divisor
from ..scalars.zero_test import is_zero

if TYPE_CHECKING:
    from .node import ElementFunction

_ENTIRE = (exp, sin, cos, sinh, cosh, erf)
_REGULAR_AT_ZERO = (tan, tanh, asin, asinh, atan, atanh)
_UNFINISHED = (Derivative, Subs, *NOT_HOLOMORPHIC)


def derivative(node: ElementFunction, symbol: Expr) -> Expr | None:
    """By the chain rule, by the product rule for a whole power, or from the closed form. None if none will do."""
    slopes = {k: a.diff(symbol) for k, a in enumerate(node.args) if a.has(symbol) and isinstance(a, Expr)}
    if not node.has(symbol):
        return S.Zero
    if node._function_of() and len(node._places) == 1:
        (place,) = node._places
        x, slope = node.args[place], slopes.get(place, S.Zero)
        # The formula for f' may divide by x, as that of a root does.
        usable = commute(x, slope) and (_is_holomorphic_at(node, place, x) or not is_zero_divisor(x))
        if usable and (found := _chain_rule(node, place, slope, symbol)) is not None:
            return found
        if node.func is Pow and node.args[1].is_Integer:
            n = int(node.args[1])
            if n < 0:
                x, slope, n = x**-1, -(x**-1) * slope * x**-1, -n
            return arithmetic.add_all(x**k * slope * x ** (n - 1 - k) for k in range(n))
    value = node._evaluated()
    return None if value == node else differentiated(value, symbol)


def _chain_rule(node: ElementFunction, place: int, slope: Expr, symbol: Expr) -> Expr | None:
    z, x = Dummy("z"), node.args[place]
    scalar = node._with(place, z)
    by_argument, by_symbol = (_lowered(scalar.diff(v)) for v in (z, symbol))
    if any(node.has(z) for f in (by_argument, by_symbol) for node in f.atoms(*_UNFINISHED)):
        return None
    return (by_argument.xreplace({z: x}) * slope if slope != 0 else 0) + by_symbol.xreplace({z: x})


def taylor(node: ElementFunction, x: Expr, n: int) -> Expr | None:
    """f(a + h) is the sum of f⁽ᵏ⁾(a) hᵏ/k! if h commutes with a, and f is holomorphic around a."""
    if not node._function_of() or len(node._places) > 1:
        return None
    (place,) = node._places
    if any(a.has(x) for k, a in enumerate(node.args) if k != place):
        return None
    inner = series.taylor(node.args[place], x, n)
    if inner is None or inner.has(Order) or not all(_is_regular(c, x) for c in split(inner).values()):
        return None
    inner = map_coefficients(lambda c: c.series(x, 0, n).removeO(), inner)
    centre = inner.subs(x, 0)
    step = series.truncated(inner - centre, x, n)
    if not (_is_holomorphic_at(node, place, centre) and commute(centre, step)):
        return None
    z = Dummy("z")
    f, power, terms = node._with(place, z), S.One, []
    for k in range(n):
        terms.append(f.xreplace({z: centre}) * power / factorial(k))
        f, power = f.diff(z), series.truncated(power * step, x, n)
    return arithmetic.add_all(terms)


def _is_holomorphic_at(node: ElementFunction, place: int, centre: Expr) -> bool:
    if node.func in _ENTIRE or (node.func is Pow and place == 1 and is_zero(node.args[0]) is False):
        return True
    if node.func is Pow and node.args[1].is_Integer:
        return bool(node.args[1] > 0 or (centre.is_commutative and centre.is_zero is False))
    return bool(centre.is_positive) if node.func in (log, Pow) else centre == 0 and node.func in _REGULAR_AT_ZERO


def _lowered(derivative: Expr) -> Expr:
    """z**t/z as z**(t - 1), which asks for no inverse."""
    return derivative.powsimp(combine="exp")


def _is_regular(c: Expr, x: Expr) -> bool:
    return c.is_polynomial(x) is True or bool(c.is_meromorphic(x, S.Zero) and c.leadterm(x)[1].is_nonnegative)
