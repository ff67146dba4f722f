import pickle
from itertools import product
from math import comb

import pytest
from sympy import I, Matrix, S, Symbol, diag, exp, latex, pretty, sqrt, sstr, symbols

from sympy_clifford import CliffordAlgebra as Cl
from sympy_clifford import (
    CliffordError,
    GradedTensorProduct,
    TensorProduct,
    clifford_conjugate,
    gamma_matrices,
    involute,
    lift,
    primitive_idempotent,
    reverse,
    spinor_basis,
    spinor_representation,
)
from sympy_clifford.spinors import (
    automorphism_group,
    field_basis,
    hermitian_conjugate,
    spinor_product,
    transposition,
)
from tests.spinors.support import COMPLEX, REAL, signatures, turned
from tests.support import ALGEBRAS, a, close, random_element, same

INVOLUTIONS = (reverse, clifford_conjugate, transposition)
SYMPLECTIC = {(1, 4): -1, (2, 3): -1, (3, 2): 1, (4, 1): 1}


@pytest.mark.parametrize(
    ("signature", "involution", "s", "terms", "bar", "group"),
    [
        ((3, 0), reverse, "1", {(1, 1): 1, (2, 2): 1}, True, "U(2)"),
        ((3, 0), clifford_conjugate, "e2", {(1, 2): 1, (2, 1): -1}, False, "Sp(2,C)"),
        ((3, 1), reverse, "e23", SYMPLECTIC, False, "Sp(4,R)"),
        ((3, 1), clifford_conjugate, "e3", {(1, 3): 1, (2, 4): -1, (3, 1): -1, (4, 2): 1}, False, "Sp(4,R)"),
        ((2, 3), reverse, "e12", SYMPLECTIC, False, "Sp(4,C)"),
        ((2, 3), clifford_conjugate, "e12", {(1, 4): -1, (2, 3): 1, (3, 2): -1, (4, 1): 1}, True, "U(2,2)"),
        ((2, 1), reverse, "0", {}, False, "GL(2,R)"),
        ((2, 1), clifford_conjugate, "e2", {(1, 2): 1, (2, 1): -1}, False, "Sp(2,R) on each half"),
    ],
)
def test_values_of_clifford(signature, involution, s, terms, bar, group):
    A = Cl(*signature)
    basis = spinor_basis(A)
    field = field_basis(A, basis[0])
    x, y = ([[Symbol(f"{name}{i}{k}") for k in range(len(field))] for i in range(len(basis))] for name in "xy")

    def number(parts, sign=1):
        return sum(sign**k * c * unit for k, (c, unit) in enumerate(zip(parts, field)))

    psi, phi = (sum(u * number(parts) for u, parts in zip(basis, z)) for z in (x, y))
    expected = sum(c * number(x[i - 1], -1 if bar else 1) * number(y[j - 1]) for (i, j), c in terms.items())
    assert same(spinor_product(A, psi, phi, involution), expected)
    assert same(expected, A.parse(s) * involution(psi) * phi)
    assert str(automorphism_group(A, involution)) == group


@pytest.mark.parametrize(("A", "f"), (REAL | COMPLEX).values(), ids=REAL | COMPLEX)
def test_product_lies_in_the_field_and_has_the_involution_as_its_adjoint(A, f):
    basis, x = spinor_basis(A, f), random_element(A, 3)
    for involution in INVOLUTIONS:
        found = spinor_product(A, x * basis[0], basis[-1], involution, f)
        assert same(f * found * f, found)
        assert same(found, spinor_product(A, basis[0], involution(x) * basis[-1], involution, f))
        vanishes = all(same(spinor_product(A, f, u, involution, f), 0) for u in basis)
        assert vanishes == all(same(f * b * involution(f), 0) for b in A.basis())


def test_product_with_hidden_relations_and_floats():
    A, f = turned(a)
    assert spinor_product(A, f, f, idempotent=f) == f
    A, f = turned(0.3)
    assert close(spinor_product(A, A.blade(3) * f, A.blade(3) * f, idempotent=f), f)


def compact_dimension(group):
    """The dimension of a maximal compact subgroup."""
    n, (p, q) = group.size, group.signature or (group.size, 0)
    if group.family == "Sp" and group.field != "H":
        return n * n // 4 if group.field == "R" else n * (n + 1) // 2
    kind = {"O": "R", "U": "C", "SO*": "C", "Sp": "H", "GL": group.field}[group.family]
    return sum({"R": m * (m - 1) // 2, "C": m * m, "H": m * (2 * m + 1)}[kind] for m in (p, q))


def test_groups_have_the_lie_algebra_of_the_negated_blades():
    """Those of square -1 span its compact part. Blades with as many generators of each sign behave alike."""
    for p, q in signatures(10):
        A = Cl(p, q)
        kinds = [(i, j) for i in range(p + 1) for j in range(q + 1)]
        blades = {A.blade(*range(p - i + 1, p + j + 1)): comb(p, i) * comb(q, j) for i, j in kinds}
        for involution in INVOLUTIONS:
            group = automorphism_group(A, involution)
            negated = [b for b in blades if (b * b == -1 if involution is transposition else involution(b) == -b)]
            assert group.dimension == sum(blades[b] for b in negated)
            assert group.copies * compact_dimension(group) == sum(blades[b] for b in negated if b * b == -1)


def test_names_of_groups():
    found = [
        automorphism_group(Cl(*s)) for s in [(0, 0), (0, 1), (0, 2), (0, 3), (1, 3), (4, 0), (5, 0), (0, 8), (8, 0)]
    ]
    names = "O(1); O(1,C); SO*(2); GL(1,H); Sp(1,1); Sp(2); Sp(2) on each half; O(8,8); O(16)"
    assert "; ".join(map(sstr, found)) == names
    assert pretty(found[:2]) == "[O(1), O(1,C)]"
    assert pickle.loads(pickle.dumps(found)) == found
    assert latex(automorphism_group(Cl(3), clifford_conjugate)) == r"\mathrm{Sp}(2,\mathbb{C})"
    assert automorphism_group(ALGEBRAS["null basis"]) == automorphism_group(Cl(2, 1))
    assert automorphism_group(Cl(200)).signature == (2**100, 0)


FORMS = [*[Cl(*s) for s in signatures(4)], ALGEBRAS["non-symmetric"], ALGEBRAS["null basis"], Cl(diag(2, -3))]


@pytest.mark.parametrize("A", FORMS, ids=str)
def test_conjugates_are_those_of_the_matrices(A):
    x, rho = random_element(A, 1, 6), spinor_representation(A)
    assert same(rho(transposition(x)), rho(x).T.applyfunc(clifford_conjugate))
    z = a * x + I * random_element(A, 2)
    for basis in (None, "dirac") if A.dimension else ():
        gamma = lift(A, gamma_matrices(A, basis))
        assert same(gamma(hermitian_conjugate(z)), gamma(z).H)


def test_known_conjugates():
    g0, g1, _, _ = Cl(1, 3, start=0).generators
    assert (hermitian_conjugate(g0), hermitian_conjugate(g1), hermitian_conjugate(2 + I)) == (g0, -g1, 2 - I)
    assert (transposition(I * g1), transposition(S.Zero), transposition(0.5 * g1)) == (-I * g1, 0, -0.5 * g1)
    r, p = symbols("r", real=True), symbols("p", positive=True)
    assert same((hermitian_conjugate(exp(I * r * g0)) * exp(I * r * g0)).simplify(), 1)
    A = Cl([[p, a], [-a, -sqrt(2)]])
    e1, e2 = A.generators
    assert same(hermitian_conjugate(e1 * e2), -e2 * e1)
    for T, (x, y) in product((TensorProduct, GradedTensorProduct), product(Cl(1, 1).basis(), repeat=2)):
        assert transposition(T(x, y)) * T(x, y) == 1
        assert hermitian_conjugate(I * T(x, y)) == -I * transposition(T(x, y))


A = Cl(3)
f = primitive_idempotent(A)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: spinor_product(A, 1, f), "not in the left ideal"),
        (lambda: spinor_product(A, f, f, involute), "one of the functions"),
        (lambda: spinor_product(A, f, f, idempotent=1), "not primitive"),
        (lambda: spinor_product(A, f, f, idempotent=2 * f), "not idempotent"),
        (lambda: spinor_product(A, Matrix([1, 0]), f), "not a matrix"),
        (lambda: automorphism_group(A, "reverse"), "one of the functions"),
        (lambda: automorphism_group(Cl(1, 0, 1)), "degenerate"),
        (lambda: transposition(Cl(1, 0, 1).blade(2)), "degenerate"),
        (lambda: hermitian_conjugate(Cl([[a]]).blade(1)), "cannot be decided"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(CliffordError, match=message):
        call()


def test_a_group_is_stored_as_its_public_call():
    group = automorphism_group(Cl(2, 3), clifford_conjugate)
    assert pickle.loads(pickle.dumps(group)) == group
    assert b"ClassicalGroup" not in pickle.dumps(group)
