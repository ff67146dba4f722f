"""The paper's Theorems 1 and 3: the algebra of a form with two blocks as a graded or an ungraded tensor product."""

from __future__ import annotations

from typing import Any

from sympy import Float, S

from ..core import forms
from ..core.algebra import CliffordAlgebra, space_of
from ..core.blade import BladeSpace
from ..core.diagonalize import Diagonalization, nonzero_conditions
from ..core.evaluation import evaluating
from ..core.naming import whole_number
from ..core.tensor import tensor_space
from ..errors import FormError
from ..kernel.polynomial import combine
from ..kernel.substitution import twist
from ..operations.duality import volume
from ..scalars.conversion import to_coefficient
from ..scalars.elimination import undecided
from ..scalars.rational_functions import reduced
from ..scalars.relations import shortened
from ..scalars.zero_test import is_zero
from .algebra_map import Isomorphism, compose, make_isomorphism, recorded
from .generators import (
    change_antisymmetric_part,
    check_elimination,
    diagonalize,
    identity,
    linear_change,
    renamed,
    reorder,
    space_with,
)
from .recipes import stored_as
from .relations import has_fractions


@stored_as("graded_split")
@evaluating
def graded_split(A: CliffordAlgebra, k: int) -> Isomorphism:
    """Cl(B1 ⊥ B2) → Cl(B1) ⊗̂ Cl(B2), with the first k generators on the left. Each factor is labelled afresh.

    If the form couples the blocks, the generators are changed first, and the wedge grading need not be preserved.

    Returns
    =======

    An `Isomorphism` onto a graded `TensorAlgebra`.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, graded_split
    >>> A = CliffordAlgebra(2, 1)
    >>> graded_split(A, 2)(A.blade(2, 3))
    e2 ⊗̂ e1

    See Also
    ========

    ungraded_split, periodicity_map
    """
    source, k = _checked(A, k)
    first = _decouple(source, k)
    space = first._target
    target = tensor_space(_factors(space, k), True)
    return recorded(compose(first, identity(space, target)), "graded_split", A, k)


@stored_as("ungraded_split")
@evaluating
def ungraded_split(A: CliffordAlgebra, k: int) -> Isomorphism:
    """Cl(B1 ⊥ B2) → Cl(B1/λ) ⊗ Cl(B2), for a non-degenerate B2 of even dimension, whose volume element has ω² = λ.

    The first k generators go to x ⊗ ω, the others to 1 ⊗ y. Coupled blocks are treated as in `graded_split`.

    Returns
    =======

    An `Isomorphism` onto an ungraded `TensorAlgebra`. A symbolic λ is among its ``.conditions``.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, ungraded_split
    >>> A = CliffordAlgebra(3)
    >>> iso = ungraded_split(A, 1)
    >>> iso(A.blade(1)), iso.codomain
    (e1 ⊗ e12, TensorAlgebra(CliffordAlgebra(0, 1), CliffordAlgebra(2, 0)))

    See Also
    ========

    graded_split, periodicity_map
    """
    source, k = _checked(A, k)
    if (source.dimension - k) % 2:
        raise FormError(
            f"The second block has the odd dimension {source.dimension - k}, and ungraded_split needs an even one. "
            "Choose another k, or use graded_split."
        )
    first = _decouple(source, k)
    return recorded(compose(first, _split_off(first._target, k)), "ungraded_split", A, k)


def _split_off(space: BladeSpace, k: int) -> Isomorphism:
    """Theorem 3 for a block-diagonal form."""
    left, right = _factors(space, k)
    omega, square = volume(right.form)
    square, vanishes = shortened(square), is_zero(square)
    if vanishes is None:
        raise undecided(square)
    if vanishes or (square.has(Float) and _is_degenerate(forms.symmetric_part(right.entries), right.dimension)):
        raise FormError(
            "The second block is degenerate, so its volume element has no inverse. "
            "Put the null generators first, or use graded_split."
        )
    if square != 1:
        left = space_with(
            {pair: reduced(to_coefficient(entry / square)) for pair, entry in left.entries.items()}, left.naming
        )
    pair, reciprocal = to_coefficient(square), to_coefficient(1 / square)
    inverse = combine([(reciprocal, omega)])
    return make_isomorphism(
        space,
        tensor_space((left, right), False),
        lambda x: twist(x, k, right.form, omega, pair),
        lambda x: twist(x, k, right.form, inverse, reciprocal),
        nonzero_conditions(square),
        has_fractions([pair, reciprocal, *right.form.entries.values()]),
    )


def _checked(A: Any, k: Any) -> tuple[BladeSpace, int]:
    source, k = space_of(A), whole_number(k, "The number of generators on the left")
    if not 0 <= k <= source.dimension:
        raise FormError(f"Cannot put {k} generators on the left: choose a number from 0 to {source.dimension}.")
    return source, k


def _factors(space: BladeSpace, k: int) -> tuple[BladeSpace, ...]:
    blocks = range(k), range(k, space.dimension)
    return tuple(space_with(forms.block(space.entries, kept), renamed(space.naming, kept)) for kept in blocks)


def _decouple(source: BladeSpace, k: int) -> Isomorphism:
    """A map to a block-diagonal form. It keeps the second block if it can, or else the first."""
    within = {(i, j): entry for (i, j), entry in source.entries.items() if (i < k) == (j < k)}
    if within == source.entries:
        return identity(source)
    n, symmetric = source.dimension, forms.symmetric_part(source.entries)
    if all((i < k) == (j < k) for i, j in symmetric):
        return change_antisymmetric_part(source, within)
    for kept, moved in ((range(k, n), range(k)), (range(k), range(k, n))):
        check_elimination(source, kept)
        found = Diagonalization(symmetric, n, kept)
        if not found.left and (kept.start or not _has_null(found, moved)):
            return _project(source, found, moved, within)
    first = diagonalize(source, range(n))
    diagonal = first._target
    return compose(first, reorder(diagonal, sorted(range(n), key=lambda i: (i, i) in diagonal.entries)))


def _has_null(found: Diagonalization, block: range) -> bool:
    entries = {(i, j): found.rounded(entry) for i in block for j, entry in found.form[i].items()}
    return _is_degenerate(forms.block(entries, block), len(block))


def _is_degenerate(symmetric: forms.Entries, dimension: int) -> bool:
    found = Diagonalization(symmetric, dimension, range(dimension))
    return any(found.square(i) == 0 for i in range(dimension))


def _project(source: BladeSpace, found: Diagonalization, moved: range, within: forms.Entries) -> Isomorphism:
    """Take from each ``moved`` generator its part along the other block. Each block keeps its antisymmetric part."""
    n, symmetric = source.dimension, forms.symmetric_part(source.entries)
    new = [{j: found.rounded(c) for j, c in found.new[i].items()} if i in moved else {i: S.One} for i in range(n)]
    old = [{j: c if j == i else -c for j, c in vector.items()} for i, vector in enumerate(new)]
    projected = {(i, j): found.rounded(found.form[i].get(j, S.Zero)) for i in moved for j in moved}
    kept = {(i, j): entry for (i, j), entry in symmetric.items() if i not in moved and j not in moved}
    denominators = (c.as_numer_denom()[1] for vector in new for c in vector.values())
    conditions = [condition for denominator in denominators for condition in nonzero_conditions(denominator)]
    middle = space_with(kept | projected, source.naming._replace(names=None))
    final = within | {pair: g + (within.get(pair, 0) - symmetric.get(pair, 0)) for pair, g in projected.items()}
    return compose(
        change_antisymmetric_part(source, symmetric),
        linear_change(space_with(symmetric, source.naming), middle, old, new, conditions),
        change_antisymmetric_part(middle, final),
    )
