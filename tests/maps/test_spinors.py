import pytest
from sympy import Matrix, Symbol, diag, eye, latex

from sympy_clifford import (
    AlgebraMismatchError,
    CliffordAlgebra,
    FormError,
    classify,
    coefficients,
    gamma_matrices,
    involute,
    periodic_table,
    primitive_idempotent,
    spinor_basis,
    spinor_representation,
)
from tests.maps.checks import check_isomorphism
from tests.support import a, random_element, same

Cl = CliffordAlgebra
DIMENSION = {"R": 1, "C": 2, "H": 4}
BY_P_MINUS_Q = [
    ("R", True),
    ("R", False),
    ("R", True),
    ("C", True),
    ("H", True),
    ("H", False),
    ("H", True),
    ("C", True),
]
OTHER_FORMS = [
    Cl([[0, -1], [-1, 0]]),
    Cl([[1, 2, 0], [-1, 0, 3], [1, 1, -2]]),
    Cl(diag(-1, 2, Symbol("p", positive=True))),
    Cl(diag(-1, 1, -1, 1, 1)),
]


def signatures(top):
    return [(p, n - p) for n in range(top + 1) for p in range(n + 1)]


def test_classification_follows_the_mod_8_table():
    for p, q in signatures(16):
        found = classify(Cl(p, q))
        assert (found.field, found.simple) == BY_P_MINUS_Q[(p - q) % 8]
        assert found.size**2 * DIMENSION[found.field] * (1 if found.simple else 2) == 2 ** (p + q)


def test_types_as_clifford_gives_them():
    found = [str(classify(Cl(*s))) for s in [(1, 1), (3, 0), (1, 3), (3, 1), (4, 1), (5, 1), (3, 4), (4, 3)]]
    assert found == ["R(2)", "C(2)", "H(2)", "R(4)", "C(4)", "H(4)", "C(8)", "R(8)+R(8)"]


def test_the_papers_representation():
    A = Cl(1, 1)
    f = (1 + A.pseudoscalar) / 2
    assert (primitive_idempotent(A), spinor_basis(A)) == (f, (f, A.blade(1) * f))
    assert list(map(spinor_representation(A), A.generators)) == [Matrix([[0, 1], [1, 0]]), Matrix([[0, -1], [1, 0]])]


@pytest.mark.parametrize("A", [Cl(*s) for s in signatures(7)] + OTHER_FORMS[:2], ids=str)
def test_idempotent_is_primitive(A):
    f, kind, basis = primitive_idempotent(A), classify(A), list(A.basis())
    assert same(f * f, f)
    rows = [coefficients(blade * f) for blade in basis]
    ideal = Matrix(len(basis), len(basis), lambda i, j: rows[i].get(basis[j], 0))
    assert ideal.to_DM(extension=True).rank() == kind.size * DIMENSION[kind.field]


@pytest.mark.parametrize("A", [Cl(*s) for s in signatures(9)] + OTHER_FORMS, ids=str)
def test_representation_is_the_action_on_the_spinor_basis(A):
    iso, basis, size = spinor_representation(A), spinor_basis(A), classify(A).size
    x, _ = check_isomorphism(iso)
    matrix, full = iso(x), iso.codomain.size

    def in_field(entry):
        return iso.inverse()(Matrix(full, full, lambda i, j: entry if i == j == 0 else 0))

    assert len(basis) == size
    for column in {0, size - 1}:
        assert same(x * basis[column], sum(basis[row] * in_field(matrix[row, column]) for row in range(size)))
    if full > size:
        assert same(matrix[size:, size:], iso(involute(x))[:size, :size])


@pytest.mark.parametrize("A", [Cl(*s) for s in signatures(7)] + OTHER_FORMS, ids=str)
def test_gamma_matrices(A):
    gammas, form = gamma_matrices(A), A.form
    for i, g in enumerate(gammas):
        assert all(entry.is_commutative for entry in g)
        for j, h in enumerate(gammas):
            assert same(g * h + h * g, (form[i, j] + form[j, i]) * eye(2 ** (form.rows // 2)))


def test_symbolic_coefficients_and_large_algebras():
    A = Cl(9, 6)
    iso, x = spinor_representation(A), a * random_element(A, 1) + 1
    assert iso.inverse()(iso(x)) == x
    assert classify(Cl(200, 3)).field == "H"


def test_periodic_table():
    table = periodic_table()
    assert table[3, 1] == classify(Cl(3, 1))
    assert str(table).splitlines()[1].split() == ["0", "R", "C", "H", "H+H", "H(2)", "C(4)", "R(8)", "R(8)+R(8)"]
    assert r"\mathbb{H} \oplus \mathbb{H}" in latex(table) in table._repr_latex_()


def test_refusals():
    for function in (classify, primitive_idempotent, spinor_basis, spinor_representation, gamma_matrices):
        with pytest.raises(FormError, match="degenerate"):
            function(Cl(2, 0, 1))
        with pytest.raises(FormError, match="positive=True"):
            function(Cl([[a]]))
    with pytest.raises(AlgebraMismatchError, match="outside the image"):
        spinor_representation(Cl(1)).inverse()(Matrix([[1, 1], [0, 1]]))
    with pytest.raises(AlgebraMismatchError, match="Expected an element of the scalars"):
        spinor_representation(Cl(2)).inverse()(Cl(2).blade(1) * eye(2))
