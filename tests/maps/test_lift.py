import pytest
from hypothesis import given
from sympy import I, ImmutableMatrix, Matrix, cos, eye, sin

from sympy_clifford import (
    AlgebraMismatchError,
    CliffordAlgebra,
    CliffordError,
    FormError,
    GradedTensorProduct,
    Isomorphism,
    TensorProduct,
    graded_split,
    involute,
    lift,
)
from tests.support import a, elements, same, t

A = CliffordAlgebra(2)
e1, e2 = A.generators


@given(elements())
def test_lift_of_minus_one_is_the_grade_involution(case):
    algebra, x = case
    assert same(lift(algebra, [-e for e in algebra.generators])(x), involute(x))


def test_images_of_every_kind():
    pauli = lift(A, {e2: Matrix([[0, -I], [I, 0]]), e1: Matrix([[0, 1], [1, 0]])})
    assert (pauli(a), pauli(e1 * e2), pauli.codomain.size) == (a * eye(2), ImmutableMatrix([[I, 0], [0, -I]]), 2)
    assert lift(A, [GradedTensorProduct(e1, 1), GradedTensorProduct(1, e1)])(e1 * e2) == GradedTensorProduct(e1, e1)
    assert lift(CliffordAlgebra(0, 1), [I])(2 + 3 * CliffordAlgebra(0, 1).blade(1)) == 2 + 3 * I
    assert lift(A, [cos(t) * e1 + sin(t) * e2, cos(t) * e2 - sin(t) * e1]).verify()
    assert lift(A, [0.6 * e1 + 0.8 * e2, 0.8 * e1 - 0.6 * e2]).verify()


def test_composition():
    turn, split = lift(A, [e2, -e1]), graded_split(A, 1)
    assert (turn @ turn)(e1) == -e1
    assert (split @ turn)(e1) == split(e2)
    assert isinstance(split.inverse() @ split, Isomorphism)
    with pytest.raises(AlgebraMismatchError, match="applied first"):
        turn @ split


def test_composition_where_a_slot_is_unused():
    line = CliffordAlgebra(1)
    into = lift(line, [GradedTensorProduct(1, line.blade(1))])
    assert (graded_split(A, 1).inverse() @ into)(line.blade(1)) == e2


@pytest.mark.parametrize(
    ("images", "message"),
    [
        ([e1, e1], r"e1\*e2 \+ e2\*e1 = 0"),
        ([e1, 2 * e2], r"e2\*\*2 = 1"),
        ([e1, a * e2], "relation"),
        ([e1, 1.001 * e2], "relation"),
        ([TensorProduct(e1, 1), TensorProduct(1, e1)], "relation"),
        ([eye(2), eye(2)], "relation"),
    ],
)
def test_broken_relations(images, message):
    with pytest.raises(FormError, match=message):
        lift(A, images)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lift(A, [e1]), "2 generators"),
        (lambda: lift(A, [eye(2), eye(3)]), "2 × 2"),
        (lambda: lift(2, [e1, e2]), "CliffordAlgebra"),
        (lambda: lift(A, [e1, e2])(CliffordAlgebra(3).blade(1)), "Expected an element of"),
        (lambda: Isomorphism(lift(A, [e2, -e1]), lift(A, [e2, -e1])), "not inverse"),
    ],
)
def test_bad_maps(call, message):
    with pytest.raises(CliffordError, match=message):
        call()
