"""Exact inverses of elements, tensors and matrices."""

from __future__ import annotations

from typing import Any

from sympy import Basic, Expr, I, MatrixBase, S, Tuple

from ..core.evaluation import evaluating
from ..core.matrices import common_space, read_value, write_value
from ..core.normal_form import assemble, known_parts, split
from ..core.space import SCALARS
from ..errors import NoClosedFormError, NotInvertibleError
from ..kernel.adjugate import adjugate
from ..kernel.floats import nearest_float
from ..kernel.masks import support
from ..kernel.polynomial import (
    Coefficient,
    Polynomial,
    Terms,
    clear_denominators,
    combine,
    divide,
    pruned,
    size,
    variables,
)
from ..kernel.polynomial_division import numbers
from ..kernel.relations import related, related_terms
from ..kernel.ring import Ring
from ..operations.scalar_division import divided, over, without_denominators
from ..operations.subscript import Subscriptable
from ..operations.unknown import rules_for
from ..scalars import relations
from ..scalars.conversion import to_coefficient, to_expr, variable
from ..scalars.floats import float_precision
from ..scalars.rational_functions import are_independent
from ..scalars.zero_test import is_zero, sample
from .preparation import Exact, nudged, rounded_element, without_floats

# An intermediate result with more terms than this keeps its coefficients unexpanded. The norm of a generic element of
# Cl(4) stays below it; expanded, that of Cl(5) would have millions of terms.
_LONGEST_EXPANDED = 100


@Subscriptable
@evaluating
def inverse(x: Any) -> Any:
    """The inverse of an element, a tensor or a square matrix with such entries. ``x**-1`` and ``1/x`` call it.

    With symbols, the result is over one denominator and holds wherever that is not zero. ``inverse[K](x)`` is the
    inverse under another form K on the same blades.

    Returns
    =======

    The y with x y = y x = 1; for a matrix, a matrix that is mutable if ``x`` is. Floats count as their exact binary
    values, and the result is rounded once. A zero divisor raises `NotInvertibleError`. So does an element with floats
    that is one to within their precision.

    Examples
    ========

    >>> from sympy.abc import a
    >>> from sympy_clifford import CliffordAlgebra, inverse
    >>> A = CliffordAlgebra.generic(2)
    >>> inverse(a + A.blade(1))
    a/(a**2 - B[1, 1]) - e1/(a**2 - B[1, 1])
    >>> inverse[[[2, 1], [0, 3]]](A.blade(1, 2))
    -1/6 - e12/6

    See Also
    ========

    clifford_solve, clifford_minpoly, cmul
    """
    if rules := rules_for(x):
        return rules.inverse(x)
    result = quotient(S.One, x)
    return type(x)(result) if isinstance(x, MatrixBase) and not isinstance(x, Basic) else result


def quotient(x: Any, y: Any) -> Any:
    """x times the inverse of y."""
    space = common_space([x, y])
    if space is SCALARS:
        divisor = assemble(known_parts(y))
        _check_nonzero(divisor, y)
        return assemble(split(x)) / divisor
    left, right = read_value(space, x), read_value(space, y)
    exact = Exact(space, right)
    form, bits = space.form, None
    if exact.bits is not None:
        left, form, floats = without_floats(left, form, support(left) | support(right))
        bits = float_precision(floats + exact.floats)
    ring = exact.ring._replace(form=form)
    if _are_complex_numbers([*left.values(), *exact.terms.values(), *form.entries.values()]):
        return write_value(space, _numeric_quotient(left, right, ring, exact, bits, y))
    result = _quotient(left, ring, exact, y)
    if exact.bits is not None:
        _check_stable(right, ring, exact, result if left == ring.one else _quotient(ring.one, ring, exact, y), y)
    return rounded_element(result, bits)


def _are_complex_numbers(coefficients: list[Coefficient]) -> bool:
    return all(v.expr is I for v in variables(coefficients))


def _numeric_quotient(left: Terms, right: Terms, ring: Ring, exact: Exact, bits: int | None, shown: object) -> Terms:
    """The quotient for rational real and imaginary parts, which never leaves the kernel."""
    y, d = _numeric_inverse(exact, shown)
    if bits is None:
        y = {key: divide(c, d) for key, c in y.items()}
        return y if left == ring.one else ring.multiply(left, y)
    other, other_d = _numeric_inverse(nudged(right, exact), shown)
    change = combine([(d, other), (-other_d, y)])
    if 8 * max(map(abs, numbers(change.values())), default=0) > abs(other_d) * max(map(abs, numbers(y.values()))):
        raise _unstable(shown)
    y, scale = clear_denominators(y if left == ring.one else related_terms(ring.multiply(left, y)))
    return {
        key: Polynomial({m: nearest_float(n, bits, divisor=d * scale) for m, n in (Polynomial() + c).items()})
        for key, c in y.items()
    }


def _numeric_inverse(exact: Exact, shown: object) -> tuple[Terms, int]:
    """The inverse as an element over an integer."""
    y, d = adjugate(exact.terms, exact.ring, lambda terms: terms)
    y, d = related_terms(y), related(d)
    if not d:
        _check_nonzero(S.Zero, shown)
    if type(d) is Polynomial:
        conjugate = Polynomial({m: -n if m else n for m, n in d.items()})
        y, d = related_terms(combine([(conjugate, y)])), related(conjugate * d)
    return related_terms(exact.back(y if d.denominator == 1 else combine([(d.denominator, y)]))), d.numerator


def _quotient(left: Terms, ring: Ring, exact: Exact, shown: object) -> Any:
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
        denominator = denominator if shortened else relations.shortened(denominator)
    numerator = ring.multiply(left, combine([(to_coefficient(scale), exact.back(adjoint))]))
    if shortened:
        return divided(exact.space, numerator, denominator, expand=False)
    return over(exact.space, numerator, denominator)


def _abridged(value: Any) -> str:
    text = str(value)
    return text if len(text) < 200 else text[:150] + " ..."


def _check_nonzero(norm: Expr, shown: object) -> None:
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


def _check_stable(terms: Terms, ring: Ring, exact: Exact, found: Any, shown: object) -> None:
    """Refuse if a change in the last bits of the floats changes the first digit of the inverse that was ``found``."""
    other = _quotient(ring.one, ring, nudged(terms, exact), shown)
    both = (read_value(exact.space, value, expand=False) for value in (found, other - found))
    values = Tuple(*[Tuple(*map(to_expr, group.values())) for group in both])
    for attempt in (2, 5, 11):  # one point may be singular by chance
        point = sample(values, attempt)
        size, change = (max((abs(v.evalf()) for v in group), default=S.Zero) for group in point[1]) if point else (1, 0)
        if change <= size / 8:
            return
    raise _unstable(shown)


def _unstable(shown: object) -> NotInvertibleError:
    return NotInvertibleError(
        f"{_abridged(shown)} is a zero divisor to within the precision of its floats. "
        "Give exact coefficients, or floats with more digits."
    )
