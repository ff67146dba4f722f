"""Whether a claim about the generators of a generic algebra carries over to all vectors.

It does if its sides commute with each algebra map that takes the generators to vectors. No list of forbidden
operations could be complete. So the claim is applied to vectors that do not give their algebra away, which rules out
all that needs the dimension or a basis. Conjugation and coordinates show in its values for complex vectors in higher
dimensions, and a branch on the arguments in those for special vectors.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from random import Random
from typing import NoReturn

from sympy import Expr, I, Matrix, S, diag, eye, ones, zeros

from ..core.algebra import CliffordAlgebra, space_of
from ..core.blade import BladeSpace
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
    "not complex conjugation, another form, coordinates, the dimension, the pseudoscalar, duals or a branch on the "
    "arguments. Use prove(fn, A) for one algebra."
)

_FAILURES = (CliffordError, ArithmeticError, AttributeError, LookupError, TypeError, ValueError)


class _Withheld:
    """What a vector gives for its algebra, if that may be any."""

    def __getattr__(self, name: str) -> NoReturn:
        raise OperandError(f"it asks their algebra for {name!r}")

    def __repr__(self) -> str:
        return "an arbitrary algebra"


def _anonymous(form: Matrix, rows: Sequence[Sequence[Expr]]) -> tuple[BladeSpace, list[Expr]]:
    """A space with this form whose algebra is withheld, and the vectors with these coordinates."""
    known = space_of(CliffordAlgebra(form))
    space = BladeSpace(_Withheld(), known.entries, known.naming)
    return space, [assemble({space.monomial(1 << k): c for k, c in enumerate(row) if c}) for row in rows]


def check_carries_over(claim: Claim, A: CliffordAlgebra, verdict: Verdict, symmetric: bool) -> None:
    """Refuse unless the sides in ``verdict``, which are those for the generators of A, pass the test."""
    stage("testing that the claim carries over to other vectors")
    for extra in (1, 2):
        form, rows = _vectors(A.dimension, extra, symmetric)
        target, vectors = _anonymous(form, rows)
        try:
            sides = claim.sides(vectors)
            images = [_image(side, A, target, rows) for side in verdict._sides]
            changed = any(image is not None and plainly_differ(image, side) for image, side in zip(images, sides))
            changed = changed or (None in images and verdict.holds is True and plainly_differ(*sides))
        except LimitError:
            raise
        except _FAILURES as error:
            raise OperandError(_REFUSAL.format(f"it cannot be applied to other vectors ({error})")) from error
        if changed:
            raise OperandError(_REFUSAL.format("its sides for other vectors are not the images of the generic ones"))
    for kind, form, coordinates in _special_vectors(A.dimension) if verdict.holds else ():
        try:
            fails = plainly_differ(*claim.sides(_anonymous(form, coordinates.tolist())[1]))
        except _FAILURES:  # it may well be undefined there
            continue
        if fails:
            raise OperandError(_REFUSAL.format(f"it holds for generic vectors, but not for {kind} ones"))


def _special_vectors(n: int) -> Iterator[tuple[str, Matrix, Matrix]]:
    """What a function may branch on: its name, a form, and a row of coordinates for each vector."""
    yield "zero", eye(1), zeros(n, 1)
    yield "equal", eye(1), ones(n, 1)
    yield "null", zeros(n), eye(n)
    yield "orthonormal", eye(n), eye(n)
    yield "orthonormal", -eye(n), eye(n)


def _vectors(n: int, extra: int, symmetric: bool) -> tuple[Matrix, list[list[Expr]]]:
    """A form and n vectors, no two of them orthogonal. The form is nearly diagonal, to keep the work small."""
    random = Random(extra)

    def number(is_complex: bool) -> Expr:
        return S(random.randint(2, 97)) + (random.randint(1, 9) * I if is_complex else 0)

    form = diag(*[number(extra == 1) * (-1) ** k for k in range(n + extra)])
    if not symmetric and extra == 2:
        form[n, n + 1] = number(False)
    rows = [[number(extra == 1) if j == i or j >= n else S.Zero for j in range(n + extra)] for i in range(n)]
    return form, rows


def _image(side: Side, A: CliffordAlgebra, target: BladeSpace, rows: Sequence[list[Expr]]) -> Expr | None:
    """``side`` with the vectors for the generators. None for a matrix, a tensor or what has unknown factors."""
    if side.is_Matrix:
        return None
    parts, source, form = split(evaluate_functions(operand(side), strict=False)), space_of(A), target.entries
    if parts.space not in (source, SCALARS) or any(map(is_unknown, parts)):
        return None
    products = {
        entry: expanded(sum(rows[i][k] * value * rows[j][m] for (k, m), value in form.items()))
        for (i, j), entry in source.entries.items()
    }
    terms = read_in(source, assemble({key: substitute(c, products) for key, c in parts.items()}))
    vectors = [{k: to_coefficient(c) for k, c in enumerate(row) if c} for row in rows]
    return write(target, outermorphism(terms, vectors, target.dimension))
