import pytest
from sympy import I, Matrix, cos, diag, eye, sin, sqrt

from sympy_clifford import CliffordAlgebra as Cl
from sympy_clifford import CliffordError, FormError, gamma_matrices
from sympy_clifford.spinors import charge_conjugation
from tests.support import ALGEBRAS, a, same, t


def check(gammas, sign):
    C = charge_conjugation(gammas, sign)
    assert all(same(C * g, sign * g.T * C) for g in gammas)
    assert C.to_DM(extension=True).rank() == C.rows
    return C


def test_the_textbooks_matrix():
    for basis in ("dirac", "weyl"):
        g = gamma_matrices(Cl(1, 3), basis)
        assert charge_conjugation(g) == I * g[2] * g[0]
    g = gamma_matrices(Cl(1, 3), "majorana")
    assert charge_conjugation(g) == -I * g[0]


@pytest.mark.parametrize("n", [*range(1, 9), 11])
def test_existence_and_symmetry_follow_the_dimension(n):
    symmetry = {1: {0: 1, 1: 1, 2: 1, 4: -1, 5: -1, 6: -1}, -1: {0: 1, 2: -1, 3: -1, 4: -1, 6: 1, 7: 1}}
    gammas = gamma_matrices(Cl(1, n - 1), "dirac" if n % 3 else None)
    for sign in (1, -1):
        if n % 8 in symmetry[sign]:
            C = charge_conjugation(gammas, sign)
            assert symmetry[sign][n % 8] * C == C.T
            assert all(C * g * C.H == sign * g.T for g in gammas)
        else:
            with pytest.raises(FormError, match=f"no charge conjugation.*Use sign={-sign}"):
                charge_conjugation(gammas, sign)


@pytest.mark.parametrize("c", [2, I, sqrt(2), a])
def test_any_basis(c):
    P = Matrix([[1, c, 0, 0], [0, 1, 1, 0], [0, 0, 1, 0], [0, 0, 3, 1]])
    gammas = [(P.inv() * g * P).expand() for g in gamma_matrices(Cl(3, 1))]
    check(gammas, -1)


def test_other_forms_and_reducible_matrices():
    check(gamma_matrices(ALGEBRAS["null basis"]), -1)
    x, y, z = gamma_matrices(Cl(3))
    assert check([cos(t) * x + sin(t) * y, cos(t) * y - sin(t) * x, z], -1) == charge_conjugation([x, y, z])
    check([diag(g, -g) for g in (x, y, z)], 1)


def test_floats():
    P = Matrix([[0.3, 1.1, 0, 0], [0, 0.7, 0.1, 0], [0, 0, 1, 0], [0.2, 0, 0, 1]])
    exact = gamma_matrices(Cl(1, 3), "dirac")
    C, expected = charge_conjugation([P.inv() * g * P for g in exact]), P.T * charge_conjugation(exact) * P
    assert (C - expected / expected[3, 0]).norm() < 1e-12


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([eye(2), diag(1, -1)],), "no gamma matrices"),
        (([Matrix([[0, 1], [0, 0]])],), "degenerate"),
        (([eye(2), eye(3)],), "square matrices of one size"),
        ((Cl(3),), "square matrices of one size"),
        (([Matrix([[Cl(1).blade(1)]])],), "commutative"),
        (([eye(1)], 2), "1 or -1"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(CliffordError, match=message):
        charge_conjugation(*arguments)


def test_no_poles_where_the_gamma_matrices_have_none():
    shear = Matrix([[1, a], [0, 1]])
    C = check([shear * g * shear.inv() for g in gamma_matrices(Cl(2))], 1)
    assert C.subs(a, 0).det().is_nonzero
