import pytest
from sympy import Symbol, conjugate, diag

from sympy_clifford import (
    CliffordAlgebra,
    CliffordError,
    TensorProduct,
    commutator,
    grade,
    graded_split,
    involute,
    left_contract,
    prove,
    prove_for_vectors,
    reverse,
    right_contract,
    sandwich,
    scalar_product,
    ungraded_split,
    wedge,
)

G = CliffordAlgebra.generic(3)
BLOCKS = CliffordAlgebra(diag(CliffordAlgebra.generic(2, "P").form, CliffordAlgebra.generic(2, "Q").form))
graded, ungraded = graded_split(BLOCKS, 2), ungraded_split(BLOCKS, 2)
c, lc = commutator, left_contract

# the algebra, the grades, a theorem, and a near miss
THEOREMS = {
    "associativity": (G, {}, lambda x, y, z: ((x * y) * z, x * (y * z)), lambda x, y, z: ((x * y) * z, x * (z * y))),
    "reversion": (
        G,
        {},
        lambda x, y: (reverse(x * y), reverse(y) * reverse(x)),
        lambda x, y: (reverse(x), grade(x, 0, 1) - grade(x, 2, 3)),
    ),
    "Chevalley's product": (
        G,
        {"v": 1},
        lambda v, u: (v * u, wedge(v, u) + lc(v, u)),
        lambda v, u: (v * u, wedge(v, u) - right_contract(involute(u), v)),
    ),
    "Chevalley's derivation": (
        G,
        {"v": 1},
        lambda v, x, y: (lc(v, wedge(x, y)), wedge(lc(v, x), y) + wedge(involute(x), lc(v, y))),
        lambda v, x, y: (lc(v, wedge(x, y)), wedge(lc(v, x), y) + wedge(x, lc(v, y))),
    ),
    "Chevalley's module rule": (
        G,
        {},
        lambda x, y, z: (lc(wedge(x, y), z), lc(x, lc(y, z))),
        lambda x, y, z: (lc(wedge(x, y), z), lc(y, lc(x, z))),
    ),
    "Jacobi": (
        G,
        {},
        lambda x, y, z: (c(x, c(y, z)) + c(y, c(z, x)), -c(z, c(x, y))),
        lambda x, y, z: (c(x, c(y, z)) + c(y, c(z, x)), c(z, c(x, y))),
    ),
    "Theorem 1": (
        BLOCKS,
        {},
        lambda x, y: (graded(x * y), graded(x) * graded(y)),
        lambda x, y: (graded(x * y), graded(y) * graded(x)),
    ),
    "Theorem 3": (
        BLOCKS,
        {"x": 1},  # the vectors generate the algebra
        lambda x, y: (ungraded(x * y), ungraded(x) * ungraded(y)),
        lambda x, y: (ungraded(reverse(y)), reverse(ungraded(y))),
    ),
}


@pytest.mark.parametrize("name", THEOREMS)
def test_theorem_is_proved_and_its_near_miss_refuted(name):
    A, grades, theorem, near_miss = THEOREMS[name]
    assert prove(theorem, A, **grades).holds is True
    verdict = prove(near_miss, A, **grades)
    assert verdict.holds is False
    assert verdict.difference.xreplace(verdict.counterexample) != 0


def test_grades():
    A = CliffordAlgebra(3, 1)
    assert prove(lambda r, x: (sandwich(r, x), grade(sandwich(r, x), 1)), A, r="even", x=1)
    assert not prove(lambda r, x: (sandwich(r, x), grade(sandwich(r, x), 1)), A, r=(0, 1, 2), x=1)
    assert prove(lambda x, *, y: (TensorProduct(x, y), TensorProduct(x, 1) * TensorProduct(1, y)), A, x=1, y="odd")


def test_generic_coefficients_are_new_and_complex():
    assert prove(lambda x: (x, Symbol("x")), G, x=0).holds is False
    assert prove(lambda x: (x, Symbol("x_s")), G, x=0).holds is False  # the printed name of x's coefficient
    assert prove(lambda x: (conjugate(x), x), G, x=1).holds is False
    assert prove_for_vectors(lambda u: (u * u, G.form[0, 0])).holds is False


def test_identities_of_vectors():
    dot = scalar_product
    assert prove_for_vectors(lambda a, b: (a * b * a, 2 * dot(a, b) * a - dot(a, a) * b))
    assert not prove_for_vectors(lambda a, b: (a * b * a, 2 * dot(a, b) * a - dot(a, a) * b), symmetric=False)
    assert prove_for_vectors(
        lambda a, b, c, d: (
            grade(a * b * c * d, 0),
            dot(a, b) * dot(c, d) - dot(a, c) * dot(b, d) + dot(a, d) * dot(b, c),
        ),
        symmetric=False,
    )
    assert not prove_for_vectors(lambda a, b, c, d: (wedge(a, b, c, d), 0)), "true only in low dimensions"
    assert str(prove_for_vectors(lambda a: (a**-1, a / dot(a, a))).conditions) == "(B[1, 1],)"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: prove(lambda x: (x, x), G, y=1), "no parameter 'y'"),
        (lambda: prove(lambda x: x == x, G), "pair"),
        (lambda: prove(lambda *x: (1, 1), G), "name each"),
        (lambda: prove(lambda x: (x, x), 3), "CliffordAlgebra"),
    ],
)
def test_bad_claims(call, message):
    with pytest.raises(CliffordError, match=message):
        call()
