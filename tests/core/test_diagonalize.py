import math
from random import Random

import pytest
from sympy import I, Matrix, Symbol, cos, cosh, diag, floor, sin, sinh, sqrt

from sympy_clifford import CliffordAlgebra, FormError, orthogonalize
from tests.support import a, close, t

r, p = Symbol("r", real=True), Symbol("p", positive=True)
ONE = sin(t) ** 2 + cos(t) ** 2


@pytest.mark.parametrize(
    ("form", "signature"),
    [
        (diag(ONE, ONE - 1, -2 - sin(r)), (1, 1, 1)),
        ([[cosh(r), sinh(r)], [sinh(r), cosh(r)]], (2, 0, 0)),
        ([[sqrt(2), sqrt(6)], [sqrt(6), 3 * sqrt(2)]], (1, 0, 1)),
        ([[1, r], [r, r**2 + 1]], (2, 0, 0)),
        ([[1, I], [-I, 1]], (2, 0, 0)),
        ([[0.1, 0.3], [0.3, 0.9]], (1, 0, 1)),
        ([[0.1 * p, 0.3], [0.3, 0.9 / p]], (1, 0, 1)),
        ([[0, 0.1 + 0.2], [-0.3, 0]], (0, 0, 2)),
        ([[1.0, 1], [1, 1 + 1e-10]], (2, 0, 0)),
        (diag(9e16, -1.0, 1e-30), (2, 1, 0)),
        ([[9e16, 1.0], [1.0, -1.0]], (1, 1, 0)),
    ],
    ids=str,
)
def test_signature(form, signature):
    assert CliffordAlgebra(form).signature == signature


@pytest.mark.parametrize(
    "form",
    [[[0, I], [I, 0]], [[1, I], [I, 0]], [[0, 1j], [1j, 0]], [[1, I * a], [I * a, 1 - a**2]], [[1 + sin(r)]]],
    ids=str,
)
def test_no_signature(form):
    with pytest.raises(FormError, match=r"real|sign"):
        _ = CliffordAlgebra(form).signature


def test_a_null_pair_of_floats_goes_as_the_exact_one():
    assert orthogonalize(CliffordAlgebra([[0, 0.5], [0.5, 0]])).codomain.form == diag(1, -0.25)


def test_an_undecided_entry_is_no_pivot():
    unknown = floor(1 / (2 + p))
    assert orthogonalize(CliffordAlgebra([[unknown + ONE - 1, 1], [1, 1]])).conditions == ()


@pytest.mark.parametrize("seed", range(12))
def test_floats_keep_a_signature_of_any_scale(seed):
    random = Random(seed)
    squares = [random.choice([1, -1, 0]) for _ in range(4)]
    change = Matrix(4, 4, lambda i, j: random.uniform(-1, 1))
    form = change.T * diag(*squares) * change * 10.0 ** random.randint(-30, 30)
    assert CliffordAlgebra(form).signature == tuple(map(squares.count, (1, -1, 0)))


@pytest.mark.parametrize(
    "form",
    [
        [[math.cos(math.pi / 2), 1], [1, 1]],
        [[1e-17, 1], [1, 3e-17]],
        [[1e-17, 1j], [1j, 0.3]],
        [[0, 1e-9, 0.7], [1e-9, 0, 0.3], [0.7, 0.3, 1e-12]],
    ],
    ids=str,
)
def test_pivots_by_size(form):
    A = CliffordAlgebra(form)
    iso = orthogonalize(A)
    for u in A.generators:
        assert all(close(iso(u) * iso(v), iso(u * v), 1e-14) for v in A.generators)
