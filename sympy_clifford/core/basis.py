"""The basis of an algebra as a lazy sequence."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from functools import partial
from math import comb
from operator import index
from typing import Any

from sympy import Expr

from .. import limits
from ..errors import LimitError
from .space import Space, masks_by_grade
from .tensor import TensorSpace

_MOST_SHOWN = 16

# By default a list may hold 100 million blades, which take some 30 GB.
_WORK_TO_LIST = 10


class Basis:
    """Basis elements, each made when it is asked for. A loop starts at the first one that ``next`` has not taken."""

    def __init__(
        self, space: Space, size: int, keys: Callable[[], Iterator[int]], key_at: Callable[[int], int]
    ) -> None:
        self._space, self._size, self._keys, self._key_at = space, size, keys, key_at
        self._taken = 0

    def __next__(self) -> Expr:
        if not self:
            raise StopIteration
        first = self[0]
        self._taken += 1
        return first

    def __iter__(self) -> Iterator[Expr]:
        keys = map(self._key_at, range(self._taken, self._size)) if self._taken else self._keys()
        return map(self._space.basis_element, keys)

    def __bool__(self) -> bool:
        return self._taken < self._size

    def __len__(self) -> int:
        # list() asks for the length and reserves the memory at once, so this is the only place to refuse it.
        if self._size > min(limits.current["work"] // _WORK_TO_LIST, sys.maxsize):
            raise LimitError(
                "This basis is too long for list and len. Loop over it or index it, or raise the limit with "
                "set_limits(work=...)."
            )
        return self._size - self._taken

    def __getitem__(self, place: int | slice) -> Any:
        places = range(self._taken, self._size)
        if isinstance(place, slice):
            chosen = places[place]
            limits.check("terms", (chosen.stop - chosen.start) // chosen.step, "This slice of a basis")
            return [self._space.basis_element(self._key_at(k)) for k in chosen]
        return self._space.basis_element(self._key_at(places[index(place)]))

    def __repr__(self) -> str:
        size = self._size - self._taken
        shown = self[:] if size <= _MOST_SHOWN else [*self[: _MOST_SHOWN // 2], "...", self[-1]]
        return f"<basis of {size}: {', '.join(map(str, shown))}>"


def _mask_at(dimension: int, grades: range | list[int], place: int) -> int:
    """The mask that `masks_by_grade` gives at this place."""
    for grade in grades:
        if place < comb(dimension, grade):
            break
        place -= comb(dimension, grade)
    mask = 0
    for i in range(dimension):
        with_this = comb(dimension - i - 1, grade - 1) if grade else 0
        if place < with_this:
            mask, grade = mask | 1 << i, grade - 1
        else:
            place -= with_this
    return mask


def blade_basis(space: Space, grades: list[int]) -> Basis:
    """The blades of these grades, by grade and then by labels."""
    n = space.dimension
    size = 1 << n if len(grades) > n else sum(comb(n, k) for k in grades)
    return Basis(space, size, partial(masks_by_grade, n, grades), partial(_mask_at, n, grades))


def tensor_basis(space: TensorSpace) -> Basis:
    """The tensors of blades, the last slot changing fastest."""
    slots = [(factor.dimension, offset) for factor, offset in zip(space.factors, space.offsets)]

    def key_at(place: int) -> int:
        key = 0
        for n, offset in reversed(slots):
            place, own = divmod(place, 1 << n)
            key |= _mask_at(n, range(n + 1), own) << offset
        return key

    size = 1 << space.dimension
    return Basis(space, size, lambda: map(key_at, range(size)), key_at)
