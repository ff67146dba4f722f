"""The exterior exponential.

Under the wedge, even blades commute with everything, and they and all odd elements have the square 0. So the
exponential of s + Σ c_I e_I + odd is exp(s) (1 + odd) ∧ Π (1 + c_I e_I), with no division.
"""

from __future__ import annotations

from math import comb
from typing import Any

from sympy import Expr, exp

from .. import limits
from ..core.evaluation import evaluating
from ..core.normal_form import read, write
from ..kernel.masks import support, wedge_sign
from ..kernel.polynomial import Polynomial, Terms, add_to, pruned, size
from ..scalars.conversion import to_expr
from .factors import graded_form


@evaluating
def wedge_exp(x: Any) -> Expr:
    """The exterior exponential 1 + x + x ∧ x/2! + x ∧ x ∧ x/3! + …, which does not depend on the form.

    Returns
    =======

    An element. The series ends by itself, apart from the factor ``exp(s)`` for the scalar part s of x.

    Examples
    ========

    >>> from sympy.abc import t
    >>> from sympy_clifford import CliffordAlgebra, wedge_exp
    >>> A = CliffordAlgebra(4)
    >>> wedge_exp(t*A.blade(1, 2) + A.blade(3, 4))
    1 + t*e12 + e34 + t*e1234

    See Also
    ========

    wedge, clifford_exp
    """
    space, (terms,) = read(x)
    graded_form(space, "wedge_exp")
    even = {mask: c for mask, c in terms.items() if mask and not mask.bit_count() & 1}
    total: Terms = {0: 1} | {mask: 0 + c for mask, c in terms.items() if mask.bit_count() & 1}
    expected = _expected_terms(even, total)
    limits.check("terms", expected, "This exterior exponential")
    limits.check("work", expected * len(even), "This exterior exponential")
    for blade, factor in even.items():
        for mask, c in [item for item in total.items() if not item[0] & blade]:
            add_to(total, mask | blade, wedge_sign(mask, blade) * factor * c)
    return exp(to_expr(terms.get(0, 0))) * write(space, pruned(total))


def _expected_terms(even: Terms, start: Terms) -> int:
    """The number of ways to choose disjoint blades, judged by one run of choices, or of possible terms if fewer."""
    free, ways, count, depth = even, size(start), size(start), 0
    while free:
        depth += 1
        ways = max(ways * size(free) // depth, 1)
        count += ways
        chosen = next(iter(free))
        free = {mask: c for mask, c in free.items() if not mask & chosen}
    monomials = [m for c in (*even.values(), *start.values()) if type(c) is Polynomial for m in c]
    degree = (depth + 1) * max(map(len, monomials), default=0)
    return min(
        count, comb(len({v for m in monomials for v in m}) + degree, degree) << support([*even, *start]).bit_count()
    )
