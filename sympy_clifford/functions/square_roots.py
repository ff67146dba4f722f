"""Square roots without absolute values, and the sign that a square has where its symbols are real."""

from __future__ import annotations

from functools import lru_cache

from sympy import Derivative, Dummy, Expr, Indexed, Mul, Pow, S, Symbol, factor, factor_terms, sqrt, sqrtdenest
from sympy.core.function import AppliedUndef

from ..kernel.polynomial import Polynomial, variables
from ..scalars.conversion import to_coefficient, to_expr
from ..scalars.signs import is_nonnegative, is_real, sign
from .length import is_longer, shortest

# Factoring, and the search for a proof of a sign, take seconds beyond these numbers of operations.
_LONGEST_FACTORED, _LONGEST_SIGNED = 200, 30


def _unknowns(value: Expr) -> list[Expr]:
    return sorted(value.atoms(Symbol, Indexed, AppliedUndef, Derivative), key=str)


@lru_cache(maxsize=256)
def real_sign(value: Expr, termwise: bool = False) -> int:
    """-1 or 1 if ``value`` never has the other sign at real values of its symbols; 0 if that was not shown.

    A sign that is shown ``termwise`` also survives the rounding of floats.
    """
    if value.is_number:
        return sign(value) or 0
    if value.is_Add and (ways := {real_sign(term, True) for term in value.args}) in ({1}, {-1}):
        return ways.pop()
    value = value.xreplace({s: Dummy(real=True) for s in _unknowns(value) if not s.is_real})
    if value.is_extended_nonpositive or value.is_extended_nonnegative:
        return -1 if value.is_extended_nonpositive else 1
    if termwise or is_longer(value, _LONGEST_SIGNED):
        return 0
    return next((way for way in (-1, 1) if is_nonnegative(way * value)), 0)


@lru_cache(maxsize=256)
def is_real_formula(value: Expr) -> bool:
    """Whether ``value`` was shown to be real. With a complex symbol in it, only SymPy's assumptions are asked."""
    if value.is_extended_real or not all(s.is_real for s in _unknowns(value)):
        return bool(value.is_extended_real)
    roots = [power for power in value.atoms(Pow) if power.exp.is_Rational and power.exp.q > 1 and not power.is_number]
    if not all(is_real_formula(root.base) and real_sign(root.base) > 0 for root in roots):
        return False
    return bool(is_real(value.xreplace({root: Dummy(nonnegative=True) for root in roots})))


def looks_negative(value: Expr) -> bool:
    """Whether cos suits ``value`` as a square better than cosh. Both are right, so a few trials may decide."""
    if value.is_extended_nonpositive is not None and value.is_extended_real:
        return value.is_extended_nonpositive
    unknowns = _unknowns(value)
    for trial in range(1, 7):
        sizes = {s: S(1 + (k + trial) ** 2 * trial % 11) ** (-1) ** (k * trial // 2) for k, s in enumerate(unknowns)}
        signs = {s: -1 if s.is_negative or (trial > 3 and not s.is_nonnegative) else 1 for s in unknowns}
        try:
            if not value.xreplace({s: signs[s] * sizes[s] for s in unknowns}).evalf().is_extended_nonpositive:
                return False
        except (TypeError, ValueError):  # a symbol that is bound, or must be an integer
            return False
    return True


def split_square(value: Expr) -> tuple[Expr, Expr]:
    """w and r with ``value`` = w² r, and as much in w as factoring finds. A sum of squares stays one."""
    factored = factor_terms(value)
    if not is_longer(value, _LONGEST_FACTORED) and _may_have_square_factor(value):
        factored = factor(value)
    outside, inside = [], []
    for part in Mul.make_args(factored):
        base, exponent = part.as_base_exp()
        whole, rest = exponent.as_coeff_Mul()
        half = int(whole / 2) if whole.is_Integer else 0
        outside.append(base ** (half * rest))
        inside.append(base ** ((whole - 2 * half) * rest) if half else part)
    square, rest = (S.One, value) if Mul(*outside) == 1 else (Mul(*outside), Mul(*inside))
    whole = S.One if rest.is_number else S(rest.primitive()[0].p)
    return square * sqrt(whole), rest / whole


def _may_have_square_factor(value: Expr) -> bool:
    """Factoring in many variables is slow. A sum of degree 2 is no square if it lacks a product of two variables."""
    c = to_coefficient(value)
    if type(c) is not Polynomial or (value.is_number and value.is_algebraic):
        return False
    count = len(variables([c]))
    return count < 6 or 2 * len(c) >= count * (count + 1) or to_expr(c).is_Mul


def plain_root(value: Expr) -> Expr:
    """The square root, with nested roots of numbers resolved where that is shorter."""
    root = sqrt(value)
    if value.is_Add and value.is_number and value.is_algebraic and not is_longer(value, 30) and value.is_positive:
        return shortest(root, sqrtdenest(root))
    return root


def some_root(value: Expr) -> Expr:
    """One of the two square roots, without absolute values."""
    outside, inside = split_square(value)
    return outside * plain_root(inside)
