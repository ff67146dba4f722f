"""Derivatives, integrals, series, sums and limits of an element. Its monomials are constants."""

from __future__ import annotations

from typing import Any

from sympy import (
    Add,
    Expr,
    Function,
    Integral,
    S,
    Sum,
    limit,
    ordered,
)
from sympy.core.logic import fuzzy_and

from ..sympy_private import raw_operation, sympy_caller
from . import guards
from .guards import _core
from .hooks import Hooks, map_coefficients

_LIMIT = ("doit", "sympy.series.limits")
_SUM = ("eval_sum", "sympy.concrete.summations")


class Calculus(Hooks):
    """The hooks of calculus."""

    __slots__ = ()

    def diff(self, *symbols: Any, **options: Any) -> Expr:
        derivative = super().diff(*symbols, **options)
        if derivative.is_Matrix or not isinstance(derivative, Expr):
            return derivative
        guards.check_chain_rule(self, derivative)
        return _core().assemble(_core().split(derivative))

    def _eval_derivative(self, symbol: Expr) -> Expr:
        if self._is_opaque:
            return super()._eval_derivative(symbol)
        return map_coefficients(lambda c: c.diff(symbol), self)

    def _eval_derivative_n_times(self, symbol: Expr, n: Expr) -> Expr:
        if self._is_opaque:
            return Expr._eval_derivative_n_times(self, symbol, n)
        return map_coefficients(lambda c: c.diff((symbol, n)), self)

    def _eval_Integral(self, *limits: Any, **options: Any) -> Expr:
        # SymPy reads the limits for a stand-in, or it would fold piecewise coefficients around the whole element.
        stand_in = Function("f")(*ordered(symbol for symbol in self.free_symbols if symbol.is_commutative))
        model = Integral(stand_in, *limits, **options)
        return raw_operation(ElementIntegral, (model.function.as_coeff_Mul()[0] * self, *model.limits), False)

    def series(self, x: Any = None, x0: Any = 0, n: Any = 6, *args: Any, **options: Any) -> Any:
        if x is None:
            free = {symbol for symbol in self.free_symbols if symbol.is_commutative}
            x = free.pop() if len(free) == 1 else None
        if self._is_opaque or x is None or n is None:
            return super().series(x, x0, n, *args, **options)
        return map_coefficients(lambda c: c.series(x, x0, n, *args, **options), self)

    def _eval_nseries(self, x: Expr, n: Any, logx: Any = None, cdir: Any = 0) -> Expr:
        guards.check_expansion(self, x)
        if self._is_opaque:
            return super()._eval_nseries(x, n, logx, cdir)
        return map_coefficients(lambda c: c.nseries(x, n=n, logx=logx, cdir=cdir), self)

    # Sum.doit has no hook. It multiplies a summand without the index by the number of terms, so an element tells it
    # that it has no symbols, and that its multiple is its sum.

    @property
    def free_symbols(self) -> set[Expr]:
        guards.check_caller()
        return set() if self._summation_limits() else super().free_symbols

    def _summation_limits(self) -> tuple[Expr, ...] | None:
        caller = sympy_caller(*_SUM)
        if not caller or caller["f"] is not self or any(key.has(caller["i"]) for key in _core().split(self)):
            return None
        return caller["limits"]

    def _summed(self) -> Expr | None:
        limits = self._summation_limits()
        return limits and map_coefficients(lambda c: Sum(c, limits).doit(deep=False), self)

    # Limit.doit has no hook. For a meromorphic function it returns the coefficient of a leading term of degree 0,
    # so an element tells it that it is one, and that its leading term is its limit.

    def is_meromorphic(self, x: Expr, a: Expr) -> bool | None:
        if self._is_opaque:
            return None
        if sympy_caller(*_LIMIT):
            return True
        return fuzzy_and(c.is_meromorphic(x, a) for c in _core().split(self).values())

    def leadterm(self, x: Expr, logx: Any = None, cdir: Any = 0) -> tuple[Expr, Expr]:
        caller = None if self._is_opaque else sympy_caller(*_LIMIT)
        if not caller:
            return super().leadterm(x, logx, cdir)
        element, *point = (caller[name] for name in ("e", "z", "z0", "dir"))
        return map_coefficients(lambda c: limit(c, *point), element), S.Zero


class ElementIntegral(Integral):
    """An integral of an element. ``doit`` takes it coefficient by coefficient, and leaves unknown factors inside."""

    __slots__ = ()

    def __new__(cls, function: Expr, *limits: Any, **options: Any) -> Any:
        return Integral(function, *limits, **options)

    def __reduce_ex__(self, protocol: Any) -> tuple[Any, ...]:
        return Integral, self.args

    def doit(self, **hints: Any) -> Expr:
        if not hints.get("integrals", True):
            return self
        terms = []
        for key, c in _core().split(self.function).items():
            if key.is_Order:
                terms.append(Integral(key, *self.limits).doit(**hints))
            elif key.has(*self.variables):
                terms.append(Integral(c * key, *self.limits))
            else:
                terms.append(Integral(c, *self.limits).doit(**hints) * key)
        return Add(*terms)

    def evalf(self, *args: Any, **options: Any) -> Expr:
        if _core().split(self.function).opaque:
            return self
        return map_coefficients(lambda c: Integral(c, *self.limits).evalf(*args, **options), self.function)

    n = evalf


ElementIntegral.__name__ = "Integral"  # so that srepr prints a name that SymPy knows
