"""Blades as bit masks: bit i stands for generator i, and a mask for the wedge of its generators in rising order."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from operator import or_


def positions(mask: int) -> list[int]:
    """The set bits of ``mask``, lowest first."""
    found = []
    while mask:
        low = mask & -mask
        found.append(low.bit_length() - 1)
        mask ^= low
    return found


def mask_of(indices: Iterable[int]) -> int:
    """The mask with the given distinct bits."""
    return sum(1 << i for i in indices)


def support(masks: Iterable[int]) -> int:
    """The generators that occur in any of ``masks``."""
    return reduce(or_, masks, 0)


def odd_above(mask: int) -> int:
    """The positions that have an odd number of the bits of ``mask`` above them."""
    result = mask >> 1
    shift = 1
    while result >> shift:
        result ^= result >> shift
        shift <<= 1
    return result


def wedge_sign(a: int, b: int) -> int:
    """The sign of sorting the generators of ``a`` followed by those of ``b``."""
    return -1 if (odd_above(a) & b).bit_count() & 1 else 1


def sort_generators(indices: Iterable[int]) -> tuple[int, int]:
    """Sign and mask of the wedge of generators in the given order. The sign is 0 if one is repeated."""
    mask, swaps = 0, 0
    for i in indices:
        above = mask >> i
        if above & 1:
            return 0, 0
        swaps += above.bit_count()
        mask |= 1 << i
    return (-1 if swaps & 1 else 1), mask
