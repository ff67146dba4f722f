"""An orthogonal basis for a symmetric form, by Gaussian elimination on rows and columns alike. It takes no roots."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Expr, Float, S, Symbol, factor

from ..errors import FormError
from ..scalars.balls import Numeric
from ..scalars.elimination import float_size, is_noise, tidy
from ..scalars.floats import exact, float_precision, magnitude, rounded
from ..scalars.signs import at_real_values, is_real, never_zero, sign
from ..scalars.zero_test import is_zero
from .forms import Entries

Vector = dict[int, Expr]

# Among floats, a pivot may be this many times smaller than the other entries in its row.
_SLACK = 4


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

    Floats count as their binary values, and pivots among them are chosen by size. An entry that cancels to within the
    rounding of its terms is 0, so that rounding cannot hide a null direction.
    """

    def __init__(self, symmetric: Entries, dimension: int, block: Sequence[int], only_sure: bool = False) -> None:
        self.form: list[Vector] = [{} for _ in range(dimension)]
        self._given = symmetric
        self._bits = float_precision(symmetric.values())
        self._sizes: list[dict[int, Numeric]] = [{} for _ in range(dimension)]
        for (i, j), entry in symmetric.items():
            if (value := tidy(exact(entry))) != 0:
                self.form[i][j], self._sizes[i][j] = value, float_size(entry)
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

    def rounded(self, value: Expr) -> Expr:
        """A result at the precision of the form's floats, if it has any."""
        return value if value in (1, -1) else rounded(value, self._bits)

    def square(self, k: int) -> Expr:
        """The square of f_k."""
        return self.form[k].get(k, S.Zero)

    def signs(self) -> list[int]:
        """The sign of each square, or a `FormError` about the first entry that keeps it from being known.

        A symbol that drops out of the squares stands for the values at which the form is real.
        """
        for k in self.left:
            sign_of(self.rounded(self.square(k)))
        for k in self.left:
            for entry in self.form[k].values():
                sign_of(self.rounded(entry))
        if self.left:
            raise FormError("The signature cannot be decided. Give values to the form's symbols with A.specialize.")
        signs = [sign_of(self.square(k)) for k in range(len(self.form))]
        for entry in dict.fromkeys(self._given.values()):
            if not is_real(at_real_values(entry)):
                raise FormError(
                    f"Only a real form has a signature, and the entry {entry} is not real, or not known to be. "
                    "To find orthogonal generators, use orthogonalize(A)."
                )
        return signs

    def _pivot(self, only_sure: bool) -> int | None:
        """A generator of non-zero square, made from a pair if need be. One that is sure to be comes first."""
        for large in (True, False) if self._bits else (False,):
            for sure in (True,) if only_sure else (True, False):
                for k in self.left:
                    if (not large or self._is_large(k)) and self._accept(self.square(k), sure):
                        return k
                made = self._from_null_pair(sure, only_alone=large)
                if made is not None or (large and (made := self._from_large_pair(sure)) is not None):
                    return made
        for value in () if only_sure else (value for k in self.left for value in self.form[k].values()):
            if is_zero(value) is None:
                raise FormError(f"Cannot decide whether {value} is zero. Simplify the entries of the form.")
        return None

    def _is_large(self, k: int) -> bool:
        others = [magnitude(value) for j, value in self.form[k].items() if j in self.left]
        return _SLACK * magnitude(self.square(k)) >= max(others, default=0)

    def _from_null_pair(self, sure: bool, only_alone: bool) -> int | None:
        """A square of 1. That scales f_j, which among floats is safe only if the pair is coupled to nothing else."""
        for k in self.left:
            for j, value in self.form[k].items():
                if only_alone and len(self.form[k]) + len(self.form[j]) > 2:
                    continue
                if j in self.left and self.square(j) == 0 and self._accept(value, sure):
                    self._shear(k, tidy((1 - self.square(k)) / (2 * value)), j)
                    return k
        return None

    def _from_large_pair(self, sure: bool) -> int | None:
        """If the largest entry is off the diagonal and far above it, f_k + f_j has about twice that as its square."""
        pairs = [(k, j) for k in self.left for j in self.form[k] if j in self.left and j > k]
        if not pairs:
            return None
        k, j = max(pairs, key=lambda pair: magnitude(self.form[pair[0]][pair[1]]))
        square = tidy(self.square(k) + 2 * self.form[k][j] + self.square(j))
        if magnitude(square) < magnitude(self.form[k][j]) or not self._accept(square, sure):
            return None
        self._shear(k, S.One, j)
        return k

    def _accept(self, value: Expr, sure: bool) -> bool:
        if is_zero(value) is not False or (sure and not never_zero(value) and not never_zero(factor(value))):
            return False
        found = [
            self.rounded(c / Float(magnitude(c))) if self._bits and c.is_Add else c for c in nonzero_conditions(value)
        ]
        self.conditions += [c for c in found if c not in self.conditions]
        return True

    def _shear(self, k: int, multiple: Expr, j: int) -> None:
        """Replace f_k by f_k + multiple f_j."""
        _add_multiple(self.new[k], multiple, self.new[j])
        _add_multiple(self.form[k], multiple, self.form[j])
        for rows, source, target, direction in ((self.form, j, k, 1), (self.old, k, j, -1)):
            for row in rows:
                if source in row:
                    _add_multiple(row, direction * multiple, {target: row[source]})
        if self._bits:
            self._drop_noise(k, magnitude(multiple), j)

    def _drop_noise(self, k: int, multiple: Numeric, j: int) -> None:
        """Follow a shear in the sizes of the terms that make up each entry."""
        sizes = self._sizes
        for i, size in list(sizes[j].items()):
            sizes[k][i] = sizes[k].get(i, 0) + multiple * size
        sizes[k][k] = sizes[k].get(k, 0) + multiple * sizes[k].get(j, 0)
        for i, size in sizes[k].items():
            sizes[i][k] = size
            if i in self.form[k] and is_noise(self.form[k][i], size, self._bits):
                del self.form[k][i]
                self.form[i].pop(k, None)


def nonzero_conditions(value: Expr) -> list[Expr]:
    """What must be assumed non-zero for ``value`` to be: its numerator, unless that is known."""
    numerator = value.as_numer_denom()[0]
    if never_zero(numerator):
        return []
    numerator = numerator.as_content_primitive()[1]
    return [-numerator if numerator.could_extract_minus_sign() else numerator]


def sign_of(square: Expr) -> int:
    """The sign of a generator's square. The error says which assumption would settle it."""
    if (found := sign(square)) is not None:
        return found
    if square.is_extended_real is False or (square.is_number and is_real(square) is False):
        raise FormError(f"The form is not real: a generator has the square {square}, which has no sign.")
    symbol = next(iter(square.free_symbols)) if len(square.free_symbols) == 1 else None
    if isinstance(symbol, Symbol) and (square / symbol).is_number:
        advice = f"Declare it as Symbol({symbol.name!r}, positive=True) or Symbol({symbol.name!r}, negative=True)"
    else:
        advice = "Declare its symbols with positive=True or negative=True so that it is positive or negative"
    raise FormError(f"The sign of {square} cannot be decided. {advice}, or give values with A.specialize.")
