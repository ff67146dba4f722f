"""How SymPy's functions act on an element: on each coefficient, with the monomials as constants."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NoReturn

from sympy import (
    Add,
    Expr,
    Function,
    Integral,
    Mul,
    S,
    Sum,
    conjugate,
    expand_mul,
    factor,
    limit,
    ordered,
    simplify,
    sympify,
    trigsimp,
)
from sympy.core.logic import fuzzy_and

from ..errors import OperandError
from . import guards
from .services import services
from .space import join
from .sympy_private import RewrittenWhole, raw_operation, sympy_caller
from .zero import is_zero

_LIMIT = ("doit", "sympy.series.limits")
_SUM = ("eval_sum", "sympy.concrete.summations")
_FACTOR_OPTIONS = ("extension", "gaussian", "modulus")


def map_coefficients(function: Callable[[Expr], Expr], expr: Expr) -> Expr:
    """``expr`` with ``function`` applied to each coefficient. Unknown factors and order terms stay as they are."""
    return services.assemble({key: c if key.is_Order else function(c) for key, c in services.split(expr).items()})


def _simplified(function: Callable[[Expr], Expr], expr: Expr) -> Expr:
    """``function`` applied to each coefficient, and to each unknown factor on its own, so that it keeps its place."""
    parts = services.split(expr)
    if not parts.opaque:
        return map_coefficients(function, expr)
    words = (Mul(c, *[f if f.is_Atom else function(f) for f in Mul.make_args(key)]) for key, c in parts.items())
    return map_coefficients(function, Add(*words))


class Hooks(RewrittenWhole):
    """Where an element has unknown factors, a hook that cannot ignore them leaves the work to ``Add``."""

    __slots__ = ()

    @property
    def _is_opaque(self) -> bool:
        return services.split(self).opaque

    # Simplification

    def _eval_simplify(self, **options: Any) -> Expr:
        return _simplified(lambda c: simplify(c, **options), self)

    def _eval_trigsimp(self, **options: Any) -> Expr:
        return _simplified(lambda c: trigsimp(c, **options), self)

    def _eval_factor(self, **options: Any) -> Expr:
        caller = sympy_caller("_symbolic_factor", "sympy.polys")
        if caller:  # factor(x, gaussian=True) does not hand its options to this hook
            options = {name: caller["opt"][name] for name in _FACTOR_OPTIONS if caller["opt"].get(name)}
        return self.factor(**options)

    def factor(self, *gens: Any, **options: Any) -> Expr:
        return map_coefficients(lambda c: factor(c, *gens, **options), self)

    def _eval_expand_mul(self, **hints: Any) -> Expr:
        deep = hints.get("deep", False)
        return map_coefficients(lambda c: expand_mul(c, deep=deep), self) if self.is_Mul else self

    def _eval_expand_trig(self, **hints: Any) -> Expr:
        if self.is_Add:
            guards.check_addition_theorem(self)
        return self

    def _eval_power(self, exponent: Expr) -> Expr | None:
        return services.power(self, int(exponent)) if exponent.is_Integer else None

    def _rewrite_whole(self, rule: Any, options: dict[str, Any]) -> Any:
        return services.rewrite_element(self, rule, options)

    # Numbers

    def evalf(self, n: Any = 15, subs: Any = None, *args: Any, **options: Any) -> Expr:
        if self._is_opaque:
            return super().evalf(n, subs, *args, **options)
        return map_coefficients(lambda c: c if c in (1, -1) else c.evalf(n, subs, *args, **options), self)

    n = evalf

    def _eval_conjugate(self) -> Expr | None:
        return super()._eval_conjugate() if self._is_opaque else map_coefficients(conjugate, self)

    def as_real_imag(self, deep: bool = True, **hints: Any) -> Any:
        pairs = {} if self._is_opaque else {key: c.as_real_imag(deep) for key, c in services.split(self).items()}
        parts = tuple(services.assemble(dict(zip(pairs, column))) for column in zip(*pairs.values()))
        guards.check_complex_parts(self, parts)
        return parts or Expr.as_real_imag(self, deep, **hints)

    def _eval_Abs(self) -> NoReturn:
        raise OperandError(
            "An element has several norms, so Abs does not choose one. "
            "A common choice is sqrt(Abs(scalar_product(reverse(x), x)))."
        )

    def _eval_adjoint(self) -> NoReturn:
        raise OperandError(
            "The adjoint of an element depends on a choice of involution. A common choice is conjugate(reverse(x))."
        )

    # Comparison

    @property
    def is_zero(self) -> bool | None:
        guards.check_caller()
        parts = services.split(self)
        return None if parts.opaque else fuzzy_and(c.is_zero for c in parts.values())

    def _eval_Eq(self, other: Any) -> bool | None:
        if not isinstance(other, Expr) or other.is_Matrix:
            return None
        difference = services.split(self - other)
        return None if difference.opaque else fuzzy_and(c.is_zero for c in difference.values())

    def equals(self, other: Any, failing_expression: bool = False) -> Any:
        other = sympify(other, strict=True)
        if not isinstance(other, Expr) or other.is_Matrix:
            return False
        difference = self - other
        parts = services.split(difference)
        answer = None if parts.opaque else fuzzy_and(map(is_zero, parts.values()))
        return difference if answer is None and failing_expression else answer

    def is_constant(self, *wrt: Any, **flags: Any) -> bool | None:
        parts = services.split(self)
        return None if parts.opaque else fuzzy_and(c.is_constant(*wrt, **flags) for c in parts.values())

    def coeff(self, x: Any, n: int = 1, right: bool = False, _first: bool = True) -> Expr:
        """The coefficient of a blade, or of 1; for a scalar ``x``, the coefficient of ``x**n`` in each blade."""
        x = sympify(x, strict=True)
        parts, wanted = services.split(self), services.split(x)
        if parts.opaque or wanted.opaque:
            return super().coeff(x, n, right, _first)
        if x.is_commutative and x is not S.One:
            return map_coefficients(lambda c: c.coeff(x, n), self)
        if len(wanted) != 1 or n not in (0, 1):
            raise OperandError(f"coeff takes one basis blade, not {x} to the power {n}. See coefficients(x).")
        join(parts.space, wanted.space)
        ((monomial, multiple),) = wanted.items()
        if n == 0:
            return services.assemble({key: c for key, c in parts.items() if key != monomial})
        return parts.get(monomial, S.Zero) / multiple

    # Methods that SymPy's commutative algorithms are bound to call

    def as_numer_denom(self) -> tuple[Expr, Expr]:
        guards.check_caller()
        return super().as_numer_denom()

    def is_polynomial(self, *symbols: Any) -> bool | None:
        guards.check_indefinite_product()
        return super().is_polynomial(*symbols)

    # Calculus

    def diff(self, *symbols: Any, **options: Any) -> Expr:
        derivative = super().diff(*symbols, **options)
        if derivative.is_Matrix or not isinstance(derivative, Expr):
            return derivative
        guards.check_chain_rule(self, derivative)
        return services.assemble(services.split(derivative))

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
        if not caller or caller["f"] is not self or any(key.has(caller["i"]) for key in services.split(self)):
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
        return fuzzy_and(c.is_meromorphic(x, a) for c in services.split(self).values())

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
        for key, c in services.split(self.function).items():
            if key.has(*self.variables):
                terms.append(Integral(c * key, *self.limits))
            else:
                terms.append(Integral(c, *self.limits).doit(**hints) * key)
        return Add(*terms)

    def evalf(self, *args: Any, **options: Any) -> Expr:
        if services.split(self.function).opaque:
            return self
        return map_coefficients(lambda c: Integral(c, *self.limits).evalf(*args, **options), self.function)

    n = evalf


ElementIntegral.__name__ = "Integral"  # so that srepr prints a name that SymPy knows
