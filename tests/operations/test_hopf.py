from functools import partial
from itertools import product

import pytest
from hypothesis import given
from sympy import eye

from sympy_clifford import (
    CliffordAlgebra,
    CliffordError,
    GradedTensorProduct,
    TensorAlgebra,
    TensorProduct,
    antipode,
    cmul,
    coefficients,
    coproduct,
    counit,
    gswitch,
    involute,
    left_contract,
    map_slot,
    merge_slots,
    pairing,
    reverse,
    switch,
    wedge,
)
from sympy_clifford.hopf import contract_slots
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


@pytest.mark.parametrize("x", list(A.basis()), ids=str)
def test_hopf_laws_on_all_blades(x):
    split, two, four = coproduct(x), TensorAlgebra(A, A, graded=True), TensorAlgebra(A, A, A, A, graded=True)
    assert coproduct(split, 1) == coproduct(split, 2)
    assert gswitch(split) == split
    assert antipode(antipode(split, 1), 2) == antipode(split) == coproduct(antipode(x))
    for slot in (1, 2):
        assert map_slot(lambda y: coproduct(y), split, slot) == coproduct(split, slot)
        assert map_slot(counit, split, slot, width=0) == counit(split, slot) == x
        assert merge_slots(wedge, antipode(split, slot)) == counit(x)
        assert map_slot(lambda y: y * e1, split, slot, within=two) == split_times_e1(x, slot)
    for y in A.basis():
        both = four.embed(split, 1) * four.embed(coproduct(y), 3)
        assert both == coproduct(coproduct(G(x, y), 2), 1)
        assert merge_slots(wedge, merge_slots(wedge, gswitch(both, 2), 3), 1) == coproduct(wedge(x, y))
        assert same(merge_slots(wedge, contract_slots(pairing, both, 2)), x * y)
        assert counit(wedge(x, y)) == counit(x) * counit(y)
        assert antipode(wedge(x, y)) == wedge(antipode(x), antipode(y))


def split_times_e1(x, slot):
    terms = [(c, *(key.args or (1, 1))) for key, c in coefficients(coproduct(x)).items()]
    return sum(c * (G(left * e1, right) if slot == 1 else G(left, right * e1)) for c, left, right in terms)


def test_a_slot_that_holds_one_is_not_dropped():
    for f in (coproduct, lambda x: coproduct(x), lambda x: G(x, 1), lambda x: coproduct(x + involute(x)) / 2):
        assert map_slot(f, G(1, e1), 1) == G(1, 1, e1)
    assert merge_slots(lambda x, y: G(y, x), G(1, 1, e1), 1) == G(1, 1, e1)
    derivative = partial(left_contract[eye(3)], e3)  # which is 0 on most blades
    assert map_slot(lambda x: coproduct(derivative(x)), G(e3, e1), 1) == G(1, 1, e1)
    assert merge_slots(lambda x, y: G(derivative(x), y), G(e3, 1, e1), 1) == G(1, 1, e1)
    for f in (reverse, counit, {1: 1}.__getitem__):
        assert map_slot(f, G(1, e1), 1) == G(1, e1)


def test_stated_slots():
    for width, T in product(range(4), (TensorProduct, G)):
        assert map_slot(counit, T(1, e1), 1, width=width) == T(*[1] * width, e1)
    for T in (TensorProduct, G):
        within = TensorAlgebra(A, A, A, graded=T is G)
        assert map_slot(lambda x: x * e1, a, 2, within=within) == a * T(1, e1, 1)
        assert merge_slots(lambda x, y: x * e1 * y, a, 2, within=within) == a * T(1, e1)
        assert within.embed(2 + T(1, e1), 2) == 2 + T(1, 1, e1)
    assert map_slot(lambda x: x * e1, a, within=A) == a * e1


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
        (lambda: map_slot(lambda x: x * e1, 2, 1), "how many slots.*within="),
        (lambda: map_slot(coproduct, G(e1, e2), 1, width=1), "must fill one slot"),
        (lambda: map_slot(reverse, G(e1, e2), 1, width=-1), "0 or more"),
        (lambda: map_slot(reverse, 1, 3, within=TensorAlgebra(A, A)), "from 1 to 2"),
        (lambda: map_slot(reverse, G(e1, e2), 1, within=TensorAlgebra(A, A)), "Expected an element of"),
        (lambda: map_slot(reverse, 1, 1, within=2), "within takes"),
        (lambda: map_slot(G(e1, e2), reverse, 1), "comes second"),
        (lambda: antipode(G(e1, e2), 3), "from 1 to 2"),
        (lambda: TensorAlgebra(A, A).embed(TensorProduct(e1, e2), 2), "does not fit"),
        (lambda: TensorAlgebra(A, A).embed(G(e1, e2), 1), "Expected an element of"),
    ],
)
def test_bad_slots(call, message):
    with pytest.raises(CliffordError, match=message):
        call()
