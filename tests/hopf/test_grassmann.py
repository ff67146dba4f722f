from itertools import product

import pytest
from hypothesis import given, settings
from sympy import Matrix, cos, eye, sin

from sympy_clifford import CliffordAlgebra, CliffordError, TensorProduct, cmul, dotted_wedge, reverse, wedge
from sympy_clifford.hopf import (
    antipode,
    bracket,
    contract_slots,
    convolve,
    coproduct,
    counit,
    evaluation,
    from_dotted,
    to_dotted,
)
from tests.support import a, b, elements, same, t

A = CliffordAlgebra.generic(4)
e1, e2, e3, e4 = A.generators
e12 = A.blade(1, 2)
F = Matrix([[0, a, 1, 2], [-a, 0, b, 0], [-1, -b, 0, 3], [-2, 0, -3, 0]])


def test_bracket():
    assert (bracket(A, e2, e1, e3, e4), bracket(A, e12, 1 + (e3 ^ e4)), bracket(A, e1), bracket(A)) == (-1, 1, 0, 0)
    assert same(bracket(A, *[A.vector(F[:, j]) for j in range(4)]), F.det())


def test_the_meet_of_bigebra_has_its_arguments_swapped():
    for n in range(1, 4):
        B = CliffordAlgebra(n)
        for x, y in product(B.basis(), repeat=2):
            theirs = convolve(lambda first: first, lambda second, B=B, y=y: bracket(B, y, second))(x)
            assert theirs == B.meet(y, x)


@settings(max_examples=10)
@given(elements(2))
def test_evaluation(case):
    algebra, x, y = case
    assert same(evaluation(x, y), algebra.coordinates(x).dot(algebra.coordinates(y)))
    assert evaluation(e12, e12) == 1


def test_dotted_basis_on_all_blades():
    assert to_dotted(e12, F) == e12 + a
    for x in A.basis():
        generators = [A.blade(i) for i in getattr(x, "indices", ())]
        assert same(to_dotted(x, F), cmul[F](*generators))
        assert same(to_dotted(x), dotted_wedge(*generators))
        assert same(from_dotted(x, F), to_dotted(x, -F))
        assert same(from_dotted(to_dotted(x)), x)
        assert same(from_dotted(to_dotted(x, "F"), "F"), x)


def test_dotted_tensors_and_hidden_antisymmetry():
    assert same(to_dotted(TensorProduct(e12, e12)), TensorProduct(to_dotted(e12), to_dotted(e12)))
    plane = CliffordAlgebra(2).pseudoscalar
    assert to_dotted(plane, [[0, 1], [-(sin(t) ** 2) - cos(t) ** 2, 0]]) == 1 + plane
    assert to_dotted(plane, [[1e-17, 0.3], [-0.1 - 0.2, 0]]) == 0.3 + plane


@settings(max_examples=10)
@given(elements(1))
def test_convolution_is_associative_with_the_unit_counit(case):
    algebra, x = case
    f, g, h = reverse, lambda y: y * algebra.blade(1), lambda y: wedge(1 + algebra.blade(2), y)
    for times in (wedge, cmul):
        left = convolve(convolve(f, g, coproduct, times), h, coproduct, times)
        assert same(left(x), convolve(f, convolve(g, h, product=times), product=times)(x))
    assert same(convolve(g, counit)(x), g(x))
    assert same(convolve(counit, g)(x), g(x))


def test_contraction_removes_both_slots():
    tensor = 2 + a * TensorProduct(e1, e12, e12, e3) + TensorProduct(e1, e2, e3, e4)
    assert contract_slots(evaluation, tensor, 2) == 2 + a * TensorProduct(e1, e3)
    assert (contract_slots(evaluation, TensorProduct(e12, e12), 1), contract_slots(evaluation, a, 3)) == (1, a)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: to_dotted(e12, eye(4)), "antisymmetric"),
        (lambda: to_dotted(e12, [[0]]), "F is 1 × 1"),
        (lambda: from_dotted(TensorProduct(e1, e2), F), "one algebra"),
        (lambda: contract_slots(wedge, TensorProduct(e1, e2), 1), "must be scalars"),
        (lambda: convolve(antipode, eye(4)), "A.operator"),
        (lambda: convolve(antipode, antipode)(coproduct(e1)), "two slots"),
        (lambda: bracket(e1, e2), "Expected a CliffordAlgebra"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(CliffordError, match=message):
        call()
