"""The spinor representation for any primitive idempotent f, as a change of basis in the built-in one.

There f is a matrix of rank 1, and each of its columns v that is not zero gives an isomorphism b f ↦ b v from A f to
the built-in spinors. So the columns b v of a spinor basis make up the matrix P, and x has the matrix P⁻¹ X P.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

from sympy import Expr, S

from ..core.algebra import CliffordAlgebra, space_of
from ..core.diagonalize import nonzero_conditions
from ..core.matrices import MatrixSpace
from ..core.normal_form import read_in
from ..core.space import SCALARS
from ..kernel.matrix import from_cells, to_cells
from ..kernel.polynomial import Terms, is_rational
from ..kernel.spinor import Spinors
from ..kernel.wick import involute
from ..operations.coordinates import as_terms, as_vector
from ..operations.span import Span, agree, best_pivot, significant, simplest
from ..scalars.conversion import to_coefficient
from .algebra_map import compose
from .idempotents import Idempotent
from .orthonormal import orthonormal, to_split


def matrix_space(spinors: Spinors) -> MatrixSpace:
    """Where the matrices of a spinor representation lie."""
    field = space_of(CliffordAlgebra(0, len(spinors.units))) if spinors.units else SCALARS
    return MatrixSpace(spinors.full_size, field)


class OwnSpinors:
    """``iso`` leads to orthonormal generators, and ``blades`` are the b of the spinor basis b f among those."""

    def __init__(self, f: Idempotent) -> None:
        f.check_primitive()
        self.f, self.iso = f, orthonormal(f.space.algebra)
        if f.is_complex:
            self.iso = compose(self.iso, to_split(self.iso._target))
        self.spinors = spinors = Spinors(self.iso._target.form)
        self.space = matrix_space(spinors)
        self._width = width = self.space.dimension
        matrix = as_vector(spinors.to_matrix(read_in(self.iso._target, self.iso(f.element))))
        column = (best_pivot(significant(matrix, matrix.values(), f.bits), f.bits) >> width) % spinors.full_size
        # In a semisimple algebra f lies in one half, and its block comes first.
        self._swapped = column >= spinors.size
        cells = to_cells(as_terms(matrix), spinors.full_size, width)
        first = self._terms({(i % spinors.size, 0): entry for (i, j), entry in cells.items() if j == column})
        self._span = Span()
        self._columns: dict[int, Terms] = {}
        self._append(0, first)
        for i in range(self.iso._target.dimension):
            generator = self._matrix({1 << i: 1})
            for mask, spinor in list(self._columns.items()) if len(self._columns) < spinors.size else ():
                sign = -1 if mask.bit_count() & 1 else 1
                self._append(mask | 1 << i, {k: sign * c for k, c in self.space.multiply(generator, spinor).items()})
        self.blades = list(self._columns)
        f.check_count(len(self.blades), spinors.size)

    def _terms(self, cells: dict[tuple[int, int], Terms]) -> Terms:
        return from_cells(cells, self.spinors.full_size, self._width)

    def _matrix(self, x: Terms) -> Terms:
        return self.spinors.to_matrix(involute(x) if self._swapped else x)

    def _append(self, mask: int, column: Terms) -> None:
        """Keep a column if it is independent over the field, and span its multiples by the field's units."""
        if len(self._columns) < self.spinors.size and self._span.add(as_vector(column)):
            self._columns[mask] = column
            for unit in range(1, 1 << self._width):
                self._span.add(as_vector(self.space.multiply(column, {unit: 1})))

    def _in_each_block(self, cells: dict[tuple[int, int], Terms]) -> Terms:
        shifts = range(0, self.spinors.full_size, self.spinors.size)
        return self._terms({(i + k, j + k): entry for (i, j), entry in cells.items() for k in shifts})

    @cached_property
    def _change(self) -> tuple[Terms, Terms]:
        """P and its inverse."""
        full, width = self.spinors.full_size, self._width
        columns = [to_cells(column, full, width) for column in self._columns.values()]
        forward = {(i, j): entry for j, column in enumerate(columns) for (i, _), entry in column.items()}
        backward: dict[tuple[int, int], Terms] = {}
        for j in range(self.spinors.size):
            for place, c in as_terms(self._span.coordinates({j * full << width: S.One}) or {}).items():
                i, unit = divmod(place, 1 << width)
                backward.setdefault((i, j), {})[unit] = c
        return self._in_each_block(forward), self._in_each_block(backward)

    def _tidy(self, x: Terms) -> Terms:
        if all(map(is_rational, self._change)):
            return x
        return {key: c for key, value in as_vector(x).items() if (c := to_coefficient(simplest(value), expand=False))}

    def _conjugated(self, x: Terms) -> Terms:
        change, back = self._change
        return self._tidy(self.space.multiply(back, self.space.multiply(self._matrix(x), change)))

    @cached_property
    def _units(self) -> dict[int, tuple[int, int]]:
        """The sign and unit that each unit becomes, so that they stand for the field's basis if that is of units."""
        form, table = self.space.form, [(1, 0)]
        for element in self.f.field()[1 : 1 + self._width] if self._width else ():
            image = as_vector(self._conjugated(self.iso._forward(element)))
            unused = [unit for unit in range(1 << self._width) if unit not in [known for _, known in table]]
            found = [(sign, unit) for unit in unused for sign in (1, -1) if agree(image, {unit: S(sign)})]
            if not found:
                return {unit: (1, unit) for unit in range(1 << self._width)}
            ((sign, unit),) = found
            table += [(s * sign * form.sign(known, unit), known ^ unit) for s, known in table]
        return {old: (sign, new) for new, (sign, old) in enumerate(table)}

    def _renamed(self, matrix: Terms, units: Iterable[tuple[int, tuple[int, int]]]) -> Terms:
        table, low = dict(units), (1 << self._width) - 1
        return {key & ~low | table[key & low][1]: table[key & low][0] * c for key, c in matrix.items()}

    def to_matrix(self, x: Terms) -> Terms:
        """The matrix of an element of the orthonormal algebra."""
        return self._renamed(self._conjugated(x), self._units.items())

    def from_matrix(self, matrix: Terms) -> Terms:
        """The inverse of `to_matrix`."""
        change, back = self._change
        matrix = self._renamed(matrix, ((new, (sign, old)) for old, (sign, new) in self._units.items()))
        x = self.spinors.from_matrix(self.space.multiply(change, self.space.multiply(matrix, back)))
        return self._tidy(involute(x) if self._swapped else x)

    def conditions(self) -> list[Expr]:
        """What must not be zero for the spinor basis to be one: the denominators in the matrices of the generators."""
        if not self.f.element.free_symbols or all(map(is_rational, self._change)):
            return []
        images = [as_vector(self.to_matrix({1 << i: 1})) for i in range(self.iso._target.dimension)]
        denominators = [c.as_numer_denom()[1] for image in images for c in image.values()]
        return [condition for d in dict.fromkeys(denominators) for condition in nonzero_conditions(d)]
