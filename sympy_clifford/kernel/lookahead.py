"""Refusing in time. A result takes many seconds to outgrow the limit, so a cheap beginning foretells its size."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import accumulate
from math import comb, isqrt, prod
from operator import or_
from random import Random

from .. import limits
from .masks import support
from .polynomial import Coefficient, Polynomial, Terms, size, variables

# Looking ahead may cost this many products of monomials, and sample this many.
_BUDGET, _SAMPLES = 300_000, 50_000

# A trend is followed over at most this many factors.
_HORIZON = 64

_PRIME = sys.hash_info.modulus

Row = dict[Hashable, int]


def may_be_large(dimension: int) -> bool:
    """Whether there are more blades on so many generators than the limit allows terms."""
    return dimension >= limits.current["terms"].bit_length()


def check_chain(factors: Sequence[Terms], multiply: Callable[[Terms, Terms], Terms], what: str) -> None:
    """Refuse a long product whose first factors show that the number of its blades will outgrow the limit.

    It is taken to grow only up to the middle, or as long as factors bring new generators: the rest may undo the start.
    And the trend holds only as far as the factors are like those that showed it.
    """
    if len(factors) < 5 or size(factors[0]) * size(factors[1]) > _BUDGET:
        return
    seen = list(accumulate(map(support, factors), or_))
    if not may_be_large(seen[-1].bit_count()):
        return
    most = _span_size({mask for factor in factors for mask in factor})
    steps = max(len(factors) // 2, seen.index(seen[-1]) + 1)
    product, sizes, spent = factors[0], [1, len(factors[0])], 0
    for factor in factors[1:steps] if most > limits.current["terms"] else ():
        if (spent := spent + size(product) * size(factor)) > _BUDGET:
            return
        product = multiply(product, factor)
        sizes.append(len(product))
        if sizes[-1] <= sizes[-3]:
            return
        if sizes[-1] >= limits.SMALLEST_TREND:
            done = len(sizes) - 1
            alike = _count_alike(factors[: min(steps, done + _HORIZON)], done)
            bound = len(product) * prod(map(len, factors[done:alike]))
            limits.check_trend(sizes, alike, min(most, bound), what)


def _count_alike(factors: Sequence[Terms], done: int) -> int:
    """How many factors there are before one that adds less than the last of the first ``done`` did.

    Such a one has far fewer terms, or has no new generator, or is no longer independent of those before it.
    """
    seen, last = 0, (False, False)
    rows: dict[Hashable, Row] = {}
    for k, factor in enumerate(factors):
        novelty = bool(support(factor) & ~seen), _extend(rows, factor)
        seen |= support(factor)
        if k < done:
            last = novelty
        elif novelty < last or 2 * len(factor) <= len(factors[done - 1]):
            return k
    return len(factors)


def _extend(rows: dict[Hashable, Row], x: Terms) -> bool:
    """Add the parts of ``x`` of each grade above 0 to an echelon form modulo a prime, and say whether its rank rose."""
    parts: dict[int, Row] = {}
    for mask, c in x.items():
        for monomial, number in c.items() if type(c) is Polynomial else [((), c)]:
            # The hash of a number is its residue, except for -1.
            parts.setdefault(mask.bit_count(), {})[mask, monomial] = hash(number * 1_000_003) % _PRIME
    parts.pop(0, None)
    rank = len(rows)
    for part in parts.values():
        for pivot, row in rows.items():
            if multiple := part.get(pivot):
                part.update({key: (part.get(key, 0) - multiple * c) % _PRIME for key, c in row.items()})
        if left := {key: c for key, c in part.items() if c}:
            scale = pow(left[pivot := next(iter(left))], -1, _PRIME)
            rows[pivot] = {key: c * scale % _PRIME for key, c in left.items()}
    return len(rows) > rank


def _span_size(masks: Iterable[int]) -> int:
    """How many blades are products of these, under a diagonal form."""
    rows: dict[int, int] = {}
    for mask in masks:
        while mask and mask.bit_length() in rows:
            mask ^= rows[mask.bit_length()]
        if mask:
            rows[mask.bit_length()] = mask
    return 1 << len(rows)


def check_pairs(x: Terms, y: Terms, null: int) -> None:
    """Refuse a product under a diagonal form whose terms rarely meet. Those with a generator in ``null`` twice vanish.

    Among k random products of terms, about k²/2N pairs coincide if N different ones are equally likely.
    """
    if len(x) * len(y) < 64 or size(x) * size(y) <= limits.current["terms"]:
        return
    random = Random(0)
    left, right = (
        random.choices([(mask, m) for mask, c in z.items() for m in (c if type(c) is Polynomial else [()])], k=_SAMPLES)
        for z in (x, y)
    )
    counts = Counter((a ^ b, *sorted(m + n)) for (a, m), (b, n) in zip(left, right) if not a & b & null)
    coincidences = sum(comb(count, 2) for count in counts.values())
    estimate = comb(counts.total(), 2) // (coincidences + 3 * isqrt(coincidences) + 3)
    limits.check("terms", min(estimate, size(x) * size(y)), "This product")


def check_minors(rows: Sequence[Sequence[Coefficient]], what: str) -> None:
    """Refuse to divide by the determinant of a matrix with many variables. ``rows`` hold its non-zero entries."""
    counts = sorted(map(len, filter(None, rows)))
    permutations = prod(max(count - k, 1) for k, count in enumerate(counts))
    symbolic = sum(1 for row in rows if variables(row))
    monomials = comb(len(variables(c for row in rows for c in row)) + symbolic, symbolic)
    limits.check("work", min(permutations, monomials) ** 2, what)
