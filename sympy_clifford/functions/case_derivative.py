"""The derivative of a closed form that fills the zeros of its denominators.

SymPy differentiates a Piecewise branch by branch, which says nothing on a branch that is only the set q = 0. There the
formula is F(d, x) with d² = q or d = q, and its derivative comes from the first terms of F's series in d.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import factorial

from sympy import (
    AccumBounds,
    Add,
    And,
    Dummy,
    Expr,
    Function,
    I,
    Limit,
    Mul,
    Ne,
    Piecewise,
    Pow,
    S,
    atan,
    atan2,
    cos,
    limit,
    rem,
    sign,
    sinc,
    sqrt,
)
from sympy.core.sorting import ordered

from ..core.one_variable import NOT_HOLOMORPHIC
from ..scalars.cancelling import constant_ratio
from ..scalars.conversion import expanded
from ..scalars.signs import never_zero
from ..scalars.zero_test import UNDEFINED, is_zero
from .cases import as_filled, with_limit
from .conditions import is_nonzero
from .length import is_longer, shortest
from .nearby import cases_in, generic_near, without_fill
from .needless_cases import without_signed_abs

# Longer coefficients take many seconds. Their derivatives are left without a value where they divide by zero.
_LONGEST_FILLED, _LONGEST_BY_LIMITS = 400, 20


class _Sinc(Function):
    """sinc, with a derivative whose poles cancel against the factors of its argument."""

    def _eval_derivative(self, x: Expr) -> Expr:
        (u,) = self.args
        return Add(*[(cos(u) - self) * (factor.diff(x) / factor) for factor in Mul.make_args(u)])


def derivatives(coefficients: Sequence[Expr], x: Expr) -> list[Expr]:
    """Those of an element's coefficients. One with cos(√q) has no case, and yet needs one if the others do."""
    if not any(cases_in(c, x) for c in coefficients):
        return [c.diff(x) for c in coefficients]
    return [_derivative(c, x) for c in coefficients]


def _derivative(c: Expr, x: Expr) -> Expr:
    generic = c.replace(lambda node: node.is_Piecewise, lambda node: without_signed_abs(_along(node, x)))
    slope = generic.replace(sinc, _Sinc).diff(x).replace(_Sinc, sinc)
    if is_longer(c, _LONGEST_FILLED):
        return slope
    slope, smooth = shortest(slope, expanded(slope)) if slope.has(sinc) else slope, generic_near(c, x)
    for q in _divisors(slope, x):
        value = _at_zero(smooth, q, x)
        if (value := _by_definition(c, smooth, q, x) if value is None else value) is not None:
            slope = with_limit(slope, q, value)
    return slope


def _along(node: Expr, x: Expr) -> Expr:
    """`without_fill`, but with the other value kept where it holds for every ``x``, as for a x = 0 at a = 0."""
    value, filled = without_fill(node, x), as_filled(node)
    if value is node or not filled or not isinstance(filled.nonzero, Ne):
        return value
    poly = (filled.nonzero.lhs - filled.nonzero.rhs).as_poly(x)
    everywhere = And(*[~is_nonzero(c) if not never_zero(c) else S.false for c in poly.coeffs()]) if poly else S.false
    return Piecewise((filled.limit, everywhere), (value, True))


def _divisors(value: Expr, x: Expr) -> list[Expr]:
    """What ``value`` divides by and can be zero, up to numerical factors."""
    found: list[Expr] = []
    for base in ordered({power.base for power in value.atoms(Pow) if power.exp.is_negative and power.base.has(x)}):
        if not never_zero(base) and not any(constant_ratio(base, q) for q in found):
            found.append(base)
    return found


def _at_zero(c: Expr, q: Expr, x: Expr) -> Expr | None:
    """The derivative where q is zero. None unless ``c`` is shown to have one there."""
    d = Dummy()
    if (found := _in_terms_of(d, c, q, x)) is None:
        return None
    formula, degree = found
    if (terms := _series(formula, d, degree)) is None or (degree == 2 and not is_zero(terms[1])):
        return None
    value = terms[0].diff(x) + terms[degree] * q.diff(x)
    return shortest(value, expanded(value))


def _by_definition(c: Expr, smooth: Expr, q: Expr, x: Expr) -> Expr | None:
    """The limit of the difference quotient, for a short formula that is not analytic at 0, such as x² sin(1/x)."""
    if q != x or not x.is_real or c.free_symbols != {x} or is_longer(c, _LONGEST_BY_LIMITS):
        return None
    if (there := c.subs(x, 0)).has(*UNDEFINED):
        return None
    try:
        value = limit((smooth - there) / x, x, 0, "+-")
    except (NotImplementedError, ValueError):
        return None
    return value if value.is_number and value.is_finite and not value.has(AccumBounds, Limit) else None


def _in_terms_of(d: Dummy, c: Expr, q: Expr, x: Expr) -> tuple[Expr, int] | None:
    """F and k with c = F(d, x) for d**k = q. None if ``c`` has several roots of q, whose signs may differ."""
    ratios = {power: ratio for power in c.atoms(Pow) if (ratio := constant_ratio(power.base, q))}
    radicands = {power.base for power in ratios if not power.exp.is_Integer}
    if not radicands:
        return _reduced(c, q, d, x), 1
    if len(radicands) > 1 or not all((2 * power.exp).is_Integer for power in ratios):
        return None
    roots = {power: (I * sqrt(-k) if k.is_negative else sqrt(k)) * d for power, k in ratios.items()}
    return _reduced(c.xreplace({power: root ** (2 * power.exp) for power, root in roots.items()}), q, d**2, x), 2


def _reduced(c: Expr, q: Expr, value: Expr, x: Expr) -> Expr:
    """``c`` with ``value`` for q, also where q has merged into other sums."""
    poly = q.as_poly(x)
    if poly is None or not poly.LC().is_number:
        return c.subs(q, value)
    whole = [x, *[power for power in c.atoms(Pow) if power.base == x and power.exp.is_Integer]]
    exponents = {power: power.as_base_exp()[1] for power in whole}
    return c.xreplace({power: rem(x ** abs(k), q - value, x) ** sign(k) for power, k in exponents.items()})


def _series(formula: Expr, d: Dummy, degree: int) -> list[Expr] | None:
    """The coefficients of d**0 to d**degree. None unless ``formula`` is shown to be regular at 0."""
    # Off the cut, where alone there is a derivative, an angle that vanishes with d is the principal one.
    angles = [node for node in formula.atoms(atan2) if node.args[0].subs(d, 0) == 0]
    formula = formula.xreplace({node: atan(node.args[0] / node.args[1]) for node in angles})
    if any(node.has(d) for node in formula.atoms(*NOT_HOLOMORPHIC)):
        return None
    summands = Add.make_args(expanded(formula))
    powers = [term.as_powers_dict().get(d, S.Zero) for term in summands]
    if not all(S(power).is_Integer for power in powers):
        return None
    pole = max(0, -int(min(powers)))
    regular, terms = Add(*[term * d**pole for term in summands]), []
    for k in range(pole + degree + 1):
        terms.append(regular.subs(d, 0) / factorial(k))
        if terms[-1].has(*UNDEFINED) or (k < pole and not is_zero(terms[-1])):
            return None
        regular = regular.diff(d)
    return terms[pole:]
