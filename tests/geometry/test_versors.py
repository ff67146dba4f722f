import pickle

import pytest
from sympy import I, Matrix, Quaternion, Rational, cos, cosh, diag, exp, eye, rot_axis1, rot_axis3, sin, sinh, symbols

from sympy_clifford import (
    CliffordAlgebra,
    CliffordError,
    FormError,
    LimitError,
    NotInvertibleError,
    check_identity,
    clifford_exp,
    cmul,
    grade,
    reverse,
    scalar_product,
    wedge,
)
from sympy_clifford.geometry import (
    factor_versor,
    from_quaternion,
    inner_product,
    is_versor,
    norm,
    norm_squared,
    normalize,
    outermorphism,
    to_quaternion,
    transform,
    versor_from_matrix,
    versor_matrix,
)

from ..support import a, b, random_element, same, t
from .models import (
    CONFORMAL,
    E3,
    E4,
    E6,
    EVERY_MODEL,
    EXACT_AND_FLOATS,
    GENERIC,
    PROJECTIVE,
    SKEW,
    SPACETIME,
    floats,
    near,
    vectors,
)

e, p, s = E6.blade, PROJECTIVE.blade, SPACETIME.blade


@pytest.mark.parametrize(
    ("x", "verdict"),
    [
        (3, True),
        (cmul(*GENERIC.generators), True),
        (exp(a * e(1, 2) + b * e(3, 4)), True),
        (1.0 + 1e12 * p(0, 1), True),
        (1 + CliffordAlgebra(1, 0, 2).blade(2, 3), True),
        (1 + CliffordAlgebra(0, 0, 2).blade(1, 2), False),
        (0, False),
        (p(0), False),
        (e(1) + I * e(2), False),
        (CONFORMAL.vector([0.1, 0, 0, 1, 0.005]), False),
        (1 + e(1), False),
        (1 + p(0, 1, 2, 3), False),
        (1 + e(1, 2, 3, 4, 5, 6), False),
        (1 + CliffordAlgebra(1, 0, 6).blade(2, 3, 4, 5, 6, 7), False),
        (1 + a * e(1, 2, 3, 4), None),
    ],
    ids=lambda value: str(value)[:30],
)
def test_is_versor(x, verdict):
    assert is_versor(x) is verdict


@EVERY_MODEL
@EXACT_AND_FLOATS
def test_a_product_of_vectors(A, given):
    count = 2 if A in (SPACETIME, CONFORMAL) else 3 if A in (PROJECTIVE, SKEW) else 4
    *factors, x, y = vectors(A, count + 2, seed=count)
    V, image = given(cmul(*factors)), x
    for v in reversed(factors):
        image = -v * image / v
    assert near(transform(V, x), image) and near(transform(V, x * y), image * transform(V, y))
    scale, found = factor_versor(V)
    assert len(found) == count and near(scale * cmul(*found), V)
    U = normalize(V)
    assert near(U * norm(V), V) and near((U * reverse(U)) ** 2, 1)
    M = versor_matrix(A, V)
    assert near(outermorphism(A, M)(x), image)
    assert any(near(versor_from_matrix(A, M), sign * U) for sign in (1, -1))


def test_factors_in_hard_cases():
    neutral = CliffordAlgebra(2, 2).vector
    shear = 1 + wedge(neutral([1, 0, 1, 0]), neutral([0, 1, 0, 1]))
    cases = [(shear, 4), (1 + a * CONFORMAL.blade(1, 5), 2), (cmul(*GENERIC.generators), 2), (5, 0)]
    for x, count in [*cases, (clifford_exp(a * (e(1, 2) + e(3, 4))), 4)]:
        scale, found = factor_versor(x)
        assert len(found) == count and check_identity(scale * cmul(*found), x)
    nearly_one = clifford_exp(1e-8 * (e(1, 2) + e(3, 4)))
    scale, found = factor_versor(nearly_one)
    assert near(scale * cmul(*found), nearly_one, 1e-14)


def test_norms():
    x, y = symbols("x y", real=True)
    assert (norm(0), norm(-2), norm(x * s(1)), norm(exp(t * s(0, 1))), norm(p(0))) == (0, 2, abs(x), 1, 0)
    assert norm(x * s(0) + y * s(1)) ** 2 == abs(x**2 - y**2)
    for z in (GENERIC.multivector("z"), random_element(SKEW, 1, 8)):
        assert same(norm_squared(z), scalar_product(z, reverse(z)))
    assert normalize((1 + I) * e(1)) == e(1)


def test_motors_become_exactly_unit():
    for x in (
        PROJECTIVE.multivector("m", "even"),
        1 + 2 * e(1, 2) + 3 * e(1, 2, 3, 4),
        1 + s(0, 1) + 2 * s(0, 1, 2, 3),
    ):
        y = normalize(x)
        assert check_identity(y * reverse(y), 1)
    assert normalize(2 + 4 * p(0, 1)) == 1 + 2 * p(0, 1)
    for A in (PROJECTIVE, CONFORMAL, SKEW):
        R = normalize(floats(cmul(*vectors(A, 2, seed=4))))
        y = normalize(R + 1e-7 * A.blade(*[g.indices[0] for g in A.generators[:4]]))
        assert is_versor(y) and near(y, R, 1e-5) and near(abs(norm_squared(y)), 1, 1e-13)


@pytest.mark.parametrize("A", [SKEW, PROJECTIVE])
def test_inner_product(A):
    x, y, pairs = random_element(A, 1, 9), random_element(A, 2, 9), [(r, k) for r in range(5) for k in range(5)]
    assert inner_product(x, y) == sum(grade(grade(x, r) * grade(y, k), abs(r - k)) for r, k in pairs)


def test_symbolic_matrices_give_half_angles():
    turn = versor_from_matrix(E3, rot_axis3(a) * rot_axis1(b))
    assert check_identity(turn, clifford_exp(a * E3.blade(1, 2) / 2) * clifford_exp(b * E3.blade(2, 3) / 2))
    boost = diag(Matrix([[cosh(t), sinh(t)], [sinh(t), cosh(t)]]), 1, 1)
    assert versor_from_matrix(SPACETIME, boost) == cosh(t / 2) - sinh(t / 2) * s(0, 1)
    assert versor_from_matrix(PROJECTIVE, versor_matrix(PROJECTIVE, 1 + a * p(0, 1))) == 1 + a * p(0, 1)
    assert versor_from_matrix(E4, -eye(4)) == E4.pseudoscalar
    assert versor_from_matrix(E3, diag(1, -1, -1)) == E3.blade(2, 3)


def test_an_ill_conditioned_matrix_is_accurate_or_refused():
    plane = CliffordAlgebra(1, 1)
    boost = Matrix([[cosh(20.0), sinh(20.0)], [sinh(20.0), cosh(20.0)]])
    assert near(versor_from_matrix(plane, boost), cosh(10) - sinh(10) * plane.blade(1, 2), 1e-14)
    turn = (2 + s(1, 2)) * (3 + s(1, 3) + 2 * s(2, 3))
    V = turn * (100001 + 100000 * s(0, 1)) * turn
    assert near(versor_from_matrix(SPACETIME, versor_matrix(SPACETIME, V).evalf()), normalize(V), 1e-9)
    with pytest.raises(CliffordError, match="ill-conditioned"):
        versor_from_matrix(SPACETIME, versor_matrix(SPACETIME, V * V).evalf())


def test_a_matrix_of_floats_and_symbols():
    V = (1 + a * p(0, 1)) * (0.6 + 0.8 * p(1, 2))
    assert near(versor_from_matrix(PROJECTIVE, versor_matrix(PROJECTIVE, V)).subs(a, 2), V.subs(a, 2))
    assert near(versor_from_matrix(E3, 1.0 * rot_axis3(a)).subs(a, 3), cos(1.5) + sin(1.5) * E3.blade(1, 2))
    with pytest.raises(CliffordError, match="mixes floats with symbols"):
        versor_from_matrix(E3, rot_axis3(a) * rot_axis1(0.3))


def test_outermorphism():
    M, N = Matrix([[1, 2, 0, a], [0, 1, 3, 0], [b, 0, 1, 0], [0, 1, 0, 2]]), eye(4) + Matrix.ones(4)
    f, g = outermorphism(SKEW, M), outermorphism(SKEW, N.tolist())
    x, y, (u, v) = random_element(SKEW, 1), random_element(SKEW, 2), vectors(SKEW, 2)
    assert same(f(wedge(x, y)), wedge(f(x), f(y))) and same((f @ g)(x), f(g(x))) and f(a) == a
    assert same(f.det(), M.det()) and same(f.inverse()(f(x)), x)
    assert same(f(u) * v + v * f(u), u * f.adjoint()(v) + f.adjoint()(v) * u)
    assert pickle.loads(pickle.dumps(f)) == f != g and f.matrix == M
    rounded = outermorphism(SKEW, N / 3.0)
    assert near(rounded.adjoint().inverse().matrix, 3 * g.inverse().adjoint().matrix) and rounded.det().is_Float


@pytest.mark.parametrize(
    "A", [E3, CliffordAlgebra(0, 3), SPACETIME, PROJECTIVE, CliffordAlgebra([[1, 2, 0], [-2, 1, a], [0, -a, 1]])]
)
def test_quaternions(A):
    q, r = Quaternion(1, -2, 3, 5), Quaternion(t, 1, 0, Rational(1, 2))
    R, padding = from_quaternion(A, q), [0] * (A.dimension - 3)
    assert transform(R, A.vector([*padding, 1, 2, 4])) == A.vector([*padding, *Quaternion.rotate_point((1, 2, 4), q)])
    assert to_quaternion(R * from_quaternion(A, r)) == q * r
    assert to_quaternion(2) == Quaternion(2, 0, 0, 0)


def test_many_dimensions():
    A, M = CliffordAlgebra(24), eye(24) + Matrix.ones(24)
    assert outermorphism(A, M).det() == 25
    with pytest.raises(LimitError):
        outermorphism(A, M)(A.blade(*range(1, 13)))
    with pytest.raises(LimitError):
        versor_from_matrix(CliffordAlgebra(60), diag(*[Matrix([[3, 4], [-4, 3]]) / 5] * 30))


def test_closed_forms_with_cases():
    motor = clifford_exp(a * p(1, 2) + b * p(1, 3) + p(0, 3))
    assert is_versor(motor) and norm(motor) == 1
    assert transform(motor, p(3)).subs({a: 0, b: 0}) == transform(1 + p(0, 3), p(3))


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: transform(1 + e(1), e(2)), CliffordError, "not a versor"),
        (lambda: transform(PROJECTIVE.multivector("m", "even"), p(1)), CliffordError, "not known to be a versor"),
        (lambda: factor_versor(p(0)), CliffordError, "not a versor"),
        (lambda: normalize(0), NotInvertibleError, "null"),
        (lambda: normalize(p(0, 1) + p(0, 1, 2, 3)), NotInvertibleError, "null"),
        (lambda: normalize(1 + e(1, 2, 3, 4)), NotInvertibleError, "no inverse"),
        (lambda: normalize(2 + e(1)), CliffordError, "x/norm"),
        (lambda: normalize(2 + e(1, 2, 3, 4) + e(1, 2, 3, 4, 5, 6)), CliffordError, "x/norm"),
        (lambda: versor_from_matrix(E3, 2 * eye(3)), CliffordError, "orthogonal"),
        (lambda: versor_from_matrix(E3, diag(1, 1, cos(t) + sin(t))), CliffordError, "orthogonal"),
        (lambda: versor_from_matrix(PROJECTIVE, diag(2, 1, 1, 1)), CliffordError, "No versor"),
        (lambda: versor_matrix(E3, e(1)), CliffordError, "Cannot combine"),
        (lambda: outermorphism(E3, eye(2)), CliffordError, "3 rows"),
        (lambda: outermorphism(E3, e(1)), CliffordError, "matrix"),
        (lambda: outermorphism(E3, Matrix.ones(3)).inverse(), NotInvertibleError, "determinant"),
        (lambda: outermorphism(PROJECTIVE, eye(4)).adjoint(), FormError, "degenerate"),
        (lambda: outermorphism(E4, eye(4)) @ outermorphism(SKEW, eye(4)), CliffordError, "compose"),
        (lambda: to_quaternion(1 + p(0, 1)), CliffordError, "not one"),
        (lambda: from_quaternion(SKEW, Quaternion(1)), FormError, "three orthogonal"),
        (lambda: from_quaternion(E3, 1), CliffordError, "Quaternion"),
    ],
)
def test_errors(call, error, message):
    with pytest.raises(error, match=message):
        call()
