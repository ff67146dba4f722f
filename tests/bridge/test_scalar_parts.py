"""SymPy's calls on scalar parts of unknown multivectors."""

import pytest
from sympy import exp, lambdify, sin, solve
from sympy.abc import t

from sympy_clifford import MultivectorSymbol, reverse, scalar_product, vector_symbols
from sympy_clifford.errors import OperandError

a, b, c = vector_symbols("a b c")
X, Y = MultivectorSymbol("X"), MultivectorSymbol("Y")
s, square = scalar_product(a, b), scalar_product(a, a)


def test_is_constant():
    assert [x.is_constant() for x in (s, s + 1, sin(s), s**2)] == [False] * 4
    assert [s.is_constant(x) for x in (a, c, t)] == [False, True, True]
    assert (t * (scalar_product(X, Y) - scalar_product(reverse(X), reverse(Y)))).is_constant() is True
    assert s.equals(square) is False


def test_solve_does_not_deny_solutions_within_a_scalar_part():
    assert (solve(s * t - 1), solve(s**2 - 1, s)) == ([{t: 1 / s}], [-1, 1])
    for arguments in [(s - 1,), (scalar_product(X, exp(t * Y)) - 1, t)]:
        with pytest.raises(OperandError, match="cannot solve for"):
            solve(*arguments)


def test_a_scalar_part_is_an_argument_of_lambdify():
    assert lambdify([[s, square], t], t * s / square, "math")([2, 4], 3) == 1.5
