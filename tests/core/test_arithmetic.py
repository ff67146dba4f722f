import operator
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from functools import cmp_to_key
from random import Random

import pytest
from hypothesis import given
from sympy import (
    Add,
    Basic,
    Function,
    I,
    IndexedBase,
    Mul,
    O,
    Pow,
    Rational,
    S,
    Symbol,
    cos,
    evaluate,
    exp,
    expand,
    factor,
    pi,
    sin,
    sqrt,
    symbols,
)

from sympy_clifford import CliffordAlgebra, CliffordError, NotInvertibleError, coefficients, grade, reverse
from tests import reference
from tests.support import EVERY, NUMBERS, POLYNOMIALS, a, b, c, elements, random_element, same, t

A = CliffordAlgebra(3)
e1, e2, e3 = A.generators
e12 = A.blade(1, 2)
X, Y = symbols("X Y", commutative=False)
f = Function("f")
MIXED = [*POLYNOMIALS, I, sqrt(2), pi * a, sin(t), cos(t) ** 2, f(t), f(t).diff(t), IndexedBase("p")[2], exp(t), a**70]


def rebuilt(x):
    """The same element from SymPy's own sorting, with plain nodes only."""
    terms = []
    for blade, value in coefficients(x).items():
        factors = [] if value == 1 else Mul.make_args(Mul(*Mul.make_args(value)))
        terms += Add.make_args(Add(*Add.make_args(value))) if blade == 1 else [Mul._from_args([*factors, blade])]
    lead = [term for term in terms if term.is_Number]
    return Add._from_args(lead + sorted((term for term in terms if not term.is_Number), key=cmp_to_key(Basic.compare)))


@given(elements(2, values=MIXED))
def test_product_agrees_with_the_reference_node_for_node(case):
    A, x, y = case
    if not (x.is_commutative or y.is_commutative):
        expected = reference.product(A, x, y)
        assert (x * y, hash(x * y)) == (expected, hash(expected))


@given(elements(2, EVERY, MIXED) | elements(2, EVERY, NUMBERS, terms=10))
def test_nodes_equal_plain_ones(case):
    _, x, y = case
    for result in (x * y, x + y, -x):
        plain = rebuilt(result)
        assert (result, plain, hash(result)) == (plain, result, hash(plain))
        assert not result.args or result.func(*result.args) == result


@given(elements(3, EVERY))
def test_ring_laws(case):
    _, x, y, z = case
    assert same((x * y) * z, x * (y * z))
    assert same(x * (y + z), x * y + x * z)
    assert same(x**3, x * x * x)
    assert (x - x, x**0, 0 * x, 1 * x) == (0, 1, 0, x)


@given(elements(2, EVERY))
def test_constructors_agree_with_operators(case):
    _, x, y = case
    assert (Add(x, y), Mul(2, x), Pow(x, 2)) == (x + y, 2 * x, x**2)
    # Mul turns two equal blades into a power before it sees their coefficients, which then stay unexpanded.
    assert Mul(x, y) == x * y if coefficients(x).keys() != coefficients(y).keys() else same(Mul(x, y), x * y)


@pytest.mark.parametrize("dimension", [1, 2, 5])
def test_running_sum_equals_one_sum(dimension):
    random = Random(0)
    blades = list(CliffordAlgebra(dimension).basis())
    terms = [random.choice(MIXED) * random.choice(MIXED) * random.choice(blades) for _ in range(300)]
    assert sum(terms) == rebuilt(sum(terms))
    assert (sum(terms), hash(sum(terms))) == (Add(*terms), hash(Add(*terms)))
    assert sum(terms + [-term for term in terms]) == 0


def test_long_coefficients_add_and_scale_as_in_sympy():
    random = Random(1)
    pool = [*MIXED, 1 / a, (a + b) * c, (a + b) ** 2, sqrt(a + b), S(0.5), 0.25 * a]
    for _ in range(40):
        p, q = (Add(*[random.choice(pool) * random.choice(pool) for _ in range(14)]) for _ in range(2))
        assert (p * e1 - q * e1 + 2 * (p * e1) / 3).coeff(e1) == p - q + 2 * p / 3


def test_scalars_are_ordinary_expressions():
    assert e1 * e1 is S.One
    assert type(a * e1 * e1 + b) is Add
    assert (a * CliffordAlgebra(1, 3).blade(1)) ** 2 == a**2


def test_scalar_factor_does_not_expand():
    assert (a * ((b + c) * e1)).coeff(e1) == a * (b + c)
    assert expand(a * (b + c) * e1).coeff(e1) == a * b + a * c
    assert factor((2 * a + 2 * b) * e1) - (2 * a + 2 * b) * e1 == 0


def test_relations_between_coefficients_come_back():
    assert (e1 + I * e2) ** 2 == 0
    assert (sqrt(a + b) * e1) * (c * sqrt(a + b) * e1) == a * c + b * c
    assert (e1 / a) * (a * e2) == e12


def test_exact_stays_exact():
    assert e1 / 2 == Rational(1, 2) * e1 == Fraction(1, 2) * e1


def test_anticommuting_symbols():
    x, y = CliffordAlgebra(0, 0, 2, names="x y").generators
    assert x * y * x * y == 0
    assert (a * x) * (b * y) == a * b * (x ^ y)


def test_evaluate_false_is_honoured_and_accepted():
    held = [Mul(e2, e1, evaluate=False), Add(e12, -2 * e12, evaluate=False), Pow(e12, 3, evaluate=False)]
    with evaluate(False):
        held.append(e2 * e1)
    assert [len(node.args) for node in held] == [2, 2, 2, 2]
    for node in held:
        assert (node.doit(), reverse(node), node * e1, node + e12) == (-e12, e12, e2, 0)


def test_unknown_factors_keep_their_place():
    word = e1 * X * (1 + e2) * Y * e3
    assert word.subs({X: e2, Y: e1 + 2}) == e1 * e2 * (1 + e2) * (e1 + 2) * e3
    assert X * e1 != e1 * X
    assert (X * e1) * (e1 * Y) == X * Y
    assert (e1 * X) * (X**-1 * e2) == e12
    assert ((X + e1) ** 2).subs(X, e2) == 2
    assert (exp(X) * e1 * a).subs(X, 0) == a * e1
    with pytest.raises(CliffordError, match="subs"):
        reverse(word)


def test_order_terms_stand_for_all_blades():
    x = (1 + t + O(t**2)) * (e1 + t * e2)
    assert x == (1 + t) * e1 + t * e2 + O(t**2)
    assert x * x == 1 + 2 * t + O(t**2)
    with pytest.raises(CliffordError, match="removeO"):
        grade(x, 1)


@pytest.mark.parametrize(
    ("apply", "advice"),
    [
        (operator.or_, "scalar_product"),
        (operator.and_, "meet"),
        (operator.lshift, "left_contract"),
        (operator.rshift, "right_contract"),
        (lambda x, y: ~(x * y), "reverse"),
    ],
)
def test_ambiguous_operators_are_refused(apply, advice):
    for x, y in ((e1, e2), (1 + e1, 2), (2, a * e1), (Symbol("x"), e1)):
        with pytest.raises(TypeError, match=advice):
            apply(x, y)


def test_text_is_not_an_operand():
    with pytest.raises(TypeError):
        e1 + "e2"


def test_division_by_zero():
    with pytest.raises(NotInvertibleError):
        e1 / 0


def test_threads_share_an_algebra():
    def work(seed):
        G = CliffordAlgebra.generic(4, "T")
        x = Symbol(f"s{seed % 3}") * random_element(G, seed % 5) + G.blade(1)
        return x * x * reverse(x)

    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(work, range(48)))
    assert found == [work(seed) for seed in range(48)]
