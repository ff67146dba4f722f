"""Algebras with a primitive idempotent that is not the built-in one."""

from sympy import I, Rational, cos, diag, sin, sqrt

from sympy_clifford import CliffordAlgebra as Cl
from sympy_clifford import inverse, involute, primitive_idempotent
from tests.support import a


def signatures(top):
    return [(p, n - p) for n in range(top + 1) for p in range(n + 1)]


def written(A, text):
    return A, A.parse(text)


def moved(A, text):
    g = A.parse(text)
    return A, g * primitive_idempotent(A) * inverse(g)


def turned(angle):
    A = Cl(3)
    return A, (1 + A.vector([cos(angle), sin(angle), 0])) / 2


_STA, _SPACE = Cl(1, 3, start=0), Cl(3)
REAL = {
    "real": written(Cl(3, 1), "(1 + e3 - e14 + e134)/4"),
    "complex field": written(Cl(3), "(1 + e2)/2"),
    "quaternions": written(_STA, "(1 + e0)/2"),
    "other half": (Cl(2, 1), involute(primitive_idempotent(Cl(2, 1)))),
    "other half of quaternions": (Cl(0, 3), involute(primitive_idempotent(Cl(0, 3)))),
    "no product": moved(Cl(2, 2), "3 + e1 + e23"),
    "no product, complex field": moved(Cl(1, 2), "3 + e1 + e13"),
    "no product, quaternions": moved(Cl(4), "3 + e2 + e13 + e124"),
    "non-symmetric": moved(Cl([[1, 2], [-2, 1]]), "2 + e2"),
    "null basis": written(Cl([[0, Rational(1, 2)], [Rational(1, 2), 0]]), "1/2 - e12"),
    "scaled": written(Cl(diag(2, 4, -1)), "(1 + e2/2)*(1 + e13/sqrt(2))/4"),
    "roots": (_SPACE, (1 + _SPACE.vector([1, 1, 0]) / sqrt(2)) / 2),
    "symbols": (Cl(2), (1 + Cl(2).element({1: 1, 2: a, (1, 2): a})) / 2),
}
COMPLEX = {
    "Dirac": (_STA, (1 + _STA.blade(0)) * (1 + I * _STA.blade(1, 2)) / 4),
    "Pauli": (_SPACE, (1 + _SPACE.blade(3)) * (1 - I * _SPACE.pseudoscalar) / 4),
}
