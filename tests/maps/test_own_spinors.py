import pickle

import pytest
from sympy import eye, sin

from sympy_clifford import CliffordAlgebra as Cl
from sympy_clifford import (
    CliffordError,
    classify,
    gamma_matrices,
    involute,
    primitive_idempotent,
    spinor_basis,
    spinor_representation,
)
from sympy_clifford.spinors import field_basis
from tests.maps.checks import check_isomorphism
from tests.spinors.support import COMPLEX, REAL, signatures, turned
from tests.support import close, random_element, same, t


def in_field(iso, f, entry):
    return iso.inverse()(entry * eye(iso.codomain.size)) * f


def action_defects(A, f, x):
    iso, basis = spinor_representation(A, idempotent=f), spinor_basis(A, idempotent=f)
    matrix = iso(x)
    return [x * v - sum(u * in_field(iso, f, matrix[i, j]) for i, u in enumerate(basis)) for j, v in enumerate(basis)]


@pytest.mark.parametrize(("A", "f"), (REAL | COMPLEX).values(), ids=REAL | COMPLEX)
def test_representation_is_the_action_on_the_basis(A, f):
    iso, basis = spinor_representation(A, idempotent=f), spinor_basis(A, idempotent=f)
    x, _ = check_isomorphism(iso)
    assert same(basis[0], f)
    assert all(same(defect, 0) for defect in action_defects(A, f, x))
    size = len(basis)
    assert size == (2 ** (A.dimension // 2) if (A, f) in COMPLEX.values() else classify(A).size)
    if iso.codomain.size > size:
        assert same(iso(x)[size:, size:], iso(involute(x))[:size, :size])
    assert same(pickle.loads(pickle.dumps(iso.inverse()))(pickle.loads(pickle.dumps(iso))(x)), x)


@pytest.mark.parametrize("signature", [s for s in signatures(6) if classify(Cl(*s)).field != "R"], ids=str)
def test_units_of_the_entries_are_the_basis_of_the_field(signature):
    A = Cl(*signature)
    built_in = primitive_idempotent(A)
    for f in {e * built_in / e for e in A.generators[-2:]} - {built_in}:
        iso = spinor_representation(A, f)
        units = iso.codomain.entries.generators
        assert tuple(in_field(iso, f, unit) for unit in units) == field_basis(A, f)[1 : 1 + len(units)]


def test_the_built_in_idempotent_gives_the_built_in_representation():
    A = Cl(3, 3)
    f, x = primitive_idempotent(A), random_element(A, 0)
    assert (spinor_basis(A, f), spinor_representation(A, f)(x)) == (spinor_basis(A), spinor_representation(A)(x))
    assert spinor_basis(A, 1.0 * f) == tuple(1.0 * u for u in spinor_basis(A))
    assert pickle.loads(pickle.dumps(spinor_representation(A)))(x) == spinor_representation(A)(x)


def test_order_of_the_basis():
    A = Cl(3, 3)
    blades = [A.parse(text) for text in ["1", "e1", "e2", "e12", "e3", "e13", "e23", "e123"]]
    for f in (primitive_idempotent(A), A.blade(1) * primitive_idempotent(A) * A.blade(1)):
        assert spinor_basis(A, f) == tuple(b * f for b in blades)


def test_the_dirac_idempotent_gives_a_diagonal_time():
    A, f = COMPLEX["Dirac"]
    found = spinor_representation(A, f)(A.blade(0))
    assert found.is_diagonal()
    assert sorted(found.diagonal()) == sorted(gamma_matrices(A, "dirac")[0].diagonal())


def test_hidden_relations_and_floats():
    A, f = turned(t)
    x = random_element(A, 0)
    assert all(close(defect.subs(t, 2), 0) for defect in action_defects(A, f, x))
    assert spinor_representation(A, f).conditions == (sin(t),)
    assert all(close(defect, 0) for defect in action_defects(*turned(0.3), x))


def test_refusals():
    A = Cl(3, 1)
    for function in (spinor_basis, spinor_representation):
        with pytest.raises(CliffordError, match="not idempotent"):
            function(A, idempotent=A.blade(1))
        with pytest.raises(CliffordError, match="not primitive: it is the sum of 2"):
            function(A, idempotent=(1 + A.blade(1)) / 2)
