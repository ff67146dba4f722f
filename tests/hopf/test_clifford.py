import pickle
from functools import partial
from itertools import product

import pytest
from sympy import I, Matrix, Rational, cos, diag, eye, sin, sqrt, symbols, zeros

from sympy_clifford import (
    CliffordAlgebra,
    CliffordError,
    LimitError,
    NotInvertibleError,
    TensorAlgebra,
    TensorProduct,
    clifford_solve,
    cmul,
    coefficients,
    map_slot,
    merge_slots,
    reverse,
)
from sympy_clifford import GradedTensorProduct as G
from sympy_clifford.hopf import clifford_antipode, clifford_coproduct, convolve, coproduct, counit, evaluation
from tests.support import close, same

a, b, c, d, t, u, v, z = symbols("a b c d t u v z")
A = CliffordAlgebra([[a, b], [c, d]])
_, e1, e2, e12 = A.basis()
CASES = {
    "symbolic": (A, Matrix([[u, z], [0, v]])),
    "non-symmetric": (CliffordAlgebra([[1, 2, 0], [-1, 0, 3], [1, 1, -2]]), Matrix([[2, 1, -1], [3, 0, 1], [5, 2, 4]])),
    "degenerate": (CliffordAlgebra(1, 0, 2), Matrix([[0, 1, t], [2, 0, 0], [0, Rational(1, 2), 1]])),
    "roots": (CliffordAlgebra([[sqrt(2), 1], [0, I]]), Matrix([[1, I], [2, sqrt(2)]])),
    "diagonal functions": (CliffordAlgebra(2), diag(sqrt(a), cos(t))),
    "Grassmann": (CliffordAlgebra(2), zeros(2)),
    "no generators": (CliffordAlgebra(0), zeros(0)),
}
every_case = pytest.mark.parametrize(("A", "C"), CASES.values(), ids=CASES)


def identity(x):
    return x


def test_coproducts_of_bigebra():
    C = [[a, b], [c, d]]
    vectors = a * G(e1, e1) + b * G(e1, e2) + c * G(e2, e1) + d * G(e2, e2)
    assert clifford_coproduct(A, C, 1) == 1 + vectors + (b * c - a * d) * G(e12, e12)
    mixed = -b * G(e1, e12) - d * G(e2, e12) + c * G(e12, e1) + d * G(e12, e2)
    assert clifford_coproduct(A, C, e1) == G(1, e1) + G(e1, 1) + mixed
    assert clifford_coproduct(A, zeros(2), e12) == coproduct(e12)
    assert clifford_coproduct(A, "B", 1) == clifford_coproduct(A, CliffordAlgebra.generic(2).form, 1)


@every_case
def test_coalgebra_laws_on_all_blades(A, C):
    T, split = TensorAlgebra(A, A, graded=True), partial(clifford_coproduct, A, C)
    for x in [*A.basis(), 0]:
        once = split(x)
        assert same(split(once, 1, within=T), split(once, 2, within=T))
        assert counit(once, 1) == counit(once, 2) == x


def test_the_coproduct_is_dual_to_the_product_of_its_matrix():
    B, C = CASES["non-symmetric"]
    turned = {x: reverse[zeros(3)](x) for x in B.basis()}
    for x in B.basis():
        found = coefficients(clifford_coproduct(B, C, x))
        for y, w in product(B.basis(), repeat=2):
            assert found.get(G(y, w), 0) == evaluation(turned[x], cmul[C.T](turned[w], turned[y]))


def test_a_scalar_in_a_stated_place():
    T, C = TensorAlgebra(A, A, graded=True), diag(a, 0)
    assert clifford_coproduct(A, C, 2, 2, within=T) == 2 + 2 * a * G(1, e1, e1)
    assert map_slot(partial(clifford_coproduct, A, C), 2, 1, within=T) == 2 + 2 * a * G(e1, e1, 1)


def test_antipode_in_the_plane():
    C = Matrix([[u, z], [t, v]])
    S, D = clifford_antipode(A, C), (eye(2) - A.form * C).det()
    for x, expected in zip(A.basis(), [1 + (b - c) * (z - t) + (z - t) * e12, -e1, -e2, b - c + e12]):
        assert same(D * S(x), expected)


@every_case
def test_antipode_law_on_all_blades(A, C):
    S, split = pickle.loads(pickle.dumps(clifford_antipode(A, C))), partial(clifford_coproduct, A, C)
    T = TensorAlgebra(A, A, graded=True)
    for x in A.basis():
        assert same(convolve(S, identity, split, cmul)(x), counit(x))
        assert same(merge_slots(cmul, map_slot(S, split(x), 2, within=T)), counit(x))


def test_antipode_in_four_dimensions():
    B, C = CliffordAlgebra(Matrix(4, 4, lambda i, j: (i * i + 2 * j) % 5 - 2)), Matrix(4, 4, lambda i, j: i - j * j + 1)
    law = convolve(identity, clifford_antipode(B, C), partial(clifford_coproduct, B, C), cmul)
    assert law(sum(3**k * x for k, x in enumerate(B.basis()))) == 1


def test_the_grassmann_antipode_by_solving_for_it():
    unknown = Matrix(4, 4, symbols("s:16"))
    law = convolve(A.operator(unknown), identity)
    (solution,) = clifford_solve([law(x) - counit(x) for x in A.basis()], list(unknown))
    assert unknown.subs(solution) == diag(1, -1, -1, 1)
    assert clifford_antipode(CliffordAlgebra(0, 0, 2), zeros(2)).matrix == diag(1, -1, -1, 1)


def test_floats():
    B, C = CliffordAlgebra([[0.3, 0.7], [0.1, 1.1]]), Matrix([[0.2, 1.0], [0.4, 0.6]])
    law = convolve(clifford_antipode(B, C), identity, partial(clifford_coproduct, B, C), cmul)
    assert all(close(law(x), counit(x)) for x in B.basis())
    assert close(clifford_antipode(CliffordAlgebra(4), 0.9999 * eye(4))(1e-16), 1, 1e-9)


@pytest.mark.parametrize(
    ("B", "C"),
    [
        (A.form, A.form.inv()),
        (diag(1, 2), diag(1, 7)),
        ([[1]], [[sin(t) ** 2 + cos(t) ** 2]]),
        ([[2 * sin(t)]], [[cos(t) / sin(2 * t)]]),
        ([[1 + sqrt(2)]], [[1 / sqrt(3 + 2 * sqrt(2))]]),
        ([[0.3, 0.7], [0.1, 1.1]], Matrix([[0.3, 0.7], [0.1, 1.1]]).inv()),
    ],
)
def test_no_antipode(B, C):
    with pytest.raises(NotInvertibleError, match=r"no antipode.*det\(1 - B\*C\)"):
        clifford_antipode(CliffordAlgebra(B), C)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: clifford_coproduct(A, eye(3), e1), "C is 3 × 3"),
        (lambda: clifford_coproduct(A, eye(2), CliffordAlgebra(2).blade(1)), "Expected an element of"),
        (lambda: clifford_coproduct(A, eye(2), 1, 2), "within="),
        (lambda: clifford_coproduct(A, eye(2), TensorProduct(e1, e2)), "graded and ungraded"),
        (lambda: clifford_antipode(A, 3), "needs a name"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(CliffordError, match=message):
        call()


def test_limits():
    with pytest.raises(LimitError):
        clifford_coproduct(CliffordAlgebra(40), eye(40), 1)
    with pytest.raises(LimitError):
        clifford_antipode(CliffordAlgebra.generic(9), "C")


def test_a_convolution_is_stored_as_its_public_call():
    stored = pickle.dumps(convolve(reverse, A.operator(2 * eye(4)), product=cmul))
    assert pickle.loads(stored)(e1) == 4 * e1
    assert b"convolve" in stored and b"Convolution" not in stored
    assert repr(convolve(reverse, counit)) == "convolve(reverse, counit, coproduct, wedge)"
