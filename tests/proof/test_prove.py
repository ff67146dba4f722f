from concurrent.futures import ProcessPoolExecutor

import pytest
from sympy import Dummy, I, IndexedBase, Symbol, conjugate, diag, exp, re

from sympy_clifford import (
    CliffordAlgebra,
    CliffordError,
    TensorProduct,
    cmul,
    coefficients,
    commutator,
    grade,
    graded_split,
    inverse,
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


def algebra_of(v):
    return next(iter(coefficients(v))).algebra


@pytest.mark.parametrize(
    "claim",
    [
        lambda v: (conjugate(v), v),
        lambda u, v: (wedge(u, conjugate(v)) - wedge(u, v), 0),
        lambda v: (re(v), v),
        lambda u, v: (cmul["K"](u, v) - wedge(u, v), IndexedBase("K")[1, 2]),
        lambda u, v: (cmul[[[1, 0], [0, 1]]](u, v), wedge(u, v)),
        lambda u, v: (wedge(u, v), u.algebra.pseudoscalar),
        lambda u, v: (wedge(u, v) - algebra_of(u).pseudoscalar, 0),
        lambda u: (grade(algebra_of(u).dual(u), 1), 0),
        lambda u: (algebra_of(u).complement(algebra_of(u).complement(u)), u),
        lambda u: (len(coefficients(u)), 1),
        lambda u: (TensorProduct(conjugate(u), u), TensorProduct(u, u)),
        lambda u: (grade(algebra_of(u).dual(u), 3), 0),  # false in dimension 4 alone
        lambda u: (u, u if algebra_of(u).dimension < 9 else 0),
        lambda u: (1, 1 if u != 0 else 0),
        lambda u, v: (u * v, u * v if u != v else 0),
        lambda u: (u, u if u * u != 0 else 0),
        lambda u, v: (u, 0 if scalar_product(u, v) == 0 and u * u == -1 else u),
    ],
)
def test_vectors_refuse_what_does_not_carry_over(claim):
    with pytest.raises(CliffordError, match="does not cover"):
        prove_for_vectors(claim)


def test_vectors_accept_what_does():
    assert prove_for_vectors(lambda u, v: (inverse(u * v), inverse(v) * inverse(u)), symmetric=False)
    assert prove_for_vectors(lambda u, v: (TensorProduct(u, v) ** 2, u**2 * v**2))
    assert prove_for_vectors(lambda u: (exp(u) * u * I * 0.5, I * 0.5 * u * exp(u)))


def test_a_false_claim_never_meets_the_generic_elements():
    A, lengths = CliffordAlgebra(8), []

    def commute(x, y):
        lengths.append(len((x + y).atoms(Dummy)))
        return x * y, y * x

    verdict = prove(commute, A)
    assert (verdict.holds, len(verdict.counterexample), max(lengths)) == (False, 512, 6)
    x, y = (value.subs(verdict.counterexample) for value in verdict._arguments.values())
    assert x * y != y * x


@pytest.mark.parametrize("A", [CliffordAlgebra(1), CliffordAlgebra(1, 0, 2)])
def test_a_counterexample_has_ordinary_values_for_what_cancels(A):
    verdict = prove(lambda x, y: ((y * inverse(y)).simplify() * x, -x), A)
    y = verdict._arguments["y"].subs(verdict.counterexample)
    assert (y.atoms(Dummy), y * inverse(y)) == (set(), 1)


def test_the_difference_of_a_refuted_claim_is_the_generic_one():
    A = CliffordAlgebra(3)
    verdict = prove(lambda x, y: (x * y, y * x), A)
    assert len(verdict.difference.atoms(Dummy)) == 12  # all but the central coefficients
    factor = 1
    late = prove(lambda x, y: (x * y, factor * y * x), A)
    factor = 2
    with pytest.raises(CliffordError, match="has changed"):
        _ = late.difference


@pytest.mark.parametrize(
    "claim",
    [
        lambda x: (x.diff(x.coeff(G.blade(1))), G.blade(1)),
        lambda x: (x.subs(dict.fromkeys(x.atoms(Dummy), 0)), 0),
        lambda x: (x, x if x.atoms(Dummy) else 0),
        lambda x: (1 / (len(x.atoms(Dummy)) / 8), 1),
    ],
)
def test_a_claim_may_use_the_symbols_of_its_arguments(claim):
    assert prove(claim, G).holds is True


def test_inverse_of_a_product():
    A = CliffordAlgebra(3)
    assert prove(lambda x, y: (inverse(x * y), inverse(y) * inverse(x)), A).holds is True
    assert prove(lambda x, y: (inverse(x * y), inverse(x) * inverse(y)), A).holds is False


def test_a_float_form_refutes_no_theorem():
    A = CliffordAlgebra([[1000.1, 0.3], [70.7, 0.9]])
    assert prove(lambda x, y, z: ((x * y) * z - x * (y * z), 0), A).holds is not False


def refute(n):
    return prove(lambda x, y: (x * y, y * x), CliffordAlgebra(n)), prove_for_vectors(lambda u, v: (u * v, v * u))


def test_a_process_pool_returns_verdicts():
    with ProcessPoolExecutor(1) as pool:
        (verdicts,) = pool.map(refute, [2])
    for verdict, here in zip(verdicts, refute(2)):
        assert str(verdict) == str(here)
        assert verdict.difference.subs(verdict.counterexample).atoms(Dummy) == set()
        assert verdict.difference.subs(verdict.counterexample) != 0
