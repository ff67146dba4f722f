"""The value of a coefficient at a point: a fraction while that is possible, and otherwise a `Ball`.

Each distinct node is evaluated once, and no expression is built for the elementary functions.
"""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from functools import partial, reduce
from math import prod

import sympy
from mpmath.libmp import NoConvergence
from sympy import (
    Basic,
    CRootOf,
    Derivative,
    Expr,
    Float,
    Function,
    Idx,
    Indexed,
    Lambda,
    Limit,
    Max,
    Min,
    Rational,
    S,
    Subs,
)
from sympy.concrete.expr_with_limits import ExprWithLimits
from sympy.functions.combinatorial.factorials import CombinatorialFunction
from sympy.logic.boolalg import BooleanFunction

from . import balls
from .balls import Ball, NoValue, Numeric

Value = int | Fraction | Ball

#: Nodes with bound variables, in which only the slower ``subs`` is right.
BINDERS = (Derivative, ExprWithLimits, Lambda, Limit, Subs)

_ELEMENTARY = "exp log sin cos tan cot sec csc sinh cosh tanh coth sinc asin acos atan asinh acosh atanh re im arg sign"
_IN_MPMATH = {getattr(sympy, name): name for name in _ELEMENTARY.split()} | {sympy.Abs: "fabs", sympy.conjugate: "conj"}
_SLOWLY_VARYING = {"log", "re", "im", "fabs", "conj", "arg", "sign", "atan", "asinh", "acosh"}

# Fractions longer than this go on as balls.
_MOST_BITS = 20_000

# Beyond this precision, a special function such as gamma takes seconds.
_MOST_SPECIAL_BITS = 1024


def substitute(expr: Basic, values: Mapping[Basic, Expr]) -> Expr:
    """``subs`` of all values at once, by the far quicker ``xreplace`` where that is the same."""
    if expr.has(*BINDERS) or not all(isinstance(key, (sympy.Symbol, Indexed, Idx)) for key in values):
        return expr.subs(values, simultaneous=True)
    return expr.xreplace(values)


class Evaluator:
    """Values at one point, to ``bits``. Each float is taken to be uncertain by the share ``blur`` of its size."""

    def __init__(self, point: Mapping[Basic, Expr], bits: int = 128, blur: Numeric = 0) -> None:
        self.mp = balls.context(bits)
        self._point = {key: value for key, value in point.items() if isinstance(key, Basic)}
        self._blur = blur
        self._known: dict[Basic, Value] = {}

    def ball(self, expr: Expr) -> Ball:
        """The value of ``expr``, or `NoValue`."""
        try:
            return self._widened(self._value(expr))
        except (ArithmeticError, TypeError, ValueError, NotImplementedError, NoConvergence):
            raise NoValue from None

    def _widened(self, value: Value) -> Ball:
        mp = self.mp
        if isinstance(value, Ball):
            return value
        if value.denominator == 1 and value.numerator.bit_length() < mp.prec:
            return Ball(mp.mpf(value.numerator), mp.zero, mp.zero, mp.zero)
        return balls.around(mp, mp.mpf(value.numerator) / value.denominator)

    def _value(self, node: Expr) -> Value:
        if node.is_Rational:
            return node.p if node.q == 1 else Fraction(node.p, node.q)
        if node not in self._known:
            self._known[node] = self._computed(node)
        return self._known[node]

    def _computed(self, node: Expr) -> Value:
        mp = self.mp
        if node.is_Add or node.is_Mul:
            values = list(map(self._value, node.args))
            inexact = [value for value in values if isinstance(value, Ball)]
            exact = [value for value in values if not isinstance(value, Ball)]
            number = sum(exact) if node.is_Add else prod(exact)
            if not inexact:
                return number
            inexact += [self._widened(number)] if exact else []
            return balls.total(mp, inexact) if node.is_Add else reduce(partial(balls.product, mp), inexact)
        if node in self._point:
            return self._value(self._point[node])
        if node.is_Float:
            number = mp.mpf(node)
            return balls.around(mp, number, abs(number) * self._blur)
        if node is S.ImaginaryUnit:
            return Ball(mp.zero, mp.one, mp.zero, mp.zero)
        if node.is_Pow:
            return self._power(*map(self._value, node.args))
        if node.is_Piecewise:
            return self._value(next((value for value, condition in node.args if self._holds(condition)), S.NaN))
        if isinstance(node, CRootOf):
            root = self._number(node.eval_approx(mp.dps + 5))
            return balls.around(mp, root)
        if isinstance(node, (Function, Max, Min)) and all(isinstance(argument, Expr) for argument in node.args):
            return self._function(node)
        return self._by_sympy(node)

    def _power(self, base: Value, exponent: Value) -> Value:
        mp = self.mp
        if not isinstance(exponent, Ball) and not isinstance(base, Ball):
            length = max(base.numerator.bit_length(), base.denominator.bit_length())
            if exponent.denominator == 1 and length * abs(exponent.numerator) < _MOST_BITS:
                return (base if exponent >= 0 else Fraction(base)) ** int(exponent)
            if base == 1 or (base == 0 and exponent > 0):
                return base
        x, y = self._widened(base), self._widened(exponent)
        if mp.mag(y.middle) > 64 or not (x.is_nonzero or y.re > 2 * y.error):
            raise NoValue
        if exponent == Fraction(1, 2):
            return balls.image(mp, mp.sqrt, [x])
        return balls.image(mp, mp.power, [x, y])

    def _function(self, node: Expr) -> Value:
        mp, values = self.mp, list(map(self._value, node.args))
        name = _IN_MPMATH.get(node.func) if len(values) == 1 else None
        inexact = [value for value in values if isinstance(value, Ball)]
        if name is None and mp.prec > _MOST_SPECIAL_BITS:
            raise NoValue
        if name is None and not inexact:
            if isinstance(node, (CombinatorialFunction, sympy.gamma)) and any(
                abs(x.numerator) > 10**4 for x in values if not isinstance(x, Ball)
            ):
                raise NoValue
            return self._by_sympy(node)
        arguments = inexact or [self._widened(values[0])]
        if name not in _SLOWLY_VARYING and any(x.error > 2**-8 or mp.mag(x.middle) > 64 for x in arguments):
            raise NoValue

        def by_sympy(*numbers: Numeric) -> Numeric:
            given = (
                Float(x.real, precision=mp.prec) + S.ImaginaryUnit * Float(x.imag, precision=mp.prec) for x in numbers
            )
            args = [next(given) if isinstance(value, Ball) else Rational(value) for value in values]
            return self._number(node.func(*args).evalf(mp.dps + 5))

        return balls.image(mp, getattr(mp, name) if name else by_sympy, arguments)

    def _number(self, value: Expr) -> Numeric:
        parts = value.as_real_imag()
        if not all(part.is_Float or part.is_Rational for part in parts):
            raise NoValue
        return self.mp.mpc(*[Float(part, precision=self.mp.prec) for part in parts])

    def _by_sympy(self, node: Expr) -> Value:
        """Two evaluations with guaranteed digits must agree: a disguised zero gives noise, or no digits at all."""
        if self._blur and node.has(Float):
            raise NoValue
        value = (node if node.is_number else substitute(node, self._point)).doit()
        if value.is_Rational or (value.is_number and value != node):
            return self._value(value)
        if not value.is_number:
            raise NoValue
        digits = (20, 60) if value.has(*BINDERS) else (self.mp.dps, 2 * self.mp.dps)
        rough, fine = (self._number(value.evalf(n, strict=True, maxn=20 * n)) for n in digits)
        if not abs(rough - fine) < abs(fine) / 10**15:
            raise NoValue
        error = abs(fine) / 10 ** (digits[0] - 2) + 2 * abs(rough - fine)
        return balls.around(self.mp, fine, error if fine.real else 0, error if fine.imag else 0)

    def _holds(self, condition: Basic) -> bool:
        if isinstance(condition, BooleanFunction):
            return bool(condition.func(*[S(self._holds(argument)) for argument in condition.args]))
        if not condition.is_Relational:
            return bool(substitute(condition, self._point))
        gap = self.ball(condition.lhs - condition.rhs)
        if not gap.is_nonzero and gap.error:
            if self._blur or substitute(condition.lhs - condition.rhs, self._point).expand() != 0:
                raise NoValue
            gap = self._widened(0)
        if condition.rel_op in ("==", "!="):
            return gap.is_nonzero == (condition.rel_op == "!=")
        if not gap.is_real:
            raise NoValue
        return bool(condition.func(int(self.mp.sign(gap.re)), 0))
