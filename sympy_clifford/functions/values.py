"""A user's function of one variable, and its Taylor coefficients at an eigenvalue."""

from __future__ import annotations

from functools import lru_cache
from math import factorial
from typing import Any

from sympy import (
    AccumBounds,
    Dummy,
    Expr,
    Float,
    Function,
    I,
    KroneckerDelta,
    Max,
    Min,
    Pow,
    S,
    Tuple,
    atan2,
    catalan,
    cos,
    cosh,
    exp,
    fibonacci,
    harmonic,
    lucas,
    pi,
    powsimp,
    sign,
    sin,
    sinh,
)
from sympy.core.function import AppliedUndef, PoleError

from ..core.one_variable import NOT_HOLOMORPHIC
from ..errors import ArgumentError, CliffordError, NoClosedFormError, OperandError
from ..scalars.zero_test import UNDEFINED, is_zero, sample

#: The variable in which a function is given.
z = Dummy("z")

# SymPy's other functions count as holomorphic only if they come from one of these modules.
_ANALYTIC_MODULES = (".exponential", ".trigonometric", ".hyperbolic", ".special.", ".factorials", ".cfunctions")
_ANALYTIC = (AppliedUndef, catalan, fibonacci, harmonic, lucas)

ENTIRE = (exp, sin, cos, sinh, cosh)


class _Sign(Function):
    """A derivative of the sign, which is defined for real numbers, and constant near each of them but zero."""

    @classmethod
    def eval(cls, value: Expr, order: Expr) -> Expr | None:
        if value.has(z):
            return None
        if not value.is_extended_real:
            raise ArgumentError(
                f"The sign of an element needs real eigenvalues, but {value} may not be real. Declare the symbols "
                "real=True, or use clifford_apply(lambda z: z/sqrt(z**2), x) for the sign of the real part."
            )
        return sign(value) if order == 0 else S.Zero if value.is_zero is False else S.NaN

    def fdiff(self, argindex: int = 1) -> Expr:
        return _Sign(self.args[0], self.args[1] + 1)


def shown(function: Expr) -> str:
    """A function as messages print it."""
    return str(function.replace(_Sign, lambda value, _: sign(value))).replace("_z", "z")


def _is_holomorphic(node: Expr) -> bool:
    module = type(node).__module__ or ""
    known = isinstance(node, _ANALYTIC) or not module.startswith("sympy.")
    known = known or any(part in module for part in _ANALYTIC_MODULES)
    return isinstance(node, sign) or (known and not isinstance(node, (*NOT_HOLOMORPHIC, atan2)))


def scalar_function(f: Any) -> Expr:
    """A user's callable as a holomorphic expression in ``z``."""
    advice = f"Expected a function from scalars to scalars, such as SymPy's sin or lambda z: 1/z, not {f!r}."
    try:
        function = f(z) if callable(f) else None
    except CliffordError:
        raise
    except (TypeError, ValueError, AttributeError) as error:
        raise OperandError(f"{advice} Called with a symbol, it raised: {error}") from error
    if not isinstance(function, (Expr, int, float, complex)):
        raise OperandError(advice)
    function = S(function)
    if function.is_Matrix or not function.is_commutative:
        raise OperandError(advice)
    if not all(_is_holomorphic(node) for node in function.atoms(Function, Max, Min) if node.has(z)):
        raise OperandError(
            f"{shown(function)} is not holomorphic, so it does not extend to elements through their eigenvalues. "
            "To apply it to each coefficient, go through coefficients(x)."
        )
    return function.replace(lambda node: isinstance(node, sign) and node.has(z), lambda node: _Sign(*node.args, 0))


def is_defined(value: Expr, function: Expr) -> bool:
    """Whether a value of ``function`` is free of infinities, other than those that bound a sum or an integral."""
    return not any(value.has(bad) and not function.has(bad) for bad in (*UNDEFINED, AccumBounds))


def taylor_coefficient(function: Expr, point: Expr, order: int = 0) -> Expr:
    """f^(order)(point)/order!. A singularity is filled if it is removable, and refused otherwise."""
    base, exponent = function.as_base_exp()
    is_natural_power = exponent.is_integer and exponent.is_nonnegative and not base.diff(z).has(z)
    if order and is_natural_power and is_zero(base.subs(z, point)):
        return base.diff(z) ** order * KroneckerDelta(exponent, order)
    derivative = function.diff(z, order) / factorial(order)
    settled = _settled(derivative, point)
    value = settled.subs(z, point)
    if value.has(S.NaN):
        value = _from_series(_settled(function, point), point, order)
    if not is_defined(value, function):
        raise ArgumentError(
            f"{shown(function)} is not defined for this element: it is singular at the eigenvalue "
            f"{point.evalf(6) if point.is_Float else point}. See the eigenvalues with clifford_minpoly."
        )
    # n a**n/a would be nan at a = 0.
    return powsimp(value, combine="exp") if order and _symbolic_powers(function) and not point.has(I) else value


def _symbolic_powers(function: Expr) -> list[Expr]:
    return [power for power in function.atoms(Pow) if power.base.has(z) and not power.exp.is_number]


@lru_cache(maxsize=64)
def _from_series(function: Expr, point: Expr, order: int) -> Expr:
    h = Dummy()
    if function.has(_Sign, AppliedUndef) or not is_defined(function, S.Zero):
        return S.NaN
    if any(is_zero(power.base.subs(z, point)) for power in _symbolic_powers(function)):
        return S.NaN  # SymPy's series drops h**p for a positive p, however small that may be.
    try:
        sides = [function.subs(z, point + way * h).series(h, 0, order + 2).removeO() for way in (1, -1)]
    except (PoleError, NotImplementedError, TypeError, ValueError):
        return S.NaN
    regular = sides[0].is_polynomial(h) and (sides[0] - sides[1].subs(h, -h)).expand() == 0
    return sides[0].expand().coeff(h, order) if regular else S.NaN


def _settled(function: Expr, point: Expr) -> Expr:
    """An equal function in which each argument that is secretly a special number at ``point`` is visibly so."""

    def is_risky(node: Expr) -> bool:
        if node.is_Pow:
            return node.base.has(z) and not (node.exp.is_Integer and node.exp > 0)
        return isinstance(node, Function) and not isinstance(node, (*ENTIRE, AppliedUndef)) and node.has(z)

    def settle(node: Expr) -> Expr:
        args = list(node.args)
        for k, argument in enumerate(args[:1] if isinstance(node, Pow) else args):
            if isinstance(argument, Expr) and argument.has(z):
                value = argument.subs(z, point)
                special = _special_number(value)
                args[k] = argument if special is None else argument + (special - value)
        return node.func(*args)

    return function.replace(is_risky, settle)


def _special_number(value: Expr) -> Expr | None:
    """The whole multiple of 1, i, π/2 or iπ/2 that ``value`` is in disguise: functions are singular at those."""
    if value.is_Atom or value.has(*UNDEFINED) or (value.is_number and value.has(Float)):
        return None
    found = next((found for attempt in range(4) if (found := sample(Tuple(value), attempt))), None)
    try:
        number = complex(found[1][0].evalf(20)) if found else 0j
        nearest = [round((number / complex(unit)).real) * unit for unit in (S.One, I, pi / 2, I * pi / 2)]
    except (TypeError, ValueError, OverflowError):
        number, nearest = 0j, [S.Zero]
    for special in dict.fromkeys(nearest):
        if special != value and abs(number - complex(special)) < 1e-12:
            answer = is_zero(value - special)
            if answer is None and special == 0:
                raise NoClosedFormError(
                    f"The result depends on whether {value} is zero, which could not be decided. "
                    "Simplify the coefficients, or put symbols in their place."
                )
            if answer:
                return special
    return None
