"""Whether a claim about the generators of a generic algebra carries over to all vectors.

It does if its sides commute with each algebra map that takes the generators to vectors. No list of forbidden
operations could be complete, so that is put to the test: with complex vectors, in algebras of higher dimensions.
"""

from __future__ import annotations

from collections.abc import Sequence
from random import Random

from sympy import Expr, I, S, diag

from ..core.algebra import CliffordAlgebra, space_of
from ..core.evaluation import evaluate_functions
from ..core.normal_form import assemble, is_unknown, operand, read_in, split, write
from ..core.space import SCALARS
from ..errors import CliffordError, LimitError, OperandError
from ..kernel.substitution import outermorphism
from ..scalars.conversion import expanded, to_coefficient
from ..scalars.evaluation import substitute
from .claims import Claim
from .identity import plainly_differ
from .progress import stage
from .verdict import Side, Verdict

_REFUSAL = (
    "prove_for_vectors does not cover this claim: {}. It covers products, contractions, grades and involutions, but "
    "not complex conjugation, another form, coordinates, the pseudoscalar or duals. Use prove(fn, A) for one algebra."
)


def check_carries_over(claim: Claim, A: CliffordAlgebra, verdict: Verdict, symmetric: bool) -> None:
    """Refuse unless the sides in ``verdict``, which are those for the generators of A, pass the test."""
    stage("testing that the claim carries over to other vectors")
    for extra in (1, 2):
        target, rows = _vectors(A.dimension, extra, symmetric)
        try:
            sides = claim.sides([target.vector(row) for row in rows])
            images = [_image(side, A, target, rows) for side in verdict._sides]
            changed = any(image is not None and plainly_differ(image, side) for image, side in zip(images, sides))
            changed = changed or (None in images and verdict.holds is True and plainly_differ(*sides))
        except LimitError:
            raise
        except (CliffordError, ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
            raise OperandError(_REFUSAL.format(f"it cannot be applied to other vectors ({error})")) from error
        if changed:
            raise OperandError(_REFUSAL.format("its sides for other vectors are not the images of the generic ones"))


def _vectors(n: int, extra: int, symmetric: bool) -> tuple[CliffordAlgebra, list[list[Expr]]]:
    """An algebra and n vectors, no two of them orthogonal. The form is nearly diagonal, to keep the work small."""
    random = Random(extra)

    def number(is_complex: bool) -> Expr:
        return S(random.randint(2, 97)) + (random.randint(1, 9) * I if is_complex else 0)

    form = diag(*[number(extra == 1) * (-1) ** k for k in range(n + extra)])
    if not symmetric and extra == 2:
        form[n, n + 1] = number(False)
    rows = [[number(extra == 1) if j == i or j >= n else S.Zero for j in range(n + extra)] for i in range(n)]
    return CliffordAlgebra(form), rows


def _image(side: Side, A: CliffordAlgebra, target: CliffordAlgebra, rows: Sequence[list[Expr]]) -> Expr | None:
    """``side`` with the vectors for the generators. None for a matrix, a tensor or what has unknown factors."""
    if side.is_Matrix:
        return None
    parts, source, form = split(evaluate_functions(operand(side), strict=False)), space_of(A), space_of(target).entries
    if parts.space not in (source, SCALARS) or any(map(is_unknown, parts)):
        return None
    products = {
        entry: expanded(sum(rows[i][k] * value * rows[j][m] for (k, m), value in form.items()))
        for (i, j), entry in source.entries.items()
    }
    terms = read_in(source, assemble({key: substitute(c, products) for key, c in parts.items()}))
    vectors = [{k: to_coefficient(c) for k, c in enumerate(row) if c} for row in rows]
    return write(space_of(target), outermorphism(terms, vectors, target.dimension))
