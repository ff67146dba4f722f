"""f(x) for floats: the polynomial that agrees with f on the eigenvalues, in mpmath.

The multiplicities of the eigenvalues are exact. One that only the rounding of the input keeps from a singularity or a
cut of f is put there, so that floats take the branches that exact numbers do.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from threading import local
from typing import Any

from mpmath import MPContext
from sympy import Expr, Float, I, Integer, Poly

from ..errors import ArgumentError, NoClosedFormError
from ..kernel.polynomial import Coefficient, Polynomial
from ..kernel.polynomial_division import numbers
from ..scalars.conversion import to_coefficient, to_expr
from .combinations import Written
from .commuting import check_degree
from .float_input import ROUNDING_MARGIN
from .numeric import Powers, Weights, product_to_precision, root_bound
from .preparation import Exact
from .values import taylor_coefficient, z

#: A real or complex number of mpmath.
_Number = Any

_contexts = local()


def _context() -> MPContext:
    """A context of mpmath for this thread alone. The global one is the user's, and a new one takes milliseconds."""
    if not hasattr(_contexts, "mp"):
        _contexts.mp = MPContext()
    return _contexts.mp


def apply_numerically(function: Expr, exact: Exact, nudged: Callable[[], Exact], bits: int) -> Written:
    """f(x) to ``bits``, for an element whose coefficients are rational or Gaussian."""

    @cache
    def moved() -> list[_Number]:
        other = nudged()
        return list(_eigenvalues(_factors(Powers(other.terms, other.ring))))

    powers = Powers(exact.terms, exact.ring)
    return product_to_precision([(powers, interpolation(function, powers, bits, moved))], exact, bits)


def _factors(powers: Powers) -> list[tuple[Poly, int]]:
    factors = Poly([to_expr(c) for c in reversed(powers.polynomial)], z).sqf_list()[1]
    return [(h.monic(), multiplicity) for h, multiplicity in factors]


def interpolation(
    function: Expr, powers: Powers, bits: int, moved: Callable[[], list[_Number]] | None = None
) -> Weights:
    """The weights of f. ``moved`` gives the eigenvalues after a change in the last bits of the input."""
    check_degree(powers.degree)
    factors = _factors(powers)
    spread = max(abs(n.numerator).bit_length() for n in numbers([1, *(powers.powers[1:2] or [{}])[0].values()]))

    def weights(precision: int) -> tuple[list[Coefficient], int] | None:
        mp = _context()
        with mp.workprec(precision + spread):
            try:
                nodes = _eigenvalues(factors)
                if moved:
                    nodes = _snapped(function, nodes, moved, mp.ldexp(1, spread) / powers.denominator, bits)
                return _whole(_interpolate(function, nodes), powers.degree)
            except (mp.NoConvergence, ZeroDivisionError):
                return None

    return weights


def _eigenvalues(factors: list[tuple[Poly, int]]) -> dict[_Number, int]:
    """The roots and their multiplicities."""
    mp = _context()
    found: dict[_Number, int] = {}
    for h, multiplicity in factors:
        coefficients = h.all_coeffs()
        roots = [] if coefficients[-1] else [mp.mpf(coefficients.pop())]
        size = root_bound([to_coefficient(c) for c in reversed(coefficients)])
        scaled = [
            _to_mpmath(c, 2 * mp.prec) for c in (c / Integer(2) ** (size * k) for k, c in enumerate(coefficients))
        ]
        unit = mp.ldexp(1, size)
        roots += [unit * root for root in mp.polyroots(scaled, maxsteps=4 * mp.prec, extraprec=mp.prec)]
        if len({*roots} - {*found}) < h.degree() or (h.TC() and 0 in roots):
            raise mp.NoConvergence
        found |= dict.fromkeys(roots, multiplicity)
    return found


def _snapped(
    function: Expr, nodes: dict[_Number, int], moved: Callable[[], list[_Number]], size: _Number, bits: int
) -> dict[_Number, int]:
    """Singularities and cuts lie where the real or the imaginary part is whole. ``size`` is that of the input."""
    mp = _context()
    near = mp.ldexp(max(size, *map(abs, nodes)), -bits // 4)
    found: dict[_Number, int] = {}
    for node, multiplicity in nodes.items():
        if (target := _to_grid(node, near)) != node and _jumps(function, node, target, bits):
            target = _to_grid(node, ROUNDING_MARGIN * min(abs(node - other) for other in moved()))
            node = target if target != node and _jumps(function, node, target, bits) else node
        found[node] = found.get(node, 0) + multiplicity
    return found


def _to_grid(node: _Number, distance: _Number) -> _Number:
    mp = _context()
    return mp.mpc(
        *[mp.nint(part) if abs(part - mp.nint(part)) <= distance else part for part in (node.real, node.imag)]
    )


def _jumps(function: Expr, node: _Number, target: _Number, bits: int) -> bool:
    """Whether f changes far more between two close points than a smooth function does."""
    mp = _context()
    try:
        there, here = _value(function, target, 0), _value(function, node, 0)
    except ArgumentError:
        return True
    return abs(there - here) > mp.ldexp(abs(node - target), bits // 8) * max(abs(here), 1)


def _to_mpmath(number: Expr, precision: int) -> _Number:
    mp = _context()
    with mp.workprec(precision):
        if number.is_Rational:
            return mp.mpf(number.p) / number.q
        parts = number.evalf(mp.dps + 3).as_real_imag()
        if not all(part.is_Number for part in parts):
            raise NoClosedFormError(f"{number} has no numerical value. Give exact coefficients to keep it as it is.")
        return mp.mpc(*[Float(part, precision=precision)._mpf_ for part in parts])


def _value(function: Expr, node: _Number, order: int) -> _Number:
    mp = _context()
    re, im = (
        Integer(int(part)) if abs(part) < 2**16 and mp.isint(part) else Float(part._mpf_, precision=mp.prec)
        for part in (node.real, node.imag)
    )
    return _to_mpmath(taylor_coefficient(function, re + I * im, order), mp.prec)


def _interpolate(function: Expr, eigenvalues: dict[_Number, int]) -> list[_Number]:
    """The coefficients, lowest first, from Newton's divided differences on repeated nodes."""
    nodes, jets = [], []
    for node, multiplicity in eigenvalues.items():
        nodes += [node] * multiplicity
        jets += [[_value(function, node, order) for order in range(multiplicity)]] * multiplicity
    differences = [jet[0] for jet in jets]
    for order in range(1, len(nodes)):
        for i in reversed(range(order, len(nodes))):
            if jets[i] is jets[i - order]:
                differences[i] = jets[i][order]
            else:
                differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - order])
    weights: list[_Number] = []
    for node, difference in zip(reversed(nodes), reversed(differences)):
        weights = [low - node * high for low, high in zip([difference, *weights], [*weights, 0])]
    return weights


def _whole(weights: list[_Number], degree: int) -> tuple[list[Coefficient], int]:
    mp = _context()
    parts = [part for weight in weights for part in (weight.real, weight.imag) if part]
    low = max(min((part.exp for part in parts), default=0), max(map(mp.mag, parts), default=0) - 4 * degree * mp.prec)
    unit: Polynomial = to_coefficient(I)
    whole = [[int(mp.ldexp(part, -low)) for part in (weight.real, weight.imag)] for weight in weights]
    return [re + im * unit if im else re for re, im in whole], low
