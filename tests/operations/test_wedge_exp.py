"""The exterior exponential against its series."""

from itertools import combinations

import pytest
from hypothesis import given
from sympy import exp, factorial

from sympy_clifford import CliffordAlgebra, CliffordError, LimitError, TensorProduct, grade, wedge, wedge_exp

from ..support import ALGEBRAS, TENSOR_ALGEBRAS, a, elements, same

SPACES = ALGEBRAS | {"six": CliffordAlgebra(3, 2, 1), "graded": TENSOR_ALGEBRAS["graded"]}


@given(elements(1, SPACES, terms=8))
def test_series(drawn):
    _, x = drawn
    s = grade(x, 0)
    assert same(wedge_exp(x), exp(s) * sum(wedge(*[x - s] * k) / factorial(k) for k in range(7)))


def test_top_coefficient_is_the_pfaffian():
    A = CliffordAlgebra(4)
    B = A.multivector("b", 2)
    b = {pair: B.coeff(A.blade(*pair)) for pair in combinations(range(1, 5), 2)}
    assert wedge_exp(B).coeff(A.pseudoscalar) == b[1, 2] * b[3, 4] - b[1, 3] * b[2, 4] + b[1, 4] * b[2, 3]
    assert (wedge_exp(0), wedge_exp(a)) == (1, exp(a))


def test_refusals():
    A = CliffordAlgebra(60)
    for pairs in ([(k, k + 1) for k in range(1, 60, 2)], combinations(range(1, 31), 2)):
        with pytest.raises(LimitError):
            wedge_exp(A.element(dict.fromkeys(pairs, 1)))
    with pytest.raises(CliffordError, match="ungraded"):
        wedge_exp(TensorProduct(A.blade(1), A.blade(2)))
