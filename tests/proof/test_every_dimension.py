"""Verdicts for every dimension, against those of concrete algebras."""

import pickle
from random import Random

import pytest
from sympy import Abs, Derivative, I, Matrix, Mul, O, S, Symbol, conjugate, cos, exp, latex, oo, sin, sqrt

from sympy_clifford import (
    CliffordAlgebra,
    CliffordError,
    LimitError,
    MultivectorSymbol,
    check_identity,
    even_part,
    frame_sum,
    grade,
    inverse,
    involute,
    left_contract,
    odd_part,
    prove,
    reverse,
    right_contract,
    sandwich,
    vector_symbols,
    wedge,
)
from sympy_clifford import scalar_product as dot
from sympy_clifford.abstract.decision import examine

from ..abstract.claims import UNARY, B, R, X, Y, Z, a, b, d, mu, nu, random_function, random_symbols, random_value, t

e1, e2, e3 = CliffordAlgebra(3).generators
SIX, DEGENERATE = CliffordAlgebra(4, 2), CliffordAlgebra(1, 1, 1)


def random_claims(seed):
    """Some symbols, and claims that two expressions in them agree in some part, up to a sign."""
    random = Random(seed)
    xs = random_symbols(random, seed)
    places = random.choices(range(len(xs)), k=random.randint(2, 3))
    f = random_function(random, places)
    for _ in range(6):
        g, part = random_function(random, random.sample(places, len(places))), random.choice([*UNARY, S])
        sign = random.choice([1, -1])
        yield xs, lambda X, Y=None, Z=None, g=g, part=part, sign=sign: (part(f([X, Y, Z])), sign * part(g([X, Y, Z])))


def concrete_verdict(claim, xs, A):
    """That of `prove`, whose function must have just the parameters that are used."""
    functions = [lambda X: claim(X), lambda X, Y: claim(X, Y), lambda X, Y, Z: claim(X, Y, Z)]
    return prove(functions[len(xs) - 1], A, **{x.name: x.grades for x in xs}).holds


def test_random_claims():
    proved = refuted = 0
    for seed in range(240):
        for xs, claim in random_claims(seed):
            lhs, rhs = claim(*xs)
            if 0 in (lhs, rhs) or lhs == rhs or (seed >= 16 and not examine(lhs, rhs).holds):
                continue
            verdict = check_identity(lhs, rhs)
            if verdict.holds:
                proved += 1
                left, right = claim(*[random_value(Random(seed + k), SIX, x.grades) for k, x in enumerate(xs)])
                assert left == right and concrete_verdict(claim, xs, DEGENERATE) is True
            else:
                refuted += 1
                left, right = claim(*[verdict.counterexample.get(x, 0) for x in xs])
                assert verdict.holds is False and left != right
                assert concrete_verdict(claim, xs, verdict._algebra) is False
                n = verdict._algebra.dimension
                assert n == 1 or concrete_verdict(claim, xs, CliffordAlgebra(n - 1)) is True
    assert proved > 12 and refuted > 15


@pytest.mark.parametrize(
    ("fn", "grades", "dimension"),
    [
        (lambda B: (B ^ B, 0), {"B": 2}, 4),
        (lambda R, v: (sandwich(R, v), grade(sandwich(R, v), 1)), {"R": "even", "v": 1}, 5),
        (lambda T: (T * T, grade(T * T, 0)), {"T": 3}, 5),
        (lambda B: (B**3, grade(B**3, 2)), {"B": 2}, 6),
        (lambda Q, B: (Q ^ B, 0), {"Q": 4, "B": 2}, 6),
        (lambda B, v: (B ^ B ^ B ^ v, 0), {"B": 2, "v": 1}, 7),
        (lambda T, U: (T * U - U * T, grade(T * U - U * T, 1, 3, 5)), {"T": 3, "U": 5}, 6),
        (lambda T, Q: (T * Q, grade(T * Q, 1, 3, 5)), {"T": 3, "Q": 4}, 7),
    ],
)
def test_first_failure(fn, grades, dimension):
    verdict = prove(fn, **grades)
    assert (verdict.holds, verdict._algebra.dimension) == (False, dimension)
    assert list(verdict.counterexample) == [MultivectorSymbol(name, k) for name, k in grades.items()]
    lhs, rhs = fn(*verdict.counterexample.values())
    assert lhs != rhs
    assert prove(fn, CliffordAlgebra(dimension - 2, 1), **grades).holds is True


def test_failures_beyond_the_period_of_the_signs():
    assert check_identity(X, grade(X, *range(13)))._algebra.dimension == 13
    assert check_identity(grade(X * Y * reverse(X * Y), 12), 0)._algebra.dimension == 12
    product = Mul(*vector_symbols("p:8"))
    assert check_identity(product, sum(grade(product, k) for k in range(8)))._algebra.dimension == 8
    assert check_identity(product, sum(grade(product, k) for k in range(9))).holds is True


NUMBER = frame_sum(mu ^ left_contract(mu, X), mu, d)
N = Symbol("N", commutative=False)
NOWHERE = dot(a, X) - grade(left_contract(a, X), 0)


@pytest.mark.parametrize(
    ("lhs", "rhs", "holds"),
    [
        (reverse(left_contract(X, Y)), right_contract(reverse(Y), reverse(X)), True),
        (grade(X * Y * Z * reverse(X * Y * Z), 2), 0, True),
        (sum(f(X * Y) * g(Z * R) for f in (even_part, odd_part) for g in (even_part, odd_part)), X * Y * Z * R, True),
        (inverse(a + b) * ((a ^ X) + left_contract(a, X)), inverse(a + b) * a * X, True),
        (a * X / a, involute(X), False),
        (inverse(X) * Y * X, Y, False),
        # Scalars
        (sin(t) ** 2 * a * X + cos(t) ** 2 * ((a ^ X) + left_contract(a, X)), a * X, True),
        (I * (a * X + involute(X) * a) / sqrt(2), sqrt(-2) * (a ^ X), True),
        (t * X, t**2 * X, False),
        (0.5 * (a * X + involute(X) * a), a ^ X, True),
        (0.1 * X * 3, 0.3 * X, None),
        (0.1 * X, 0.2 * X, False),
        (oo * X, oo * X, None),
        (X + O(t), X + O(t), None),
        # Beyond polynomials
        (a * exp(X), (a ^ exp(X)) + left_contract(a, exp(X)), True),
        (exp(X) * exp(Y), exp(X + Y), False),
        (grade(sandwich(exp(B), a), 5), 0, None),
        (exp(B) * B, B * exp(B), None),
        (conjugate(a), a, False),
        (Abs(a * a), a * a, False),
        (sqrt(dot(X, X)) * Y, sqrt(dot(X, reverse(X))) * Y, False),
        (Derivative(grade(exp(t * B), 0), t), 0, False),
        (a / NOWHERE, a / NOWHERE, None),
        (a * N, a * N, None),
        # Frame sums
        (frame_sum(mu * involute(X) * mu, mu, d), d * X - 2 * NUMBER, True),
        (
            frame_sum(mu * X * nu * Y * mu * Z * nu, [mu, nu], d),
            frame_sum(mu * X * nu * Y * mu * Z * nu, [nu, mu], d),
            True,
        ),
        (NUMBER, sum(k * grade(X, k) for k in range(9)), False),
        (frame_sum(mu * X * mu, mu, 4 - 2 * t), (4 - 2 * t) * involute(X), False),
        (NUMBER.subs(d, 4), sum(k * grade(X, k) for k in range(5)), None),
        # With concrete elements, and in matrices
        (a ^ e1 ^ e2 ^ e3, 0, True),
        (X * e1 * e2 * e3, e1 * e2 * e3 * X, True),
        (a * e1, t * e1 * a, False),
        (
            Matrix([[a, b], [b, -a]]) ** 2,
            Matrix([[0, 1], [-1, 0]]) * 2 * (a ^ b) + Matrix.eye(2) * (a * a + b * b),
            True,
        ),
        (Matrix([X, X * Y]), Matrix([X, Y * X]), False),
    ],
)
def test_verdict(lhs, rhs, holds):
    verdict = check_identity(lhs, rhs)
    assert verdict.holds is holds
    assert str(pickle.loads(pickle.dumps(verdict))) == str(verdict) and latex(verdict)
    if holds is False:
        assert check_identity(*[S(side).doit().subs(verdict.counterexample) for side in (lhs, rhs)]).holds is False


def test_a_verdict_names_its_argument_and_its_conditions():
    verdict = prove(lambda a, b: (a * b / a, 2 * dot(a, b) / a - b), a=1, b=1)
    assert verdict.conditions == (a * a,) and "canonical form" in str(verdict) and verdict.difference == 0
    verdict = check_identity(inverse(a + b) * X, (a + b) * X / dot(a + b, a + b))
    assert verdict.holds is True and verdict.conditions == (dot(a + b, a + b),)
    values = prove(lambda a, b: (inverse(a - b) * (a - b), 2), a=1, b=1).counterexample
    assert values[a] != values[b]
    assert "polarization" in str(check_identity(X, even_part(X) + odd_part(X)))
    assert "in CliffordAlgebra(3, 0)" in str(check_identity(wedge(a, e1, e2, e3), 0))


def test_prove():
    assert prove(lambda X, other=X: (X, other)).holds is False
    assert prove(lambda A, B: (A * B, B * A), A=2, B=2)._algebra.dimension == 3
    assert prove(lambda a: (a ^ a, 1), a=1).counterexample == {a: CliffordAlgebra(1).blade(1)}
    assert prove(lambda: (1, 1)).holds is prove(lambda X: (X, 0), X=()).holds is True
    for call in (lambda: prove(lambda X: (X, X), Y=1), lambda: prove(lambda X: (X, X), X="many")):
        with pytest.raises(CliffordError):
            call()
    with pytest.raises(CliffordError, match="symmetric"):
        check_identity(a * CliffordAlgebra.generic(2).blade(1), 0)


def test_beyond_the_limit_there_is_no_guess():
    with pytest.raises(LimitError):
        check_identity(grade(X**12, 0), grade(reverse(X) ** 12, 0))
    with pytest.raises(LimitError):
        check_identity(grade(X, 10**9), 0)
    assert check_identity(X**12, reverse(X) ** 12).holds is False


def test_prove_keeps_the_condition_of_an_inverse_that_cancels():
    assert prove(lambda a: (a * inverse(a), 1), a=1).conditions == (dot(a, a),)
    assert prove(lambda a, b: (inverse(a + b) * (a + b), 1), a=1, b=1).conditions == (dot(a + b, a + b),)
    values = prove(lambda a, b: (inverse(a - b) * (a - b), 2), a=1, b=1).counterexample
    assert values[a] != values[b]


def test_a_derivative_by_the_dimension_is_not_tried_in_one_dimension():
    assert check_identity(frame_sum(mu * X * mu, mu, d).diff(d), involute(X)).holds is None
