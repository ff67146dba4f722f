"""The scalar part of a product of vectors: the Pfaffian of their scalar products.

⟨v1 v2 … v2m⟩ = Σ (-1)^j (v1·vj) ⟨the rest⟩. Where some vectors are joined by wedges, the pairs among them are left out.
The scalar products are numbered in SymPy's canonical order, so sorting the terms is sorting tuples of small integers.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache
from itertools import combinations, groupby
from math import factorial, prod

from sympy import Add, Expr, Mul, Pow, S

from .. import limits
from ..kernel.collector import making
from ..sympy_private import canonical_key, raw_operation

Monomials = dict[tuple[int, ...], int]


def pfaffian(wedges: Sequence[Sequence[Expr]], dot: Callable[[Expr, Expr], Expr]) -> Expr:
    """The scalar part of the product of ``wedges``, each of which is a list of vector symbols."""
    vectors = [(v, group) for group, wedge in enumerate(wedges) for v in wedge]
    expected = _expected_terms(vectors)
    limits.check("terms", expected, "The scalar part of this product")
    with making(expected):
        return _expanded(vectors, dot)


def _expanded(vectors: list[tuple[Expr, int]], dot: Callable[[Expr, Expr], Expr]) -> Expr:
    entries = {(i, j): dot(u, v) for (i, (u, g)), (j, (v, h)) in combinations(enumerate(vectors), 2) if g != h}
    dots = sorted(set(entries.values()), key=canonical_key)
    number = {entry: k for k, entry in enumerate(dots)}
    numbered = {pair: number[entry] for pair, entry in entries.items()}

    @cache
    def expand(places: tuple[int, ...]) -> Monomials:
        if not places:
            return {(): 1}
        total: Monomials = {}
        for k in range(1, len(places)):
            if (entry := numbered.get((places[0], places[k]))) is not None:
                sign = 1 if k % 2 else -1
                for monomial, c in expand(places[1:k] + places[k + 1 :]).items():
                    key = tuple(sorted((entry, *monomial)))
                    total[key] = total.get(key, 0) + sign * c
        return total

    monomials = expand(tuple(range(len(vectors))))
    expand.cache_clear()
    if len({v for v, _ in vectors}) == len(vectors) > 2:
        return _multilinear_sum(monomials, dots)
    powers = cache(lambda k, n: Pow(dots[k], n))
    return Add(*[Mul(c, *[powers(k, len(list(run))) for k, run in groupby(m)]) for m, c in monomials.items()])


def _expected_terms(vectors: list[tuple[Expr, int]]) -> int:
    """The pairings, counted along one sequence of choices, over the ways in which equal vectors can change places."""
    groups, count = [group for _, group in vectors], 1
    while groups and (partners := [k for k, group in enumerate(groups) if group != groups[0]]):
        count *= len(partners)
        del groups[partners[0]], groups[0]
    return count // prod(map(factorial, Counter(v for v, _ in vectors).values()))


def _multilinear_sum(monomials: Monomials, dots: list[Expr]) -> Expr:
    """What ``Add`` would build, for coefficients ±1 and no powers: the shorter products, which are positive, first."""
    entry, terms = dots.__getitem__, []
    for sign, lead in ((1, ()), (-1, (S.NegativeOne,))):
        chosen = sorted(m for m, c in monomials.items() if c == sign)
        terms += [raw_operation(Mul, (*lead, *map(entry, m)), True) for m in chosen]
    return raw_operation(Add, tuple(terms), True) if len(terms) > 1 else terms[0] if terms else S.Zero
