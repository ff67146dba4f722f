import pickle
from itertools import product

import pytest
from sympy import I, Rational, cos, evaluate, exp, pi, sin, sqrt

from sympy_clifford import CliffordAlgebra, CliffordError, NotInvertibleError, clifford_conjugate, grade, prove
from sympy_clifford.octonions import Octonions
from tests.support import a, close, same, t

DEFAULT = [(1, 3, 7), (1, 2, 4), (1, 5, 6), (2, 3, 5), (2, 6, 7), (3, 4, 6), (4, 5, 7)]
CAYLEY = [(1, 2, 3), (1, 4, 5), (1, 7, 6), (2, 4, 6), (2, 5, 7), (3, 4, 7), (3, 6, 5)]
octonions = Octonions()
A, mul = octonions.algebra, octonions.mul
e1, e2, e3, e4, e5, e6, e7 = A.generators


def test_values_of_clifford():
    assert (mul(mul(e1, e2), e3), mul(e1, mul(e2, e3)), octonions.associator(e1, e2, e3)) == (-e6, e6, -2 * e6)
    found = mul(1 - 2 * e1 + 3 * e3 + e4 - e6 + e7, 2 + e3 - 4 * e6 + e7)
    assert found == -6 - 2 * e1 + 3 * e2 + 5 * e3 + 13 * e4 - 9 * e5 - 7 * e6 + e7


@pytest.mark.parametrize("triples", [DEFAULT, CAYLEY])
def test_table_is_part_of_a_clifford_product(triples):
    v, units, table = sum(A.blade(*triple) for triple in triples), [1, *A.generators], Octonions(triples).table()
    assert all(table[i, j] == grade(units[i] * units[j] * (1 - v), 0, 1) for i, j in product(range(8), repeat=2))


@pytest.mark.parametrize(
    "identity",
    [
        lambda x, y, z: (mul(z, mul(x, mul(z, y))), mul(mul(mul(z, x), z), y)),
        lambda x, y, z: (mul(x, mul(z, mul(y, z))), mul(mul(mul(x, z), y), z)),
        lambda x, y, z: (mul(mul(z, x), mul(y, z)), mul(mul(z, mul(x, y)), z)),
        lambda x, y, z: (mul(mul(z, x), mul(y, z)), mul(z, mul(mul(x, y), z))),
    ],
)
def test_moufang_identities(identity):
    assert prove(identity, A, x=[0, 1], y=[0, 1], z=[0, 1])


def test_laws_on_generic_elements():
    x, y, z = (A.multivector(name, [0, 1]) for name in "xyz")
    assert octonions.associator(x, x, y) == octonions.associator(x, y, y) == 0 != octonions.associator(x, y, z)
    assert same(octonions.norm(mul(x, y)) ** 2, octonions.norm(x) ** 2 * octonions.norm(y) ** 2)
    assert mul(x, clifford_conjugate(x)) == octonions.norm(x) ** 2


def test_sixteen_orientations_of_a_plane_are_octonions():
    accepted = 0
    for steps in product((1, -1), repeat=7):
        try:
            accepted += bool(Octonions([triple[::step] for triple, step in zip(DEFAULT, steps)]))
        except CliffordError as error:
            assert "not multiplicative" in str(error)
    assert accepted == 480 // 30


def test_triples_that_clifford_admits_have_zero_divisors():
    triples = [(6, 2, 5), (6, 3, 4), (6, 7, 1), (2, 3, 7), (3, 1, 5), (2, 4, 1), (4, 5, 7)]
    v = sum(A.blade(*triple) for triple in triples)
    assert grade((e1 + e2) * (e5 + e7) * (1 - v), 0, 1) == grade((e1 + e2) * (e3 - e6) * (1 - v), 0, 1) == 0
    with pytest.raises(CliffordError, match=r"\(e1 \+ e2\)∘\(e3 - e6\) is 0"):
        Octonions(triples)


def test_coefficients_of_every_kind():
    for x in (a + e1 - 2 * e7, sqrt(2) + I * e3, Rational(2, 3), exp(pi * e1 / 3)):
        assert same(mul(x, octonions.inverse(x)), 1)
    unit = cos(t) + sin(t) * e5
    assert (octonions.norm(unit), octonions.inverse(unit)) == (1, cos(t) - sin(t) * e5)
    assert close(mul(0.3 + 0.1 * e1 + 0.7 * e4, octonions.inverse(0.3 + 0.1 * e1 + 0.7 * e4)), 1)
    assert (mul(0, e1), octonions.norm(0), octonions.norm(-3)) == (0, 0, 3)
    for x in (0, 1 + I * e1, unit + I * e1, 0.5 * I + 0.3 * e1 + 0.4 * e2):
        with pytest.raises(NotInvertibleError, match="norm is zero"):
            octonions.inverse(x)
    x = 1 + e1
    with evaluate(False):
        square = mul(x, x)
    assert square == 2 * e1


def test_storing():
    assert pickle.loads(pickle.dumps(Octonions(CAYLEY))) == Octonions(CAYLEY[::-1]) != octonions
    assert (repr(octonions), repr(Octonions(CAYLEY))) == ("Octonions()", f"Octonions({CAYLEY})")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Octonions(DEFAULT[1:]), "seven triples, not 6"),
        (lambda: Octonions([(1, 2, 7), *DEFAULT[1:]]), "both hold"),
        (lambda: Octonions([(0, 3, 7), *DEFAULT[1:]]), "from 1 to 7"),
        (lambda: Octonions("137"), "list of seven"),
        (lambda: mul(e1 * e2, e3), "higher grades"),
        (lambda: mul(CliffordAlgebra(7).blade(1), e3), "Expected an element of"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(CliffordError, match=message):
        call()
