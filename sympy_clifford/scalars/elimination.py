"""Gaussian elimination in which the zero test decides each pivot.

The arithmetic is exact. Where the entries were floats, the pivot is the largest entry, and each entry carries the size
of the terms that it was made from: what is left of them within their rounding is 0.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from sympy import Expr, Float, S, cancel, count_ops, factor_terms, radsimp

from ..errors import UndecidedError
from .balls import Numeric
from .conversion import expanded
from .floats import exact, magnitude, negligible
from .relations import shortened
from .sampling import nodes
from .signs import never_zero
from .zero_test import is_zero

#: The entries that are not zero, by column.
Row = dict[int, Expr]


def tidy(expr: Expr) -> Expr:
    """``expr`` in lowest terms, and 0 if it is a disguised zero."""
    if expr.is_Number:
        return expr
    if expr.is_number:
        expr = shortened(expanded(expr))
        if expr.is_algebraic and not expr.as_numer_denom()[1].is_Number:
            expr = expanded(radsimp(expr))
    elif (short := shortened(expr := cancel(expr))) != expr:
        expr = cancel(short)
    if any(x.is_Pow and not x.exp.is_Integer for x in nodes([expr])) and not expr.as_numer_denom()[1].is_Number:
        expr = min(expr, factor_terms(expr), key=count_ops)  # cancel takes p and sqrt(p) to be independent
    return S.Zero if is_zero(expr) else expr


def is_noise(value: Expr, size: Numeric, bits: int | None) -> bool:
    """Whether ``value`` is within the rounding of floats of this ``size``."""
    return bool(size) and negligible(value, [Float(size)], bits)


def float_size(entry: Expr) -> Numeric:
    """The size of what is uncertain in a given entry."""
    return magnitude(entry) if entry.has(Float) else 0


def undecided(value: Expr) -> UndecidedError:
    """The refusal for a value of which `is_zero` cannot tell."""
    return UndecidedError(
        f"The answer depends on whether {value} is zero, which could not be decided. "
        "Simplify the coefficients, or give values to their symbols."
    )


def _pivot(column: Mapping[int, Expr], by_size: bool) -> int:
    """The row of an entry that is not zero: the largest, or else one that is never zero, or the simplest."""
    usable = sorted((i for i in column if is_zero(column[i]) is False), key=lambda i: (count_ops(column[i]), i))
    if not usable:
        raise undecided(next(iter(column.values())))
    if by_size:
        return max(usable, key=lambda i: magnitude(column[i]))
    return next((i for i in usable if never_zero(column[i])), usable[0])


def echelon(
    given: Iterable[Mapping[int, Expr]], bits: int | None = None, uncertain: Iterable[Mapping[int, Numeric]] = ()
) -> dict[int, Row]:
    """The reduced echelon form, exactly: each row without its leading 1, by the column of that.

    For floats of ``bits``, ``uncertain`` has for each entry the size of the numbers that it was computed from.
    """
    rows = [{j: value for j, entry in row.items() if (value := tidy(exact(entry))) != 0} for row in given]
    sizes = [dict(row) for row in uncertain] or [{} for _ in rows]
    left, done = set(range(len(rows))), {}
    while columns := {j for i in left for j in rows[i]}:
        column = min(columns)
        for i in left if bits else ():
            if column in rows[i] and is_noise(rows[i][column], sizes[i].get(column, 0), bits):
                del rows[i][column]
        if not (candidates := {i: rows[i][column] for i in left if column in rows[i]}):
            continue
        p = _pivot(candidates, bits is not None)
        left.remove(p)
        done[column] = p
        pivot, blur = rows[p].pop(column), sizes[p].pop(column, 0)
        rows[p] = {j: tidy(value / pivot) for j, value in rows[p].items()}
        if bits:
            lengths = {j: magnitude(value) for j, value in rows[p].items()}
            sizes[p] = {j: max(sizes[p].get(j, 0), blur * length) / magnitude(pivot) for j, length in lengths.items()}
        for row, size in zip(rows, sizes):
            if (multiple := row.pop(column, None)) is None:
                continue
            for j, value in rows[p].items():
                row[j] = tidy(row.get(j, S.Zero) - multiple * value)
                if bits:
                    size[j] = max(size.get(j, 0), magnitude(multiple) * sizes[p][j], size.get(column, 0) * lengths[j])
                if row[j] == 0 or is_noise(row[j], size.get(j, 0), bits):
                    del row[j]
    return {column: rows[p] for column, p in done.items()}
