"""Sets of grades, and the grades that a product of two such sets can have.

A set is a union of runs low, low + 2, …, high. A run without an end has the high `ENDLESS`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any, NamedTuple

from .. import limits
from ..core.naming import whole_number
from ..errors import ArgumentError

ENDLESS: Any = float("inf")

Run = tuple[int, int]


class Grades(NamedTuple):
    """The runs are in order, and none continues another."""

    runs: tuple[Run, ...]

    def __bool__(self) -> bool:
        return bool(self.runs)

    def __str__(self) -> str:
        """A set that a user can name, as `from_text` reads it."""
        return _NAMES.get(self) or ", ".join(map(str, self.members()))

    @property
    def is_finite(self) -> bool:
        return all(high != ENDLESS for _, high in self.runs)

    @property
    def lowest(self) -> int:
        return self.runs[0][0]

    @property
    def single(self) -> int | None:
        """The grade, if there is just one."""
        return self.lowest if self.runs == ((self.lowest, self.lowest),) else None

    @property
    def parity(self) -> int | None:
        """0 or 1, if all grades are even or all are odd."""
        parities = {low % 2 for low, _ in self.runs}
        return parities.pop() if len(parities) == 1 else None

    def members(self, most: int = ENDLESS) -> list[int]:
        """The grades up to ``most``, in order."""
        return sorted(k for low, high in self.runs for k in range(low, min(high, most) + 1, 2))

    def residues(self) -> set[int]:
        """The grades modulo 4, which decide the signs of the involutions."""
        return {k % 4 for low, high in self.runs for k in (low, min(low + 2, high))}

    def _pairs(self, other: Grades) -> Iterator[tuple[Run, Run]]:
        return product(self.runs, other.runs)

    def common(self, other: Grades) -> Grades:
        """The intersection."""
        return union((max(a, c), min(b, d)) for (a, b), (c, d) in self._pairs(other) if (a - c) % 2 == 0)

    def within(self, other: Grades) -> bool:
        return self.common(other) == self

    def times(self, other: Grades) -> Grades:
        """Grades r and s give |r - s|, |r - s| + 2, …, r + s."""
        return union((max(a - d, c - b, (a + c) % 2), b + d) for (a, b), (c, d) in self._pairs(other))

    def wedge(self, other: Grades) -> Grades:
        """Grades r and s give r + s."""
        return union((a + c, b + d) for (a, b), (c, d) in self._pairs(other))

    def onto(self, other: Grades) -> Grades:
        """In a left contraction, grades r and s give s - r."""
        return union((max(c - b, (a + c) % 2), d - a) for (a, b), (c, d) in self._pairs(other))


def union(runs: Iterable[Run]) -> Grades:
    """The set of these runs, which may overlap or be empty."""
    merged: tuple[list[Run], list[Run]] = [], []
    for low, high in sorted(run for run in runs if run[0] <= run[1]):
        kept = merged[low % 2]
        if kept and low <= kept[-1][1] + 2:
            kept[-1] = kept[-1][0], max(high, kept[-1][1])
        else:
            kept.append((low, high))
    return Grades(tuple(sorted(merged[0] + merged[1])))


def only(*grades: int) -> Grades:
    """The set of these grades."""
    return union((k, k) for k in grades)


SCALAR, VECTOR = only(0), only(1)
EVEN, ODD = union([(0, ENDLESS)]), union([(1, ENDLESS)])
ALL = union(EVEN.runs + ODD.runs)
_NAMES = {EVEN: "even", ODD: "odd", ALL: "all"}
_NAMED = {name: grades for grades, name in _NAMES.items()}


def from_text(text: str) -> Grades:
    """The inverse of ``str``."""
    return _NAMED.get(text) or only(*map(int, text.split(",")))


def read_grades(grades: Any) -> Grades:
    """A user's argument: None, a grade, several, "even" or "odd"."""
    if grades is None:
        return ALL
    if isinstance(grades, str):
        if grades not in ("even", "odd"):
            raise ArgumentError(f"Grades are integers, 'even' or 'odd', not {grades!r}.")
        return _NAMED[grades]
    if isinstance(grades, range):
        limits.check("terms", (grades.stop - grades.start) // grades.step, "This range of grades")
    chosen = [whole_number(k, "A grade") for k in (grades if isinstance(grades, Iterable) else [grades])]
    if min(chosen, default=0) < 0:
        raise ArgumentError(f"A grade is 0 or more, not {min(chosen)}.")
    return only(*chosen)
