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

from ..core.services import Approach
from ..errors import NoClosedFormError
from ..scalars.zero_test import UNDEFINED, is_zero
from .cases import as_filled, vanishing_factors
from .float_cases import rounded_zeros
from .needless_cases import either_sign, is_continuous, without_cases
from .square_roots import split_square

_ANALYTIC = (sin, cos, sinh, cosh, exp)


def cases_in(c: Expr, x: Expr) -> list[Expr]:
    """The sinc and Piecewise nodes that depend on ``x``."""
    return [node for node in ordered(c.atoms(sinc, Piecewise)) if node.has(x)]


def without_fill(node: Expr, x: Expr) -> Expr:
    """The formula of a Piecewise that has another value at the zeros of an analytic function of ``x``, or ``node``."""
    filled = as_filled(node)
    if filled and any(_has_isolated_zeros(part, x) for part in Or.make_args(filled.nonzero)):
        return filled.formula
    return node


def _has_isolated_zeros(condition: Basic, x: Expr) -> bool:
    factors = [f for f in vanishing_factors(condition) if f.has(x)]
    return bool(factors) and all(_is_analytic(f, x) and is_zero(f) is False for f in factors)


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


def by_cases(operation: Callable[[Expr], Expr], c: Expr, approach: Approach) -> Expr | None:
    """A limit, series or leading term of ``c``. None if ``operation`` gives that, as ``limit_seq`` may."""
    x, point, _ = approach
    constant, rest = c.as_independent(x, as_Add=False)
    if rounded_zeros(rest, lambda term: term.subs(x, point)):
        raise NoClosedFormError(
            f"The closed form changes its formula at {x} = {point}, to within rounding. Give exact numbers, not floats."
        )
    if cases_in(rest, x):
        # A case without x may be the value at the point, which has to cancel against the generic formula.
        nodes = [node for node in rest.atoms(sinc, Piecewise) if not node.has(x) or is_continuous(node)]
        rest = rest.xreplace({node: without_cases(node)[0] for node in nodes})
        conditions = [pair.cond for node in rest.atoms(Piecewise) for pair in node.args]
        if point.is_finite or not any(wave.has(x) for condition in conditions for wave in condition.atoms(sin, cos)):
            rest = generic_near(rest, x)  # the zeros of a wave are not isolated at infinity
        rest = rest.xreplace(_settled(rest, approach))
    if (value := _apart(operation, constant * rest, x)) is None:
        return None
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
        f"SymPy's limits and series cannot follow the cases of this coefficient in {x}. "
        "Put in numbers for the other symbols, approach from one side, or use diff and subs."
    )


def _settled(c: Expr, approach: Approach) -> dict[Basic, Basic]:
    """The inequalities that hold or fail all along the last part of the way."""
    (x, point, direction), step, found = approach, Dummy(positive=True), {}
    ways = {"+": [1], "-": [-1]}.get(direction, [1, -1])
    places = [point + way * step for way in ways] if point.is_finite else [sign(point) / step]
    for relation in c.atoms(Lt, Le, Gt, Ge):
        gaps = [(relation.gts - relation.lts).subs(x, place) for place in places if relation.has(x)]
        signs = {_sign_near_zero(gap, step) for gap in gaps}
        if signs in ({S.One}, {S.NegativeOne}):
            found[relation] = S(signs == {S.One})
    return found


def _sign_near_zero(value: Expr, step: Expr) -> Expr | None:
    if not (value.is_rational_function(step) or (_is_analytic(value, step) and value.is_meromorphic(step, S.Zero))):
        return None
    leading = value.leadterm(step)[0]
    return S.One if leading.is_positive else S.NegativeOne if leading.is_negative else None


def _is_analytic(value: Expr, x: Expr) -> bool:
    """The root of a square is not: it changes its sign."""
    radicands = [power.base for power in value.atoms(Pow) if not power.exp.is_Integer and power.base.has(x)]
    functions = [f for f in value.atoms(Function) if f.has(x)]
    return all(isinstance(f, _ANALYTIC) for f in functions) and all(split_square(q)[1].has(x) for q in radicands)


def _apart(operation: Callable[[Expr], Expr], c: Expr, x: Expr) -> Expr | None:
    """``operation`` once for each way in which the conditions can turn out. One with ``x`` must make no difference."""
    conditions = [node.args[0].cond for node in cases_in(c, x) if node.is_Piecewise]
    if not conditions:
        return operation(c)
    condition = conditions[-1]
    holds, fails = (_apart(operation, _decided(c, condition, truth, x), x) for truth in (S.true, S.false))
    if holds is None or fails is None:
        return None
    orders = filter(None, (holds.getO(), fails.getO()))
    first, second = holds.removeO(), fails.removeO()
    if not condition.has(x):
        return Add(Piecewise((first, condition), (second, True)), *orders)
    if first != second and not is_zero(first - second):
        raise _lost(x)
    return Add(first, *orders)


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
