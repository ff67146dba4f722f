import pytest
from hypothesis import given
from sympy import Symbol, diff, exp

from sympy_clifford import (
    AlgebraMismatchError,
    CliffordAlgebra,
    CliffordError,
    GradedTensorProduct,
    TensorAlgebra,
    TensorProduct,
    even_part,
    involute,
    odd_part,
    reverse,
    wedge,
)
from tests.support import a, elements, same, t

E, F = CliffordAlgebra(1), CliffordAlgebra(1, name="f")
e, f = E.blade(1), F.blade(1)
KINDS = [TensorProduct, GradedTensorProduct]


def test_both_squares():
    assert (TensorProduct(e, 1) + TensorProduct(1, f)) ** 2 == 2 + 2 * TensorProduct(e, f)
    assert (GradedTensorProduct(e, 1) + GradedTensorProduct(1, f)) ** 2 == 2


@given(elements(2, terms=3), elements(2, terms=3))
def test_products_follow_the_definition(first, second):
    (_, x, z), (_, y, w) = first, second
    assert same(TensorProduct(x, y) * TensorProduct(z, w), TensorProduct(x * z, y * w))
    G = GradedTensorProduct
    for product in (lambda u, v: u * v, wedge):
        expected = G(product(x, z), product(even_part(y), w)) + G(product(x, involute(z)), product(odd_part(y), w))
        assert same(product(G(x, y), G(z, w)), expected)


@given(elements(), elements())
def test_involutions_follow_the_definition(first, second):
    (_, x), (_, y) = first, second
    G = GradedTensorProduct
    assert same(reverse(TensorProduct(x, y)), TensorProduct(reverse(x), reverse(y)))
    assert same(reverse(G(x, y)), G(reverse(x), reverse(y)) - 2 * G(reverse(odd_part(x)), reverse(odd_part(y))))
    assert same(involute(G(x, y)), G(involute(x), involute(y)))


@pytest.mark.parametrize("T", KINDS)
def test_multilinear_and_associative(T):
    assert T(a * e + 2, f) == a * T(e, f) + 2 * T(1, f)
    assert T(T(e, f) + 3, e) == T(e, T(f, e)) + 3 * T(1, 1, e)
    assert (T(1, 1), T(a, 2), T(e, 0), T(e), T()) == (1, 2 * a, 0, e, 1)
    assert T(e, f).subs(e, 1 + e) == T(1, f) + T(e, f)


@pytest.mark.parametrize("T", KINDS)
def test_unknown_factor_in_a_slot(T):
    X = Symbol("X", commutative=False)
    assert (T(X, f) * T(e, 1)).subs(X, 2 + e) == T(2 + e, f) * T(e, 1)
    assert diff(T(exp(t * e), f), t) == T(exp(t * e) * e, f)


def test_tensor_algebra():
    T = TensorAlgebra(E, F, E, graded=True)
    assert (T.factors, T.graded, len(set(T.basis()))) == ((E, F, E), True, 8)
    assert T == TensorAlgebra(TensorAlgebra(E, F, graded=True), E, graded=True) != TensorAlgebra(E, F, E)
    assert T.embed(3 + f, 2) == 3 + GradedTensorProduct(1, f, 1)
    assert next(TensorAlgebra(CliffordAlgebra(50), CliffordAlgebra(50)).basis()) == 1


@pytest.mark.parametrize(
    ("mix", "message"),
    [
        (lambda: TensorProduct(e, f) + GradedTensorProduct(e, f), "graded and ungraded"),
        (lambda: TensorProduct(e, f) * GradedTensorProduct(e, f), "graded and ungraded"),
        (lambda: TensorProduct(GradedTensorProduct(e, f), e), "graded and ungraded"),
        (lambda: TensorProduct(e, f) * TensorProduct(e, f, 1), "2 slots with one of 3"),
        (lambda: TensorProduct(e, f) + TensorProduct(f, e), "Cannot combine"),
        (lambda: TensorProduct(e, f) * e, "Cannot combine"),
        (lambda: TensorAlgebra(E, F).embed(e, 2), "Expected an element of"),
    ],
)
def test_mismatches(mix, message):
    with pytest.raises(AlgebraMismatchError, match=message):
        mix()


def test_ungraded_tensors_have_no_wedge():
    with pytest.raises(CliffordError, match="transport"):
        wedge(TensorProduct(e, 1), TensorProduct(1, f))
