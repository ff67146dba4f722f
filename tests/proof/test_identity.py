import pickle

import pytest
from hypothesis import given
from sympy import (
    Abs,
    Function,
    Matrix,
    Mod,
    Ne,
    O,
    Piecewise,
    Symbol,
    __version__,
    cos,
    exp,
    eye,
    floor,
    latex,
    log,
    oo,
    pi,
    sin,
    sinc,
    sqrt,
    tan,
)

from sympy_clifford import (
    AlgebraMismatchError,
    CliffordAlgebra,
    CliffordError,
    check_identity,
    clifford_exp,
    clifford_simplify,
    inverse,
    reverse,
)
from tests.support import EVERY, a, b, elements, same, t

A = CliffordAlgebra(3)
e1, e2, e3 = A.generators
X, f = Symbol("X", commutative=False), Function("f")
p, m = Symbol("p", positive=True), Symbol("m", negative=True)
zero = sin(t) ** 2 + cos(t) ** 2 - 1


@given(elements(2, EVERY))
def test_polynomial_claims_are_always_decided(case):
    _, x, y = case
    verdict = check_identity(x * y, y * x)
    assert verdict.holds is bool(verdict) is same(x * y, y * x)
    assert same(verdict.difference, x * y - y * x)
    assert verdict.holds or verdict.difference.subs(verdict.counterexample) != 0


@pytest.mark.parametrize(
    ("lhs", "rhs", "holds"),
    [
        (0, 0, True),
        (zero * e1 + e2, e2, True),
        (sqrt(p**2) * e1, p * e1, True),
        (sqrt(a**2) * e1, a * e1, False),
        (exp(-300) * e1, 0, False),
        (f(t).diff(t) * e1, 0, False),
        (exp(a * e1) * exp(b * e1), exp((a + b) * e1), True),
        (exp(a * e1) * exp(b * e2), exp(a * e1 + b * e2), False),
        (0.5 * e1, e1 / 2, True),
        (0.5 * e1, 0.4 * e1, False),
        (0.1 * e1 + 0.2 * e1, 0.3 * e1, None),
        (Abs(p - 1000) * e1, (1000 - p) * e1, False),
        (sinc(pi * Symbol("n", integer=True)) * e1, 0, False),
        (Piecewise((sin(2 * a) / cos(a), Ne(cos(a), 0)), (0, True)) * e1, 2 * sin(a) * e1, False),
        (X * (e1 + e2), X * e1 + X * e2, True),
        (X * e1, e1 * X, None),
        (X * e1, e2, None),
        (X + e1, X, False),
        (e1 + O(t), e1 + O(t), None),
        (oo * e1, oo * e1, None),
        (e1 / zero, e1 / zero, None),
        (Matrix([[e1, 0], [0, e2]]) ** 2, 1, True),
        (Matrix([e1, a * e2]), Matrix([e1, e2]), False),
    ],
    ids=str,
)
def test_verdicts(lhs, rhs, holds):
    assert check_identity(lhs, rhs).holds is holds


def test_true_never_comes_from_sampling():
    assert check_identity(floor(1 / (1 + Abs(a - 1234567))) * e1, 0).holds is not True


def test_undecided_has_no_truth_value():
    with pytest.raises(CliffordError, match="neither proved nor refuted"):
        bool(check_identity(X * e1, e1 * X))


def test_counterexample_respects_assumptions_and_avoids_poles():
    lhs, rhs = m * e1 + e2 / (p - 7), p * e1 + e2 / (p - 7) + f(b)
    point = check_identity(lhs, rhs).counterexample
    assert point[m] < 0 < point[p] != 7
    assert (lhs - rhs).subs(point).free_symbols == {e1}


def test_conditions():
    x = a + b * e1
    assert check_identity(x * inverse(x), 1).conditions == (a**2 - b**2,)
    assert check_identity(e1 / p, e1 / p).conditions == ()
    v = a * e1 * e2 + b * e1 * e3
    verdict = check_identity(clifford_exp(v) * clifford_exp(-v), 1)
    assert (verdict.holds, verdict.conditions) == (True, (a**2 + b**2,))


def test_prints_as_a_short_proof():
    verdict = check_identity(zero + e1 / a, b * e1)
    lines = str(verdict).splitlines()
    assert lines[3:6] == [
        "  coefficient of 1: equal by rewriting in exponentials",
        "  coefficient of e1: different",
        "Assuming a != 0",
    ]
    assert (lines[6].split(":")[0], lines[7]) == ("Counterexample", "Refuted.")
    assert r"\text{  coefficient of }e_{1}" in latex(verdict) in verdict._repr_latex_()


def test_long_forms_are_abridged():
    x = CliffordAlgebra(5).multivector("x")
    verdict = check_identity(x * x / (a + b), (x * x) / (a + b))
    assert len(verdict.steps) > 16
    assert "more" in str(verdict)
    assert max(len(str(verdict)), len(latex(verdict)) // 2) < 4000


def test_mismatches():
    for lhs, rhs in ((e1, CliffordAlgebra(2).blade(1)), (eye(2), eye(3)), (eye(2), e1)):
        with pytest.raises(AlgebraMismatchError):
            check_identity(lhs, rhs)


def test_clifford_simplify():
    e12 = e1 * e2
    assert clifford_simplify(exp(t * e12) * X) == (cos(t) + sin(t) * e12) * X
    assert clifford_simplify(sqrt(5 + 4 * e1) + sin(e1) ** 2 + cos(e1) ** 2) == 3 + e1
    assert clifford_simplify(Matrix([exp(t * e12) * exp(-t * e12), 2 ** (1 + e1)])) == Matrix([1, (5 + 3 * e1) / 2])
    assert clifford_simplify(exp(t * e12), "swap") == clifford_exp(t * e12.rewrite("swap"))
    assert clifford_simplify(f(e1) + zero) == f(e1)
    with pytest.raises(CliffordError, match="known rules"):
        clifford_simplify(1, "mod9")


def test_a_piecewise_is_not_its_first_branch():
    n, r = Symbol("n", integer=True), Symbol("r", real=True)
    for guard in (Mod(n, 5), n, r**2 - 1234):
        verdict = check_identity(Piecewise((1 / p, Ne(guard, 0)), (0, True)) * e1, e1 / p)
        assert verdict.holds is False
        assert guard.subs(verdict.counterexample) == 0
    assert check_identity(Piecewise((1 / r, Ne(exp(r), 3)), (0, True)) * e1, e1 / r).holds is None
    assert check_identity(Piecewise((sin(a) / a, Ne(a, 0)), (5, True)) * e1, sinc(a) * e1).counterexample == {a: 0}


def test_each_side_of_an_inequality_is_proved_on_its_own():
    r, s = Symbol("r", real=True), Symbol("s", real=True)
    y = s * CliffordAlgebra([[2 * r]]).blade(1)
    assert check_identity(clifford_exp(y) * clifford_exp(-y), 1).holds is True
    assert check_identity(Piecewise((zero, r**3 > exp(s)), (0, True)) * e1, 0).holds is True
    assert check_identity(Piecewise((zero, exp(r) < 10**99), (1, True)) * e1, 0).holds is not True


def test_a_counterexample_meets_the_assumptions_of_functions():
    F = Function("F", positive=True)
    assert check_identity(sqrt(F(t) ** 2 + 2 * F(t) + 1) * e1, (F(t) + 1) * e1).holds is not False
    point = check_identity(sqrt(t**2) * F(t) * e1, t * F(t) * e1).counterexample
    assert F(t).subs(point).is_positive


def test_conditions_that_exclude_everything_prove_nothing():
    r = Symbol("r", real=True)
    side = e1 / (Abs(r) + r) + e2 / (Abs(r) - r)
    assert check_identity(side, side).holds is None


def test_conditions_say_where_a_closed_form_fails():
    r, s = Symbol("r", real=True), Symbol("s", real=True)
    x = r + s * e1 * e2
    verdict = check_identity(log(x) * x, x * log(x))
    assert verdict.holds is True
    assert any(c.subs({r: -1, s: 0}) == 0 for c in verdict.conditions)
    assert all(c.subs({r: -1, s: 1}) != 0 for c in verdict.conditions)
    for y, regular in ((x + r * s * e1 * e3, {r: 1, s: 0}), (r + s * e1 * e2 + e1 * e3 * s**2, {r: 0, s: 1})):
        conditions = check_identity(log(y), log(y)).conditions
        assert all(c.subs(regular) != 0 for c in conditions)
        assert any(c.subs({r: 0, s: 0}) == 0 for c in conditions)
    boost = exp(CliffordAlgebra(1, 3).element({(1, 2): a, (2, 3): b}))
    assert check_identity(boost, boost).conditions == ()
    assert check_identity(tan(a) * log(b) * e1, tan(a) * log(b) * e1).conditions == (b, cos(a))


def test_rounding_never_refutes():
    rotor = clifford_exp((0.3 * e1 * e2 + 0.7 * e1 * e3) * t)
    x, boost = 0.3 + 0.1 * e1 + 0.7 * e2 + 0.6 * e1 * e3, 11.3 * e1 + 2.1 * e2
    for lhs, rhs in ((rotor * reverse(rotor), 1), (x * inverse(x) - 1, 0), (exp(boost) * e3 * exp(boost), e3)):
        assert check_identity(lhs, rhs).holds is not False
    for size in (1, 10**9):
        assert check_identity(size * exp(20.0 * e1) * e2 * exp(20.0 * e1), size * e2).holds is not False
    for one in ((exp(20.0 * e1) * e2) ** 2, exp(1e7 * pi.n() * e1 * e2)):
        assert check_identity(one, 1).holds is not False
    assert check_identity(1 + 1e-17 * e1, 1).holds is None
    for lhs, rhs in ((rotor * reverse(rotor), 1 + 1e-9), (1e-30 * e1, 0), (1e-30 * e1, 1.1e-30 * e1)):
        assert check_identity(lhs, rhs).holds is False


def test_a_refutation_by_the_later_digits_says_so():
    assert "more digits" in str(check_identity(clifford_exp(10.0 * e1) * clifford_exp(-10.0 * e1), 1))
    assert "more digits" not in str(check_identity(0.5 * e1, 0.4 * e1))
    assert check_identity(exp(10.0 * e1) * exp(-10.0 * e1), 1).holds is not False


@pytest.mark.parametrize(
    "sides",
    [
        (sin(t) * e1 / a, e1),
        (Matrix([e1]), Matrix([X])),
        pytest.param(
            (Function("F", positive=True)(t) * e1 / a, f(t).diff(t) * e1),
            marks=pytest.mark.skipif(__version__.startswith("1.13"), reason="it cannot pickle an undefined function"),
        ),
    ],
)
def test_verdicts_can_be_pickled(sides):
    verdict = check_identity(*sides)
    copy = pickle.loads(pickle.dumps(verdict))
    assert str(copy) == str(verdict)
    assert (copy.counterexample, copy.difference) == (verdict.counterexample, verdict.difference)
