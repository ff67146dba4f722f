"""Calls in which SymPy's own rules would reorder factors, against matrices."""

import numpy as np
import pytest
import sympy
from sympy import I, ImmutableMatrix, Matrix, Mul, O, Product, Rational, S, Symbol, cos, diff, exp, log, sin, sqrt

from sympy_clifford import CliffordAlgebra, CliffordError, GradedTensorProduct, TensorAlgebra, TensorProduct
from tests.bridge.oracle import Oracle, agree
from tests.support import t

A = CliffordAlgebra(2)
e1, e2 = A.generators
X = Symbol("X", commutative=False)
POINT = {t: Rational(2, 7)}
CASES = {
    "blades": (Oracle(A, POINT), e1, e2),
    "tensors": (Oracle(TensorAlgebra(A, A), POINT), TensorProduct(e1, 1), TensorProduct(e2, e1)),
    "graded tensors": (
        Oracle(TensorAlgebra(A, A, graded=True), POINT),
        GradedTensorProduct(e1, 1),
        GradedTensorProduct(1, e1),
    ),
}
every_kind = pytest.mark.parametrize(("value", "u", "v"), CASES.values(), ids=CASES)


@every_kind
def test_derivatives(value, u, v):
    B = exp(t * u) + exp(v)
    for x in (exp(t * u + v), sqrt(3 + t * u + v), (t * u + X) ** -1, B**2, B**-2, (2 + u) ** t, sin(t * u) ** 3):
        assert agree(value(diff(x, t)), value.derivative(x, t)), x


@every_kind
def test_series(value, u, v):
    near = value.at(t, Rational(1, 1000))
    for x in (exp(t * u + v), exp(t * u) * exp(t * v), log(1 + t * u + t**2 * v), (exp(t * (u + X)) - 1) / t):
        expansion = sympy.series(x, t, 0, 3)
        assert expansion.getO() == O(t**3)
        assert agree(near(expansion.removeO()), near(x), 1e-8), x


@every_kind
def test_integral(value, u, v):
    x = t * exp(t * u) * v + exp(v)
    assert agree(value(sympy.integrate(x, (t, 0, 1))), value.integral(x, t, 0, 1))


@every_kind
def test_rules_for_commuting_arguments_are_not_used(value, u, v):
    for rule, x in [
        (sympy.expand_trig, sin(u + v)),
        (sympy.trigsimp, sin(u) * cos(v) + cos(u) * sin(v)),
        (sympy.fu, sin(u) * cos(v) + cos(u) * sin(v)),
        (sympy.simplify, sin(u) * cos(v) - cos(v) * sin(u)),
        (sympy.simplify, 2**u * 3**v),
        (sympy.factor, 2**v * 2**u),
    ]:
        assert agree(value(rule(x)), value(x)), x
    z = Symbol("z")
    for y in (log(2 + u) + log(2 + v), log(2 + u) + v):
        assert agree(value(exp(y).doit()), value.function(exp(z), z, value(y)))
    assert agree(value(sympy.re(exp(u + 2 * I * v))), value(exp(u + 2 * I * v)).real + 0j)
    y, w = exp(u) + exp(v), -exp(v)
    assert agree(value(exp(y) * exp(w)), value(exp(y)) @ value(exp(w)))


@every_kind
def test_matrices(value, u, v):
    M, b = Matrix([[u, v], [3 + v, u * v]]), Matrix([1, u])
    for found in (M.inv(), M**-1, M.inv(method="LU")):
        assert type(found) is Matrix
        assert agree(value(found), np.linalg.inv(value(M)))
    for found in (M.solve(b), M.LUsolve(b)):
        assert agree(value(M) @ value(found), value(b))
    z, N = Symbol("z"), Matrix([[0, u], [2 * v, 0]])
    assert agree(value(N.exp()), value.function(exp(z), z, value(N)))
    assert Mul(u, ImmutableMatrix([v])) == ImmutableMatrix([u * v])
    assert Mul(ImmutableMatrix([v]), u) == ImmutableMatrix([v * u])


@every_kind
def test_symbolic_product_stays(value, u, v):
    n = Symbol("n", integer=True, positive=True)
    for term in (u + t * v, exp(u) * exp(t * v)):
        assert Product(term, (t, 1, n)).doit() == Product(term, (t, 1, n))
        assert agree(value(Product(term, (t, 1, 2)).doit()), value.at(t, 1)(term) @ value.at(t, 2)(term))


def test_power_cache_is_cleared_with_the_others():
    with sympy.evaluate(False):
        assert sympy.Pow(2, 3).args == (2, 3)
    assert sympy.Pow(2, 3) == 8


@every_kind
def test_nodes_that_wait_keep_their_order(value, u, v):
    k, n, f = Symbol("k", integer=True), Symbol("n", integer=True, positive=True), sympy.Function("f")

    def at_two(x):
        return value(x.replace(f, lambda y: y).subs(n, 2).doit())

    F, G = (sympy.Sum(f(k * y), (k, 1, n)) for y in (u, v))
    P = Product(t * u + k * v, (k, 1, n))
    cases = [G * F - F * G, F * G + G, Product(k * u, (k, 1, n)) * Product(k * v, (k, 1, n))]
    for x in [*cases, Product(t * u + k * v, (k, n + 1, 2 * n)) * P, sympy.Sum(f(k * u) * v, (k, 1, n))]:
        for rule in (sympy.simplify, sympy.factor_terms, sympy.expand):
            assert agree(at_two(rule(x)), at_two(x)), (rule, x)
    assert agree(at_two(P.diff(t)), value.derivative(P.subs(n, 2).doit(), t))
    assert agree(at_two(P.reverse_order(k)), at_two(P))
    for call in (lambda: P.change_index(k, -k), lambda: P.rewrite(sympy.Sum)):
        with pytest.raises(CliffordError, match="doit"):
            call()


def test_nodes_that_wait_have_coefficients():
    area, cases = sympy.Integral(t * e1, (t, 0, 1)), sympy.Piecewise((e1, t > 0), (e2, True))
    assert (area.coeff(e1), (area + 1).coeff(e1), sympy.Derivative(t**2 * e1, t).coeff(e1)) == (S.Half, S.Half, 2 * t)
    assert (2 * cases).coeff(e2) == 2 * sympy.Piecewise((0, t > 0), (1, True))
    assert (cases**2).doit().subs(t, 1) == 1


def test_entries_of_an_unevaluated_matrix_product():
    M, K, Z = ImmutableMatrix([[e2, 1], [e1, e2]]), ImmutableMatrix([[e1, 0], [2, e1]]), sympy.MatrixSymbol("Z", 2, 2)
    assert sympy.MatMul(M, K).as_explicit() == M * K
    assert (Z * M)[0, 0] == Z[0, 0] * e2 + Z[0, 1] * e1


def test_objects_without_assumptions_are_left_alone():
    identity = sympy.Lambda(t, t)
    assert (identity.has(exp), identity.atoms(exp), sympy.Function("f")(identity).args) == (False, set(), (identity,))
