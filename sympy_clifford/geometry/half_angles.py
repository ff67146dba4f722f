"""Versors in half angles, without the root and the pole of √(2 + 2 cos t).

Sines and cosines are rational functions of the tangents of the half angles. In those, a versor without denominators and
common factors is a polynomial, and made homogeneous it is the one in cos(t/2) and sin(t/2). So for cosh and sinh.
"""

from __future__ import annotations

from collections.abc import Callable

from sympy import Dummy, Expr, ImmutableMatrix, Pow, S, cos, cosh, degree, sin, sinh, sqrt

from ..core.normal_form import map_coefficients
from .setting import Setting, components, tidied
from .subspaces import primitive

_KINDS = {sin: (cos, sin, 1), cos: (cos, sin, 1), sinh: (cosh, sinh, -1), cosh: (cosh, sinh, -1)}


def in_half_angles(
    setting: Setting, M: ImmutableMatrix, solve: Callable[[Setting, ImmutableMatrix], Expr | None]
) -> Expr | None:
    """A multiple of the versor that ``solve`` finds for the scalars M; None if they are not of this kind."""
    angles = sorted({(f.args[0], _KINDS[f.func]) for f in M.atoms(*_KINDS)}, key=str)
    if not angles or any(entry.has(*_KINDS) for entry in setting.inner.entries.values()):
        return None
    back = {}
    for angle, (even, odd, sign) in angles:
        tangent = Dummy(real=True)
        size = 1 + sign * tangent**2
        rational = M.xreplace({even(angle): 1 / sqrt(size), odd(angle): tangent / sqrt(size)})
        # If that leaves no root, there were only squares and products, and the angle is a half angle already.
        if any(power.base == size and not power.exp.is_Integer for power in rational.atoms(Pow)):
            rational = M.xreplace({even(angle): (2 - size) / size, odd(angle): 2 * tangent / size})
            angle /= 2
        M, back[tangent] = rational, (even(angle), odd(angle))
    setting = setting.without_rounding()
    if (versor := solve(setting, M)) is None:
        return None
    versor = primitive(setting, versor)
    values = components(versor).values()
    if not all(value.is_polynomial(*back) for value in values):
        return None
    at_zero = components(tidied(versor.xreplace(dict.fromkeys(back, S.Zero))))
    scale = -S.One if next(iter(at_zero.values()), S.One).could_extract_minus_sign() else S.One
    for tangent, (c, _) in back.items():
        scale *= c ** max(degree(value, tangent) for value in values)
    ratios = {tangent: s / c for tangent, (c, s) in back.items()}
    return tidied(scale * map_coefficients(lambda value: value.xreplace(ratios), versor))
