"""One table of forms through every algorithm of the product."""

from fractions import Fraction
from functools import partial
from random import Random

import pytest
from sympy import I, Matrix, Rational, diag, sqrt

from sympy_clifford import CliffordAlgebra
from sympy_clifford.kernel import coupled, modular, product
from sympy_clifford.kernel.by_monomial import multiply_layers
from sympy_clifford.kernel.dense import hadamard, multiply_dense
from sympy_clifford.kernel.diagonal import multiply_diagonal
from sympy_clifford.kernel.form import Form
from sympy_clifford.kernel.modular import multiply_in_one_variable, multiply_modular
from sympy_clifford.kernel.polynomial import combine
from sympy_clifford.kernel.relations import related_terms
from sympy_clifford.scalars.conversion import to_coefficient
from tests import reference
from tests.support import random_element, t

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


RATIONAL_FORMS = {
    "scaled": diag(2, -3, Rational(5, 7), 1, 0),
    "null basis": diag(1, *[Matrix([[0, 1], [1, 0]])] * 2),
    "full": Matrix(5, 5, lambda i, j: (3 * i * j + i + 2 * j) % 7 - 3),
    "fractions": Matrix(4, 4, lambda i, j: Rational(i - 2 * j, 1 + (i + j) % 3)),
    "rank one": Matrix(4, 4, lambda i, j: (i + 1) * (j + 1)),
    "antisymmetric": Matrix(4, 4, lambda i, j: i - j),
    "long": Matrix(3, 3, lambda i, j: 10**40 * (i + 1) ** j + 1),
}


def kernel_form(matrix, cuts=()):
    return Form(matrix.rows, {pair: to_coefficient(c) for pair, c in matrix.todok().items()}, cuts)


def by_pairs(x, y, form):
    return coupled.multiply_coupled(x, y, form, coupled.active_rows(x, y, form))


@pytest.mark.parametrize("name", RATIONAL_FORMS)
def test_residues_agree_with_pairs(name):
    matrix = RATIONAL_FORMS[name]
    for form in (kernel_form(matrix), kernel_form(diag(Matrix([[0, 2], [1, 0]]), matrix), (2,))):
        x, y = dense(form.dimension, 1), dense(form.dimension, 2, 10**20)
        for left in (x, {mask: c for mask, c in x.items() if not mask & 4}):
            right = {mask: y[mask] for mask in left}
            assert multiply_modular(left, right, form, multiply_dense) == by_pairs(left, right, form)


@pytest.mark.parametrize("entry", [modular._PRIME, Fraction(1, modular._PRIME)])
def test_form_that_the_prime_divides(entry):
    form, x, y = diagonal_form([entry, 2, 3, 5, 7, 11, 13]), dense(7, 1), dense(7, 2)
    assert multiply_modular(x, y, form, multiply_dense) is None
    assert product.multiply(x, y, form) == multiply_diagonal(x, y, form)


@pytest.mark.parametrize("unit", [I, sqrt(2), t, 1 / t])
@pytest.mark.parametrize("name", ["scaled", "fractions"])
def test_layers_agree_with_pairs(name, unit):
    form = kernel_form(RATIONAL_FORMS[name])
    x, y = ({m: to_coefficient(c + Rational(m - seed, 3) * unit) for m, c in dense(4, seed).items()} for seed in (1, 2))
    expected = by_pairs(x, y, form)
    assert related_terms(multiply_layers(x, y, partial(product.multiply, form=form))) == related_terms(expected)
    assert related_terms(product.multiply(x, y, form)) == related_terms(expected)


@pytest.mark.parametrize("unit", [I, sqrt(2), t**2 - t / 3])
def test_form_with_one_variable(unit):
    form = kernel_form(RATIONAL_FORMS["fractions"] + unit * RATIONAL_FORMS["antisymmetric"] + diag(unit, 0, 0, -unit))
    x, y = dense(4, 1), dense(4, 2, 10**9)
    found = multiply_in_one_variable(x, y, form, multiply_dense)
    assert combine([(1, found), (-1, by_pairs(x, y, form))]) == {}
    assert multiply_in_one_variable(x, y, kernel_form(diag(unit, sqrt(3), 1, 1)), multiply_dense) is None


@pytest.mark.parametrize("bits, expected", [(30, True), (4000, False)])
def test_long_integers_do_not_go_through_residues(bits, expected, monkeypatch):
    calls = []
    monkeypatch.setattr(product, "multiply_modular", lambda *arguments: calls.append(arguments))
    x = {mask: mask + 1 << bits for mask in range(32)}
    product.multiply(x, x, Form(5, {(i, j): i + 2 * j + 1 for i in range(5) for j in range(5)}))
    assert bool(calls) == expected
