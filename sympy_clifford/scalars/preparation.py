"""An expression rewritten from the inside out, by rules that hold for all values, so that its relations show."""

from __future__ import annotations

from sympy import (
    Abs,
    Add,
    Expr,
    I,
    S,
    Symbol,
    conjugate,
    cos,
    cosh,
    exp,
    expand_log,
    factor,
    im,
    log,
    re,
    sin,
    sinc,
    sinh,
    sqrt,
)

from .conversion import expanded, to_coefficient
from .rational_functions import as_fraction, is_rational_function
from .relations import shortened
from .sampling import nodes

# A longer sum under a root is not worth factoring in search of a square.
_LONGEST_FACTORED = 12


def prepared(expr: Expr) -> Expr:
    """An expression that is identically zero just if ``expr`` is."""
    return _rewritten(_without_sinc(expr))


def _rewritten(node: Expr) -> Expr:
    if isinstance(node, Symbol):
        return S.Zero if node.is_zero else S(2) if node.is_prime and node.is_even else node
    if not (node.is_Add or node.is_Mul or node.is_Pow or node.is_Function) or node.is_Piecewise:
        return node
    args = list(map(_rewritten, node.args))
    if node.is_Function or (node.is_Pow and not node.exp.is_Integer):
        args = [shortened(expanded(arg)) if isinstance(arg, Expr) else arg for arg in args]
        if node.is_Pow and 1 < len(Add.make_args(args[0])) <= _LONGEST_FACTORED and not args[0].is_number:
            args[0] = factor(args[0])
    node = node.func(*args)
    if node.is_Pow and not node.exp.is_Rational and node.base.is_zero is False:
        return exp(node.exp * _rewritten(log(node.base)), evaluate=False)
    if isinstance(node, (Abs, re, im)) and not (x := node.args[0]).is_extended_real:
        return {Abs: sqrt(x * conjugate(x)), re: (x + conjugate(x)) / 2, im: (x - conjugate(x)) / (2 * I)}[node.func]
    if isinstance(node, log) and node.args[0].is_Rational:
        return Add(*[k * log(prime) for prime, k in node.args[0].factors(limit=1000).items()])
    return expand_log(node, deep=False) if isinstance(node, log) else node


def _without_sinc(expr: Expr) -> Expr:
    """sinc(u) is sin(u)/u outside a thin set, and a continuous expression that is zero there is zero on it too."""
    found = nodes([expr])
    ratios = [node for node in found if isinstance(node, sinc)]
    if not ratios or any(
        node.is_Function and not isinstance(node, (sinc, sin, cos, sinh, cosh, exp)) for node in found
    ):
        return expr
    squares = [to_coefficient(node.args[0] ** 2) for node in ratios]
    if any(x.is_Symbol and x.is_integer for x in found) or not all(
        is_rational_function(c) and as_fraction(c)[0] for c in squares
    ):
        return expr
    return expr.xreplace({node: sin(*node.args) / node.args[0] for node in ratios})
