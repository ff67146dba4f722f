"""Derivatives, limits and series of closed forms, where their formulas change. The reference is mpmath's."""

import mpmath
import pytest
from sympy import (
    Eq,
    Function,
    Piecewise,
    Rational,
    S,
    Sum,
    Symbol,
    cos,
    diff,
    exp,
    factorial,
    lambdify,
    limit,
    limit_seq,
    log,
    oo,
    residue,
    series,
    sin,
    sinc,
    sinh,
    symbols,
)

from sympy_clifford import CliffordAlgebra, CliffordError, clifford_apply, clifford_exp, clifford_lambdify, grade
from sympy_clifford.calculus import Chart
from tests.functions.checks import agree, column
from tests.support import a, b, left_multiplication

r, s = symbols("r s", real=True)
E3, MIXED, MOTORS = CliffordAlgebra(3), CliffordAlgebra(1, 2), CliffordAlgebra(3, 0, 1)
SKEW = CliffordAlgebra([[1, 2], [0, -1]])
e, g, p = E3.blade, MIXED.blade, MOTORS.blade
MATRIX_FUNCTIONS = {exp: mpmath.expm, sin: mpmath.sinm, cos: mpmath.cosm, log: mpmath.logm}

# The algebra, the function, its argument, and the point, whose first symbol varies.
SPECIAL = {
    "a rotor at the identity": (E3, exp, r * e(1, 2) + s * e(1, 3), {r: 0, s: 0}),
    "a null element": (E3, sin, a * e(1) + e(1, 2), {a: 1}),
    "a shifted null element": (MIXED, cos, 1 + g(2) + r * g(1, 2), {r: -1}),
    "between turn and boost": (MIXED, exp, r * g(1, 2) + s * g(2, 3), {r: 1, s: 1}),
    "the same, complex": (MIXED, exp, a * g(1, 2) + b * g(2, 3), {a: 1, b: 1}),
    "a translation": (MOTORS, exp, r * p(1, 2) + p(1, 4), {r: 0}),
    "a real quaternion": (E3, log, 2 + r * e(1, 2) + s * e(1, 3), {r: 0, s: 0}),
    "non-symmetric": (SKEW, exp, a * SKEW.blade(1) + (a - 1) * SKEW.blade(2) + SKEW.blade(1, 2), {a: 1}),
}
ORDINARY = {
    "vectors": (E3, exp, r * e(1) + s * e(2), {r: 0, s: 2}),
    "a common factor": (E3, exp, a * (b * e(1) + e(2)), {a: 1, b: 3}),
    "a turn": (E3, exp, a * e(1, 2) + b * e(1, 3), {a: 0, b: 2}),
    "a logarithm": (E3, log, 2 + r * e(1, 2) + s * e(1, 3), {r: 0, s: 1}),
}


def slope(algebra, function, x, point, order):
    """The derivative of the function of the regular representation, by central differences at 50 digits."""
    variable, *others = point
    matrix = left_multiplication(algebra, x.subs({symbol: point[symbol] for symbol in others}))
    at = lambdify(variable, matrix, "mpmath")
    with mpmath.workdps(50):
        h = mpmath.mpf(10) ** -12
        below, here, above = (MATRIX_FUNCTIONS[function](at(point[variable] + k * h))[:, 0] for k in (-1, 0, 1))
        return list([here, (above - below) / (2 * h), (above - 2 * here + below) / h**2][order])


@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("name", SPECIAL)
def test_derivatives(name, order):
    algebra, function, x, point = SPECIAL[name]
    found = diff(function(x), next(iter(point)), order).subs(point)
    assert agree(column(algebra, found), slope(*SPECIAL[name], order))


@pytest.mark.parametrize("name", [*ORDINARY, "a null element", "a translation"])
def test_limits_and_series(name):
    algebra, function, x, point = case = (SPECIAL | ORDINARY)[name]
    variable, value = next(iter(point)), clifford_apply(function, x)
    there = point[variable]
    assert agree(column(algebra, limit(function(x), variable, there).subs(point)), slope(*case, 0))
    linear = series(value, variable, there, 2).removeO()
    assert agree(column(algebra, diff(linear, variable).subs(point)), slope(*case, 1))


def test_a_difference_quotient():
    x = exp(a * e(1) + e(1, 2))
    assert limit((x - x.subs(a, 1)) / (a - 1), a, 1) == diff(x, a).subs(a, 1) == 1 + 4 * e(1) / 3 + e(1, 2) / 3


def test_a_limit_that_sympy_loses_is_refused():
    x = clifford_apply(sin, (s + 1) * p(1, 3) + r * p(1, 4) + r * p(2, 3))
    with pytest.raises(CliffordError, match="diff and subs"):
        limit((x - x.subs(r, 0)) / r, r, 0)


def test_results_read_well():
    assert residue(exp(a * e(1) + b * e(2)) / b**2, b, 0) == sinh(a) / a * e(2)
    assert limit(exp(r * e(1) + e(1, 2)) * exp(-r), r, oo) == (1 + e(1)) / 2
    B = a * e(1, 2) + b * e(1, 3)
    assert not diff(clifford_exp(r * B), r).has(Piecewise)
    assert (series(clifford_exp(r * B), r, 0, 3).removeO() - (1 + r * B + (r * B) ** 2 / 2)).expand() == 0


def test_cases_without_the_variable_stay():
    x = Piecewise((sin(r) / r, s > 1), (5 + r, True)) * e(1)
    assert [limit(x, r, 0).subs(s, k) for k in (2, 0)] == [e(1), 5 * e(1)]


def test_a_value_that_is_more_than_a_point_is_not_dropped():
    x = Piecewise((r**2, Eq(r * s, 0)), (r, True)) * e(1)
    assert diff(x, r).subs({r: 3, s: 0}) == 6 * e(1)
    x = Piecewise((r**2, Eq(abs(r), r)), (r, True)) * e(1)
    assert diff(x, r).subs(r, 3) == 6 * e(1)


def test_a_pole_gets_no_derivative():
    x = Piecewise((0, Eq(r, 0)), (1 / r, True)) * e(1)
    assert diff(x, r).subs(r, 0).has(S.NaN, S.ComplexInfinity)


def test_a_chart_follows_the_cases():
    chart = Chart((a, r, b), E3)
    assert chart.grad(exp(r * e(1, 2) + s * e(1, 3))).subs({r: 0, s: 0}) == e(2) * e(1, 2)
    x = clifford_exp(a * e(1) + e(1, 2))
    assert chart.laplacian(x).subs(a, 1) == diff(x, a, 2).subs(a, 1)
    assert grade(chart.laplacian(x), 0).subs(a, 1) == Rational(4, 3)


def test_a_point_that_is_no_integer():
    x = exp(r * e(1) + e(1, 2) / 2)
    expected = S.Half + 13 * e(1) / 12 + e(1, 2) / 12
    assert diff(x, r).subs(r, S.Half) == diff(series(x, r, S.Half, 2).removeO(), r) == expected


@pytest.mark.parametrize("v", [0.7, 1.1, 0.1 + 0.2])
def test_floats_meet_the_point(v):
    exact = Rational(round(v * 10), 10)
    expected = column(E3, diff(exp(a * e(1) + exact * e(1, 2)), a).subs(a, exact))
    for given in (exact, float(exact)):
        found = diff(exp(a * e(1) + given * e(1, 2)), a)
        assert agree(column(E3, found.subs(a, v)), expected)
        assert agree(column(E3, found.evalf(subs={a: v})), expected)
    compiled = clifford_lambdify([r, s], diff(exp(r * e(1) + s * e(1, 2)), r), "math")
    assert agree(compiled(v, float(exact)), [c for c in expected if c])
    with pytest.raises(CliffordError, match="exact numbers"):
        series(exp(a * e(1) + v * e(1, 2)), a, v, 2)


def test_steps_are_approached_from_the_right_side():
    step = Piecewise((1, r < 0), (2, True)) * e(1)
    assert [limit(step, r, *way) / e(1) for way in [(0, "-"), (0, "+"), (-oo,), (oo,)]] == [1, 2, 1, 2]
    assert limit(r * step, r, 0, "+-") == 0
    for call in (lambda: limit(step, r, 0, "+-"), lambda: limit(step.subs(r, r - s), r, 0)):
        with pytest.raises(CliffordError, match="cannot follow"):
            call()


def test_coefficients_of_the_user():
    assert series(sinc(a) * exp(a * e(1, 2)), a, 0, 3).removeO() == 1 - 2 * a**2 / 3 + a * e(1, 2)
    assert limit(sinc(a) * sinc(r) * e(1), r, 0) == sinc(a) * e(1)
    assert diff(Piecewise((0, Eq(r, 0)), (r + r**2 * sin(1 / r), True)) * e(1), r).subs(r, 0) == e(1)


def test_residues_at_higher_poles():
    assert residue((1 / a + 1 / a**2) * e(1) + e(2) / a + 3 / a, a, 0) == 3 + e(1) + e(2)
    x = exp(a * e(1) + e(1, 2))
    assert (residue(x / (a - 2) ** 2, a, 2) - diff(x, a).subs(a, 2)).expand() == 0


def test_a_sequence_without_a_known_limit():
    n = Symbol("n", integer=True, positive=True)
    unknown = factorial(n) * sin(n) + Sum(1 / Function("f")(r), (r, 1, n))
    assert limit_seq(unknown, n) is None
    assert limit_seq(unknown * e(1) + sinc(a) * e(2), n) is None
