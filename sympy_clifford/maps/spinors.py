"""Spinor representations of the algebra of a non-degenerate real form; see `kernel.spinor` for the construction."""

from __future__ import annotations

from typing import Any, NamedTuple

from sympy import Expr, I, ImmutableMatrix, Matrix, eye, zeros
from sympy.printing.printer import Printer

from .. import limits
from ..core.algebra import CliffordAlgebra, space_of
from ..core.blade import BladeSpace
from ..core.evaluation import evaluating
from ..core.normal_form import read_in, write
from ..errors import AlgebraMismatchError, ArgumentError
from ..kernel.polynomial import Terms, size
from ..kernel.spinor import Spinors
from ..operations.coordinates import as_vector, sparse_matrix
from ..operations.projections import coefficients
from .algebra_map import Isomorphism, compose, make_isomorphism, recorded
from .gamma_bases import BASES
from .idempotents import Idempotent
from .orthonormal import orthonormal, regular_signature
from .own_spinors import OwnSpinors, matrix_space
from .recipes import stored_as


class Classification(NamedTuple):
    """The algebra is Mat(size, field) if ``simple``, and otherwise the direct sum of two such blocks."""

    field: str
    size: int
    simple: bool

    def __str__(self) -> str:
        block = self.field if self.size == 1 else f"{self.field}({self.size})"
        return block if self.simple else f"{block}+{block}"

    def _latex(self, printer: Printer) -> str:
        block = rf"\mathbb{{{self.field}}}" + ("" if self.size == 1 else f"({self.size})")
        return block if self.simple else rf"{block} \oplus {block}"


@evaluating
def classify(A: CliffordAlgebra) -> Classification:
    """The algebra as matrices over ℝ, ℂ or ℍ.

    Returns
    =======

    A named tuple of ``.field`` ("R", "C" or "H"), the ``.size`` of one block, and whether the algebra is ``.simple``.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, classify
    >>> classify(CliffordAlgebra(1, 3))
    Classification(field='H', size=2, simple=True)

    See Also
    ========

    spinor_representation, periodic_table
    """
    spinors = Spinors(space_of(CliffordAlgebra(*regular_signature(A))).form)
    return Classification("RCH"[len(spinors.units)], spinors.size, spinors.simple)


@evaluating
def primitive_idempotent(A: CliffordAlgebra) -> Expr:
    """An idempotent f for which A f is a minimal left ideal.

    Returns
    =======

    A product of commuting factors (1 + t)/2, where each t is an orthonormal blade of square 1.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, primitive_idempotent
    >>> primitive_idempotent(CliffordAlgebra(1, 1))
    1/2 + e12/2

    See Also
    ========

    spinor_basis, sympy_clifford.spinors.is_primitive, sympy_clifford.spinors.idempotent_factors
    """
    iso = orthonormal(A)
    return iso.inverse()(write(iso._target, next(Spinors(iso._target.form).basis())))


def _own(A: CliffordAlgebra, idempotent: Any) -> OwnSpinors | None:
    """None for the built-in idempotent, whether it is given or not."""
    f = None if idempotent is None else Idempotent(A, idempotent)
    return None if f is None or f.element == primitive_idempotent(A) else OwnSpinors(f)


@evaluating
def spinor_basis(A: CliffordAlgebra, idempotent: Any = None) -> tuple[Expr, ...]:
    """A basis of A f as a right module over the field f A f. By default f is ``primitive_idempotent(A)``.

    Of the orthonormal blades b in the order 1, e1, e2, e12, e3, …, it keeps each b f that is independent of those
    before it.

    Returns
    =======

    A tuple of elements, beginning with f.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, spinor_basis
    >>> A = CliffordAlgebra(1, 1)
    >>> spinor_basis(A)
    (1/2 + e12/2, e1/2 + e2/2)
    >>> spinor_basis(A, idempotent=(1 + A.blade(1))/2)
    (1/2 + e1/2, e2/2 - e12/2)

    See Also
    ========

    spinor_representation, sympy_clifford.spinors.ideal_basis, sympy_clifford.spinors.field_basis
    """
    iso, own = orthonormal(A), _own(A, idempotent)
    space, back = iso._target, iso.inverse()
    if own:
        limits.check("terms", len(own.blades) * size(own.f.terms), "A spinor basis")
        return tuple(back(space.basis_element(mask)) * own.f.element for mask in own.blades)
    spinors = Spinors(space.form)
    limits.check("terms", spinors.size * spinors.full_size, "A spinor basis")
    return tuple(back(write(space, spinor)) for spinor in spinors.basis())


def represent(source: BladeSpace, spinors: Spinors, own: OwnSpinors | None = None) -> Isomorphism:
    """The spinor representation for orthonormal generators, for the built-in idempotent or one's ``own``."""
    action = own or spinors

    def backward(matrix: Terms) -> Terms:
        if not spinors.is_block_diagonal(matrix):
            raise AlgebraMismatchError(
                f"The matrix is outside the image: the algebra is semisimple, and its matrices have two "
                f"{spinors.size} × {spinors.size} blocks on the diagonal and zeros elsewhere."
            )
        return action.from_matrix(matrix)

    return make_isomorphism(source, matrix_space(spinors), action.to_matrix, backward, own.conditions() if own else ())


@stored_as("spinor_representation")
@evaluating
def spinor_representation(A: CliffordAlgebra, idempotent: Any = None) -> Isomorphism:
    """The action x u_j = Σ u_i X[i, j] on `spinor_basis`, by matrices over the scalars, Cl(0,1) ≅ ℂ or Cl(0,2) ≅ ℍ.

    A semisimple algebra has two blocks on the diagonal. The second is the first block of ``involute(x)``. For an
    idempotent with complex coefficients the entries are complex scalars, and every odd dimension has two blocks.

    Returns
    =======

    The isomorphism x ↦ X. For an idempotent with symbols, its ``.conditions`` say where the basis is one.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, spinor_representation
    >>> A = CliffordAlgebra(3)
    >>> spinor_representation(A)(A.blade(3))
    Matrix([
    [ 0, -e1],
    [e1,   0]])
    >>> spinor_representation(A, idempotent=(1 + A.blade(3))/2)(A.blade(3))
    Matrix([
    [1,  0],
    [0, -1]])

    See Also
    ========

    spinor_basis, gamma_matrices, classify
    """
    if own := _own(A, idempotent):
        made = compose(own.iso, represent(own.iso._target, own.spinors, own))
        return recorded(made, "spinor_representation", A, idempotent=own.f.element)
    iso = orthonormal(A)
    return recorded(compose(iso, represent(iso._target, Spinors(iso._target.form))), "spinor_representation", A)


@evaluating
def gamma_matrices(A: CliffordAlgebra, basis: str | None = None) -> tuple[ImmutableMatrix, ...]:
    """The generators as complex matrices of the size 2^⌊n/2⌋. In Cl(1,3) the named bases are those of the textbooks.

    Parameters
    ==========

    basis : by default that of `spinor_representation`, and for a semisimple algebra its first block.
        In ``"dirac"`` time is diagonal: the generator that is alone with its sign, or else the first.
        In ``"weyl"``, for even n, the volume element is diagonal.
        In ``"majorana"`` all are real, for p - q = 0, 1, 2 modulo 8, or else all imaginary, for 6 and 7.

    Returns
    =======

    A tuple with one immutable matrix for each generator.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, gamma_matrices
    >>> [gamma.tolist() for gamma in gamma_matrices(CliffordAlgebra(3))]
    [[[1, 0], [0, -1]], [[0, 1], [1, 0]], [[0, -I], [I, 0]]]
    >>> gamma_matrices(CliffordAlgebra(1, 3), basis="dirac")[0].diagonal()
    Matrix([[1, 1, -1, -1]])

    See Also
    ========

    spinor_representation, lift, sympy_clifford.spinors.charge_conjugation
    """
    n = space_of(A).dimension
    if basis is not None and not (isinstance(basis, str) and basis.lower() in BASES):
        raise ArgumentError(f"The basis is 'dirac', 'weyl' or 'majorana', or None for the built-in one, not {basis!r}.")
    limits.check("terms", n << n // 2, "This set of gamma matrices")
    if basis is None:
        return _built_in_gammas(A)
    iso, rows = orthonormal(A), 1 << n // 2
    gammas = BASES[basis.lower()]([int(iso._target.entries[i, i]) for i in range(n)])
    matrices = [sparse_matrix(rows, rows, gamma.entries(rows)) for gamma in gammas]
    images = [as_vector(read_in(iso._target, iso(generator))) for generator in A.generators]
    terms = [[c * matrices[mask.bit_length() - 1] for mask, c in image.items()] for image in images]
    return tuple(sum(others, first) for first, *others in terms)


def _built_in_gammas(A: CliffordAlgebra) -> tuple[ImmutableMatrix, ...]:
    representation, (field, rows, _) = spinor_representation(A), classify(A)
    i, j = Matrix([[I, 0], [0, -I]]), Matrix([[0, 1], [-1, 0]])
    units = {"R": [eye(1)], "C": [eye(1), I * eye(1)], "H": [eye(2), i, j, i * j]}[field]
    blades = list(CliffordAlgebra(0, "RCH".index(field)).basis())
    width = units[0].rows

    def as_complex(matrix: ImmutableMatrix) -> ImmutableMatrix:
        result = zeros(rows * width)
        for (row, column), entry in matrix[:rows, :rows].todok().items():
            for blade, c in coefficients(entry).items():
                for (r, s), unit in units[blades.index(blade)].todok().items():
                    result[row * width + r, column * width + s] += c * unit
        return ImmutableMatrix(result)

    return tuple(as_complex(representation(generator)) for generator in A.generators)
