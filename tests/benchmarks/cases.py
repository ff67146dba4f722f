"""The work to time, as plain data that every library can take.

An element is ``{mask: coefficient}``, where bit i of a mask is generator i.
"""

from collections.abc import Callable
from random import Random
from typing import NamedTuple

from sympy import I, Rational, Symbol, exp, sqrt

from .unknowns.cases import unknown_cases


class Target(NamedTuple):
    """At most ``limit`` times the time of ``base``: a case, or a peer on this case. Without one, ``limit`` is seconds.

    ``per`` says how many times more work the case does than its base. With ``same``, their answers must agree.
    """

    limit: float
    base: str | None = None
    per: int = 1
    same: bool = False


class Case(NamedTuple):
    """``kind`` names a function of each library's module, and ``arguments`` makes what it takes.

    That module is ``ours`` or ``peers.<library>``, unless ``modules`` gives another one for the library. Without
    ``nodes`` the result is not asked for its nodes. With ``fast`` it may use python-flint.
    """

    name: str
    kind: str
    arguments: Callable[[], tuple] = tuple
    peers: tuple[str, ...] = ()
    target: Target | None = None
    modules: dict[str, str] | None = None
    nodes: bool = True
    fast: bool = False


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


def floats(seed, n, grade=None):
    random = Random(seed)
    return {mask: random.uniform(-1, 1) for mask in range(1 << n) if grade in (None, mask.bit_count())}


def binomials(make, unit):
    """Coefficients a + b unit."""
    return lambda seed, n: {
        mask: a + b * unit for (mask, a), b in zip(make(seed, n).items(), make(seed + 9, n).values())
    }


def symbols_times(factor):
    return lambda letter, n: {mask: symbol * factor for mask, symbol in symbols(letter, n).items()}


def null_basis(n):
    return [[int(i ^ j == 1) for j in range(n)] for i in range(n)]


def any_form(n, make=integers):
    entries = make(3, n)
    return [[entries[n * i + j] for j in range(n)] for i in range(n)]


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


def _under(form, *options):
    return lambda: (form(8, *options), integers(1, 8), integers(2, 8))


def _inverse(make, n, seed=1):
    return lambda: (signs(n, 0), make(seed, n))


def _routes(name, arguments, matrix_target=None):
    return [
        Case(f"{name}, direct", "product", arguments),
        Case(f"{name}, graded", "graded", arguments),
        Case(f"{name}, ungraded", "ungraded", arguments),
        Case(f"{name}, matrix route", "matrix", arguments, target=matrix_target),
    ]


def _total(terms):
    return lambda: (signs(12, 12), sparse(1, 24, terms))


def _point():
    x, y = symbols("a", 6), symbols("b", 6)
    return signs(6, 0), x, y, dict(zip([*x.values(), *y.values()], integers(1, 7).values()))


_SYMBOLIC = ("nodes", "kingdon", "sage")
_T = Symbol("t")
_INTEGERS, _SYMBOLS, _SPARSE = "dense integers Cl(8,0)", "dense symbols Cl(6,0)", "50 × 50 terms Cl(64,64)"
_INVERSE, _FLOAT_INVERSE = "inverse, dense integers Cl(6,0)", "inverse, dense floats Cl(6,0)"
_ROUTES = "dense integers Cl(7,1) ⊗ Cl(1,1)"

_PRODUCTS = [
    Case("dense symbols Cl(4,1)", "product", _dense(symbols, 4, 1, "a", "b"), _SYMBOLIC),
    Case(_SYMBOLS, "product", _dense(symbols, 6, 0, "a", "b"), _SYMBOLIC),
    Case("dense symbols Cl(7,1)", "product", _dense(symbols, 7, 1, "a", "b"), _SYMBOLIC),
    *[
        Case(f"{_SYMBOLS}, times {u}", "product", _dense(symbols_times(u), 6, 0, "a", "b"), (), Target(2, _SYMBOLS))
        for u in (I, 1 / _T, sqrt(2), exp(_T))
    ],
    Case(_INTEGERS, "product", _dense(integers, 8, 0)),
    Case("dense floats Cl(8,0)", "warm_product", _dense(floats, 8, 0), ("kingdon",), Target(5, _INTEGERS)),
    *[
        Case(f"dense a + b·{u} Cl(8,0)", "product", _dense(binomials(integers, u), 8, 0), (), Target(10, _INTEGERS))
        for u in (I, sqrt(2), _T)
    ],
    Case("dense integers, null basis, n = 8", "product", _under(null_basis), (), Target(20, _INTEGERS)),
    *[
        Case(
            f"dense integers, full form of {name}, n = 8", "product", _under(any_form, make), (), Target(20, _INTEGERS)
        )
        for name, make in (("integers", integers), ("floats", floats), ("a + b·I", binomials(integers, I)))
    ],
    Case("dense integers Cl(8,2)", "product", _dense(integers, 8, 2), ("ogdoad", "kingdon", "sage")),
    Case("dense integers Cl(8,8)", "product", _dense(integers, 8, 8)),
    Case("table, Gram matrix, n = 4", "table", lambda: (4,), ("galgebra",)),
    Case("table, Gram matrix, n = 5", "table", lambda: (5,), ("galgebra",)),
    Case("pseudoscalar², Gram matrix, n = 6", "pseudoscalar", lambda: (6, True), ("galgebra", "sage")),
    *[Case(f"pseudoscalar², any form, n = {n}", "pseudoscalar", lambda n=n: (n, False)) for n in (5, 6, 7)],
    Case("50 × 50 terms Cl(12,4)", "product", _sparse(12, 4), ("kingdon", "sage", "ogdoad")),
    Case("50 × 50 terms Cl(12,12)", "product", _sparse(12, 12)),
    Case(_SPARSE, "product", _sparse(64, 64), ("sage", "ogdoad")),
    Case(f"{_SPARSE}, 2nd step, no nodes", "step", _sparse(64, 64), ("ogdoad",), Target(2, "ogdoad"), nodes=False),
    Case("500 × 50 terms Cl(64,64)", "product", lambda: (signs(64, 64), sparse(1, 128, 500), sparse(2, 128, 50))),
    Case("500 × 500 terms Cl(64,64)", "product", _sparse(64, 64, 500), (), Target(1.5, _SPARSE, per=100)),
    Case("paper's product with set-up", "from_scratch", lambda: PAPER, ("kingdon",)),
    Case("warm e1*e2, 10,000 times", "warm", lambda: (10_000,), ("kingdon",)),
]

_FUNCTIONS = [
    Case(_INVERSE, "inverse", _inverse(integers, 6)),
    Case(
        "inverse, dense Gaussian integers Cl(6,0)",
        "inverse",
        _inverse(binomials(integers, I), 6),
        (),
        Target(10, _INVERSE),
    ),
    Case(_FLOAT_INVERSE, "inverse", _inverse(floats, 6)),
    Case(
        "inverse, dense complex floats Cl(6,0)",
        "inverse",
        _inverse(binomials(floats, I), 6),
        (),
        Target(10, _FLOAT_INVERSE),
    ),
    Case("inverse, dense integers Cl(8,0)", "inverse", _inverse(integers, 8), ("sage",)),
    Case("inverse, dense fractions Cl(8,0)", "inverse", _inverse(fractions, 8), ("sage",)),
    Case("inverse, generic Cl(4,0)", "inverse", _inverse(symbols, 4, "a"), ("galgebra",)),
    Case("exp, float bivector Cl(3,0,1)", "exponential", lambda: ([1, 1, 1, 0], floats(1, 4, 2)), (), Target(0.0024)),
    Case("exp, float bivector Cl(8,0)", "exponential", lambda: (signs(8, 0), floats(1, 8, 2)), (), Target(0.071)),
]

_PROOFS = [
    Case("prove associativity Cl(6,0)", "associativity", lambda: (6,), (), Target(1.5)),
    Case(
        "prove associativity Cl(6,0), with `fast`",
        "associativity",
        lambda: (6,),
        ("flint",),
        Target(2, "flint"),
        fast=True,
    ),
    Case("prove associativity, any form, n = 4", "associativity", lambda: (4, True)),
    Case(
        "prove associativity, any form, n = 4, with `fast`",
        "associativity",
        lambda: (4, True),
        (),
        Target(5),
        fast=True,
    ),
    Case("prove (xy)⁻¹ = y⁻¹x⁻¹ Cl(3,0)", "inverse_of_product", lambda: (3,), (), Target(1)),
    Case("refute xy = yx Cl(8,0)", "commutativity", lambda: (8,), (), Target(0.1)),
]

_OTHERS = [
    Case("xreplace of 128 symbols", "xreplace", _point),
    Case("subs of 128 symbols", "subs", _point, (), Target(3, "xreplace of 128 symbols", same=True)),
    *_routes("paper's product", lambda: PAPER),
    *_routes(_ROUTES, lambda: (PAPER[0], integers(1, 10), integers(2, 10)), Target(4, f"{_ROUTES}, direct", same=True)),
    Case("mod8 matrices Cl(20,3), 50 terms there and back", "mod8", lambda: (signs(20, 3), sparse(1, 23, 50))),
    Case("sum() of 100 terms", "total", _total(100)),
    Case("sum() of 1,000 terms", "total", _total(1000)),
    Case("sum() of 10,000 terms", "total", _total(10_000), (), Target(15, "sum() of 1,000 terms")),
]

_MODULES = {"ours": "geometry.ours", "galgebra": "peers.galgebra_calculus", "kingdon": "peers.kingdon_compiled"}
_GEOMETRY = [
    Case("∇(∇V), spherical, with set-up", "spherical", peers=("galgebra",), modules=_MODULES),
    Case("compiled motor sandwich, 10,000 times", "motor", lambda: (10_000,), ("kingdon",), modules=_MODULES),
]

CASES = _PRODUCTS + _FUNCTIONS + _PROOFS + unknown_cases(Case, Target) + _GEOMETRY + _OTHERS
