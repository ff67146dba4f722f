import pytest
from sympy import Eq, ImmutableMatrix, Matrix, Symbol, diag, exp, eye

from sympy_clifford import (
    AlgebraMismatchError,
    CliffordAlgebra,
    CliffordError,
    FormError,
    GradedTensorProduct,
    TensorAlgebra,
    TensorProduct,
    classify,
    clifford_conjugate,
    clifford_simplify,
    even_part,
    graded_split,
    involute,
    lift,
    map_slot,
    periodic_table,
    periodicity_map,
    register_rewrite,
    reverse,
    ungraded_split,
    wedge,
)
from tests.maps.checks import check_isomorphism
from tests.support import a, b, paper_example, random_element, same

Cl = CliffordAlgebra

# rule, options, what it takes from (p, q), and the signatures of the factors of the codomain
RULES = [
    ("swap", {}, (1, 0), lambda p, q: [(q + 1, p - 1)]),
    ("shift4", {}, (4, 0), lambda p, q: [(p - 4, q + 4)]),
    ("shift4", {"sign": -1}, (0, 4), lambda p, q: [(p + 4, q - 4)]),
    ("even", {}, (0, 0), lambda p, q: [(p, q + 1)]),
    ("hyperbolic", {}, (1, 1), lambda p, q: [(p - 1, q - 1), (1, 1)]),
    ("hyperbolic", {"times": 2}, (2, 2), lambda p, q: [(p - 2, q - 2), (1, 1), (1, 1)]),
    ("mod4", {}, (4, 0), lambda p, q: [(p - 4, q), (4, 0)]),
    ("mod4", {"sign": -1}, (0, 4), lambda p, q: [(p, q - 4), (0, 4)]),
    ("mod4", {"times": 2}, (8, 0), lambda p, q: [(p - 8, q), (4, 0), (4, 0)]),
    ("mod8", {}, (8, 0), lambda p, q: [(p - 8, q), (8, 0)]),
    ("mod8", {"sign": -1}, (0, 8), lambda p, q: [(p, q - 8), (0, 8)]),
]
IDS = [f"{rule} {options}" for rule, options, _, _ in RULES]


def check_transport(iso, x, y):
    for involution in (reverse, involute, clifford_conjugate):
        assert same(iso.transport(involution)(iso(x)), iso(involution(x)))
    assert same(iso.transport(wedge)(iso(x), iso(y)), iso(wedge(x, y)))


@pytest.mark.parametrize(("rule", "options", "taken", "signatures"), RULES, ids=IDS)
def test_every_signature_up_to_ten(rule, options, taken, signatures):
    for p in range(taken[0], 11):
        for q in range(taken[1], 11 - p):
            iso = periodicity_map(Cl(p, q), rule, **options)
            factors = [Cl(*signature) for signature in signatures(p, q)]
            assert iso.codomain == (TensorAlgebra(*factors) if factors[1:] else factors[0])
            check_transport(iso, *check_isomorphism(iso, seed=p))
            if factors[1:]:
                iso = periodicity_map(Cl(p, q), rule, matrix=True, **options)
                assert iso.codomain.size == (16 if rule == "mod8" else 2) ** (len(factors) - 1)
                check_transport(iso, *check_isomorphism(iso, seed=q))


@pytest.mark.parametrize(("rule", "options", "taken", "signatures"), RULES, ids=IDS)
def test_the_rest_is_arbitrary_and_may_stand_anywhere(rule, options, taken, signatures):
    rest = Matrix([[a, 1, 0], [b, 0, 0], [0, 0, 0]])
    iso = periodicity_map(Cl(diag(*[-1] * taken[1], rest, *[1] * taken[0])), rule, **options)
    check_transport(iso, *check_isomorphism(iso))
    if isinstance(iso.codomain, TensorAlgebra):
        assert iso.codomain.factors[0] == Cl(rest)


@pytest.mark.parametrize(
    ("form", "rule"),
    [
        (diag(a, Matrix([[0, -1], [-1, 0]])), "hyperbolic"),
        (diag(Matrix([[0, 3], [1, 0]]), Cl.generic(3).form), "hyperbolic"),
        (diag(2, Symbol("m", negative=True)), "hyperbolic"),
        (Matrix([[1, a], [a, b]]), "swap"),
        (Matrix(4, 4, lambda i, j: min(i, j) + 1 + i - j), "mod4"),
        (-Matrix(4, 4, lambda i, j: 1 + (i == j)), "shift4"),
    ],
    ids=str,
)
def test_hidden_blocks(form, rule):
    iso = periodicity_map(Cl(form), rule)
    x, y = random_element(iso.domain, 1, 2), random_element(iso.domain, 2, 2)
    assert iso.verify()
    assert same(iso.inverse()(iso(x) * iso(y)), x * y)


def test_paper_matrices_and_product():
    A, x, y, published = paper_example()
    iso = periodicity_map(A, "hyperbolic", matrix=True)
    e = Cl(7, 1).generators
    expected = [diag(g, -g) for g in e] + [Matrix([[0, 1], [1, 0]]), Matrix([[0, -1], [1, 0]])]
    assert [iso(generator) for generator in A.generators] == expected
    assert iso.inverse()(iso(x) * iso(y)) == iso.inverse()(Matrix(iso(x)) * Matrix(iso(y))) == published


def test_vahlen_matrices():
    """In Mat(2, Cl(3,1)) ≅ Cl(4,2), a translation is a triangular matrix, and reversion has its classical form."""
    iso = periodicity_map(Cl(4, 2), "hyperbolic", matrix=True)
    small = iso.codomain.entries
    assert small == Cl(3, 1)
    v, x = small.vector([1, 2, 0, a]), small.vector([b, 0, 1, 1])
    T = iso.inverse()(Matrix([[1, v], [0, 1]]))
    assert T * reverse(T) == 1
    point = iso.inverse()(Matrix([[x, -x * x], [1, -x]]))
    assert same(iso(T * point * reverse(T)), Matrix([[x + v, -((x + v) ** 2)], [1, -x - v]]))
    p, q, r, s = (random_element(small, seed) for seed in range(4))
    bar = clifford_conjugate
    assert iso.transport(reverse)(Matrix([[p, q], [r, s]])) == Matrix([[bar(s), bar(q)], [bar(r), bar(p)]])


def test_rules_compose_and_iterate():
    first = periodicity_map(Cl(5, 1), "shift4")
    check_isomorphism(periodicity_map(first.codomain, "hyperbolic", matrix=True) @ first)
    once, x = periodicity_map(Cl(3, 2), "hyperbolic"), random_element(Cl(3, 2), 1, 9)
    again = periodicity_map(Cl(2, 1), "hyperbolic")
    assert map_slot(again, once(x), 1) == x.rewrite("hyperbolic", times=2)
    blocks = x.rewrite("hyperbolic", matrix=True)
    inner = periodicity_map(Cl(2, 1), "hyperbolic", matrix=True)
    assert Matrix([[inner(entry) for entry in row] for row in blocks.tolist()]) == x.rewrite(
        "hyperbolic", times=2, matrix=True
    )


def test_large_algebra_costs_per_term():
    iso, x = periodicity_map(Cl(40, 24), "mod8", matrix=True), random_element(Cl(40, 24), 0, 20)
    assert iso.inverse()(iso(x)) == x


def test_rewrite():
    A = Cl(2, 2)
    x, iso = 1 + random_element(A, 2), periodicity_map(A, "hyperbolic")
    assert x.rewrite("hyperbolic") == x.rewrite(iso) == clifford_simplify(x, "hyperbolic") == iso(x)
    assert iso(x).rewrite(iso.inverse()) == x
    assert x.rewrite(GradedTensorProduct, split=1) == graded_split(A, 1)(x)
    assert x.rewrite(TensorProduct, split=2) == ungraded_split(A, 2)(x)
    assert (exp(x) * x).rewrite(iso) == exp(iso(x)) * iso(x)
    assert Eq(a * x, 1).rewrite(iso) == Eq(a * iso(x), 1)
    assert ImmutableMatrix([x]).rewrite("swap") == Matrix([x.rewrite("swap")])


def test_own_rule():
    register_rewrite("scaled", lambda A, sign=-1: lift(A, [sign * e for e in A.generators]))
    x = random_element(Cl(3), 1)
    assert x.rewrite("scaled") == periodicity_map(Cl(3), "scaled")(x) == clifford_simplify(x, "scaled") == involute(x)
    assert x.rewrite("scaled", sign=1) == x


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: periodicity_map(Cl(2), "mod3"), ValueError, "'swap', 'shift4', 'hyperbolic', 'mod4', 'mod8', 'even'"),
        (lambda: periodicity_map(Cl(2), "swap", matrix=True), ValueError, "options"),
        (lambda: periodicity_map(Cl(4), "mod4", sign=2), ValueError, "sign"),
        (lambda: periodicity_map(Cl(1, 1), "hyperbolic", times=0), ValueError, "times"),
        (lambda: periodicity_map(Cl(2), "hyperbolic"), FormError, r"needs a block Cl\(1,1\).*\(2, 0, 0\)"),
        (lambda: periodicity_map(Cl(4), "mod4", sign=-1), FormError, r"Cl\(0,4\)"),
        (lambda: periodicity_map(Cl(diag(1, a)), "hyperbolic"), FormError, "negative=True"),
        (lambda: periodicity_map(Cl.generic(9), "mod8"), FormError, "cannot be decided"),
        (lambda: Cl(2).blade(1).rewrite(TensorProduct), ValueError, "split"),
        (lambda: register_rewrite("mod8", lift), ValueError, "built in"),
        (lambda: periodicity_map(Cl(1), "even").inverse()(Cl(1, 1).blade(1)), AlgebraMismatchError, "even part"),
        (lambda: periodicity_map(Cl(2, 1), "hyperbolic", matrix=True).inverse()(eye(3)), AlgebraMismatchError, "2 × 2"),
        (
            lambda: periodicity_map(Cl(2, 1), "hyperbolic", matrix=True).inverse()(
                ImmutableMatrix(eye(2) * Cl(2).blade(1))
            ),
            AlgebraMismatchError,
            "Expected an element of",
        ),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message) as caught:
        call()
    assert isinstance(caught.value, CliffordError)


def test_even_is_onto_the_even_part():
    iso = periodicity_map(Cl(2, 1, 1), "even")
    x = even_part(random_element(iso.codomain, 3, 12))
    assert iso(iso.inverse()(x)) == x


def test_the_table_by_periodicity_is_the_classification():
    table = periodic_table(20)
    assert all(table[p, q] == classify(CliffordAlgebra(p, q)) for p in range(20) for q in range(0, 20, 3))


def test_a_thousand_blocks():
    big = CliffordAlgebra(1000, 1000)
    iso, x, y = periodicity_map(big, "hyperbolic", times=1000), big.blade(1, 7, 1500), big.blade(7, 2000)
    assert iso(x) * iso(y) == iso(x * y)
    assert iso.inverse()(iso(x)) == x
