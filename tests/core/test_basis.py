from itertools import combinations

import pytest

from sympy_clifford import CliffordAlgebra, LimitError, TensorAlgebra

A = CliffordAlgebra(5)


@pytest.mark.parametrize("grades", [None, 0, 2, "odd", (1, 4), 9])
def test_indices_agree_with_the_loop(grades):
    basis = A.basis(grades)
    listed = list(basis)
    assert [basis[k] for k in range(len(basis))] == basis[:] == list(basis) == listed
    assert list(reversed(basis)) == basis[::-1] == listed[::-1]


def test_loops_nest():
    L = CliffordAlgebra(3).basis(2)
    assert len([u * v for u in L for v in L]) == 9
    assert [b.indices for b in A.basis(3)] == list(combinations(range(1, 6), 3))
    assert (repr(L), A.dimension) == ("<basis of 3: e12, e13, e23>", 5)


def test_next_takes_from_the_front():
    basis = CliffordAlgebra(2).basis()
    assert (next(basis), str(next(basis)), str(list(basis)), len(basis)) == (1, "e1", "[e2, e12]", 2)
    assert next(A.basis(9), None) is None


def test_a_huge_basis_stays_lazy():
    big = CliffordAlgebra(100)
    assert (big.basis()[-1], next(iter(big.basis(50))).indices) == (big.pseudoscalar, tuple(range(1, 51)))
    assert TensorAlgebra(big, A).basis()[1].args == (1, A.blade(1))
    with pytest.raises(LimitError):
        len(big.basis())
    with pytest.raises(IndexError):
        A.basis()[32]
