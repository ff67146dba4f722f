from random import Random

import pytest
from hypothesis import given
from sympy import Float, I, ImmutableMatrix, Matrix, Rational, S, cos, eye, sin, sqrt, symbols

from sympy_clifford import (
    CliffordAlgebra,
    CliffordError,
    LimitError,
    NotInvertibleError,
    TensorProduct,
    clifford_minpoly,
    cmul,
    coefficients,
    inverse,
    spinor_basis,
)
from sympy_clifford.kernel.adjugate import adjugate
from sympy_clifford.kernel.form import Form
from sympy_clifford.kernel.ring import Ring
from sympy_clifford.scalars.conversion import to_coefficient
from tests.support import (
    ALGEBRAS,
    EVERY,
    NUMBERS,
    NUMERIC,
    TENSOR_ALGEBRAS,
    a,
    b,
    close,
    elements,
    left_multiplication,
    random_element,
    same,
    t,
)

A = CliffordAlgebra(3)
e1, e2, e3 = A.generators


@given(elements(1, NUMERIC, NUMBERS[:3], terms=5))
def test_invertible_exactly_when_the_regular_representation_is(case):
    algebra, x = case
    if left_multiplication(algebra, x).det() == 0:
        with pytest.raises(NotInvertibleError):
            inverse(x)
    else:
        assert x * inverse(x) == inverse(x) * x == 1


@given(elements(2, EVERY, [*NUMBERS, a], terms=2))
def test_symbolic_elements_and_tensors(case):
    _, x, y = case
    x += t
    assert same(x * x**-1, 1)
    assert same((y / x) * x, y)


@pytest.mark.parametrize("signature", [(4, 0, 0), (2, 3, 0), (6, 0, 0), (3, 2, 2), (8, 0, 0)])
def test_dense(signature):
    algebra = CliffordAlgebra(*signature)
    x = random_element(algebra, 1, 3 << sum(signature)) / 7 + Rational(1, 3)
    assert x * inverse(x) == 1


def test_dense_under_coupled_forms():
    G, H = CliffordAlgebra(Matrix(5, 5, lambda i, j: (i * j + i + 2 * j) % 5 - 2)), ALGEBRAS["null basis"]
    for x in (11 + random_element(G, 1, 60), 11 + TensorProduct(random_element(G, 2, 12), random_element(H, 3, 6))):
        assert x * inverse(x) == 1


def test_short_element_of_a_large_algebra():
    x = 7 + random_element(CliffordAlgebra(30, 2), 3, 5)
    assert x * inverse(x) == 1


@pytest.mark.parametrize(
    "x",
    [
        CliffordAlgebra(4).multivector("x"),
        CliffordAlgebra(3, 0, 1).multivector("x"),
        CliffordAlgebra(4, 1).multivector("x", (1, 2)),
    ],
    ids=["expanded", "degenerate", "nested"],
)
def test_generic_element_is_over_one_denominator(x):
    found = coefficients(inverse(x))
    assert len({factor for c in found.values() for factor in c.args if factor.is_Pow and factor.exp == -1}) == 1
    point = {symbol: S(k * k % 11 + 1) for k, symbol in enumerate(coefficients(x).values())}
    expected = coefficients(inverse(x.xreplace(point)))
    assert all(found[blade].xreplace(point) == expected[blade] for blade in list(expected)[:3])


def test_compact_and_exact():
    assert inverse(1 + 2 * e1 + e2 * e3) == (-1 + 4 * e1 - 3 * e2 * e3 + 2 * A.pseudoscalar) / 10
    assert inverse(inverse(a + b * e1 + e1 * e2)) == a + b * e1 + e1 * e2
    assert inverse(e1 / a + e2) == (a * e1 + a**2 * e2) / (a**2 + 1)
    assert (a + e1) / (a + e1) == 1
    assert (inverse(2), inverse(a)) == (S.Half, 1 / a)
    for x in (1 + I + e1, 1 + sqrt(2) * e1 + sqrt(3) * e1 * e2):
        assert x * inverse(x) == 1


@pytest.mark.parametrize(
    "x",
    [
        0,
        1 + e1,
        e1 + e1 * e2,
        e1 + I * e2,
        a * (1 + e1),
        1 + cos(t) * e1 + sin(t) * e2,
        sqrt(2) + e1 + e2,
        sin(t) ** 2 + cos(t) ** 2 - 1,
        CliffordAlgebra(0, 0, 1).blade(1),
        CliffordAlgebra([[sin(t) ** 2 + cos(t) ** 2]]).blade(1) + 1,
        sum(spinor_basis(CliffordAlgebra(4, 2))),
        1 + 0.6 * e1 + 0.8 * e2,
        Matrix([[1, e1], [e1, 1]]),
    ],
    ids=str,
)
def test_zero_divisors(x):
    with pytest.raises(NotInvertibleError):
        inverse(x)


def test_floats_keep_their_precision():
    x = Float(2, 50) + e1 + e2 * e3 / 3
    assert close(x * inverse(x), 1, 1e-48)
    y = sin(a) + I + 1.3 * e1
    assert close((y * inverse(y)).subs(a, 1), 1)
    assert close(inverse(1e-20 + CliffordAlgebra(0, 0, 1).blade(1)).coeff(1) / 1e20, 1)


@given(elements(4, NUMERIC | {"tensors": TENSOR_ALGEBRAS["graded"]}, NUMBERS, terms=1))
def test_matrices(case):
    M = Matrix(2, 2, case[1:]) + 11 * eye(2)
    assert same(M * inverse(M), eye(2))
    assert same(inverse(M) * M, eye(2))


def test_matrix_without_an_invertible_entry():
    p, q = (1 + e1) / 2, (1 - e1) / 2
    M = ImmutableMatrix([[p, q], [q, p]])
    assert inverse(M) == M
    assert (type(inverse(M)), type(inverse(Matrix(M)))) == (ImmutableMatrix, Matrix)
    with pytest.raises(CliffordError, match="square"):
        inverse(Matrix([[e1, e2]]))


@given(elements(1, NUMERIC, [*NUMBERS[:3], I]))
def test_minimal_polynomial_is_minimal(case):
    algebra, x = case
    coefficients_of_p = clifford_minpoly(x, t).as_poly(t).all_coeffs()[::-1]
    assert same(sum(c * x**k for k, c in enumerate(coefficients_of_p)), 0)
    powers = [[coefficients(x**k).get(blade, 0) for blade in algebra.basis()] for k in range(len(coefficients_of_p))]
    assert Matrix(powers).expand().to_DM().rank() == len(coefficients_of_p) - 1


def test_minimal_polynomials():
    B = CliffordAlgebra.generic(2)
    assert clifford_minpoly(B.blade(1) + a, t) == t**2 - 2 * a * t + a**2 - B.form[0, 0]
    assert clifford_minpoly((1 + e1) * (1 + I * e2 * e3) / 4, t) == t**2 - t
    corner = spinor_basis(CliffordAlgebra(2, 2))[0]  # its eigenvalues are not equally frequent
    assert clifford_minpoly(b + a * corner, t).expand() == ((t - b) * (t - a - b)).expand()
    assert (clifford_minpoly(0, t), clifford_minpoly(a, t)) == (t, t - a)
    with pytest.raises(CliffordError, match="another"):
        clifford_minpoly(t * e1, t)


def test_inverse_under_another_form():
    K, x = Matrix([[1, 2, 0], [a, 0, 1], [0, 3, 0]]), 5 + e1 + e2 * e3
    assert same(cmul[K](x, inverse[K](x)), 1)
    assert inverse[K](2) == S.Half
    with pytest.raises(NotInvertibleError):
        inverse[K](e2)


def test_generic_element_of_a_generic_form():
    with pytest.raises(LimitError, match="inverse"):
        inverse(CliffordAlgebra.generic(5).multivector("x"))


def test_halving_ends_when_new_variables_hide_a_relation():
    x = {mask: to_coefficient(t + mask * mask % 7) for mask in range(32)}
    ring, calls = Ring(Form(5, {(i, i): 1 for i in range(5)})), []

    def forget(terms):
        calls.append(terms)
        assert len(calls) < 8
        return {mask: to_coefficient(t + random.randrange(99)) for mask in terms}

    random = Random(0)
    assert adjugate(x, ring, forget)[1]


def test_floats_beside_symbols_are_not_judged_at_one_point():
    r, s = symbols("r s", real=True)
    for k in range(1, 13):
        x = 0.2 * k * r + 0.2 * s * e1
        assert close((x * inverse(x)).subs({r: 7, s: 3}), 1)
    with pytest.raises(NotInvertibleError):
        inverse(r + 0.6 * r * e1 + 0.8 * r * e2)
