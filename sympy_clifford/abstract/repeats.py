"""Vectors that stand in many places, without polarizing them.

Almost any vectors v_1, v_2, … are v_j = c_1j f_1 + … + c_jj f_j for orthonormal f_i. Each f_i is a mark that lies in no
region, and each other argument is a test blade times some of the f_i.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from itertools import product
from math import factorial, prod
from typing import Any

from sympy import Expr

from .grades import VECTOR
from .nodes import FrameSum
from .polarization import Term, assignments, tried_grades, unknowns_in
from .regions import Regions
from .sizes import Combination

# Up to this many places, polarization is quick.
_FEW_PLACES = 6

# Beyond this many evaluations, this way is no quicker.
_MOST_EVALUATIONS = 20_000


def values_on_frame(
    arguments: tuple[Expr, ...], terms: list[Term], spend: Callable[[int], None]
) -> Iterator[dict[Any, Any]] | None:
    """Coefficients as from `Search.values`, whose sums all vanish just if the terms do. None if this does not pay."""
    counts = Counter(arguments)
    vectors = [x for x, k in counts.most_common() if k > 1 and tried_grades(x) == VECTOR]
    others = tuple(x for x in arguments if x not in vectors)
    ways = prod((vectors.index(x) + 1) ** k if x in vectors else factorial(k) for x, k in counts.items())
    evaluations = len(terms) * ways << len(vectors) * len(others)
    if len(arguments) <= _FEW_PLACES or not vectors or evaluations > _MOST_EVALUATIONS:
        return None
    if any(term.product.has(FrameSum) for term in terms):
        return None
    regions = Regions.for_terms(list(map(tried_grades, others)), [term.product for term in terms], len(vectors), spend)
    # One sum for each choice of the f_i in the other arguments, and for each monomial in the c_ij. They fix the f_i in
    # the value too.
    totals: dict[Hashable, Combination] = {}
    for term in terms:
        unknowns = unknowns_in(term.product)
        own = [vectors.index(x) for x in unknowns if x in vectors]
        for slots, subsets, chosen in product(
            assignments(others, [x for x in unknowns if x not in vectors]),
            product(range(1 << len(vectors)), repeat=len(others)),
            product(*[range(j + 1) for j in own]),
        ):
            marks, rest = ((None, 1 << i) for i in chosen), ((slot, subsets[slot]) for slot in slots)
            places = [next(marks if x in vectors else rest) for x in unknowns]
            total = totals.setdefault((subsets, *sorted(zip(chosen, own))), {})
            regions.add_with_marks(total, term.number, term.label, term.product, places)
    return (value for total in totals.values() for _, value in regions.search.values(total))
