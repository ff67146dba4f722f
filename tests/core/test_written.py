"""A result that builds its nodes late is the plain node in every respect."""

import gc
import pickle
from concurrent.futures import ThreadPoolExecutor
from copy import deepcopy
from random import Random

import pytest
from sympy import (
    Abs,
    Add,
    Basic,
    Float,
    Function,
    I,
    Integral,
    Matrix,
    Mul,
    O,
    Rational,
    S,
    cos,
    evaluate,
    exp,
    latex,
    sqrt,
    srepr,
    symbols,
)

from sympy_clifford import AlgebraMismatchError, CliffordAlgebra, coefficients, reverse
from sympy_clifford.core import arithmetic, normal_form, written
from sympy_clifford.core.matrices import multiply_entries
from sympy_clifford.core.nodes import Sum
from sympy_clifford.kernel import collector
from sympy_clifford.sympy_private import canonical_key
from tests.support import ALGEBRAS, a, b, c, t

A = CliffordAlgebra(3)
e1, e2, e3 = A.generators
VALUES = {
    "rational": [S(1), S(-1), S(2), S(-7), S(40), S.Half, Rational(-2, 3)],
    "floats": [S(1), Float(0.5), Float(-1.25), 0.75 * a, S.Half],
    "polynomials": [S(1), a, -a, a + b, 2 * a * b - 1, c**2 / 3],
    "tied": [S(1), I, 1 + I, sqrt(2), sqrt(6), t, 1 / t, exp(t), exp(-t), 1 / (a + b), sqrt(t), cos(t)],
    "others": [S(1), a, Abs(a), 2**t, sqrt(a + b), 2 * a * (a + b)],
}


def drawn(algebra, values, random):
    return normal_form.assemble({blade: random.choice(values) for blade in random.sample(list(algebra.basis()), 3)})


def computed(x, y, z):
    return [
        x * y,
        (x * y) * z,
        x * y - y * x,
        x * y + z,
        -(x * y) / 3 + 1,
        reverse(x * y) + x * y,
        0 * (x * y),
        (x * y) ** 2,
    ]


def is_unbuilt(x):
    return type(x) is Sum and x._arguments is None and not hasattr(x, "_parts")


@pytest.mark.parametrize("values", VALUES)
@pytest.mark.parametrize("name", ["mixed", "scaled", "non-symmetric"])
def test_same_as_nodes_built_at_once(name, values, monkeypatch):
    random = Random(0)
    cases = [[drawn(ALGEBRAS[name], VALUES[values], random) for _ in range(3)] for _ in range(3)]
    late = [result for case in cases for result in computed(*case)]
    assert any(map(is_unbuilt, late)) or values == "others"
    monkeypatch.setattr(normal_form, "settled", lambda terms: None)

    for found, expected in zip(late, [result for case in cases for result in computed(*case)]):
        assert written.kernel_terms(expected) is None
        assert coefficients(found) == coefficients(expected)
        assert (found, hash(found), type(found)) == (expected, hash(expected), type(expected))
        if found.is_Add:
            rest = found.args[found.args[0].is_Number :]
            assert list(rest) == sorted(rest, key=canonical_key)


@pytest.mark.parametrize("look", [hash, str, srepr, latex, pickle.dumps, deepcopy, Basic.atoms, lambda x: x.args])
def test_first_look(look):
    late, plain = (a + e1) * (b + e2), Add(a * b, b * e1, a * e2, e1 * e2)
    assert is_unbuilt(late)
    found, expected = look(late), look(plain)
    assert found == expected or pickle.loads(found) == pickle.loads(expected) == plain


def test_nodes_built_while_evaluation_is_off():
    x, total = (a + I * e1) * (a + I * e1 + e2), sum([a * e1, e2, b * e1, S.One])
    with evaluate(False):
        found = x.args, total.args
    assert found == (((a + I * e1) * (a + I * e1 + e2)).args, Add((a + b) * e1, e2, 1).args)


def test_chain_builds_no_nodes():
    x, y = A.multivector("x"), A.multivector("y")
    xy = x * y
    chain = [xy, xy * xy, xy - y * x, xy / 2 + x, -xy, xy**2]
    assert all(map(is_unbuilt, chain))
    assert set(normal_form.equal_in_kernel(xy * x, x * (y * x))) == set(A.basis())
    assert normal_form.equal_in_kernel(xy, y * x) is None
    assert normal_form.equal_in_kernel(*[(1 / a + e1) * (1 + e2) for _ in range(2)]) is None


def test_what_vanishes_by_a_relation_leaves_no_sum():
    assert (1 + I * e1 * e2) * (1 - I * e1 * e2) is S.Zero
    assert (t + e1) * (1 / t - e1) == (1 / t - t) * e1
    assert (sqrt(2) + e1) * (sqrt(2) - e1) is S.One


def test_threads_build_the_same_nodes():
    x, y = CliffordAlgebra(5).multivector("x"), CliffordAlgebra(5).multivector("y")
    shared = x * y
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(hash, [shared] * 8)) == {hash(x * y)}


@pytest.mark.parametrize("enabled, frozen", [(True, False), (False, False), (True, True)])
def test_collector_is_left_as_it_was(enabled, frozen, monkeypatch):
    monkeypatch.setattr(collector, "_VERY_MANY", 1000)
    if frozen:
        gc.freeze()
    was_frozen = bool(gc.get_freeze_count())
    x = CliffordAlgebra(6).multivector("x")
    (gc.enable if enabled else gc.disable)()
    try:
        assert (x * x).args
        assert (gc.isenabled(), bool(gc.get_freeze_count())) == (enabled, was_frozen)
    finally:
        gc.unfreeze()
        gc.enable()


@pytest.mark.parametrize("values", VALUES)
def test_each_partial_sum_keeps_its_value(values):
    random = Random(1)
    terms = [random.choice([1, -1]) * random.choice(VALUES[values]) * random.choice(A.basis()) for _ in range(60)]
    totals = [S.Zero]
    for term in terms:
        totals.append(totals[-1] + term)
    branches = [total + e3 for total in totals]
    for k in range(0, len(terms), 3):
        assert totals[k] == arithmetic.add_all(terms[:k])
        assert branches[k] == arithmetic.add_all([*terms[:k], e3])


def test_threads_continue_one_sum():
    blades = list(CliffordAlgebra(7).basis())
    start = sum(blades[:5])
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda k: sum(blades[k::8], start), range(8)))
    assert found == [Add(*blades[:5], *blades[k::8]) for k in range(8)]


def test_special_terms_in_a_running_sum():
    total = e1 + t**2 * e2 + e3
    assert (total + S.NaN, total + O(t), total - e3) == (S.NaN, Add(e1, e3, O(t)), e1 + t**2 * e2)
    with pytest.raises(AlgebraMismatchError):
        total + CliffordAlgebra(2).blade(1)
    assert total + e1 == 2 * e1 + t**2 * e2 + e3


@pytest.mark.parametrize(
    "x",
    [
        (a + b * e1 + e2) * (c + a * e2),
        a / b * e1 + e2,
        sqrt(a * b) * e1 + exp(a + c) + cos(b) ** a * e2,
        Integral(a * b, (a, 0, c)) * e1 + a,
        Function("f")(a).diff(a) * b * e1 + Mul(2, a + b, evaluate=False) * e2,
        exp(a * e1) + b * e2,
    ],
    ids=str,
)
@pytest.mark.parametrize("values", [(2, -3, S.Half), (0, 0, 1), (-1, -1, 0.5), (b, c, 1), (S.Infinity, 0, 1)], ids=str)
def test_subs_of_numbers_is_sympys(x, values):
    pairs = list(zip((a, b, c), values))
    for given in (pairs, dict(pairs), [*pairs, (a, 5)]):
        assert x.subs(given) == Basic.subs(x, given)
    assert x.subs(iter(pairs)) == x.subs(pairs)


def test_subs_of_many_numbers_takes_one_pass(monkeypatch):
    names = symbols("x:8")
    x, point = sum(n * blade for n, blade in zip(names, A.basis())), {n: k + I for k, n in enumerate(names)}
    monkeypatch.delattr(Basic, "subs")
    assert (x * x).subs(point) == (x * x).xreplace(point)


def test_a_matrix_of_numbers_multiplies_nothing_out():
    M, one = Matrix([[(a + b) ** 2 * e1, 1], [0, (a + b + c) ** 300 * e2]]), Matrix.eye(2)
    assert one * M == M * one == M
    assert (2 * one) * M == 2 * M


def test_matrix_product_in_the_kernel():
    left, right = Matrix([[e1, 2, 0], [a + e2, e3, e1 * e2]]), Matrix([[e1, 0], [S.Half, b * e3], [e2, 0]])
    expected = {(i, j): sum(left[i, k] * right[k, j] for k in range(3)) for i in range(2) for j in range(2)}
    assert multiply_entries(left, right) == expected
    assert multiply_entries(Matrix([[e1, 1]]), Matrix([e1, -1])) == {}
    for entry in (a + b, exp(e1), CliffordAlgebra(2).blade(1)):
        assert multiply_entries(left, Matrix([entry, 0, 0])) is None
