"""How SymPy simplifies, evaluates and compares an element: coefficient by coefficient."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NoReturn

from sympy import (
    Add,
    Expr,
    Mul,
    S,
    conjugate,
    expand_mul,
    factor,
    simplify,
    sympify,
    trigsimp,
)
from sympy.core.logic import fuzzy_and

from ..errors import OperandError
from ..scalars.zero_test import is_zero
from ..sympy_private import RewrittenWhole, sympy_caller
from . import guards
from .guards import _core
from .services import services
from .space import join

_FACTOR_OPTIONS = ("extension", "gaussian", "modulus")


def map_coefficients(function: Callable[[Expr], Expr], expr: Expr) -> Expr:
    """``expr`` with ``function`` applied to each coefficient. Unknown factors and order terms stay as they are."""
    return _core().assemble({key: c if key.is_Order else function(c) for key, c in _core().split(expr).items()})


def _all_coefficients(test: Callable[[Expr], bool | None], expr: Expr) -> bool | None:
    """Whether every coefficient passes ``test``; None if that is open, or if there are unknown factors."""
    parts = _core().split(expr)
    return None if parts.opaque else fuzzy_and(map(test, parts.values()))


def _simplified(function: Callable[[Expr], Expr], expr: Expr) -> Expr:
    """``function`` applied to each coefficient, and to each unknown factor on its own, so that it keeps its place."""
    parts = _core().split(expr)
    if not parts.opaque:
        return map_coefficients(function, expr)
    words = (Mul(c, *[f if f.is_Atom else function(f) for f in Mul.make_args(key)]) for key, c in parts.items())
    return map_coefficients(function, Add(*words))


class Hooks(RewrittenWhole):
    """Where an element has unknown factors, a hook that cannot ignore them leaves the work to SymPy."""

    __slots__ = ()

    @property
    def _is_opaque(self) -> bool:
        return _core().split(self).opaque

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
        return _core().power(self, int(exponent)) if exponent.is_Integer else None

    def _rewrite_whole(self, rule: Any, options: dict[str, Any]) -> Any:
        return services.rewrite(self, rule, options)

    # Numbers

    def evalf(self, n: Any = 15, subs: Any = None, *args: Any, **options: Any) -> Expr:
        if self._is_opaque:
            return super().evalf(n, subs, *args, **options)
        return map_coefficients(lambda c: c if c in (1, -1) else c.evalf(n, subs, *args, **options), self)

    n = evalf

    def _eval_conjugate(self) -> Expr | None:
        return super()._eval_conjugate() if self._is_opaque else map_coefficients(conjugate, self)

    def as_real_imag(self, deep: bool = True, **hints: Any) -> Any:
        pairs = {} if self._is_opaque else {key: c.as_real_imag(deep) for key, c in _core().split(self).items()}
        parts = tuple(_core().assemble(dict(zip(pairs, column))) for column in zip(*pairs.values()))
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
        return _all_coefficients(lambda c: c.is_zero, self)

    def _eval_Eq(self, other: Any) -> bool | None:
        if not isinstance(other, Expr) or other.is_Matrix:
            return None
        return _all_coefficients(lambda c: c.is_zero, self - other)

    def equals(self, other: Any, failing_expression: bool = False) -> Any:
        other = sympify(other, strict=True)
        if not isinstance(other, Expr) or other.is_Matrix:
            return False
        difference = self - other
        answer = _all_coefficients(is_zero, difference)
        return difference if answer is None and failing_expression else answer

    def is_constant(self, *wrt: Any, **flags: Any) -> bool | None:
        return _all_coefficients(lambda c: c.is_constant(*wrt, **flags), self)

    def coeff(self, x: Any, n: int = 1, right: bool = False, _first: bool = True) -> Expr:
        """The coefficient of a blade, or of 1; for a scalar ``x``, the coefficient of ``x**n`` in each blade."""
        x = sympify(x, strict=True)
        parts, wanted = _core().split(self), _core().split(x)
        if parts.opaque or wanted.opaque:
            return super().coeff(x, n, right, _first)
        if x.is_commutative and x is not S.One:
            return map_coefficients(lambda c: c.coeff(x, n), self)
        if len(wanted) != 1 or n not in (0, 1):
            raise OperandError(f"coeff takes one basis blade, not {x} to the power {n}. See coefficients(x).")
        join(parts.space, wanted.space)
        ((monomial, multiple),) = wanted.items()
        if n == 0:
            return _core().assemble({key: c for key, c in parts.items() if key != monomial})
        return parts.get(monomial, S.Zero) / multiple

    # Methods that SymPy's commutative algorithms are bound to call

    def as_numer_denom(self) -> tuple[Expr, Expr]:
        guards.check_caller()
        return super().as_numer_denom()

    def is_polynomial(self, *symbols: Any) -> bool | None:
        guards.check_indefinite_product()
        return super().is_polynomial(*symbols)
