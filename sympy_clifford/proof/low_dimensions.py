"""Concrete elements at which a claim about unknown multivectors fails, in as low a dimension as can be found.

A polynomial that is not 0 in some dimension is not 0 at random elements there, all but surely. So random elements are
tried in one dimension after the other, until the test blades fit at which the decision saw a difference.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate, combinations
from math import comb
from random import Random
from typing import Any

from sympy import Basic, Expr, I, S, solve

from ..abstract.coefficients import BINDERS, nodes_in
from ..abstract.decision import Finding
from ..abstract.grades import VECTOR
from ..abstract.nodes import FrameSum, ScalarPart, whole_power
from ..abstract.symbols import MultivectorSymbol
from ..core.algebra import CliffordAlgebra
from ..operations.unknown import UnknownElement, rules_for
from .identity import _entries
from .unknowns_trial import Counterexample, Point, Trial
from .verdict import Side

# Random elements have all their blades, up to this many.
_MOST_BLADES = 128

# Shortening a counterexample may evaluate this many nodes, in all its attempts together.
_SHORTENING_NODES = 3000


def nodes_of(claim: tuple[Side, Side]) -> list[Any]:
    """The nodes of both sides."""
    return [node for side in claim for entry in _entries(side).values() for node in nodes_in(entry, ())]


def find_counterexample(
    claim: tuple[Side, Side], symbols: Sequence[MultivectorSymbol], finding: Finding, nonzero: Sequence[Expr]
) -> Counterexample | None:
    """The first counterexample, by rising dimension. The search uses the reduced difference if that is shorter."""
    nodes, quick = nodes_of(claim), claim
    if any(isinstance(node, BINDERS) and node.has(FrameSum) for node in nodes):
        return None  # a trial has one value of d, but a derivative or the like needs them all
    size = len(nodes)
    if finding.reduced is not None and not finding.conditions and len(nodes_in(finding.reduced, ())) < size:
        quick = finding.reduced, S.Zero
        size = len(nodes_of(quick))
    frames = [node.args[2] for node in nodes if isinstance(node, FrameSum)]
    search = _Search(symbols, finding, nodes)
    for n in search.dimensions(frames):
        scalars = _with_dimension(frames, n)
        for algebra, point in search.points(n) if scalars is not None else ():
            trial, whole = (Trial(sides, algebra, scalars or {}, nonzero) for sides in (quick, claim))
            if trial.fails_at(point):
                short = trial.shortened(point, max(_SHORTENING_NODES // (size * n ** bool(frames)), 1))
                if found := whole.verified(short) or whole.verified(point):
                    return found
    return None


def _is_function(node: Basic) -> bool:
    """Whether a node is a function of an unknown, and so costly to evaluate."""
    operation = node.is_Add or node.is_Mul or isinstance(node, (UnknownElement, ScalarPart))
    return not operation and bool(rules_for(node)) and whole_power(node)[1] == 1


def _is_irrational(node: Basic) -> bool:
    """Whether a node is a root, a conjugate or the like of a scalar part, which may tell signs and phases apart."""
    rational = node.is_Add or node.is_Mul or isinstance(node, ScalarPart) or whole_power(node)[1] != 1
    return not rational and bool(node.is_commutative) and node.has(ScalarPart)


def _is_large(x: MultivectorSymbol, n: int) -> bool:
    return any(count > _MOST_BLADES for count in accumulate(comb(n, k) for k in x._grades.members(n)))


def _with_dimension(frames: list[Expr], n: int) -> dict[Expr, Expr] | None:
    """Values of symbols that make each of ``frames`` equal to n."""
    values: dict[Expr, Expr] = {}
    for d in dict.fromkeys(frames):
        d = d.xreplace(values)
        if len(d.free_symbols) == 1 and d.is_polynomial() and (roots := solve(d - n, dict=True)):
            values |= roots[0]
        elif not (d - n).is_zero:
            return None
    return values


class _Search:
    """The points to try."""

    def __init__(self, symbols: Sequence[MultivectorSymbol], finding: Finding, nodes: list[Any]) -> None:
        self.symbols, self.finding = symbols, finding
        self.has_functions, self.is_irrational = any(map(_is_function, nodes)), any(map(_is_irrational, nodes))
        self.random = Random(0)
        self.needed = max((g + 1 for _, blade in finding.blades for g in blade), default=1)

    def dimensions(self, frames: list[Expr]) -> Sequence[int]:
        if self.finding.blades:
            # A polynomial in d has no more roots than there are frame sums.
            fitting = range(self.needed, self.needed + len(frames) + 1)
            given = [int(d) for d in frames if d.is_Integer and 0 < d.p < _MOST_BLADES]
            return sorted({*range(1, min(self.needed, _MOST_BLADES)), *fitting, *given})
        if all(x._grades == VECTOR for x in self.symbols) and not self.has_functions:
            return range(1, len(self.symbols) + 2)
        return range(1, 5 if self.has_functions else 7)

    def points(self, n: int) -> Iterator[tuple[CliffordAlgebra, Point]]:
        euclidean = CliffordAlgebra(n)
        if self.finding.blades and n >= self.needed:
            yield from ((euclidean, self._on_test_blades(size)) for size in (1, 3, 9, 99, 99))
        if any(_is_large(x, n) for x in self.symbols):
            return
        if self.has_functions:
            yield from ((euclidean, self._random(n, 3, most)) for most in (1, 1, 2, 2, 2))
        else:
            yield euclidean, self._random(n, 999)
        if self.has_functions or self.is_irrational:
            most = 1 if self.has_functions else _MOST_BLADES
            yield from ((algebra, self._random(n, 9, most)) for algebra in (euclidean, CliffordAlgebra(0, n)))
            yield euclidean, self._random(n, 9, most, unit=2 + I)

    def _number(self, size: int) -> int:
        return self.random.choice((1, -1)) * self.random.randint(1, size) if size > 1 else 1

    def _random(self, n: int, size: int, most: int = _MOST_BLADES, unit: Expr = S.One) -> Point:
        point: Point = {}
        for x in self.symbols:
            blades = [blade for k in x._grades.members(n) for blade in combinations(range(1, n + 1), k)]
            chosen = blades if len(blades) <= most else self.random.sample(blades, most)
            point[x] = {blade: unit * self._number(size) for blade in reversed(chosen)}
        return point

    def _on_test_blades(self, size: int) -> Point:
        """Each symbol is a combination of the test blades in its places. Any other gets a blade of its lowest grade."""
        point: Point = {x: {} for x in self.symbols}
        for x, blade in self.finding.blades:
            point[x][tuple(g + 1 for g in blade)] = self._number(size)
        for x, terms in point.items():
            if not terms and x._grades.lowest <= self.needed:
                terms[tuple(range(1, x._grades.lowest + 1))] = self._number(size)
        return point
