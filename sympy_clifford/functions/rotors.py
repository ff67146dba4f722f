"""Functions of a rotor that shows its angles.

Written in waves, exp(B) is the sum of the exp(θ) M over the eigenvalues θ of B, and each M is a multiple of the
projector on one eigenspace, plus a nilpotent part for a screw. Where that is verified, no polynomial need be solved.
"""

from __future__ import annotations

from sympy import Expr, I, S, cos, exp, expand_log, radsimp, sin

from ..kernel.polynomial import Polynomial, Terms, add_to, combine
from ..kernel.ring import Ring
from ..scalars.conversion import expanded, to_coefficient, to_expr
from .combinations import Written, all_vanish, each, mix, without_zeros, written
from .length import is_longer, shortest
from .pairs import at_pair
from .preparation import Exact
from .trigonometry import tidy
from .values import taylor_coefficient
from .waves import PERIODIC, Frequency, angle_order, exponent, to_waves

_MOST_EIGENVALUES = 32


def _blocks(x: Terms, ring: Ring) -> dict[Frequency, Terms] | None:
    """M for each θ. The angles are those of the trace; any others only say where the planes lie."""
    trace = to_expr(ring.trace(x))
    spectrum = to_waves(trace) if trace.has(*PERIODIC) else None
    if not spectrum or len(spectrum) > 2 * _MOST_EIGENVALUES:
        return None
    angles = {angle for frequency, _ in spectrum for angle, _ in frequency}
    blocks: dict[Frequency, Terms] = {frequency: {} for frequency, _ in spectrum}
    for key, value in x.items():
        waves = to_waves(to_expr(value))
        if waves is None:
            return None
        for (frequency, k), c in waves.items():
            own = frozenset(item for item in frequency if item[0] in angles)
            if own not in blocks:
                return None
            add_to(blocks[own], key, Polynomial(c) * to_coefficient(I**k * exp(exponent(frequency - own))))
    return {frequency: _reduced(block) for frequency, block in blocks.items()}


def _reduced(x: Terms) -> Terms:
    return without_zeros({key: to_coefficient(tidy(to_expr(c))) for key, c in x.items()})


def _eigenspace(block: Terms, ring: Ring) -> tuple[Expr, Terms, Terms] | None:
    """c, P and N with M = c P + N, where P is a projector that keeps M, and N² = 0."""
    square = _reduced(ring.multiply(block, block))
    trace, second = (tidy(to_expr(ring.trace(value))) for value in (block, square))
    if all_vanish({0: to_coefficient(trace)}) or all_vanish({0: to_coefficient(second)}):
        return None
    c = radsimp((second / trace).cancel())
    projector = _reduced(combine([(to_coefficient(2 / c), block), (to_coefficient(-1 / c**2), square)]))
    nilpotent = _reduced(combine([(1, block), (to_coefficient(-c), projector)]))
    for left, right, product in [
        (projector, projector, projector),
        (projector, block, block),
        (nilpotent,) * 2 + ({},),
    ]:
        if not all_vanish(combine([(1, ring.multiply(left, right)), (-1, product)])):
            return None
    return c, projector, nilpotent


def by_angles(function: Expr, exact: Exact) -> Written | None:
    """f(x), or None if x is no such sum. Projectors that add up to 1 are orthogonal, so that need not be checked."""
    ring, spaces = exact.ring, {}
    for frequency, block in (_blocks(exact.terms, ring) or {}).items():
        if (found := _eigenspace(block, ring)) is None:
            return None
        spaces[frequency] = found
    if not all_vanish(combine([(-1, ring.one), *[(1, projector) for _, projector, _ in spaces.values()]])):
        return None
    pairs = []
    for frequency, (c, projector, nilpotent) in spaces.items():
        for order, part in enumerate([projector, nilpotent] if nilpotent else [projector]):
            weight = _value(function, c, frequency, order) * exp(exponent(frequency)) ** order
            pairs.append((weight, written(exact, part)))
    return each(lambda c: tidy(_collected(c)), mix(*pairs))


def _collected(c: Expr) -> Expr:
    opened = shortest(expanded(c), expanded(expand_log(c)))
    return shortest(opened, expanded(radsimp(opened))) if opened.is_number and not is_longer(opened, 200) else opened


def _value(function: Expr, c: Expr, frequency: Frequency, order: int) -> Expr:
    """The Taylor coefficient at c exp(θ), written so that the imaginary parts at conjugate eigenvalues cancel."""
    turning = frozenset(item for item in frequency if item[0][1])
    size, angle = c * exp(exponent(frequency - turning)), expanded(-I * exponent(turning))
    if not turning or size.has(I):
        return taylor_coefficient(function, c * exp(exponent(frequency)), order)
    way = S.One if min(turning, key=lambda item: angle_order(item[0]))[1] > 0 else S.NegativeOne
    even, odd = at_pair(function, size * cos(angle), size * sin(way * angle), order)
    return even + way * I * odd
