"""Cheap estimates of the size of a result, so that work which cannot finish is refused before it starts."""

from __future__ import annotations

from math import comb, prod

from .. import limits
from .polynomial import Coefficient, Polynomial, Terms, size, variables


def check_choices(choices: list[int], entries: list[list[Coefficient]], what: str) -> None:
    """A sum with one term for each sequence of choices, each term a product of ``entries``.

    Where the entries have few variables, terms merge into the monomials that there are.
    """
    choices = [count for count in choices if count > 1]
    monomials = comb(len(variables(c for row in entries for c in row)) + len(choices), len(choices))
    limits.check("terms", min(prod(choices), max(monomials, 1 << len(choices))), what)


def check_independent_product(x: Terms, y: Terms) -> None:
    """If the factors share no variable, each pair of their monomials gives its own."""
    if set(variables(x.values())).isdisjoint(variables(y.values())):
        left, right = ({m for c in terms.values() if type(c) is Polynomial for m in c} for terms in (x, y))
        limits.check("terms", len(left) * len(right), "This product")


def check_powers(powers: list[Terms], exponent: int) -> None:
    """Extrapolate from the last two powers, as the monomials of rising degree in some number of variables grow."""
    k = len(powers) - 1
    before, after = size(powers[-2]), size(powers[-1])
    count = min(k * after // max(before, 1) - k + 1, len(variables(powers[1].values())))
    if k > 1 and count > 1:
        estimate = after * comb(count + exponent - 1, exponent) // comb(count + k - 1, k)
        limits.check("terms", estimate, "The minimal polynomial")
