"""The canonical form of vectors, the Pfaffian, and shorter forms of other expressions."""

from random import Random

import pytest
from sympy import Add, Eq, Matrix, Mul, Symbol, cos, exp, expand, factorial2, sin, sqrt

from sympy_clifford import (
    CliffordAlgebra,
    LimitError,
    clifford_simplify,
    even_part,
    grade,
    inverse,
    involute,
    left_contract,
    odd_part,
    vector_symbols,
    wedge,
)
from sympy_clifford import scalar_product as dot

from .claims import SYMMETRIC, B, X, Y, Z, a, b, c, random_value, t

P = vector_symbols("p:20")


def test_canonical_form():
    assert clifford_simplify(a * b * c) == dot(a, b) * c - dot(a, c) * b + dot(b, c) * a + (a ^ b ^ c)
    square = dot(a, a)
    equal = [
        [a * b * c - c * b * a, 2 * wedge(c, a, b), a * (b ^ c) + (b ^ c) * a],
        [a * b / a, 2 * dot(a, b) * inverse(a) - b, inverse(t * a) * b * a * t],
        [inverse(a + b), (a + b) / dot(a + b, a + b), (a + b) * inverse((a + b) ** 2)],
        [inverse(a ^ b), (a ^ b) / clifford_simplify((a ^ b) ** 2)],
        [(a * b) ** -1, inverse(a * b), inverse(dot(a, b) + (a ^ b))],
        [inverse(1 + a), (a - 1) / (square - 1)],
        [(square**2 - 1) / (square - 1) / t * b, b * square / t + b / t],
        [(sin(t) ** 2 + cos(t) ** 2) * a * b, 2 * dot(a, b) - b * a],
        [sqrt(2) * (a + b) ** 2, sqrt(2) * (square + 2 * dot(a, b) + dot(b, b))],
    ]
    forms = [set(map(clifford_simplify, group)) for group in equal]
    assert list(map(len, forms)) == [1] * len(equal) and len(set().union(*forms)) == len(equal)
    assert all(clifford_simplify(x) == x for (x,) in forms)


@pytest.mark.parametrize(
    ("x", "shorter"),
    [
        (a * X + involute(X) * a, 2 * (a ^ X)),
        (a * B - B * a, 2 * left_contract(a, B)),
        (X + involute(X), 2 * even_part(X)),
        (t * even_part(X) + t * odd_part(X) + 0.5 * Y, t * X + 0.5 * Y),
        (left_contract(X ^ Y, Z) - left_contract(X, left_contract(Y, Z)) + X, X),
        (exp(a * b + b * a) * X, exp(2 * dot(a, b)) * X),
        (X * Y - Y * X, X * Y - Y * X),
        (X**12 + Y, X**12 + Y),
        (a * Symbol("N", commutative=False) + a * b + b * a, a * Symbol("N", commutative=False) + 2 * dot(a, b)),
        (Matrix([a * b + b * a, 0]), Matrix([2 * dot(a, b), 0])),
        (Eq(a * b + b * a, t), Eq(2 * dot(a, b), t)),
    ],
    ids=str,
)
def test_shortening(x, shorter):
    assert clifford_simplify(x) == shorter


@pytest.mark.parametrize("count", [2, 4, 6, 8])
def test_pfaffian_is_the_sum_that_sympy_would_build(count):
    found = grade(Mul(*P[:count]), 0)
    assert len(Add.make_args(found)) == factorial2(count - 1)
    assert found == Add(*[Mul(*Mul.make_args(term)[::-1]) for term in Add.make_args(found)[::-1]])


def test_scalar_parts_against_concrete_vectors():
    random, A = Random(1), SYMMETRIC[2]
    values = {p: random_value(random, A, 1) for p in P[:8]}
    words = [
        P[7::-1],
        P[:3] * 2,
        P[:4] * 5,
        [P[0] ^ P[1], P[2], P[0], P[3] ^ P[4] ^ P[1], P[5]],
        [P[0], A.blade(1, 2), P[1]],
    ]
    for word in words:
        expected = grade(Mul(*[x.xreplace(values) for x in word]), 0)
        assert expand(grade(Mul(*word), 0).xreplace(values)) == expected != 0
    e = CliffordAlgebra(4).generators
    assert dot(wedge(*P[:4]), wedge(*P[4:8])).xreplace(dict(zip(P, e + e))) == 1


def test_limits():
    for call in (lambda x: grade(x, 0), clifford_simplify):
        with pytest.raises(LimitError):
            call(Mul(*P))


@pytest.mark.parametrize("x", [exp(B), exp(X), inverse(1 + X), grade(exp(B), 0), exp(a ^ b)], ids=str)
def test_a_lone_function_stays(x):
    assert clifford_simplify(2 * x) == 2 * x
