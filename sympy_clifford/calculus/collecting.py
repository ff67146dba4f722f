"""A derivative as books print it: one term for each component of the field and each of its derivatives."""

from __future__ import annotations

from sympy import Add, Derivative, Expr, Mul, Subs, factor
from sympy.core.function import AppliedUndef

from ..kernel.polynomial import Coefficient
from ..operations.span import lowest
from ..scalars.conversion import to_expr
from ..scalars.relations import shortened

_UNKNOWN = (AppliedUndef, Derivative, Subs)


def compact(value: Expr) -> Expr:
    """``value`` in lowest terms, if that is shorter."""
    if not value.has(Add):
        return value
    return min(value, shortened(value), factor(lowest(value)), key=Expr.count_ops)


def collected(c: Coefficient) -> Expr:
    """The coefficient with the terms added up that share their undefined functions."""
    groups: dict[Expr, list[Expr]] = {}
    for term in Add.make_args(to_expr(c)):
        unknown = [f for f in Mul.make_args(term) if isinstance(f, _UNKNOWN)]
        groups.setdefault(Mul(*unknown), []).append(Mul(*[f for f in Mul.make_args(term) if f not in unknown]))
    terms = [unknown * (compact(Add(*group)) if len(group) > 1 else group[0]) for unknown, group in groups.items()]
    return Add(*terms)
