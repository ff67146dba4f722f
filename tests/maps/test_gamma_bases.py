from functools import reduce
from itertools import combinations_with_replacement
from operator import mul

import pytest
from sympy import I, Matrix, diag, eye, zeros
from sympy.physics.matrices import mgamma, msigma

from sympy_clifford import CliffordAlgebra as Cl
from sympy_clifford import CliffordError, FormError, LimitError, gamma_matrices
from tests.spinors.support import signatures
from tests.support import ALGEBRAS, same

s1, s2, s3 = map(msigma, (1, 2, 3))


def off_diagonal(upper, lower):
    return Matrix([[zeros(2), upper], [lower, zeros(2)]])


def test_the_textbooks_matrices():
    A = Cl(1, 3)
    assert gamma_matrices(A, "dirac") == tuple(map(mgamma, range(4)))
    weyl = gamma_matrices(A, basis="weyl")
    assert weyl == (off_diagonal(eye(2), eye(2)), *map(mgamma, (1, 2, 3)))
    assert I * reduce(mul, weyl) == diag(-1, -1, 1, 1)
    majorana = (off_diagonal(s2, s2), I * diag(s3, s3), off_diagonal(-s2, s2), -I * diag(s1, s1))
    assert gamma_matrices(A, "majorana") == majorana


def check_relations(A, gammas):
    size, form = 2 ** (A.dimension // 2), A.form
    exact = [g.to_DM(extension=True) for g in gammas]
    for i, j in combinations_with_replacement(range(A.dimension), 2):
        found = (exact[i] * exact[j] + exact[j] * exact[i]).to_Matrix()
        assert found == (form[i, j] + form[j, i]) * eye(size)


@pytest.mark.parametrize("signature", [*signatures(5)[1:], (6, 0), (0, 7), (8, 0), (1, 10), (10, 1)], ids=str)
def test_each_basis_is_there_just_where_it_can_be(signature):
    A, (p, q) = Cl(*signature), signature
    dirac = gamma_matrices(A, "dirac")
    check_relations(A, dirac)
    assert dirac[-1 if q == 1 < p else 0].is_diagonal()
    if (p + q) % 2:
        with pytest.raises(FormError, match="no Weyl basis in the odd dimension"):
            gamma_matrices(A, "weyl")
    else:
        check_relations(A, weyl := gamma_matrices(A, "weyl"))
        volume = reduce(mul, weyl)
        assert volume == volume[0, 0] * diag(eye(volume.rows // 2), -eye(volume.rows // 2))
    if (p - q) % 8 in (3, 4, 5):
        with pytest.raises(FormError, match=r"no Majorana basis.*modulo 8"):
            gamma_matrices(A, "majorana")
    else:
        check_relations(A, majorana := gamma_matrices(A, "majorana"))
        assert {c**2 for g in majorana for c in g.values()} == {1 if (p - q) % 8 < 3 else -1}


def test_other_forms():
    for A in (ALGEBRAS["non-symmetric"], ALGEBRAS["null basis"], Cl(diag(-1, 2, 1, 1))):
        for basis in ("dirac", "majorana"):
            gammas, form = gamma_matrices(A, basis), A.form
            for (i, g), (j, h) in combinations_with_replacement(enumerate(gammas), 2):
                assert same(g * h + h * g, (form[i, j] + form[j, i]) * eye(g.rows))
    assert gamma_matrices(Cl(diag(-1, 1, 1, 1)), "dirac")[0] == diag(I, I, -I, -I)
    assert gamma_matrices(Cl(0), "weyl") == ()


def test_refusals():
    with pytest.raises(CliffordError, match="'dirac', 'weyl' or 'majorana'"):
        gamma_matrices(Cl(2), "pauli")
    with pytest.raises(FormError, match="degenerate"):
        gamma_matrices(Cl(1, 0, 1), "dirac")
    with pytest.raises(LimitError):
        gamma_matrices(Cl(60), "dirac")
