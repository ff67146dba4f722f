"""SymPy's commutative algorithms refuse elements, or are right."""

import pytest
import sympy
from sympy import Function, Matrix, O, Product, Symbol, cos, diff, exp, simplify, sin

from sympy_clifford import CliffordAlgebra, CliffordError, GradedTensorProduct, TensorProduct
from tests.support import a, b, t

A = CliffordAlgebra(3)
X = Symbol("X", commutative=False)
n = Symbol("n", integer=True, positive=True)
f = Function("f")
PAIRS = {
    "blades": A.generators[:2],
    "tensors": (TensorProduct(A.blade(1), 1), TensorProduct(A.blade(2), A.blade(3))),
    "graded tensors": (GradedTensorProduct(A.blade(1), 1), GradedTensorProduct(1, A.blade(1))),
}


def matrix(u, v):
    return Matrix([[u, v], [1 + v, u * v]])


REFUSED = {
    "det": (lambda u, v: matrix(u, v).det(), "inverse"),
    "adjugate": (lambda u, v: matrix(u, v).adjugate(), "inverse"),
    "rank": (lambda u, v: matrix(u, v).rank(), "gamma_matrices"),
    "eigenvals": (lambda u, v: matrix(u, v).eigenvals(), "clifford_minpoly"),
    "charpoly": (lambda u, v: matrix(u, v).charpoly(), "clifford_minpoly"),
    "kronecker_product": (lambda u, v: sympy.kronecker_product(Matrix([u]), Matrix([v])), "blocks"),
    "solve": (lambda u, v: sympy.solve(a * u + b * v - u, [a, b]), "clifford_solve"),
    "solve for an element": (lambda u, v: sympy.solve(X * u - u * X, X), "clifford_solve"),
    "solveset": (lambda u, v: sympy.solveset(a * u - v, a), "clifford_solve"),
    "linsolve": (lambda u, v: sympy.linsolve([a * u + b * v], a, b), "clifford_solve"),
    "dsolve": (lambda u, v: sympy.dsolve(f(t).diff(t) - u * f(t)), "clifford_exp"),
    "Abs": (lambda u, v: abs(u + v), "scalar_product"),
}


@pytest.mark.parametrize("kind", PAIRS)
@pytest.mark.parametrize("name", REFUSED)
def test_refused_with_a_way_out(name, kind):
    call, advice = REFUSED[name]
    with pytest.raises(CliffordError, match=advice):
        call(*PAIRS[kind])


@pytest.mark.parametrize("kind", PAIRS)
def test_right_where_it_is_allowed(kind):
    u, v = PAIRS[kind]
    assert diff(exp(t * u), t) == exp(t * u) * u
    assert sympy.series(exp(t * u), t, 0, 2) == 1 + t * u + O(t**2)
    assert simplify(sin(u) ** 2 + cos(u) ** 2) == 1
    assert simplify(sin(u) * v * cos(u)) == sin(2) * u * v / 2
    assert (exp(u + v) * exp(-v)).args == (exp(u + v), exp(-v))
    assert exp(u + v) * exp(-u - v) == 1
    assert sympy.LambertW(u + v).args == (u + v,)
    assert Product(u + t * v, (t, 1, 2)).doit() == (u + v) * (u + 2 * v)


@pytest.mark.parametrize("kind", PAIRS)
def test_cse_names_only_scalars(kind):
    u, v = PAIRS[kind]
    commutator = exp((a + b) * u) * exp(v) - exp(v) * exp((a + b) * u) + (a + b) * v
    ((name, value),), (reduced,) = sympy.cse(commutator)
    assert value == a + b
    assert reduced.xreplace({name: value}) == commutator


def test_polynomials_refuse_by_themselves():
    with pytest.raises(sympy.PolynomialError, match="non-commutative"):
        sympy.Poly(a * A.blade(1) + A.blade(2), a)
