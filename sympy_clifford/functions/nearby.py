"""Limits and series of a closed form with cases.

SymPy picks one branch of a Piecewise for these: that of the point itself, or the last if it cannot decide. So it is
given formulas without cases, and the cases that do not depend on the variable are kept outside.
"""

from __future__ import annotations

from collections.abc import Callable

from sympy import (
    Abs,
    Add,
    Basic,
    Dummy,
    Expr,
    Function,
    Ge,
    Gt,
    Le,
    Lt,
    Mul,
    Or,
    Piecewise,
    Pow,
    S,
    cos,
    cosh,
    exp,
    sign,
    sin,
    sinc,
    sinh,
)
from sympy.core.sorting import ordered

from ..errors import NoClosedFormError
from ..scalars.zero_test import UNDEFINED, is_zero
from .cases import as_filled
from .needless_cases import either_sign, is_continuous, without_cases
from .square_roots import split_square

_ANALYTIC = (sin, cos, sinh, cosh, exp)


def cases_in(c: Expr, x: Expr) -> list[Expr]:
    """The sinc and Piecewise nodes that depend on ``x``."""
    return [node for node in ordered(c.atoms(sinc, Piecewise)) if node.has(x)]


def without_fill(node: Expr, x: Expr) -> Expr:
    """The formula of a Piecewise that has another value at the zeros of an analytic function of ``x``, or ``node``."""
    value, condition, _ = as_filled(node) or (node, S.true, None)
    gaps = [part.lhs - part.rhs for part in Or.make_args(condition)] if condition.has(x) else []
    return value if any(_has_isolated_zeros(gap, x) for gap in gaps) else node


def _has_isolated_zeros(value: Expr, x: Expr) -> bool:
    factors = [f.args[0] if isinstance(f, (Abs, sign)) else f for f in Mul.make_args(value)]
    return value.has(x) and all(_is_analytic(f, x) and is_zero(f) is False for f in factors if f.has(x))


def generic_near(c: Expr, x: Expr) -> Expr:
    """A formula for ``c`` at all but isolated values of ``x``, without the cases that only serve those."""

    def generic(node: Expr) -> Expr:
        if isinstance(node, sinc):
            return sin(node.args[0]) / node.args[0]
        if (value := without_fill(node, x)) is not node:
            return value
        either = either_sign(node)
        return node if either is None else either

    return c.replace(lambda node: isinstance(node, (sinc, Piecewise)) and node.has(x), generic)


def by_cases(operation: Callable[[Expr], Expr], c: Expr, x: Expr, point: Expr) -> Expr:
    """A limit, series or leading term of ``c`` as ``x`` goes to ``point``."""
    generic = c.xreplace(_settled(c, x, point))
    if cases_in(c, x):
        # A case without x may be the value at the point, which has to cancel against the generic formula.
        nodes = [node for node in generic.atoms(sinc, Piecewise) if not node.has(x) or is_continuous(node)]
        plain = generic_near(generic.xreplace({node: without_cases(node)[0] for node in nodes}), x)
        if plain != generic and any(pair.cond.has(x) for node in cases_in(plain, x) for pair in node.args):
            raise _lost(x)
        generic = plain
    value = _apart(operation, generic, x)
    # SymPy overlooks that sqrt(w² + x²) - |w| vanishes with x, and gives oo times the sign of a hidden zero.
    if value.has(*UNDEFINED) and any(is_zero(node.args[0]) is not False for node in value.atoms(sign)):
        raise _lost(x)
    if (order := value.getO()) is not None:
        return _without_roots_of_squares(value.removeO()) + order
    value = _without_roots_of_squares(value)
    # SymPy writes the limit of a sinh in exponentials.
    there = c.subs(x, point) if point.is_finite and value.has(exp) and not value.has(x) else value
    is_same = there != value and not there.has(*UNDEFINED) and is_zero(without_cases(there - value)[0])
    return there if is_same else value


def _lost(x: Expr) -> NoClosedFormError:
    return NoClosedFormError(
        f"SymPy's limits and series cannot follow the cases of this closed form in {x}. "
        "Put in numbers for the other symbols, or use diff and subs."
    )


def _settled(c: Expr, x: Expr, point: Expr) -> dict[Basic, Basic]:
    """The inequalities that hold or fail all around the point."""
    found = {}
    for relation in c.atoms(Lt, Le, Gt, Ge) if point.is_finite else ():
        gap = relation.gts - relation.lts
        if gap.has(x) and _is_analytic(gap.replace(Abs, lambda size: size), x):
            there = gap.subs(x, point)
            if there.is_positive or there.is_negative:
                found[relation] = S(there.is_positive)
    return found


def _is_analytic(value: Expr, x: Expr) -> bool:
    """The root of a square is not: it changes its sign."""
    radicands = [power.base for power in value.atoms(Pow) if not power.exp.is_Integer and power.base.has(x)]
    functions = [f for f in value.atoms(Function) if f.has(x)]
    return all(isinstance(f, _ANALYTIC) for f in functions) and all(split_square(q)[1].has(x) for q in radicands)


def _apart(operation: Callable[[Expr], Expr], c: Expr, x: Expr) -> Expr:
    """``operation`` once for each way in which the conditions without ``x`` can turn out."""
    conditions = [node.args[0].cond for node in cases_in(c, x) if not node.args[0].cond.has(x)]
    if not conditions:
        return operation(c)
    condition = conditions[-1]
    found = [_apart(operation, _decided(c, condition, truth, x), x) for truth in (S.true, S.false)]
    orders = filter(None, (value.getO() for value in found))
    first, second = (value.removeO() for value in found)
    return Add(Piecewise((first, condition), (second, True)), *orders)


def _decided(c: Expr, condition: Basic, truth: Basic, x: Expr) -> Expr:
    def decide(node: Expr) -> Expr:
        return Piecewise(*[(value, truth if cond == condition else cond) for value, cond in node.args])

    return c.replace(lambda node: isinstance(node, Piecewise) and node.has(x), decide)


def _without_roots_of_squares(value: Expr) -> Expr:
    """w in place of sqrt(w²) and |w|, where the sign makes no difference. They arise when q loses a term."""
    roots = {node: (node.args[0], 1) for node in value.atoms(Abs) if node.args[0].is_extended_real}
    for power in value.atoms(Pow):
        if power.exp.is_Rational and power.exp.q == 2:
            outside, inside = split_square(power.base)
            roots |= {power: (outside, power.exp.p)} if inside == 1 else {}
    d = Dummy()
    for w in ordered({w for w, _ in roots.values()}):
        formula = value.xreplace({node: d**k for node, (own, k) in roots.items() if own == w})
        if formula == formula.xreplace({d: -d}):
            value = formula.xreplace({d: w})
    return value
