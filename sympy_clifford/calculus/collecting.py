"""A derivative as books print it: one term for each component of the field and each of its derivatives."""

from __future__ import annotations

from collections.abc import Set
from functools import cache

from sympy import Add, Derivative, Expr, Function, I, Mul, Pow, S, Subs, factor, sift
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

# A longer sum repeats its denominators, and even counting its operations takes seconds.
_LONGEST_COMPARED = 1000


def compact(value: Expr) -> Expr:
    """``value`` in lowest terms, if that is shorter."""
    if not value.has(Add):
        return value
    fraction = cancelled(value)
    if fraction == 0 or (_has_relations(fraction) and is_zero(fraction)):
        return S.Zero
    if is_longer(value, _LONGEST_COMPARED):
        value = fraction
    forms = [value, shortened(value), fraction]
    if not is_longer(fraction, _LONGEST_FACTORED) and len(fraction.atoms(*_UNKNOWN)) <= _MOST_FUNCTIONS:
        forms.append(factor(lowest(fraction) if _has_relations(fraction) else fraction))
    return shortest(*forms)


def _has_relations(value: Expr) -> bool:
    """Whether ``value`` is more than a rational function of symbols and undefined functions."""
    return value.has(I) or not all(
        node.exp.is_Integer if node.is_Pow else isinstance(node, AppliedUndef) for node in value.atoms(Function, Pow)
    )


def collected(c: Coefficient, known: Set[Expr]) -> Expr:
    """The coefficient with the terms added up that share their undefined functions, the ``known`` ones aside."""

    @cache
    def is_unknown(f: Expr) -> bool:
        return isinstance(f, _UNKNOWN) and not (known and known >= f.atoms(AppliedUndef))

    groups: dict[Expr, list[Expr]] = {}
    for term in Add.make_args(to_expr(c)):
        unknown, rest = sift(Mul.make_args(term), is_unknown, binary=True)
        groups.setdefault(Mul(*unknown), []).append(Mul(*rest))
    terms = [unknown * (compact(Add(*group)) if len(group) > 1 else group[0]) for unknown, group in groups.items()]
    return Add(*terms)
