import sys
from random import Random

import pytest
from sympy import Float, Identity, Matrix, Mul, Rational, Symbol, diag, expand, eye, flatten, symbols

import sympy_clifford as sc
from sympy_clifford import (
    CliffordAlgebra,
    CliffordError,
    LimitError,
    TensorProduct,
    coproduct,
    geometry,
    hopf,
    inverse,
    left_contract,
    limits,
    periodicity_map,
    reverse,
    set_limits,
    spinor_representation,
    spinors,
)
from sympy_clifford.calculus import Chart
from tests.support import a, b, random_element

A = CliffordAlgebra(3)
e1, e2, e3 = A.generators


def generic_top(n):
    return CliffordAlgebra.generic(n).pseudoscalar


@pytest.mark.parametrize(
    "work",
    [
        lambda: CliffordAlgebra(40).multivector("x"),
        lambda: CliffordAlgebra(10**9),
        lambda: CliffordAlgebra.generic(10**4),
        lambda: CliffordAlgebra(20).multiplication_table(),
        lambda: generic_top(16) ** 2,
        lambda: CliffordAlgebra(12).multivector("x") * CliffordAlgebra(12).multivector("y"),
        lambda: left_contract(generic_top(16), generic_top(16)),
        lambda: reverse(generic_top(24)),
        lambda: (1 + e1) ** 10**12,
        lambda: (2 * e1) ** 10**12,
        lambda: (a + b * e1) ** 10**9,
        lambda: (a + e1) ** 9999,
        lambda: (a * e1 + e2) ** -(10**9),
        lambda: ((a + b) ** 10**6 * e1) * e2,
        lambda: coproduct(CliffordAlgebra(40).pseudoscalar),
        lambda: TensorProduct(*[A.multivector("x")] * 10),
        lambda: spinor_representation(CliffordAlgebra(60))(1),
        lambda: inverse(CliffordAlgebra(8).multivector("x")),
    ],
)
def test_endless_work_is_refused(work):
    with pytest.raises(LimitError, match="set_limits"):
        work()


BIG = CliffordAlgebra(60)
PLANES = BIG.element({(k, k + 1): k for k in range(1, 60, 2)})
TURNS = diag(*[Matrix([[3, 4], [-4, 3]]) / 5] * 30)


def dense(n):
    random = Random(n)
    return Matrix(n, n, lambda i, j: random.randint(1, 9))


def vectors(count):
    return [BIG.vector(row) for row in dense(60).tolist()[:count]]


def generic(n):
    return CliffordAlgebra.generic(n)


def hyperbolic(n):
    return periodicity_map(CliffordAlgebra(n, n), "hyperbolic", times=n, matrix=True)


def turned():
    return sc.lift(BIG, [BIG.vector(column) for column in TURNS.T.tolist()])


TOO_LARGE = {
    # Algebras
    "form": lambda: CliffordAlgebra(50000).form,
    "matrix expression as a form": lambda: CliffordAlgebra(Identity(10**6)),
    "symbolic table": lambda: generic(9).multiplication_table(),
    "list of the basis": lambda: list(BIG.basis()),
    "coordinates": lambda: BIG.coordinates(BIG.blade(1)),
    "operator matrix": lambda: BIG.operator_matrix(reverse),
    "dual": lambda: generic(30).dual(1),
    # Products
    "sparse product": lambda: random_element(BIG, 1, 3000) * random_element(BIG, 2, 3000),
    "wedge": lambda: sc.wedge(*vectors(30)),
    "cmul": lambda: sc.cmul(*vectors(30)),
    "meet": lambda: BIG.meet(*map(BIG.complement, vectors(30))),
    "numeric blades": lambda: (D := CliffordAlgebra(dense(40))).blade(*range(1, 21)) * D.blade(*range(21, 41)),
    "numeric reverse": lambda: reverse(CliffordAlgebra(dense(40)).pseudoscalar),
    "another form": lambda: sc.cmul["K"](*[CliffordAlgebra(20).pseudoscalar] * 2),
    "words": lambda: sc.to_words(generic_top(24)),
    "width": lambda: sc.map_slot(reverse, TensorProduct(e1, e2), width=10**9),
    # Powers and functions
    "power": lambda: PLANES**30,
    "power of a word": lambda: expand((e1 * Symbol("X", commutative=False)) ** 10**9),
    "power of a matrix": lambda: Matrix([[1 + e1, e2], [e3, 1]]) ** 10**12,
    "inverse": lambda: inverse(1 + PLANES),
    "inverse of a matrix expression": lambda: inverse(Identity(10**6)),
    "inverse of a huge float": lambda: inverse(Float(10) ** 10**9 + e1),
    "exp": lambda: sc.clifford_exp(PLANES),
    "exp of floats": lambda: sc.clifford_exp(0.1 * PLANES),
    "exp of a sparse element": lambda: sc.clifford_exp(random_element(BIG, 1, 40)),
    "wedge_exp": lambda: sc.wedge_exp(PLANES),
    "minimal polynomial": lambda: sc.clifford_minpoly(PLANES, a),
    # Maps
    "periodicity": lambda: (iso := hyperbolic(100))(iso.domain.blade(1)),
    "periodicity, mostly zeros": lambda: hyperbolic(16)(1),
    "periodicity, back": lambda: hyperbolic(100).inverse()(1),
    "verify": lambda: hyperbolic(100).verify(),
    "lift": lambda: sc.lift(B := CliffordAlgebra(5000), B.generators),
    "image": lambda: turned()(BIG.blade(*range(1, 60, 2))),
    "orthogonalize": lambda: sc.orthogonalize(generic(12)),
    "split": lambda: sc.graded_split(generic(24), 12),
    "chessboard": lambda: sc.periodic_table(10**6),
    # Spinors and Hopf operations
    "classify": lambda: sc.classify(CliffordAlgebra(11000)),
    "idempotent": lambda: sc.primitive_idempotent(BIG),
    "gamma matrices": lambda: sc.gamma_matrices(BIG),
    "Dirac matrices": lambda: sc.gamma_matrices(CliffordAlgebra(1, 29), basis="dirac"),
    "ideal": lambda: spinors.ideal_basis(BIG, (1 + BIG.blade(1)) / 2),
    "centre": lambda: spinors.center(CliffordAlgebra(0, 0, 60)),
    "Clifford coproduct": lambda: hopf.clifford_coproduct(CliffordAlgebra(30), eye(30), 1),
    "Clifford antipode": lambda: hopf.clifford_antipode(CliffordAlgebra(8), generic(8).form),
    "bracket": lambda: hopf.bracket(BIG, *vectors(60)),
    # Proofs and unknown multivectors
    "prove": lambda: sc.prove(lambda x, y: (x * y, y * x), BIG),
    "degree": lambda: sc.clifford_solve(a**10**9 * e1 - e1, a),
    "many vectors": lambda: sc.clifford_simplify(Mul(*sc.vector_symbols("v:30"))),
    "many names": lambda: sc.vector_symbols("v:1000000000"),
    "grades": lambda: sc.MultivectorSymbol("Y", range(10**9)),
    # Geometry and calculus
    "outermorphism": lambda: geometry.outermorphism(BIG, dense(60))(BIG.blade(*range(1, 31))),
    "determinant": lambda: geometry.outermorphism(CliffordAlgebra(12), generic(12).form).det(),
    "versor": lambda: geometry.versor_from_matrix(BIG, TURNS),
    "metric": lambda: Chart(symbols("x:9"), CliffordAlgebra.generic(9, symmetric=True).form).reciprocal,
}


@pytest.mark.parametrize("name", TOO_LARGE)
def test_too_large_a_result_is_refused(name):
    with pytest.raises(LimitError, match="set_limits"):
        TOO_LARGE[name]()


def test_what_stays_small_is_not_refused():
    u, v = BIG.vector([1] * 24 + [0] * 36), BIG.vector([0] * 12 + [*range(12)] + [0] * 36)
    assert u**31 == (u * u) ** 15 * u
    assert inverse(1 + u) * (1 + u) == 1
    assert sc.cmul(u, v, v, u, u, v, v, u) == (u * u * v * v) ** 2
    assert turned()(BIG.pseudoscalar) == BIG.pseudoscalar
    assert turned()(BIG.blade(1)) == Rational(3, 5) * BIG.blade(1) - Rational(4, 5) * BIG.blade(2)


def test_a_product_that_grows_and_then_cancels_is_not_refused():
    """Each chain would outgrow the limit if its later factors were like its first."""
    g = BIG.generators
    u = [BIG.vector(row[:30] + [0] * 30) for row in dense(60).tolist()[:4]]
    assert sc.wedge(*u, *[u[0] - k * u[1] for k in range(30)]) == 0
    there = [g[k] + g[k + 12] for k in range(12)]
    back = [g[k] - g[k + 12] for k in range(12)]
    assert sc.wedge(*there, *back, *[g[k] + g[24] for k in range(25, 60)], g[24]).as_coeff_Mul()[1] == BIG.pseudoscalar
    steps = [1 + x for x in g[:12]]
    assert sc.wedge(*steps, BIG.blade(*range(1, 13)), *g[12:]) == BIG.pseudoscalar


@pytest.mark.parametrize(
    ("sizes", "steps", "most", "refused"),
    [
        ([1, 60, 1770, 34220], 30, 2**60, True),  # binomials that reach 10^17
        ([1, 60, 1770, 34220], 4, 2**60, False),  # there is one step left
        ([1, 60, 1770, 34220], 30, 2**20, False),  # there are not so many blades
        ([1, 24, 276, 2024, 10626], 24, 2**24, False),  # binomials that reach 2,704,156
        ([2**k for k in range(14)], 30, 2**60, True),
        ([2**k for k in range(14)], 22, 2**60, False),
    ],
)
def test_trends(sizes, steps, most, refused):
    try:
        limits.check_trend(sizes, steps, most, "This")
    except LimitError:
        assert refused
    else:
        assert not refused


@pytest.mark.parametrize("names", ["a b", "v:12", "v3:12, w:c", "x:2(1:4)b:d", ["p:3", ("q:2 r",)], "x:C"])
def test_names_are_counted_as_sympy_makes_them(names):
    count = len(flatten([symbols(names)]))
    with set_limits(terms=10 * count):
        limits.check_names(names, "This")
    with set_limits(terms=10 * count - 1), pytest.raises(LimitError):
        limits.check_names(names, "This")


def test_huge_powers_that_stay_small():
    null = CliffordAlgebra(0, 0, 1).blade(1)
    assert (e1 * e2) ** (10**30 + 1) == e1 * e2
    assert (1 + null) ** 10**30 == 1 + 10**30 * null
    assert (a * e1) ** 10**9 == a**10**9
    assert ((a + e1) ** 300).coeff(e1).coeff(a, 299) == 300


def test_limits_can_be_changed_and_restored():
    with set_limits(terms=7), pytest.raises(LimitError):
        A.multivector("x")
    assert len(A.multivector("x").args) == 8
    with pytest.raises(CliffordError, match="positive integer"):
        set_limits(terms=0)


@pytest.mark.parametrize("calls", [3**k for k in range(1, 8)])
def test_interrupt_corrupts_nothing(calls):
    """Raise KeyboardInterrupt at some call in the middle of the work, and then do it again."""
    u, v = symbols(f"u{calls} v{calls}")

    def work():
        G = CliffordAlgebra([[u, 1, 0, 0], [v, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, -1]])
        x, iso = u * random_element(G, 1) + G.blade(1), periodicity_map(G, "hyperbolic", matrix=True)
        return x * x * x, iso.inverse()(iso(x) ** 3)

    def interrupt(frame, event, argument, left=iter(range(calls))):  # noqa: B008
        if event == "call" and "sympy_clifford" in frame.f_code.co_filename and next(left, None) is None:
            raise KeyboardInterrupt

    sys.setprofile(interrupt)
    try:
        with pytest.raises(KeyboardInterrupt):
            work()
    finally:
        sys.setprofile(None)
    direct, through_matrices = work()
    assert direct == through_matrices.expand()
