"""Algebras of every kind, random elements of them, and an equality test that does not use the package's own."""

from random import Random

from hypothesis import strategies as st
from sympy import Matrix, Rational, S, cancel, diag, expand, symbols

from sympy_clifford import CliffordAlgebra, TensorAlgebra, coefficients

a, b, c, t = symbols("a b c t")

ALGEBRAS = {
    "euclidean": CliffordAlgebra(3),
    "mixed": CliffordAlgebra(2, 2),
    "degenerate": CliffordAlgebra(1, 1, 1),
    "zero": CliffordAlgebra(0, 0, 3),
    "scaled": CliffordAlgebra(diag(2, Rational(-1, 3), a)),
    "null basis": CliffordAlgebra([[1, 0, 0], [0, 0, -1], [0, -1, 0]]),
    "non-symmetric": CliffordAlgebra([[1, 2, 0], [-1, 0, 3], [1, 1, -2]]),
    "generic": CliffordAlgebra.generic(3),
}
NUMERIC = {name: algebra for name, algebra in ALGEBRAS.items() if not algebra.form.free_symbols}
_SMALL = [CliffordAlgebra.generic(2), CliffordAlgebra(1, 0, 1, name="f"), CliffordAlgebra(0, 1)]
TENSOR_ALGEBRAS = {
    "ungraded": TensorAlgebra(*_SMALL[:2]),
    "graded": TensorAlgebra(*_SMALL[:2], graded=True),
    "three slots": TensorAlgebra(*_SMALL[::-1]),
    "three graded slots": TensorAlgebra(*_SMALL[::-1], graded=True),
}
EVERY = ALGEBRAS | TENSOR_ALGEBRAS

NUMBERS = [S(1), S(-1), S(2), S(-3), Rational(1, 2), Rational(-2, 3)]
POLYNOMIALS = [*NUMBERS, a, -b, a + b, a * b - 1, 2 * c**2]


@st.composite
def elements(draw, count=1, algebras=ALGEBRAS, values=POLYNOMIALS, terms=4):
    """An algebra and elements of it; scalars and zero are among them."""
    A = algebras[draw(st.sampled_from(list(algebras)))]
    parts = st.dictionaries(st.sampled_from(list(A.basis())), st.sampled_from(values), max_size=terms)
    drawn = [draw(parts) for _ in range(count)]
    return A, *[sum((value * blade for blade, value in part.items()), S.Zero) for part in drawn]


def left_multiplication(algebra, x):
    """The matrix of y -> x*y in the basis of blades."""
    basis = list(algebra.basis())
    columns = [coefficients(x * blade) for blade in basis]
    return Matrix([[column.get(row, 0) for column in columns] for row in basis])


def random_element(A, seed, terms=4):
    """An element with integer coefficients, without listing the basis."""
    random, labels = Random(seed), [e.indices[0] for e in A.generators]
    blades = [tuple(i for i in labels if random.random() < 0.5) for _ in range(terms)]
    return A.element({blade: random.choice([-3, -2, -1, 1, 2, 3]) for blade in blades})


def same(x, y):
    """Whether the coefficients agree as rational functions."""
    difference = x - y
    entries = list(Matrix(difference)) if getattr(difference, "is_Matrix", False) else [difference]
    return all(expand(v) == 0 or cancel(v) == 0 for entry in entries for v in coefficients(entry).values())


def close(x, y, tolerance=1e-12):
    """Whether the numerical coefficients agree."""
    return all(abs(complex(value.evalf(20))) < tolerance for value in coefficients(x - y).values())


def paper_example():
    """The algebra, x, y and the published x y."""
    A = CliffordAlgebra(diag(1, 1, 1, 1, 1, 1, 1, -1, 1, -1))
    x = A.element({(): 2, (1, 2, 3): 4, (1, 5, 7, 8, 10): -10})
    y = A.element({(): -1, (1, 2, 3, 7): 4, (1, 5, 6, 8): 1, (1, 4, 6, 7): -3})
    even = {(): -2, (1, 2, 3, 7): 8, (1, 4, 6, 7): -6, (1, 5, 6, 8): 2}
    odd = {(7,): -16, (1, 2, 3): -4, (6, 7, 10): -10, (1, 5, 7, 8, 10): 10, (2, 3, 4, 6, 7): -12}
    return A, x, y, A.element(even | odd | {(2, 3, 5, 6, 8): 4, (2, 3, 5, 8, 10): -40, (4, 5, 6, 8, 10): -30})
