"""A bilinear form, arranged for the product loops."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cached_property

from ..sympy_private import precision
from .floats import WIDEST_SPREAD, floats_in, scaled
from .masks import mask_of, odd_above, positions
from .polynomial import Coefficient, Polynomial, divide

Entries = Mapping[tuple[int, int], Coefficient]


class Form:
    """The non-zero entries B[i, j] of a form on ``dimension`` generators.

    A graded tensor product is the algebra of the block-diagonal form. An ungraded one differs only in that
    generators of different slots commute: ``cuts`` then holds the first generator of each slot but the first.
    """

    def __init__(self, dimension: int, entries: Entries, cuts: tuple[int, ...] = ()) -> None:
        self.dimension = dimension
        self.entries = entries
        self.cuts = cuts
        self.squares = {i: c for (i, j), c in entries.items() if i == j}
        self.negative = mask_of(i for i, c in self.squares.items() if c == -1)
        self.unit = self.negative | mask_of(i for i, c in self.squares.items() if c == 1)
        self.null = ((1 << dimension) - 1) ^ mask_of(self.squares)
        self.precisions = set(map(precision, floats_in(entries.values())))
        #: The highest precision of the floats in the entries, or 0.
        self.bits = max(self.precisions, default=0)
        self.couplings: dict[int, dict[int, Coefficient]] = {}
        for (i, j), c in entries.items():
            if i != j:
                self.couplings.setdefault(i, {})[j] = c

    @cached_property
    def is_symbolic(self) -> bool:
        """Whether any entry is not a rational number."""
        return Polynomial in map(type, self.entries.values())

    def is_rational_on(self, generators: int) -> bool:
        """Whether the entries between the generators in a mask are rational numbers."""
        return not self.is_symbolic or not any(
            type(c) is Polynomial and generators >> i & generators >> j & 1 for (i, j), c in self.entries.items()
        )

    @cached_property
    def binary(self) -> dict[int, Form] | None:
        """For 0 and each precision, the form with its floats up to that one as fractions, and 0 for the finer ones.

        Empty if there are no floats, and None if a fraction is too long.
        """
        if not self.precisions:
            return {}
        forms: dict[int, dict[tuple[int, int], Coefficient]] = {bits: {} for bits in {0, *self.precisions}}
        for pair, c in self.entries.items():
            part = scaled({0: c})
            if part is None or abs(part.exponent) > WIDEST_SPREAD + max(part.precisions):
                return None
            for bits, entries in forms.items():
                if value := part.up_to(bits).get(0):
                    entries[pair] = divide(value * (1 << max(part.exponent, 0)), 1 << max(-part.exponent, 0))
        return {bits: Form(self.dimension, entries, self.cuts) for bits, entries in forms.items()}

    @cached_property
    def radical(self) -> int:
        """The generators with no entry at all in their row or column."""
        return ((1 << self.dimension) - 1) ^ mask_of({i for pair in self.entries for i in pair})

    @cached_property
    def components(self) -> list[list[int]]:
        """The blocks that the form falls into, each in breadth-first order."""
        neighbours: list[set[int]] = [set() for _ in range(self.dimension)]
        for i, j in self.entries:
            neighbours[i].add(j)
            neighbours[j].add(i)
        blocks, seen = [], set()
        for first in range(self.dimension):
            if first not in seen:
                block = [first]
                seen.add(first)
                for i in block:
                    block.extend(sorted(neighbours[i] - seen))
                    seen |= neighbours[i]
                blocks.append(block)
        return blocks

    @cached_property
    def coupled_rows(self) -> list[tuple[int, int]]:
        """Each row with entries off the diagonal and the mask of their columns, block after block."""
        return [(i, mask_of(self.couplings[i])) for block in self.components for i in block if i in self.couplings]

    @cached_property
    def symmetric(self) -> Form:
        """The symmetric part g."""
        return self._with_transpose(1)

    @cached_property
    def antisymmetric(self) -> Form:
        """The antisymmetric part F."""
        return self._with_transpose(-1)

    def _with_transpose(self, sign: int) -> Form:
        get = self.entries.get
        pairs = {pair: None for i, j in self.entries for pair in ((i, j), (j, i))}
        entries = {(i, j): divide(get((i, j), 0) + sign * get((j, i), 0), 2) for i, j in pairs}
        return Form(self.dimension, {pair: c for pair, c in entries.items() if c}, self.cuts)

    def mapped(self, function: Callable[[Coefficient], Coefficient]) -> Form:
        """The form with ``function`` applied to each non-zero entry."""
        entries = {pair: value for pair, c in self.entries.items() if (value := function(c))}
        return Form(self.dimension, entries, self.cuts)

    def commuting(self, a: int) -> int:
        """The generators that pass ``a`` with another sign than they would in a graded tensor product."""
        result = start = 0
        for cut in self.cuts:
            if (a >> cut).bit_count() & 1:
                result |= (1 << cut) - (1 << start)
            start = cut
        return result

    def sign_mask(self, a: int) -> int:
        """The generators that each cost a sign in the product of ``a`` with a blade, under the diagonal."""
        mask = odd_above(a) ^ (a & self.negative)
        return mask ^ self.commuting(a) if self.cuts else mask

    def sign(self, a: int, b: int) -> int:
        """The sign of the product of two blades under the diagonal, without the squares other than ±1."""
        return -1 if (self.sign_mask(a) & b).bit_count() & 1 else 1

    def scale(self, common: int, factor: Coefficient) -> Coefficient:
        """``factor`` times the squares, other than ±1, of the generators in ``common``."""
        if common & self.null:
            return 0
        for i in positions(common & ~self.unit):
            factor = factor * self.squares[i]
        return factor
