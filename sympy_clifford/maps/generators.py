"""Changes of generators: the same algebra, seen through another form.

A linear change acts on wedges factor by factor. A change of the form's antisymmetric part turns wedges into dotted
wedges, and so mixes grades.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial

from sympy import Expr, S

from ..core import forms
from ..core.algebra import CliffordAlgebra, algebra_of, space_of
from ..core.blade import BladeSpace
from ..core.diagonalize import Diagonalization, Vector
from ..core.evaluation import evaluating
from ..core.forms import Entries
from ..core.naming import Naming
from ..core.space import Space
from ..kernel.form import Form
from ..kernel.lookahead import check_chain, check_minors, may_be_large
from ..kernel.masks import positions
from ..kernel.polynomial import Coefficient, Terms
from ..kernel.product import wedge
from ..kernel.substitution import outermorphism
from ..kernel.wick import contract_pairs
from ..scalars.conversion import to_coefficient
from .algebra_map import Isomorphism, compose, make_isomorphism, recorded
from .recipes import stored_as
from .relations import has_fractions


def space_with(entries: Entries, naming: Naming) -> BladeSpace:
    """The space of these entries, which may include zeros."""
    return space_of(algebra_of({pair: entry for pair, entry in entries.items() if entry != 0}, naming))


def renamed(naming: Naming, kept: Sequence[int]) -> Naming:
    """The naming of some generators in a new order: labels are counted afresh, and explicit names go along."""
    names = tuple(naming.names[i] for i in kept) if naming.names else None
    return naming._replace(dimension=len(kept), names=names or None)


def identity(source: Space, target: Space | None = None) -> Isomorphism:
    """The map that keeps every key and coefficient."""
    return make_isomorphism(source, target or source, lambda x: x, lambda x: x)


def linear_change(
    source: BladeSpace, target: BladeSpace, old: list[Vector], new: list[Vector], conditions: Iterable[Expr] = ()
) -> Isomorphism:
    """``old[i]`` is generator i of ``source`` in those of ``target``, and ``new`` is the other way round."""
    forward, backward = ([{j: to_coefficient(c) for j, c in v.items()} for v in vectors] for vectors in (old, new))
    n = source.dimension

    def function(x: Terms, images: list[dict[int, Coefficient]]) -> Terms:
        if x and may_be_large(n):
            vectors = [{1 << j: c for j, c in images[i].items()} for i in positions(max(x, key=int.bit_count))[::-1]]
            check_chain(vectors, partial(wedge, form=source.form), "This change of generators")
        return outermorphism(x, images, n)

    cancels = has_fractions(c for vector in forward + backward for c in vector.values())
    there, back = partial(function, images=forward), partial(function, images=backward)
    return make_isomorphism(source, target, there, back, conditions, cancels)


def reorder(source: BladeSpace, order: Sequence[int]) -> Isomorphism:
    """Generator ``order[k]`` becomes generator k."""
    if list(order) == sorted(order):
        return identity(source)
    target = space_with(forms.block(source.entries, order), renamed(source.naming, order))
    place = {old: new for new, old in enumerate(order)}
    return linear_change(source, target, [{place[i]: S.One} for i in sorted(order)], [{i: S.One} for i in order])


def standard_order(source: BladeSpace) -> Isomorphism:
    """Squares +1, then -1, then 0, if the form has nothing else."""
    if any(i != j or entry not in (1, -1) for (i, j), entry in source.entries.items()):
        return identity(source)
    return reorder(
        source, sorted(range(source.dimension), key=lambda i: [1, -1, 0].index(source.entries.get((i, i), 0)))
    )


def change_antisymmetric_part(source: BladeSpace, entries: Entries) -> Isomorphism:
    """To the algebra of a form with the same symmetric part, fixing the generators."""
    target = space_with(entries, source.naming)
    if target is source:
        return identity(source)
    new, old = target.form.antisymmetric.entries, source.form.antisymmetric.entries
    change = {pair: c for pair in {*new, *old} if (c := new.get(pair, 0) - old.get(pair, 0))}
    difference = Form(source.dimension, change)

    def forward(x: Terms) -> Terms:
        return contract_pairs(x, difference)

    def backward(x: Terms) -> Terms:
        return contract_pairs(x, difference, -1)

    return make_isomorphism(source, target, forward, backward, cancels=has_fractions(change.values()))


def check_elimination(space: BladeSpace, block: Iterable[int]) -> None:
    """Refuse to eliminate in a block of the form whose symmetric part has too large a symbolic determinant."""
    inside = set(block)
    rows: dict[int, list[Coefficient]] = {}
    for (i, j), entry in forms.symmetric_part(space.entries).items() if space.form.couplings else ():
        if i in inside and j in inside:
            rows.setdefault(i, []).append(to_coefficient(entry))
    check_minors(list(rows.values()), "This change of generators")


def diagonalize(source: BladeSpace, block: Sequence[int], only_sure: bool = False) -> Isomorphism:
    """Orthogonalize some generators, which the form must not couple to the others. The others stay as they are."""
    inside = set(block)
    outside = {pair: entry for pair, entry in source.entries.items() if pair[0] not in inside}
    symmetric = forms.symmetric_part({pair: entry for pair, entry in source.entries.items() if pair[0] in inside})
    first = change_antisymmetric_part(source, outside | symmetric)
    if all(i == j for i, j in symmetric):
        return first
    if not only_sure:
        check_elimination(source, block)
    found = Diagonalization(symmetric, source.dimension, block, only_sure)
    entries = {(i, j): found.rounded(entry) for i in block for j, entry in found.form[i].items()}
    old, new = ([{j: found.rounded(c) for j, c in v.items()} for v in vectors] for vectors in (found.old, found.new))
    # A new generator is not the old one of the same name, so explicit names give way to labels.
    naming = source.naming._replace(names=None)
    return compose(
        first, linear_change(first._target, space_with(outside | entries, naming), old, new, found.conditions)
    )


@stored_as("orthogonalize")
@evaluating
def orthogonalize(A: CliffordAlgebra) -> Isomorphism:
    """The isomorphism onto the algebra of a diagonal form. It takes no roots, so the squares need not be ±1.

    The form may be non-symmetric, degenerate or symbolic.

    Returns
    =======

    An `Isomorphism`. The pivots that were assumed non-zero are its ``.conditions``.

    Examples
    ========

    >>> from sympy.abc import a, b, c
    >>> from sympy_clifford import CliffordAlgebra, orthogonalize
    >>> iso = orthogonalize(CliffordAlgebra([[a, b], [b, c]]))
    >>> iso.codomain, iso.conditions
    (CliffordAlgebra([[a, 0], [0, (a*c - b**2)/a]]), (a,))

    See Also
    ========

    lift, CliffordAlgebra.signature
    """
    source = space_of(A)
    return recorded(diagonalize(source, range(source.dimension)), "orthogonalize", A)
