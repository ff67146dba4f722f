import pytest
from hypothesis import given
from sympy import IndexedBase, Matrix, S, cos, exp, eye, sin

from sympy_clifford import (
    CliffordAlgebra,
    CliffordError,
    FormError,
    anticommutator,
    clifford_conjugate,
    cmul,
    coefficients,
    commutator,
    dotted_wedge,
    even_part,
    grade,
    involute,
    left_contract,
    lift,
    odd_part,
    pairing,
    reverse,
    right_contract,
    sandwich,
    scalar_product,
    to_words,
    wedge,
)
from tests import reference
from tests.support import ALGEBRAS, EVERY, TENSOR_ALGEBRAS, a, close, elements, paper_example, same

A, B = CliffordAlgebra.generic(4), IndexedBase("B")
e1, e2, e3, e4 = A.generators
e = A.blade
GRADED = ALGEBRAS | {name: T for name, T in TENSOR_ALGEBRAS.items() if T.graded}


def F(i, j):
    return (B[i, j] - B[j, i]) / 2


KNOWN = [
    (e1 * e2, B[1, 2] + e(1, 2)),
    (e2 * e1, B[2, 1] - e(1, 2)),
    (e1 * e2 * e3, e(1, 2, 3) + B[2, 3] * e1 - B[1, 3] * e2 + B[1, 2] * e3),
    (
        e(1, 2) * e(3, 4),
        e(1, 2, 3, 4)
        + (B[2, 3] * e(1, 4) - B[2, 4] * e(1, 3) - B[1, 3] * e(2, 4) + B[1, 4] * e(2, 3))
        + (B[1, 4] * B[2, 3] - B[1, 3] * B[2, 4]),
    ),
    (e(1, 2) * e(1, 2), (B[2, 1] - B[1, 2]) * e(1, 2) + B[1, 2] * B[2, 1] - B[1, 1] * B[2, 2]),
    (left_contract(e1, e(1, 2)), B[1, 1] * e2 - B[1, 2] * e1),
    (right_contract(e(1, 2), e3), B[2, 3] * e1 - B[1, 3] * e2),
    (reverse(e(1, 2)), B[2, 1] - B[1, 2] - e(1, 2)),
    (reverse(e(1, 2, 3)), -e(1, 2, 3) + 2 * (F(3, 2) * e1 + F(1, 3) * e2 + F(2, 1) * e3)),
    (dotted_wedge(e1, e2), e(1, 2) + F(1, 2)),
    (dotted_wedge(e1, e2, e3), e(1, 2, 3) + F(2, 3) * e1 - F(1, 3) * e2 + F(1, 2) * e3),
    (pairing(e(1, 2), e(1, 2)), B[1, 2] * B[2, 1] - B[1, 1] * B[2, 2]),
]


@pytest.mark.parametrize(("found", "expected"), KNOWN)
def test_known_values(found, expected):
    assert found == expected


def test_paper_example():
    _, x, y, published = paper_example()
    assert x * y == cmul(x, y) == published


def test_null_basis():
    o, n = CliffordAlgebra([[0, -1], [-1, 0]], names="o n").generators
    assert (o * n, (o ^ n) ** 2) == (-1 + wedge(o, n), 1)


@given(elements(2))
def test_other_forms_on_the_same_blades(case):
    A, x, y = case
    n = len(A.generators)
    K = Matrix(n, n, lambda i, j: IndexedBase("K")[i + 1, j + 1])
    assert cmul[K](x, y) == cmul["K"](x, y) == cmul[IndexedBase("K")](x, y)
    assert same(cmul[K](x, y), reference.product(A, x, y, K))
    assert same(wedge(x, y), reference.product(A, x, y, 0 * K))
    assert same(dotted_wedge(x, y), reference.product(A, x, y, (A.form - A.form.T) / 2))


@given(elements(3, GRADED))
def test_contractions_follow_chevalley(case):
    A, x, y, z = case
    v = grade(x, 1) + next(blade for blade in A.basis() if blade != 1 and grade(blade, 1) == blade)
    assert same(v * y, wedge(v, y) + left_contract(v, y))
    assert same(y * v, wedge(y, v) + right_contract(y, v))
    assert same(left_contract(wedge(x, y), z), left_contract(x, left_contract(y, z)))
    assert same(right_contract(x, wedge(y, z)), right_contract(right_contract(x, y), z))


@given(elements(2, EVERY))
def test_involutions_and_derived_products(case):
    _, x, y = case
    assert same(reverse(x * y), reverse(y) * reverse(x))
    assert same(involute(x * y), involute(x) * involute(y))
    assert same(clifford_conjugate(x * y), clifford_conjugate(y) * clifford_conjugate(x))
    assert same(reverse(reverse(x)), x)
    assert (reverse(grade(x, 0, 1)), clifford_conjugate(grade(x, 1))) == (grade(x, 0, 1), -grade(x, 1))
    assert same(scalar_product(x, y), grade(x * y, 0))
    assert same(commutator(x, y) + anticommutator(x, y), 2 * x * y)
    assert same(sandwich(x, y), x * y * reverse(x))


@given(elements(1, EVERY))
def test_projections(case):
    _, x = case
    assert sum(grade(x, k) for k in range(6)) == x == sum(c * blade for blade, c in coefficients(x).items())
    assert (even_part(x) - odd_part(x), even_part(x)) == (involute(x), grade(x, 0, 2, 4))


@given(elements())
def test_words_multiply_back(case):
    A, x = case
    assert same(sum((c * cmul(*map(A.blade, word)) for word, c in to_words(x).items()), S.Zero), x)


@given(elements(2))
def test_dotted_wedges_multiply_as_under_the_symmetric_part(case):
    A, x, y = case
    G = CliffordAlgebra((A.form + A.form.T) / 2)
    into = lift(G, A.generators)
    assert same(into(G.pseudoscalar), dotted_wedge(*A.generators))
    assert same(dotted_wedge(x, y, x), dotted_wedge(x, dotted_wedge(y, x)))


def test_scalars_and_no_factors():
    assert (cmul(), wedge(), cmul(2, a), wedge(2, a), 2 ^ e1, a ^ e1, e1 ^ 0) == (1, 1, 2 * a, 2 * a, 2 * e1, a * e1, 0)
    assert (reverse(3), grade(a, 1), coefficients(0), to_words(a), left_contract(e1, 5)) == (3, 0, {}, {(): a}, 0)
    assert commutator(Matrix([e1]), Matrix([e2])) == Matrix([commutator(e1, e2)])


def test_bad_arguments():
    with pytest.raises(FormError, match="4 generators"):
        cmul[eye(2)](e1, e2)
    with pytest.raises(FormError, match="name such as"):
        cmul["B + 1"]
    with pytest.raises(CliffordError, match="applyfunc"):
        reverse(Matrix([e1]))
    with pytest.raises(CliffordError, match="grades to keep"):
        grade(e1)


def test_products_of_several_floats_round_once():
    e1, e2, e3 = CliffordAlgebra(3).generators
    R, v = 0.3 + 0.1 * e1 * e2 + 0.7 * e1 * e3 + 0.6 * e2 * e3, 0.1 * e1 + 0.7 * e2 + 0.3 * e3
    assert set(coefficients(sandwich(R, v))) == set(coefficients(cmul(R, v, reverse(R)))) == {e1, e2, e3}
    assert close(sandwich(R, v), R * v * reverse(R)) and close(commutator(R, v), R * v - v * R)
    assert close(anticommutator(R, v), R * v + v * R)


def test_functions_of_elements_are_evaluated():
    e1, e2 = CliffordAlgebra(2).generators
    R, value = exp(a * e1 * e2), cos(a) + sin(a) * e1 * e2
    assert (sandwich(R, e1), commutator(R, e1)) == (sandwich(value, e1), commutator(value, e1))
    assert cmul(R, e1) == value * e1 and wedge(2, R) == 2 * value
