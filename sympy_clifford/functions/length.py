"""The length of a formula."""

from __future__ import annotations

from sympy import Expr


def shortest(*candidates: Expr) -> Expr:
    """The first of the expressions with the fewest operations."""
    distinct = list(dict.fromkeys(candidates))
    return distinct[0] if len(distinct) == 1 else min(distinct, key=lambda value: value.count_ops())


def is_longer(value: Expr, operations: int) -> bool:
    """Whether ``value`` has more than about so many operations. Unlike ``count_ops``, it stops counting there."""
    pending = [value]
    while pending and operations >= 0:
        node = pending.pop()
        if node.args and not node.is_Atom:
            operations -= max(len(node.args) - 1, 1)
            pending += node.args
    return operations < 0
