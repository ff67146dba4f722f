import pytest
from sympy import (
    Abs,
    CRootOf,
    Function,
    I,
    IndexedBase,
    Ne,
    Piecewise,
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
    sign,
    sin,
    sinc,
    sinh,
    sqrt,
    symbols,
    tan,
)

from sympy_clifford import scalar_product, vector_symbols, wedge
from sympy_clifford.scalars import zero_test
from sympy_clifford.scalars.zero_test import find_witness, is_zero
from tests.support import a, b, t

p, r, m = Symbol("p", positive=True), Symbol("r", real=True), Symbol("m", negative=True, integer=True)
i, j = symbols("i j", integer=True)
f, F, B = Function("f"), Function("F", positive=True), IndexedBase("B")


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


@pytest.mark.parametrize(
    "expr",
    [
        sin(a + b) - sin(a) * cos(b) - cos(a) * sin(b),
        cos(t) - 1 + 2 * sin(t / 2) ** 2,
        tan(t) ** 2 + 1 - 1 / cos(t) ** 2,
        exp(I * t + a) - (cos(t) + I * sin(t)) * (cosh(a) + sinh(a)),
        cos(t + pi / 3) - cos(t) / 2 + sqrt(3) * sin(t) / 2,
        1 / (sqrt(a + 1) + sqrt(a)) - sqrt(a + 1) + sqrt(a),
        (a**2 + b**2) / sqrt(a**2 + b**2) ** 3 - a**2 / sqrt(a**2 + b**2) ** 3 - b**2 / sqrt(a**2 + b**2) ** 3,
        sqrt(p**2 * sin(r) ** 2 + p**2 * cos(r) ** 2) - p,
        f(sin(t) ** 2 + cos(t) ** 2) - f(1),
        CRootOf(a**5 - 3 * a + 1, 4) ** 6 - 3 * CRootOf(a**5 - 3 * a + 1, 4) ** 2 + CRootOf(a**5 - 3 * a + 1, 4),
        cos(t) ** 2 + t**2 * sinc(t) ** 2 - 1,
        conjugate(a) * a - Abs(a) ** 2,
        sqrt(F(t) ** 2 + 2 * F(t) + 1) - F(t) - 1,
        6**t - exp(t * log(2)) * 3**t,
        0.5 * sin(t) ** 2 + cos(t) ** 2 / 2 - 0.5,
        Symbol("two", prime=True, even=True) - 2,
    ],
    ids=str,
)
def test_relations_need_no_simplify(expr, monkeypatch):
    monkeypatch.setattr(zero_test, "simplify", None)
    assert is_zero(expr) is True
    assert is_zero(expr + exp(-300)) is False


HIDDEN = sin(1) ** 2 + cos(1) ** 2 - 1


@pytest.mark.parametrize(
    "expr",
    [
        sign(HIDDEN, evaluate=False),
        sqrt(-4 + I * HIDDEN) - 2 * I,
        log(-1 - I * HIDDEN) - I * pi,
        floor(HIDDEN * r),
        Piecewise((1, Ne(HIDDEN * a, 0)), (0, True)),
        sqrt(F(t) ** 2 + 2 * F(t) + 1) - F(t) - 1,
        sqrt(F(I * r) ** 2 + 2 * F(I * r) + 1) - F(I * r) - 1,
    ],
    ids=str,
)
def test_noise_at_a_jump_and_broken_assumptions_are_no_witness(expr):
    assert find_witness(expr, attempts=8) is None


def test_scalar_products_of_unknowns():
    u, v = vector_symbols("u v")
    gram = scalar_product(u, v) ** 2 - u**2 * v**2
    assert is_zero(gram) is False
    assert is_zero(gram - scalar_product(wedge(u, v), wedge(u, v))) is True
