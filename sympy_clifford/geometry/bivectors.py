"""A bivector as a sum of commuting simple ones, whose planes are orthogonal.

If B = Σ bᵢ, the squares λᵢ = bᵢ² are the eigenvalues of the map K that contracts one index of a bivector twice with B:
K bᵢ = λᵢ bᵢ. So the minimal polynomial of K on B gives the different λᵢ, and interpolation gives the sum of the parts
for each. Where several parts share a square, as in an isoclinic rotation, any vector of their space that is not null
lies in one plane of a split.
"""

from __future__ import annotations

from itertools import accumulate
from operator import mul
from typing import Any

from sympy import Add, CRootOf, Dummy, Expr, S, invert, rem

from ..core.evaluation import evaluating
from ..core.normal_form import map_coefficients
from ..errors import ArgumentError, OperandError
from ..kernel.form import Form
from ..kernel.masks import mask_of, positions, support
from ..operations.products import left_contract, wedge
from ..operations.projections import grade
from ..operations.span import Span
from .arithmetic import tidy
from .lipschitz import is_lipschitz
from .roots import has_simple_roots, roots_of
from .setting import Setting, components, dot, over, tidied
from .subspaces import non_null

# Powers under the wedge need no division, which is slow with symbols, but they double with each generator.
_MOST_WEDGED = 10


@evaluating
def bivector_split(B: Any) -> list[Expr]:
    """Simple bivectors that commute and add up to B. With symbols the result holds where its denominators are not zero.

    The split is unique if the squares of the parts differ. Under a form with two or more squares of each sign, the
    parts of a real bivector may be complex, or there may be no split, which raises an error.

    Returns
    =======

    A list of blades of grade 2, which is empty for 0. Under a non-symmetric form, B may also be a dotted wedge with its
    scalar part, as `rotor_log` gives it, and then so are the parts.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import bivector_split
    >>> e = CliffordAlgebra(3, 0, 1).blade
    >>> bivector_split(e(1, 2) + 2*e(1, 4) + 3*e(3, 4))
    [e12 + 2*e14, 3*e34]

    See Also
    ========

    rotor_log, is_blade
    """
    setting = Setting(B)
    x, leave = setting.enter_wedge(B), setting.leave_wedge
    if not setting.has_grades(x, 2):
        x, leave = setting.enter(B), setting.leave
    if not setting.has_grades(x, 2):
        raise OperandError(f"bivector_split takes a bivector, not {B}. Take that part with grade(x, 2).")
    x = grade(x, 2)
    if x != 0 and is_lipschitz(setting, x):
        return [leave(x)]
    parts = [part for _, part in simple_parts(setting.finer(x), x)]
    return [leave(part) for part in parts if not _is_rounding(setting, part, x)]


def _is_rounding(setting: Setting, part: Expr, whole: Expr) -> bool:
    sizes = components(whole).values()
    return all(setting.precision.is_small(c, sizes) for c in components(part).values())


def simple_parts(setting: Setting, B: Expr) -> list[tuple[Expr, Expr]]:
    """`bivector_split` inside a setting: the square of each part, and the part."""
    found = components(B)
    touched = support(found)
    links = [pair for pair in setting.inner.entries if not mask_of(set(pair)) & ~touched]
    links += [(i, j) for i, j in map(positions, found)]
    blocks = map(mask_of, Form(setting.inner.dimension, dict.fromkeys(links, 1)).components)
    pieces = [setting.element({m: c for m, c in found.items() if m & block}) for block in blocks if block & touched]
    return [pair for piece in pieces for pair in _split(setting, piece)]


def _split(setting: Setting, B: Expr) -> list[tuple[Expr, Expr]]:
    if is_lipschitz(setting, B):
        return [(dot(B, B), B)]
    is_small = support(components(B)).bit_count() <= _MOST_WEDGED
    if is_small and has_simple_roots(polynomial := _characteristic_polynomial(B)):
        roots, powers = roots_of(setting.precision, polynomial), [B]
        for _ in roots[1:]:
            powers.append(_next_power(setting, B, powers[-1]))
        return [(root, _part(polynomial, root, powers)) for root in roots]
    span, powers = Span(), [B]
    while span.add(components(powers[-1])):
        powers.append(_next_power(setting, B, powers[-1]))
    relation = span.coordinates(components(powers.pop())) or {}
    polynomial = [S.One, *[-relation.get(k, S.Zero) for k in reversed(range(len(powers)))]]
    if not has_simple_roots(polynomial):
        raise ArgumentError("This bivector is no sum of commuting simple ones: it shears two planes together.")
    pairs = [(root, _part(polynomial, root, powers)) for root in roots_of(setting.precision, polynomial)]
    rows = Span()
    if sum(rows.add(components(row)) for row in _rows(setting, B).values()) == 2 * len(pairs):
        return pairs
    return [(root, plane) for root, part in pairs for plane in _planes(setting, part)]


def _characteristic_polynomial(B: Expr) -> list[Expr]:
    """The coefficients of Π (z - λᵢ), which are the squares of the terms of the exterior exponential, up to signs."""
    polynomial, term = [S.One], B
    while term != 0:
        polynomial.append((-1) ** len(polynomial) * dot(term, term))
        term = tidied(wedge(term, B) / len(polynomial))
    return polynomial


def _part(polynomial: list[Expr], root: Expr, powers: list[Expr]) -> Expr:
    """q(K) B/q(λ), where q is the polynomial divided by z - λ."""
    scale, indexed = root.as_coeff_Mul()
    z = Dummy() if isinstance(indexed, CRootOf) else root
    weights = list(accumulate(polynomial[:-1], lambda total, c: tidy(total * z + c)))[::-1]
    slope = tidy(Add(*[weight * z**k for k, weight in enumerate(weights)]))
    part = Add(*map(mul, weights, powers))
    if z is root:
        return over(part, slope)
    modulus = indexed.expr.xreplace({indexed.poly.gen: z / scale})
    reciprocal = invert(slope, modulus)
    return map_coefficients(lambda c: rem(c * reciprocal, modulus, z).xreplace({z: root}), part)


def _rows(setting: Setting, B: Expr) -> dict[int, Expr]:
    """The rows of the antisymmetric matrix of B, as vectors, by the mask of their generator. They span its space."""
    rows: dict[int, dict[int, Expr]] = {}
    for mask, c in components(B).items():
        low = mask & -mask
        rows.setdefault(low, {})[mask ^ low] = c
        rows.setdefault(mask ^ low, {})[low] = -c
    return {mask: setting.element(row) for mask, row in rows.items()}


def _next_power(setting: Setting, B: Expr, C: Expr) -> Expr:
    """Σ λᵢ cᵢ bᵢ for C = Σ cᵢ bᵢ."""
    basis = setting.inner.basis_element
    images = (wedge(basis(m), left_contract(left_contract(row, B), B)) for m, row in _rows(setting, C).items())
    return tidied(Add(*images) / 2)


def _planes(setting: Setting, C: Expr) -> list[Expr]:
    """The split of a bivector whose parts all have one square."""
    planes = []
    while not is_lipschitz(setting, C):
        rows, found = _rows(setting, C), components(C)
        usable = [row for row in rows.values() if not _is_rounding(setting, row, C)]
        if (w := next(non_null(setting, usable), None)) is not None:
            plane = over(wedge(w, left_contract(w, C)), dot(w, w))
        else:
            mask = setting.precision.pivot(found)
            plane = over(wedge(rows[mask & -mask], rows[mask & mask - 1]), found[mask])
        planes.append(plane)
        C = tidied(C - plane)
    return [*planes, C]
