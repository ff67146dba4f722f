"""Whether a coefficient is zero for all values of its symbols. Yes needs an exact argument, no a verified value."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from random import Random
from typing import Any, NamedTuple

from sympy import (
    Add,
    Derivative,
    Dummy,
    Expr,
    I,
    Idx,
    Indexed,
    IndexedBase,
    Lambda,
    Limit,
    Mul,
    Pow,
    Rational,
    S,
    Subs,
    Symbol,
    Tuple,
    default_sort_key,
    exp,
    minimal_polynomial,
    pi,
    simplify,
    sqrt,
)
from sympy.concrete.expr_with_limits import ExprWithLimits
from sympy.core.evalf import PrecisionExhausted
from sympy.core.function import AppliedUndef
from sympy.functions.elementary.hyperbolic import HyperbolicFunction
from sympy.functions.elementary.trigonometric import TrigonometricFunction
from sympy.polys.polyerrors import BasePolynomialError

from ..kernel.polynomial import Coefficient
from .conversion import expanded, to_coefficient, to_expr
from .floats import exact
from .rational_functions import as_fraction, is_rational_function

Point = dict[Any, Expr]

UNDEFINED = (S.NaN, S.ComplexInfinity, S.Infinity, S.NegativeInfinity)

_ATTEMPTS = 24

# Nodes with bound variables, in which only the slower ``subs`` is right.
_BINDERS = (Derivative, ExprWithLimits, Lambda, Limit, Subs)


def is_zero(expr: Expr) -> bool | None:
    """True if ``expr`` vanishes identically, False if it is non-zero somewhere, None if neither could be shown."""
    if expr.is_Number:
        return bool(expr.is_zero)
    if (c := _as_rational_function(expr)) is not None:
        return not as_fraction(c)[0]
    if find_witness(expr, attempts=2) is not None:
        return False
    if why_zero(expr):
        return True
    return None if find_witness(expr) is None else False


def _as_rational_function(expr: Expr) -> Coefficient | None:
    """``expr`` expanded, if it is a rational function of plain symbols. A nested power is better left unexpanded."""
    factors = [factor for term in Add.make_args(expr) for factor in Mul.make_args(term)]
    if any(factor.is_Pow and factor.base.is_Add and factor.exp.is_positive for factor in factors):
        return None
    if any(sum(factor.is_Add for factor in term.args) > 1 for term in Add.make_args(expr) if term.is_Mul):
        return None
    c = to_coefficient(expr)
    return c if is_rational_function(c) else None


def why_zero_formally(expr: Expr) -> str | None:
    """`why_zero`, by the steps that are cheap."""
    c = to_coefficient(expr)
    if is_rational_function(c):
        return "expanding" if not c else None if as_fraction(c)[0] else "clearing denominators"
    return "expanding" if to_expr(c) == 0 else None


def why_zero(expr: Expr) -> str | None:
    """The exact step that turns ``expr`` into 0, in words, or None."""
    if reason := why_zero_formally(expr):
        return reason
    numerator, denominator = expr.as_numer_denom()
    if find_witness(denominator) is None:
        return None
    numerator = expanded(numerator)
    if numerator == 0:
        return "clearing denominators"
    if numerator.has(TrigonometricFunction, HyperbolicFunction, exp):
        exponential = numerator.rewrite([TrigonometricFunction, HyperbolicFunction], exp).expand()
        if exponential.as_numer_denom()[0].expand() == 0:
            return "rewriting in exponentials"
    if numerator.is_number and numerator.is_algebraic:
        try:
            if minimal_polynomial(numerator).is_Symbol:
                return "its minimal polynomial"
        except (BasePolynomialError, NotImplementedError):
            pass
    return "SymPy's simplify" if simplify(expr) == 0 or simplify(numerator) == 0 else None


def find_witness(
    expr: Expr, nonzero: Sequence[Expr] = (), finite: Sequence[Expr] = (), attempts: int = _ATTEMPTS
) -> Point | None:
    """Values that respect the assumptions, at which ``expr`` and ``nonzero`` are not 0 and ``finite`` is defined."""
    exprs = Tuple(expr, *nonzero, *finite)
    for attempt in range(1 if all(e.is_number for e in exprs) else attempts):
        found = sample(exprs, attempt)
        if found and not found[1].has(*UNDEFINED) and all(map(_is_nonzero_number, found[1][: 1 + len(nonzero)])):
            return found[0]
    return None


class _Draw(NamedTuple):
    """Where values come from. Later attempts try more kinds, and ``size`` bounds the integers in them."""

    random: Random
    attempt: int
    size: int


def sample(exprs: Tuple, attempt: int) -> tuple[Point, Tuple] | None:
    """A point, the same for the same ``attempt``, and the values there. None if some assumption cannot be met."""
    # In a tower such as a**b**c, a 9 in each place has no value that could be written down.
    tower = any(inner.exp.free_symbols for power in exprs.atoms(Pow, exp) for inner in power.exp.atoms(Pow, exp))
    draw = _Draw(Random(attempt), attempt, 2 if tower else 9 + 4 * attempt)
    point: Point = {}
    try:
        for function in sorted({call.func for call in exprs.atoms(AppliedUndef)}, key=str):
            arity = len(next(iter(exprs.atoms(function))).args)
            point[function] = _function_value(function, arity, draw)
            exprs = exprs.replace(function, point[function])
        exprs = exprs.doit() if point else exprs
        # Indices get their values first, so that two names for one entry get one value.
        for stage in (_plain_symbols, lambda e: e.atoms(Indexed)):
            values = {s: _value(s, draw) for s in sorted(stage(exprs), key=default_sort_key)}
            exprs = substitute(exprs, values).doit()
            point |= values
    except (LookupError, ArithmeticError, TypeError, ValueError):
        return None
    return point, exprs


def substitute(expr: Any, values: Point) -> Any:
    """``subs`` of all values at once, by the far quicker ``xreplace`` where that is the same."""
    if expr.has(*_BINDERS) or not all(isinstance(key, (Symbol, Indexed, Idx)) for key in values):
        return expr.subs(values, simultaneous=True)
    return expr.xreplace(values)


def _plain_symbols(exprs: Tuple) -> set[Expr]:
    hidden = {base.label for base in exprs.atoms(IndexedBase)} | {index.label for index in exprs.atoms(Idx)}
    return {s for s in exprs.free_symbols if isinstance(s, (Symbol, Idx)) and s.is_commutative and s not in hidden}


def _candidates(draw: _Draw) -> Iterable[Expr]:
    """Small integers first, which make the most readable counterexamples; then signs, fractions and complex values."""
    random, attempt, size = draw
    for _ in range(40):
        n = S(random.randint(1, size))
        sign = -1 if attempt and random.random() < 0.5 else 1
        kinds = [n, n / 7, n * I, n + I * random.randint(-3, 3), sqrt(2) * n, pi * n, S.Zero]
        first = kinds[(0, 0, 1, 0, 1, 3, 2, 0)[attempt % 8]] if attempt < 16 else random.choice(kinds)
        yield from (s * value for value in (first, *kinds) for s in (sign, -sign))


def _value(symbol: Any, draw: _Draw) -> Expr:
    if isinstance(symbol, Idx):
        low = int(symbol.lower or 0)
        return S(draw.random.randint(low, low + 9 if symbol.upper is None else int(symbol.upper)))
    facts = symbol.assumptions0.items()
    for value in _candidates(draw):
        if all(getattr(value, "is_" + fact, None) is holds for fact, holds in facts):
            return value
    raise LookupError(symbol)


def _function_value(function: Any, arity: int, draw: _Draw) -> Lambda:
    """A function with no vanishing derivative, or a constant if only that is sure to meet the assumptions."""
    arguments = [Dummy(f"x{k}", real=True) for k in range(arity)]
    constant = _value(Dummy(**function.default_assumptions), draw)
    varying = constant * exp(sum(Rational(draw.random.randint(1, 9), 7) * x for x in arguments)) + constant
    fits = all(getattr(varying, "is_" + fact) is holds for fact, holds in function.default_assumptions.items())
    return Lambda(tuple(arguments), varying if fits else constant)


def _is_nonzero_number(value: Expr) -> bool:
    """Two evaluations with guaranteed digits must agree: a disguised zero gives noise, or no digits at all."""
    if value.is_Rational or value.is_Float:
        return not value.is_zero
    if not value.is_number:
        return False
    try:
        value = exact(value)
        rough, fine = (value.evalf(digits, strict=True, maxn=20 * digits) for digits in (20, 60))
        return bool(fine.is_finite and fine != 0 and abs(rough - fine) < abs(fine) / 10**15)
    except (PrecisionExhausted, ArithmeticError, TypeError, ValueError):
        return False
