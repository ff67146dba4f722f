"""From a polynomial in unknown multivectors to multilinear ones.

A polynomial vanishes only if each part of one degree in each unknown does. Such a part vanishes exactly if its
polarization does: the sum over all ways to put k different arguments into the k places of each unknown.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from itertools import permutations, product
from math import factorial, prod
from typing import Any, NamedTuple

from sympy import Expr, default_sort_key

from .grades import ALL, EVEN, ODD, Grades
from .nodes import FrameSum, grades_of
from .regions import Regions, operands_of


class Term(NamedTuple):
    """A rational ``number``, times the scalar that ``label`` names, times a ``product`` of scalar parts and a key."""

    number: Any
    label: Hashable
    product: Expr


def _walk(node: Expr, bound: frozenset[Expr] = frozenset()) -> Iterator[Expr]:
    """The frame sums and the unknowns, in the order of reading. What is no polynomial counts as an unknown."""
    operands = operands_of(node)
    if isinstance(node, FrameSum) or (operands is None and node not in bound):
        yield node
    for operand in operands or ():
        yield from _walk(operand, bound | {node.args[1]} if isinstance(node, FrameSum) else bound)


def unknowns_in(node: Expr) -> list[Expr]:
    """The unknown in each place of a product."""
    return [part for part in _walk(node) if not isinstance(part, FrameSum)]


def homogeneous_parts(terms: Iterable[Term]) -> dict[tuple[Expr, ...], list[Term]]:
    """The terms, by their unknowns in order, with repetitions. Those with fewer come first."""
    parts: dict[frozenset[tuple[Expr, int]], list[Term]] = {}
    for term in terms:
        parts.setdefault(frozenset(Counter(unknowns_in(term.product)).items()), []).append(term)
    keyed = {tuple(sorted(Counter(dict(key)).elements(), key=_place)): part for key, part in parts.items()}
    return dict(sorted(keyed.items(), key=lambda item: len(item[0])))


def _place(unknown: Expr) -> tuple[Any, ...]:
    return default_sort_key(unknown), tried_grades(unknown).runs, hash(unknown)


def tried_grades(unknown: Expr) -> Grades:
    """The grades of an unknown, or more: finitely many, those of a parity, or all."""
    grades = grades_of(unknown)
    return grades if grades.is_finite else ALL if grades.parity is None else (EVEN, ODD)[grades.parity]


def assignments(arguments: tuple[Expr, ...], unknowns: list[Expr]) -> Iterator[list[int]]:
    """Each way to give the places of ``unknowns`` the numbers of different ``arguments`` that are the same unknown."""
    places = {x: [k for k, argument in enumerate(arguments) if argument == x] for x in arguments}
    for orders in product(*map(permutations, places.values())):
        slots = dict(zip(places, map(iter, orders)))
        yield [next(slots[x]) for x in unknowns]


def polarized(arguments: tuple[Expr, ...], terms: list[Term], spend: Callable[[int], None]) -> Regions:
    """The polarization of one of the `homogeneous_parts`, on test blades."""
    spend(len(terms) * prod(map(factorial, Counter(arguments).values())) * len(arguments))
    products = [term.product for term in terms]
    frames = [[node.args[2] for node in _walk(x) if isinstance(node, FrameSum)] for x in products]
    regions = Regions.for_terms(list(map(tried_grades, arguments)), products, max(map(len, frames)), spend)
    for term, dimensions in zip(terms, frames):
        for slots in assignments(arguments, unknowns_in(term.product)):
            regions.add(term.number, term.label, term.product, slots, dimensions)
    return regions
