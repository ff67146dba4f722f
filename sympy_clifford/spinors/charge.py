"""The charge conjugation matrix, for gamma matrices in any basis.

For orthogonal γ the maps C ↦ sign γᵀ C γ⁻¹ are commuting involutions, and C is what they all fix. So adding its image
to a matrix, for one γ after the other, gives a solution. If each γ is symmetric or antisymmetric, a product of some of
them is one already.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import reduce
from operator import mul
from random import Random
from typing import Any

from sympy import Expr, ImmutableMatrix, Matrix, MatrixBase, S
from sympy.polys.matrices import DomainMatrix

from .. import limits
from ..core.algebra import CliffordAlgebra
from ..core.evaluation import evaluating
from ..core.matrices import explicit
from ..core.normal_form import scalar
from ..errors import ArgumentError, FormError, NoClosedFormError, OperandError
from ..maps.generators import orthogonalize
from ..operations.coordinates import sparse_matrix
from ..operations.span import Span, lowest, significant
from ..scalars.floats import exact, float_precision, magnitude, rounded
from ..scalars.signs import never_zero

Entries = dict[tuple[int, int], Expr]

# A random start fails only on a hypersurface.
_STARTS = 8


def _entries(matrix: DomainMatrix) -> Entries:
    return {place: matrix.domain.to_sympy(value) for place, value in matrix.to_dok().items()}


def _scaled(entries: Entries, factor: Expr) -> Entries:
    factor = lowest(factor)
    return {place: lowest(c * factor) for place, c in entries.items()}


def _without_poles(entries: Entries) -> Entries:
    """The multiple that has no denominators which can be zero."""
    for place in list(entries):
        below = entries[place].as_numer_denom()[1]
        if below.free_symbols and not never_zero(below):
            entries = _scaled(entries, below)
    return entries


def _in_one_domain(matrices: list[Any]) -> list[DomainMatrix]:
    size, stacked = matrices[0].rows, Matrix.vstack(*matrices).to_DM(field=True, extension=True).to_sparse()
    return [stacked[k * size : (k + 1) * size, :] for k in range(len(matrices))]


def _checked(gammas: Any) -> list[MatrixBase]:
    given = (
        [] if getattr(gammas, "is_Matrix", False) or not isinstance(gammas, Iterable) else list(map(explicit, gammas))
    )
    if not given or not all(isinstance(g, MatrixBase) and g.shape == (given[0].rows,) * 2 and g.rows for g in given):
        raise OperandError("charge_conjugation takes a list of square matrices of one size, as gamma_matrices(A) is.")
    return given


class _Gammas:
    """A user's matrices, exact and checked. ``orthogonal`` ones span the same."""

    def __init__(self, gammas: Any) -> None:
        given = _checked(gammas)
        self.size = size = given[0].rows
        limits.check("terms", len(given) ** 2 * size, "Checking these gamma matrices")
        cells = [{k: scalar(c, "An entry of a gamma matrix") for k, c in g.todok().items()} for g in given]
        self.bits = float_precision(c for entries in cells for c in entries.values())
        matrices = [sparse_matrix(size, size, {k: exact(c) for k, c in entries.items()}) for entries in cells]
        self.orthogonal = _in_one_domain(matrices)
        form = self._form(self.orthogonal)
        if not form.is_diagonal():
            A = CliffordAlgebra(form)
            back = orthogonalize(A).inverse()
            columns = [A.coordinates(back(e), A.generators) for e in back.domain.generators]
            sums = [sum((c * g for c, g in zip(column, matrices)), 0 * matrices[0]) for column in columns]
            self.orthogonal = _in_one_domain(sums)
        if not all(self.visible(g * g, g, g) for g in self.orthogonal):
            raise FormError("These matrices belong to a degenerate form. Give those of a non-degenerate one.")

    def visible(self, matrix: DomainMatrix, *factors: DomainMatrix) -> Entries:
        """The entries that are not zero, nor the rounding in a product of these factors."""
        sizes = [max(_entries(factor).values(), key=magnitude, default=S.Zero) for factor in factors if self.bits]
        return significant(_entries(matrix), [reduce(mul, sizes, S.One)], self.bits)

    def _form(self, gammas: list[DomainMatrix]) -> Matrix:
        form = Matrix.zeros(len(gammas))
        for i, g in enumerate(gammas):
            for j, h in enumerate(gammas[: i + 1]):
                both = g * h + h * g
                value = both[0, 0].element
                if self.visible(both - DomainMatrix.eye(self.size, both.domain) * value, g, h):
                    raise ArgumentError(
                        f"These are no gamma matrices: the anticommutator of numbers {j + 1} and {i + 1} is no "
                        "multiple of the identity. Take them from gamma_matrices(A)."
                    )
                form[i, j] = form[j, i] = lowest(self.visible(both[:1, :1], g, h).get((0, 0), S.Zero) / 2)
        return form

    def check_existence(self, sign: int) -> None:
        """In odd dimensions the volume element is central, and C must keep its eigenvalues."""
        n = len(self.orthogonal)
        if n % 2 and sign != (-1) ** (n // 2):
            volume = reduce(mul, self.orthogonal)
            trace = DomainMatrix([[sum(volume.diagonal(), volume.domain.zero)]], (1, 1), volume.domain)
            if self.visible(trace, volume):
                raise FormError(
                    f"There is no charge conjugation with the sign {sign} in dimension {n}: it would negate the "
                    f"product of all gamma matrices, which commutes with everything. Use sign={-sign}."
                )

    def candidates(self, sign: int) -> Iterator[DomainMatrix]:
        """Solutions, which may be singular."""
        gammas, domain = self.orthogonal, self.orthogonal[0].domain
        signed = [g.transpose() * domain.convert(sign) for g in gammas]
        kept = [not self.visible(g - h, g) for g, h in zip(gammas, signed)]
        for kind in (True, False):
            blade = reduce(mul, [g for g, k in zip(gammas, kept) if k == kind], DomainMatrix.eye(self.size, domain))
            if not any(self.visible(blade * g - h * blade, blade, g) for g, h in zip(gammas, signed)):
                yield blade
        limits.check("work", 100 * len(gammas) * self.size**3, "This charge conjugation")
        random = Random(0)
        for _ in range(_STARTS):
            found = Matrix(self.size, self.size, lambda i, j: random.randint(-99, 99)).to_DM(domain).to_sparse()
            for g, h in zip(gammas, signed):
                found += h * found * g * (domain.one / (g[:1, :] * g[:, :1])[0, 0].element)
            yield found


@evaluating
def charge_conjugation(gammas: Iterable[Any], sign: int = -1) -> ImmutableMatrix:
    """The matrix C with C γ C⁻¹ = sign γᵀ for each of the gamma matrices, which may be in any basis.

    In even dimensions there is one for each sign. In odd ones, the sign must be 1 for n = 1 modulo 4, and -1 otherwise.
    C is scaled so that the first entry of its last row that is not zero is 1. In the Dirac and Weyl bases of Cl(1,3)
    that makes it I γ2 γ0. With symbols, denominators that can be zero are then cleared.

    Returns
    =======

    An immutable matrix.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, gamma_matrices
    >>> from sympy_clifford.spinors import charge_conjugation
    >>> charge_conjugation(gamma_matrices(CliffordAlgebra(3)))
    Matrix([
    [0, -1],
    [1,  0]])

    See Also
    ========

    sympy_clifford.gamma_matrices, hermitian_conjugate
    """
    if isinstance(sign, bool) or sign not in (1, -1):
        raise ArgumentError(f"The sign of a charge conjugation is 1 or -1, not {sign!r}.")
    checked = _Gammas(gammas)
    checked.check_existence(int(sign))
    for candidate in checked.candidates(int(sign)):
        entries = checked.visible(candidate, candidate)
        rows: list[dict[int, Expr]] = [{} for _ in range(checked.size)]
        for (i, j), c in entries.items():
            rows[i][j] = c
        if all(map(Span().add, rows)):
            scaled = _without_poles(_scaled(entries, 1 / rows[-1][min(rows[-1])]))
            return sparse_matrix(checked.size, checked.size, {k: rounded(c, checked.bits) for k, c in scaled.items()})
    raise NoClosedFormError("No invertible charge conjugation was found. Give irreducible gamma matrices.")
