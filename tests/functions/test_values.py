import math

import mpmath
import pytest
from sympy import (
    Function,
    Heaviside,
    I,
    LambertW,
    Rational,
    S,
    acos,
    acosh,
    asin,
    asinh,
    atan,
    atan2,
    atanh,
    cos,
    cosh,
    diag,
    exp,
    gamma,
    log,
    pi,
    root,
    sec,
    sign,
    sin,
    sinh,
    sqrt,
    symbols,
    tan,
    tanh,
    totient,
)

from sympy_clifford import CliffordAlgebra, CliffordError, clifford_apply, clifford_exp
from tests.functions.checks import agree, by_matrix, by_series, column, numeric
from tests.support import a, b, c, close, t

A = CliffordAlgebra(3)
e1, e2, e3 = A.generators
e12, e13 = e1 * e2, e1 * e3
r, s, w = symbols("r s w", real=True)

REAL = [log, sqrt, tan, tanh, sec, atan, atanh, asin, acos, asinh, acosh, lambda z: z**z, lambda z: 1 / sqrt(1 + z**2)]
OTHER = [gamma, LambertW, lambda z: root(-1, 3) * exp(z), lambda z: log(z + I / 2), lambda z: (-2) ** z]


@pytest.mark.parametrize("f", REAL + OTHER)
def test_a_pair_of_eigenvalues_on_and_off_the_cuts(f):
    for u, v in [(S.Half, S(2)), (S(-2), -S.Half / 3), (S.Zero, S(2))]:
        plus, minus = (f(u + way * I * v).evalf() for way in (1, -1))
        expected = (plus + minus) / 2 + (plus - minus) / (2 * I) * e12
        found = clifford_apply(f, u + v * e12)
        assert close(found, expected) and close(clifford_apply(f, 1.0 * (u + v * e12)), expected)
        assert f in OTHER or u == 0 or not found.has(I)


def test_functions_with_symbols():
    assert clifford_apply(lambda z: z**t, 1 + e12) == 2 ** (t / 2) * (cos(pi * t / 4) + sin(pi * t / 4) * e12)
    assert clifford_apply(lambda z: 2**z, e1) == (5 + 3 * e1) / 4
    assert clifford_apply(lambda z: root(-1, 3) * z, e12) == root(-1, 3) * e12
    assert clifford_apply(atan, 2 * e12) == atan(2 * I) / I * e12
    f, n = Function("f"), symbols("n", integer=True, positive=True)
    assert [clifford_apply(lambda z: z**n, e1 + e12).subs(n, k) for k in (1, 2)] == [e1 + e12, 0]
    assert clifford_apply(f, a + e1) == (f(a + 1) + f(a - 1)) / 2 + (f(a + 1) - f(a - 1)) / 2 * e1


def test_removable_singularities_and_the_sign():
    assert clifford_apply(lambda z: (exp(z) - 1) / z, e1 + e12) == 1 + (e1 + e12) / 2
    assert clifford_apply(lambda z: (z**2 - 1) / (z - 1), e1) == 1 + e1
    assert (clifford_apply(sign, 1 + 2 * e1), clifford_apply(sign, -3 + e1 + e12)) == (e1, -1)


@pytest.mark.parametrize(
    ("f", "x", "message"),
    [
        (lambda z: 1 / z, cos(t) ** 2 + sin(t) ** 2 + e1, "singular"),
        (log, sqrt(3 + 2 * sqrt(2)) + (1 + sqrt(2)) * e1, "singular"),
        (log, log(6) - log(2) - log(3), "singular"),
        (atanh, cos(t) * e1 + sin(t) * e2, "singular"),
        (tan, pi / 2 * (1 + log(6) - log(2) - log(3)) * e1, "singular"),
        (lambda z: z**t, e1 + e12, "singular"),
        (sign, e12, "real eigenvalues"),
        (sign, e1 + e12, "singular"),
        (Heaviside, e1, "not holomorphic"),
        (totient, e1, "not holomorphic"),
        (lambda z: atan2(z, 1), e1, "not holomorphic"),
        (math.sin, e1, "Expected a function"),
    ],
)
def test_refusals(f, x, message):
    with pytest.raises(CliffordError, match=message):
        clifford_apply(f, x)


@pytest.mark.parametrize(("ours", "theirs"), [(log, mpmath.logm), (sqrt, mpmath.sqrtm)])
@pytest.mark.parametrize("unknowns", [(w, r, s), (a, b, c)], ids=["real", "complex"])
def test_a_quaternion_holds_wherever_it_is_regular(unknowns, ours, theirs):
    H = CliffordAlgebra(0, 2)
    x = H.element(dict(zip([(), (1,), (1, 2)], unknowns)))
    result = clifford_apply(ours, x)
    assert result.has(I) is (unknowns[0] == a)
    for point in [(2, 0, 0), (-1, 1, 2)] + [(2, 1, I)] * (unknowns[0] == a):
        values = dict(zip(unknowns, point))
        expected = column(H, by_matrix(theirs, H, x.subs(values)))
        assert agree(column(H, result.subs(values)), expected)
        assert agree(numeric(H, result, unknowns, cse=False)(*map(mpmath.mpmathify, point)), expected)


def test_the_logarithm_of_a_negative_quaternion():
    assert clifford_apply(log, w + r * e12 + s * e13).subs({r: 0, s: 0}).subs(w, -1) == I * pi


@pytest.mark.parametrize(
    ("signature", "text"),
    [
        ((4,), "e12 + e34/2"),
        ((4,), "e12 + e13/2 + e34/3"),
        ((4,), "pi*e12/3 + e34"),
        ((4,), "pi*e12/3 + pi*e34/4"),
        ((1, 3), "2*e12 + e34"),
        ((3, 0, 1), "e12 + e23 + e14 + e34"),
        ((6,), "e12 + e34/2 + e56/3"),
    ],
)
def test_a_logarithm_finds_the_angles(signature, text):
    B = CliffordAlgebra(*signature).parse(text)
    assert clifford_apply(log, 2 * clifford_exp(B)) == log(2) + B


def test_angles_are_principal():
    assert clifford_apply(log, clifford_exp(4 * e12)) == (4 - 2 * pi) * e12
    assert clifford_apply(sqrt, clifford_exp(4 * e12)) == -clifford_exp(2 * e12)
    assert clifford_apply(log, clifford_exp(r * e12)) == atan2(sin(r), cos(r)) * e12
    assert clifford_apply(log, clifford_exp(r * e1)) == r * e1


@pytest.mark.parametrize(
    ("signature", "text"), [((4,), "r*e12 + s*e34"), ((4,), "r*e12 + s*e23 + e34"), ((3, 0, 1), "r*e12 + s*e13 + e34")]
)
def test_symbolic_angles(signature, text):
    algebra = CliffordAlgebra(*signature)
    B = algebra.parse(text).xreplace(dict(zip(symbols("r s"), (r, s))))
    found = clifford_apply(log, clifford_exp(B))
    assert not found.has(I)
    for point in [(0, 0), (1, 0), (1, 1), (Rational(1, 3), Rational(-5, 4))]:
        values = dict(zip((r, s), point))
        assert agree(column(algebra, found.subs(values)), column(algebra, B.subs(values))), point


def test_powers_of_motors():
    P = CliffordAlgebra(3, 0, 1)
    B = P.parse("e12 + e34")
    assert clifford_apply(lambda z: z**t, clifford_exp(B)) == clifford_exp(t * B)
    motor = P.parse("(3 + 4*e12)*(1 + e34 + 2*e14)/5")
    assert close(clifford_apply(sqrt, motor) ** 2, motor)
    assert agree(by_series(P, clifford_apply(log, motor)), column(P, motor))


def test_a_symbolic_power_at_the_eigenvalue_zero():
    p, n = symbols("p", positive=True), symbols("n", positive=True, integer=True)
    for f in (lambda z: z**p, lambda z: z**n * exp(z)):
        with pytest.raises(CliffordError):
            clifford_apply(f, e1 + e12)
    power = clifford_apply(lambda z: z**n, a + e1 + e12)
    assert [power.subs(n, k).subs(a, 0) for k in (1, 2)] == [e1 + e12, 0]


def test_a_root_in_one_plane_on_and_near_the_cut():
    assert clifford_apply(sqrt, clifford_exp(r * e12)).subs(r, pi) == e12
    found = numeric(A, clifford_apply(sqrt, r + s * e12), (r, s), "math")
    assert agree(found(-4, 0), column(A, 2 * e12)) and agree(found(-4, -1e-9), column(A, -2 * e12))


@pytest.mark.parametrize("name", ["sin", "cos", "sinh", "cosh", "log", "sqrt"])
@pytest.mark.parametrize(
    ("squares", "text"),
    [
        ((2, 1, 1, 1), "3 + a*e12 + b*e34 + c*e1234"),
        ((1, 1, 1, 1), "3 + a*e12 + b*e3 + c*e123"),
        ((1, -1, 1, 1), "3 + a*e12 + b*e3 + c*e123"),
    ],
)
def test_commuting_parts_with_equal_or_zero_angles(name, squares, text):
    f = {"sin": sin, "cos": cos, "sinh": sinh, "cosh": cosh, "log": log, "sqrt": sqrt}[name]
    algebra = CliffordAlgebra(diag(*squares))
    x = algebra.parse(text).xreplace(dict(zip(symbols("a b c"), (r, s, w))))
    result = numeric(algebra, clifford_apply(f, x), (r, s, w))
    for point in [(0, 0, 0), (1, 1, 0), (0.5, -0.3, 0.9)]:
        assert agree(result(*point), column(algebra, clifford_apply(f, 1.0 * x.subs(zip((r, s, w), point)))))
