from random import Random

import pytest
from sympy import Float, I, Matrix, Rational, atan, atanh, cos, exp, log, nsimplify, pi, sin, sqrt

from sympy_clifford import CliffordAlgebra, CliffordError, clifford_apply, clifford_exp, clifford_minpoly, coefficients
from tests.functions.checks import agree, by_series, column
from tests.support import ALGEBRAS, close, t

A = CliffordAlgebra(3)
e1, e2, e3 = A.generators
e12, e13 = e1 * e2, e1 * e3


@pytest.mark.parametrize("unit", [1, 1 + 2j])
@pytest.mark.parametrize(
    "algebra", [CliffordAlgebra(3, 0, 1), CliffordAlgebra(4, 1), ALGEBRAS["non-symmetric"]], ids=str
)
def test_bivectors(algebra, unit):
    random = Random(1)
    x = sum(unit * random.uniform(-0.5, 0.5) * blade for blade in algebra.basis(2))
    assert agree(column(algebra, clifford_exp(x)), by_series(algebra, x), 1e-13)


def test_each_coefficient_is_rounded_once():
    x = 0.3 * e12 + 0.7 * e13 + 5.1 * e1
    exact = clifford_exp(x.xreplace({number: Rational(number) for number in x.atoms(Float)}))
    assert coefficients(clifford_exp(x)) == {
        key: Float(c.evalf(40), precision=53) for key, c in coefficients(exact).items()
    }


def test_tiny_and_huge():
    assert close(clifford_apply(log, 1e-30 * e12), log(1e-30) + pi / 2 * e12)
    assert close(clifford_apply(log, -1 + 1e-30 * e12), pi * e12)
    assert close(1e150 * clifford_apply(sqrt, 1e-300 * (3 + 4 * e12)), 2 + e12)
    assert close(clifford_exp(2.0**300 * e12), cos(2**300) + sin(2**300) * e12)
    assert abs(clifford_exp(Matrix([[0, 0], [0, -1000.0]]))[1, 1] / exp(-1000) - 1) < 1e-14


@pytest.mark.parametrize(
    ("f", "x"),
    [
        (sqrt, 0.5 + 0.3 * e1 + 0.4 * e2),
        (log, -1 + 0.3 * e1 + 0.4 * e2 + 0.5 * e12),
        (sqrt, -0.2 + 0.1 * e1),
        (atan, 1.2 * e12 + 1.6 * e13),
        (atanh, 1.2 * e1 + 1.6 * e2),
        (log, -1 + 0.5 * I * e12),
    ],
)
def test_floats_take_the_branches_of_exact_numbers(f, x):
    exact = x.xreplace({number: nsimplify(number) for number in x.atoms(Float)})
    assert close(clifford_apply(f, x), clifford_apply(f, exact))


@pytest.mark.parametrize(
    ("f", "x"),
    [(log, 0.5 + 0.3 * e1 + 0.4 * e2), (atanh, 0.6 * e1 + 0.8 * e2), (sqrt, 0.3 * e1 + 0.4 * e2 + 0.5 * e12)],
)
def test_rounding_does_not_hide_a_singularity(f, x):
    with pytest.raises(CliffordError, match="singular"):
        clifford_apply(f, x)


def test_floats_beside_symbols():
    null = 0.3 * e1 + 0.4 * e2 + 0.5 * e12
    assert clifford_exp(t * null) == 1.0 + t * null
    assert clifford_exp(0.1 * t * e12) == cos(0.1 * t) + sin(0.1 * t) * e12
    assert clifford_minpoly(0.5 + (e1 + e2 + e3) / 12**0.5, t) == t**2 - 1.0 * t
    assert close(clifford_apply(lambda z: z**0.5, 3 + 4 * e12), 2 + e12)


def test_close_eigenvalues_beside_a_symbol_lose_no_digits():
    M = Matrix([[0.1 + 0.2, 1], [0, 0.3]])
    assert abs(clifford_exp(t * M)[0, 1].subs(t, 2).evalf(30) - 2 * exp(0.6)) < 1e-12
