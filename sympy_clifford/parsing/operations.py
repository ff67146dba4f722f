"""The Clifford operations that a text may call, by our names and by CLIFFORD's, and the forms that they take."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from sympy import Expr, S

from ..abstract.symbols import frame_sum
from ..core import forms
from ..core.blade import BladeSpace
from ..core.space import Space
from ..errors import FormError, OperandError
from ..functions.inverse import inverse
from ..operations import involutions, products, projections
from ..operations.subscript import Subscriptable
from ..operations.wedge_exp import wedge_exp
from ..scalars.zero_test import is_zero


class Operation(NamedTuple):
    """CLIFFORD takes a form after ``operands`` arguments. ``diagonal`` operations use only the form's diagonal."""

    function: Callable[..., Expr]
    operands: int | None = None
    diagonal: bool = False


OPERATIONS = {
    name: operation
    for names, operation in (
        ("cmul &c", Operation(products.cmul)),
        ("cmulQ &cQ", Operation(products.cmul, diagonal=True)),
        ("wedge &w", Operation(products.wedge)),
        ("dotted_wedge dwedge &dw", Operation(products.dotted_wedge)),
        ("left_contract LC", Operation(products.left_contract, 2)),
        ("right_contract RC", Operation(products.right_contract, 2)),
        ("LCQ", Operation(products.left_contract, 2, diagonal=True)),
        ("RCQ", Operation(products.right_contract, 2, diagonal=True)),
        ("scalar_product", Operation(products.scalar_product)),
        ("reverse reversion", Operation(involutions.reverse, 1)),
        ("involute gradeinv", Operation(involutions.involute)),
        ("clifford_conjugate conjugation", Operation(involutions.clifford_conjugate, 1)),
        ("inverse cinv", Operation(inverse, 1)),
        ("grade vectorpart", Operation(projections.grade)),
        ("scalarpart", Operation(lambda x: projections.grade(x, 0))),
        ("even_part", Operation(projections.even_part)),
        ("odd_part", Operation(projections.odd_part)),
        ("frame_sum", Operation(frame_sum)),
        ("wedge_exp", Operation(wedge_exp)),
        ("clicollect clisort displayid expand simplify", Operation(lambda x: x)),
    )
    for name in names.split()
}


class GivenForm(NamedTuple):
    """A matrix, a name or an ``IndexedBase``, or None for the algebra's own form; and a sign in front of it."""

    form: Any = None
    negative: bool = False


def operate(name: str, space: Space, operands: Sequence[Expr], given: GivenForm | None = None) -> Expr:
    """The operation of this name, under the ``given`` form if there is one."""
    function, _, diagonal = OPERATIONS[name]
    dotted = function is products.dotted_wedge
    form, negative = given or GivenForm()
    if given and not (dotted or isinstance(function, Subscriptable)):
        raise OperandError(f"{name} takes no form.")
    if form is None and not (negative or diagonal):
        return function(*operands)
    if not (negative or diagonal or dotted):
        return function[form](*operands)  # type: ignore[index]
    if not isinstance(space, BladeSpace):
        raise OperandError(f"{name} under another form takes elements of one algebra, not tensors.")
    entries = _diagonal(space, form) if diagonal else _entries(space, form)
    if dotted:
        entries = _antisymmetric(entries, form)
    matrix = forms.to_matrix({pair: -c if negative else c for pair, c in entries.items()}, space.dimension)
    return (products.cmul if dotted else function)[matrix](*operands)  # type: ignore[index]


def _entries(space: BladeSpace, form: Any) -> forms.Entries:
    if form is None:
        return space.entries
    if not forms.is_matrix_like(form):
        return forms.generic_entries(form, space.naming)
    size, entries = forms.matrix_entries(form)
    if size != space.dimension:
        raise FormError(f"The form is {size} × {size}, but the algebra has {space.dimension} generators.")
    return entries


def _diagonal(space: BladeSpace, form: Any) -> forms.Entries:
    return {(i, j): entry for (i, j), entry in _entries(space, form).items() if i == j}


def _antisymmetric(entries: forms.Entries, form: Any) -> forms.Entries:
    """The F of dwedge[F]: that of the algebra's form, the one with the entries F[i, j] for i < j, or a given matrix."""
    pairs = {pair for i, j in entries for pair in ((i, j), (j, i))}
    if form is None:
        return {(i, j): (entries.get((i, j), S.Zero) - entries.get((j, i), S.Zero)) / 2 for i, j in pairs}
    if not forms.is_matrix_like(form):
        return {(i, j): entries[i, j] if i < j else -entries[j, i] for i, j in pairs if i != j}
    if not all(is_zero(entries.get((i, j), S.Zero) + entries.get((j, i), S.Zero)) for i, j in pairs):
        raise FormError("The form of a dotted wedge must be antisymmetric. Give (F - F.T)/2.")
    return entries
