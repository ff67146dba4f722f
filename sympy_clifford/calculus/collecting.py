"""A derivative as books print it: one term for each component of the field and each of its derivatives."""

from __future__ import annotations

from sympy import Add, Derivative, Expr, Mul, S, Subs, factor
from sympy.core.function import AppliedUndef

from ..kernel.polynomial import Coefficient
from ..operations.span import lowest
from ..scalars.cancelling import cancelled
from ..scalars.conversion import to_expr
from ..scalars.relations import shortened
from ..scalars.zero_test import is_zero

_UNKNOWN = (AppliedUndef, Derivative, Subs)

# On longer expressions a greatest common divisor may take minutes.
_LONGEST_FACTORED = 100


def compact(value: Expr) -> Expr:
    """``value`` in lowest terms, if that is shorter."""
    if not value.has(Add):
        return value
    if is_zero(value):
        return S.Zero
    value = min(value, shortened(value), cancelled(value), key=Expr.count_ops)
    return min(value, factor(lowest(value)), key=Expr.count_ops) if value.count_ops() < _LONGEST_FACTORED else value


def collected(c: Coefficient) -> Expr:
    """The coefficient with the terms added up that share their undefined functions."""
    groups: dict[Expr, list[Expr]] = {}
    for term in Add.make_args(to_expr(c)):
        unknown = [f for f in Mul.make_args(term) if isinstance(f, _UNKNOWN)]
        groups.setdefault(Mul(*unknown), []).append(Mul(*[f for f in Mul.make_args(term) if f not in unknown]))
    terms = [unknown * (compact(Add(*group)) if len(group) > 1 else group[0]) for unknown, group in groups.items()]
    return Add(*terms)
