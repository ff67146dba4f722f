"""Functions of a single element commute, so SymPy's rules for a complex variable hold for them.

An identity between holomorphic functions of z holds at each eigenvalue of an element, and with it for the element.
That is how `exp(x)**2` becomes `exp(2*x)`, while `sqrt(exp(2*x))` stays as it is.
"""

from __future__ import annotations

from collections.abc import Callable

from sympy import (
    Abs,
    Add,
    Basic,
    Derivative,
    Dummy,
    Expr,
    I,
    Max,
    Min,
    Mod,
    Mul,
    Piecewise,
    S,
    Subs,
    adjoint,
    arg,
    ceiling,
    conjugate,
    floor,
    frac,
    im,
    re,
    sign,
    transpose,
)
from sympy.concrete.expr_with_limits import ExprWithLimits
from sympy.core.function import AppliedUndef
from sympy.functions import (
    DiracDelta,
    Heaviside,
    KroneckerDelta,
    LeviCivita,
    Rem,
    SingularityFunction,
    exp_polar,
    periodic_argument,
    polar_lift,
    principal_branch,
)

from ..errors import CliffordError
from .nodes import Factor
from .normal_form import assemble, printed_order, split

#: SymPy's functions that are not holomorphic, so that their values at the eigenvalues define no function of an element.
NOT_HOLOMORPHIC = (
    *(Abs, adjoint, arg, conjugate, im, re, sign, transpose),
    *(Max, Min, Mod, Piecewise, Rem, ceiling, floor, frac),
    *(DiracDelta, Heaviside, KroneckerDelta, LeviCivita, SingularityFunction),
    *(exp_polar, periodic_argument, polar_lift, principal_branch),
)

_NO_ELEMENT_INSIDE = (*NOT_HOLOMORPHIC, AppliedUndef, Derivative, ExprWithLimits, Subs)

# A rule has its answer before the element is put back in, so one variable serves nested uses too.
_z = Dummy("z")


class _SeveralElements(Exception):
    """The expression is not a function of one element."""


class OneVariable:
    """Writes expressions in a complex variable that stands for one element, and back."""

    def __init__(self) -> None:
        self._element: Expr | None = None

    def scalar(self, expr: Basic) -> Basic:
        """``expr`` with the variable in place of the element, which is the first that is met."""
        if expr.is_commutative or not isinstance(expr, Expr):
            return expr
        parts, terms, plain = split(expr), [], {}
        for key, c in parts.items():
            factors = Mul.make_args(key)
            if key is S.One or any(map(_is_function, factors)):
                terms.append(Mul(c, *[self._factor(factor) for factor in factors]))
            else:
                plain[key] = c
        return Add(*terms, self._multiple(plain) * _z if plain else S.Zero)

    def _factor(self, factor: Expr) -> Expr:
        return factor.func(*map(self.scalar, factor.args)) if _is_function(factor) else self.scalar(factor)

    def _multiple(self, parts: dict[Expr, Expr]) -> Expr:
        """The number by which these terms are a multiple of the element."""
        if any(key.is_Order for key in parts):
            raise _SeveralElements
        expr = assemble(parts)
        if self._element is None:
            number, rest = parts[min(parts, key=printed_order)].as_coeff_Mul(rational=True)
            number = abs(number) * (I if I in Mul.make_args(rest) else 1) if len(parts) == 1 else S.One
            number = -number if expr.could_extract_minus_sign() else number
            self._element = expr * (1 / number)
            return number
        key, c = next(iter(split(self._element).items()))
        number = parts.get(key, S.Zero) / c
        number = number if number.is_number else number.cancel() if number.count_ops() < 30 else number
        if (not (number / I).is_Rational and not number.is_Rational) or expr != self._element * number:
            raise _SeveralElements
        return number

    def element(self, expr: Expr) -> Expr | None:
        """The inverse of `scalar`; None if ``expr`` is not holomorphic in the variable."""
        if not isinstance(expr, Expr) or any(node.has(_z) for node in expr.atoms(*_NO_ELEMENT_INSIDE)):
            return None
        return expr.xreplace({_z: self._element})


def _is_function(factor: Expr) -> bool:
    return isinstance(factor, Factor) and factor._function_of() is not None


def by_scalar_rule(rule: Callable[[Expr], Expr], expr: Expr) -> Expr:
    """``rule(expr)`` if ``expr`` is a function of one element, and otherwise ``expr``."""
    variable = OneVariable()
    try:
        before = variable.scalar(expr)
        after = rule(before)
        found = None if after == before else variable.element(after)
    except (_SeveralElements, CliffordError):
        return expr
    return expr if found is None else found


def applied(function: Callable[..., Expr], args: tuple[Basic, ...]) -> Expr | None:
    """What SymPy makes of ``function(*args)`` by the rules for one complex variable; None if they change nothing."""
    variable = OneVariable()
    try:
        scalars = tuple(map(variable.scalar, args))
    except _SeveralElements:
        return None
    if not all(a.is_commutative or not isinstance(a, Expr) for a in scalars):
        return None
    value = function(*scalars)
    return None if value.func == function and value.args == scalars else variable.element(value)
