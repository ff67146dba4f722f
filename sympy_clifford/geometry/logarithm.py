"""The logarithm of a rotor, plane by plane.

A rotor with the scalar part c ≠ 0 is c Π (1 + tᵢ), where the tᵢ are the simple parts of R₂/c: tan θ times a plane that
it turns, tanh θ times one that it boosts, or a null bivector. If c = 0, its lowest part is the product of the planes
that it turns by half a turn, and the rest is such a rotor.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from sympy import Add, Expr, I, Mul, Rational, S, asinh, atan, atan2, atanh, log, pi, sin, sinh, tan, trigsimp

from ..core.evaluation import evaluating
from ..core.normal_form import map_coefficients
from ..errors import ArgumentError, NoClosedFormError
from ..functions.apply import clifford_apply
from ..functions.square_roots import looks_negative, some_root
from ..operations.involutions import reverse
from ..operations.products import cmul
from ..operations.projections import grade
from ..scalars.floats import magnitude
from ..scalars.signs import is_real, sign
from ..scalars.zero_test import is_zero
from .arithmetic import tidy
from .bivectors import simple_parts
from .lipschitz import snapped
from .logarithm_cases import at_rest, off_the_cut
from .norms import unit
from .setting import Setting, components, dot, grades, largest, over, squared, terms_of_square, tidied
from .subspaces import echelon, orthogonal_basis, perpendicular
from .versors import enter_versor

# Angles are recognized down to one degree.
_FINEST_ANGLE = 180


@evaluating
def rotor_log(R: Any) -> Expr:
    """The principal logarithm of a rotor, which is an even versor with R R̃ = 1. Motors and translations are rotors.

    ``clifford_exp(t*rotor_log(R))`` goes from 1 to R. The same motion by the shorter way may be that of -R. Where the
    planes of a turn are not determined, as for e1234, one choice is made.

    Returns
    =======

    A bivector B with ``clifford_exp(B) == R``, real if R is. No angle of B, and no sum of two, is more than π. Under a
    non-symmetric form B is a dotted wedge, and so has a scalar part.

    If R has symbols and turns more than one plane, B is a logarithm wherever it is defined, but may be the principal
    one only where the scalar part of R is positive: elsewhere a fixed plane goes the long way round, not the widest.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import rotor_log
    >>> e = CliffordAlgebra(3, 0, 1).blade
    >>> rotor_log(1 + 3*e(1, 4)), rotor_log(e(1, 2)*(1 + 3*e(3, 4)))
    (3*e14, pi*e12/2 + 3*e34)

    See Also
    ========

    bivector_split, normalize, sympy_clifford.clifford_exp
    """
    setting = Setting(R)
    x = enter_versor(setting, R)
    if max(grades(x)) % 2 or not setting.precision.vanishes([squared(x) - 1], [S.One, *terms_of_square(x)]):
        raise ArgumentError(
            f"{R} is not a rotor: it must be even, and its product with its reverse must be 1. Use normalize for an "
            "even versor of another size, or clifford_apply(log, x) for a logarithm that need not be a bivector."
        )
    if (found := _logarithm(setting, x)) is not None:
        return setting.leave(found)
    if x.is_commutative and setting.inner.dimension == 0:
        raise ArgumentError("-1 is a full turn in any plane, so choose one: its logarithm is pi*e12, for example.")
    raise NoClosedFormError(
        f"No real bivector was found whose exponential is {R}. Try its negative, which is the same motion, or give "
        "numbers for its symbols."
    )


def _logarithm(setting: Setting, x: Expr) -> Expr | None:
    """The eigenvalues show the angles in sines and cosines, and keep a formula regular where an angle is 0."""
    is_numeric = all(c.is_number and c.is_algebraic for c in [*components(x).values(), *setting.inner.entries.values()])
    methods = (_by_planes, _by_eigenvalues) if is_numeric else (_by_eigenvalues, _by_planes)
    return next((found for method in (*methods, _by_halves) if (found := method(setting, x)) is not None), None)


def _by_halves(setting: Setting, x: Expr) -> Expr | None:
    """A rotor of Cl(2,2) has a half for each P = (1 ± e1234)/2. A half -1 is exp(π P b), for any turning b."""
    top = grade(x, 4)
    if max(grades(x)) != 4 or setting.is_null(top) or sign(squared(top)) != 1:
        return None
    for P in ((1 + way * unit(setting, top)) / 2 for way in (1, -1)):
        if setting.precision.vanishes(components(P * x + P).values(), components(x).values()):
            planes = _turning_planes(setting, list(echelon(setting, top)[1].values()), 1)
            other = tidied(P + (1 - P) * x)
            rest = _by_eigenvalues(setting, other) if planes else None
            return None if rest is None else rest + pi * grade(tidied(P * unit(setting, planes[0])), 2)
    return None


def _by_eigenvalues(setting: Setting, x: Expr) -> Expr | None:
    """The principal logarithm of any element, if that is a bivector, and is real for a real rotor."""
    try:
        found = clifford_apply(log, map_coefficients(setting.precision.rounded, x))
    except (ArgumentError, NoClosedFormError):
        return None
    found = map_coefficients(setting.precision.exact, found)
    is_complex = x.has(I) or any(entry.has(I) for entry in setting.inner.entries.values())
    # Away from the cut the logarithm is the negative of its reverse, and so has only the grades 2, 6, 10, ...
    if max(grades(found), default=0) > 5 or (found.has(I) and not (is_complex and setting.has_grades(found, 2))):
        return None
    is_numeric = all(c.is_number for c in components(found).values())
    return grade(found, 2) if is_numeric else off_the_cut(setting, x, found)


def _by_planes(setting: Setting, x: Expr) -> Expr | None:
    x = snapped(setting, x)
    fine, half_turns = setting.finer(x), []
    if grade(x, 0) == 0:
        lowest = grade(x, min(grades(x)))
        half_turns = _turning_planes(fine, list(echelon(setting, lowest)[1].values()))
        if 2 * len(half_turns) != min(grades(x)):
            return None
        x = tidied(reverse(cmul(*half_turns)) * x)
        if sign(grade(x, 0)) == -1:
            half_turns[0], x = -half_turns[0], -x
    c, size = grade(x, 0), Mul(*map(squared, half_turns))
    rest = _from_tangents(setting, fine, c, over(grade(x, 2), c), size)
    return None if rest is None else rest + Add(*[pi / 2 * unit(fine, plane) for plane in half_turns])


def _turning_planes(setting: Setting, vectors: Sequence[Expr], most: int | None = None) -> list[Expr]:
    """Orthogonal planes of negative square in the span of ``vectors``."""

    def planes() -> Iterator[Expr]:
        waiting: dict[int, Expr] = {}
        for v in orthogonal_basis(setting, vectors):
            if (kind := sign(dot(v, v))) in waiting:
                yield tidied(waiting.pop(kind) * v)
            elif kind is not None:
                waiting[kind] = v

    return list(islice(planes(), most))


def _from_tangents(setting: Setting, fine: Setting, c: Expr, tangent: Expr, size: Expr) -> Expr | None:
    """The logarithm of the rotor c Π (1 + tᵢ)/√size."""
    try:
        parts = simple_parts(fine, tangent)
    except (ArgumentError, NoClosedFormError):
        return None
    turns, logs = [], []
    for square, part in parts:
        if part.has(I) or c.has(I) or (is_real(square) is False and square.is_number):
            return None
        if square == 0 or (setting.precision.bits and sign(c) == -1 and setting.is_null(part)):
            logs.append(part)
        elif looks_negative(square):
            turns.append((_root(fine, -square), part))
        elif sign(1 - square) in (0, -1):
            return None
        else:
            root = _root(fine, square)
            rapidity = atanh(_plain(root))
            if setting.precision.bits and _is_large_boost(square, part, parts, tangent):
                # Rounding spoils 1 - tanh², but the norm c² Π (1 - tᵢ²) gives the cosh² as well.
                others = Mul(*[1 - s for s, other in parts if other is not part])
                rapidity = asinh(root * _root(fine, c**2 * others / size))
            logs.append(over(part, root) * rapidity)
    # A negative c makes one turn go the long way round: the widest, so that no two angles add up to more than π.
    turns.sort(key=lambda turn: -magnitude(turn[0]))
    for k, (root, part) in enumerate(turns):
        angle = _atan(root) if k or sign(c) == 1 else _first_angle(root, c)
        logs.append(over(part, root) * angle)
    if not turns and sign(c) != 1:
        if sign(c) is None or not (
            planes := _turning_planes(setting, _unmoved(setting, [part for _, part in parts]), 1)
        ):
            return None
        logs.append(pi * unit(fine, planes[0]))
    squares = [square for square, _ in parts if square != 0]
    return at_rest(Add(*logs), c, tangent, squares[0]) if len(squares) == 1 and size == 1 else Add(*logs)


def _is_large_boost(square: Expr, part: Expr, parts: list[tuple[Expr, Expr]], tangent: Expr) -> bool:
    """Whether this is the largest boost. Parts far larger than their sum cancel only if all are treated alike."""
    if not all(s.is_comparable for s, _ in parts) or square != max(s for s, _ in parts):
        return False
    return bool(largest(part) * magnitude(1 - square) < largest(tangent))


def _root(setting: Setting, square: Expr) -> Expr:
    """The positive root of a number. With symbols either will do, since it enters only through even functions."""
    return setting.precision.root(square) if square.is_number else some_root(square)


def _plain(ratio: Expr) -> Expr:
    return trigsimp(ratio) if ratio.has(sin, sinh) else ratio


def _atan(ratio: Expr) -> Expr:
    """SymPy knows the tangents of fractions of π in one spelling only. So the fraction is guessed, and then proved."""
    angle = atan(_plain(ratio))
    if ratio.is_Rational or not (ratio.is_number and ratio.is_algebraic):
        return angle
    turns = (angle / pi).evalf(30)
    guess = Rational(turns).limit_denominator(_FINEST_ANGLE)
    return guess * pi if abs(turns - guess) < 1e-25 and is_zero(tan(guess * pi) - ratio) else angle


def _first_angle(root: Expr, c: Expr) -> Expr:
    return _atan(root) - pi if sign(c) == -1 and sign(root) == 1 else atan2(tidy(root * c), c)


def _unmoved(setting: Setting, parts: list[Expr]) -> list[Expr]:
    """A basis of the vectors that are orthogonal to all the planes."""
    vectors = list(setting.generators)
    for part in parts:
        for normal in echelon(setting, part)[1].values():
            vectors = perpendicular(setting, vectors, normal)
    return vectors
