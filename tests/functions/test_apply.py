import mpmath
import pytest
from hypothesis import given
from sympy import (
    Abs,
    Float,
    I,
    ImmutableMatrix,
    Matrix,
    Rational,
    S,
    Symbol,
    cos,
    cosh,
    diff,
    exp,
    eye,
    log,
    pi,
    sin,
    sinh,
    sqrt,
    symbols,
    tan,
)

from sympy_clifford import CliffordAlgebra, CliffordError, TensorProduct, clifford_apply, clifford_exp, coefficients
from tests.functions.checks import agree, by_matrix, by_series, numeric
from tests.support import ALGEBRAS, NUMBERS, NUMERIC, a, b, close, elements, random_element, t

A = CliffordAlgebra(3)
e1, e2, e3 = A.generators
e12, e13 = e1 * e2, e1 * e3


@given(elements(1, NUMERIC, NUMBERS, terms=3))
def test_exponential_agrees_with_the_matrix_exponential(case):
    algebra, x = case
    expected = by_matrix(mpmath.expm, algebra, x)
    assert not clifford_exp(x).has(I, Float)
    assert close(clifford_exp(x), expected, 1e-9)
    assert close(clifford_exp(1.0 * x), expected, 1e-9)


@pytest.mark.parametrize(("ours", "theirs"), [(sin, mpmath.sinm), (log, mpmath.logm), (sqrt, mpmath.sqrtm)])
@pytest.mark.parametrize("name", ["euclidean", "degenerate", "zero", "non-symmetric"])
def test_other_functions_agree_with_matrix_functions(name, ours, theirs):
    algebra = ALGEBRAS[name]
    x = 3 + random_element(algebra, 5, 3) / 5
    for version in (x, x.evalf(30)):
        assert close(clifford_apply(ours, version), by_matrix(theirs, algebra, x))
        assert not clifford_apply(ours, version).has(I)


def test_scalar_squares():
    assert clifford_exp(t * e12) == cos(t) + sin(t) * e12
    assert clifford_exp(a + t * e1) == exp(a) * (cosh(t) + sinh(t) * e1)
    assert clifford_exp(t * (e1 + e12)) == 1 + t * (e1 + e12)
    assert clifford_exp(t * (cos(a) * e12 + sin(a) * e13)) == cos(t) + sin(t) * (cos(a) * e12 + sin(a) * e13)
    assert (clifford_exp(pi * e12), clifford_exp(I * pi * e1), clifford_exp(0), clifford_exp(a)) == (-1, -1, 1, exp(a))
    assert clifford_exp(t * TensorProduct(e12, e12)) == cosh(t) + sinh(t) * TensorProduct(e12, e12)


@pytest.mark.parametrize("point", [(2, 1), (1, 2), (1, 1), (0, 0), (I, 1)])
@pytest.mark.parametrize("x", [a * e1 + b * e12, a * e12 + b * e13, a * b * e1 + b * e2], ids=str)
def test_unknown_sign_is_valid_for_all_values(x, point):
    values = dict(zip((a, b), point))
    assert close(clifford_exp(x).subs(values), by_matrix(mpmath.expm, A, x.subs(values)))


def test_generic_form():
    G = CliffordAlgebra.generic(2)
    for numbers in ([1, 3, 1, 1], [0, 1, -1, 0], [1, 0, 2, 4]):
        at = G.specialize(dict(zip(G.form, numbers)))
        assert close(at(clifford_exp(G.pseudoscalar)), by_matrix(mpmath.expm, at.codomain, at(G.pseudoscalar)))


def test_non_simple_bivectors():
    e = CliffordAlgebra(4).blade
    expected = cos(t) ** 2 + sin(t) * cos(t) * (e(1, 2) + e(3, 4)) + sin(t) ** 2 * e(1, 2, 3, 4)
    assert clifford_exp(t * (e(1, 2) + e(3, 4))) == expected


@pytest.mark.parametrize("signature", [(4, 0, 0), (3, 1, 0), (2, 2, 0), (3, 0, 1)])
def test_symbolic_bivector_in_four_dimensions(signature):
    algebra, (u, v) = CliffordAlgebra(*signature), symbols("u v", real=True)
    x = u * algebra.blade(1, 2) + v * algebra.blade(2, 3) + algebra.blade(3, 4)
    values = {u: Rational(1, 2), v: Rational(5, 3)}
    result = clifford_exp(x)
    assert not result.has(I)
    assert close(result.subs(values), by_matrix(mpmath.expm, algebra, x.subs(values)))


@pytest.mark.parametrize(
    "x",
    [CliffordAlgebra(*s).multivector("x", 2) for s in ((3, 1), (4, 0))]
    + [CliffordAlgebra(4, 1).parse("a*e12 + e23 + b*e35 + e45")]
    + [A.multivector("x"), CliffordAlgebra([[2, 0, 0], [0, 2, 0], [-3, a, a]]).parse("(pi - 3)*e13 + e123/2")],
    ids=["Lorentz", "Euclid", "conformal", "all of Cl(3)", "non-symmetric"],
)
def test_generic_exponents(x):
    algebra = next(blade.algebra for blade in coefficients(x) if blade != 1)
    symbols_of_x = sorted((s for s in x.free_symbols | algebra.form.free_symbols if s.is_commutative), key=str)
    formula = clifford_exp(x)
    result = numeric(algebra, formula, symbols_of_x)
    for shift in (2, 5):
        values = {s: Rational((k * k + shift) % 7 - 3, 4) + S.Half**9 for k, s in enumerate(symbols_of_x)}
        at = algebra.specialize(values)
        expected = by_series(at.codomain, at(x))
        assert agree(result(*map(float, values.values())), expected, 1e-12)
    assert agree(numeric(at.codomain, at(formula), [])(), expected, 1e-12)


def test_repeated_roots_solve_the_differential_equation():
    x = CliffordAlgebra(3, 0, 1).parse("e12 + e23 + e34 + e4")
    result = clifford_exp(t * x)
    assert (diff(result, t) - x * result).expand() == 0
    assert result.subs(t, 0) == 1


def test_roots_without_radicals():
    algebra = CliffordAlgebra(3, 2)
    x = algebra.parse("e1 + e23 + e24 + e15 + e345/2")
    assert close(clifford_exp(x), clifford_exp(x.evalf(30)), 1e-9)


def test_branches():
    r, p = Symbol("r", real=True), Symbol("p", positive=True)
    assert clifford_apply(log, e12) == pi * e12 / 2
    assert clifford_apply(sqrt, e1) == (1 + I) / 2 + (1 - I) / 2 * e1
    assert not clifford_apply(log, p + r * e12).has(I)
    assert clifford_apply(lambda z: 1 / z, 2 + e1) == (2 + e1) ** -1
    assert close(
        clifford_apply(tan, e12 + e3 / 2) * clifford_apply(cos, e12 + e3 / 2), clifford_apply(sin, e12 + e3 / 2)
    )


def test_floats_at_their_own_precision():
    x = e1 / 3 + e12 + e2 * e3
    assert close(clifford_exp(x.evalf(60)).evalf(70) - clifford_exp(x).evalf(70), 0, 1e-57)
    assert set(coefficients(clifford_exp(0.25 * e12))) == {1, e12}
    assert abs(clifford_exp(1e-30 * e12 + 1e-40 * e3).coeff(A.pseudoscalar) / 1e-70 - 1) < 1e-14


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: clifford_apply(log, 1 + e1), "singular at the eigenvalue 0"),
        (lambda: clifford_apply(sqrt, e1 + e12), "singular at the eigenvalue 0"),
        (lambda: clifford_apply(log, 1.0 + 1.0 * e1), "singular"),
        (lambda: clifford_apply(Abs, e1), "not holomorphic"),
        (lambda: clifford_apply("sin", e1), "Expected a function"),
        (lambda: clifford_exp(CliffordAlgebra(6).parse("a*e12 + e23 + e34 + e45 + e56")), "No closed form"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(CliffordError, match=message):
        call()


def test_matrices():
    M = Matrix([[e12, 1], [0, e1]])
    result = clifford_exp(t * M)
    assert type(result) is Matrix and type(clifford_exp(M.as_immutable())) is ImmutableMatrix
    assert (result.diff(t) - M * result).expand().is_zero_matrix and result.subs(t, 0) == eye(2)
    assert clifford_apply(sqrt, Matrix([[4, e1], [0, 4]])) == Matrix([[2, e1 / 4], [0, 2]])
    assert clifford_exp(Matrix.zeros(2)) == eye(2)
