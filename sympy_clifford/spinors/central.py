"""The centre of the algebra of any form.

In an orthogonal basis a blade commutes with e_i if it is even and lacks e_i, or is odd and holds it, or holds a null
e_i. So the central blades are the even ones of null generators, and the volume element if that is odd.
"""

from __future__ import annotations

from random import Random

from sympy import Expr, S

from .. import limits
from ..core.algebra import CliffordAlgebra, space_of
from ..core.evaluation import evaluating
from ..core.normal_form import write
from ..core.space import masks_by_grade
from ..kernel.form import Form
from ..kernel.masks import positions
from ..kernel.polynomial import evaluate, variables
from ..kernel.wick import contract_pairs
from ..maps.generators import orthogonalize
from ..operations.span import Span, significant
from ..scalars.conversion import to_expr, to_number
from ..scalars.floats import float_precision
from ..scalars.rational_functions import are_independent


def _is_plainly_regular(form: Form) -> bool:
    """Whether a form of plain symbols has full rank at one point, which is far cheaper than to orthogonalize it."""
    g = form.symmetric.entries
    if not form.is_symbolic or not are_independent(g.values()) or float_precision(map(to_expr, g.values())):
        return False
    random = Random(0)
    point = {v: random.randrange(1000) for v in variables(g.values())}
    rows: list[dict[int, Expr]] = [{} for _ in range(form.dimension)]
    for (i, j), c in g.items():
        rows[i][j] = to_number(evaluate(c, point))
    return all(map(Span().add, rows))


@evaluating
def center(A: CliffordAlgebra) -> tuple[Expr, ...]:
    """A basis of the elements that commute with all others, for any form. With symbols, it is that of generic values.

    These are the even products of vectors that are orthogonal to all, and in odd dimensions the volume element.

    Returns
    =======

    A tuple of elements, beginning with 1.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.spinors import center
    >>> center(CliffordAlgebra(3, 1)), center(CliffordAlgebra(1, 0, 2))
    ((1,), (1, e23, e123))

    See Also
    ========

    sympy_clifford.classify, sympy_clifford.commutator
    """
    space, even = space_of(A), [S.One]
    if not _is_plainly_regular(space.form):
        iso = orthogonalize(A)
        target, back = iso._target, iso.inverse()
        null = [i for i in range(space.dimension) if not significant({0: target.entries.get((i, i), S.Zero)})]
        limits.check("terms", 1 << len(null) >> 1, "The centre")
        chosen = masks_by_grade(len(null), range(0, len(null) + 1, 2))
        even = [back(target.basis_element(sum(1 << null[k] for k in positions(mask)))) for mask in chosen]
    top = {(1 << space.dimension) - 1: 1}
    return (*even, write(space, contract_pairs(top, space.form.antisymmetric))) if space.dimension % 2 else tuple(even)
