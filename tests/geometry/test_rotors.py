from itertools import combinations
from random import Random

import pytest
from sympy import CRootOf, I, N, Rational, cos, cosh, exp, nan, pi, sin, sinh, sqrt, symbols

from sympy_clifford import (
    CliffordAlgebra,
    CliffordError,
    check_identity,
    clifford_exp,
    cmul,
    coefficients,
    commutator,
    dotted_wedge,
    grade,
    reverse,
    sandwich,
    wedge,
)
from sympy_clifford.geometry import bivector_split, normalize, rotor_between, rotor_log

from ..support import a, b, same, t
from .models import (
    CONFORMAL,
    E3,
    E4,
    E6,
    EVERY_MODEL,
    EXACT_AND_FLOATS,
    PROJECTIVE,
    SKEW,
    SPACETIME,
    floats,
    near,
    vectors,
)

e, p, s, c = E6.blade, PROJECTIVE.blade, SPACETIME.blade, CONFORMAL.blade
neutral = CliffordAlgebra(2, 2).blade


def bivector(A, seed):
    random = Random(seed)
    return sum(random.randint(-3, 3) * blade for blade in A.basis(2))


def check_split(B, count):
    parts = [floats(part) for part in bivector_split(B)]
    assert len(parts) == count and near(sum(parts), B)
    assert all(part == grade(part, 2) and near(wedge(part, part), 0) for part in parts)
    assert all(near(commutator(x, y), 0) for x, y in combinations(parts, 2))


@EVERY_MODEL
@EXACT_AND_FLOATS
def test_split(A, given):
    check_split(given(bivector(A, 1)), 2)
    check_split(given(wedge(*vectors(A, 2))), 1)


@EXACT_AND_FLOATS
def test_split_with_equal_squares(given):
    V = cmul(*vectors(E6, 2))
    for B, count in [(e(1, 2) + e(3, 4), 2), (e(1, 2) - e(3, 4) + e(5, 6), 3), (e(1, 2) + e(3, 4) + 2 * e(5, 6), 3)]:
        check_split(given(V * B / V), count)
    null, half = CliffordAlgebra(0, 0, 4).blade, CliffordAlgebra(2, 0, 2).blade
    check_split(given(null(1, 2) + null(2, 3) + null(3, 4)), 2)
    check_split(given(half(1, 3) + half(1, 4) + half(2, 4)), 2)


def test_split_with_symbols_and_cubic_roots():
    for B in (PROJECTIVE.multivector("b", 2), a * s(0, 1) + b * s(1, 2) + s(2, 3)):
        x, y = bivector_split(B)
        assert check_identity(x + y, B) and check_identity(x * y, y * x) and check_identity(wedge(x, x), 0)
    chain = e(1, 2) + 2 * e(2, 3) + e(3, 4) + e(4, 5) + 3 * e(5, 6)
    assert bivector_split(chain)[0].has(CRootOf)
    check_split(chain, 3)
    assert bivector_split(0) == []
    dotted = dotted_wedge(*SKEW.generators[:2]) + dotted_wedge(*SKEW.generators[2:])
    assert near(sum(bivector_split(dotted)), dotted)


@EVERY_MODEL
def test_log_undoes_exp(A):
    u, v, w, x = vectors(A, 4, seed=2)
    B = floats((dotted_wedge(u, v) + dotted_wedge(w, x)) / 70)
    assert near(rotor_log(clifford_exp(B)), B)


@pytest.mark.parametrize(
    "B",
    [
        0,
        3 * p(0, 1),
        c(1, 5) - 2 * c(2, 5),
        pi / 2 * e(1, 2),
        pi / 2 * p(1, 2) + 3 * p(0, 3),
        2 * pi / 3 * c(1, 2) + c(3, 5),
        pi / 3 * (e(1, 2) + e(3, 4)),
        pi / 2 * e(1, 2) - pi / 6 * e(3, 4),
        3 * pi / 4 * e(1, 2) + pi / 6 * e(3, 4),
        pi / 3 * (e(1, 2) + e(3, 4)) + pi / 2 * e(5, 6),
        2 * s(1, 2) + s(0, 3) / 2,
        c(4, 5) / 3,
    ],
    ids=str,
)
def test_principal_log(B):
    R = clifford_exp(B)
    found = rotor_log(R)
    assert near(found, B) and not found.has(I)
    assert near(rotor_log(floats(R)), B)


def test_log_where_the_planes_are_not_determined():
    V = normalize((e(1) + 2 * e(5)) * (e(1) + 0.3 * e(3)))
    for R in (e(1, 2, 3, 4), -e(1, 2, 3, 4, 5, 6), sandwich(V, e(1, 2, 3, 4)), -1 + p(0, 1), -exp(s(0, 1))):
        B = rotor_log(R)
        assert grade(B, 2) == B and not B.has(I) and near(clifford_exp(floats(B)), R)


def test_log_of_floats_near_the_singular_places():
    V, e = normalize(floats(cmul(*vectors(E4, 2)))), E4.blade
    for first, second in [(N(pi / 2), 0.3), (3.14159, 1e-6), (1e-9, 2e-9), (0.7, 0.7)]:
        B = grade(sandwich(V, first * e(1, 2) + second * e(3, 4)), 2)
        assert near(rotor_log(clifford_exp(B)) / first, B / first, 1e-7)
    assert near(rotor_log(clifford_exp(1e-12 * p(1, 2) + p(0, 3) + p(0, 1))), p(0, 3) + p(0, 1))


def test_log_of_three_planes_in_general_position():
    B = 0.3 * e(1, 2) + 0.5 * e(2, 3) + 0.2 * e(3, 4) + 0.4 * e(4, 5) - 0.6 * e(5, 6)
    assert near(rotor_log(clifford_exp(B)), B)


def test_symbolic_logs_and_interpolation():
    assert rotor_log(1 + a * p(0, 1)) == a * p(0, 1)
    x, y, z = symbols("x y z", real=True)
    for B in (x * e(1, 2), x * p(1, 2) + y * p(0, 3), x * e(1, 2) + y * e(3, 4) + z * e(5, 6), x * s(0, 1)):
        found = rotor_log(exp(B))
        for point in ({x: 2, y: Rational(1, 2), z: -Rational(1, 3)}, {x: 0, y: 1, z: 0}):
            assert near(found.subs(point), B.subs(point))
    M = p(1, 2) * (1 + 2 * p(0, 3))
    half = clifford_exp(t * rotor_log(M)).subs(t, Rational(1, 2))
    assert same(half * half, M) and near(half, sqrt(M))


@EVERY_MODEL
@EXACT_AND_FLOATS
def test_rotor_between(A, given):
    u, other = [v for v in vectors(A, 12) if (v * v < 0) == (A is SPACETIME)][:2]
    for v in (other, -2 * u):
        R = floats(rotor_between(given(u), given(v)))
        assert near(R * reverse(R), 1) and near(sandwich(R, floats(normalize(u))), normalize(v))


def test_rotor_between_special_pairs():
    assert rotor_between(e(1), 2 * e(1)) == 1
    assert rotor_between(e(1), cos(t) * e(1) + sin(t) * e(2)) == cos(t / 2) - sin(t / 2) * e(1, 2)
    for u, v in [(p(1), p(1) + a * p(0)), (p(1), -p(1) + a * p(0)), (s(1), (4 * s(0) - 5 * s(1)) / 3)]:
        R = rotor_between(u, v)
        assert same(sandwich(R, u), v) and same(R * reverse(R), 1)
    u = floats(normalize(E3.vector([1, 2, 3])))
    for v in (-u + 1e-9 * E3.blade(1), -u + 1e-16 * E3.blade(1), -3 * u):
        assert near(sandwich(rotor_between(u, v), u), normalize(v), 1e-14)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: bivector_split(1 + e(1, 2)), "takes a bivector"),
        (lambda: bivector_split(neutral(1, 3) + neutral(1, 4) - neutral(2, 4) + neutral(3, 4)), "no sum"),
        (lambda: bivector_split(E6.multivector("b", 2)), "degree 3"),
        (lambda: rotor_log(1 + e(1, 2)), "not a rotor"),
        (lambda: rotor_log(e(1)), "not a rotor"),
        (lambda: rotor_log(s(0, 1)), "not a rotor"),
        (lambda: rotor_log(-1), "any plane"),
        (lambda: rotor_log(-exp(CliffordAlgebra(1, 1).blade(1, 2))), "No real bivector"),
        (lambda: rotor_between(s(0), s(1)), "opposite signs"),
        (lambda: rotor_between(s(0), -s(0)), "half turn"),
        (lambda: rotor_between(p(0), p(1)), "null"),
        (lambda: rotor_between(e(1), e(1, 2)), "must be a vector"),
    ],
)
def test_errors(call, message):
    with pytest.raises(CliffordError, match=message):
        call()


def test_log_of_a_large_boost_keeps_its_digits():
    for B in (14.0 * s(0, 1) + 0.3 * s(2, 3), 9.0 * neutral(1, 3) + 0.4 * neutral(2, 4)):
        assert near(rotor_log(clifford_exp(B)), B, 1e-14)
    assert near(rotor_log(clifford_exp(9.0 * s(0, 1)) * s(2, 3)), 9 * s(0, 1) + pi / 2 * s(2, 3), 1e-14)


def test_a_far_translation_hides_no_drift():
    assert normalize(2 + 1e8 * p(0, 1) + p(0, 1, 2, 3)) == 1.0 + 5e7 * p(0, 1)
    with pytest.raises(CliffordError, match="not a rotor"):
        rotor_log(2 + 1e8 * p(0, 1))


def test_rotor_between_symbolic_vectors_that_may_be_opposite():
    x = symbols("x", real=True)
    v = sinh(x) * s(0) - cosh(x) * s(1)
    R = floats(rotor_between(s(1), v).subs(x, 1))
    assert not R.has(I) and near(sandwich(R, s(1)), v.subs(x, 1))
    assert rotor_between(e(1), x**2 * e(1)) == 1 and rotor_between(e(1), -(x**2) * e(1)) == -e(1, 2)
    with pytest.raises(CliffordError, match="by the sign of x"):
        rotor_between(e(1), x * e(1))


@pytest.mark.parametrize("given", [lambda x: x, floats], ids=["exact", "floats"])
def test_log_of_the_two_halves_of_a_neutral_rotor(given):
    P, V = (1 + neutral(1, 2, 3, 4)) / 2, (3 + 4 * neutral(1, 2)) * (5 + 3 * neutral(1, 3)) / 20
    boost, shear = (5 + 3 * neutral(1, 3)) / 4, 1 + neutral(1, 2) + neutral(1, 3)
    for first, second in [(-1, boost), (shear, -1), (boost, shear)]:
        R = sandwich(V, P * first + (1 - P) * second)
        B = rotor_log(given(R))
        assert grade(B, 2) == B and not B.has(I) and near(clifford_exp(floats(B)), R, 1e-13)


def test_a_symbolic_logarithm_is_never_that_of_the_negative():
    q, w = symbols("q w", real=True)
    plane = next(x for x in PROJECTIVE.basis(2) if x**2 == -1)
    slide = next(x for x in PROJECTIVE.basis(2) if x**2 == 0 and x * plane != plane * x)
    boost, turn = (next(x for x in SPACETIME.basis(2) if x**2 == k) for k in (1, -1))
    rotors = [-clifford_exp(q * boost), clifford_exp(q * boost) * clifford_exp(w * turn)]
    rotors += [clifford_exp(w * plane) * (1 + slide), normalize(w + slide)]
    for R in rotors:
        logarithm, with_value = rotor_log(R), 0
        for point in [{q: 1, w: k} for k in (Rational(1, 2), 3, pi, -1)]:
            if not (there := logarithm.subs(point)).has(nan):
                assert near(clifford_exp(N(there)), N(R.subs(point)))
                with_value += 1
        assert with_value > 1


def test_a_symbolic_logarithm_has_a_value_at_rest():
    M = PROJECTIVE.multivector("m", "even")
    slide = next(x for x in PROJECTIVE.basis(2) if x**2 == 0)
    point = {symbol: {1: 1, slide: 2}.get(blade, 0) for blade, symbol in coefficients(M).items()}
    assert rotor_log(normalize(M)).subs(point) == 2 * slide
