"""Between a versor and the matrix of its orthogonal map. The way back is Cartan and Dieudonné's, by reflections."""

from __future__ import annotations

from functools import reduce
from typing import Any

from sympy import Add, Expr, ImmutableMatrix, S

from .. import limits
from ..core.algebra import CliffordAlgebra, space_of
from ..core.evaluation import evaluating
from ..core.normal_form import read_in
from ..errors import ArgumentError
from ..kernel.lookahead import check_chain
from ..operations.products import cmul
from ..operations.scalar_division import without_denominators
from ..scalars.floats import negligible
from .arithmetic import tidy
from .half_angles import in_half_angles
from .nearest import ill_conditioned, is_sound, orthogonal_neighbours
from .norms import unit
from .outermorphisms import checked_matrix
from .setting import Setting, components, dot, largest, over, tidied
from .subspaces import orthogonal_basis, primitive, shortened_numbers
from .versors import action, enter_versor


@evaluating
def versor_matrix(A: CliffordAlgebra, V: Any) -> ImmutableMatrix:
    """The matrix of ``transform(V, x)`` on the vectors of A.

    Returns
    =======

    An immutable matrix M with the images of the generators in its columns, so that Mᵀ g M = g.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import versor_matrix
    >>> A = CliffordAlgebra(1, 1)
    >>> versor_matrix(A, 2 - A.blade(1, 2)).tolist()
    [[5/3, 4/3], [4/3, 5/3]]

    See Also
    ========

    versor_from_matrix, transform, outermorphism
    """
    setting = Setting(V, space=space_of(A))
    limits.check_matrix(A.dimension, A.dimension, "The matrix of this versor")
    columns = [components(image) for image in map(action(setting, enter_versor(setting, V)), setting.generators)]
    n = len(columns)
    return ImmutableMatrix(n, n, lambda i, j: setting.precision.result(columns[j].get(1 << int(i), S.Zero)))


@evaluating
def versor_from_matrix(A: CliffordAlgebra, M: Any) -> Expr:
    """A unit versor whose orthogonal map has the matrix M, with the images of the generators in its columns.

    M must keep the symmetric part g of the form, and leave each vector alone that is orthogonal to all.

    Returns
    =======

    One of the two versors ±V with V Ṽ = ±1: for numbers, the one whose first coefficient is positive. If two
    or more directions are orthogonal to all, other versors have the same matrix.

    Floats stand for the nearest matrix that is exactly orthogonal. A boost with entries of the size 10ᵏ may leave k
    digits of V open. If a change in their last bit shows that this is more than half of them, an error is raised.
    So it is if rounded entries stand beside a symbolic angle.

    Examples
    ========

    >>> from sympy import cos, sin
    >>> from sympy.abc import t
    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import versor_from_matrix
    >>> A = CliffordAlgebra(2)
    >>> versor_from_matrix(A, [[cos(t), -sin(t)], [sin(t), cos(t)]]), versor_from_matrix(A, [[1, 0], [0, -1]])
    (cos(t/2) - sin(t/2)*e12, e2)

    See Also
    ========

    versor_matrix, rotor_between
    """
    given = checked_matrix(A, M)
    setting = Setting(space=space_of(A), scalars=given)
    matrix = given.applyfunc(setting.precision.exact)
    if not _is_orthogonal(setting, matrix):
        raise ArgumentError(
            "The matrix is not known to be orthogonal: M.T*g*M must be g, the symmetric part of the form, for all "
            "values of its symbols and to the precision of its floats."
        )
    if setting.precision.bits and not is_sound(setting, matrix):
        versor, other = (_unit_versor(setting, near) for near in orthogonal_neighbours(setting, matrix))
        doubt = min(largest(versor - other), largest(versor + other)) / largest(versor)
        if doubt**2 * 2**setting.precision.bits > 1:
            raise ill_conditioned()
        return setting.leave(versor)
    return setting.leave(_unit_versor(setting, matrix))


def _unit_versor(setting: Setting, M: ImmutableMatrix) -> Expr:
    versor = in_half_angles(setting, M, _if_orthogonal) or _by_reflections(setting, M)
    # Common factors that rounding keeps from cancelling would leave 0/0, and no correct digit near it.
    is_formula = setting.precision.bits and setting.size(versor).free_symbols
    if is_formula and not _is_orthogonal(setting.without_rounding(), M):
        raise ArgumentError(
            "The matrix mixes floats with symbols, and the formula for its versor would not be accurate. Give exact "
            "entries, or convert the factors of the matrix one by one and multiply their versors."
        )
    return unit(setting, _without_traces(setting, versor))


def _without_traces(setting: Setting, x: Expr) -> Expr:
    """Without the coefficients that only the shortening of long fractions has made."""
    found, bits = components(x), setting.precision.bits
    if not bits or not all(c.is_number for c in found.values()):
        return x
    return setting.element({mask: c for mask, c in found.items() if not negligible(c, found.values(), 3 * bits)})


def _is_orthogonal(setting: Setting, M: ImmutableMatrix) -> bool:
    g = setting.inner.algebra.form
    entries, denominator = without_denominators(list(M))
    M = ImmutableMatrix(*M.shape, entries)
    sizes = M.T.applyfunc(abs) * g.applyfunc(abs) * M.applyfunc(abs) if setting.precision.bits else []
    return bool(setting.precision.vanishes(M.T * g * M - denominator**2 * g, sizes))


def _if_orthogonal(setting: Setting, M: ImmutableMatrix) -> Expr | None:
    return _by_reflections(setting, M) if _is_orthogonal(setting, M) else None


def _by_reflections(setting: Setting, M: ImmutableMatrix) -> Expr:
    """A multiple of the versor. The image b of each vector a of an orthogonal basis is brought back in turn.

    That takes the reflection along b - a, or those along b + a and a. One of b ± a has a square of 2 a² or more.
    """
    entries, denominator = without_denominators(list(M.T))
    n = M.rows
    columns = [tidied(setting.element({1 << i: entries[n * j + i] for i in range(n)})) for j in range(n)]

    def image(a: Expr) -> Expr:
        return tidied(Add(*[c * columns[mask.bit_length() - 1] for mask, c in components(a).items()]))

    basis = list(orthogonal_basis(setting, setting.generators))
    for e in setting.generators if len(basis) < n else ():
        radical = tidied(e - Add(*[over(dot(e, a) * a, dot(a, a)) for a in basis]))
        sizes = [c * entry for c in components(radical).values() for entry in entries]
        if not setting.precision.vanishes(components(image(radical) - denominator * radical).values(), sizes):
            raise ArgumentError("No versor has this matrix: it moves a vector that is orthogonal to all, as none does.")
    mirrors: list[Expr] = []
    has_symbols = bool(setting.precision.bits) and not all(entry.is_number for entry in entries)
    for a in basis:
        # The reflections so far are undone. Both vectors are scaled alike, so that there is no fraction.
        b, scale = image(a), denominator
        for m in mirrors:
            if (product := dot(b, m)) != 0:
                b, scale = tidied(dot(m, m) * b - 2 * product * m), tidy(dot(m, m) * scale)
        difference = tidied(scale * a - b)
        # With symbols, a reflection that only mends rounding would stay in the formula.
        is_rounding = has_symbols and setting.precision.vanishes(components(difference).values(), [scale])
        if difference != 0 and not is_rounding:
            choices = {(tidied(scale * a + b), a): dot(scale * a + b, a), (difference,): dot(difference, a)}
            squares = {vectors: square for vectors, square in choices.items() if square != 0}
            mirrors += [shortened_numbers(setting, primitive(setting, m)) for m in setting.precision.pivot(squares)]
    pairs = [read_in(setting.inner, cmul(*mirrors[k : k + 2])) for k in range(0, len(mirrors), 2)]
    check_chain(pairs, setting.inner.multiply, "The versor of this matrix")
    versor = reduce(lambda x, m: primitive(setting, tidied(x * m)), mirrors, S.One)
    return -versor if next(iter(components(versor).values())).could_extract_minus_sign() else versor
