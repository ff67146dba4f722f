"""How SymPy simplifies, evaluates and compares an element: coefficient by coefficient."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NoReturn

from mpmath.libmp import prec_to_dps
from sympy import (
    Dummy,
    Expr,
    Float,
    Mul,
    Piecewise,
    S,
    conjugate,
    count_ops,
    expand_mul,
    factor,
    im,
    preorder_traversal,
    re,
    simplify,
    sympify,
    trigsimp,
)
from sympy.core.logic import fuzzy_and

from .. import core
from ..errors import CommutativityError, NoClosedFormError, OperandError
from ..scalars.floats import rounds_to_zero
from ..scalars.zero_test import is_zero
from ..sympy_private import RewrittenWhole
from .services import services
from .space import join


def _all_coefficients(test: Callable[[Expr], bool | None], expr: Expr) -> bool | None:
    """Whether every coefficient passes ``test``; None if that is open, or if there are unknown factors."""
    parts = core.normal_form.split(expr)
    return None if parts.opaque else fuzzy_and(map(test, parts.values()))


def _length(measure: Callable[[Expr], Any], expr: Expr) -> Any:
    """SymPy's count of operations leaves out the functions of elements."""
    nodes = preorder_traversal(expr) if measure is count_ops else ()
    return measure(expr) + sum(isinstance(n, Hooks) and not (n.is_Add or n.is_Mul or n.is_Atom) for n in nodes)


def _scalar_fact(self: Hooks) -> bool | None:
    """False for an element that is certainly no scalar. SymPy would say that of all that does not commute."""
    parts = core.normal_form.split(self)
    return None if parts.opaque or all(key is S.One or c.is_zero is not False for key, c in parts.items()) else False


def _with_guard_digits(subs: Any, digits: int) -> dict[Any, Any]:
    """The values for ``evalf``, whose floats count as exact. SymPy too works with up to 100 more digits."""

    def longer(value: Any) -> Any:
        if not isinstance(value, (Expr, float, complex)):
            return value
        value = S(value)
        return value.xreplace({number: Float(number, digits + 100) for number in value.atoms(Float)})

    return {old: longer(new) for old, new in dict(subs).items()}


class Hooks(RewrittenWhole):
    """A hook that needs the blades of a function of an element evaluates it. Unknown factors keep their place."""

    __slots__ = ()

    @property
    def _is_opaque(self) -> bool:
        return core.normal_form.is_opaque(self)

    def _map(self, function: Callable[[Expr], Expr]) -> Expr:
        return core.normal_form.map_coefficients(function, self)

    def _evaluated(self) -> Expr:
        return core.evaluation.evaluate_functions(self, strict=False)

    def _map_deep(self, function: Callable[[Expr], Expr]) -> Expr:
        """``function`` applied to each coefficient, and inside each unknown factor."""
        if not self._is_opaque:
            return self._map(function)

        def inside(factor: Expr) -> Expr:
            if factor.is_Atom or not isinstance(factor, Hooks):
                return factor if factor.is_Atom else function(factor)
            return factor.func(*[function(a) if isinstance(a, Expr) else a for a in factor.args])

        terms = (Mul(c, *map(inside, Mul.make_args(key))) for key, c in core.normal_form.split(self).items())
        return core.normal_form.map_coefficients(function, core.arithmetic.add_all(terms))

    # Simplification

    def _eval_simplify(self, **options: Any) -> Expr:
        def scalar_rule(expr: Expr) -> Expr:
            return simplify(expr, **options)

        if not self._is_opaque:
            return self._map(scalar_rule)
        measure = partial(_length, options.get("measure", count_ops))
        best = min(self._map_deep(scalar_rule), core.one_variable.by_scalar_rule(scalar_rule, self), key=measure)
        value = self._evaluated() if options.get("doit", True) else self
        # A long closed form does not shrink to less than the function that it came from, and takes long to try.
        if value != self and (value.is_number or count_ops(value) < 200 + 20 * count_ops(best)):
            value = core.normal_form.map_coefficients(scalar_rule, value)
        return min(best, value, key=measure)

    def _eval_trigsimp(self, **options: Any) -> Expr:
        def scalar_rule(expr: Expr) -> Expr:
            return trigsimp(expr, **options)

        found = self._map_deep(scalar_rule)
        return (
            min(found, core.one_variable.by_scalar_rule(scalar_rule, self), key=partial(_length, count_ops))
            if self._is_opaque
            else found
        )

    def factor(self, *gens: Any, **options: Any) -> Expr:
        return self._map(lambda c: factor(c, *gens, **options))

    def _eval_expand_mul(self, **hints: Any) -> Expr:
        deep = hints.get("deep", False)
        return self._map(lambda c: expand_mul(c, deep=deep)) if self.is_Mul else self

    def _eval_power(self, exponent: Expr) -> Expr | None:
        return core.arithmetic.power(self, int(exponent)) if exponent.is_Integer else None

    def _rewrite_whole(self, rule: object, options: dict[str, Any]) -> Expr | None:
        return services.rewrite(self, rule, options)

    def subs(self, *args: Any, **options: Any) -> Expr:
        if self.is_Atom or not self.has(Piecewise):
            return super().subs(*args, **options)
        args = tuple(list(pairs) if isinstance(pairs, Iterator) else pairs for pairs in args)
        decided = services.rounded_zeros(self, lambda term: term.subs(*args, **options))
        return self.xreplace(decided).subs(*args, **options) if decided else super().subs(*args, **options)

    subs.__doc__ = Expr.subs.__doc__

    def xreplace(self, rule: Any) -> Expr:
        # This is how nfloat and gammasimp hide what they do not know, and the symbol would change places.
        for old, new in rule.items() if isinstance(rule, dict) else ():
            hidden = isinstance(old, Hooks) and old.args and not old.is_Atom and old._is_opaque
            if hidden and isinstance(new, Expr) and new.is_commutative and new.has(Dummy) and self.has(old):
                raise CommutativityError(
                    f"{old} does not commute, so a commutative Dummy cannot stand in for it. "
                    "Evaluate it first with doit(), or use Dummy(commutative=False)."
                )
        return super().xreplace(rule)

    def as_coeff_mul(self, *deps: Any, **options: Any) -> tuple[Expr, tuple[Expr, ...]]:
        if not (deps and self.is_Mul):
            return super().as_coeff_mul(*deps, **options)
        front, rest = self.as_independent(*deps, as_Add=False)
        return front, () if rest is S.One else Mul.make_args(rest)

    # Numbers

    def evalf(self, n: Any = 15, subs: Any = None, *args: Any, **options: Any) -> Expr:
        def rounded(c: Expr) -> Expr:
            return c if c in (1, -1) else c.evalf(n, subs, *args, **options)

        if not self._is_opaque and not (subs and self.has(Piecewise)):
            return self._map(rounded)
        value = core.evaluation.evaluate_functions(self.subs(subs) if subs else self, strict=False)
        if subs and not core.normal_form.is_opaque(value) and (longer := _with_guard_digits(subs, n)) != dict(subs):
            # Only the floats as they were given can show whether there is a value, to within their rounding.
            value = core.evaluation.evaluate_functions(self.subs(longer), strict=False)
        if isinstance(value, Hooks) and value._is_opaque:
            # What has no closed form in exact numbers may have a value in floats.
            value = core.evaluation.evaluate_functions(value._map_deep(rounded), strict=False)
        return core.normal_form.map_coefficients(rounded, value)

    n = evalf

    def _eval_evalf(self, precision: int) -> Expr:
        return self.evalf(prec_to_dps(precision))

    def _eval_conjugate(self) -> Expr:
        return conjugate(self)

    def as_real_imag(self, deep: bool = True, **hints: Any) -> tuple[Expr, Expr]:
        return re(self), im(self)

    def _eval_Abs(self) -> NoReturn:
        raise OperandError(
            "An element has several norms, so Abs does not choose one. A common choice is "
            "sqrt(Abs(scalar_product(reverse(x), x))), which is norm(x) in sympy_clifford.geometry."
        )

    def _eval_adjoint(self) -> NoReturn:
        raise OperandError(
            "The adjoint of an element depends on a choice of involution. The one that gives the conjugate transpose "
            "of its gamma matrix is hermitian_conjugate(x) in sympy_clifford.spinors."
        )

    # Comparison

    @property
    def is_zero(self) -> bool | None:
        return _all_coefficients(lambda c: c.is_zero, self)

    is_complex = is_real = is_extended_real = is_imaginary = is_nonzero = is_extended_nonzero = property(_scalar_fact)
    is_positive = is_negative = is_nonpositive = is_nonnegative = is_complex
    is_extended_positive = is_extended_negative = is_extended_nonpositive = is_extended_nonnegative = is_complex
    is_algebraic = is_transcendental = is_rational = is_irrational = is_integer = is_noninteger = is_complex
    is_even = is_odd = is_prime = is_composite = is_complex

    def _eval_Eq(self, other: object) -> bool | None:
        if not isinstance(other, Expr) or other.is_Matrix:
            return None
        difference = self - other
        if not (difference.has(Float) and any(symbol.is_commutative for symbol in difference.free_symbols)):
            return _all_coefficients(lambda c: c.is_zero, difference)
        # It may be an equation to solve, so a difference in the last bits of one blade must not make it False.
        sides = [c for side in (self, other) for c in core.normal_form.split(side).values()]
        return _all_coefficients(lambda c: None if rounds_to_zero(c, sides) else c.is_zero, difference)

    def equals(self, other: Any, failing_expression: bool = False) -> Any:
        other = sympify(other, strict=True)
        if not isinstance(other, Expr) or other.is_Matrix:
            return False
        difference = core.evaluation.evaluate_functions(self - other, strict=False)
        answer = _all_coefficients(is_zero, difference)
        return difference if answer is None and failing_expression else answer

    def is_constant(self, *wrt: Any, **flags: Any) -> bool | None:
        return _all_coefficients(lambda c: c.is_constant(*wrt, **flags), self._evaluated())

    def coeff(self, x: Any, n: int = 1, right: bool = False, _first: bool = True) -> Expr:
        """The coefficient of a blade, or of 1; for a scalar ``x``, the coefficient of ``x**n`` in each blade."""
        x = sympify(x, strict=True)
        split = core.normal_form.split
        wanted = split(x)
        if wanted.opaque:
            return super().coeff(x, n, right, _first)
        if x.is_commutative and x is not S.One:
            value = self._evaluated() if any(key.has(x) for key in split(self) if not key.is_Order) else self
            if any(key.has(x) for key in split(value) if not key.is_Order):
                raise NoClosedFormError(f"{x} occurs inside a noncommutative factor of {value}. Take a series first.")
            terms = {key: c.coeff(x, n) for key, c in split(value).items() if not key.is_Order}
            return core.normal_form.assemble(terms)
        value = core.evaluation.evaluate_functions(self)
        parts = split(value)
        unknown = [key for key in parts if core.normal_form.is_unknown(key) and not key.is_Order]
        if unknown:
            if not all(f.is_Atom for key in unknown for f in Mul.make_args(key)):
                raise core.normal_form.unknown_blades(unknown[0])
            return Expr.coeff(value, x, n, right, _first)  # as SymPy reads a polynomial in noncommutative symbols
        if len(wanted) != 1 or n not in (0, 1):
            raise OperandError(f"coeff takes one basis blade, not {x} to the power {n}. See coefficients(x).")
        join(parts.space, wanted.space)
        ((monomial, multiple),) = wanted.items()
        if n == 0:
            return core.normal_form.assemble({key: c for key, c in parts.items() if key != monomial})
        return parts.get(monomial, S.Zero) / multiple
