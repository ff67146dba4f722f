"""Coordinates and metrics as users give them: checked, induced by an embedding, inverted and normalized."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import partial, reduce
from typing import Any

from sympy import Add, Expr, ImmutableMatrix, Mul, S, Symbol, cos, cosh, diag, factor, factor_terms, sin, sinh

from ..core import forms
from ..core.algebra import CliffordAlgebra
from ..core.blade import BladeSpace
from ..core.normal_form import known_parts, scalar
from ..errors import ArgumentError, FormError, OperandError
from ..kernel.form import Form
from ..kernel.lookahead import check_minors
from ..kernel.masks import mask_of, wedge_sign
from ..kernel.polynomial import Terms
from ..kernel.product import wedge
from ..operations.span import Span, agree
from ..scalars.conversion import to_coefficient, to_expr
from ..scalars.float_factors import exact_factors, rounded_factors
from ..scalars.floats import float_precision, negligible
from ..scalars.signs import sign
from ..scalars.zero_test import is_zero
from .collecting import compact

# Cofactors need no division, which is slow with symbols, but their number doubles with each row.
_LARGEST_BY_COFACTORS = 8

_SQUARES = {
    sin: lambda x: 1 - cos(x) ** 2,
    cos: lambda x: 1 - sin(x) ** 2,
    sinh: lambda x: cosh(x) ** 2 - 1,
    cosh: lambda x: sinh(x) ** 2 + 1,
}


def checked_coordinates(coords: Any) -> tuple[Symbol, ...]:
    """A user's coordinates."""
    found = tuple(coords) if forms.is_matrix_like(coords) else (coords,)
    if not found or not all(isinstance(x, Symbol) and x.is_commutative for x in found):
        raise OperandError(f"The coordinates must be symbols, as from symbols('r theta'), not {coords!r}.")
    if len({x.name for x in found}) < len(found):
        raise ArgumentError(f"The coordinates must have different names, but are {found}.")
    return found


def check_symbols(coords: Sequence[Symbol], values: Iterable[Expr]) -> None:
    """Refuse a symbol that only looks like a coordinate."""
    names = {x.name for x in coords}
    for symbol in {s for value in values for s in value.free_symbols if str(s) in names} - set(coords):
        raise ArgumentError(
            f"There is a symbol {symbol} with other assumptions than the coordinate of that name, so it would count "
            "as a constant. Use the same symbol in both places."
        )


def labels_of(coords: Sequence[Symbol]) -> list[str]:
    """The coordinates' names as parts of identifiers, or else their numbers."""
    labels = [re.sub(r"\W", "", x.name) for x in coords]
    usable = len(set(labels)) == len(labels) and all(label and f"e_{label}".isidentifier() for label in labels)
    return labels if usable else [str(k + 1) for k in range(len(coords))]


def checked_metric(metric: Any, coords: Sequence[Symbol]) -> ImmutableMatrix:
    """A user's metric, with one expression for the two entries of each pair, and 0 for a disguised zero."""
    if not forms.is_matrix_like(metric):
        raise OperandError(f"A metric is a matrix such as diag(1, r**2), or an algebra, not {metric!r}.")
    n, (size, entries) = len(coords), forms.matrix_entries(metric)
    check_symbols(coords, entries.values())
    if size != n:
        raise FormError(f"There are {n} coordinates, but the metric is {size} × {size}.")
    symmetric = {}
    for (i, j), entry in entries.items():
        if i != j and not agree({0: entry}, {0: entries.get((j, i), S.Zero)}):
            raise FormError(
                f"A metric must be symmetric, but its entries [{i}, {j}] and [{j}, {i}] differ. "
                "Use the symmetric part, (g + g.T)/2."
            )
        if i <= j and not is_zero(entry):
            symmetric[i, j] = symmetric[j, i] = entry
    return forms.to_matrix(symmetric, n)


def induced_metric(coords: Sequence[Symbol], position: Any) -> ImmutableMatrix:
    """The scalar products of the tangent vectors."""
    if forms.is_matrix_like(position):
        components = [scalar(c, "A component of the position") for c in position]
        ambient = CliffordAlgebra(len(components)).form
    else:
        parts = known_parts(position)
        space = parts.space
        if not isinstance(space, BladeSpace) or not parts.keys() <= set(space.algebra.generators):
            raise OperandError(f"The position is a list of Cartesian components, or a vector, not {position}.")
        components = [parts.get(e, S.Zero) for e in space.algebra.generators]
        ambient = forms.to_matrix(forms.symmetric_part(space.entries), space.dimension)
        if ambient.has(*coords):
            raise FormError("The position must lie in an algebra whose form does not depend on the coordinates.")
    check_symbols(coords, components)
    tangents = ImmutableMatrix(len(components), len(coords), lambda k, i: components[k].diff(coords[i]))
    bits = float_precision([*tangents, *ambient])
    tangents, ambient = tangents.applyfunc(exact_factors), ambient.applyfunc(exact_factors)
    return (tangents.T * ambient * tangents).applyfunc(lambda entry: rounded_factors(_simplest(entry), bits))


def _simplest(entry: Expr) -> Expr:
    """The square of a scale factor shows as one only once it is all in sines, or all in cosines."""
    entry = compact(entry.expand())
    spellings = [entry]
    for f in sorted(entry.atoms(*_SQUARES), key=str) if entry.is_Add else ():
        spellings.append(entry.subs(f**2, _SQUARES[f.func](*f.args)).expand())
    return min([entry, *map(factor, spellings)], key=Expr.count_ops) if entry.is_Add else entry


def inverse_metric(metric: ImmutableMatrix) -> list[dict[int, Expr]]:
    """The non-zero entries of the inverse, row by row and exact. The cofactors of a row are the wedge of the others."""
    n = metric.rows
    rows = [{1 << j: to_coefficient(exact_factors(g)) for j, g in enumerate(row) if g != 0} for row in metric.tolist()]
    form = Form(n, {})
    inverse: dict[int, dict[int, Expr]] = {}
    for block in Form(n, dict.fromkeys(metric.todok(), 1)).components:
        check_minors([list(rows[k].values()) for k in block], "The inverse of this metric")
        if len(block) > _LARGEST_BY_COFACTORS:
            inverse |= _by_elimination(metric, block)
            continue
        for i in block:
            others: Terms = reduce(partial(wedge, form=form), [rows[k] for k in block if k != i], {0: 1})
            whole = mask_of(block)
            cofactors = {j: wedge_sign(1 << j, whole ^ 1 << j) * others.get(whole ^ 1 << j, 0) for j in block}
            terms = [to_expr(rows[i].get(1 << j, 0) * c) for j, c in cofactors.items()]
            determinant = compact(Add(*terms))
            _check_regular(determinant, terms, float_precision(metric.extract(block, block)))
            inverse[i] = {j: compact(to_expr(c) / determinant) for j, c in cofactors.items() if c}
    return [inverse[i] for i in range(n)]


def _by_elimination(metric: ImmutableMatrix, block: list[int]) -> dict[int, dict[int, Expr]]:
    rounded, exact = Span(), Span()
    for row in ({j: metric[i, j] for j in block if metric[i, j] != 0} for i in block):
        if not (rounded.add(row) and exact.add({j: exact_factors(g) for j, g in row.items()})):
            _check_regular(S.Zero, [], None)
    return {i: {block[k]: c for k, c in (exact.coordinates({i: S.One}) or {}).items()} for i in block}


def _check_regular(determinant: Expr, terms: list[Expr], bits: int | None) -> None:
    answer = negligible(determinant, terms, bits) or is_zero(determinant)
    if answer is None:
        raise FormError(
            f"Cannot decide whether the metric is singular, as it is if {determinant} is zero. Simplify it."
        )
    if answer:
        raise FormError(
            "The metric is singular, so there is no reciprocal frame and no vector derivative. "
            "Use independent coordinates, and leave out directions that are orthogonal to everything."
        )


def unit_frame(metric: ImmutableMatrix) -> tuple[ImmutableMatrix, list[Expr]]:
    """The form diag(±1) of the normalized frame, and the scale factors."""
    if any(i != j for i, j in metric.todok()):
        raise FormError("Only an orthogonal frame can be normalized, and this metric is not diagonal. Leave that out.")
    signs, scales = zip(*map(_sign_and_scale, metric.diagonal()))
    return ImmutableMatrix(diag(*signs)), list(scales)


def _sign_and_scale(square: Expr) -> tuple[int, Expr]:
    """s = ±1 and h with ``square`` = s h², factor by factor and without absolute values: sin θ for sin²θ.

    Any such pair gives an orthonormal frame. So where a sign is not known, that of the way it is written will do.
    """
    if square.is_Add:
        factored = factor(square)
        is_square = any(f.is_Pow and f.base.is_Add and abs(f.exp) > 1 for f in Mul.make_args(factored))
        square = factored if is_square else square if square.as_coeff_Add()[0] else factor_terms(square)
    total, scale = 1, S.One
    for part in Mul.make_args(square):
        base, exponent = part.as_base_exp()
        if exponent.is_Integer and (sign(base) or (1 if exponent.is_even else _written_sign(base))) < 0:
            total, base = -total if exponent.is_odd else total, -base
        scale *= base ** (exponent / 2)
    return total, scale


def _written_sign(base: Expr) -> int:
    """That of the number in a sum, as in 1 − 2M/r; or else minus only if every term has one."""
    number = base.as_coeff_Add()[0]
    return -1 if all(term.as_coeff_Mul()[0] < 0 for term in Add.make_args(number or base)) else 1
