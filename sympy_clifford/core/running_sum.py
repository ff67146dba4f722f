"""Adding one term to a long sum by bisection, so that ``sum`` does not sort everything again at each step."""

from __future__ import annotations

from bisect import bisect_left

from sympy import Add, Expr, S

from ..sympy_private import canonical_key, raw_operation
from .nodes import Sum
from .normal_form import Parts, add_scalars, distributed, leads, make_term, split, vanishes
from .space import join

Args = tuple[Expr, ...]


def _place(args: Args, term: Expr) -> int:
    return bisect_left(args, canonical_key(term), int(leads(args[0])), key=canonical_key)


def _inserted(args: Args, term: Expr) -> Args:
    place = _place(args, term)
    return (*args[:place], term, *args[place:])


def _without(args: Args, term: Expr) -> Args:
    """Nothing at all if ``term`` is not where it belongs, as in a sum that SymPy has rebuilt in its own way."""
    place = _place(args, term)
    return args[:place] + args[place + 1 :] if args[place : place + 1] == (term,) else ()


def _is_new(term: Expr, args: Args) -> bool:
    """Whether ``Add`` would do nothing with a scalar but sort it in among ``args``."""
    if not (term.is_Symbol or term.is_Mul) or distributed(term) is not term:
        return False
    if leads(args[0]) and not args[0].is_Rational:
        return False
    wanted = term.args[term.args[0].is_Number :] if term.is_Mul else (term,)
    return hash(wanted) not in map(hash, (t.args[t.args[0].is_Number :] if t.is_Mul else (t,) for t in args))


def _plus(total: Expr, term: Expr) -> Expr:
    if total.is_Add and _is_new(term, total.args):
        return raw_operation(Add, _inserted(total.args, term), True)
    return add_scalars([total, term])


def with_term(total: Sum, term: Expr) -> Expr | None:
    """``total`` plus one scalar term, or one monomial with a coefficient. None where the general sum must do it."""
    old, args = split(total), total.args
    new = split(term)
    if old.opaque or new.opaque or len(new) != 1:
        return None
    ((key, coefficient),) = new.items()
    if key is S.One:
        if not _is_new(coefficient, args) or (key in old and distributed(old[key]) is not old[key]):
            return None
        args = _inserted(args, coefficient)
    if key in old:
        coefficient = _plus(old[key], coefficient)
    if key is not S.One:
        args = _without(args, make_term(key, old[key])) if key in old else args
        if not args or vanishes(coefficient) or coefficient is S.NaN:
            return None
        args = _inserted(args, make_term(key, coefficient))
    parts = Parts(old)
    parts[key] = coefficient
    parts.space, parts.opaque, parts.read = join(old.space, new.space), False, None
    result = raw_operation(Sum, args, False)
    result._parts = parts
    return result
