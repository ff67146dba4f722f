"""Commutative SymPy expressions as the kernel's polynomials, and back.

Whatever is not a number, a sum, a product or a small power is a `Variable`. The kernel takes variables to be
independent. Relations such as I² = -1 come back into force when a coefficient is turned into an expression.

SymPy's ``Mul`` does nothing to an *inert* variable but collect and sort it. A *tied* one, such as I, 1/t, a root or an
exponential, combines with a few others; ``Mul`` is asked once for each such combination. The nodes of both kinds are
built directly. Any other variable goes through ``Mul`` and ``Add`` each time.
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

from sympy import Add, Derivative, Expr, Indexed, Mul, Pow, Rational, S, Symbol, cos, cosh, evaluate, exp, sin, sinh
from sympy.core.function import AppliedUndef

from .. import limits
from ..kernel.polynomial import Coefficient, Polynomial
from ..kernel.relations import Tied, related
from ..sympy_private import PRODUCT_RANK, integer, order_key, raw_operation

# A monomial repeats its variables, so a higher power is a variable of its own.
_LARGEST_POWER = 64

_INERT = (Symbol, Indexed, AppliedUndef, Derivative, sin, cos, sinh, cosh, type(S.Pi))


class Variable(str):
    """A stand-in for ``expr``. As a string it hashes and sorts at the speed of C; its text is a serial number.

    ``key`` is the place of ``expr`` in the canonical order, or None if it is neither inert nor tied.
    """

    expr: Expr
    key: tuple[Any, ...] | None


Monomial = tuple[Variable, ...]


class _TiedVariable(Variable, Tied):
    #: The inert variable that it is a power of.
    base: Variable | None

    def combined(self, monomial: Monomial) -> Polynomial | None:
        end = 1
        while end < len(monomial) and type(monomial[end]) is _TiedVariable:
            end += 1
        value, bases = _combination(monomial[:end])
        rest = monomial[end:]
        if bases and not bases.isdisjoint(rest):
            value, _ = _combination(monomial[:end] + tuple(v for v in rest if v in bases))
            rest = tuple(v for v in rest if v not in bases)
        return None if value is None else Polynomial({tuple(sorted(m + rest)): n for m, n in value.items()})


@lru_cache(maxsize=4096)
def _combination(monomial: Monomial) -> tuple[Polynomial | None, frozenset[Variable]]:
    """What SymPy makes of a product, or None if it stays; and the inert variables that would join in."""
    bases = frozenset(v.base for v in monomial if type(v) is _TiedVariable and v.base is not None)
    if len(monomial) == 1:
        return None, bases
    with evaluate(True):
        value = Polynomial() + to_coefficient(Mul(*[v.expr for v in monomial]))
    return None if value == {monomial: 1} else value, bases


def _is_tied(expr: Expr) -> bool:
    if type(expr) is not Pow:
        return expr is S.ImaginaryUnit or (type(expr) is exp and expr == exp(*expr.args, evaluate=True))
    base, exponent = expr.args
    if not exponent.is_Rational or (exponent.is_Integer and exponent.p >= 0):
        return False
    if base.is_Integer:
        return base.p > 1 and 0 < exponent.p < exponent.q and expr == Pow(base, exponent, evaluate=True)
    if base.is_Add:
        return exponent.p < exponent.q and expr == Pow(base, exponent, evaluate=True)
    return isinstance(base, _INERT) and expr == Pow(base, exponent, evaluate=True)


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
            found = _variables[expr] = _new_variable(expr)
        return found


def _new_variable(expr: Expr) -> Variable:
    inert = isinstance(expr, _INERT)
    try:
        key = order_key(expr) if inert or _is_tied(expr) else None
    except TypeError:
        key = None
    made: Variable
    if inert or key is None:
        made = Variable(f"{next(_serials):012}")
    else:
        made = _TiedVariable(f"-{next(_serials):012}")
        made.base = variable(expr.base) if expr.is_Pow and isinstance(expr.base, _INERT) else None
        made.is_algebraic = expr is S.ImaginaryUnit or (expr.is_Pow and expr.base.is_Integer)
    made.expr, made.key = expr, key
    return made


def to_coefficient(expr: Expr, expand: bool = True) -> Coefficient:
    """``expr`` as a number or polynomial. Without ``expand``, a sum inside a product stays one variable."""
    if expr.is_Rational:
        return expr.p if expr.q == 1 else Fraction(expr.p, expr.q)
    if expr.is_Float:
        return Polynomial({(): expr} if expr else ())
    if expr.is_Symbol:
        return Polynomial({(variable(expr),): 1})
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
            value = factor if factor.is_Float else to_coefficient(factor)
            number = value if type(number) is int and number == 1 else number * value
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
    coefficient = related(coefficient)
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
