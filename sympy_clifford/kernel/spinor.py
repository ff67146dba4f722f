"""The action of an algebra with squares ±1 on a minimal left ideal.

Commuting blades t_1 … t_k of square 1 give the idempotent f = Π (1 + t_i)/2. The blades that commute with all of them
give, on f, the field K: ℝ, ℂ or ℍ. Every blade is ±d κ t in one way, with d a product of chosen generators, κ a unit
of K and t a product of the t_i. The spinor basis is the d f. On it t is diagonal with the signs of a Walsh–Hadamard
matrix, and d κ permutes it, so one transform gives the matrix entries of all blades that share d and κ.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from .. import limits
from .dense import hadamard
from .form import Form
from .polynomial import Terms, divide

Signed = tuple[int, int]  # a sign and a mask


def _reduce(form: Form) -> tuple[list[int], list[int], bool]:
    """The t_i, the generators of K, and whether the algebra is simple.

    Each round takes anticommuting blades that generate all that commutes with the t_i so far, and splits off Cl(1,1).
    Where they all have one sign, the isomorphisms swap and shift4 first bring in the other.
    """
    blades = [1 << i for i in range(form.dimension)]
    excess = abs(form.dimension - 2 * form.negative.bit_count())
    limits.check("work", excess**2 * form.dimension // 1000, "The spinors of this algebra")
    chosen = []
    while True:
        plus = [b for b in blades if form.sign(b, b) > 0]
        minus = [b for b in blades if form.sign(b, b) < 0]
        if plus and minus:
            pairs = min(len(plus), len(minus))
            chosen += [a ^ b for a, b in zip(plus[-pairs:], minus[-pairs:])]
            blades = plus[:-pairs] + minus[:-pairs]
        elif len(plus) > 1:
            chosen.append(plus[0])
            blades = [b ^ plus[1] for b in plus[2:]]
        elif len(minus) > 3:
            volume = minus[0] ^ minus[1] ^ minus[2] ^ minus[3]
            blades = [b ^ volume for b in minus[:4]] + minus[4:]
        elif plus or len(minus) == 3:
            return [*chosen, plus[0] if plus else minus[0] ^ minus[1] ^ minus[2]], minus[:2], False
        else:
            return chosen, minus, True


class _Span:
    """Coordinates over GF(2) in a growing list of independent masks."""

    def __init__(self) -> None:
        self._rows: list[tuple[int, int]] = []

    def coordinates(self, mask: int) -> tuple[int, int]:
        """The part of ``mask`` outside the span, and the coordinates of the part inside."""
        found = 0
        for row, combination in self._rows:
            if mask ^ row < mask:
                mask, found = mask ^ row, found ^ combination
        return mask, found

    def add(self, mask: int) -> bool:
        """Append ``mask`` if it is independent."""
        rest, found = self.coordinates(mask)
        if rest:
            self._rows.append((rest, found | 1 << len(self._rows)))
        return bool(rest)


class Spinors:
    """``size`` is that of one block. A semisimple algebra has a second block, the matrix of the grade involute."""

    def __init__(self, form: Form) -> None:
        self.form = form
        self.commuting, self.units, self.simple = _reduce(form)
        self.size = 1 << len(self.commuting) - (not self.simple)
        self.full_size = 1 << len(self.commuting)

    def _syndrome(self, mask: int) -> int:
        sign = self.form.sign
        return sum(1 << k for k, t in enumerate(self.commuting) if sign(mask, t) != sign(t, mask))

    def carrier(self, negated: list[bool]) -> int | None:
        """A blade that anticommutes with just these of the t_i. None if that would lead to the other half."""
        span = _Span()
        for mask in self.shifts:
            span.add(self._syndrome(mask))
        rest, found = span.coordinates(sum(1 << k for k, flag in enumerate(negated) if flag))
        return None if rest else sum(mask for k, mask in enumerate(self.shifts) if found >> k & 1)

    @cached_property
    def shifts(self) -> list[int]:
        """The generators whose products are the d."""
        span = _Span()
        return [1 << i for i in range(self.form.dimension) if span.add(self._syndrome(1 << i))]

    @cached_property
    def _span(self) -> _Span:
        span = _Span()
        for mask in self.commuting + self.units + self.shifts:
            span.add(mask)
        return span

    def _products(self, masks: list[int]) -> list[Signed]:
        limits.check("terms", 1 << len(masks), "A spinor")
        table = [(1, 0)]
        for mask in masks:
            table += [(sign * self.form.sign(blade, mask), blade ^ mask) for sign, blade in table]
        return table

    @cached_property
    def _tables(self) -> tuple[list[Signed], list[Signed], list[int]]:
        shifts = [mask for _, mask in self._products(self.shifts)]
        return self._products(self.commuting), self._products(self.units), shifts

    @cached_property
    def _columns(self) -> list[int]:
        """For each column, the signs that the t_i have on its spinor."""
        syndromes = [0]
        for mask in self.shifts:
            syndrome = self._syndrome(mask)
            syndromes += [s ^ syndrome for s in syndromes]
        odd = sum(1 << k for k, t in enumerate(self.commuting) if t.bit_count() & 1)
        return syndromes if self.simple else syndromes + [s ^ odd for s in syndromes]

    def basis(self) -> Iterator[Terms]:
        """The spinor basis, beginning with f."""
        commuting, _, shifts = self._tables
        for d in shifts:
            yield {d ^ t: divide(sign * self.form.sign(d, t), self.full_size) for sign, t in commuting}

    def _blade(self, group: int, z: int) -> Signed:
        """The product d κ t. ``group`` holds the numbers of d and κ."""
        commuting, units, shifts = self._tables
        d, (kappa_sign, kappa), (t_sign, t) = shifts[group // len(units)], units[group % len(units)], commuting[z]
        return kappa_sign * t_sign * self.form.sign(d, kappa) * self.form.sign(d ^ kappa, t), d ^ kappa ^ t

    def _cells(self, group: int) -> Iterator[tuple[int, int, int]]:
        """The matrix of d κ: for each column its key, its sign and its row in the transform."""
        _, units, shifts = self._tables
        a, h = divmod(group, len(units))
        d, kappa, sign = shifts[a], units[h][1], self.form.sign
        for column, syndrome in enumerate(self._columns):
            b = shifts[column % self.size]
            involuted = -1 if column >= self.size and (d ^ kappa).bit_count() & 1 else 1
            key = ((a ^ column) * self.full_size + column) * len(units) + h
            yield key, involuted * sign(kappa, b) * sign(b, kappa) * sign(d, b), syndrome

    def to_matrix(self, x: Terms) -> Terms:
        """The matrix of ``x``, with entries in the algebra on the generators of K."""
        places = [(divmod(self._span.coordinates(mask)[1], self.full_size), c) for mask, c in x.items()]
        groups = {group: k for k, group in enumerate({group: None for (group, _), _ in places})}
        limits.check("terms", self.full_size * max(len(groups), 1), "This spinor matrix")
        rows = [[0] * len(groups) for _ in range(self.full_size)]
        for (group, z), c in places:
            rows[z][groups[group]] = self._blade(group, z)[0] * c
        rows = hadamard(rows)
        return {key: s * c for group, k in groups.items() for key, s, row in self._cells(group) if (c := rows[row][k])}

    def _group_of(self, key: int) -> int:
        cell, h = divmod(key, 1 << len(self.units))
        return (cell // self.full_size ^ cell % self.full_size) << len(self.units) | h

    def is_block_diagonal(self, matrix: Terms) -> bool:
        """Whether ``matrix`` is that of some element."""
        return all(self._group_of(key) >> len(self.units) < self.size for key in matrix)

    def from_matrix(self, matrix: Terms) -> Terms:
        """The inverse of `to_matrix`, for a matrix that `is_block_diagonal`."""
        groups = list({self._group_of(key): None for key in matrix})
        rows = [[0] * len(groups) for _ in range(self.full_size)]
        for k, group in enumerate(groups):
            for key, sign, row in self._cells(group):
                rows[row][k] = sign * matrix.get(key, 0)
        x = {}
        for z, row_of_values in enumerate(hadamard(rows)):
            for group, c in zip(groups, row_of_values):
                if c:
                    sign, mask = self._blade(group, z)
                    x[mask] = divide(sign * c, self.full_size)
        return x
