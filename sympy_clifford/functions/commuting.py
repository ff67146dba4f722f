"""An element as a sum of commuting parts, and what that tells about the size of its functions."""

from __future__ import annotations

from cmath import sqrt
from math import prod
from random import Random

from .. import limits
from ..kernel.annihilator import Shadow
from ..kernel.estimates import check_powers
from ..kernel.masks import mask_of, positions, support
from ..kernel.polynomial import Terms, combine, evaluate, variables
from ..kernel.ring import Ring

# So many pairs of terms take under a second.
_MOST_TRIAL_PAIRS = 500_000

# With fewer, the search for a formula is quick whether or not there is one.
_MANY_VARIABLES = 24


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


def check_degree(degree: int) -> None:
    """Refuse to interpolate on too many eigenvalues. A step with polynomials or in mpmath is worth many products."""
    limits.check("work", 1000 * degree**3, "A function with so many eigenvalues")


def check_spectrum(x: Terms, ring: Ring) -> None:
    """Refuse an element whose minimal polynomial is out of reach, before the search for it starts."""
    if ring.size > 1 or len(x) < 4 or all(key.bit_count() < 2 for key in x):
        return
    _check_variables(x, ring)
    if support(x).bit_count() >= 10:
        _check_sums(x, ring)
        _check_growth(x, ring)


def _check_variables(x: Terms, ring: Ring) -> None:
    """Count the monomials in the powers of the terms on the first eight generators."""
    first = mask_of(list(positions(support(x)))[:8])
    x = {key: c for key, c in x.items() if not key & ~first}
    if len(variables(x.values())) >= _MANY_VARIABLES:
        shadow = Shadow(x, ring)
        check_powers([ring.one, x, ring.multiply(x, x)], max(len(shadow.pivots(shadow.element)) - 1, 2))


def _check_growth(x: Terms, ring: Ring) -> None:
    """Take the first powers at one point. If they still gain blades when the time is up, extrapolate.

    Of a very long element, the terms on its first generators are tried. With n blades go about √n eigenvalues.
    """
    while len(x) ** 2 > _MOST_TRIAL_PAIRS // 4:
        top = 1 << support(x).bit_length() - 1
        x = {key: c for key, c in x.items() if key < top}
    shadow = Shadow(x, ring)
    power, seen, counts = shadow.element, {0, *x}, [1, len(x)]
    while counts[-1] > counts[-2] and len(power) * len(x) < _MOST_TRIAL_PAIRS:
        power = shadow.reduce(shadow.ring.multiply(power, shadow.element))
        counts.append(len(seen := seen | power.keys()))
    if len(counts) > 2 and counts[-1] > counts[-2]:
        estimate = min(counts[-1] ** 3 // counts[-2] ** 2, 1 << support(x).bit_count())
        limits.check("work", 10 * estimate**2, "The minimal polynomial")
    if len(counts) > 4 and variables(x.values()):
        check_powers([ring.one, x, ring.multiply(x, x)], len(counts) - 1)


def _check_sums(x: Terms, ring: Ring) -> None:
    """The eigenvalues are the sums of those of the commuting parts."""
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
