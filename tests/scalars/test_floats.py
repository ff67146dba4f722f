from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st
from sympy import Float, I, Rational, S, cos, exp, pi, sin, sqrt

from sympy_clifford.scalars.floats import exact, negligible, rounded, rounds_to_zero
from tests.support import a, b, t


@given(st.fractions(max_denominator=10**30).filter(bool))
def test_rounds_as_python_does(x):
    assert Fraction(exact(rounded(Rational(x), 53))) == Fraction(float(x))


def test_rounded_keeps_the_structure():
    assert rounded(a - b**2 / 4 + sqrt(a) * cos(t / 2), 53) == a - 0.25 * b**2 + sqrt(a) * cos(0.5 * t)
    assert rounded((1 + I) ** 2 * sqrt(2), 53) == Float(8**0.5) * I
    assert rounded(sin(1) ** 2 + cos(1) ** 2 - 1, 53) is S.Zero
    assert rounded(cos(exp(-100)) - 1, 53) < 0
    assert rounded(pi * a, None) == pi * a


def test_zero_is_judged_against_the_input():
    for scale in (1e-40, 1.0, 1e40):
        assert negligible(scale * 1e-16 * I * a, [S(scale)], 53)
        assert not negligible(scale * 1e-10 * a, [S(scale)], 53)
    assert rounds_to_zero((1 + 2**-52) * sin(t) ** 2 + cos(t) ** 2 - 1, [S(1.0)])
    assert not rounds_to_zero(1.001 * sin(t) ** 2 + cos(t) ** 2 - 1, [S(1.0)])
    assert not rounds_to_zero(Rational(1, 10**30), [S.One])
