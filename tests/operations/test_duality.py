import pytest
from hypothesis import given

from sympy_clifford import CliffordAlgebra, FormError, dotted_wedge, wedge
from tests.support import ALGEBRAS, close, elements, same

REGULAR = {name: A for name, A in ALGEBRAS.items() if name not in ("degenerate", "zero", "generic")}


@given(elements(1, REGULAR | {"generic": CliffordAlgebra.generic(2)}))
def test_dual(case):
    A, x = case
    assert same(A.dual(x) * dotted_wedge(*A.generators), x)
    assert same(A.undual(A.dual(x)), x)


def test_volume_element_of_a_non_symmetric_form():
    A = CliffordAlgebra.generic(2)
    e1, omega = A.blade(1), A.undual(1)
    assert same(omega**2, -((A.form + A.form.T) / 2).det())
    assert omega * e1 + e1 * omega == 0 != A.pseudoscalar * e1 + e1 * A.pseudoscalar


@given(elements(3))
def test_complement_and_meet(case):
    A, x, y, z = case
    assert all(wedge(blade, A.complement(blade)) == A.pseudoscalar for blade in A.basis())
    assert same(A.complement(A.meet(x, y)), wedge(A.complement(x), A.complement(y)))
    assert same(A.meet(A.meet(x, y), z), A.meet(x, A.meet(y, z)))
    assert same(A.meet(x, A.pseudoscalar), x)


def test_meet_in_the_plane():
    A = CliffordAlgebra(2)
    assert A.meet(*A.generators) == 1


def test_degenerate_form_has_no_dual():
    with pytest.raises(FormError, match="complement"):
        CliffordAlgebra(3, 0, 1).dual(1)
    with pytest.raises(FormError, match="complement"):
        CliffordAlgebra([[0.1, 0.3], [0.3, 0.9]]).dual(1)


@pytest.mark.parametrize("form", [[[0, 0.5], [0.5, 0]], [[9e16, 0], [0, -1e-20]], [[0.1, 0.3], [0.3, 0.9001]]])
def test_dual_with_floats(form):
    A = CliffordAlgebra(form)
    assert close(A.undual(A.dual(A.blade(1))), A.blade(1), 1e-9)


@given(elements(3))
def test_meet_of_any_number(case):
    A, x, y, z = case
    assert same(A.meet(x, y, z), A.meet(A.meet(x, y), z))
    assert same(A.meet(x), x)
    assert A.meet() == A.pseudoscalar
    assert A.meet(x=x, y=y) == A.meet(y=y, x=x) == A.meet(x, y=y) == A.meet(x, y)
