"""The rotor that turns one direction into another."""

from __future__ import annotations

from typing import Any

from sympy import Expr, ImmutableMatrix, S

from ..core.evaluation import evaluating
from ..errors import ArgumentError, UndecidedError
from ..functions.square_roots import looks_negative, real_sign
from ..operations.products import wedge
from ..scalars.signs import sign
from .arithmetic import tidy
from .half_angles import in_half_angles
from .norms import unit
from .setting import Setting, components, dot, over, squared, tidied
from .subspaces import orthogonal_basis, perpendicular


@evaluating
def rotor_between(a: Any, b: Any) -> Expr:
    """The rotor that takes the direction of a to that of b, in their plane: 1 + b a⁻¹, normalized, for unit vectors.

    For opposite vectors it is a half turn in some plane through a. Such a half turn comes first too where no rotor in
    the plane will do, as for opposite parallel planes in Cl(3,0,1). With symbols the result holds where its
    denominators are real and not zero.

    Returns
    =======

    A rotor R, with R R̃ = 1. For unit vectors R a R̃ = b.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import rotor_between
    >>> e1, e2, e3 = CliffordAlgebra(3).generators
    >>> rotor_between(e1, e2), rotor_between(e1, -e1)
    (sqrt(2)/2 - sqrt(2)*e12/2, -e12)

    See Also
    ========

    transform, rotor_log, versor_from_matrix
    """
    setting = Setting(a, b)
    u, v = setting.enter_vector(a, "The first argument"), setting.enter_vector(b, "The second argument")
    if setting.is_null(u) or setting.is_null(v):
        raise ArgumentError(
            "A null vector has no unit length, so the rotor is not determined. Give invertible vectors."
        )
    square = dot(u, u)
    ratio = tidy(dot(v, v) / square)
    if real_sign(ratio) == -1:
        raise ArgumentError(f"No rotor takes {a} to {b}: their squares have opposite signs.")
    length = setting.precision.root(ratio)
    cosine, turn = tidy(dot(u, v) / square), over(wedge(v, u), square)
    if turn == 0:
        if not (way := real_sign(cosine)):
            raise UndecidedError(
                f"The vectors are parallel, and the rotor is 1 or a half turn by the sign of {cosine}, which is not "
                "known. Declare its symbols as positive or negative."
            )
        if way == 1:
            return setting.leave(S.One)
        length = -cosine
    if not _needs_half_turn(length + cosine) and not _is_opposite(setting, length, cosine, turn):
        regular = _in_half_angles(setting, length + cosine + turn) if length.is_Rational else None
        return setting.leave(_simple_rotor(setting, length, cosine, turn) if regular is None else regular)
    for normal in orthogonal_basis(setting, perpendicular(setting, setting.generators, u)):
        if real_sign(dot(normal, normal) * square) != -1:
            half_turn = unit(setting, tidied(wedge(normal, u)))
            return setting.leave(tidied(_simple_rotor(setting, length, -cosine, -turn) * half_turn))
    raise ArgumentError(
        f"No rotor takes {a} to {b}: that needs a half turn, and no vector orthogonal to the first has a square of the "
        "same sign. A reflection, transform(a, x), reverses it."
    )


def _needs_half_turn(size: Expr) -> bool:
    """Whether the rotor in the plane would have the root of ``size`` ≤ 0 in it. Trials choose between two formulas."""
    known = sign(size)
    return known != 1 if known is not None else not size.is_number and looks_negative(size)


def _is_opposite(setting: Setting, length: Expr, cosine: Expr, turn: Expr) -> bool:
    """Whether a + b is null up to rounding. Then rounding would decide the plane, or the size of the coefficients."""
    if not setting.precision.bits or sign(cosine) != -1:
        return False
    return bool(setting.precision.vanishes(components(turn).values(), [length])) or setting.is_null(turn)


def _in_half_angles(setting: Setting, x: Expr) -> Expr | None:
    """x divided by its norm, if half angles make that a constant."""
    found = components(x)
    versor = in_half_angles(setting, ImmutableMatrix([*found.values()]), lambda s, M: s.element(dict(zip(found, M))))
    return unit(setting, versor) if versor is not None and squared(versor).is_positive else None


def _simple_rotor(setting: Setting, length: Expr, cosine: Expr, turn: Expr) -> Expr:
    """l + b a⁻¹ for b a⁻¹ = ``cosine`` + ``turn`` of the norm l, divided by its own norm √(2 l (l + cosine))."""
    size = setting.precision.root(tidy(S(2) * length * (length + cosine)))
    return over(length + cosine + turn, size)
