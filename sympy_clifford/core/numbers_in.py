"""``subs`` of numbers for several symbols in one pass, where the order in which they go in does not matter."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from sympy import Add, Expr, Indexed, Mul, Pow, S, Symbol, SympifyError, cos, cosh, exp, sin, sinh, sympify

from .. import core

# These bind no symbol and have no rule of their own for subs that a number could set off.
_TRANSPARENT = {Add, Mul, Pow, exp, sin, cos, sinh, cosh}


def with_numbers(x: Expr, pairs: Any) -> Expr | None:
    """``x.subs(pairs)``, or None if SymPy must go through the pairs one by one."""
    rule = _rule(pairs.items() if isinstance(pairs, Mapping) else pairs if type(pairs) in (list, tuple) else ())
    if len(rule) < 2:
        return None
    parts = core.normal_form.split(x)
    if parts.opaque or not _only_in_arithmetic(parts.values(), rule):
        return None
    values = {key: c.xreplace(rule) for key, c in parts.items()}
    # At a pole the order does matter: a/b is 0 if a = 0 goes in first.
    return None if any(c.has(S.NaN, S.ComplexInfinity) for c in values.values()) else core.normal_form.assemble(values)


def _rule(pairs: Iterable[Any]) -> dict[Expr, Expr]:
    """Nothing unless each pair is a commutative symbol and a finite number."""
    rule: dict[Expr, Expr] = {}
    for pair in pairs:
        if type(pair) not in (list, tuple) or len(pair) != 2 or not _is_name(pair[0]):
            return {}
        try:
            value = sympify(pair[1], strict=True)
        except SympifyError:
            return {}
        if not (isinstance(value, Expr) and value.is_commutative and value.is_number):
            return {}
        if not (value.is_Rational or value.is_Float or value.is_finite):
            return {}
        rule.setdefault(pair[0], value)
    return rule


def _is_name(old: object) -> bool:
    if isinstance(old, Indexed):
        return all(index.is_Integer for index in old.indices)
    return isinstance(old, Symbol) and old.is_commutative


def _only_in_arithmetic(coefficients: Iterable[Expr], rule: dict[Expr, Expr]) -> bool:
    nodes = list(coefficients)
    others = set()
    for node in nodes:
        if type(node) in _TRANSPARENT:
            nodes += node.args
        elif node.args:
            others.add(node)
    return not any(node.has(*rule) for node in others if node not in rule)
