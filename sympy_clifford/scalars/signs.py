"""Whether a coefficient is real, and its sign, for all values of its symbols that meet their assumptions."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from sympy import Add, Derivative, Dummy, Expr, Indexed, Mul, Poly, S, Symbol, cos, cosh, factor, im, sin
from sympy.core.function import AppliedUndef

from .balls import Ball, NoValue
from .conversion import expanded
from .evaluation import Evaluator
from .floats import exact
from .relations import shortened
from .sampling import Sampler, nodes
from .zero_test import is_zero


def _values(expr: Expr, attempts: int = 8) -> Iterator[Ball]:
    sampler = Sampler([expr])
    for attempt in range(1 if sampler.is_constant else attempts):
        found = sampler.draw(attempt)
        for bits in (128, 2048) if found and sampler.is_constant else (128,):
            try:
                if found and (ball := Evaluator(found[0], bits).ball(found[1][0])).is_nonzero:
                    yield ball
                    break
            except NoValue:
                continue


def is_real(expr: Expr) -> bool | None:
    """True if ``expr`` is real wherever it is defined, False if it is not real somewhere, None if that is open."""
    if expr.is_Number or expr.is_extended_real:
        return True
    if (expr.is_Add or expr.is_Mul or (expr.is_Pow and expr.exp.is_Integer)) and all(map(is_real, expr.args)):
        return True
    answers = {ball.is_real for ball in _values(expr)}
    if False in answers:
        return False
    if expr.is_number and answers == {True}:
        return True
    if expr.is_Pow and is_nonnegative(expr.base) and is_real(expr.exp):
        return True
    return True if is_zero(expr) or is_zero(im(exact(expr))) else None


def at_real_values(expr: Expr) -> Expr:
    """``expr`` with a new real symbol for each symbol, entry or call of an unknown function that may be real."""
    leaves = [
        x for x in nodes([expr]) if isinstance(x, (Symbol, Indexed, AppliedUndef, Derivative)) and x.is_real is None
    ]
    return expr.xreplace({x: Dummy(real=True) for x in leaves})


def sign(expr: Expr) -> int | None:
    """1, -1 or 0 if ``expr`` has that sign wherever it is defined; None if it varies, is not real or is not known."""
    if expr.is_Number:
        return None if expr is S.NaN else 1 if expr.is_extended_positive else -1 if expr.is_extended_negative else 0
    return _sign(exact(expr))


@lru_cache(maxsize=512)
def _sign(expr: Expr) -> int | None:
    if is_zero(expr):
        return 0
    seen = {None if ball.is_real is False else 1 if ball.re > 0 else -1 for ball in _values(expr)}
    if len(seen) > 1 or None in seen:
        return None
    if expr.is_number and seen:
        return seen.pop() if is_real(expr) else None
    return next((s for s in seen or (1, -1) if s and _is_above_zero(s * expr, strictly=True)), None)


def is_nonnegative(expr: Expr) -> bool:
    """Whether ``expr`` was shown to be 0 or more wherever it is defined."""
    if expr.is_number:
        return sign(expr) in (0, 1)
    expr = exact(expr)
    if any(ball.is_real is False or ball.re < 0 for ball in _values(expr)):
        return False
    return _is_above_zero(expr, strictly=False) or bool(is_zero(expr))


def never_zero(expr: Expr) -> bool:
    """Whether ``expr`` was shown to be non-zero at every value at which it is defined."""
    if expr.is_number:
        return is_zero(expr) is False
    if expr.is_Add and all(map(_is_plainly_complex, nodes([expr]))):
        return False  # a polynomial has roots, and SymPy is slow to give up on a long one
    if expr.is_zero is False:
        return True
    if expr.is_Mul:
        return all(map(never_zero, expr.args))
    if expr.is_Pow:
        return never_zero(expr.base) or bool(expr.exp.is_negative and is_zero(expr.base) is False)
    if (short := shortened(expr)) != expr:
        return never_zero(short)
    return bool(all(symbol.is_extended_real for symbol in expr.free_symbols) and sign(expr))


def _is_plainly_complex(node: Expr) -> bool:
    if node.is_Symbol:
        return len(node.assumptions0) == 1
    return node.is_Add or node.is_Mul or node.is_Rational or (node.is_Pow and node.exp.is_Integer)


def _is_above_zero(expr: Expr, strictly: bool) -> bool:
    if expr.is_number:
        return sign(expr) in ((1,) if strictly else (0, 1))
    if expr.is_extended_positive if strictly else expr.is_extended_nonnegative:
        return True
    if isinstance(expr, cosh):
        return bool(is_real(expr.args[0]))
    if expr.is_Pow:
        base, exponent = expr.args
        if exponent.is_even and is_real(base):
            return not strictly or bool(exponent.is_negative) or never_zero(base)
        return bool(is_real(exponent)) and _is_above_zero(base, strictly and not exponent.is_negative)
    if expr.is_Mul:
        number, factors = expr.as_coeff_mul()
        signs = [1 if _is_above_zero(f, strictly) else -(f.is_Add and _is_above_zero(-f, strictly)) for f in factors]
        negative = [f for f in factors if (f.is_extended_negative if strictly else f.is_extended_nonpositive)]
        return bool(Mul(number, *[-1 if f in negative else s for f, s in zip(factors, signs)]).is_positive)
    return expr.is_Add and _sum_is_above_zero(expr, strictly)


def _sum_is_above_zero(expr: Expr, strictly: bool) -> bool:
    if all(_is_above_zero(term, False) for term in expr.args) and (
        not strictly or any(_is_above_zero(term, True) for term in expr.args)
    ):
        return True
    if (short := shortened(expr)) != expr:
        return _is_above_zero(short, strictly)
    if (factored := factor(expr)).is_Pow or (factored.is_Mul and not factored.as_coeff_Mul()[1].is_Add):
        return _is_above_zero(factored, strictly)
    if (lower := Add(*map(_lower_bound, expr.args))) != expr:
        return _is_above_zero(lower, strictly)
    for x in sorted(expr.atoms(Symbol), key=str):
        if not x.is_real or not expr.is_polynomial(x):
            continue
        poly = Poly(expr, x)
        if poly.domain.is_ZZ or poly.domain.is_QQ:
            return bool(poly.LC() > 0 and poly.count_roots() == 0)
        if poly.degree() == 2:
            a, b, c = poly.all_coeffs()
            if is_real(b) and _is_above_zero(a, True):
                return _is_above_zero(expanded(4 * a * c - b**2), strictly)
    return False


def _lower_bound(term: Expr) -> Expr:
    """A term with its sines and cosines of real angles at their worst, if the rest of it has a sign."""
    powers = [factor.as_base_exp() for factor in Mul.make_args(term)]
    waves = [b**k for b, k in powers if isinstance(b, (sin, cos)) and k.is_Integer and k > 0 and is_real(b.args[0])]
    rest = term / Mul(*waves)
    if not waves:
        return term
    if _is_above_zero(rest, False):
        return S.Zero if _is_above_zero(term, False) else -rest
    return rest if _is_above_zero(-rest, False) else term
