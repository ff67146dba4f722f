"""What the assumptions of its unknowns ask of a solution.

That a value be real, or have a sign that it can reach only at 0, is one more equation for the free unknowns in it.
"""

from __future__ import annotations

from collections.abc import Collection

from sympy import Dummy, Expr, I, Indexed, Mul, S, Symbol, factor, im
from sympy.core.assumptions import check_assumptions

from ..kernel.polynomial import variables
from ..scalars.conversion import expanded, to_coefficient
from ..scalars.evaluation import Evaluator
from ..scalars.relations import shortened
from ..scalars.sampling import nodes
from ..scalars.signs import is_nonnegative, is_real
from ..scalars.zero_test import is_zero

# The number of distinct nodes beyond which a value, such as the root of a quartic, is not taken apart.
_LONGEST = 60


def strictness(unknown: Expr) -> int:
    """How much is assumed of an unknown. It is best to solve for the least restricted, and to leave the others free."""
    has_sign = unknown.is_nonnegative or unknown.is_nonpositive
    return sum(map(bool, (unknown.is_real or unknown.is_imaginary, has_sign, unknown.is_rational, unknown.is_integer)))


def demand(unknown: Expr, value: Expr, free: Collection[Expr]) -> Expr:
    """What must be zero for ``value`` to suit ``unknown``: 1 if it never does, and 0 if nothing is known to be."""
    facts = {fact: holds for fact, holds in unknown.assumptions0.items() if fact != "commutative"}
    if not facts:
        return S.Zero
    if check_assumptions(value, **facts) is False or (unknown.is_zero is False and is_zero(value)):
        return S.One
    if unknown.is_real or unknown.is_imaginary:
        part = _imaginary_part(value if unknown.is_real else I * value, free)
        if is_zero(part) is False:
            return part
    for sign in (1, -1):
        if (sign * unknown).is_nonnegative and is_nonnegative(-sign * value) and not is_zero(value):
            return S.One if unknown.is_zero is False else _without_roots(value)
    if unknown.is_integer and value.is_number:
        nearest = int(Evaluator({}).mp.nint(Evaluator({}).ball(value).re))
        return S.One if is_zero(value - nearest) is False or check_assumptions(nearest, **facts) is False else S.Zero
    return S.Zero


def _without_roots(value: Expr) -> Expr:
    """A product with the same zeros."""
    factors = Mul.make_args(factor(value.as_numer_denom()[0]))
    return Mul(*[f.base if f.is_Pow and f.exp.is_positive else f for f in factors])


def _imaginary_part(value: Expr, free: Collection[Expr]) -> Expr:
    """What is zero just where ``value`` is real; 0 if that is a whole region, or cannot be said."""
    if value.is_number:
        return S.One if is_real(value) is False else S.Zero
    if len(nodes([value])) > _LONGEST:
        return S.Zero
    constants: dict[Expr, Expr] = {}
    back: dict[Expr, Expr] = {}
    undeclared = False
    pending = [value]
    while pending:
        for x in (v.expr for v in variables([to_coefficient(pending.pop())])):
            name = Dummy(real=True)
            if x.is_Pow and x.exp.is_Integer:
                pending.append(x.base)
            elif isinstance(x, (Symbol, Indexed)) or x.is_number:
                undeclared |= not (x.is_number or x.is_real or x.is_imaginary)
            elif is_nonnegative(x.base) and is_real(x.exp) if x.is_Pow else is_real(x):
                constants[x], back[name] = name, x
            elif x.is_Pow and x.exp.is_Rational and is_nonnegative(-x.base):
                constants[x], back[name] = (-1) ** x.exp * name, (-x.base) ** x.exp
            else:
                return S.Zero
    part = _without_roots(im(expanded(value).xreplace(constants)).together().xreplace(back))
    # A symbol without assumptions may be meant to be real, so it rules nothing out by itself.
    if undeclared and (not value.has(I) or nodes([part]).isdisjoint(free)):
        return S.Zero
    return shortened(part)
