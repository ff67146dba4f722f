"""One table of forms through every algorithm of the product."""

from fractions import Fraction
from random import Random

import pytest
from sympy import Matrix, diag

from sympy_clifford import CliffordAlgebra
from sympy_clifford.kernel import coupled, product
from sympy_clifford.kernel.dense import hadamard, multiply_dense
from sympy_clifford.kernel.diagonal import multiply_diagonal
from sympy_clifford.kernel.form import Form
from tests import reference
from tests.support import random_element

SQUARES = [[1] * p + [-1] * (n - p) for n in range(7) for p in range(n + 1)]
SQUARES += [[1, -1, 0, 1, 1], [0, 0, 0], [2, 1, -1, Fraction(1, 3), 1, 1], [-1, 1, -1, 1, 0, 5, -1]]


def dense(n, seed, bound=9):
    random = Random(seed)
    return {mask: c for mask in range(1 << n) if (c := random.randint(-bound, bound))} or {0: 1}


def diagonal_form(squares, cuts=()):
    return Form(len(squares), {(i, i): square for i, square in enumerate(squares) if square}, cuts)


@pytest.mark.parametrize("squares", SQUARES, ids=str)
def test_matrices_agree_with_pairs(squares):
    n = len(squares)
    for cuts, bound in (((), 9), ((), 10**30), ((n // 2,), 9), ((n // 3, n // 3, n), 9)):
        form, x, y = diagonal_form(squares, cuts), dense(n, 1, bound), dense(n, 2, bound)
        assert multiply_dense(x, y, form) == multiply_diagonal(x, y, form)


def test_dense_fractions_take_the_matrices(monkeypatch):
    form = diagonal_form([1] * 5 + [-1] * 2)
    x, y = ({mask: Fraction(c, mask % 5 + 1) for mask, c in dense(7, seed).items()} for seed in (1, 2))
    expected = multiply_diagonal(x, y, form)
    monkeypatch.delattr(product, "multiply_diagonal")
    assert product.multiply(x, y, form) == expected


@pytest.mark.parametrize("seed", range(24))
def test_sparse_coupled_forms_agree_with_the_reference(seed):
    random = Random(seed)
    n = 4 + seed % 3
    A = CliffordAlgebra(Matrix(n, n, lambda i, j: random.choice([0] * (seed % 6) + [1, -1, 2])))
    x, y = random_element(A, seed), random_element(A, -seed - 1)
    assert x * y == reference.product(A, x, y)


def test_coupled_product_in_batches(monkeypatch):
    A = CliffordAlgebra(diag(Matrix([[1, 2], [3, 4]]), -1, Matrix([[0, 1], [1, 0]])))
    x, y = random_element(A, 1, 8), random_element(A, 2, 8)
    monkeypatch.setattr(coupled, "_PAIRS_AT_ONCE", 10)
    assert x * y == reference.product(A, x, y)


def test_hadamard_follows_its_definition():
    rows = [[z * z, 1 - z] for z in range(8)]
    expected = [[sum((-1) ** (c & z).bit_count() * rows[z][k] for z in range(8)) for k in (0, 1)] for c in range(8)]
    assert hadamard(rows) == expected
