"""f(x) for floats: the polynomial that agrees with f on the eigenvalues, in mpmath.

The minimal polynomial and the multiplicities of its roots are exact. The working precision doubles until two results
agree to the precision of the input, so close eigenvalues cost time and no digits.
"""

from __future__ import annotations

from typing import Any

from mpmath import MPContext
from sympy import Expr, Float, I, Poly, S

from ..core.normal_form import assemble
from ..errors import NoClosedFormError
from ..scalars.conversion import to_expr
from .minimal_polynomial import polynomial_and_powers
from .preparation import Exact
from .residues import finite, taylor_coefficient, z

_DOUBLINGS = 7


def apply_numerically(function: Expr, exact: Exact, bits: int) -> Expr:
    """f(x) to ``bits``, for an element whose coefficients are rational or Gaussian."""
    coefficients, powers = polynomial_and_powers(exact.terms, exact.ring)
    factors = Poly(coefficients[::-1], z).sqf_list()[1]
    columns = [{key: to_expr(c) for key, c in exact.back(power).items()} for power in powers]
    previous: dict[int, Any] = {}
    for doubling in range(_DOUBLINGS):
        mp = MPContext()
        mp.prec = bits + 40 << doubling
        try:
            weights = _interpolate(mp, function, factors)
        except (mp.NoConvergence, ZeroDivisionError):
            continue
        values: dict[int, Any] = {}
        for weight, column in zip(weights, columns):
            for key, c in column.items():
                values[key] = values.get(key, 0) + weight * _to_mpmath(mp, c)
        if previous:
            parts = {
                key: [_settled(getattr(previous[key], part), getattr(value, part), bits) for part in ("real", "imag")]
                for key, value in values.items()
            }
            if all(None not in pair for pair in parts.values()):
                return assemble({exact.space.basis_element(key): re + I * im for key, (re, im) in parts.items()})
        previous = values
    raise NoClosedFormError(
        "The numerical value did not settle. Give exact coefficients, and call evalf on the result."
    )


def _settled(rough: Any, fine: Any, bits: int) -> Any:
    """The value that two precisions agree on; 0 for rounding noise, which shrinks as the precision grows; or None."""
    if not fine or not rough or abs(fine) < abs(rough) / 2**bits:
        return S.Zero if abs(fine) < fine.context.ldexp(1, 20 - fine.context.prec // 2) or not fine else None
    return Float(fine._mpf_, precision=bits) if abs(fine - rough) <= abs(fine) / 2 ** (bits + 4) else None


def _to_mpmath(mp: Any, number: Expr) -> Any:
    if number.is_Rational:
        return mp.mpf(number.p) / number.q
    return mp.mpc(*[Float(part, precision=mp.prec)._mpf_ for part in number.evalf(mp.dps + 3).as_real_imag()])


def _interpolate(mp: Any, function: Expr, factors: list[tuple[Poly, int]]) -> list[Any]:
    """The coefficients, lowest first, from Newton's divided differences on repeated nodes."""
    nodes, jets = [], []
    for h, multiplicity in factors:
        found = mp.polyroots([_to_mpmath(mp, c) for c in h.all_coeffs()], maxsteps=mp.prec * 4, extraprec=mp.prec)
        for root in found:
            point = Float(root.real._mpf_, precision=mp.prec) + I * Float(root.imag._mpf_, precision=mp.prec)
            values = (taylor_coefficient(function, order).subs(z, point) for order in range(multiplicity))
            jet = [_to_mpmath(mp, finite(value, function, point.evalf(6))) for value in values]
            nodes += [root] * multiplicity
            jets += [jet] * multiplicity
    differences = [jet[0] for jet in jets]
    for order in range(1, len(nodes)):
        for i in reversed(range(order, len(nodes))):
            if jets[i] is jets[i - order]:
                differences[i] = jets[i][order]
            else:
                differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - order])
    weights: list[Any] = []
    for node, difference in zip(reversed(nodes), reversed(differences)):
        weights = [low - node * high for low, high in zip([difference, *weights], [*weights, 0])]
    return weights
