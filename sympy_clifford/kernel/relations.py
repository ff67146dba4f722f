"""Variables that combine when they meet in a monomial, as I does with itself and 1/t does with t.

The algorithms take all variables as independent. `related` brings the relations back, for a result that is about to
be rounded, compared or written.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from .polynomial import Coefficient, Polynomial, Terms, plain, variables

# One pass is nearly always enough. A second one is for a power of a root that turns out to be a sum.
_PASSES = 8


class Tied(str):
    """A variable that may combine with others. Its text must sort before theirs, so it leads its monomials."""

    #: Whether it is I or a root of an integer, which have only finitely many independent products.
    is_algebraic = False

    def combined(self, monomial: tuple[Any, ...]) -> Polynomial | None:
        """The value of a monomial that begins with this variable, or None if nothing in it combines."""
        raise NotImplementedError


def related(c: Coefficient) -> Coefficient:
    """``c`` with everything combined that can be."""
    if type(c) is not Polynomial:
        return c
    for _ in range(_PASSES):
        changed = {m: new for m in c if m and isinstance(m[0], Tied) and (new := m[0].combined(m)) is not None}
        if not changed:
            break
        total = {m: n for m, n in c.items() if m not in changed}
        for old, new in changed.items():
            number = c[old]
            for m, factor in new.items():
                value = number if factor == 1 else number * factor
                total[m] = total[m] + value if m in total else value
        c = Polynomial({m: n for m, n in total.items() if n})
    return plain(c)


def related_terms(terms: Terms) -> Terms:
    """`related` for each coefficient, without those that vanish."""
    return {key: value for key, c in terms.items() if (value := related(c))}


def are_algebraic(coefficients: Iterable[Coefficient]) -> bool:
    """Whether they are made of rational numbers, I and roots of integers."""
    return all(isinstance(v, Tied) and v.is_algebraic for v in variables(coefficients))
