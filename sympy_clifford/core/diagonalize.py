"""An orthogonal basis for a symmetric form, by Gaussian elimination on rows and columns alike. It takes no roots."""

from __future__ import annotations

from collections.abc import Sequence

from mpmath.libmp import prec_to_dps
from sympy import Expr, Function, Pow, S, Symbol, cancel, factor, nfloat

from ..errors import FormError
from ..scalars.floats import as_decimals, float_precision
from ..scalars.zero_test import is_zero
from .forms import Entries

Vector = dict[int, Expr]


def tidy(expr: Expr) -> Expr:
    """``expr`` in lowest terms, and 0 if it is a disguised zero."""
    if expr.is_Number:
        return expr
    expr = cancel(expr)
    return S.Zero if expr.atoms(Function, Pow) and is_zero(expr) else expr


def _add_multiple(target: Vector, multiple: Expr, source: Vector) -> None:
    for i, value in list(source.items()):
        target[i] = tidy(target.get(i, S.Zero) + multiple * value)
        if target[i] == 0:
            del target[i]


class Diagonalization:
    """New generators f, of which those in ``block`` are orthogonal to all others.

    ``new[k]`` is f_k in terms of the old generators e, ``old[k]`` is e_k in terms of f, and ``form[i][j]`` is
    g(f_i, f_j). Pivots are taken only from ``block``, so that the f_k in it span what the e_k in it span; ``left``
    lists those for which there was none. ``conditions`` are the pivots that were assumed non-zero;
    with ``only_sure`` there are none.

    Floats count as the decimals that they print as, so that rounding cannot hide a null direction.
    """

    def __init__(self, symmetric: Entries, dimension: int, block: Sequence[int], only_sure: bool = False) -> None:
        self.form: list[Vector] = [{} for _ in range(dimension)]
        for (i, j), entry in symmetric.items():
            value = tidy(as_decimals(entry))
            if value != 0:
                self.form[i][j] = value
        self.new: list[Vector] = [{k: S.One} for k in range(dimension)]
        self.old: list[Vector] = [{k: S.One} for k in range(dimension)]
        self.conditions: list[Expr] = []
        self.left = [k for k in block if self.form[k].keys() - {k}]
        while (pivot := self._pivot(only_sure)) is not None:
            self.left.remove(pivot)
            for j, value in list(self.form[pivot].items()):
                if j != pivot:
                    self._shear(j, tidy(-value / self.form[pivot][pivot]), pivot)
            self.left = [k for k in self.left if self.form[k].keys() - {k}]
        self._bits = float_precision(symmetric.values())

    def rounded(self, value: Expr) -> Expr:
        """A result at the precision of the form's floats, if it has any."""
        return value if self._bits is None or value in (0, 1, -1) else nfloat(value, prec_to_dps(self._bits))

    def square(self, k: int) -> Expr:
        """The square of f_k."""
        return self.form[k].get(k, S.Zero)

    def signs(self) -> list[int]:
        """The sign of each square, or a `FormError` about the first entry that keeps it from being known."""
        for k in self.left:
            sign_of(self.square(k))
        for k in self.left:
            for entry in self.form[k].values():
                sign_of(entry)
        if self.left:
            raise FormError("The signature cannot be decided. Give values to the form's symbols with A.specialize.")
        return [sign_of(self.square(k)) for k in range(len(self.form))]

    def _pivot(self, only_sure: bool) -> int | None:
        """A generator of non-zero square, made from a null pair if need be. One that is sure to be comes first."""
        for sure in (True,) if only_sure else (True, False):
            for k in self.left:
                if self._accept(self.square(k), sure):
                    return k
            for k in self.left:
                for j, value in self.form[k].items():
                    if j in self.left and self.square(j) == 0 and self._accept(value, sure):
                        self._shear(k, tidy((1 - self.square(k)) / (2 * value)), j)
                        return k
        return None

    def _accept(self, value: Expr, sure: bool) -> bool:
        if value == 0 or (sure and value.is_zero is not False and factor(value).is_zero is not False):
            return False
        self.conditions += [c for c in nonzero_conditions(value) if c not in self.conditions]
        return True

    def _shear(self, k: int, multiple: Expr, j: int) -> None:
        """Replace f_k by f_k + multiple f_j."""
        _add_multiple(self.new[k], multiple, self.new[j])
        _add_multiple(self.form[k], multiple, self.form[j])
        for rows, source, target, sign in ((self.form, j, k, 1), (self.old, k, j, -1)):
            for row in rows:
                if source in row:
                    _add_multiple(row, sign * multiple, {target: row[source]})


def nonzero_conditions(value: Expr) -> list[Expr]:
    """What must be assumed non-zero for ``value`` to be: its numerator, unless that is known."""
    numerator = value.as_numer_denom()[0]
    if numerator.is_zero is False:
        return []
    numerator = numerator.as_content_primitive()[1]
    return [-numerator if numerator.could_extract_minus_sign() else numerator]


def sign_of(square: Expr) -> int:
    """The sign of a generator's square. The error says which assumption would settle it."""
    if square == 0:
        return 0
    value = square if square.is_positive or square.is_negative else factor(square)
    if value.is_positive or value.is_negative:
        return 1 if value.is_positive else -1
    if square.is_extended_real is False:
        raise FormError(f"The form is not real: a generator has the square {square}, which has no sign.")
    symbol = next(iter(square.free_symbols)) if len(square.free_symbols) == 1 else None
    if isinstance(symbol, Symbol) and (square / symbol).is_number:
        advice = f"Declare it as Symbol({symbol.name!r}, positive=True) or Symbol({symbol.name!r}, negative=True)"
    else:
        advice = "Declare its symbols with positive=True or negative=True so that it is positive or negative"
    raise FormError(f"The sign of {square} cannot be decided. {advice}, or give values with A.specialize.")
