"""Wedges and contractions of keys.

In a wedge, an even factor commutes with all others, and odd factors anticommute. So the factors are sorted, except
that an odd one cannot pass one of mixed parity.
"""

from __future__ import annotations

from functools import reduce
from itertools import combinations
from typing import Any

from sympy import Expr, S

from ..core.nodes import Monomial
from ..core.normal_form import split
from ..operations import products
from ..operations.unknown import rules_for
from ..sympy_private import canonical_key
from .grades import SCALAR, Grades
from .nodes import LeftContraction, Node, Wedge, grades_of, held
from .symbols import loaded


def place_of(factor: Expr) -> tuple[Any, ...]:
    """The order of the factors in a wedge or a scalar product: by grade and name, and blades last."""
    return isinstance(factor, Monomial), grades_of(factor).lowest, not factor.is_Symbol, canonical_key(factor)


def wedge_of(*keys: Expr) -> Expr:
    """The wedge of keys."""
    factors = [f for key in keys if key is not S.One for f in (key.args if isinstance(key, Wedge) else [key])]
    odd = [f for f in factors if grades_of(f).parity == 1]
    if len(set(odd)) < len(odd):
        return S.Zero
    runs: list[list[Expr]] = [[]]
    for factor in factors:
        parity = grades_of(factor).parity
        if parity is None:
            runs += [[factor], []]
        else:
            runs[-1 if parity else 0].append(factor)
    sign, ordered = S.One, []
    for run in runs:
        places = [place_of(f) for f in run if grades_of(f).parity]
        sign *= (-1) ** sum(p > q for p, q in combinations(places, 2))
        ordered += sorted((f for f in run if not isinstance(f, Monomial)), key=place_of)
        if blades := sorted((f for f in run if isinstance(f, Monomial)), key=place_of):
            blade = products.wedge(*blades)
            if blade is S.Zero:
                return blade
            ((key, c),) = split(blade).items()
            ordered.append(key)
            sign *= c
    if len(ordered) < 2:
        return sign * ordered[0] if ordered else S.One
    return sign * held(Wedge, reduce(Grades.wedge, map(grades_of, ordered)), *ordered)


def contraction(kind: type[Node], x: Expr, y: Expr) -> Expr:
    """The left or the right contraction of two keys."""
    if not rules_for(x, y):
        return kind(x, y)
    small, large = (x, y) if kind is LeftContraction else (y, x)
    if small is S.One:
        return large
    grades = grades_of(small).onto(grades_of(large))
    return loaded("projections").scalar_part(x, y) if grades == SCALAR else held(kind, grades, x, y)
