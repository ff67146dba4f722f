"""A fraction over one denominator, in a time that can be relied on.

SymPy's ``cancel`` needs a greatest common divisor, which may take hours once there are many roots and functions. With a
symbol in place of each, dividing through the denominators that are there finds most of what cancels.
"""

from __future__ import annotations

from collections import defaultdict

from sympy import Dummy, Expr, Rational, cancel

from .conversion import expanded, to_coefficient
from .rational_functions import reduced
from .relations import shortened


def cancelled(value: Expr) -> Expr:
    """``value`` over one denominator. It may keep a common factor that is only a part of a denominator."""
    names: dict[Expr, Dummy] = defaultdict(Dummy)

    def masked(node: Expr) -> Expr:
        if node.is_Add or node.is_Mul:
            return node.func(*map(masked, node.args))
        if node.is_Pow and node.exp.is_Rational:
            whole, rest = divmod(node.exp.p, node.exp.q)
            return masked(node.base) ** whole * names[node.base ** Rational(1, node.exp.q)] ** rest
        return node if node.is_Rational or node.is_Symbol else names[node]

    fraction = reduced(to_coefficient(masked(value)))
    numerator, denominator = fraction.as_numer_denom()
    values = {name: node for node, name in names.items()}
    return shortened(expanded(numerator.xreplace(values))) / denominator.xreplace(values)


def constant_ratio(x: Expr, y: Expr) -> Expr | None:
    """x/y, if that is a number. SymPy's ``cancel`` is spared the pairs whose symbols differ."""
    if x.free_symbols != y.free_symbols:
        return None
    ratio = cancel(x / y)
    return ratio if ratio.is_number else None
