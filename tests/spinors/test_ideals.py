import importlib
from functools import reduce
from operator import mul

import pytest
import sympy
from sympy import Matrix, Symbol, cos, cosh, diag, exp, pi, sin, sinh, sqrt

from sympy_clifford import CliffordAlgebra as Cl
from sympy_clifford import CliffordError, LimitError, classify, commutator, primitive_idempotent
from sympy_clifford.spinors import center, field_basis, ideal_basis, idempotent_factors, is_primitive, radon_hurwitz
from tests.spinors.support import COMPLEX, REAL, signatures, turned, written
from tests.support import ALGEBRAS, a, close, same, t

A = Cl(3)
e1, e2, e3 = A.generators
ONE = sin(t) ** 2 + cos(t) ** 2


def pivots(algebra, elements):
    matrix = Matrix.hstack(*map(algebra.coordinates, elements))
    return [elements[k] for k in matrix.to_DM(extension=True).rref()[1]]


def test_radon_hurwitz_numbers_count_the_factors():
    assert [radon_hurwitz(i) for i in range(8)] == [0, 1, 2, 2, 3, 3, 3, 3]
    assert all(radon_hurwitz(i + 8) == radon_hurwitz(i) + 4 for i in range(-20, 20))
    for p, q in signatures(9):
        f = primitive_idempotent(Cl(p, q))
        factors = idempotent_factors(Cl(p, q), f)
        assert (len(factors), reduce(mul, factors, 1)) == (q - radon_hurwitz(q - p), f)
        assert is_primitive(Cl(p, q), f)


def test_values_of_clifford():
    assert (is_primitive(*written(A, "(1 + e1)/2")), is_primitive(*written(Cl(3, 1), "(1 + e1)/2"))) == (True, False)
    B, f = REAL["real"]
    assert idempotent_factors(B, f) == ((1 + B.blade(3)) / 2, (1 - B.blade(1, 4)) / 2)
    f = (1 + e3) / 2
    assert ideal_basis(A, f) == tuple(b * f for b in (1, e1, e2, e1 * e2))
    assert ideal_basis(A, f, side="right") == tuple(f * b for b in (1, e1, e2, e1 * e2))
    for B, blades in ((A, ["1", "e23"]), (Cl(1, 3), ["1", "e2", "e3", "e23"])):
        f = primitive_idempotent(B)
        assert field_basis(B, f) == tuple(B.parse(b) * f for b in blades)


@pytest.mark.parametrize(("B", "f"), (REAL | COMPLEX).values(), ids=REAL | COMPLEX)
def test_bases_are_the_pivots_of_all_products(B, f):
    assert is_primitive(B, f)
    assert list(ideal_basis(B, f)) == pivots(B, [(b * f).expand() for b in B.basis()])
    assert list(ideal_basis(B, f, "right")) == pivots(B, [(f * b).expand() for b in B.basis()])
    assert same(Matrix(field_basis(B, f)), Matrix(pivots(B, [f * b * f for b in B.basis()])))


def test_idempotents_that_are_not_primitive():
    B, f = written(Cl(3, 1), "(1 + e1)/2")
    assert (len(ideal_basis(B, f)), ideal_basis(B, 1), ideal_basis(B, 0)) == (8, tuple(B.basis()), ())
    assert (is_primitive(B, 0), is_primitive(B, 1), is_primitive(Cl(0, 2), 1)) == (False, False, True)
    assert idempotent_factors(B, 1) == ()
    assert is_primitive(*written(Cl(1, 3), "(1 + I*e23)/2")) is False


def test_degenerate_and_symbolic_forms():
    B, f = written(Cl(2, 0, 1), "(1 + e1 + e3)/2")
    assert is_primitive(B, f)
    assert not is_primitive(B, 1)
    assert list(ideal_basis(B, f)) == pivots(B, [b * f for b in B.basis()])
    B, f = written(Cl([[1, a], [t, 0]]), "(1 + e1)/2")
    assert (is_primitive(B, f), ideal_basis(B, f), idempotent_factors(B, f)) == (None, (f, B.blade(2) * f), (f,))
    for B in (ALGEBRAS["non-symmetric"], ALGEBRAS["null basis"], Cl(diag(Symbol("p", positive=True), -3))):
        f = primitive_idempotent(B)
        assert is_primitive(B, f)
        assert same(reduce(mul, idempotent_factors(B, f)), f)


def test_hidden_relations_floats_and_functions():
    for f in (turned(t)[1], turned(0.3)[1], (ONE + e1) / 2, (1 + exp(pi * e1 * e2 / 3) * e1) / 2):
        assert is_primitive(A, f)
        assert (len(ideal_basis(A, f)), len(field_basis(A, f))) == (4, 2)
    assert idempotent_factors(A, (1 + e1 + (ONE - 1) * e2) / 2) == ((1 + e1) / 2,)
    f = turned(0.3)[1]
    assert close(field_basis(A, f)[1] ** 2 + sin(0.3) ** 2 * f, 0)
    assert not is_primitive(Cl(3, 1), 0.5 + Cl(3, 1).vector([0.3, 0.4, 0, 0]))


def test_floats_far_larger_than_the_scalar_part():
    def boosted(rapidity):
        return (1 + cosh(rapidity) * (3 * e1 + 4 * e3) / 5 + sinh(rapidity) * e2 * (3 * e1 + 4 * e3) / 5) / 2

    f, exact = boosted(11.0), boosted(11)
    assert is_primitive(A, f)
    for found, wanted in zip(field_basis(A, f), field_basis(A, exact), strict=True):
        assert close(found, wanted.evalf(), 1e-3)
    with pytest.raises(CliffordError, match="not idempotent"):
        is_primitive(A, (1 + 1e4 * (e1 + e1 * e2)) / 2)
    assert is_primitive(A, boosted(25.0)) is None
    with pytest.raises(CliffordError, match="too coarse"):
        ideal_basis(A, boosted(25.0))


def test_a_root_that_is_never_real_makes_an_idempotent_complex():
    H = Cl(0, 2)
    assert is_primitive(H, (1 + H.vector([sqrt(-1 - a**2), a])) / 2)
    assert is_primitive(A, (1 + e1 * A.vector([0, sqrt(-1 - a**2), a])) / 2) is False
    assert is_primitive(A, (1 + A.vector([sqrt(1 - a**2), a, 0])) / 2)


def test_a_larger_algebra():
    B = Cl(6, 5)
    f = primitive_idempotent(B)
    assert (len(ideal_basis(B, f)), field_basis(B, f)) == (classify(B).size, (f,))


FORMS = ALGEBRAS | {
    "two null": Cl(2, 0, 2),
    "hidden radical": Cl([[1, 2, 1], [0, 1, 3], [1, -1, 1]]),
    "symbolic radical": Cl([[a, a, 1], [a, a, t], [-1, -t, 0]]),
    "none": Cl(0),
}


@pytest.mark.parametrize("B", FORMS.values(), ids=FORMS)
def test_center_is_the_kernel_of_the_commutators(B):
    found, size = center(B), 2**B.dimension
    assert all(same(commutator(z, e), 0) for z in found for e in B.generators)
    maps = [B.operator_matrix(lambda x, e=e: commutator(e, x)) for e in B.generators]
    system = Matrix.vstack(Matrix.zeros(1, size), *maps)
    point = {s: 2 + k * k for k, s in enumerate(sorted(system.free_symbols, key=str))}
    assert len(pivots(B, found)) == len(found) == size - system.xreplace(point).rank()


def test_center_of_disguised_and_large_forms():
    assert len(center(Cl([[1, 1, 0], [1, ONE, 0], [0, 0, ONE - 1]]))) == 3
    assert len(center(Cl([[0.1, 0.3, 0], [0.3, 0.9, 0], [0, 0, 0]]))) == 3
    assert center(Cl.generic(8)) == center(Cl(99, 1)) == (1,)
    with pytest.raises(LimitError):
        center(Cl(0, 0, 60))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        *[
            (lambda f=f: f(A, 1 + e1), r"not idempotent: its square is 2 \+ 2\*e1")
            for f in (is_primitive, idempotent_factors, ideal_basis, field_basis)
        ],
        (lambda: is_primitive(A, 0.5 + 0.5000001 * e1), "not idempotent"),
        (lambda: field_basis(Cl(3, 1), 1), "not primitive: it is the sum of 4"),
        (lambda: field_basis(A, 0), "not primitive: it is zero"),
        (lambda: field_basis(Cl(0, 0, 1), 1), "degenerate"),
        (lambda: idempotent_factors(A, (5 + 3 * e1 + 4 * e2) / 10), "no product"),
        (lambda: idempotent_factors(A, 0), "no product"),
        (lambda: idempotent_factors(*written(Cl(3, 1), "(3 - e1 - e24 - e124)/4")), "no product"),
        (lambda: ideal_basis(A, 1, "both"), "'left'"),
        (lambda: radon_hurwitz(0.5), "integer"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(CliffordError, match=message):
        call()


def test_star_imports_shadow_nothing():
    seen = {name: getattr(sympy, name) for name in sympy.__all__}
    for topic in ("", ".spinors", ".hopf", ".octonions", ".geometry", ".calculus"):
        module = importlib.import_module("sympy_clifford" + topic)
        assert all(seen.setdefault(name, getattr(module, name)) is getattr(module, name) for name in module.__all__)
