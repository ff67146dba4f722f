"""Elements on their way to a closed form: common factors, scalar squares, and sums with any expressions as weights."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import gcd, lcm
from typing import Any

from sympy import Add, Expr, ImmutableMatrix, Piecewise, S, factor, factor_terms

from ..core.matrices import MatrixSpace
from ..core.normal_form import assemble, split
from ..core.space import Space
from ..kernel.adjugate import lowest_terms
from ..kernel.matrix import from_cells, to_cells
from ..kernel.polynomial import Coefficient, Polynomial, Terms, combine, pruned, variables
from ..kernel.polynomial_division import content, exact_quotient, numbers
from ..kernel.ring import Ring
from ..operations.scalar_division import without_denominators
from ..scalars.conversion import to_coefficient, to_expr
from ..scalars.rational_functions import are_independent
from ..scalars.zero_test import is_zero
from .length import is_longer, shortest
from .needless_cases import without_needless_cases
from .preparation import Exact
from .square_roots import real_sign
from .trigonometry import tidy

#: An element of the user's algebra, with expressions as its coefficients.
Written = dict[int, Expr]


def written(exact: Exact, terms: Terms) -> Written:
    """An element of ``exact.ring`` in the user's algebra."""
    return {key: to_expr(c) for key, c in exact.back(terms).items()}


def mix(*pairs: tuple[Expr, Written]) -> Written:
    """The linear combination with these weights, none of which is multiplied out."""
    groups: dict[int, list[Expr]] = {}
    for weight, element in pairs:
        for key, c in element.items():
            groups.setdefault(key, []).append(weight * c)
    return {key: total for key, group in groups.items() if (total := Add(*group)) != 0}


def each(function: Callable[[Expr], Expr], element: Written) -> Written:
    """``function`` of each coefficient."""
    return {key: function(c) for key, c in element.items()}


def uncased(element: Written, exact: Exact, function: Expr = S.Zero) -> Written:
    """f(x) without the cases that cancel. They are known to be continuous, unless x or f brought some of their own."""
    given = [v.expr for v in variables([*exact.terms.values(), *exact.ring.form.entries.values()])]
    trusted = not any(value.has(Piecewise) for value in [function, *given])
    return each(lambda c: without_needless_cases(c, trusted), element)


def to_value(space: Space, element: Written) -> Any:
    """The expression, or the immutable matrix."""
    if not isinstance(space, MatrixSpace):
        return assemble({space.basis_element(key): c for key, c in element.items()})
    cells = to_cells(element, space.size, space.dimension)
    return ImmutableMatrix(space.size, space.size, lambda i, j: to_value(space.entries, cells.get((i, j), {})))


def from_value(space: Space, value: Any) -> Written:
    """The inverse of `to_value`."""
    if not isinstance(space, MatrixSpace):
        return {0 if blade == 1 else space.key(blade): c for blade, c in split(value).items()}
    cells = {place: from_value(space.entries, entry) for place, entry in value.todok().items()}
    return from_cells(cells, space.size, space.dimension)


def vanishes(c: Coefficient) -> bool:
    """Whether a coefficient was shown to be zero."""
    return not c or (not are_independent([c]) and bool(is_zero(to_expr(c))))


def all_vanish(x: Terms) -> bool:
    """Whether an element was shown to be zero."""
    return all(map(vanishes, x.values()))


def without_zeros(x: Terms) -> Terms:
    """``x`` with the relations between roots applied, and without the terms that are secretly zero."""
    if are_independent(x.values()):
        return x
    return {key: c for key, old in x.items() if not vanishes(c := to_coefficient(to_expr(old)))}


def short(c: Coefficient) -> Expr:
    """A coefficient as an expression, in which sin² + cos² looks like 1."""
    return S.Zero if vanishes(c) else tidy(to_expr(c))


def common_factor(x: Terms) -> tuple[Expr, Terms]:
    """A factor of all coefficients, and the rest. Taken out, it is never squared and causes no pole where it is 0."""
    if not x:
        return S.One, x
    denominator = S.One
    if not are_independent(x.values()):
        numerators, denominator = without_denominators(list(map(to_expr, x.values())))
        x = pruned(dict(zip(x, map(to_coefficient, numerators))))
    first = min(x.values(), key=lambda c: len(c) if type(c) is Polynomial else 0)
    common: Coefficient = 1
    if type(first) is Polynomial and all(type(c) is Polynomial for c in x.values()):
        x, rest = lowest_terms(x, first)
        rest = rest if type(rest) is Polynomial else Polynomial({(): rest})
        size = content(rest) or 1
        common = (exact_quotient(first, rest * (1 / size)) or Polynomial()) * (1 / size)
    found = list(numbers(x.values()))
    size = Fraction(gcd(*[n.numerator for n in found]), lcm(*[n.denominator for n in found]))
    size = -size if to_expr(x[min(x)]).could_extract_minus_sign() else size
    scale = tidy(to_expr(common * size))
    if scale.is_Add and not scale.is_number and not is_longer(scale, 200):
        scale = shortest(scale, factor(scale))
    number, denominator = denominator.as_content_primitive()
    return scale / number / denominator, {key: _whole(c * (1 / size)) for key, c in x.items()}


def _whole(c: Coefficient) -> Coefficient:
    if type(c) is not Polynomial:
        return int(c)
    return Polynomial({m: int(n) for m, n in c.items()}) if c.keys() - {()} else int(c[()])


def without_trace(x: Terms, ring: Ring) -> tuple[Expr, Terms]:
    """The mean of the eigenvalues, and the rest."""
    trace = ring.trace(x)
    return short(trace), combine([(1, x), (-trace, ring.one)])


def trace_of_square(x: Terms, square: Terms, ring: Ring, weight: int = 1) -> Expr:
    """``weight`` times the scalar part of the ``square`` of x; as a sum of squares if only that shows its sign."""
    value = short(weight * ring.trace(square))
    if value.is_number or ring.size > 1 or ring.form.couplings:
        return value
    terms = []
    for key, c in x.items():
        size, base = factor_terms(tidy(to_expr(c)), clear=True).as_coeff_Mul()
        base = -base if base.could_extract_minus_sign() else base
        terms.append(to_expr(ring.multiply({key: weight}, {key: 1}).get(0, 0)) * size**2 * base**2)
    squares = Add(*terms)
    return min(value, squares, key=lambda candidate: (not real_sign(candidate, True), candidate.count_ops()))
