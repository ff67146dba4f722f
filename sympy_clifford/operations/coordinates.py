"""An algebra as a vector space: columns of coordinates, and matrices of linear maps."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from sympy import Expr, ImmutableMatrix, Matrix, MatrixBase, S

from .. import limits
from ..core import forms
from ..core.arithmetic import add_all
from ..core.basis import Basis
from ..core.blade import BladeSpace
from ..core.evaluation import evaluating
from ..core.matrices import explicit
from ..core.normal_form import operand, read_in, scalar, write
from ..core.space import Space, masks_by_grade
from ..errors import ArgumentError, OperandError, UndecidedError
from ..kernel.polynomial import Coefficient, Terms, combine
from ..scalars.conversion import to_coefficient, to_expr
from ..scalars.floats import float_precision
from ..scalars.relations import shortened
from .span import Key, Span, Vector, agree, rank_of_given


def as_vector(terms: Terms) -> Vector:
    """The kernel's terms with expressions for coefficients."""
    return {key: value for key, c in terms.items() if (value := to_expr(c, expand=False)) != 0}


def as_terms(vector: Mapping[Key, Expr]) -> dict[Key, Coefficient]:
    """The inverse of `as_vector`."""
    return {key: c for key, value in vector.items() if (c := to_coefficient(value))}


def sparse_matrix(rows: int, columns: int, entries: Mapping[tuple[int, int], Expr]) -> ImmutableMatrix:
    """The matrix with these entries and zeros elsewhere."""
    limits.check_matrix(rows, columns, "This matrix")
    matrix = Matrix.zeros(rows, columns)
    for place, entry in entries.items():
        matrix[place] = entry
    return ImmutableMatrix(matrix)


def _are_badly_scaled(vectors: list[Vector]) -> bool:
    """Whether floats that seem dependent beside their largest entry are independent, judged entry by entry."""
    bits = float_precision(c for vector in vectors for c in vector.values())
    return bits is not None and rank_of_given(vectors, bits) == len(vectors)


class Frame:
    """A user's independent elements of an algebra, or by default its basis."""

    def __init__(self, space: Space, basis: Any) -> None:
        self.space = space
        self._span: Span | None = None
        if basis is None:
            limits.check("terms", 1 << space.dimension, "A column of coordinates in the whole algebra")
            basis = space.algebra.basis()
            if isinstance(space, BladeSpace):
                self.elements: Any = basis
                keys = masks_by_grade(space.dimension, range(space.dimension + 1))
                self._places = {key: k for k, key in enumerate(keys)}
                return
        if isinstance(basis, (str, Mapping, set, frozenset)) or not isinstance(basis, (Iterable, MatrixBase)):
            raise OperandError(f"A basis is a list of elements, such as A.basis(1) or [1, e12], not {basis!r}.")
        if isinstance(basis, Basis):
            limits.check("terms", len(basis), "A column of coordinates in this basis")
        self.elements = [operand(element) for element in basis]
        vectors = [as_vector(read_in(space, element, expand=False)) for element in self.elements]
        self._places = {key: k for k, v in enumerate(vectors) for key in v if v == {key: S.One}}
        if len(self._places) < len(vectors):
            self._span = Span()
            for k, vector in enumerate(vectors):
                if self._span.add(vector):
                    continue
                if not (_are_badly_scaled(vectors[: k + 1]) and self._span.add(vector, strictly=True)):
                    raise ArgumentError(
                        f"The basis is not independent: its element number {k + 1}, {self.elements[k]}, is zero or a "
                        "combination of those before it. Leave it out."
                    )

    def __len__(self) -> int:
        return len(self.elements)

    def find(self, x: Any) -> Vector | None:
        """The non-zero coordinates by their place, or None outside the span."""
        vector = as_vector(read_in(self.space, x, expand=False))
        if self._span is not None:
            return self._span.coordinates(vector)
        inside = {key: c for key, c in vector.items() if key in self._places}
        if len(inside) < len(vector) and not agree(vector, inside):
            return None
        return {self._places[key]: c for key, c in inside.items()}

    def coordinates(self, x: Any) -> Vector:
        """`find`, with an error outside the span."""
        found = self.find(x)
        if found is None:
            raise ArgumentError(
                f"{x} lies outside the span of the basis. Add elements to the basis, or take a part of it with grade."
            )
        return found


@evaluating
def coordinates(space: Space, x: Any, basis: Any) -> ImmutableMatrix:
    """The column of ``x``."""
    frame = Frame(space, basis)
    return sparse_matrix(len(frame), 1, {(k, 0): c for k, c in frame.coordinates(x).items()})


@evaluating
def operator_matrix(space: Space, f: Any, basis: Any) -> ImmutableMatrix:
    """The matrix with the images of the basis in its columns."""
    if not callable(f) or (isinstance(f, Expr) and not f.is_Function):
        raise OperandError(f"operator_matrix takes a function, such as reverse or lambda x: e1*x, not {f!r}.")
    limits.check("terms", 1 << 2 * space.dimension if basis is None else 0, "The matrix of a map on the whole algebra")
    frame = Frame(space, basis)
    limits.check("terms", len(frame) ** 2, "The matrix of this map")
    images = [f(element) for element in frame.elements]
    entries: dict[tuple[int, int], Expr] = {}
    for j, (element, image) in enumerate(zip(frame.elements, images)):
        column = frame.find(image)
        if column is None:
            raise ArgumentError(
                f"The map does not keep the span of the basis: it sends {element} to {image}, which lies outside. "
                "Use a larger basis, or leave it out to use the whole algebra."
            )
        entries |= {(i, j): shortened(c) for i, c in column.items()}
    _check_linear(space, f, frame.elements, images)
    return sparse_matrix(len(frame), len(frame), entries)


def _check_linear(space: Space, f: Callable[[Expr], Any], elements: list[Expr], images: list[Any]) -> None:
    """Try ``f`` on one combination of the basis."""
    weights = [(-1) ** k * (k + 2) for k in range(len(elements))]
    probe = add_all(w * element for w, element in zip(weights, elements))
    expected = as_vector(combine((w, read_in(space, image)) for w, image in zip(weights, images)))
    try:
        linear = agree(as_vector(read_in(space, f(probe))), expected)
    except (LookupError, AttributeError, UndecidedError):  # as from a table, which knows the basis alone
        return
    if not linear:
        raise ArgumentError(
            "The map is not linear, so it has no matrix. If only its values on the basis are meant, "
            "use Matrix.hstack(*[A.coordinates(f(b), basis) for b in basis])."
        )


class Operator:
    """The linear map of a ``matrix``. Its ``domain`` and ``codomain`` are the algebra."""

    @evaluating
    def __init__(self, algebra: Any, matrix: Any, basis: Any = None) -> None:
        self.domain = self.codomain = algebra
        self._frame = Frame(algebra._space, basis)
        self._whole = basis is None
        if not forms.is_matrix_like(matrix):
            raise OperandError(f"operator takes a matrix or a list of rows, not {matrix!r}.")
        size = len(self._frame)
        rows = explicit(matrix).tolist() if hasattr(explicit(matrix), "tolist") else matrix
        if len(rows) != size or not all(isinstance(row, (list, tuple)) and len(row) == size for row in rows):
            raise ArgumentError(
                f"The basis has {size} elements, so the matrix must be {size} × {size}. For a map on a part of the "
                "algebra, give its basis, as in A.operator(M, A.basis(1))."
            )
        cells = ((i, j, scalar(c, "An entry of the matrix")) for i, row in enumerate(rows) for j, c in enumerate(row))
        entries = {(i, j): c for i, j, c in cells if c != 0}
        self.matrix = sparse_matrix(size, size, entries)
        elements = [read_in(algebra._space, element) for element in self._frame.elements]
        columns: list[list[tuple[Any, Terms]]] = [[] for _ in elements]
        for (i, j), c in entries.items():
            columns[j].append((to_coefficient(c), elements[i]))
        self._images = list(map(combine, columns))

    @evaluating
    def __call__(self, x: Any) -> Expr:
        column = self._frame.coordinates(x)
        return write(self._frame.space, combine((to_coefficient(c), self._images[j]) for j, c in column.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return self.domain.operator, (self.matrix, None if self._whole else self._frame.elements)

    def __repr__(self) -> str:
        return f"<linear map on {len(self._frame)} dimensions of {self._frame.space}>"
