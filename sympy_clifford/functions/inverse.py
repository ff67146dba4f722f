"""Exact inverses of elements, tensors and matrices."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from sympy import Expr, Float, S, Tuple

from ..core.matrices import common_space, read_value
from ..core.normal_form import assemble, known_parts, split
from ..core.space import SCALARS, Space
from ..errors import NoClosedFormError, NotInvertibleError
from ..kernel.adjugate import adjugate
from ..kernel.polynomial import Polynomial, Terms, combine, is_rational, pruned, size
from ..operations.scalar_division import divided, over, without_denominators
from ..scalars.conversion import to_coefficient, to_expr, variable
from ..scalars.rational_functions import are_independent
from ..scalars.zero_test import is_zero, sample
from .preparation import Exact, binary_value

# An intermediate result with more terms than this keeps its coefficients unexpanded. The norm of a generic element of
# Cl(4) stays below it; expanded, that of Cl(5) would have millions of terms.
_LONGEST_EXPANDED = 100

# The powers of a longer element are dense in any basis, and far cheaper in an orthogonal one.
_MOST_COUPLED_TERMS = 16


def inverse(x: Any) -> Any:
    """The inverse of an element, a tensor or a square matrix with such entries. ``x**-1`` and ``1/x`` call it.

    With symbols, the result is over one denominator and holds wherever that is not zero. A zero divisor raises
    `NotInvertibleError`. So does an element with floats that is one to within their precision.

    Examples
    ========

    >>> from sympy.abc import a
    >>> from sympy_clifford import CliffordAlgebra, inverse
    >>> A = CliffordAlgebra.generic(2)
    >>> inverse(a + A.blade(1))
    a/(a**2 - B[1, 1]) - e1/(a**2 - B[1, 1])
    """
    result = quotient(S.One, x)
    return type(x)(result) if hasattr(x, "as_immutable") and not hasattr(x, "as_explicit") else result


def quotient(x: Any, y: Any) -> Any:
    """x times the inverse of y."""
    space = common_space([x, y])
    if space is SCALARS:
        divisor = assemble(known_parts(y))
        _check_nonzero(divisor, y)
        return assemble(split(x)) / divisor
    left, right = read_value(space, x), read_value(space, y)
    exact = Exact(space, right)
    result = _quotient(left, exact, y)
    if exact.bits is not None:
        _check_stable(space, right, exact, result if left == space.one else _quotient(space.one, exact, y), y)
    return exact.rounded(result)


def _quotient(left: Terms, exact: Exact, shown: Any) -> Any:
    if len(exact.terms) > _MOST_COUPLED_TERMS and is_rational(exact.terms):
        exact.orthogonalize()
    terms, scale = exact.terms, S.One
    if not are_independent(terms.values()):
        numerators, scale = without_denominators(list(map(to_expr, terms.values())))
        terms = pruned(dict(zip(terms, map(to_coefficient, numerators))))
    shortened = False

    def shorten(long: Terms) -> Terms:
        nonlocal shortened
        if size(long) <= _LONGEST_EXPANDED or long.keys() == {0}:
            return long
        shortened = True
        return {key: Polynomial({(variable(to_expr(c, expand=False)),): 1}) for key, c in long.items()}

    adjoint, d = adjugate(terms, exact.ring, shorten)
    denominator = to_expr(d, expand=not shortened)
    if denominator == 0 or not are_independent([d]):
        _check_nonzero(denominator, shown)
    numerator = exact.space.multiply(left, combine([(to_coefficient(scale), exact.back(adjoint))]))
    if shortened:
        return divided(exact.space, numerator, denominator, expand=False)
    return over(exact.space, numerator, denominator)


def _abridged(value: Any) -> str:
    text = str(value)
    return text if len(text) < 200 else text[:150] + " ..."


def _check_nonzero(norm: Expr, shown: Any) -> None:
    answer = is_zero(norm)
    if answer:
        raise NotInvertibleError(
            f"{_abridged(shown)} has no inverse: it is zero or a zero divisor. "
            "To solve an equation with it, use clifford_solve."
        )
    if answer is None:
        raise NoClosedFormError(
            f"Cannot decide whether {_abridged(shown)} has an inverse, which it has unless {_abridged(norm)} is zero. "
            "Simplify its coefficients, or put symbols in their place."
        )


def _check_stable(space: Space, terms: Terms, exact: Exact, found: Any, shown: Any) -> None:
    """Refuse if a change in the last bits of the floats changes the first digit of the inverse that was ``found``."""
    steps = {size: (1 + k % 3) * (-1) ** k for k, size in enumerate(sorted(set(map(abs, exact.floats))))}

    def nudged(number: Float) -> Fraction:
        return binary_value(number) * (1 + Fraction(steps[abs(number)], 2 ** (exact.bits or 0)))

    other = _quotient(space.one, Exact(space, terms, nudged), shown)
    values = [[to_expr(c) for c in read_value(space, value, expand=False).values()] for value in (found, other - found)]
    point = sample(Tuple(*[Tuple(*group) for group in values]), 2)
    size, change = (max((abs(v.evalf()) for v in group), default=S.Zero) for group in point[1]) if point else (1, 0)
    if change > size / 8:
        raise NotInvertibleError(
            f"{_abridged(shown)} is a zero divisor to within the precision of its floats. "
            "Give exact coefficients, or floats with more digits."
        )
