"""Spinor representations of the algebra of a non-degenerate real form; see `kernel.spinor` for the construction."""

from __future__ import annotations

from typing import Any, NamedTuple

from sympy import Expr, I, ImmutableMatrix, Matrix, eye, zeros

from .. import limits
from ..core.algebra import CliffordAlgebra, space_of
from ..core.blade import BladeSpace
from ..core.matrices import MatrixSpace
from ..core.normal_form import write
from ..core.space import SCALARS
from ..errors import AlgebraMismatchError, FormError
from ..kernel.polynomial import Terms
from ..kernel.spinor import Spinors
from ..operations.projections import coefficients
from .algebra_map import Isomorphism, compose, make_isomorphism
from .units import expose


class Classification(NamedTuple):
    """The algebra is Mat(size, field) if ``simple``, and otherwise the direct sum of two such blocks."""

    field: str
    size: int
    simple: bool

    def __str__(self) -> str:
        block = self.field if self.size == 1 else f"{self.field}({self.size})"
        return block if self.simple else f"{block}+{block}"

    def _latex(self, printer: Any) -> str:
        block = rf"\mathbb{{{self.field}}}" + ("" if self.size == 1 else f"({self.size})")
        return block if self.simple else rf"{block} \oplus {block}"


def _signature(A: CliffordAlgebra) -> tuple[int, int]:
    p, q, r = space_of(A).algebra.signature
    if r:
        raise FormError(
            f"The form is degenerate, with the signature {(p, q, r)}, so the algebra is not a matrix algebra and has "
            "no spinor representation. Split off the null generators with graded_split."
        )
    return p, q


def _orthonormal(A: CliffordAlgebra) -> tuple[Isomorphism, Spinors]:
    p, q = _signature(A)
    found = expose(space_of(A), [1] * p + [-1] * q)
    if found is None:
        raise FormError("No orthonormal basis was found. Give values to the form's symbols with A.specialize.")
    return found[0], Spinors(found[0]._target.form)


def classify(A: CliffordAlgebra) -> Classification:
    """``.field`` ("R", "C" or "H"), the ``.size`` of one block, and whether the algebra is ``.simple``.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, classify
    >>> classify(CliffordAlgebra(1, 3))
    Classification(field='H', size=2, simple=True)
    """
    spinors = Spinors(space_of(CliffordAlgebra(*_signature(A))).form)
    return Classification("RCH"[len(spinors.units)], spinors.size, spinors.simple)


def primitive_idempotent(A: CliffordAlgebra) -> Expr:
    """An idempotent f for which A f is a minimal left ideal.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, primitive_idempotent
    >>> primitive_idempotent(CliffordAlgebra(1, 1))
    1/2 + e12/2
    """
    iso, spinors = _orthonormal(A)
    return iso.inverse()(write(iso._target, next(spinors.basis())))


def spinor_basis(A: CliffordAlgebra) -> tuple[Expr, ...]:
    """A basis of A f as a right module over the field f A f. It begins with f = ``primitive_idempotent(A)``.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, spinor_basis
    >>> spinor_basis(CliffordAlgebra(1, 1))
    (1/2 + e12/2, e1/2 + e2/2)
    """
    iso, spinors = _orthonormal(A)
    limits.check("terms", spinors.size * spinors.full_size, "A spinor basis")
    back = iso.inverse()
    return tuple(back(write(iso._target, spinor)) for spinor in spinors.basis())


def represent(source: BladeSpace, spinors: Spinors) -> Isomorphism:
    """The spinor representation for orthonormal generators."""

    def backward(matrix: Terms) -> Terms:
        if not spinors.is_block_diagonal(matrix):
            raise AlgebraMismatchError(
                f"The matrix is outside the image: the algebra is semisimple, and its matrices have two "
                f"{spinors.size} × {spinors.size} blocks on the diagonal and zeros elsewhere."
            )
        return spinors.from_matrix(matrix)

    field = space_of(CliffordAlgebra(0, len(spinors.units))) if spinors.units else SCALARS
    return make_isomorphism(source, MatrixSpace(spinors.full_size, field), spinors.to_matrix, backward)


def spinor_representation(A: CliffordAlgebra) -> Isomorphism:
    """The action on `spinor_basis`, by matrices over the scalars, Cl(0,1) ≅ ℂ or Cl(0,2) ≅ ℍ.

    A semisimple algebra has two blocks on the diagonal. The second is the first block of ``involute(x)``.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, spinor_representation
    >>> A = CliffordAlgebra(3)
    >>> spinor_representation(A)(A.blade(3))
    Matrix([
    [ 0, -e1],
    [e1,   0]])
    """
    iso, spinors = _orthonormal(A)
    return compose(iso, represent(iso._target, spinors))


def gamma_matrices(A: CliffordAlgebra) -> tuple[ImmutableMatrix, ...]:
    """The generators as complex matrices of the size 2^⌊n/2⌋. For a semisimple algebra they are the first block.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, gamma_matrices
    >>> [gamma.tolist() for gamma in gamma_matrices(CliffordAlgebra(3))]
    [[[1, 0], [0, -1]], [[0, 1], [1, 0]], [[0, -I], [I, 0]]]
    """
    representation, (field, size, _) = spinor_representation(A), classify(A)
    i, j = Matrix([[I, 0], [0, -I]]), Matrix([[0, 1], [-1, 0]])
    units = {"R": [eye(1)], "C": [eye(1), I * eye(1)], "H": [eye(2), i, j, i * j]}[field]
    blades = list(CliffordAlgebra(0, "RCH".index(field)).basis())
    width = units[0].rows

    def as_complex(matrix: ImmutableMatrix) -> ImmutableMatrix:
        result = zeros(size * width)
        for (row, column), entry in matrix[:size, :size].todok().items():
            for blade, c in coefficients(entry).items():
                for (r, s), unit in units[blades.index(blade)].todok().items():
                    result[row * width + r, column * width + s] += c * unit
        return ImmutableMatrix(result)

    return tuple(as_complex(representation(generator)) for generator in A.generators)
