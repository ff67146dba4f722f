"""With python-flint the results are equal to those without it."""

from collections import Counter
from random import Random

import pytest
from sympy import Add, I, Rational, itermonomials
from sympy.core.sorting import ordered

from sympy_clifford import CliffordAlgebra, inverse
from sympy_clifford.kernel import fast
from tests.support import a, b, c

pytest.importorskip("flint")


def element(A, seed, monomials=(1,), bound=9):
    random = Random(seed)
    terms = ([Rational(random.randint(-bound, bound), 2) * m for m in monomials] for _ in A.basis())
    return Add(*[Add(*coefficient) * blade for coefficient, blade in zip(terms, A.basis())])


def product(A, monomials=(1,), bound=9):
    return lambda: element(A, 1, monomials, bound) * element(A, 2, monomials, bound)


LONG = list(ordered(itermonomials([a, b], 6)))
e1, e2, e3 = CliffordAlgebra(3).generators
CASES = {
    "matrices": ("matrix_product", product(CliffordAlgebra(5, 1), bound=10**60)),
    "split matrices": ("matrix_product", product(CliffordAlgebra(3, 3), bound=10**60)),
    "polynomials": ("Polynomials", product(CliffordAlgebra(1, 1, 1), LONG)),
    "complex polynomials": ("Polynomials", product(CliffordAlgebra(2), LONG + [I * m for m in LONG])),
    "float polynomials": ("Polynomials", product(CliffordAlgebra(2), [0.1 * m for m in LONG])),
    "coupled form": ("Polynomials", product(CliffordAlgebra([[Rational(1, 3), 2], [Rational(-1, 2), 0]]), LONG)),
    "common factor": ("Polynomials", lambda: inverse(inverse(a + b * e1 + (2 * c - 3) * e1 * e2))),
    "scalar factor": ("Polynomials", lambda: (a - 3 * b) * (2 * a + e1) / ((6 * b - 2 * a) * (c + e2 * e3))),
}


@pytest.mark.parametrize("name", CASES)
def test_same_result(name, monkeypatch):
    used, compute = CASES[name]
    calls, original = Counter(), getattr(fast, used)
    monkeypatch.setattr(fast, used, lambda *args: calls.update([used]) or original(*args))
    found = compute()
    assert calls.pop(used, 0)
    monkeypatch.setattr(fast, "library", lambda: None)
    assert found == compute()
    assert not calls
