import pickle

import pytest
from hypothesis import given, settings
from sympy import I, Matrix, Rational, cos, diag, exp, eye, sin, sqrt

from sympy_clifford import (
    CliffordAlgebra,
    CliffordError,
    LimitError,
    coproduct,
    merge_slots,
    reverse,
    sandwich,
    wedge,
)
from tests.support import EVERY, a, b, elements, left_multiplication, same, t

A = CliffordAlgebra(3)
e1, e2, e3 = A.generators
ONE = sin(t) ** 2 + cos(t) ** 2
SMALL = {name: algebra for name, algebra in EVERY.items() if "three" not in name}


@settings(max_examples=12)
@given(elements(2, SMALL))
def test_matrix_acts_on_coordinates_as_the_map_does(case):
    algebra, x, y = case
    matrix = algebra.operator_matrix(lambda z: x * z)
    assert matrix == left_multiplication(algebra, x)
    assert same(matrix * algebra.coordinates(y), algebra.coordinates(x * y))
    assert same(algebra.operator(matrix)(y), x * y)


def test_values_of_bigebra():
    G = CliffordAlgebra.generic(2)
    B11, B12 = G.form[0, :]
    assert G.operator_matrix(lambda x: merge_slots(wedge, coproduct(x))) == diag(1, 2, 2, 4)
    rows = [[0, B11, B12, 0], [1, 0, 0, -B12], [0, 0, 0, B11], [0, 0, 1, 0]]
    assert G.operator_matrix(lambda x: G.blade(1) * x) == Matrix(rows)


@pytest.mark.parametrize("c", [Rational(2, 3), a, 1 / (a + b), sqrt(2), 1 + I, sqrt(a), sin(t)])
def test_other_bases(c):
    basis = [1 + c * e1, c * e1 + e2 + e3, c + e2 - c * e3]
    assert same(A.coordinates(a * basis[0] - 2 * basis[1] + c * basis[2], basis), Matrix([a, -2, c]))
    assert A.coordinates(0, basis) == Matrix([0, 0, 0])
    with pytest.raises(CliffordError, match="outside the span"):
        A.coordinates(e1, basis)


def test_hidden_relations():
    rotor = exp(t * e1 * e2)
    assert A.operator_matrix(lambda x: sandwich(rotor, x), [1, e3]) == eye(2)
    assert A.coordinates(rotor, [1, e1 * e2]) == Matrix([cos(t), sin(t)])
    assert A.coordinates(e1, [cos(t) * e1 + sin(t) * e2, cos(t) * e2 - sin(t) * e1]) == Matrix([cos(t), -sin(t)])
    assert A.coordinates(e1 + (ONE - 1) * e2, [e1]) == A.coordinates(e1 + ONE * e2, [e1 + e2]) == Matrix([1])
    assert A.coordinates(e2, [(sin(2 * t) - 2 * sin(t) * cos(t)) * e1 + e2]) == Matrix([1])
    for basis in ([e1 + e2, e1 + ONE * e2], [e1 + sqrt(3 + 2 * sqrt(2)) * e2, e1 + (1 + sqrt(2)) * e2], [e1, e1], [0]):
        with pytest.raises(CliffordError, match="not independent"):
            A.coordinates(e1, basis)


def test_floats():
    u, v = 1e-18 * e1 + 0.7 * e2 + 0.3 * e3, e1 / 3.0 + 0.2 * e2 - e3
    for scale in (1, 1e-30, 1e30):
        assert (A.coordinates(scale * (u / 3 + v / 7), [u, v]) / scale - Matrix([1 / 3, 1 / 7])).norm() < 1e-14
    assert A.coordinates(0.5 * e1 + 1e-17 * e2, [e1]) == Matrix([0.5])
    assert A.coordinates(0.5 * e1 + 1e-17 * e2, [e1, e2]) == Matrix([0.5, 1e-17])
    assert A.coordinates(e2, [e1 + 1e20 * e2, 1.0 * e2]) == Matrix([0, 1.0])
    with pytest.raises(CliffordError, match="outside the span"):
        A.coordinates(u + 1e-9 * e1, [u, v])
    with pytest.raises(CliffordError, match="not independent"):
        A.coordinates(u, [u, v, u / 3 + v / 7])


def test_operator_on_a_span():
    basis = [e1 + e2, e3]
    f = pickle.loads(pickle.dumps(A.operator([[0, a], [1, 0]], basis)))
    assert (f(e1 + e2), f(e3), f(0)) == (e3, a * e1 + a * e2, 0)
    assert A.operator_matrix(f, basis) == f.matrix
    assert A.operator_matrix({e1: e2, e2: e1}.__getitem__, [e1, e2]) == Matrix([[0, 1], [1, 0]])


def test_a_small_span_of_a_large_algebra():
    large = CliffordAlgebra(100)
    assert large.operator_matrix(reverse, large.basis(1)) == eye(100)
    for call in (lambda: large.coordinates(1), lambda: large.operator_matrix(reverse), lambda: large.operator([[1]])):
        with pytest.raises(LimitError):
            call()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: A.operator_matrix(lambda x: e1 * x, A.basis(1)), "does not keep the span.*e1 to 1"),
        (lambda: A.operator_matrix(lambda x: x * x), "not linear"),
        (lambda: A.operator_matrix(lambda x: x + e1), "not linear"),
        (lambda: A.operator_matrix(e1), "takes a function"),
        (lambda: A.operator(eye(3)), "must be 8 × 8"),
        (lambda: A.operator(e1), "takes a matrix"),
        (lambda: A.operator([[e1]], [e1]), "commutative scalar"),
        (lambda: A.operator([[1]], [e1])(e2), "outside the span"),
        (lambda: A.coordinates(e1, e1), "list of elements"),
        (lambda: A.coordinates(CliffordAlgebra(2).blade(1)), "Expected an element of"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(CliffordError, match=message):
        call()
