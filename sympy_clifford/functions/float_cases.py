"""The zeros that a closed form fills, as floats meet them: to within rounding.

A formula such as (cosh √q - sinh √q/√q)/q has no right digit where q is only the rounding of its terms.
"""

from __future__ import annotations

from collections.abc import Callable

from sympy import Abs, Add, Basic, Eq, Expr, Float, Ne, Piecewise, Pow, S

from ..scalars.floats import float_precision, has_negligible_terms, noise
from .cases import as_filled


def _divides(formula: Expr) -> bool:
    return any(power.exp.is_negative for power in formula.atoms(Pow))


def _zeros(value: Basic) -> dict[Basic, tuple[Expr, ...]]:
    """The terms of each sum q that a formula divides by, and gives way to its limit for, by the condition q ≠ 0."""
    filled = filter(None, map(as_filled, value.atoms(Piecewise)))
    conditions = [nonzero for formula, nonzero, _ in filled if isinstance(nonzero, Ne) and _divides(formula)]
    gaps = {condition: condition.lhs - condition.rhs for condition in conditions}
    sums = {condition: gap.args[0] if isinstance(gap, Abs) else gap for condition, gap in gaps.items()}
    return {condition: q.args for condition, q in sums.items() if q.is_Add}


def rounded_zeros(value: Basic, at: Callable[[Expr], Expr]) -> dict[Basic, Basic]:
    """The truth of the conditions whose q vanishes, to within the rounding of its floats, once ``at`` is applied."""
    found: dict[Basic, Basic] = {}
    for condition, terms in _zeros(value).items():
        there = [at(term) for term in terms]
        bits = float_precision([value, *there]) if all(term.is_number for term in there) else None
        if bits and has_negligible_terms(Add(*there).evalf(), there, bits):
            found |= {condition: S.false, Eq(*condition.args, evaluate=False): S.true}
    return found


def with_tolerance(value: Basic, bits: int) -> Basic:
    """``value`` with conditions that judge its zeros in this way, for code that computes in floats."""
    found: dict[Basic, Basic] = {}
    for condition, terms in _zeros(value).items():
        is_zero = Abs(Add(*terms)) <= Float(noise(bits)) * Add(*map(Abs, terms))
        found |= {condition: ~is_zero, Eq(*condition.args, evaluate=False): is_zero}
    return value.xreplace(found)
