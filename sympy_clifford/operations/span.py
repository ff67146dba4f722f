"""The span of sparse vectors that arrive one by one. The zero test decides every pivot and every remainder.

The arithmetic is exact. With floats, a remainder is zero if the rounding of the vector's largest entry explains it,
since the vectors are themselves computed. A symbolic pivot is one that does not vanish identically, so results hold for
generic values. For a whole matrix of given entries, see `scalars.elimination`.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TypeVar

from sympy import Add, Expr, Function, S, count_ops, factor_terms

from .. import limits
from ..scalars.conversion import expanded
from ..scalars.elimination import echelon, float_size, tidy, undecided
from ..scalars.floats import exact, float_precision, magnitude, negligible, rounded
from ..scalars.signs import never_zero
from ..scalars.zero_test import is_zero

Vector = dict[int, Expr]
Key = TypeVar("Key")


def lowest(value: Expr) -> Expr:
    """`tidy`, without its search for common factors where there is no denominator."""
    if value.is_Rational:
        return value
    return expanded(value) if value.free_symbols and not value.has(Function) and value.is_polynomial() else tidy(value)


def simplest(value: Expr) -> Expr:
    """`lowest` for a result, which may hold floats."""
    if value.is_Number:
        return value
    found = lowest(exact(value))
    if found.as_numer_denom()[1].free_symbols:  # cancel takes sqrt(p) and p for unrelated symbols
        found = min(found, factor_terms(found), key=count_ops)
    return rounded(found, float_precision([value]))


def linear_combination(pairs: Iterable[tuple[Expr, Mapping[int, Expr]]]) -> Vector:
    """The sum of the factors times the vectors, in lowest terms."""
    groups: dict[int, list[Expr]] = {}
    for factor, vector in pairs:
        for key, value in vector.items():
            groups.setdefault(key, []).append(factor * value)
    return {key: total for key, group in groups.items() if (total := lowest(Add(*group))) != 0}


def significant(vector: Mapping[Key, Expr], sources: Iterable[Expr] = (), bits: int | None = None) -> dict[Key, Expr]:
    """The entries that are surely not zero, nor the rounding of ``sources``. An error if there may be only others."""
    if bits is not None and vector:
        largest = sorted(sources, key=magnitude)[-4:]
        vector = {key: value for key, value in vector.items() if not negligible(value, largest, bits)}
    verdicts = {key: is_zero(value) for key, value in vector.items()}
    sure = {key: vector[key] for key, verdict in verdicts.items() if verdict is False}
    if not sure and None in verdicts.values():
        raise undecided(next(vector[key] for key, verdict in verdicts.items() if verdict is None))
    return sure


def agree(x: Mapping[Key, Expr], y: Mapping[Key, Expr], sources: Iterable[Expr] = ()) -> bool:
    """Whether two vectors are equal, up to the rounding of their floats and of the ``sources`` that they came from."""
    if x == y:
        return True
    bits = float_precision([*x.values(), *y.values()])
    x, y = _exact(x), _exact(y)
    difference = {key: d for key in {**x, **y} if (d := x.get(key, S.Zero) - y.get(key, S.Zero)) != 0}
    return not significant(difference, [*x.values(), *y.values(), *sources], bits)


def _exact(vector: Mapping[Key, Expr]) -> dict[Key, Expr]:
    return {key: value if value.is_Rational else exact(value) for key, value in vector.items()}


def best_pivot(entries: Vector, bits: int | None) -> int:
    """With floats the largest entry; otherwise one that is never zero, or else the simplest."""
    if bits is not None:
        return max(entries, key=lambda key: magnitude(entries[key]))
    if rational := [key for key, value in entries.items() if value.is_Rational]:
        return min(rational)
    keys = sorted(entries, key=lambda key: (count_ops(entries[key]), key))
    return next((key for key in keys if never_zero(entries[key])), keys[0])


def rank_of_given(rows: list[Vector], bits: int) -> int:
    """The rank of a user's floats, each of which is uncertain in its own last bits only."""
    return len(echelon(rows, bits, [{key: float_size(value) for key, value in row.items()} for row in rows]))


class Span:
    """The span of a growing list of independent vectors. ``bits`` is the precision of their floats, if any."""

    def __init__(self) -> None:
        self.bits: int | None = None
        # By pivot: a row of the reduced echelon form without its pivot, and that row in terms of the given vectors.
        self._rows: dict[int, tuple[Vector, Vector]] = {}
        self._outside_pivots: set[int] = set()
        self._work = 0

    def __len__(self) -> int:
        return len(self._rows)

    def _reduce(
        self, given: Mapping[int, Expr], sources: Iterable[Expr] = ()
    ) -> tuple[Vector, Vector, Vector, int | None]:
        """The remainder, its significant entries, the coordinates of the part taken away, and the precision."""
        bits = min(filter(None, (self.bits, float_precision(given.values()))), default=None)
        vector = _exact(given)
        used = [(c, self._rows[key]) for key, c in vector.items() if key in self._rows]
        free = {key: c for key, c in vector.items() if key not in self._rows}
        rest = linear_combination([(S.One, free), *[(-c, row) for c, (row, _) in used]])
        found = linear_combination((c, combination) for c, (_, combination) in used)
        return rest, significant(rest, [*vector.values(), *sources], bits), found, bits

    def coordinates(self, vector: Mapping[int, Expr]) -> Vector | None:
        """The coordinates in the vectors added so far, by their number; None outside the span."""
        _, outside, found, bits = self._reduce(vector)
        return None if outside else {k: rounded(c, bits) for k, c in found.items() if not is_zero(c)}

    def add(self, vector: Mapping[int, Expr], sources: Iterable[Expr] = (), strictly: bool = False) -> bool:
        """Append ``vector`` if it is independent of those before it, by more than it or its ``sources`` are rounded.

        With ``strictly``, any remainder will do.
        """
        rest, candidates, found, bits = self._reduce(vector, sources)
        candidates = candidates or (significant(rest) if strictly else {})
        if not candidates:
            return False
        self.bits = bits
        pivot = best_pivot(candidates, bits)
        scale = lowest(1 / rest.pop(pivot))
        row = linear_combination([(scale, rest)])
        combination = linear_combination([(-scale, found), (scale, {len(self): S.One})])
        for key, (old, old_combination) in self._rows.items() if pivot in self._outside_pivots else ():
            if (c := old.pop(pivot, None)) is not None:
                self._work += len(old) + len(row) + len(combination)
                limits.check("work", 100 * self._work, "This elimination")
                self._rows[key] = (
                    linear_combination([(S.One, old), (-c, row)]),
                    linear_combination([(S.One, old_combination), (-c, combination)]),
                )
        self._rows[pivot] = row, combination
        self._outside_pivots.update(row)
        return True
