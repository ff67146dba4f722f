"""The modulus and the argument of a complex number, with the angle found that its sine and cosine came from."""

from __future__ import annotations

from sympy import Expr, I, Rational, S, atan, atan2, ceiling, cos, exp, pi, sin

from ..scalars.conversion import expanded, to_expr
from ..scalars.zero_test import is_zero
from .square_roots import plain_root
from .trigonometry import multiplied_out
from .waves import PERIODIC, exponent, to_waves

# SymPy writes the cosine of a rational multiple of π in roots up to this denominator, and a sum of angles doubles it.
_LARGEST_DENOMINATOR = 240


def polar(u: Expr, v: Expr) -> tuple[Expr, Expr]:
    """The modulus and the principal argument of u + i v, for real u and v."""
    waves = to_waves(u + I * v) if u.has(*PERIODIC) else None
    frequencies = {frequency for frequency, _ in waves or ()}
    if waves and len(frequencies) == 1:
        (frequency,) = frequencies
        growth, turn = (exponent(frozenset(i for i in frequency if i[0][1] is kind)) for kind in (False, True))
        size, phase = _plain_polar(*[to_expr(waves.get((frequency, k), 0)) for k in (0, 1)])
        angle = expanded(-I * turn) + phase
        if size.is_positive and angle.is_extended_real and phase.is_number:
            whole_turns = ceiling(angle / (2 * pi) - S.Half) if angle.is_number else None
            principal = atan2(sin(angle), cos(angle)) if whole_turns is None else angle - 2 * pi * whole_turns
            return size * exp(growth), principal
    return _plain_polar(u, v)


def _plain_polar(u: Expr, v: Expr) -> tuple[Expr, Expr]:
    size, angle = plain_root(multiplied_out(u**2 + v**2)), atan2(v, u)
    if angle.is_number and angle.has(atan, atan2) and (share := (angle / pi).evalf(30)).is_Float:
        guess = Rational(share).limit_denominator(_LARGEST_DENOMINATOR)
        if abs(share - guess) < 1e-25 and is_zero(u * sin(guess * pi) - v * cos(guess * pi)):
            return size, guess * pi
    return size, angle
