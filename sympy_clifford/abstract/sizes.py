"""Whether a sum of formulas in the sizes n_0, n_1, … vanishes for all sizes.

A formula is a sign, times a monomial in the sizes, times conditions that a sum of sizes has one of finitely many values
or a given parity. Beyond the largest value g that a condition allows it, a size n enters only through n modulo 4 and
through powers up to some n^f. So trying 0, 1, …, g + 4(f + 1) is trying all. The sizes are fixed one after the other.
Formulas that have become equal are merged, and a sum that has been met before is not examined again.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cache
from typing import Any, NamedTuple

from ..kernel.masks import positions
from .signs import Blocks, Sign

#: The values that a sum of sizes may have are the bits of a positive number, or one of these.
EVEN_SUM, ODD_SUM = -1, -2
ZERO_SUM = 1

#: The mask of the sizes that are summed, and the values allowed.
Condition = tuple[int, int]
Conditions = frozenset[Condition]


class Formula(NamedTuple):
    """``label`` names a factor that does not depend on the sizes, and ``monomial`` lists sizes in rising order."""

    label: Hashable
    conditions: Conditions
    monomial: tuple[int, ...]
    linear: int
    binomial: int
    pairs: int


#: Formulas with their rational coefficients. Inner loops write a formula as a plain tuple.
Combination = dict[Any, Any]


def lowered(allowed: int, n: int) -> int:
    """The values allowed for the rest of a sum, of which a part is n."""
    if allowed < 0:
        return allowed ^ n & 1
    return allowed >> n if n >= 0 else allowed << -n


def _settled(conditions: Iterable[Condition]) -> tuple[Conditions, int] | None:
    """Equivalent conditions, and the mask of the sizes that must be 0. None if they plainly cannot be met."""
    conditions, zero = list(conditions), 0
    for mask, allowed in conditions:
        zero |= mask if allowed == ZERO_SUM else 0
    kept = {(zero, ZERO_SUM)} if zero else set()
    for mask, allowed in conditions:
        if not allowed or not (mask & ~zero or allowed & 1):
            return None
        if mask & ~zero:
            kept.add((mask & ~zero, allowed))
    return frozenset(kept), zero


class Search:
    """The search over ``count`` sizes. ``spend`` is told of its steps, and raises if they are too many."""

    def __init__(self, count: int, blocks: Blocks, spend: Callable[[int], None]) -> None:
        self.count, self.blocks, self.spend = count, blocks, spend
        self._seen: set[tuple[int, frozenset[Any]]] = set()
        self._after = cache(self._conditions_after)
        self._free = cache(self._free_bits)
        self._largest = cache(_largest)

    def _free_bits(self, zero: int) -> tuple[int, int]:
        """The bits of a sign that still count when these sizes are 0: among single sizes, and among pairs."""
        self.spend(self.count // 2)
        free = self.blocks.full & ~zero
        return free, sum(free << r * self.blocks.width for r in positions(free))

    def add(
        self,
        total: Combination,
        c: Any,
        label: Hashable,
        sign: Sign,
        conditions: list[Condition],
        monomial: tuple[int, ...],
    ) -> None:
        """Add c times a formula to ``total``."""
        if settled := _settled(conditions):
            free, pairs = self._free(settled[1])
            formula = Formula(label, settled[0], monomial, sign.linear & free, sign.binomial & free, sign.pairs & pairs)
            total[formula] = total.get(formula, 0) + (-c if sign.constant else c)

    def _conditions_after(self, conditions: Conditions, r: int, n: int) -> tuple[Conditions, int, int] | None:
        bit = 1 << r
        self.spend(2 + len(conditions))
        settled = _settled((mask & ~bit, lowered(a, n) if mask & bit else a) for mask, a in conditions)
        return settled and (settled[0], *self._free(settled[1] | bit))

    def fixed(self, total: Combination, r: int, n: int) -> Combination:
        """The sum with n_r = n."""
        out: Combination = {}
        after, row, full = self._after, r * self.blocks.width, self.blocks.full
        for (label, conditions, monomial, linear, binomial, pairs), c in total.items():
            if (rest := after(conditions, r, n)) is None:
                continue
            if (linear >> r & n ^ binomial >> r & n >> 1) & 1:
                c = -c
            if n & 1:
                linear ^= pairs >> row & full
            if power := monomial.count(r):
                c, monomial = c * n**power, monomial[power:]
            formula = label, rest[0], monomial, linear & rest[1], binomial & rest[1], pairs & rest[2]
            out[formula] = out.get(formula, 0) + c
        return out

    def _bound(self, total: Combination, r: int) -> int:
        largest = [self._largest(formula[1], r) for formula in total]
        beyond = [formula[2].count(r) for formula, g in zip(total, largest) if g < 0]
        return max(largest) + (4 * (max(beyond) + 1) if beyond else 0)

    def values(self, total: Combination) -> Iterator[tuple[tuple[int, ...], dict[Any, Any]]]:
        """Sizes, and the coefficients of the labels there. Every value is a linear combination of these."""
        waiting: list[tuple[tuple[int, ...], Combination]] = [((), total)]
        while waiting:
            sizes, total = waiting.pop()
            r = len(sizes)
            if r:
                self.spend(len(total) + 2)
                total = self.fixed(total, r - 1, sizes[-1])
            total = {formula: c for formula, c in total.items() if c}
            if not total:
                continue
            sign = 1 if total[min(total, key=hash)] > 0 else -1
            state = r, frozenset((formula, sign * c) for formula, c in total.items())
            if state in self._seen:
                continue
            self._seen.add(state)
            if r == self.count:
                yield sizes, {formula[0]: c for formula, c in total.items()}
            else:
                waiting += [((*sizes, n), total) for n in range(self._bound(total, r), -1, -1)]


def _largest(conditions: Conditions, r: int) -> int:
    """The largest size of block r that the conditions can allow, or -1 if there is none."""
    return min((a.bit_length() - 1 for mask, a in conditions if a > 0 and mask >> r & 1), default=-1)
