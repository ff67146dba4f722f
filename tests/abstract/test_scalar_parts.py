"""Scalar parts as scalars."""

import pytest
from sympy import Integral, cos, exp, integrate, lambdify, sin
from sympy.abc import t

from sympy_clifford import CliffordAlgebra, MultivectorSymbol, reverse, scalar_product, vector_symbols
from sympy_clifford.abstract.decision import vanishes
from sympy_clifford.errors import OperandError

a, b = vector_symbols("a b")
X, Y = MultivectorSymbol("X"), MultivectorSymbol("Y")
s = scalar_product(a, b)


def test_a_change_of_variable_pulls_no_factor_out():
    f = scalar_product(X, exp(t * Y))
    assert integrate(f, t) == Integral(f, t)
    assert f.subs(exp(t * Y), t) == t * scalar_product(X, 1)


def test_there_is_no_code_for_a_scalar_part():
    with pytest.raises(OperandError, match="has no code"):
        lambdify([a, b], s, "math")


def test_the_zero_test():
    assert [vanishes(x) for x in (s, sin(s) - s, scalar_product(X, Y))] == [False] * 3
    assert vanishes(sin(s) ** 2 + cos(s) ** 2 - 1) is True
    assert vanishes(scalar_product(X, Y) - scalar_product(reverse(X), reverse(Y))) is True
    assert vanishes(Integral(s * t, (t, 0, 1)) - s / 2) is None


@pytest.mark.parametrize("n", [1, 2])
def test_beside_a_blade_the_dimension_counts(n):
    assert vanishes(scalar_product(a, CliffordAlgebra(n).blade(1)) ** 2 - a * a) is (n == 1)
