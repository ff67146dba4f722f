"""Adding one term to a long sum, at a cost that does not grow with it, so that ``sum`` takes linear time.

The partial sums share one list of keys and coefficients that only grows. Each knows how much of it is its own, and
sorts its terms only if someone asks for them. The list is flat: a pair for each term would wake the cycle collector.
"""

from __future__ import annotations

from bisect import bisect_left
from itertools import chain, islice
from typing import NamedTuple

from sympy import Add, Expr, S

from ..kernel.collector import making
from ..sympy_private import canonical_key, deferred_operation, raw_operation
from .nodes import Sum
from .normal_form import add_scalars, assemble, distributed, has_order, leads, split, vanishes
from .space import Space, join


class _Partial(NamedTuple):
    """The source of a `Sum`. Of the first ``length`` entries of ``history``, the last one for each key counts.

    ``latest`` holds the coefficients until the sum is continued. Whoever pops them may append to ``history``.
    """

    space: Space
    history: list[Expr]
    length: int
    latest: list[dict[Expr, Expr]]

    def coefficients(self) -> dict[Expr, Expr]:
        entries = islice(self.history, self.length)
        return dict(zip(entries, entries))

    def arguments(self) -> tuple[Expr, ...]:
        with making(self.length):
            return assemble(self.coefficients()).args


def with_term(total: Sum, term: Expr) -> Expr | None:
    """``total`` plus one scalar term, or one monomial with a coefficient. None where the general sum must do it."""
    new = split(term)
    if new.opaque or len(new) != 1 or (taken := _take(total)) is None:
        return None
    space, history, current = taken
    space = join(space, new.space)
    ((key, coefficient),) = new.items()
    if key in current:
        coefficient = _plus(current[key], coefficient)
    if vanishes(coefficient) or _is_special(coefficient):
        return None
    current[key] = coefficient
    if len(history) > 4 * len(current):  # so that outdated coefficients do not pile up
        history = list(chain.from_iterable(current.items()))
    else:
        history += key, coefficient
    return deferred_operation(Sum, _Partial(space, history, len(history), [current]))


def _take(total: Sum) -> tuple[Space, list[Expr], dict[Expr, Expr]] | None:
    """The space, history and coefficients of ``total``, for the caller alone to extend."""
    source = total._source
    if type(source) is _Partial:
        try:
            return source.space, source.history, source.latest.pop()
        except IndexError:
            pass
    parts = split(total)
    if parts.opaque or len(parts) < 2 or any(map(_is_special, parts.values())):
        return None
    return parts.space, list(chain.from_iterable(parts.items())), dict(parts)


def _is_special(coefficient: Expr) -> bool:
    """Whether a coefficient has a bearing on the other ones."""
    return coefficient is S.NaN or has_order(coefficient)


def _plus(total: Expr, term: Expr) -> Expr:
    args = total.args
    if total.is_Add and _is_new(term, args):
        place = bisect_left(args, canonical_key(term), int(leads(args[0])), key=canonical_key)
        return raw_operation(Add, (*args[:place], term, *args[place:]), True)
    return add_scalars([total, term])


def _is_new(term: Expr, args: tuple[Expr, ...]) -> bool:
    """Whether ``Add`` would do nothing with a scalar but sort it in among ``args``."""
    if not (term.is_Symbol or term.is_Mul) or distributed(term) is not term:
        return False
    if leads(args[0]) and not args[0].is_Rational:
        return False
    wanted = term.args[term.args[0].is_Number :] if term.is_Mul else (term,)
    return hash(wanted) not in map(hash, (t.args[t.args[0].is_Number :] if t.is_Mul else (t,) for t in args))
