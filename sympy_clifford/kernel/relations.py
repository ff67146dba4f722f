"""Variables that combine when they meet in a monomial, as I does with itself and 1/t does with t.

The algorithms take all variables as independent. `related` brings the relations back, for a result that is about to
be rounded, compared or written.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from .polynomial import Coefficient, Polynomial, Terms, plain, variables


class Combination(NamedTuple):
    """What a product of variables comes to."""

    #: The monomials and numbers of the value, or None if the product stays as it is.
    value: list[tuple[tuple[Any, ...], Any]] | None
    #: The variables, not tied themselves, that would join in if they were there.
    partners: frozenset[Any]
    #: Whether the variables of the value are all tied.
    leads: bool


_NOTHING = Combination(None, frozenset(), True)


class Tied(str):
    """A variable that may combine with others. Its text must sort before theirs, so it leads its monomials."""

    #: Whether it is I or a root of an integer, which have only finitely many independent products.
    is_algebraic = False

    @staticmethod
    def combination(monomial: tuple[Any, ...]) -> Combination:
        """The product of tied variables and some of their partners, in which nothing is left to combine."""
        raise NotImplementedError


def related(c: Coefficient) -> Coefficient:
    """``c`` with everything combined that can be."""
    if type(c) is not Polynomial:
        return c
    if not any(m and isinstance(m[0], Tied) for m in c):
        return plain(c)
    total: dict[tuple[Any, ...], Any] = {}
    head: tuple[Any, ...] = ()
    end, known = 0, _NOTHING
    for m, number in c.items():
        rest = m[end:]
        if m[:end] != head or (rest and isinstance(rest[0], Tied)):  # neighbours mostly begin alike
            end = 0
            while end < len(m) and isinstance(m[end], Tied):
                end += 1
            head, rest = m[:end], m[end:]
            known = m[0].combination(head) if end else _NOTHING
        value, partners, leads = known
        if partners and not partners.isdisjoint(rest):
            value, _, leads = m[0].combination(head + tuple(v for v in rest if v in partners))
            rest = tuple(v for v in rest if v not in partners)
        if value is None:
            total[m] = total[m] + number if m in total else number
            continue
        for start, factor in value:
            m = start + rest if leads else tuple(sorted(start + rest))
            total[m] = total[m] + number * factor if m in total else number * factor
    return plain(Polynomial(total if all(total.values()) else {m: n for m, n in total.items() if n}))


def related_terms(terms: Terms) -> Terms:
    """`related` for each coefficient, without those that vanish."""
    return {key: value for key, c in terms.items() if (value := related(c))}


def are_algebraic(coefficients: Iterable[Coefficient]) -> bool:
    """Whether they are made of rational numbers, I and roots of integers."""
    return all(isinstance(v, Tied) and v.is_algebraic for v in variables(coefficients))
