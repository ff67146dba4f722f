"""Bases of subspaces: the factors of a blade, vectors that are not null, and orthogonal complements."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import combinations

from sympy import Expr, S, factor_terms, gcd_list, sring

from ..core.normal_form import map_coefficients
from ..kernel.masks import positions, wedge_sign
from ..operations.scalar_division import without_denominators
from ..scalars.floats import magnitude
from .arithmetic import is_surely_nonzero, tidy
from .setting import Setting, components, dot, tidied

# A float vector whose square is this share of what its size and the form allow is far enough from the null cone.
_WELL_AWAY = 0.25


def echelon(setting: Setting, blade: Expr) -> tuple[Expr, dict[int, Expr]]:
    """A coefficient c of a blade, and vectors whose wedge is blade/c: for each generator of c, one with a 1 there."""
    found = components(blade)
    pivot = setting.precision.pivot(found)
    rows: dict[int, dict[int, Expr]] = {1 << i: {1 << i: S.One} for i in positions(pivot)}
    for mask, c in found.items():
        old, new, rest = pivot & ~mask, mask & ~pivot, mask & pivot
        if old.bit_count() == new.bit_count() == 1:
            rows[old][new] = tidy(wedge_sign(old, rest) * wedge_sign(new, rest) * c / found[pivot])
    return found[pivot], {mask: setting.element(row) for mask, row in rows.items()}


def primitive(setting: Setting, x: Expr) -> Expr:
    """A multiple of a non-zero ``x`` without denominators and common factors; with floats, one of about size 1."""
    found = components(x)
    if setting.precision.bits:
        return tidied(x / found[setting.precision.pivot(found)]) if all(c.is_number for c in found.values()) else x
    values = [tidy(value) for value in without_denominators(list(found.values()))[0]]
    if not any(value.is_number for value in values):
        polynomials = sring(values)[1]
        common = reduce(lambda f, g: f.gcd(g), polynomials)
        values = values if common.is_ground else [f.quo(common).as_expr() for f in polynomials]
    content = gcd_list([factor_terms(value).as_coeff_Mul()[0] for value in values])
    content = -abs(content) if values[0].could_extract_minus_sign() else abs(content)
    return setting.element({mask: tidy(value / content) for mask, value in zip(found, values)})


def non_null(setting: Setting, vectors: Sequence[Expr]) -> Iterator[Expr]:
    """Vectors in the span that are not null, the best first. There are none just if the form vanishes on it."""

    def candidates() -> Iterator[Expr]:
        yield from vectors
        for u, v in combinations(vectors, 2):
            if dot(u, u) != 0 or dot(v, v) != 0 or dot(u, v) != 0:
                yield from (tidied(u + k * v) for k in (1, -1, 2))

    later = []
    for v in candidates():
        if not setting.is_null(v):
            quality = _quality(setting, v)
            if quality >= _WELL_AWAY:
                yield v
            else:
                later.append((quality, v))
    yield from (v for _, v in sorted(later, key=lambda pair: -pair[0]))


def _quality(setting: Setting, v: Expr) -> float:
    square = dot(v, v)
    if not setting.precision.bits:
        return float(is_surely_nonzero(square))
    size = max(map(magnitude, components(v).values())) ** 2 * max(map(magnitude, set(setting.inner.entries.values())))
    return float(magnitude(square) / size)


def perpendicular(setting: Setting, vectors: Sequence[Expr], normal: Expr) -> list[Expr]:
    """A basis for the vectors in the span of independent ``vectors`` that are orthogonal to ``normal``."""
    products = {k: value for k, v in enumerate(vectors) if (value := dot(v, normal)) != 0}
    if not products:
        return list(vectors)
    pivot = setting.precision.pivot(products)
    return [
        primitive(setting, tidied(v - products[k] / products[pivot] * vectors[pivot])) if k in products else v
        for k, v in enumerate(vectors)
        if k != pivot
    ]


def orthogonal_basis(setting: Setting, vectors: Sequence[Expr]) -> Iterator[Expr]:
    """Orthogonal vectors that are not null, and with the radical of the span of independent ``vectors`` span it."""
    while (v := next(non_null(setting, vectors), None)) is not None:
        yield v
        vectors = perpendicular(setting, vectors, v)


def shortened_numbers(setting: Setting, x: Expr) -> Expr:
    """For floats, ``x`` with fractions of limited length. In a chain of steps they would double with each."""
    return map_coefficients(setting.precision.approximate, x)
