"""Commutative SymPy expressions as the kernel's polynomials, and back.

Whatever is not a number, a sum, a product or a small power is a `Variable`. The kernel takes variables to be
independent. Relations such as I² = -1 come back into force when a coefficient is turned into an expression.
"""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from itertools import count, groupby
from math import comb
from operator import attrgetter, itemgetter
from threading import RLock
from typing import Any
from weakref import WeakValueDictionary

from sympy import Add, Derivative, Expr, Indexed, Mul, Pow, Rational, S, Symbol, cos, cosh, sin, sinh
from sympy.core.function import AppliedUndef

from .. import limits
from ..kernel.polynomial import Coefficient, Polynomial
from ..sympy_private import PRODUCT_RANK, integer, order_key, raw_operation

# A monomial repeats its variables, so a higher power is a variable of its own.
_LARGEST_POWER = 64

# Mul and Add do nothing to powers of these but collect and sort them, so their nodes can be built directly.
_INERT = (Symbol, Indexed, AppliedUndef, Derivative, sin, cos, sinh, cosh, type(S.Pi))


class Variable(str):
    """A stand-in for ``expr``. As a string it hashes and sorts at the speed of C; its text is a serial number.

    ``key`` is the place of ``expr`` in the canonical order, or None if it may combine with other factors.
    """

    expr: Expr
    key: tuple[Any, ...] | None


_variables: WeakValueDictionary[Expr, Variable] = WeakValueDictionary()
_serials = count()
_lock = RLock()


def variable(expr: Expr) -> Variable:
    """The one variable for ``expr``. It lives as long as a polynomial uses it."""
    found = _variables.get(expr)
    if found is not None:
        return found
    with _lock:
        found = _variables.get(expr)
        if found is None:
            found = Variable(next(_serials))
            found.expr = expr
            try:
                found.key = order_key(expr) if isinstance(expr, _INERT) else None
            except TypeError:
                found.key = None
            _variables[expr] = found
        return found


def to_coefficient(expr: Expr, expand: bool = True) -> Coefficient:
    """``expr`` as a number or polynomial. Without ``expand``, a sum inside a product stays one variable."""
    if expr.is_Rational:
        return expr.p if expr.q == 1 else Fraction(expr.p, expr.q)
    if expr.is_Add:
        total = Polynomial()
        for term in expr.args:
            total += to_coefficient(term, expand)
        return total
    number: Any = 1
    monomial: list[Variable] = []
    sums: list[Expr] = []
    for factor in expr.args if expr.is_Mul else (expr,):
        base, exponent = factor.args if factor.is_Pow else (factor, S.One)
        if factor.is_Rational or factor.is_Float:
            number *= factor if factor.is_Float else to_coefficient(factor)
        elif expand and (base.is_Add or factor.is_Mul) and exponent.is_Rational and exponent.p >= exponent.q:
            whole = exponent.p // exponent.q
            if whole > 1:
                limits.check("work", whole * comb(whole + len(base.args), len(base.args)), "Expanding a coefficient")
            sums += [base] * whole
            if exponent.q > 1:
                monomial.append(variable(base ** (exponent - whole)))
        elif exponent.is_Integer and 0 < exponent.p <= _LARGEST_POWER:
            monomial += [variable(base)] * exponent.p
        else:
            monomial.append(variable(factor))
    product = Polynomial({tuple(sorted(monomial)): number} if number else ())
    for base in sums:
        product = product * to_coefficient(base)
    return product


def to_number(number: Any) -> Expr:
    """A number of the kernel as one of SymPy's."""
    if type(number) is int:
        return integer(number)
    return Rational(number.numerator, number.denominator) if type(number) is Fraction else number


@lru_cache(maxsize=1024, typed=True)
def _keyed_number(number: Any) -> tuple[tuple[Any, ...], Expr]:
    expr = to_number(number)
    return order_key(expr), expr


@lru_cache(maxsize=4096)
def _keyed_power(base: Variable, exponent: int) -> tuple[tuple[Any, ...], Expr]:
    expr = Pow(base.expr, exponent, evaluate=True)
    return order_key(expr), expr


_keyed = attrgetter("key", "expr")
_first = itemgetter(0)


def to_expr(coefficient: Coefficient, expand: bool = True) -> Expr:
    """The expression that SymPy's own ``Add`` and ``Mul`` would build, node for node."""
    if type(coefficient) is not Polynomial:
        return to_number(coefficient)
    keyed: list[tuple[Any, Expr]] = []
    others: list[Expr] = []
    for monomial, number in coefficient.items():
        if not monomial:
            continue
        factors = list(map(_keyed, monomial))
        if not all(map(_first, factors)):
            others.append(_evaluated(monomial, number, expand))
            continue
        if len(set(monomial)) < len(monomial):
            powers = [(v, len(list(run))) for v, run in groupby(monomial)]
            factors = [_keyed(v) if k == 1 else _keyed_power(v, k) for v, k in powers]
        factors.sort(key=_first)
        if number != 1:
            factors.insert(0, _keyed_number(number))
        if len(factors) == 1:
            keyed += factors
        else:
            keys, args = zip(*factors)
            keyed.append(((PRODUCT_RANK, len(keys), *keys), raw_operation(Mul, args, True)))
    keyed.sort(key=_first)
    terms = [term for _, term in keyed]
    if () in coefficient:
        terms.insert(0, to_number(coefficient[()]))
    if others or len(terms) < 2:
        return Add(*terms, *others) if others else terms[0] if terms else S.Zero
    return raw_operation(Add, tuple(terms), True)


def _evaluated(monomial: tuple[Variable, ...], number: Any, expand: bool) -> Expr:
    """A monomial whose factors may combine. A sum can appear on the way, as in sqrt(a + b)²."""
    product = Mul(to_number(number), *[v.expr for v in monomial])
    if expand and not product.is_Add and any(map(_is_power_of_sum, Mul.make_args(product))):
        return to_expr(to_coefficient(product), expand=False)
    return product


def _is_power_of_sum(factor: Expr) -> bool:
    return factor.is_Add or (factor.is_Pow and factor.base.is_Add and factor.exp.is_Rational and factor.exp > 1)


def expanded(expr: Expr) -> Expr:
    """``expr`` multiplied out, with its denominators and the arguments of its functions left alone."""
    return to_expr(to_coefficient(expr))
