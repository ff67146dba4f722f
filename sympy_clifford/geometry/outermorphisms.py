"""A linear map of vectors, extended to all elements by f(x ∧ y) = f(x) ∧ f(y)."""

from __future__ import annotations

from dataclasses import dataclass
from math import comb, prod
from typing import Any

from sympy import Expr, ImmutableMatrix, S

from .. import limits
from ..core import forms
from ..core.algebra import CliffordAlgebra, space_of
from ..core.evaluation import evaluating
from ..core.matrices import explicit
from ..core.normal_form import read_in, scalar, write
from ..errors import AlgebraMismatchError, ArgumentError, CliffordError, FormError, NotInvertibleError, OperandError
from ..kernel import substitution
from ..kernel.lookahead import check_minors
from ..kernel.masks import positions
from ..kernel.polynomial import Coefficient
from ..operations.span import Span
from ..scalars.conversion import to_coefficient, to_expr
from .arithmetic import tidy
from .setting import Setting, components, tidied


def checked_matrix(A: Any, M: Any) -> ImmutableMatrix:
    """A user's matrix of a linear map on the vectors of ``A``."""
    n = space_of(A).dimension
    if not forms.is_matrix_like(M):
        raise OperandError(f"Expected a {n} × {n} matrix with the images of the generators in its columns, not {M!r}.")
    misfit = ArgumentError(f"The algebra has {n} generators, so the matrix must have {n} rows of {n} scalars.")
    if getattr(M, "shape", (n, n)) != (n, n):
        raise misfit
    limits.check_matrix(n, n, "This matrix")
    rows = M if isinstance(M, (list, tuple)) else explicit(M).tolist()
    if len(rows) != n or not all(isinstance(row, (list, tuple)) and len(row) == n for row in rows):
        raise misfit
    return ImmutableMatrix(n, n, [scalar(entry, "An entry of the matrix") for row in rows for entry in row])


@evaluating
def outermorphism(A: CliffordAlgebra, M: Any) -> Outermorphism:
    """The linear map that takes each generator to its column of M, and keeps wedges and scalars.

    Returns
    =======

    A callable with ``.matrix``, ``.det()``, ``.adjoint()`` and ``.inverse()``. ``f @ g`` is f after g.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import outermorphism
    >>> A = CliffordAlgebra(1, 1)
    >>> f = outermorphism(A, [[1, 2], [3, 4]])
    >>> f(A.blade(1)), f(A.pseudoscalar), f.det(), f.adjoint()(A.blade(1))
    (e1 + 3*e2, -2*e12, -2, e1 - 2*e2)

    See Also
    ========

    versor_matrix, sympy_clifford.lift
    """
    return Outermorphism(A, checked_matrix(A, M))


@dataclass(frozen=True, repr=False)
class Outermorphism:
    """What `outermorphism` returns. ``matrix`` has the images of the generators of ``algebra`` in its columns."""

    algebra: CliffordAlgebra
    matrix: ImmutableMatrix

    def _setting(self, *values: Any, scalars: tuple[Expr, ...] = ()) -> Setting:
        return Setting(*values, space=space_of(self.algebra), scalars=[*self.matrix, *scalars])

    @evaluating
    def __call__(self, x: Any) -> Expr:
        setting = self._setting(x)
        space = setting.inner
        images: list[dict[int, Coefficient]] = [{} for _ in range(space.dimension)]
        for (i, j), entry in self.matrix.todok().items():
            images[j][i] = to_coefficient(setting.precision.exact(entry))
        terms, top = read_in(space, setting.enter_wedge(x)), (1 << space.dimension) - 1
        volume = to_expr(terms.get(top, 0)) * _determinant(images) if top in terms else S.Zero
        terms = {mask: c for mask, c in terms.items() if mask != top}
        for mask in terms:
            _check_minors([images[j] for j in positions(mask)])
        image = write(space, substitution.outermorphism(terms, images, space.dimension))
        return setting.leave_wedge(tidied(image + volume * space.basis_element(top)))

    @evaluating
    def det(self) -> Expr:
        """The factor by which the map scales the pseudoscalar."""
        return components(self(self.algebra.pseudoscalar)).get((1 << self.matrix.rows) - 1, S.Zero)

    @evaluating
    def inverse(self) -> Outermorphism:
        """The inverse map. A singular one raises `NotInvertibleError`."""
        error = NotInvertibleError("This outermorphism has no inverse: its determinant is zero.")
        return Outermorphism(self.algebra, solved(self.matrix, ImmutableMatrix.eye(self.matrix.rows), error))

    @evaluating
    def adjoint(self) -> Outermorphism:
        """The map f* with g(f(a), b) = g(a, f*(b)), where g is the symmetric part of the form."""
        setting, precision = self._setting(), self._setting().precision
        g = setting.inner.algebra.form
        error = FormError("The form is degenerate, so there is no adjoint. The transpose is outermorphism(A, M.T).")
        solved(g.applyfunc(precision.rounded), g[:, :0], error)
        adjoint = solved(g, self.matrix.T.applyfunc(precision.exact) * g, error)
        return Outermorphism(self.algebra, adjoint.applyfunc(precision.rounded))

    @evaluating
    def __matmul__(self, other: Outermorphism) -> Outermorphism:
        if not isinstance(other, Outermorphism):
            return NotImplemented
        if other.algebra is not self.algebra:
            raise AlgebraMismatchError(f"Cannot compose a map of {self.algebra} with one of {other.algebra}.")
        precision = self._setting(scalars=tuple(other.matrix)).precision
        product = self.matrix.applyfunc(precision.exact) * other.matrix.applyfunc(precision.exact)
        return Outermorphism(self.algebra, product.applyfunc(lambda entry: precision.rounded(tidy(entry))))

    def __reduce__(self) -> tuple[Any, ...]:
        return outermorphism, (self.algebra, self.matrix)

    def __repr__(self) -> str:
        return f"outermorphism({self.algebra}, {self.matrix.tolist()})"


def _check_minors(columns: list[dict[int, Coefficient]]) -> None:
    """Refuse a wedge of columns with too many terms on the way. It is largest halfway."""
    rows = len({i for column in columns for i in column})
    terms = min(prod(map(len, columns)), comb(rows, min(len(columns), rows // 2)))
    limits.check("work", 20 * rows * terms, "The image of this blade")
    check_minors([list(column.values()) for column in columns], "The image of this blade")


def _determinant(columns: list[dict[int, Coefficient]]) -> Expr:
    """For numbers, in a time polynomial in their count. With symbols the wedge of the columns is quicker."""
    n = len(columns)
    matrix = ImmutableMatrix(n, n, lambda i, j: to_expr(columns[j].get(int(i), 0)))
    if all(entry.is_number for entry in matrix.values()):
        return matrix.det(method="domain-ge" if all(entry.is_Rational for entry in matrix.values()) else "berkowitz")
    _check_minors(columns)
    return to_expr(substitution.outermorphism({(1 << n) - 1: 1}, columns, n).get((1 << n) - 1, 0))


def solved(left: ImmutableMatrix, right: ImmutableMatrix, error: CliffordError) -> ImmutableMatrix:
    """left⁻¹ right."""

    def columns(matrix: ImmutableMatrix) -> list[dict[int, Expr]]:
        return [{i: entry for i, entry in enumerate(column) if entry != 0} for column in matrix.T.tolist()]

    check_minors([list(map(to_coefficient, column.values())) for column in columns(left)], "This inverse")
    span = Span()
    if not all(map(span.add, columns(left))):
        raise error
    found = [span.coordinates(column) or {} for column in columns(right)]
    return ImmutableMatrix(*right.shape, lambda i, j: found[j].get(i, S.Zero))
