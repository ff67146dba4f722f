"""The value of a multilinear term on test blades, as formulas in their sizes.

In test blades, every generator lies in one argument or in two. A *region* is the block of the generators that lie in
the same arguments. On them each term is 0 or, up to a sign, the product of the regions that lie in one argument.

A frame sum runs over the generators, and over d - Σ n_r more. All generators of a region give the same value, so one is
taken out as a block of its own, a *mark*, and counted as often as there are such generators.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import combinations_with_replacement
from typing import Any, NamedTuple

from sympy import Expr, S

from ..kernel.masks import mask_of, positions
from .grades import ALL, EVEN, Grades
from .linear import letters_of
from .nodes import FrameSum, Involution, LeftContraction, Projection, RightContraction, ScalarPart, Wedge
from .signs import Blocks, Sign
from .sizes import EVEN_SUM, ODD_SUM, ZERO_SUM, Combination, Condition, Search, lowered

_OPERATIONS = (FrameSum, Involution, LeftContraction, Projection, RightContraction, ScalarPart, Wedge)


def operands_of(node: Expr) -> list[Expr] | None:
    """The multivectors that a product or an operation is linear in; None for anything else."""
    if isinstance(node, (FrameSum, Projection)):
        return [node.args[0]]
    if isinstance(node, _OPERATIONS):
        return list(node.args)
    letters = letters_of(node)
    return None if letters == [node] else letters


class _Placement(NamedTuple):
    """For each frame sum, the mark that its index is. For each mark, its region, or None outside of all."""

    marks: tuple[int, ...] = ()
    homes: tuple[int | None, ...] = ()


#: What stands for an unknown: the test blade of an argument, if any, times the marks of a mask.
Place = tuple[int | None, int]

#: By the dimensions d that are factors of a term, and by the sizes that are: the coefficient.
_Weight = dict[tuple[tuple[Expr, ...], tuple[int, ...]], int]


class Regions:
    """The test blades for arguments with these grades, and for terms with up to so many ``marks``."""

    def __init__(self, grades: Sequence[Grades], marks: int, spend: Callable[[int], None]) -> None:
        self.grades = grades
        self.owners = list(combinations_with_replacement(range(len(grades)), 2))
        self.count = len(self.owners)
        self.blocks = Blocks(self.count + marks)
        self.search = Search(self.count, self.blocks, spend)
        self.total: Combination = {}

    @classmethod
    def for_terms(
        cls, grades: Sequence[Grades], terms: Sequence[Expr], marks: int, spend: Callable[[int], None]
    ) -> Regions:
        """The regions, once the work for their number and for the grades that are named has been allowed."""
        named = [*grades, *[node.wanted for term in terms for node in term.atoms(Projection)]]
        spend(len(grades) ** 4 // 16 + sum(high for g in named if g.is_finite for _, high in g.runs))
        return cls(grades, marks, spend)

    def blades(self, sizes: Sequence[int]) -> list[list[int]]:
        """The generators of each argument, counted from 0."""
        generators = [owners for owners, n in zip(self.owners, sizes) for _ in range(n)]
        return [[g for g, owners in enumerate(generators) if k in owners] for k in range(len(self.grades))]

    def add(self, c: Any, label: Hashable, term: Expr, slots: Sequence[int], dimensions: Sequence[Expr]) -> None:
        """Add c times a term whose symbols are the arguments ``slots``, and whose frame sums have ``dimensions``."""
        for placement, weight in self._placements(dimensions):
            self.search.spend(5 * len(weight) + (20 + self.count // 2) * len(slots))
            sign, conditions = _Evaluation(self, placement, [(slot, 0) for slot in slots]).formula(term)
            for (factors, monomial), w in weight.items():
                self.search.add(self.total, c * w, (label, factors), sign, conditions, monomial)

    def add_with_marks(self, total: Combination, c: Any, label: Hashable, term: Expr, places: Sequence[Place]) -> None:
        """Add c times a term without frame sums to ``total``. All marks lie outside of the regions."""
        self.search.spend((20 + self.count // 2) * len(places))
        placement = _Placement((), (None,) * (self.blocks.width - self.count))
        self.search.add(total, c, (label, ()), *_Evaluation(self, placement, places).formula(term), ())

    def _placements(self, dimensions: Sequence[Expr]) -> Iterator[tuple[_Placement, _Weight]]:
        if not dimensions:
            yield _Placement(), {((), ()): 1}
            return
        for (marks, homes), weight in self._placements(dimensions[:-1]):
            for mark in range(len(homes)):
                yield _Placement((*marks, mark), homes), weight
            for home in (*range(self.count), None):
                choices: _Weight = {((), ()): -homes.count(home)}
                if home is None:
                    choices |= {((dimensions[-1],), ()): 1} | {((), (r,)): -1 for r in range(self.count)}
                else:
                    choices[(), (home,)] = 1
                yield _Placement((*marks, len(homes)), (*homes, home)), _product(weight, choices)


def _product(x: _Weight, y: _Weight) -> _Weight:
    out: _Weight = {}
    for (factors, sizes), c in x.items():
        for (more, others), e in y.items():
            key = factors + more, tuple(sorted(sizes + others))
            out[key] = out.get(key, 0) + c * e
    return {key: c for key, c in out.items() if c}


def _allowed(grades: Grades) -> int:
    return mask_of(grades.members()) if grades.is_finite else EVEN_SUM if grades == EVEN else ODD_SUM


class _Evaluation:
    """One walk through a term. Each part's value is a mask of blocks; signs and conditions are gathered on the way."""

    def __init__(self, regions: Regions, placement: _Placement, places: Sequence[Place]) -> None:
        self.regions, self.blocks, self.homes = regions, regions.blocks, placement.homes
        self.places, self.marks = iter(places), iter(placement.marks)
        self.sign = Sign()
        self.conditions: list[Condition] = []

    def formula(self, term: Expr) -> tuple[Sign, list[Condition]]:
        """The sign and the conditions, in the whole sizes of the regions."""
        self._value(term, {})
        self._blade([r for r, (i, j) in enumerate(self.regions.owners) if i == j])
        sign, conditions, count = self.sign, self.conditions, self.regions.count
        for mark in range(count, count + len(self.homes)):
            sign = self.blocks.at_one(sign, mark)
        for home in self.homes:
            sign = sign if home is None else self.blocks.shifted(sign, home)
        for k, (mask, allowed) in enumerate(conditions):
            taken = sum(home is not None and mask >> home & 1 for home in self.homes)
            conditions[k] = mask & (1 << count) - 1, lowered(allowed, len(positions(mask >> count)) - taken)
        return sign, conditions

    def _times(self, left: int, right: int) -> int:
        self.sign = self.sign.times(self.blocks.of_product(left, right))
        return left ^ right

    def _blade(self, regions: list[int]) -> int:
        """The product of whole regions, in each of which the marks come last."""
        if not self.homes:
            return mask_of(regions)
        mask = 0
        for r in regions:
            for block in (r, *[self.regions.count + k for k, home in enumerate(self.homes) if home == r]):
                mask = self._times(mask, 1 << block)
        return mask

    def _value(self, node: Expr, indices: dict[Expr, int]) -> int:
        if node is S.One or node in indices:
            return indices.get(node, 0)
        operands = operands_of(node)
        if operands is None:
            slot, marks = next(self.places)
            mask = self._blade([r for r, owners in enumerate(self.regions.owners) if slot in owners])
            mask |= marks << self.regions.count
            if slot is not None and self.regions.grades[slot] != ALL:
                self.conditions.append((mask, _allowed(self.regions.grades[slot])))
            return mask
        if isinstance(node, FrameSum):
            indices = indices | {node.args[1]: 1 << self.regions.count + next(self.marks)}
        mask, *others = [self._value(operand, indices) for operand in operands]
        for other in others:
            absent = {Wedge: mask & other, LeftContraction: mask & ~other, RightContraction: other & ~mask}
            self.conditions.append((absent.get(type(node), 0), ZERO_SUM))
            mask = self._times(mask, other)
        if isinstance(node, (Projection, ScalarPart)):
            self.conditions.append((mask, _allowed(node.wanted) if isinstance(node, Projection) else ZERO_SUM))
        if isinstance(node, Involution):
            self.sign = self.sign.times(self.blocks.of_involution(node.negated, mask))
        return mask
