"""The minimal polynomial, with the relations between coefficients, such as I² = -1, taken into account."""

from __future__ import annotations

from typing import Any

from sympy import Add, Expr, S, Symbol, cancel

from ..core.evaluation import evaluating
from ..core.matrices import common_space, read_value
from ..errors import ArgumentError, NoClosedFormError
from ..kernel.annihilator import minimal_polynomial
from ..kernel.polynomial import Terms
from ..kernel.ring import Ring
from ..scalars.conversion import to_expr
from ..scalars.floats import rounded
from ..scalars.rational_functions import are_independent
from ..scalars.zero_test import is_zero
from .commuting import check_spectrum
from .float_input import ROUNDING_MARGIN, as_typed
from .preparation import Exact, nudged
from .trigonometry import tidy


@evaluating
def clifford_minpoly(x: Any, t: Symbol) -> Expr:
    """The monic polynomial in ``t`` of least degree that vanishes at an element, a tensor or a matrix.

    Returns
    =======

    The polynomial, as an expression. Its roots are the eigenvalues. With symbols, it is the one for their generic
    values. With floats, a coefficient that their rounding explains is 0.

    Examples
    ========

    >>> from sympy.abc import t
    >>> from sympy_clifford import CliffordAlgebra, clifford_minpoly
    >>> clifford_minpoly(CliffordAlgebra([[1, 3], [1, 1]]).blade(1, 2), t)
    t**2 + 2*t - 2

    See Also
    ========

    clifford_apply, inverse
    """
    if not isinstance(t, Symbol) or not t.is_commutative:
        raise ArgumentError(f"The variable of the polynomial must be a commutative Symbol, not {t!r}.")
    space = common_space([x])
    terms = read_value(space, x)
    exact = as_typed(space, terms)
    if any(to_expr(c).has(t) for c in [*exact.terms.values(), *exact.ring.form.entries.values()]):
        raise ArgumentError(f"The symbol {t} occurs in the element or its form. Choose another as the variable.")
    *lower, _ = polynomial_and_powers(exact.terms, exact.ring)[0]
    if exact.bits and all(c.is_number for c in lower):
        other = nudged(terms, Exact(space, terms))
        *moved, _ = polynomial_and_powers(other.terms, other.ring)[0]
        if len(moved) == len(lower):
            lower = [S.Zero if abs(c) < ROUNDING_MARGIN * abs(c - d) else c for c, d in zip(lower, moved)]
    return Add(t ** len(lower), *[rounded(tidy(c), exact.bits) * t**k for k, c in enumerate(lower)])


def polynomial_and_powers(x: Terms, ring: Ring) -> tuple[list[Expr], list[Terms]]:
    """The coefficients of the minimal polynomial, lowest first, and the powers of ``x`` below its degree."""
    check_spectrum(x, ring)
    formal, powers = minimal_polynomial(x, ring)
    coefficients = list(map(to_expr, formal))
    if not are_independent([*x.values(), *ring.form.entries.values()]):
        coefficients = _lower_relation(powers[:-1]) or list(map(_decided, coefficients))
    return coefficients, powers[: len(coefficients) - 1]


def _decided(c: Expr) -> Expr:
    answer = is_zero(c)
    if answer is None:
        raise NoClosedFormError(
            f"The minimal polynomial depends on whether {c} is zero, which could not be decided. "
            "Simplify the coefficients, or put symbols in their place."
        )
    return S.Zero if answer else c


def _lower_relation(powers: list[Terms]) -> list[Expr] | None:
    """A linear relation between ``powers``, by elimination. Key -1 - k of a row counts how often it holds power k."""
    rows: list[tuple[int, dict[int, Expr]]] = []
    for k, power in enumerate(powers):
        row = {key: to_expr(c) for key, c in power.items()} | {-1 - k: S.One}
        for pivot, other in rows:
            if pivot in row:
                multiple = row[pivot] / other[pivot]
                row |= {key: cancel(row.get(key, 0) - multiple * c) for key, c in other.items()}
                del row[pivot]
        found = next((key for key in sorted(row) if key >= 0 and _decided(row[key]) != 0), None)
        if found is None:
            return [_decided(row.get(-1 - j, S.Zero)) for j in range(k + 1)]
        rows.append((found, row))
    return None
