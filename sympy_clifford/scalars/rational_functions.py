"""Coefficients as fractions of polynomials, reduced by dividing through the denominators that they came with.

That needs no greatest common divisor, which SymPy cannot find for many variables. It finds every case where the
fraction is a polynomial, and may miss a common factor otherwise.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache, reduce
from operator import mul

from sympy import Add, Expr, Indexed, Mul, Symbol

from ..kernel.polynomial import Coefficient, Polynomial, variables
from ..kernel.polynomial_division import content, exact_quotient
from ..sympy_private import canonical_key
from .conversion import Variable, to_coefficient, to_expr


def are_independent(coefficients: Iterable[Coefficient]) -> bool:
    """Whether the variables are plain symbols, so that no polynomial in them is a disguised zero."""
    return all(_is_plain(v.expr) for v in variables(coefficients))


def _is_plain(expr: Expr) -> bool:
    named = isinstance(expr, Symbol) or (isinstance(expr, Indexed) and all(i.is_Integer for i in expr.indices))
    return named and not (expr.is_zero or expr.is_infinite or (expr.is_prime and expr.is_even))


def _is_sum(factor: Expr) -> bool:
    return factor.is_Add or (factor.is_Pow and factor.base.is_Add and factor.exp.is_Integer and factor.exp.p > 0)


def is_nested(expr: Expr) -> bool:
    """Whether ``expr`` has a power of a sum or a product of sums, and so may be far longer once it is expanded."""
    for term in Add.make_args(expr):
        sums = [factor for factor in Mul.make_args(term) if _is_sum(factor)]
        if len(sums) > 1 or (sums and (sums[0].is_Pow or is_nested(sums[0]))):
            return True
    return False


class Expansions:
    """`to_coefficient` for expressions that share long sums, each of which is expanded only once."""

    def __init__(self) -> None:
        self._known: dict[Expr, Coefficient] = {}

    def __call__(self, expr: Expr) -> Coefficient:
        if expr not in self._known:
            self._known[expr] = self._expanded(expr)
        return self._known[expr]

    def _expanded(self, expr: Expr) -> Coefficient:
        if expr.is_Pow and _is_sum(expr):
            return self(expr.base) * self(expr.base) if expr.exp == 2 else to_coefficient(expr)
        groups: dict[tuple[Expr, ...], Polynomial] = {}
        for term in Add.make_args(expr):
            sums = tuple(filter(_is_sum, Mul.make_args(term)))
            rest = Mul(*[f for f in Mul.make_args(term) if not _is_sum(f)], evaluate=False) if sums else term
            groups.setdefault(sums, Polynomial()).__iadd__(to_coefficient(rest))
        total = Polynomial()
        for sums, part in groups.items():
            total += reduce(mul, map(self, sums), part)
        return total


@lru_cache(maxsize=256)
def _polynomial(base: Expr) -> Coefficient:
    return Expansions()(base)


@lru_cache(maxsize=256)
def _reciprocal(v: Variable) -> tuple[Coefficient, Expr, int] | None:
    """c, D and k with v = c/D^k, where D is a primitive polynomial in plain symbols; or None."""
    if not (v.expr.is_Pow and v.expr.exp.is_Integer and -64 <= v.expr.exp < 0):
        return None
    base, k = _polynomial(v.expr.base), -int(v.expr.exp)
    if not variables([base]) or not are_independent([base]) or not content(base):
        return None
    scale, primitive = _primitive(base)
    return scale**-k, primitive, k


def _primitive(base: Coefficient) -> tuple[Fraction, Expr]:
    scale = content(base) or Fraction(1)
    expr = to_expr(base if scale == 1 else base * (1 / scale))
    return (-scale, to_expr(base * (-1 / scale))) if expr.could_extract_minus_sign() else (scale, expr)


@lru_cache(maxsize=64)
def _split(base: Expr, others: frozenset[Expr]) -> tuple[Fraction, tuple[Expr, ...]]:
    """A number and the factors of ``base``, as far as those of ``others`` that are sums divide it."""
    rest, factors = _polynomial(base), []
    for other in sorted(others - {base}, key=canonical_key):
        divisor = _polynomial(other)
        while len(divisor) > 1 and (quotient := exact_quotient(rest, divisor)) is not None:
            rest = quotient
            factors.append(other)
    if not factors:
        return Fraction(1), (base,)
    if not variables([rest]):
        return Fraction(rest[()]), tuple(factors)
    scale, last = _primitive(rest)
    return scale, (*factors, last)


def is_rational_function(c: Coefficient) -> bool:
    """Whether ``c`` is made of plain symbols and of reciprocals of polynomials in them."""
    return all(_is_plain(v.expr) or _reciprocal(v) for v in variables([c]))


def as_fraction(c: Coefficient) -> tuple[Coefficient, Counter[Expr]]:
    """The numerator, and the factors of the denominator with their exponents."""
    reciprocals = {v: found for v in variables([c]) if (found := _reciprocal(v))}
    if not reciprocals:
        return c, Counter()
    bases = frozenset(base for _, base, _ in reciprocals.values())
    groups: dict[tuple[Variable, ...], Polynomial] = {}
    for monomial, number in c.items():
        below = tuple(v for v in monomial if v in reciprocals)
        groups.setdefault(below, Polynomial())[tuple(v for v in monomial if v not in reciprocals)] = number
    denominator: Counter[Expr] = Counter()
    parts = []
    for below, part in groups.items():
        own: Counter[Expr] = Counter()
        for scale, base, k in map(reciprocals.__getitem__, below):
            number, factors = _split(base, bases)
            if (scale := scale / number**k) != 1:
                part = part * (scale.numerator if scale.denominator == 1 else scale)
            own.update(factors * k)
        parts.append((part, own))
        denominator |= own
    numerator = Polynomial()
    for part, own in parts:
        for base in (denominator - own).elements():
            part = part * _polynomial(base)
        numerator += part
    return numerator, denominator


def reduced(c: Coefficient) -> Expr:
    """``c`` over one denominator."""
    numerator, denominator = as_fraction(c if is_rational_function(c) else to_coefficient(to_expr(c)))
    for base in list(denominator):
        while denominator[base] and (quotient := exact_quotient(numerator, _polynomial(base))) is not None:
            numerator = quotient
            denominator[base] -= 1
    return Mul(to_expr(numerator), *[base**-k for base, k in denominator.items()])
