"""A derivative as books print it: one term for each component of the field and each of its derivatives."""

from __future__ import annotations

from sympy import Add, Derivative, Expr, Function, I, Mul, Pow, S, Subs, factor
from sympy.core.function import AppliedUndef

from ..functions.length import is_longer, shortest
from ..kernel.polynomial import Coefficient
from ..operations.span import lowest
from ..scalars.cancelling import cancelled
from ..scalars.conversion import to_expr
from ..scalars.relations import shortened
from ..scalars.zero_test import is_zero

_UNKNOWN = (AppliedUndef, Derivative, Subs)

# On longer expressions, or with more undefined functions, a greatest common divisor may take minutes.
_LONGEST_FACTORED, _MOST_FUNCTIONS = 100, 3


def compact(value: Expr) -> Expr:
    """``value`` in lowest terms, if that is shorter."""
    if not value.has(Add):
        return value
    fraction = cancelled(value)
    if fraction == 0 or (_has_relations(fraction) and is_zero(fraction)):
        return S.Zero
    forms = [value, shortened(value), fraction]
    if not is_longer(fraction, _LONGEST_FACTORED) and len(fraction.atoms(*_UNKNOWN)) <= _MOST_FUNCTIONS:
        forms.append(factor(lowest(fraction) if _has_relations(fraction) else fraction))
    return shortest(*forms)


def _has_relations(value: Expr) -> bool:
    """Whether ``value`` is more than a rational function of symbols and undefined functions."""
    return value.has(I) or not all(
        node.exp.is_Integer if node.is_Pow else isinstance(node, AppliedUndef) for node in value.atoms(Function, Pow)
    )


def collected(c: Coefficient) -> Expr:
    """The coefficient with the terms added up that share their undefined functions."""
    groups: dict[Expr, list[Expr]] = {}
    for term in Add.make_args(to_expr(c)):
        unknown = [f for f in Mul.make_args(term) if isinstance(f, _UNKNOWN)]
        groups.setdefault(Mul(*unknown), []).append(Mul(*[f for f in Mul.make_args(term) if f not in unknown]))
    terms = [unknown * (compact(Add(*group)) if len(group) > 1 else group[0]) for unknown, group in groups.items()]
    return Add(*terms)
