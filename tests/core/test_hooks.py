"""SymPy's functions keep the value of an element, or act on each coefficient."""

import copy
import pickle
from math import prod

import pytest
import sympy
from hypothesis import given, settings
from sympy import (
    Eq,
    Function,
    I,
    ImmutableMatrix,
    Integral,
    Matrix,
    O,
    Rational,
    S,
    SparseMatrix,
    Sum,
    Symbol,
    conjugate,
    cos,
    cse,
    diff,
    exp,
    im,
    integrate,
    limit,
    oo,
    pi,
    re,
    series,
    simplify,
    sin,
    srepr,
)

import sympy_clifford
from sympy_clifford import CliffordAlgebra, CliffordError, coefficients
from tests.support import EVERY, NUMBERS, a, b, c, close, elements, same, t

A = CliffordAlgebra(2)
e1, e2 = A.generators
e12 = e1 * e2
X = Symbol("X", commutative=False)
VALUES = [*NUMBERS[:3], a + t, 2 * a * t + 2 * b, 1 / a + t / b, (t**2 - 1) / (t + 1), sin(t) * cos(t), I * exp(t)]
POINT = {a: Rational(3, 7), b: Rational(-5, 2), c: 2, t: Rational(1, 3)}


def undo_cse(x):
    replacements, (reduced,) = cse(x)
    for symbol, value in reversed(replacements):
        reduced = reduced.xreplace({symbol: value})
    return reduced


def from_srepr(x):
    return eval(srepr(x), vars(sympy) | vars(sympy_clifford))


KEEP = [sympy.expand, simplify, sympy.factor, sympy.cancel, sympy.together, sympy.trigsimp, sympy.factor_terms]
KEEP += [sympy.powsimp, sympy.N, undo_cse, lambda x: x.doit(), lambda x: x.rewrite(exp), lambda x: sympy.collect(x, t)]


def at_point(x):
    indexed = {entry: 2 * entry.indices[0] - entry.indices[1] ** 2 for entry in x.atoms(sympy.Indexed)}
    return x.xreplace(indexed).subs(POINT)


@pytest.mark.parametrize("function", KEEP)
@settings(max_examples=12)
@given(elements(2, EVERY, VALUES, terms=2))
def test_value_is_kept(function, case):
    _, x, y = case
    assert close(at_point(function(x * y - y * x + x)), at_point(x * y - y * x + x))
    assert close(at_point(function(x * X * y + X * x).subs(X, y)), at_point(x * y * y + y * x))


LINEAR = [
    lambda x: diff(x, t),
    lambda x: diff(x, t, 2, a),
    lambda x: integrate(x, t),
    lambda x: integrate(x, (t, 0, 1)),
    lambda x: limit(x, t, -1),
    lambda x: series(x, t, 0, 3).removeO(),
    lambda x: Sum(x, (t, 1, 3)).doit(),
    lambda x: x.subs(t, a + 1),
    lambda x: x.xreplace({a: b}),
    conjugate,
]


@pytest.mark.parametrize("function", LINEAR)
@settings(max_examples=10)
@given(elements(1, EVERY, VALUES, terms=3))
def test_each_coefficient_is_treated(function, case):
    _, x = case
    expected = sum((function(value) * blade for blade, value in coefficients(x).items()), S.Zero)
    assert close(at_point(function(x)), at_point(expected))


@given(elements(1, EVERY, VALUES))
def test_copies_are_equal(case):
    _, x = case
    for copied in (copy.copy(x), copy.deepcopy(x), pickle.loads(pickle.dumps(x)), from_srepr(x)):
        assert (copied, hash(copied), copied * x) == (x, hash(x), x * x)


@given(elements(3, EVERY))
def test_sum_prod_and_matrices(case):
    _, x, y, z = case
    assert same(prod([x, y, z]), x * y * z)
    for kind in (Matrix, ImmutableMatrix, SparseMatrix):
        M = kind([[x, y], [z, 1]])
        assert same(M**2, Matrix([[x * x + y * z, x * y + y], [z * x + z, z * y + 1]]))
        assert same(M * y, Matrix([[x * y, y * y], [z * y, y]]))
        assert same(y * M, Matrix([[y * x, y * y], [y * z, y]]))


def test_large_matrix_power():
    assert Matrix([[e1, e2], [0, e12]]).pow(100_001, method="multiply")[1, 1] == e12


def test_reported_cases():
    assert simplify(sin(t) * cos(t) * e2 * e1 + sin(t) ** 2) == sin(t) ** 2 - sin(2 * t) * e12 / 2
    assert (a * e1 + b * e2 + c * e1 * e2).coeff(e1) == a
    assert (Matrix([e1]) * e2, e2 * Matrix([e1])) == (Matrix([e12]), Matrix([-e12]))


def test_factored_results_survive():
    assert sympy.factor((a**2 - b**2) * e1 + e2).coeff(e1) == (a - b) * (a + b)
    assert sympy.factor((a**2 + 1) * e1, gaussian=True).coeff(e1) == (a - I) * (a + I)


@pytest.mark.parametrize("function", [sympy.together, sympy.factor_terms, sympy.cancel, sympy.gcd_terms])
def test_results_with_a_number_pulled_out_are_elements(function):
    x = function(2 * e1 * sin(t) / t + 4 * e2 * t)
    assert (x.coeff(e1), limit(x, t, 0), (x + x).coeff(e2)) == (2 * sin(t) / t, 2 * e1, 8 * t)


def test_coeff():
    x = 5 + a * e1 + (a**2 + 3) * e12
    assert (x.coeff(1), x.coeff(e2), x.coeff(e2 * e1), x.coeff(a), x.coeff(a, 2)) == (5, 0, -(a**2) - 3, e1, e12)
    with pytest.raises(CliffordError, match="one basis blade"):
        x.coeff(e1 + e2)


def test_equations():
    assert (Eq(e1 * e2, e12), Eq(e1, e2), Eq(e1, a)) == (True, False, False)
    assert Eq(a * e1, 0).subs(a, 0) == True  # noqa: E712
    assert isinstance(simplify(Eq(a * e1, b * e2)), Eq)
    assert ((sin(t) ** 2 + cos(t) ** 2) * e1).equals(e1) is True
    assert (sin(t) * e1).equals(e1) is False
    assert (X * e1).equals(e1 * X) is None
    assert ((a * e1).is_zero, (a * e1 + e2).is_zero) == (None, False)


def test_calculus_in_closed_form():
    k, n = sympy.symbols("k n", integer=True, positive=True)
    f = Function("f")
    assert Sum(1 / k - 1 / (k + 1) + e1 / k**2, (k, 1, oo)).doit() == 1 + pi**2 * e1 / 6
    assert Sum(f(k) * e1 + e2, (k, 1, n)).doit() == Sum(f(k), (k, 1, n)) * e1 + n * e2
    assert limit((1 + 1 / t) ** t * e1 + e2 / t, t, oo) == sympy.E * e1
    assert limit(abs(t) / t * e1 + 1, t, 0, "-") == 1 - e1
    assert series(cos(t) + sin(t) * e12, t, 0, 3) == 1 - t**2 / 2 + t * e12 + O(t**3)
    assert integrate(1 + t * e12 + O(t**2), t) == t + t**2 * e12 / 2 + O(t**3)
    assert integrate(f(t) * e1 + t * e2, t) == Integral(f(t), t) * e1 + t**2 * e2 / 2
    assert diff(f(t) ** 2 * e1, f(t)) == 2 * f(t) * e1
    assert diff(t * X * e1 * exp(t * e2), t) == X * e1 * exp(t * e2) + t * X * e1 * exp(t * e2) * e2


def test_integral_waits_for_doit():
    integral = Integral(t * e1 + 1, (t, 0, 1))
    assert (integral * e2).doit() == e2 + e12 / 2
    assert integrate(sympy.Piecewise((t, t > 0), (0, True)) * e1 + e2, (t, -1, 1)) == e1 / 2 + 2 * e2
    assert integrate(t * e1) == t**2 * e1 / 2
    assert integral.evalf() == 1.0 + 0.5 * e1
    assert from_srepr(integral) == pickle.loads(pickle.dumps(integral)) == integral


def test_numbers():
    assert (pi * e1 + e2).evalf(30) == pi.evalf(30) * e1 + e2
    assert (re(2 + (3 + I) * e1), im(2 + (3 + I) * e1)) == (2 + 3 * e1, e1)
