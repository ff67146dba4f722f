import pytest
from sympy import Matrix, cos, eye, sin

from sympy_clifford import CliffordAlgebra, CliffordError, NotInvertibleError
from sympy_clifford.geometry import is_vahlen, moebius, pseudodet

from ..support import a, same, t
from .models import GENERIC, SKEW, floats, near

A = CliffordAlgebra(3, 1)
e = A.blade
neutral = CliffordAlgebra(2, 2).blade
INVERSION = Matrix([[0, 1], [-1, 0]])


def shift(v):
    return Matrix([[1, v], [0, 1]])


def test_published_values():
    assert pseudodet(Matrix([[e(1) + e(2), e(4) - 3], [-e(2), 2 * e(1)]])) == 2 - 3 * e(2) - 2 * e(1, 2) - e(2, 4)
    assert is_vahlen(shift(e(1) + 2 * e(3)))
    assert is_vahlen(Matrix([[1 - e(1, 4), e(4) - e(1)], [e(1) + e(4), 1 + e(1, 4)]]) / 2)


@pytest.mark.parametrize(
    ("M", "verdict"),
    [
        (eye(2), True),
        (shift(a * GENERIC.blade(1)), True),
        ([[cos(t) + sin(t) * e(1, 2), 0], [0, cos(t) + sin(t) * e(1, 2)]], True),
        (2 * eye(2), False),
        (INVERSION * shift(1), False),
        (shift(neutral(1) + neutral(2, 4)), False),
        ([[a, 0], [0, 1]], None),
    ],
)
def test_is_vahlen(M, verdict):
    assert is_vahlen(M) is verdict


@pytest.mark.parametrize("B", [A, SKEW])
def test_products_compose_the_maps(B):
    e1, e2, e3, e4 = B.generators
    M, N, x = shift(e1 + e4 / 3) * INVERSION * shift(e2 / 7), INVERSION * shift(e3), e1 + 2 * e2
    assert is_vahlen(M * N) and is_vahlen((M * N).applyfunc(floats))
    assert same(moebius(M * N, x), moebius(M, moebius(N, x)))
    assert near(moebius((M * N).applyfunc(floats), x), moebius(M * N, x))
    assert moebius(shift(e1), 0) == e1


def test_errors():
    for x in (0, e(1) + e(4), 0.3 * e(1) + 0.4 * e(2) + 0.5 * e(4)):
        with pytest.raises(NotInvertibleError, match="infinity"):
            moebius(INVERSION, x)
    for M in (eye(3), e(1), [1, 2]):
        with pytest.raises(CliffordError, match="2 × 2"):
            pseudodet(M)
