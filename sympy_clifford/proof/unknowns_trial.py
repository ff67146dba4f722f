"""A claim about unknown multivectors, tried on the elements of one algebra.

Nothing here rests on the rules for unknowns: each node is computed from the values of its operands by the concrete
operations, and a frame sum by summing over the generators.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from sympy import Expr

from ..abstract.nodes import FrameSum
from ..abstract.symbols import MultivectorSymbol
from ..core.algebra import CliffordAlgebra
from ..core.arithmetic import add_all
from ..errors import CliffordError, NotInvertibleError
from .identity import check_identity, plainly_differ
from .verdict import Side, Verdict

#: For each symbol, the coefficients by tuples of labels.
Point = dict[MultivectorSymbol, dict[tuple[int, ...], Any]]


class Counterexample(NamedTuple):
    """``verdict`` is that on the two concrete sides."""

    algebra: CliffordAlgebra
    values: dict[Any, Expr]
    verdict: Verdict


class Trial(NamedTuple):
    """The generators of ``algebra`` are orthonormal, and ``scalars`` make the d of each frame sum its dimension."""

    claim: tuple[Side, Side]
    algebra: CliffordAlgebra
    scalars: dict[Expr, Expr]
    #: A point counts only if these are not 0 there.
    nonzero: Sequence[Expr]

    def _values(self, point: Point) -> dict[Any, Expr]:
        return {x: self.algebra.element(terms) for x, terms in point.items()} | self.scalars

    def _sides(self, point: Point) -> list[Any]:
        values = self._values(point)
        known = dict(values)
        if any(self._value(condition, values, known).is_zero for condition in self.nonzero):
            raise NotInvertibleError
        return [
            side.applyfunc(lambda entry: self._value(entry, values, known))
            if side.is_Matrix
            else self._value(side, values, known)
            for side in self.claim
        ]

    def _value(self, expr: Any, values: dict[Any, Expr], known: dict[Any, Expr]) -> Any:
        """``known`` holds the values of the symbols, and those of the nodes that have been met."""
        if expr in known or not expr.args:
            return known.get(expr, expr)
        if isinstance(expr, FrameSum):
            body, index, _ = expr.args
            frames = [(e * e, values | {index: e}) for e in self.algebra.generators]
            known[expr] = add_all(sign * self._value(body, inner, dict(inner)) for sign, inner in frames)
        else:
            args = tuple(self._value(argument, values, known) for argument in expr.args)
            known[expr] = expr if args == expr.args else expr.func(*args)
        return known[expr]

    def fails_at(self, point: Point) -> bool:
        """Whether the sides plainly differ."""
        try:
            return plainly_differ(*self._sides(point))
        except CliffordError:  # a side is not defined here, or is too large
            return False

    def verified(self, point: Point) -> Counterexample | None:
        """The counterexample, if `check_identity` refutes the concrete claim."""
        try:
            verdict = check_identity(*self._sides(point))
        except CliffordError:
            return None
        if verdict.holds is not False:
            return None
        return Counterexample(self.algebra, self._values(point) | (verdict.counterexample or {}), verdict)

    def shortened(self, point: Point, attempts: int) -> Point:
        """Drop runs of terms, and then make coefficients 1, as long as the claim fails. No element becomes 0."""

        def accept(change: Point) -> bool:
            nonlocal point, attempts
            attempts -= 1
            if better := attempts >= 0 and self.fails_at(point | change):
                point = point | change
            return better

        n = self.algebra.dimension
        vectors = [x for x in point if x._grades.single == 1]
        accept({x: {(k % n + 1,): 1} for k, x in enumerate(vectors)})
        for x in point:
            step = len(point[x]) // 2
            while step:
                start = 0
                while start < len(terms := list(point[x].items())) > step:
                    start += 0 if accept({x: dict(terms[:start] + terms[start + step :])}) else step
                step = min(step, len(point[x])) // 2
        if not accept({x: dict.fromkeys(terms, 1) for x, terms in point.items()}):
            for x, blade in [(x, blade) for x, terms in point.items() for blade, c in terms.items() if c != 1]:
                any(accept({x: point[x] | {blade: c}}) for c in (1, -1, 2))
        return point
