import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy import IndexedBase, Matrix, cos, diag, sin, zeros

from sympy_clifford import (
    CliffordAlgebra,
    FormError,
    GradedTensorProduct,
    TensorAlgebra,
    TensorProduct,
    dotted_wedge,
    graded_split,
    involute,
    lift,
    orthogonalize,
    reverse,
    ungraded_split,
    wedge,
)
from tests.maps.checks import check_all_pairs, check_isomorphism
from tests.support import ALGEBRAS, a, b, c, close, paper_example, same, t


def generic_blocks(*sizes):
    return CliffordAlgebra(diag(*[CliffordAlgebra.generic(n, name).form for n, name in zip(sizes, "PQ")]))


forms = st.integers(2, 5).flatmap(
    lambda n: st.lists(st.sampled_from([0, 0, 0, 1, -1, 2]), min_size=n * n, max_size=n * n).map(
        lambda v: Matrix(n, n, v)
    )
)


def test_paper_example_by_both_tensor_products():
    A, x, y, published = paper_example()
    for iso in (graded_split(A, 8), ungraded_split(A, 8)):
        assert iso.inverse()(iso(x) * iso(y)) == published


@pytest.mark.parametrize("sizes", [(2, 2), (1, 3), (0, 2)])
def test_theorem_1_on_all_basis_pairs(sizes):
    check_all_pairs(graded_split(generic_blocks(*sizes), sizes[0]))


@pytest.mark.parametrize("sizes", [(2, 2), (1, 2), (2, 0)])
def test_theorem_3_on_all_basis_pairs(sizes):
    check_all_pairs(ungraded_split(generic_blocks(*sizes), sizes[0]))


def test_graded_split_keeps_the_wedge_and_the_involutions():
    for A in (generic_blocks(2, 2), CliffordAlgebra(0, 0, 4)):
        iso = graded_split(A, 2)
        x, y = check_isomorphism(iso)
        assert (iso(wedge(x, y)), iso(reverse(x))) == (wedge(iso(x), iso(y)), reverse(iso(x)))


def test_ungraded_split_is_the_lift_of_the_paper():
    A = CliffordAlgebra(diag(Matrix([[a, 1], [2, 0]]), 1, Matrix([[1, 3], [1, b]])))
    iso = ungraded_split(A, 3)
    left, right = iso.codomain.factors
    omega = dotted_wedge(*right.generators)
    images = [TensorProduct(e, omega) for e in left.generators] + [TensorProduct(1, e) for e in right.generators]
    assert same(left.form * omega**2, A.form[:3, :3])
    assert iso.conditions == (b - 4,)
    lifted = lift(A, images)
    assert all(same(iso(blade), lifted(blade)) for blade in A.basis())


def test_ungraded_split_of_a_four_dimensional_non_symmetric_block():
    block = Matrix([[1, 2, 0, a], [0, -1, 1, 0], [3, 0, 2, 1], [0, 1, -1, 1]])
    check_isomorphism(ungraded_split(CliffordAlgebra(diag(b, 0, block)), 2))


def test_ungraded_split_of_a_generic_four_dimensional_block():
    iso = ungraded_split(generic_blocks(1, 4), 1)
    x = iso.domain.blade(1, 2) + a
    assert iso.verify()
    assert iso.inverse()(iso(x)) == x


@pytest.mark.parametrize(("p", "q", "k"), [(3, 1, 1), (2, 3, 1), (5, 1, 2), (3, 3, 2)])
def test_corrected_reversion_formula(p, q, k):
    iso = ungraded_split(CliffordAlgebra(p, q), p + q - 2 * k)
    left, right = iso.codomain.factors
    for x in left.basis():
        for y in right.basis():
            expected = TensorProduct(reverse(involute(x) if k % 2 else x), reverse(y))
            assert iso.transport(reverse)(TensorProduct(x, y)) == expected


def test_factors_are_labelled_afresh():
    assert graded_split(CliffordAlgebra(2, 1, start=0), 1).codomain == TensorAlgebra(
        CliffordAlgebra(1, start=0), CliffordAlgebra(1, 1, start=0), graded=True
    )
    named = CliffordAlgebra(3, names="x y z")
    assert str(named.pseudoscalar.rewrite(GradedTensorProduct, split=1)) == "x ⊗̂ wedge(y, z)"


@given(forms, st.integers(0, 5))
def test_any_coupled_form_splits(form, k):
    A, k = CliffordAlgebra(form), min(k, form.rows)
    check_isomorphism(graded_split(A, k))
    if (form.rows - k) % 2 == 0 and (form + form.T)[k:, k:].det() != 0:
        iso = ungraded_split(A, k)
        check_isomorphism(iso)
        assert iso.codomain.factors[1].form == form[k:, k:]


def test_coupled_symbolic_forms():
    A = CliffordAlgebra.generic(3)
    for iso in (graded_split(A, 2), ungraded_split(CliffordAlgebra([[a, 1, b], [0, 1, 2], [c, 0, -1]]), 1)):
        check_isomorphism(iso, terms=2)
    assert graded_split(A, 2).conditions == (IndexedBase("B")[3, 3],)


def test_coupled_degenerate_block_splits_if_the_rank_allows():
    check_isomorphism(ungraded_split(CliffordAlgebra([[0, 1, 0], [1, 0, 0], [0, 0, 0]]), 1))


@pytest.mark.parametrize(
    ("form", "k", "message"),
    [
        (diag(1, 1, 1), 2, "odd"),
        (diag(1, 1, 0), 1, "degenerate"),
        (zeros(2), 0, "degenerate"),
        (diag(1, 1, sin(t) ** 2 + cos(t) ** 2 - 1), 1, "degenerate"),
        (diag(1, 1), 4, "from 0 to 2"),
    ],
)
def test_bad_blocks(form, k, message):
    with pytest.raises(FormError, match=message):
        ungraded_split(CliffordAlgebra(form), k)


@given(forms)
def test_orthogonalize(form):
    iso = orthogonalize(CliffordAlgebra(form))
    check_isomorphism(iso)
    assert iso.codomain.form.is_diagonal()
    eigenvalues = (form + form.T).charpoly().real_roots()
    assert iso.domain.signature[:2] == (sum(1 for v in eigenvalues if v > 0), sum(1 for v in eigenvalues if v < 0))


@pytest.mark.parametrize("name", ALGEBRAS)
def test_orthogonalize_every_kind(name):
    check_isomorphism(orthogonalize(ALGEBRAS[name]), terms=2)


def test_conditions_list_what_was_assumed():
    assert orthogonalize(CliffordAlgebra([[0, a], [b, 0]])).conditions == (a + b,)
    assert orthogonalize(CliffordAlgebra([[a, b], [b, 1]])).conditions == ()


def test_float_forms():
    assert graded_split(CliffordAlgebra([[0, 0], [1.3, 0]]), 1).verify()
    A = CliffordAlgebra([[0.3, 0.1], [0.2, -1.7]])
    iso, x = orthogonalize(A), 1 + A.blade(2) + A.pseudoscalar
    assert iso.verify()
    assert close(iso.inverse()(iso(x) ** 2), x**2)
