"""A function at a pair of eigenvalues: E and O with f(a ± i b) = E ± i O.

E and O are worked out from the inside of f, as if i were a second imaginary unit. So nothing assumes that f is real
on the reals, and they are visibly real if it is. Only the functions with a cut ask that a and b be real.
"""

from __future__ import annotations

from functools import reduce
from math import factorial

from sympy import (
    Add,
    Expr,
    I,
    Pow,
    S,
    acos,
    acosh,
    asin,
    asinh,
    atan,
    atan2,
    atanh,
    cos,
    cosh,
    cot,
    coth,
    csc,
    csch,
    exp,
    factor_terms,
    log,
    sec,
    sech,
    sign,
    sin,
    sinh,
    sqrt,
    tan,
    tanh,
)

from ..scalars.signs import never_zero
from ..scalars.zero_test import is_zero
from .angles import polar
from .square_roots import is_real_formula, plain_root, real_sign
from .trigonometry import multiplied_out, tidy
from .values import is_defined, taylor_coefficient, z
from .waves import PERIODIC

Pair = tuple[Expr, Expr]

_ADDITION = {
    exp: lambda u, v: (exp(u) * cos(v), exp(u) * sin(v)),
    sin: lambda u, v: (sin(u) * cosh(v), cos(u) * sinh(v)),
    cos: lambda u, v: (cos(u) * cosh(v), -sin(u) * sinh(v)),
    sinh: lambda u, v: (sinh(u) * cos(v), cosh(u) * sin(v)),
    cosh: lambda u, v: (cosh(u) * cos(v), sinh(u) * sin(v)),
}
_QUOTIENTS = {tan: (sin, cos), cot: (cos, sin), tanh: (sinh, cosh), coth: (cosh, sinh)}
_QUOTIENTS |= {sec: (None, cos), csc: (None, sin), sech: (None, cosh), csch: (None, sinh)}


def at_pair(function: Expr, a: Expr, b: Expr, order: int = 0) -> Pair:
    """E and O for f^(order)/order!. If real a and b reach a cut of log or of a power, they come from one side."""
    points = [tidy(a + way * I * b) for way in (1, -1)]
    values = [taylor_coefficient(function, point, order) for point in points]
    derivative = function.diff(z, order) / factorial(order)
    if values == [derivative.subs(z, point) for point in points]:
        found = _pair(derivative, a, b)
        if all(is_defined(part, function) for part in found):
            return found
    return _mean_and_difference(*values)


def _mean_and_difference(plus: Expr, minus: Expr) -> Pair:
    return (plus + minus) / 2, (plus - minus) * (-I / 2)


def _times(x: Pair, y: Pair) -> Pair:
    return multiplied_out(x[0] * y[0] - x[1] * y[1]), multiplied_out(x[0] * y[1] + x[1] * y[0])


def _power(x: Pair, n: int) -> Pair:
    if n < 0:
        norm = factor_terms(multiplied_out(x[0] ** 2 + x[1] ** 2))
        return _power((x[0] / norm, -x[1] / norm), -n)
    if n < 2:
        return x if n else (S.One, S.Zero)
    half = _power(x, n // 2)
    return _times(_times(half, half), x) if n % 2 else _times(half, half)


def _pair(f: Expr, a: Expr, b: Expr) -> Pair:
    if f == z or not f.has(z):
        return (a, b) if f == z else (f, S.Zero)
    if f.is_Add:
        even, odd = zip(*[_pair(term, a, b) for term in f.args])
        return Add(*even), Add(*odd)
    if f.is_Mul:
        return reduce(_times, [_pair(factor, a, b) for factor in f.args])
    if f.is_Pow and (found := _general_power(_pair(f.base, a, b), _pair(f.exp, a, b))):
        return found
    if f.func in _ADDITION:
        return _ADDITION[f.func](*_pair(f.args[0], a, b))
    if f.func in _QUOTIENTS:
        above, below = _QUOTIENTS[f.func]
        reciprocal = _power(_pair(below(*f.args), a, b), -1)
        return _times(_pair(above(*f.args), a, b), reciprocal) if above else reciprocal
    if f.func in (log, atan, atanh, asin, acos, asinh, acosh):
        u, v = _pair(f.args[0], a, b)
        if is_zero(v):
            return f.func(u), S.Zero
        if is_real_formula(u) and is_real_formula(v) and (found := _inverse_function(f.func, u, v)):
            return found
    return _mean_and_difference(*[f.subs(z, tidy(a + way * I * b)) for way in (1, -1)])


def _general_power(base: Pair, power: Pair) -> Pair | None:
    (u, v), (p, q) = base, power
    if p.is_Integer and q == 0 and abs(p) <= 16:
        return _power(base, int(p))
    if is_zero(v):
        size, angle = u, S.Zero
    elif is_real_formula(u) and is_real_formula(v):
        size, angle = polar(u, v)
    else:
        return None
    if q == 0 and p.is_Rational and p.q == 2 and abs(p) < 16 and angle != 0 and _has_plain_half(angle, u, v):
        double = plain_root(multiplied_out(2 * (size + u)))
        return _power((double / 2, v / double), p.p)
    length, turn = size**p * exp(-q * angle), p * angle + (q * log(size) if q != 0 else 0)
    return length * cos(turn), length * sin(turn)


def _has_plain_half(angle: Expr, u: Expr, v: Expr) -> bool:
    """Whether the algebraic formula suits half the angle.

    It is 0/0 on the cut. But where v is the length of a vector, only this formula cancels the division by v.
    """
    is_length = any(not (power.exp.is_Integer or power.is_number) for power in v.atoms(Pow))
    if u == 0 or not (u.is_number or is_length or real_sign(u) > 0):
        return False
    return not (angle.is_number and u.has(*PERIODIC) and not angle.has(atan, atan2))


def _inverse_function(function: type, u: Expr, v: Expr) -> Pair | None:
    """For real u and v. The inverse trigonometric functions are split only where they are known to be off the cut."""
    if function is log:
        size, angle = polar(u, v)
        return log(size), angle
    if function in (atan, asinh):  # atan(w) = -i atanh(i w), and asinh(w) = -i asin(i w)
        turned = _inverse_function(atanh if function is atan else asin, -v, u)
        return turned and (turned[1], -turned[0])
    if not never_zero(v) or u == 0:
        return None
    right, left = multiplied_out((u + 1) ** 2 + v**2), multiplied_out((u - 1) ** 2 + v**2)
    if function is atanh:
        return log(right / left) / 4, atan2(2 * v, multiplied_out(1 - u**2 - v**2)) / 2
    near, far = (sqrt(right) - sqrt(left)) / 2, acosh((sqrt(right) + sqrt(left)) / 2)
    forms = {asin: (asin(near), sign(v) * far), acos: (acos(near), -sign(v) * far), acosh: (far, sign(v) * acos(near))}
    return forms[function]
