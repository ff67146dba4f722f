import pytest
from sympy import (
    Abs,
    Function,
    I,
    IndexedBase,
    Rational,
    Sum,
    Symbol,
    conjugate,
    cos,
    cosh,
    exp,
    floor,
    log,
    pi,
    sin,
    sinh,
    sqrt,
    symbols,
)

from sympy_clifford.scalars.zero_test import find_witness, is_zero
from tests.support import a, b, t

p, r, m = Symbol("p", positive=True), Symbol("r", real=True), Symbol("m", negative=True, integer=True)
i, j = symbols("i j", integer=True)
f, B = Function("f"), IndexedBase("B")


@pytest.mark.parametrize(
    "expr",
    [
        sin(t) ** 2 + cos(t) ** 2 - 1,
        cosh(t) - sinh(t) - exp(-t),
        1 / a + 1 / b - (a + b) / (a * b),
        sqrt(2) + sqrt(3) - sqrt(5 + 2 * sqrt(6)),
        cos(pi / 7) - cos(2 * pi / 7) + cos(3 * pi / 7) - Rational(1, 2),
        log(6) - log(2) - log(3),
        Symbol("z", zero=True) + 0,
    ],
    ids=str,
)
def test_disguised_zeros(expr):
    assert is_zero(expr) is True


@pytest.mark.parametrize(
    "expr",
    [
        sqrt(a**2) - a,
        Abs(r) - r,
        conjugate(a) - a,
        floor(r) - r,
        sin(pi * r),
        log(exp(5 * I * p)) - 5 * I * p,
        f(t).diff(t, 3),
        f(a) - f(b),
        a**b**t**p - a,
        B[i] - B[j],
        exp(-200) * m,
        exp(pi * sqrt(163)) - 262537412640768744,
        Sum(i, (i, 1, j)) - j,
    ],
    ids=str,
)
def test_near_misses(expr):
    assert is_zero(expr) is False


def test_witness_respects_assumptions():
    odd, imaginary = Symbol("o", odd=True), Symbol("y", imaginary=True)
    point = find_witness(p * m * odd * imaginary)
    assert (point[p] > 0, point[m] < 0, point[m].is_integer) == (True, True, True)
    assert (point[odd].is_odd, point[imaginary].is_imaginary) == (True, True)


def test_no_answer_without_a_reason():
    assert is_zero(floor(1 / (1 + p))) in (True, None)
    assert is_zero(1 / (sin(t) ** 2 + cos(t) ** 2 - 1)) is None
