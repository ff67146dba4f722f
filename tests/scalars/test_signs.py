import pytest
from sympy import I, Symbol, cos, cosh, exp, pi, root, sin, sinh, sqrt, symbols

from sympy_clifford.scalars.signs import is_nonnegative, is_real, never_zero, sign
from tests.support import a

r, s = symbols("r s", real=True)
p, m = Symbol("p", positive=True), Symbol("m", negative=True)


@pytest.mark.parametrize(
    ("expr", "expected"),
    [
        (sin(a) ** 2 + cos(a) ** 2, 1),
        (sinh(r) ** 2 - cosh(r) ** 2, -1),
        (sin(a) ** 2 + cos(a) ** 2 - 1, 0),
        (cos(exp(-200)) - 1, -1),
        (pi - 3.141592653589793, 1),
        (m * (2 + sin(r)), -1),
        (r**2 + r * s + s**2 + 1, 1),
        (r**4 - r + 1, 1),
        (root(-1, 3) + root(-1, 3) ** 5, 1),
        (cosh(r) / m, -1),
        (1 + sin(r), None),
        (r**2, None),
        (a**2 + 1, None),
        (p - 1000, None),
        (1000 + r * sin(r), None),
        (10**6 - p**2 + sin(r), None),
        (1 + I, None),
        (1 + I * exp(-3000), None),
    ],
    ids=str,
)
def test_sign(expr, expected):
    assert sign(expr) == expected


def test_weaker_questions():
    assert all(map(is_nonnegative, [1 + sin(r), r**2 - 2 * r * s + s**2 + p, r**2 + s**2 - 2 * s + 1]))
    assert not any(map(is_nonnegative, [a**2, 1000 - r**2, r**2 + 2001 * r * s / 1000 + s**2]))
    assert all(map(never_zero, [exp(a), I * p, sin(a) ** 2 + cos(a) ** 2, 2 + cos(r), 1 / a]))
    assert not any(map(never_zero, [r, 1 + cos(r), 2 + cos(a), sin(1) ** 2 + cos(1) ** 2 - 1]))
    assert [is_real(x) for x in (exp(I * r) + exp(-I * r), 1 / r, sqrt(2 + sin(r)), sqrt(r), a)] == [True] * 3 + [
        False
    ] * 2
