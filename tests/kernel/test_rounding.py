"""Floats: each number of a result is the exact result, rounded once."""

from random import Random

import pytest
from sympy import Add, Float, I, Matrix, Rational, diag, exp, sqrt

from sympy_clifford import (
    CliffordAlgebra,
    NotInvertibleError,
    check_identity,
    coefficients,
    inverse,
    left_contract,
    reverse,
    right_contract,
    scalar_product,
    wedge,
)
from tests import reference
from tests.support import a, close, t

FORMS = {
    "euclidean": diag(1, 1, 1),
    "degenerate": diag(0.3, -1, 0),
    "non-symmetric": Matrix([[0.1, 0.7, 0], [-1, 0, 0.3], [1, a, -2]]),
    "complex": Matrix([[0.1 + 0.3 * I, 0.7, 0], [0.7, I, 0], [0, 0, 1]]),
}
UNITS = {"real": [1], "complex": [1, I], "roots": [sqrt(2), sqrt(3), 1], "symbols": [t, 1 / t, exp(t)]}


def random_floats(A, seed, units=(1,)):
    random = Random(seed)
    return Add(*[sum(random.uniform(-1, 1) * unit for unit in units) * blade for blade in A.basis()])


def binary(value):
    return value.xreplace({number: Rational(number) for number in value.atoms(Float)})


def carried(x, E):
    return E.element({labels: binary(c) for labels, c in reference.as_tuples(x).items()})


def numbers(x, rounding=lambda number: number):
    """The number in front of each blade and each product of other factors."""
    pairs = [(b, term.as_coeff_Mul()) for b, c in reference.as_tuples(x).items() for term in Add.make_args(c)]
    return {(blade, rest): rounding(number) for blade, (number, rest) in pairs if number}


def nearest(number):
    return Float(number.p / number.q)  # Python rounds the quotient of two integers correctly


@pytest.mark.parametrize("units", UNITS)
@pytest.mark.parametrize("form", FORMS)
def test_products_round_once(form, units):
    A, E = CliffordAlgebra(FORMS[form]), CliffordAlgebra(binary(FORMS[form]))
    x, y = random_floats(A, 1, UNITS[units]), random_floats(A, 2, UNITS[units])
    for f in (lambda u, v: u * v, wedge, left_contract, right_contract, scalar_product, lambda u, v: reverse(u)):
        assert numbers(f(x, y)) == numbers(f(carried(x, E), carried(y, E)), nearest)


@pytest.mark.parametrize("units", ["real", "complex"])
@pytest.mark.parametrize("form", ["euclidean", "degenerate", "complex"])
def test_quotients_round_once(form, units):
    A, E = CliffordAlgebra(FORMS[form]), CliffordAlgebra(binary(FORMS[form]))
    x, y = random_floats(A, 1, UNITS[units]), random_floats(A, 2, UNITS[units])
    assert numbers(inverse(y)) == numbers(inverse(carried(y, E)), nearest)
    assert numbers(x / y) == numbers(carried(x, E) / carried(y, E), nearest)


@pytest.mark.parametrize("unit", [0, I])
def test_rotor_times_its_reverse_is_a_scalar(unit):
    A, random = CliffordAlgebra(3), Random(0)
    for _ in range(40):
        R = A.element({b: random.random() + unit * random.random() for b in [(), (1, 2), (1, 3), (2, 3)]})
        assert (R * reverse(R)).is_number


def test_what_no_float_touches_stays_exact():
    e1, e2, e3 = CliffordAlgebra([[1, 0.5, 0], [0.5, 1, 0], [0, 0, 3]]).generators
    assert coefficients(e1 * e2) == {1: Float(0.5), e1 ^ e2: 1}
    assert coefficients((1.5 + e1 / 3) * (a * e3)) == {e3: 1.5 * a, e1 ^ e3: a / 3}
    assert (e3 * e3, (1.0 * e1) * e1) == (3, Float(1))


def test_exact_divisor_leaves_exact_numbers_so():
    e1, e2 = CliffordAlgebra(2).generators
    assert (0.5 + e1) / (3 * e2) == Float(0.5 / 3) * e2 + e1 * e2 / 3
    assert (0.5 + a * e1) / e2 == 0.5 * e2 + a * e1 * e2


def test_float_inside_a_root():
    e1, _ = CliffordAlgebra(2).generators
    root = sqrt(t + 0.5)
    assert (0.25 * root * e1) * (root * e1) == 0.25 * t + 0.125
    assert (0.25 + root * e1) * (1 + root * e1) == t + 0.75 + 1.25 * root * e1
    assert close(
        (Rational(1, 3) + 0.25 * root * e1) * (Rational(1, 5) + root * e1), t / 4 + 0.125 + 1 / 15 + 23 * root * e1 / 60
    )


def test_a_fraction_is_compared_with_a_float():
    e1, e2 = CliffordAlgebra(2).generators
    assert [check_identity((a * e1 / k + e2) * e1, (0.5 * a * e1 + e2) * e1).holds for k in (2, 3)] == [True, False]


def test_highest_precision_is_kept():
    e1, e2 = CliffordAlgebra(2).generators
    third = Float(1, 50) / 3
    assert (third * e1) * (0.5 * e2) == third * 0.5 * (e1 ^ e2)


def test_a_number_has_the_precision_of_the_floats_that_contribute_to_it():
    fine, finer = Float("0.3", 30), Float("0.7", 50)
    e1, e2, e3 = CliffordAlgebra(diag(1, 1, finer)).generators
    x = fine * e1 + (0.1 + fine * a + t / 3) * e2
    assert coefficients(x * e3) == {e1 ^ e3: fine, e2 ^ e3: 0.1 + fine * a + t / 3}
    assert coefficients((0.5 * e3 + 0.1 * e1) * e3) == {1: finer / 2, e1 ^ e3: Float(0.1)}
    y = fine + 0.1 * e1
    assert y**-1 == inverse(y) == 1 / y


def test_enormous_floats():
    huge = Float(10) ** 10**9
    e1, e2 = CliffordAlgebra(2).generators
    assert (huge * e1 + huge * e2) * (huge * e1) == huge**2 - huge**2 * (e1 ^ e2)
    assert (huge * e1 + e2) * (e1 + e2 / huge) == huge
    assert CliffordAlgebra([[huge]]).blade(1) ** 2 == huge


@pytest.mark.parametrize("grades", [None, (0, 1, 2)])
def test_inverse_of_complex_floats_in_dimension_seven(grades):
    A, random = CliffordAlgebra(7), Random(1)
    x = Add(*[(random.random() + I * random.random()) * blade for blade in A.basis(grades)])
    assert close(x * inverse(x), 1)


def test_complex_zero_divisor_to_within_rounding():
    e1, e2, e3 = CliffordAlgebra(3).generators
    with pytest.raises(NotInvertibleError, match="precision"):
        inverse(0.6 * e1 + 0.8 * e2 + I * e3)
