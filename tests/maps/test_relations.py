"""Decisions about maps: floats, hidden relations, and what a substitution may replace."""

import math

import pytest
from sympy import Function, IndexedBase, Matrix, Mul, Symbol, cos, diag, evaluate, exp, pi, sin, sqrt

from sympy_clifford import (
    CliffordAlgebra,
    CliffordError,
    FormError,
    Isomorphism,
    graded_split,
    lift,
    orthogonalize,
    periodicity_map,
    ungraded_split,
)
from tests.support import a, b, close, same, t

A, MINKOWSKI = CliffordAlgebra(2), CliffordAlgebra(1, 1)
e1, e2 = A.generators
ONE = sin(t) ** 2 + cos(t) ** 2


def boost(rapidity):
    u, v = MINKOWSKI.generators
    c, s = math.cosh(rapidity), math.sinh(rapidity)
    return lift(MINKOWSKI, [c * u + s * v, s * u + c * v])


def test_rounding_is_judged_by_the_size_of_the_products():
    assert boost(7).verify()
    assert Isomorphism(boost(7), boost(-7)).verify()
    assert lift(A, [e1 + 1e-17 * e2, e2]).verify()
    space = CliffordAlgebra(4)
    first, *others = space.generators
    assert lift(space, [first + 1e-17 * space.blade(1, 2, 3), *others]).verify()
    tiny = CliffordAlgebra([[0.3e-20]])
    assert lift(tiny, [math.sqrt(0.3e-20) * e1]).verify()
    with pytest.raises(FormError, match="not inverse"):
        Isomorphism(boost(1), boost(-1.000001))


@pytest.mark.parametrize(
    "call",
    [
        lambda: boost(20),  # cosh² - sinh² has lost every digit
        lambda: lift(CliffordAlgebra(0, 0, 1), [1e-20 * e1]),
        lambda: lift(G := CliffordAlgebra(diag(1e-20, 1.0)), [2.0 * G.blade(1), G.blade(2)]),
        lambda: lift(A, [e1 + 1e-9 * e2, e2]),
    ],
)
def test_a_small_defect_is_not_always_rounding(call):
    with pytest.raises(FormError, match="relation"):
        call()


def test_float_forms():
    G = CliffordAlgebra([[math.cos(math.pi / 2), 1], [1, 1]])
    iso = orthogonalize(G)
    assert iso.verify()
    assert close(iso(G.blade(2)) ** 2, 1)
    with pytest.raises(FormError, match="degenerate"):
        ungraded_split(CliffordAlgebra(diag(1, Matrix([[0.1, 0.3], [0.3, 0.9]]))), 1)
    assert orthogonalize(CliffordAlgebra([[0, 0.1 + 0.2], [-0.3, 0]])).verify()
    assert ungraded_split(CliffordAlgebra(diag(1, 1e-30, 1.0)), 1).verify()


def test_hidden_relations_in_a_form():
    G = CliffordAlgebra([[ONE, ONE - 1], [0, -1]])
    assert periodicity_map(G, "hyperbolic").verify()
    assert graded_split(G, 1).verify()
    assert periodicity_map(CliffordAlgebra([[ONE]]), "swap").codomain == CliffordAlgebra(1)
    with pytest.raises(FormError, match="degenerate"):
        ungraded_split(CliffordAlgebra([[ONE, 1], [1, 1]]), 0)
    with pytest.raises(FormError, match="needs a block"):
        periodicity_map(CliffordAlgebra([[ONE - 1]]), "swap")


@pytest.mark.parametrize("old", [a * b, a**2, a + b, sin(a), sqrt(a), exp(a), 2, sqrt(2)])
def test_only_what_is_free_can_be_specialized(old):
    with pytest.raises(CliffordError, match="Only a symbol"):
        CliffordAlgebra(diag(a, a * b, b)).specialize({old: 1})


def test_specialize_is_a_homomorphism():
    f, B = Function("f"), IndexedBase("B")
    G = CliffordAlgebra([[f(t), B[1, 2]], [f(t).diff(t), pi * a]])
    made = G.specialize({f(t).diff(t): 3, B[1, 2]: a, a: 1 / b, pi: 3})
    x, y = a * G.blade(1) + G.blade(2), B[1, 2] * G.blade(1, 2) - G.blade(1)
    assert same(made(x * y), made(x) * made(y))


@pytest.mark.parametrize(
    ("coefficient", "value"), [(1 / a, 0), (sin(a) / a, 0), (b / (a - 1), ONE), (1 / (3 * a - 0.3), 0.1)]
)
def test_specialize_refuses_a_pole(coefficient, value):
    with pytest.raises(CliffordError, match="not finite"):
        A.specialize({a: value})(coefficient * e1)
    with pytest.raises(FormError, match="not finite"):
        CliffordAlgebra([[coefficient]]).specialize({a: value})


def test_rewrite_of_held_and_unevaluated_operands():
    u, v = MINKOWSKI.generators
    assert Mul(e1, e1, evaluate=False).rewrite("swap") == 1
    assert exp(u * v).rewrite("swap") == exp((u * v).rewrite("swap"))
    matrix = exp(t * u).rewrite("hyperbolic", matrix=True)
    assert same(matrix, exp(t * u).doit().rewrite("hyperbolic", matrix=True))
    assert same((a * exp(e1)).rewrite(A.specialize({a: 2})), 2 * exp(e1).doit())
    unknown = Symbol("X", commutative=False)
    with pytest.raises(CliffordError, match="unknown"):
        (a * unknown * e1).rewrite(A.specialize({a: 2}))
    with evaluate(False):
        image = periodicity_map(MINKOWSKI, "swap")(u + v)
    assert image == (u + v).rewrite("swap")
