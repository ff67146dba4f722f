"""The coproduct of a matrix C, which is dual to the Clifford product of C, and its antipode.

Under convolution the linear maps are the tensor product of two Clifford algebras, of C and of B. In it the identity
map is the exterior exponential of a bivector, and such an element times its reverse is a scalar, here det(1 - B C).
So the antipode is the identity map reversed on both sides, over that determinant, and no system has to be solved.
"""

from __future__ import annotations

from math import comb, prod
from typing import Any

from sympy import Expr, ImmutableMatrix, S

from .. import limits
from ..core import forms
from ..core.algebra import CliffordAlgebra, space_of
from ..core.blade import BladeSpace
from ..core.evaluation import evaluating
from ..core.normal_form import known_parts, read_in, write
from ..core.space import SCALARS
from ..core.tensor import tensor_space
from ..core.tensor_algebra import TensorAlgebra
from ..errors import NotInvertibleError
from ..kernel import wick
from ..kernel.lookahead import check_minors
from ..kernel.polynomial import combine, variables
from ..kernel.product import wedge
from ..operations.coordinates import as_terms
from ..operations.hopf import split_blade
from ..operations.scalar_division import over
from ..operations.slotwise import replace_slots
from ..operations.span import lowest, rank_of_given, significant
from ..operations.wedge_exp import wedge_exp
from ..scalars.floats import exact, float_precision, rounded
from .grassmann import second_form


@evaluating
def clifford_coproduct(
    A: CliffordAlgebra, C: Any, x: Any, slot: int = 1, *, within: CliffordAlgebra | TensorAlgebra | None = None
) -> Expr:
    """Δ_C(x) = Δ(x) ∧ K, where Δ is `coproduct` and K is the exterior exponential of Σ C[i, j] e_i ⊗̂ e_j.

    C is any n × n matrix, ``IndexedBase`` or name; it has nothing to do with the form of A. In a graded tensor one
    slot becomes two, and takes no sign. A scalar x counts as an element of A, unless ``within`` names another algebra.

    Returns
    =======

    A graded tensor. Δ_C(1) is K, and not a scalar.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.hopf import clifford_coproduct
    >>> clifford_coproduct(CliffordAlgebra(2), [[2, 0], [0, 3]], 1)
    1 + 2*(e1 ⊗̂ e1) + 3*(e2 ⊗̂ e2) - 6*(e12 ⊗̂ e12)

    See Also
    ========

    clifford_antipode, convolve, sympy_clifford.coproduct
    """
    space = space_of(A)
    both, entries = tensor_space((space, space), True), as_terms(second_form(space, C, "C"))
    pairs = {1 << i | 1 << space.dimension + j: c for (i, j), c in entries.items()}
    kernel = read_in(both, wedge_exp(write(both, pairs)))

    def split(blade: Expr) -> Expr:
        read_in(space, blade)
        return write(both, wedge(read_in(both, split_blade(blade)), kernel, both.form))

    if within is None and slot == 1 and known_parts(x).space is SCALARS:
        within = A
    return replace_slots(split, x, slot, count=1, width=2, within=within)


def _check_determinant(space: BladeSpace, entries: forms.Entries) -> None:
    """Its terms are paths through both matrices, and merge into the monomials that there are."""
    n, matrices = space.dimension, (space.form.entries, as_terms(entries))
    rows = [[c for (i, _), c in matrix.items() if i == row] for matrix in matrices for row in range(n)]
    count = len(variables(c for row in rows for c in row))
    paths = prod(max(1, (len(variables(row)) + 3) // 2) for row in rows)
    limits.check("terms", min(paths, comb(count + 2 * n, count)), "The determinant of this antipode")
    for half in (rows[:n], rows[n:]):
        check_minors(half, "The determinant of this antipode")


def _is_nearly_singular(space: BladeSpace, entries: forms.Entries, bits: int) -> bool:
    """By the matrix [[1, B], [C, 1]], which has the same determinant, and the floats as they were given."""
    n = space.dimension
    rows = [{i: S.One} for i in range(2 * n)]
    for (i, j), entry in space.entries.items():
        rows[i][n + j] = entry
    for (i, j), entry in entries.items():
        rows[n + i][j] = entry
    return rank_of_given(rows, bits) < 2 * n


def _determinant(space: BladeSpace, entries: forms.Entries) -> Expr:
    """det(1 - B C), or an error if it is zero."""
    _check_determinant(space, entries)
    bits = float_precision([*space.entries.values(), *entries.values()])
    B, C = (forms.to_matrix(e, space.dimension).applyfunc(exact).to_DM() for e in (space.entries, entries))
    product = B * C
    # Block by block, as in charpoly, which then fails to sort entries such as roots.
    blocks = (sum(product.extract(block, block).charpoly_base(), product.domain.zero) for block in product.scc())
    determinant = lowest(product.domain.to_sympy(prod(blocks, start=product.domain.one)))
    if not significant({0: determinant}) or (bits is not None and _is_nearly_singular(space, entries, bits)):
        raise NotInvertibleError(
            "There is no antipode, because det(1 - B*C) is zero for the form B of the algebra, as it is for "
            "C = B**-1. Use a matrix C for which B*C does not have the eigenvalue 1."
        )
    return rounded(determinant, bits)


class Antipode:
    """The antipode for a matrix C. Its ``domain`` and ``codomain`` are the algebra."""

    def __init__(self, A: CliffordAlgebra, C: Any) -> None:
        self.domain = self.codomain = A
        self._space = space = space_of(A)
        self._entries = entries = second_form(space, C, "C")
        self._determinant = _determinant(space, entries)
        skew = ((c if i < j else -c, {1 << i | 1 << j: 1}) for (i, j), c in as_terms(entries).items() if i != j)
        self._factor = read_in(space, wedge_exp(write(space, combine(skew))))

    @evaluating
    def __call__(self, x: Any) -> Expr:
        space = self._space
        terms = wedge(wick.involute(read_in(space, x)), self._factor, space.form)
        return over(space, wick.contract_pairs(terms, space.form.antisymmetric, 2), self._determinant)

    @property
    def matrix(self) -> ImmutableMatrix:
        """The matrix in the basis of the algebra."""
        return self.domain.operator_matrix(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return clifford_antipode, (self.domain, forms.to_matrix(self._entries, self._space.dimension))

    def __repr__(self) -> str:
        return f"<antipode of {self._space}>"


@evaluating
def clifford_antipode(A: CliffordAlgebra, C: Any) -> Antipode:
    """The linear map S with S ⋆ id = `counit` = id ⋆ S, for `clifford_coproduct` and the product of A.

    It exists unless det(1 - B C) is 0, which raises `NotInvertibleError`. With symbols, it holds wherever that
    denominator is not zero.

    Returns
    =======

    A function of one element. Its ``.matrix`` is that in ``A.basis()``.

    Examples
    ========

    >>> from sympy.abc import b, c
    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.hopf import clifford_antipode
    >>> A = CliffordAlgebra([[b]])
    >>> clifford_antipode(A, [[c]])(A.blade(1))
    e1/(b*c - 1)

    See Also
    ========

    clifford_coproduct, convolve, sympy_clifford.antipode
    """
    return Antipode(A, C)
