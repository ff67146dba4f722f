import pytest
from hypothesis import given

from sympy_clifford import (
    CliffordAlgebra,
    CliffordError,
    GradedTensorProduct,
    TensorProduct,
    antipode,
    cmul,
    coefficients,
    coproduct,
    counit,
    gswitch,
    map_slot,
    merge_slots,
    pairing,
    reverse,
    switch,
    wedge,
)
from tests.support import TENSOR_ALGEBRAS, a, elements, same

A, G = CliffordAlgebra.generic(3), GradedTensorProduct
e1, e2, e3 = A.generators
e12 = A.blade(1, 2)


def test_known_values():
    assert coproduct(e12) == G(1, e12) + G(e1, e2) - G(e2, e1) + G(e12, 1)
    for T in (TensorProduct, G):
        assert (switch(T(e1, e2), 1), gswitch(T(e1, e2), 1)) == (T(e2, e1), -T(e2, e1))


@given(elements(2))
def test_hopf_laws(case):
    _, x, y = case
    split = coproduct(x)
    assert coproduct(split, 1) == coproduct(split, 2) == map_slot(coproduct, split, 2)
    assert counit(split, 1) == counit(split, 2) == x
    assert gswitch(split, 1) == split
    assert same(coproduct(wedge(x, y)), wedge(split, coproduct(y)))
    assert same(counit(wedge(x, y)), counit(x) * counit(y))
    for slot in (1, 2):
        assert merge_slots(wedge, map_slot(antipode, split, slot), 1) == counit(x)


def test_clifford_product_from_coproduct_pairing_and_wedge():
    def slots(x):
        return [(*(t.args or (1, 1)), c) for t, c in coefficients(coproduct(x)).items()]

    for x in A.basis():
        for y in A.basis():
            terms = [c * d * pairing(x2, y1) * wedge(x1, y2) for x1, x2, c in slots(x) for y1, y2, d in slots(y)]
            assert same(sum(terms), cmul(x, y))


def test_the_same_with_slot_operations():
    x, y = e12 + a * e3, A.pseudoscalar + e1
    paired = merge_slots(pairing, G(coproduct(x), coproduct(y)), 2)
    assert same(merge_slots(wedge, merge_slots(wedge, paired, 1), 1), x * y)


@given(elements(2, {name: T for name, T in TENSOR_ALGEBRAS.items() if len(T.factors) == 3}))
def test_switches_are_isomorphisms_that_braid(case):
    T, x, y = case
    s = gswitch if T.graded else switch
    assert same(s(x * y, 2), s(x, 2) * s(y, 2))
    assert s(s(s(x, 1), 2), 1) == s(s(s(x, 2), 1), 2)
    assert s(s(x, 1), 1) == x


def test_slot_maps_see_the_scalar_part():
    t = 2 + TensorProduct(e12, e3)
    assert map_slot(lambda x: x * e1, t, 2) == 2 * TensorProduct(1, e1) + TensorProduct(e12, e3 * e1)
    assert map_slot(reverse, t, 1) == 2 + TensorProduct(reverse(e12), e3)
    assert (merge_slots(cmul, t, 1), merge_slots(cmul, a, 1), switch(a, 1)) == (2 + e12 * e3, a, a)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: switch(G(e1, e2), 2), "from 1 to 2"),
        (lambda: map_slot(reverse, G(e1, e2), 0), "from 1 to 2"),
        (lambda: coproduct(e1, 2), "from 1 to 1"),
        (lambda: coproduct(TensorProduct(e1, e2)), "graded and ungraded"),
        (lambda: map_slot(lambda x: x * e1, 2, 1), "how many slots"),
    ],
)
def test_bad_slots(call, message):
    with pytest.raises(CliffordError, match=message):
        call()
