"""Algebras and seeded vectors for the tests of geometry."""

from random import Random

import pytest
from sympy import Matrix, N, S, diag

from sympy_clifford import CliffordAlgebra, coefficients

E3, E4, E6 = CliffordAlgebra(3), CliffordAlgebra(4), CliffordAlgebra(6)
SPACETIME = CliffordAlgebra(1, 3, start=0)
PROJECTIVE = CliffordAlgebra(diag(0, 1, 1, 1), start=0)
CONFORMAL = CliffordAlgebra(diag(1, 1, 1, Matrix([[0, -1], [-1, 0]])))
SKEW = CliffordAlgebra([[2, 2, 0, 1], [-1, 2, 3, 0], [1, -2, 3, 0], [0, 1, 0, 1]])
GENERIC = CliffordAlgebra.generic(2)

MODELS = {
    "euclidean": E4,
    "spacetime": SPACETIME,
    "neutral": CliffordAlgebra(2, 2),
    "projective": PROJECTIVE,
    "conformal": CONFORMAL,
    "non-symmetric": SKEW,
}
EVERY_MODEL = pytest.mark.parametrize("A", MODELS.values(), ids=MODELS)


def floats(x):
    """Rounded, so that identities between the coefficients hold only nearly."""
    return sum((N(c) * blade for blade, c in coefficients(x).items()), S.Zero)


EXACT_AND_FLOATS = pytest.mark.parametrize("given", [lambda x: x, lambda x: floats(x / 7)], ids=["exact", "floats"])


def vectors(A, count, seed=0):
    """Invertible ones with small whole coordinates."""
    random, found = Random(seed), []
    while len(found) < count:
        v = A.vector([random.randint(-3, 3) for _ in range(A.dimension)])
        found += [v] if v * v != 0 else []
    return found


def near(x, y, tolerance=1e-10):
    """Whether two elements or matrices of numbers agree, relative to the size of the second."""

    def size(z):
        values = z if getattr(z, "is_Matrix", False) else coefficients(z).values()
        return max((abs(complex(N(c))) for c in values), default=0)

    return size(x - y) <= tolerance * max(1, size(y))
