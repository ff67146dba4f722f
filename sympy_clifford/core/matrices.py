"""Square matrices over an algebra. Users hold ordinary SymPy matrices; maps and inverses see one more space."""

from __future__ import annotations

from typing import Any, NamedTuple

from sympy import Expr, Matrix, MatrixBase, S

from .. import limits
from ..errors import AlgebraMismatchError
from ..kernel.matrix import from_cells, to_cells
from ..kernel.polynomial import Terms
from ..kernel.ring import Ring
from .blade import BladeSpace
from .normal_form import is_opaque, known_parts, read_in, space_of_value, write
from .space import SCALARS, Space, join
from .written import kernel_terms, settled


class MatrixAlgebra(NamedTuple):
    """The domain or codomain of a map: matrices of a ``size`` whose ``entries`` lie in an algebra, or None: scalars."""

    size: int
    entries: Any

    def __repr__(self) -> str:
        return f"Mat({self.size}, {'scalars' if self.entries is None else self.entries})"


class MatrixSpace(Space):
    """Matrices over ``entries``, keyed as in `kernel.matrix`."""

    def __init__(self, size: int, entries: Space) -> None:
        self.size = size
        self.entries = entries
        self.dimension = entries.dimension
        self.form = entries.form
        self._ring = Ring(entries.form, size)
        self.algebra = MatrixAlgebra(size, None if entries is SCALARS else entries.algebra)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, MatrixSpace) and (self.size, self.entries) == (other.size, other.entries)

    def __hash__(self) -> int:
        return hash((self.size, self.entries))

    def __str__(self) -> str:
        return f"Mat({self.size}, {self.entries})"

    def join(self, other: Space) -> Space:
        if isinstance(other, MatrixSpace) and other.size == self.size:
            return MatrixSpace(self.size, join(self.entries, other.entries))
        return super().join(other)

    @property
    def one(self) -> Terms:
        return self._ring.one

    def multiply(self, x: Terms, y: Terms) -> Terms:
        return self._ring.multiply(x, y)


def explicit(value: Any) -> Any:
    """A matrix expression such as ``Identity(2)`` as a matrix; anything else as it is."""
    if not getattr(value, "is_Matrix", False) or isinstance(value, MatrixBase):
        return value
    if (entries := S(value.rows * value.cols)).is_Integer:
        limits.check("terms", int(entries), "This matrix")
    return value.as_explicit()


def common_space(values: list[Any]) -> Space:
    """The space of a user's elements, or of matrices of one size. A scalar fits either."""
    matrices = [value for value in map(explicit, values) if isinstance(value, MatrixBase)]
    space = SCALARS
    for value in map(explicit, values):
        for entry in value.values() if isinstance(value, MatrixBase) else [value]:
            space = join(space, space_of_value(entry))
    return MatrixSpace(matrices[0].rows, space) if matrices else space


def read_value(space: Space, value: Any, expand: bool = True) -> Terms:
    """The terms of an element or a matrix in ``space``. Among matrices, a scalar is a multiple of the identity."""
    if not isinstance(space, MatrixSpace):
        return read_in(space, value, expand)
    value, size = explicit(value), space.size
    if isinstance(value, MatrixBase):
        if value.shape != (size, size):
            raise AlgebraMismatchError(f"Expected a square {size} × {size} matrix, not {value.rows} × {value.cols}.")
        cells = {place: read_in(space.entries, entry, expand) for place, entry in value.todok().items()}
    elif known_parts(value).space is SCALARS:
        cells = {(i, i): read_in(SCALARS, value, expand) for i in range(size)}
    else:
        raise AlgebraMismatchError(f"Expected a {size} × {size} matrix, not an element of {known_parts(value).space}.")
    return from_cells(cells, size, space.dimension)


def write_value(space: Space, terms: Terms, expand: bool = True) -> Any:
    """The element or the immutable matrix with these terms."""
    if not isinstance(space, MatrixSpace):
        return write(space, terms, expand)
    limits.check_matrix(space.size, space.size, "This matrix")
    matrix = Matrix.zeros(space.size)
    for place, entry in to_cells(terms, space.size, space.dimension).items():
        matrix[place] = write(space.entries, entry, expand)
    return matrix.as_immutable()


def multiply_entries(left: MatrixBase, right: MatrixBase) -> dict[tuple[int, int], Expr] | None:
    """The non-zero entries of the product of two matrices whose shapes fit, made without a node on the way.

    None unless each entry is a known element or a rational number or float, and they all lie in one algebra. A scalar
    times an element is multiplied out here, which ``*`` does not do, so that must make no difference.
    """
    factors = left.todok(), right.todok()
    space = SCALARS
    for entry in (entry for cells in factors for entry in cells.values()):
        if not isinstance(entry, Expr) or entry.is_Matrix:
            return None
        if not (entry.is_Rational or entry.is_Float) and (entry.is_commutative or is_opaque(entry)):
            return None
        try:
            space = join(space, space_of_value(entry))
        except AlgebraMismatchError:
            return None
    if type(space) is not BladeSpace:
        return None
    for cells, others in (factors, factors[::-1]):
        if any(entry.is_commutative for entry in cells.values()) and not all(map(_is_expanded, others.values())):
            return None
    size, n = max(*left.shape, *right.shape), space.dimension
    x, y = (from_cells({place: read_in(space, entry) for place, entry in f.items()}, size, n) for f in factors)
    cells = to_cells(Ring(space.form, size).multiply(x, y), size, n)
    return {place: entry for place, terms in cells.items() if (entry := write(space, terms)) is not S.Zero}


def _is_expanded(entry: Expr) -> bool:
    return bool(kernel_terms(entry)) or settled(read_in(space_of_value(entry), entry, expand=False)) is not None
