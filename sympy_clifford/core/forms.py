"""Bilinear forms as users give them, checked and stored as their non-zero entries."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod
from typing import Any

from sympy import Expr, ImmutableMatrix, IndexedBase, Matrix, MatrixBase, S, Symbol

from .. import limits
from ..errors import FormError, OperandError
from ..scalars.floats import rounds_to_zero
from .naming import Naming, whole_number
from .normal_form import operand

#: ``{(row, column): entry}``, counted from 0.
Entries = dict[tuple[int, int], Expr]


def checked_dimension(value: Any, what: str) -> int:
    """A user's number of generators."""
    number = whole_number(value, what)
    if number < 0:
        raise FormError(f"{what} counts generators and cannot be negative, but is {number}.")
    limits.check("work", number * number // 8, f"An algebra on {number} generators")
    return number


def signature_entries(p: int, q: int) -> Entries:
    """p squares +1 and then q squares -1."""
    return {(i, i): S.One if i < p else S.NegativeOne for i in range(p + q)}


def as_signature(entries: Entries, dimension: int) -> tuple[int, int, int] | None:
    """(p, q, r) if these are the entries of ``CliffordAlgebra(p, q, r)``."""
    p = sum(entry is S.One for entry in entries.values())
    q = len(entries) - p
    return (p, q, dimension - p - q) if entries == signature_entries(p, q) else None


def is_matrix_like(form: Any) -> bool:
    """Whether ``form`` is meant as a matrix rather than as a number."""
    return (
        getattr(form, "is_Matrix", False)
        or isinstance(form, (list, tuple))
        or (hasattr(form, "tolist") and form.shape != ())
    )


def matrix_entries(form: Any) -> tuple[int, Entries]:
    """The size and entries of a matrix, an array or a nested list."""
    if hasattr(form, "as_explicit"):
        if (count := S(prod(form.shape))).is_Integer and not isinstance(form, MatrixBase):
            limits.check("terms", int(count), "This form")
        form = form.as_explicit()
    shape = getattr(form, "shape", None)
    rows = form.tolist() if hasattr(form, "tolist") else form
    if not all(isinstance(row, Sequence) and not isinstance(row, str) for row in rows):
        raise FormError("A form must be a square matrix or a list of rows. For a diagonal one, use diag(1, -1, ...).")
    widths = {len(row) for row in rows} | set(shape[1:] if shape else ())
    if widths - {len(rows)}:
        lengths = " or ".join(map(str, sorted(widths)))
        raise FormError(f"A form must be square, but this one has {len(rows)} rows of length {lengths}.")
    entries = {
        (i, j): checked_entry(value)
        for i, row in enumerate(rows)
        for j, value in enumerate(row)
        if value is not S.Zero and (type(value) is not int or value)  # most entries are zeros
    }
    return len(rows), {pair: entry for pair, entry in entries.items() if not (entry.is_Number and entry.is_zero)}


def checked_entry(value: Any) -> Expr:
    """A user's entry of a form."""
    try:
        entry = operand(value)
    except OperandError:
        raise FormError(f"The entries of a form must be numbers or SymPy expressions, not {value!r}.") from None
    if entry.is_Rational:
        return entry
    if not entry.is_commutative:
        raise FormError(f"The entries of a form must commute, but {entry} is noncommutative. Use ordinary symbols.")
    if entry.has(S.NaN, S.ComplexInfinity) or entry.is_infinite:
        raise FormError(f"The entries of a form must be finite, but one is {entry}.")
    return entry


def generic_base(form: Any) -> IndexedBase:
    """The symbol that a user names a generic form by."""
    if not isinstance(form, (str, Symbol, IndexedBase)) or (isinstance(form, str) and not form.isidentifier()):
        raise FormError(f"A generic form needs a name such as 'B', or an IndexedBase, not {form!r}.")
    return form if isinstance(form, IndexedBase) else IndexedBase(Symbol(form) if isinstance(form, str) else form)


def generic_entries(form: Any, naming: Naming, symmetric: bool = False) -> Entries:
    """``form[i, j]`` for all labels i and j. A symmetric form has the smaller label first."""
    base = generic_base(form)
    span = range(naming.dimension)
    limits.check("terms", naming.dimension**2, "A generic form")
    entries: Entries = {}
    for i in span:
        for j in span:
            mirrored = symmetric and j < i
            entries[i, j] = entries[j, i] if mirrored else checked_entry(base[naming.start + i, naming.start + j])
    return entries


def to_matrix(entries: Entries, dimension: int) -> ImmutableMatrix:
    """The form as a matrix."""
    limits.check_matrix(dimension, dimension, "The matrix of this form")
    matrix = Matrix.zeros(dimension)
    for pair, entry in entries.items():
        matrix[pair] = entry
    return matrix.as_immutable()


def block(entries: Entries, kept: Sequence[int]) -> Entries:
    """The form on some of the generators, numbered in the order given."""
    place = {old: new for new, old in enumerate(kept)}
    return {(place[i], place[j]): entry for (i, j), entry in entries.items() if i in place and j in place}


def symmetric_part(entries: Entries) -> Entries:
    """g = (B + Bᵀ)/2, without what is only the rounding of two floats that cancel."""
    part: Entries = {}
    for (i, j), entry in entries.items():
        mirror = entries.get((j, i), S.Zero)
        value = entry if entry == mirror else (entry + mirror) / 2
        if value != 0 and not (entry != mirror and mirror != 0 and rounds_to_zero(value, (entry, mirror))):
            part[i, j] = part[j, i] = value
    return part
