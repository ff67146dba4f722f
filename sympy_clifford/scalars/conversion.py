"""Commutative SymPy expressions as the kernel's polynomials, and back.

Whatever is not a number, a sum, a product or a small power is a `Variable`. The kernel takes variables to be
independent. Relations such as I² = -1 come back into force when a coefficient is turned into an expression.

SymPy's ``Mul`` does nothing to an *inert* variable but collect and sort it. A *tied* one, such as I, 1/t, a root or an
exponential, combines with a few others; ``Mul`` is asked once for each such combination. The nodes of both kinds are
built directly. Any other variable goes through ``Mul`` and ``Add`` each time.
"""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from itertools import count
from math import comb
from threading import RLock
from typing import Any
from weakref import WeakValueDictionary

from sympy import Add, Derivative, Expr, Indexed, Mul, Pow, S, Symbol, cos, cosh, evaluate, exp, sin, sinh
from sympy.core.function import AppliedUndef

from .. import limits
from ..kernel.polynomial import Coefficient, Polynomial, variables
from ..kernel.relations import Combination, Tied, related
from ..sympy_private import order_key
from .building import built, to_number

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

    @staticmethod
    @lru_cache(maxsize=4096)
    def combination(monomial: Monomial) -> Combination:
        if len(monomial) > 1:
            with evaluate(True):
                value = to_coefficient(Mul(*[v.expr for v in monomial]))
            if value != {monomial: 1}:
                value = Polynomial() + related(value)
                found = variables([value])
                leads = all(isinstance(v, Tied) for v in found)
                return Combination(list(value.items()), _bases([*monomial, *found]), leads)
        return Combination(None, _bases(monomial), True)


def _bases(found: Iterable[Variable]) -> frozenset[Variable]:
    return frozenset(v.base for v in found if type(v) is _TiedVariable and v.base is not None)


def _is_inert(expr: Expr) -> bool:
    """A node of this package may say that it is, by the attribute ``is_inert``."""
    return isinstance(expr, _INERT) or getattr(expr, "is_inert", False)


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
    return _is_inert(base) and expr == Pow(base, exponent, evaluate=True)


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
    inert = _is_inert(expr)
    try:
        key = order_key(expr) if inert or _is_tied(expr) else None
    except TypeError:
        key = None
    made: Variable
    if inert or key is None:
        made = Variable(f"{next(_serials):012}")
    else:
        made = _TiedVariable(f"-{next(_serials):012}")
        made.base = variable(expr.base) if expr.is_Pow and _is_inert(expr.base) else None
        made.is_algebraic = expr is S.ImaginaryUnit or (expr.is_Pow and expr.base.is_Integer)
    made.expr, made.key = expr, key
    return made


def to_coefficient(expr: Expr, expand: bool = True) -> Coefficient:
    """``expr`` as a number or polynomial. Without ``expand``, a sum inside a product stays one variable."""
    if expr.is_Rational:
        return expr.p if expr.q == 1 else Fraction(expr.p, expr.q)
    if expr.is_Float:
        return Polynomial([((), expr)] if expr else [])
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


def to_expr(coefficient: Coefficient, expand: bool = True) -> Expr:
    """The expression that SymPy's own ``Add`` and ``Mul`` would build, node for node."""
    coefficient = related(coefficient)
    without_key = {v for v in variables([coefficient]) if v.key is None}
    if not without_key:
        return built(coefficient)
    direct = Polynomial({m: n for m, n in coefficient.items() if without_key.isdisjoint(m)})
    others = [_evaluated(m, n, expand) for m, n in coefficient.items() if m not in direct]
    return Add(*Add.make_args(built(direct)), *others) if direct else Add(*others)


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
