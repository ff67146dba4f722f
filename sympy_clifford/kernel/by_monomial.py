"""An element as a sum of monomials times elements with rational coefficients.

Coefficients such as a + b I or a + b t have few monomials, so a product is a few products of integers.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .polynomial import Polynomial, Terms, plain

Layers = dict[tuple[Any, ...], Terms]


def layers(x: Terms) -> Layers:
    """The element in front of each monomial."""
    found: Layers = {}
    for key, c in x.items():
        for monomial, number in c.items() if type(c) is Polynomial else [((), c)]:
            if monomial in found:
                found[monomial][key] = number
            else:
                found[monomial] = {key: number}
    return found


def count_monomials(x: Terms) -> int:
    """The number of `layers`."""
    return len(set().union(*[c if type(c) is Polynomial else [()] for c in x.values()]))


def multiply_layers(x: Terms, y: Terms, multiply: Callable[[Terms, Terms], Terms]) -> Terms:
    """The product, where ``multiply`` takes rational elements to a new rational element."""
    right = layers(y)
    products: Layers = {}
    for m, a in layers(x).items():
        for n, b in right.items():
            product = multiply(a, b)
            total = products.setdefault(tuple(sorted(m + n)), product)
            if total is not product:
                for key, number in product.items():
                    total[key] = total.get(key, 0) + number
    out: Terms = {}
    for monomial, product in products.items():
        for key, number in product.items():
            if number:
                if key not in out:
                    out[key] = Polynomial()
                out[key][monomial] = number
    return {key: plain(c) for key, c in out.items()}
