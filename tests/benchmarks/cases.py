"""The work to time, as plain data that every library can take.

An element is ``{mask: coefficient}``, where bit i of a mask is generator i.
"""

from collections.abc import Callable
from random import Random
from typing import NamedTuple

from sympy import Rational, Symbol


class Case(NamedTuple):
    """``kind`` names a function of each library's module, and ``arguments`` makes what it takes."""

    name: str
    kind: str
    arguments: Callable[[], tuple]
    peers: tuple[str, ...] = ()


def signs(p, q):
    return [1] * p + [-1] * q


def symbols(letter, n):
    return {mask: Symbol(f"{letter}{mask}") for mask in range(1 << n)}


def integers(seed, n):
    random = Random(seed)
    return {mask: random.choice([-1, 1]) * random.randint(1, 9) for mask in range(1 << n)}


def fractions(seed, n):
    random = Random(seed)
    return {mask: Rational(c, random.randint(1, 4)) for mask, c in integers(seed, n).items()}


def sparse(seed, n, terms):
    random, element = Random(seed), {}
    while len(element) < terms:
        element[random.getrandbits(n)] = random.randint(1, 9)
    return element


def _mask(*labels):
    return sum(1 << label - 1 for label in labels)


PAPER = (
    [1, 1, 1, 1, 1, 1, 1, -1, 1, -1],
    {0: 2, _mask(1, 2, 3): 4, _mask(1, 5, 7, 8, 10): -10},
    {0: -1, _mask(1, 2, 3, 7): 4, _mask(1, 5, 6, 8): 1, _mask(1, 4, 6, 7): -3},
)


def _dense(make, p, q, first=1, second=2):
    return lambda: (signs(p, q), make(first, p + q), make(second, p + q))


def _sparse(p, q, terms=50):
    return lambda: (signs(p, q), sparse(1, p + q, terms), sparse(2, p + q, terms))


def _routes(name, arguments):
    routes = ("product", "graded", "ungraded", "matrix")
    return [Case(f"{name}, {route.replace('product', 'direct')}", route, arguments) for route in routes]


_SYMBOLIC = ("nodes", "kingdon", "sage")

CASES = [
    Case("dense symbols Cl(4,1)", "product", _dense(symbols, 4, 1, "a", "b"), _SYMBOLIC),
    Case("dense symbols Cl(6,0)", "product", _dense(symbols, 6, 0, "a", "b"), _SYMBOLIC),
    Case("dense symbols Cl(7,1)", "product", _dense(symbols, 7, 1, "a", "b"), _SYMBOLIC),
    Case("dense integers Cl(8,2)", "product", _dense(integers, 8, 2), ("ogdoad", "kingdon", "sage")),
    Case("dense integers Cl(8,8)", "product", _dense(integers, 8, 8)),
    Case("table, Gram matrix, n = 4", "table", lambda: (4,), ("galgebra",)),
    Case("table, Gram matrix, n = 5", "table", lambda: (5,), ("galgebra",)),
    Case("pseudoscalar², Gram matrix, n = 6", "pseudoscalar", lambda: (6, True), ("galgebra", "sage")),
    Case("pseudoscalar², any form, n = 5", "pseudoscalar", lambda: (5, False)),
    Case("pseudoscalar², any form, n = 6", "pseudoscalar", lambda: (6, False)),
    Case("pseudoscalar², any form, n = 7", "pseudoscalar", lambda: (7, False)),
    Case("50 × 50 terms Cl(12,4)", "product", _sparse(12, 4), ("kingdon", "sage", "ogdoad")),
    Case("50 × 50 terms Cl(12,12)", "product", _sparse(12, 12)),
    Case("50 × 50 terms Cl(64,64)", "product", _sparse(64, 64), ("sage", "ogdoad")),
    Case("500 × 50 terms Cl(64,64)", "product", lambda: (signs(64, 64), sparse(1, 128, 500), sparse(2, 128, 50))),
    Case("500 × 500 terms Cl(64,64)", "product", _sparse(64, 64, 500)),
    Case("inverse, dense integers Cl(8,0)", "inverse", lambda: (signs(8, 0), integers(1, 8)), ("sage",)),
    Case("inverse, dense fractions Cl(8,0)", "inverse", lambda: (signs(8, 0), fractions(1, 8)), ("sage",)),
    Case("inverse, generic Cl(4,0)", "inverse", lambda: (signs(4, 0), symbols("a", 4)), ("galgebra",)),
    Case("paper's product with set-up", "from_scratch", lambda: PAPER, ("kingdon",)),
    Case("warm e1*e2, 10,000 times", "warm", lambda: (10_000,), ("kingdon",)),
    *_routes("paper's product", lambda: PAPER),
    *_routes("dense integers Cl(7,1) ⊗ Cl(1,1)", lambda: (PAPER[0], integers(1, 10), integers(2, 10))),
    Case("mod8 matrices Cl(20,3), 50 terms there and back", "mod8", lambda: (signs(20, 3), sparse(1, 23, 50))),
    Case("sum() of 100 terms", "total", lambda: (signs(12, 12), sparse(1, 24, 100))),
    Case("sum() of 1,000 terms", "total", lambda: (signs(12, 12), sparse(1, 24, 1000))),
    Case("sum() of 10,000 terms", "total", lambda: (signs(12, 12), sparse(1, 24, 10_000))),
]
