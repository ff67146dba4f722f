from hypothesis import given
from hypothesis import strategies as st
from sympy import Add, Mul, cancel, expand, sin

from sympy_clifford.scalars.conversion import to_coefficient
from sympy_clifford.scalars.rational_functions import reduced
from sympy_clifford.scalars.zero_test import is_zero
from tests.support import POLYNOMIALS, a, b, t

polynomials = st.lists(st.lists(st.sampled_from(POLYNOMIALS), max_size=3), min_size=1, max_size=3).map(
    lambda terms: expand(Add(*[Mul(*factors) for factors in terms]))
)
denominators = polynomials.filter(lambda p: p != 0)


@given(polynomials, denominators, denominators)
def test_a_polynomial_is_always_found(p, d, e):
    assert reduced(to_coefficient(expand(p * d * e)) * to_coefficient(1 / d) * to_coefficient(1 / e)) == p


@given(polynomials, denominators, polynomials, denominators)
def test_agrees_with_cancel(p, d, q, e):
    value = p / d - q / (-2 * e) ** 2
    assert cancel(reduced(to_coefficient(value * sin(t))) / sin(t) - value) == 0
    assert is_zero(value) is (cancel(value) == 0)
    assert is_zero(value - cancel(value)) is True


def test_zero_denominator_is_not_a_rational_function():
    assert is_zero(a / ((a + b) ** 2 - a**2 - 2 * a * b - b**2)) is None
