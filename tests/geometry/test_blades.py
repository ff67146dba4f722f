import pytest
from sympy import I, Matrix, cos, exp, pi, sin, sqrt

from sympy_clifford import CliffordAlgebra, CliffordError, NotInvertibleError, TensorProduct, grade, wedge
from sympy_clifford import anticommutator as twice_dot
from sympy_clifford.geometry import blade_join, blade_meet, factor_blade, is_blade, project, reciprocal_frame, reject

from ..support import a, b, same, t
from .models import CONFORMAL, E3, E6, EVERY_MODEL, EXACT_AND_FLOATS, GENERIC, PROJECTIVE, floats, near, vectors

e = E6.blade


@pytest.mark.parametrize(
    ("x", "verdict"),
    [
        (0, True),
        (a, True),
        (e(1) + I * e(2), True),
        (PROJECTIVE.blade(0, 1), True),
        (GENERIC.blade(1, 2), True),
        (e(1, 2) + (sin(t) ** 2 + cos(t) ** 2 - 1) * e(3, 4), True),
        (e(1, 2) + sqrt(2) * (e(1, 3) + e(2, 4)) + 2 * e(3, 4), True),
        (wedge(E6.multivector("u", 1), E6.multivector("v", 1)), True),
        (exp(pi * e(1, 2) / 2), True),
        (e(1, 2) + 1e-17 * e(3, 4) + 1e-17, True),
        (e(1, 2) + 1e-9 * e(3, 4), False),
        (1e-30 * (e(1, 2) + e(3, 4)), False),
        (e(1, 2, 3) + e(4, 5, 6), False),
        (e(1, 2, 3) + e(1, 4, 5), False),
        (1 + e(1, 2), False),
        (a + e(1, 2) + e(3, 4), False),
        (e(1, 2) + a * e(3, 4), None),
        (a + e(1), None),
    ],
    ids=lambda value: str(value)[:30],
)
def test_is_blade(x, verdict):
    assert is_blade(x) is verdict


@EXACT_AND_FLOATS
@pytest.mark.parametrize("k", range(6))
def test_factors(k, given):
    x = given(wedge(*vectors(E6, k, seed=k)))
    scale, factors = factor_blade(x)
    assert len(factors) == k and all(v == grade(v, 1) for v in factors)
    assert near(scale * wedge(*factors), x)


def test_symbolic_null_and_sparse_factors():
    big = CliffordAlgebra(70).blade
    for x in (E3.multivector("b", 2), CONFORMAL.blade(1, 5), wedge(*[big(k) + big(k + 30) for k in range(1, 7)]), 0):
        scale, factors = factor_blade(x)
        assert same(scale * wedge(*factors), x)


@EXACT_AND_FLOATS
@pytest.mark.parametrize(("start", "end", "total"), [(0, 2, 2), (1, 3, 4), (1, 3, 5), (2, 2, 4), (0, 0, 2), (1, 4, 4)])
def test_join_and_meet(start, end, total, given):
    v = vectors(E6, total, seed=3)
    x, y = given(wedge(*v[:end])), given(wedge(*v[start:]))
    for found, wanted in ((blade_join(x, y), wedge(*v)), (blade_meet(x, y), wedge(*v[start:end]))):
        ratio = floats(found) * wanted**-1
        assert near(ratio, grade(ratio, 0)) and not near(ratio, 0)


def test_join_and_meet_with_symbols():
    x, y = E3.multivector("x", 2), E3.multivector("y", 2)
    assert same(wedge(blade_meet(x, y), E3.meet(x, y)), 0) and blade_meet(x, y) != 0
    assert blade_join(e(1), a * e(1) + b * e(2)) == b * e(1, 2)
    assert blade_join(sin(t) * e(1) + (1 - cos(t)) * e(2), (1 + cos(t)) * e(1) + sin(t) * e(2)).coeff(e(1, 2)) == 0


@EVERY_MODEL
@EXACT_AND_FLOATS
def test_projection_and_reciprocal_frame(A, given):
    u, v, w, x, y = map(given, vectors(A, 5, seed=5))
    B = wedge(u, v, w)
    frame = reciprocal_frame([u, v, w])
    assert near(Matrix(3, 3, lambda i, j: twice_dot(frame[i], (u, v, w)[j]) / 2), Matrix.eye(3))
    assert near(project(x, B), sum(twice_dot(x, r) / 2 * f for r, f in zip(frame, (u, v, w))))
    assert near(project(x, B) + reject(x, B), x) and near(twice_dot(reject(x, B), v), 0)
    assert near(project(2 + wedge(x, y), B), 2 + wedge(project(x, B), project(y, B)))


def test_symbolic_and_null_frames():
    g1, g2 = GENERIC.generators
    assert same(twice_dot(reject(g1, g2), g2), 0)
    assert same(twice_dot(reciprocal_frame([g1, g2])[0], g1), 2)
    o, n = CONFORMAL.generators[3:]
    assert reciprocal_frame([o, n]) == (-n, -o)
    assert project(e(1), 1) == project(0, e(1)) == 0


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: factor_blade(e(1, 2, 3) + e(4, 5, 6)), CliffordError, "not a blade"),
        (lambda: project(e(1), e(1, 2) + a * e(3, 4)), CliffordError, "not known to be a blade"),
        (lambda: blade_meet(0, e(1)), CliffordError, "no subspace"),
        (lambda: blade_join(e(1), E3.blade(1)), CliffordError, "Cannot combine"),
        (lambda: is_blade(TensorProduct(e(1), e(2))), CliffordError, "tensors"),
        (lambda: is_blade(float("nan")), CliffordError, "finite"),
        (lambda: project(PROJECTIVE.blade(1), PROJECTIVE.blade(0, 1)), NotInvertibleError, "null blade"),
        (lambda: project(CONFORMAL.blade(1), CONFORMAL.vector([0.1, 0, 0, 1, 0.005])), NotInvertibleError, "null"),
        (lambda: reject(e(1, 2), e(1)), CliffordError, "must be a vector"),
        (lambda: reciprocal_frame([0.1 * e(1) + 0.3 * e(2), e(1) + 3 * e(2)]), NotInvertibleError, "dependent"),
        (lambda: reciprocal_frame(PROJECTIVE.generators), NotInvertibleError, "degenerate"),
        (lambda: reciprocal_frame(e(1)), CliffordError, "list of vectors"),
    ],
)
def test_errors(call, error, message):
    with pytest.raises(error, match=message):
        call()
