from itertools import product

import pytest
from sympy import Eq, Matrix, Rational, S, Symbol, pi, sin, sqrt

from sympy_clifford import CliffordAlgebra, CliffordError, clifford_solve, coefficients
from tests.support import a, b, c, same

A = CliffordAlgebra(2)
e1, e2 = A.generators


@pytest.mark.parametrize("form", [[[1, 0], [0, 1]], [[0, 1], [0, 0]], [[1, 0], [0, 0]], [[-1, 0], [0, -1]]], ids=str)
def test_all_idempotents(form):
    """Every solution is one, and every idempotent on a grid lies in one of the families."""
    x = CliffordAlgebra(form).multivector("x")
    equation = x * x - x
    unknowns, solutions = list(coefficients(x).values()), clifford_solve(equation, x)
    assert all(same(x.subs(one) ** 2, x.subs(one)) for one in solutions)
    for values in product([S(-1), -S.Half, S(0), S.Half, S(1)], repeat=4):
        point = dict(zip(unknowns, values))
        if equation.xreplace(point) == 0:
            assert any(all(v.xreplace(point) == point[s] for s, v in one.items()) for one in solutions), point


def test_idempotents_under_a_generic_form():
    G = CliffordAlgebra.generic(2)
    x = a + b * G.blade(1) + c * G.pseudoscalar
    solutions = clifford_solve(x * x - x, [a, b, c])
    assert sorted(map(len, solutions)) == [2, 2, 3, 3]
    assert all(same(x.subs(one) ** 2, x.subs(one)) for one in solutions)


def test_intertwiners():
    G = CliffordAlgebra.generic(2)
    x, (u, v) = G.multivector("x"), G.generators
    w = v * u * v**-1
    (solution,) = clifford_solve(Eq(u * x, x * w), x)
    assert len(solution) == 2
    assert same(u * x.subs(solution), x.subs(solution) * w)


def test_kinds_of_input():
    r = Symbol("r", real=True)
    assert clifford_solve([a * e1 - e1, Matrix([b * e2 + a * e2])], (a, b)) == [{a: 1, b: -1}]
    assert clifford_solve(a * b * e1, [a, b]) in ([{a: 0}, {b: 0}], [{b: 0}, {a: 0}])
    assert clifford_solve((a * e1 + e2) ** 2 - 3, a) == [{a: -sqrt(2)}, {a: sqrt(2)}]
    assert clifford_solve(e1 / a - c * e1, a) == [{a: 1 / c}]
    assert clifford_solve(sin(a) * e1 - e1 / 2, a) == [{a: pi / 6}, {a: 5 * pi / 6}]
    assert abs(clifford_solve(0.3 * a * e1 - e1, a)[0][a] - Rational(10, 3)) < 1e-14
    assert clifford_solve(Eq(e1, e1), a) == [{}]
    for impossible in (Eq(e1, e2), r * e1 + e2, r * e1 + b * e2, (r * e1) ** 2 + 1):
        assert clifford_solve(impossible, r) == []


@pytest.mark.parametrize(
    ("equation", "unknown", "message"),
    [(a * e1 == e1, a, "Eq"), (a * e1, e1, "ansatz"), (a * e1, "a", "text")],
)
def test_bad_input(equation, unknown, message):
    with pytest.raises(CliffordError, match=message):
        clifford_solve(equation, unknown)
