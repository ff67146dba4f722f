from random import Random

import pytest
from sympy import (
    Eq,
    I,
    Matrix,
    Mul,
    Ne,
    Piecewise,
    cos,
    cosh,
    evaluate,
    exp,
    rot_ccw_axis1,
    rot_ccw_axis3,
    sin,
    sinc,
    sinh,
    sqrt,
    symbols,
)

from sympy_clifford import CliffordAlgebra, clifford_exp, clifford_simplify, periodicity_map, sandwich
from tests.support import a, b, c, t

A = CliffordAlgebra(3)
e1, e2, e3 = A.generators
e12, e23 = e1 * e2, e2 * e3
r, s = symbols("r s", real=True)


@pytest.mark.parametrize(
    ("long", "short"),
    [
        (a - 2 * a * sin(t / 2) ** 2 - 2 * b * sin(t / 2) * cos(t / 2), a * cos(t) - b * sin(t)),
        (sin(t / 2) ** 2, sin(t / 2) ** 2),
        (1 - cos(t) ** 2, sin(t) ** 2),
        (cos(a) * cos(b) - sin(a) * sin(b), cos(a + b)),
        (cosh(t / 2) ** 2 + sinh(t / 2) ** 2, cosh(t)),
        (cosh(t) - sinh(t), exp(-t)),
        (cos(t) + I * sin(t), exp(I * t)),
        (0.5 * sin(0.1 * t) ** 2 + 0.5 * cos(0.1 * t) ** 2, 0.5),
        (sin(2 * t) / sin(t), 2 * cos(t)),
        ((a**2 - b**2) / (a - b), a + b),
        (t * sinc(t), sin(t)),
    ],
)
def test_short_forms(long, short):
    assert clifford_simplify(long * e1) == short * e1


def test_shortening_keeps_the_value():
    random = Random(0)
    factors = [f(x) for f in (sin, cos, sinh, cosh, exp) for x in (a, a / 2, 2 * b, a - b, I * a + 1)] + [I, c, sqrt(2)]
    point = {a: 0.7, b: -0.4, c: 1.3}
    for _ in range(15):
        value = sum(random.choice([1, -1, 2]) * Mul(*random.choices(factors, k=random.randint(1, 4))) for _ in range(2))
        assert abs(complex((clifford_simplify(value) - value).xreplace(point))) < 1e-12


def test_euler_angles():
    R = clifford_exp(-a * e12 / 2) * clifford_exp(-b * e23 / 2) * clifford_exp(-c * e12 / 2)
    images = [clifford_simplify(sandwich(R, e)) for e in A.generators]
    matrix = Matrix(3, 3, lambda i, j: images[j].coeff(A.generators[i]))
    expected = rot_ccw_axis3(a) * rot_ccw_axis1(b) * rot_ccw_axis3(c)
    assert matrix.expand() == expected.expand() and not matrix.has(a / 2, b / 2, c / 2)


@pytest.mark.parametrize("x", [a * e1 + b * e2, r * e1 + s * e12, r * e1 + s * e12 + e2, a * e12 + b * e23], ids=str)
def test_cases_cancel(x):
    assert clifford_simplify(clifford_exp(x) * clifford_exp(-x)) == 1


def test_a_case_that_is_no_limit_stays():
    hole = Piecewise((sinh(a) / a, Ne(a, 0)), (2, True))
    assert clifford_simplify((a * hole + hole) * e1).subs(a, 0) == 2 * e1
    assert clifford_simplify(a * Piecewise((1 / a, Ne(a, 0)), (0, True)) * e1).subs(a, 0) == 0


def test_a_case_inside_a_function_keeps_covering_its_pole():
    assert clifford_simplify((t * sinc(t) + cos(sinc(t))) * e1).subs(t, 0) == cos(1) * e1


def test_matrices_and_equations():
    M = Matrix([[e1, 1], [0, e2], [e3, e12]])
    assert clifford_simplify(M, rewrite="swap") == M.applyfunc(periodicity_map(A, "swap"))
    plane = CliffordAlgebra(1, 1)
    to_matrix = periodicity_map(plane, "hyperbolic", matrix=True)
    blocks = clifford_simplify(Matrix([[plane.blade(1), 2]]), to_matrix)
    assert blocks == Matrix([[0, 1, 2, 0], [1, 0, 0, 2]])
    assert clifford_simplify(blocks[:, :2], to_matrix.inverse()) == plane.blade(1)
    with evaluate(False):
        found = clifford_simplify(Eq(exp(t * e12), a))
    assert found.lhs == cos(t) + sin(t) * e12
