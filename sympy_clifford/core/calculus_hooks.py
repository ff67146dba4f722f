"""Derivatives and series of an element. Its monomials are constants."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from sympy import Expr, Piecewise, S, ordered, sinc
from sympy.core.logic import fuzzy_and

from .. import core
from ..errors import ArgumentError, CommutativityError
from .hooks import Hooks
from .services import Approach, services

if TYPE_CHECKING:
    from .normal_form import Parts


def _has_cases(parts: Parts) -> bool:
    return any(c.has(Piecewise, sinc) for c in parts.values())


def differentiated(value: Expr, x: Expr) -> Expr:
    """``diff`` for a value on the way, which may have turned out to be a scalar with cases."""
    if value.is_commutative and value.has(Piecewise, sinc):
        return services.derivatives([value], x)[0]
    return value.diff(x)


def near(operation: Callable[[Expr], Expr], approach: Approach, parts: Parts) -> Callable[[Expr], Expr]:
    """A limit, series or leading term, made safe for the cases in the coefficients ``parts``."""
    return (lambda c: services.by_cases(operation, c, approach)) if _has_cases(parts) else operation


def _to_zero(x: Expr, cdir: Expr | int) -> Approach:
    return Approach(x, S.Zero, "-" if cdir == -1 else "+" if cdir in (0, 1) else "+-")


class Calculus(Hooks):
    """The hooks of calculus. SymPy has none for limits, sums and integrals: see `bridge.linear`."""

    __slots__ = ()

    def _variables(self) -> list[Expr]:
        return list(ordered(symbol for symbol in self.free_symbols if symbol.is_commutative))

    def diff(self, *symbols: Any, **options: Any) -> Expr:
        if not symbols:
            symbols = tuple(self._variables())
            if len(symbols) > 1:
                raise ArgumentError(f"{self} has several variables. Name the one to differentiate by: diff(x, t).")
        derivative = super().diff(*symbols, **options) if symbols else S.Zero
        if derivative.is_Matrix or not isinstance(derivative, Expr):
            return derivative
        return core.normal_form.normalized(derivative)

    def _eval_derivative(self, symbol: Expr) -> Expr | None:
        parts = core.normal_form.split(self)
        if not _has_cases(parts):
            return super()._eval_derivative(symbol) if self._is_opaque else self._map(lambda c: c.diff(symbol))
        slopes = services.derivatives(list(parts.values()), symbol)
        terms = [core.normal_form.assemble(dict(zip(parts, slopes)))]
        terms += [c * key.diff(symbol) for key, c in parts.items() if key.has(symbol)]
        return core.arithmetic.add_all(terms)

    def _eval_derivative_n_times(self, symbol: Expr, n: Expr) -> Expr | None:
        if not self._is_opaque and not (S(n).is_Integer and self.has(Piecewise, sinc)):
            return self._map(lambda c: c.diff((symbol, n)))
        if not S(n).is_Integer:
            value = self._evaluated()
            return None if core.normal_form.split(value).opaque else value.diff((symbol, n))
        derivative = self._eval_derivative(symbol)
        for _ in range(int(n) - 1):
            derivative = derivative if derivative is None else differentiated(derivative, symbol)
        return derivative

    def series(self, x: Any = None, x0: Any = 0, n: Any = 6, *args: Any, **options: Any) -> Any:
        if x is None:
            variables = self._variables()
            if len(variables) > 1:
                raise ArgumentError(f"{self} has several variables. Name the one to expand in: series(x, t).")
            if not variables:
                return self
            (x,) = variables
        value, order = core.series.expandable(self, x, n if x0 == 0 else None)
        if n is None:
            return Expr.series(value, x, x0, n, *args, **options)
        approach = Approach(x, S(x0), str(args[0] if args else options.get("dir", "+")))
        expand = near(lambda c: c.series(x, x0, n, *args, **options), approach, core.normal_form.split(value))
        return core.normal_form.map_coefficients(expand, value) + order

    def _eval_nseries(self, x: Expr, n: Any, logx: Expr | None = None, cdir: Expr | int = 0) -> Expr:
        value, order = core.series.expandable(self, x, n if S(n).is_Integer else None)
        expand = near(
            lambda c: c.nseries(x, n=n, logx=logx, cdir=cdir), _to_zero(x, cdir), core.normal_form.split(value)
        )
        return core.normal_form.map_coefficients(expand, value) + order

    def _eval_as_leading_term(self, x: Expr, logx: Expr | None = None, cdir: Expr | int = 0) -> Expr:
        value, _ = core.series.expandable(self, x, None)
        parts = core.normal_form.split(value)
        lead = near(lambda c: c.as_leading_term(x, logx=logx, cdir=cdir), _to_zero(x, cdir), parts)
        leading = {key: lead(c) for key, c in parts.items()}
        degrees = {key: c.as_coeff_exponent(x) for key, c in leading.items()}
        if len(leading) > 1:
            if any(c.has(x) or not degree.is_comparable for c, degree in degrees.values()):
                raise CommutativityError(f"The leading terms of {self} are not all powers of {x}. Use series.")
            least = min(degree for _, degree in degrees.values())
            leading = {key: c for key, c in leading.items() if degrees[key][1] == least}
        return core.normal_form.assemble(leading)

    def leadterm(self, x: Expr, logx: Expr | None = None, cdir: Expr | int = 0) -> tuple[Expr, Expr]:
        leading = core.normal_form.split(self.as_leading_term(x, logx=logx, cdir=cdir))
        pairs = {key: c.leadterm(x, logx, cdir) for key, c in leading.items()}
        degree = next((degree for _, degree in pairs.values()), S.Zero)
        return core.normal_form.assemble({key: c for key, (c, _) in pairs.items()}), degree

    def is_meromorphic(self, x: Expr, a: Expr) -> bool | None:
        if self._is_opaque:
            return None
        return fuzzy_and(c.is_meromorphic(x, a) for c in core.normal_form.split(self).values())
