"""An element as a sum of commuting parts, and what that tells about the size of its functions."""

from __future__ import annotations

from cmath import sqrt
from math import prod
from random import Random

from .. import limits
from ..kernel.masks import support
from ..kernel.polynomial import Terms, combine, evaluate, variables
from ..kernel.ring import Ring


def _commute(a: int, b: int, ring: Ring) -> bool:
    form = ring.form
    if not form.couplings:
        return bool(a & b & form.null) or form.sign(a, b) == form.sign(b, a)
    return not combine([(1, ring.multiply({a: 1}, {b: 1})), (-1, ring.multiply({b: 1}, {a: 1}))])


def commuting_parts(x: Terms, ring: Ring) -> list[Terms]:
    """The finest partition of the terms of an element into parts that commute with each other."""
    if ring.size > 1:
        return [x]
    left, parts = set(x), []
    while left:
        part = [min(left)]
        left.remove(part[0])
        for a in part:
            linked = {b for b in left if not _commute(a, b, ring)}
            part += sorted(linked)
            left -= linked
        parts.append({key: x[key] for key in part})
        if len(parts) % 32 == 0:
            check_product(parts, ring)
    return parts


def _independent(parts: list[Terms], ring: Ring) -> list[Terms]:
    """Some of the parts, such that products of their terms are all different and not zero."""
    chosen: list[Terms] = []
    pivots: dict[int, int] = {}
    null = 0
    for part in sorted(parts, key=len, reverse=True):
        touched = support(part) & ring.form.null
        reduced = []
        for key in part:
            while key.bit_length() in pivots:
                key ^= pivots[key.bit_length()]
            reduced.append(key)
            if key and not touched & null:
                pivots[key.bit_length()] = key
        if any(reduced) and not touched & null:
            chosen.append({key: part[key] for key, rest in zip(part, reduced) if rest})
            null |= touched
    return chosen


def check_product(parts: list[Terms], ring: Ring) -> None:
    """Refuse an exponential whose terms, each with one factor for each part, are too many."""
    chosen = _independent(parts, ring)
    limits.check("terms", len(chosen) * prod(len(part) + 1 for part in chosen), "This exponential")


def check_spectrum(x: Terms, ring: Ring) -> None:
    """Refuse an element with too many eigenvalues for its minimal polynomial. They are the sums of its parts' own."""
    if ring.size > 1 or len(x) < 4 or support(x).bit_count() < 8:
        return
    parts = _independent(commuting_parts({key: c for key, c in x.items() if key}, ring), ring)
    terms = prod(len(part) + 1 for part in parts)
    limits.check("terms", len(parts) * terms, "The minimal polynomial")
    random = Random(0)
    point = {v: random.randint(2, 1000) for v in variables([*x.values(), *ring.form.entries.values()])}
    sums = {0j}
    for part in parts:
        square = evaluate(ring.multiply(part, part).get(0, 0), point)
        root = sqrt(max(min(square, 10**300), -(10**300)))
        found = (value + way * root for value in sums for way in (1, -1))
        sums = {complex(float(f"{value.real:.9g}"), float(f"{value.imag:.9g}")) for value in found}
        limits.check("work", 10 * len(sums) ** 2 * terms, "The minimal polynomial")
