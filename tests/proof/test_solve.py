from itertools import product

import pytest
from sympy import (
    Abs,
    Derivative,
    Eq,
    Function,
    I,
    IndexedBase,
    Integral,
    Matrix,
    Rational,
    S,
    Sum,
    Symbol,
    acos,
    asin,
    conjugate,
    cos,
    cosh,
    diag,
    exp,
    pi,
    re,
    sin,
    sinh,
    sqrt,
    symbols,
)

from sympy_clifford import (
    CliffordAlgebra,
    CliffordError,
    clifford_exp,
    clifford_solve,
    coefficients,
    grade,
    reverse,
    sandwich,
    wedge,
)
from tests.support import a, b, c, close, same, t

A = CliffordAlgebra(2)
e1, e2 = A.generators


@pytest.mark.parametrize("form", [[[1, 0], [0, 1]], [[0, 1], [0, 0]], [[1, 0], [0, 0]], [[-1, 0], [0, -1]]], ids=str)
def test_all_idempotents(form):
    """Every solution is one, and every idempotent on a grid lies in one of the families."""
    x = CliffordAlgebra(form).multivector("x")
    equation = x * x - x
    unknowns, solutions = list(coefficients(x).values()), clifford_solve(equation, x)
    assert all(same(x.subs(one) ** 2, x.subs(one)) for one in solutions)
    for values in product([S(-1), -S.Half, S(0), S.Half, S(1)], repeat=4):
        point = dict(zip(unknowns, values))
        if equation.xreplace(point) == 0:
            assert any(all(v.xreplace(point) == point[s] for s, v in one.items()) for one in solutions), point


def test_idempotents_under_a_generic_form():
    G = CliffordAlgebra.generic(2)
    x = a + b * G.blade(1) + c * G.pseudoscalar
    solutions = clifford_solve(x * x - x, [a, b, c])
    assert sorted(map(len, solutions)) == [2, 2, 3, 3]
    assert all(same(x.subs(one) ** 2, x.subs(one)) for one in solutions)


def test_intertwiners():
    G = CliffordAlgebra.generic(2)
    x, (u, v) = G.multivector("x"), G.generators
    w = v * u * v**-1
    (solution,) = clifford_solve(Eq(u * x, x * w), x)
    assert len(solution) == 2
    assert same(u * x.subs(solution), x.subs(solution) * w)


def test_kinds_of_input():
    r = Symbol("r", real=True)
    assert clifford_solve([a * e1 - e1, Matrix([b * e2 + a * e2])], (a, b)) == [{a: 1, b: -1}]
    assert clifford_solve(a * b * e1, [a, b]) in ([{a: 0}, {b: 0}], [{b: 0}, {a: 0}])
    assert clifford_solve((a * e1 + e2) ** 2 - 3, a) == [{a: -sqrt(2)}, {a: sqrt(2)}]
    assert clifford_solve(e1 / a - c * e1, a) == [{a: 1 / c}]
    assert clifford_solve(sin(a) * e1 - e1 / 2, a) == [{a: pi / 6}, {a: 5 * pi / 6}]
    assert abs(clifford_solve(0.3 * a * e1 - e1, a)[0][a] - Rational(10, 3)) < 1e-14
    assert clifford_solve(Eq(e1, e1), a) == [{}]
    for impossible in (Eq(e1, e2), r * e1 + e2, r * e1 + b * e2, (r * e1) ** 2 + 1):
        assert clifford_solve(impossible, r) == []


@pytest.mark.parametrize(
    ("equation", "unknown", "message"),
    [(a * e1 == e1, a, "Eq"), (a * e1, e1, "ansatz"), (a * e1, "a", "text")],
)
def test_bad_input(equation, unknown, message):
    with pytest.raises(CliffordError, match=message):
        clifford_solve(equation, unknown)


r, s, u = symbols("r s u", real=True)
ONE = sin(t) ** 2 + cos(t) ** 2
SPACE = CliffordAlgebra(3)


def test_a_relation_among_coefficients_loses_no_solution():
    x, (f1, f2, _) = SPACE.multivector("x", "even"), SPACE.generators
    turned = cos(t) * f1 + sin(t) * f2
    (family,) = clifford_solve(Eq(x * f1, turned * x), x)
    assert len(family) == 2
    assert close((x * f1 - turned * x).subs(family).subs(dict.fromkeys([t, *coefficients(x).values()], 2)), 0)
    y = A.multivector("y", "even")
    rotors = clifford_solve([Eq(y * e1, (cos(t) * e1 + sin(t) * e2) * y), y * reverse(y) - 1], y)
    half = cos(S.Half) - sin(S.Half) * e1 * e2
    assert sorted(close(y.subs(one).subs(t, 1), half) - close(y.subs(one).subs(t, 1), -half) for one in rotors) == [
        -1,
        1,
    ]


@pytest.mark.parametrize(
    ("equations", "unknowns", "expected"),
    [
        ((ONE - 1) * a**2 + a - 1, a, [{a: 1}]),
        ((a**2 - 1) / (a - ONE), a, [{a: -1}]),
        ([a**2 - r**2, a * b - Abs(r), b**2 - 1], [a, b], [{a: -Abs(r), b: -1}, {a: Abs(r), b: 1}]),
        ([a**2 - 2 * c, a - sqrt(2) * sqrt(c)], a, [{a: sqrt(2) * sqrt(c)}]),
        ((r * e1 + s * e2) ** 2, [r, s], [{r: 0, s: 0}]),
        ((r * e1 + s * e2) ** 2 + (u - 1) ** 2, [r, s, u], [{r: 0, s: 0, u: 1}]),
        (r**4 + s**4, [r, s], [{r: 0, s: 0}]),
        ((r * e1 + s * e2) ** 2, r, []),
        ((r + I * s - 1 - 2 * I) * e1, [r, s], [{r: 1, s: 2}]),
        ((r - a) * e1, [r, a], [{a: r}]),
        (Eq(sandwich(exp(-a * e1 * e2 / 2), e1), cos(r) * e1 + sin(r) * e2), a, [{a: r}]),
        (Eq(exp(s * e1), cosh(r) + sinh(r) * e1), s, [{s: r}]),
        ([a * conjugate(a) - 2, re(a) - 1], a, [{a: 1 - I}, {a: 1 + I}]),
        ((sqrt(a) + 1) * e1, a, []),
    ],
    ids=str,
)
def test_relations_and_assumptions(equations, unknowns, expected):
    assert clifford_solve(equations, unknowns) == expected


def test_signs_and_roots():
    p, q = symbols("p q", nonnegative=True)
    assert clifford_solve((p + q) * e1, [p, q]) == [{p: 0, q: 0}]
    assert clifford_solve(exp(p * e1 * e2) + e1 * e2, p) == [{p: 3 * pi / 2}]
    with pytest.raises(CliffordError, match="real parameters"):
        clifford_solve(a * conjugate(a) - 1, a)
    assert len(clifford_solve(r**5 - 3 * r + 1, r)) == 3
    with pytest.raises(CliffordError, match="positive=True"):
        clifford_solve((sqrt(a) - b) * e1, a)


@pytest.mark.parametrize("scale", [1e-30, 1.0, 1e30])
def test_floats_that_agree_up_to_rounding(scale):
    v, w = SPACE.vector([0.1, 0.7, 0.3]) * scale, SPACE.multivector("w", 1)
    assert clifford_solve(Eq(a * v, v / 3), a) == [{a: pytest.approx(1 / 3, 1e-15)}]
    assert [one[a] ** 2 for one in clifford_solve(Eq(a**2 * v, v / 3), a)] == pytest.approx([1 / 3] * 2, 1e-15)
    assert clifford_solve(Eq(a * v, v / 3 + scale * 1e-9 * SPACE.blade(1)), a) == []
    rotor = clifford_exp(SPACE.element({(1, 2): 0.3, (1, 3): 0.7, (2, 3): 0.2}))
    (axis,) = clifford_solve(scale * (sandwich(rotor, w) - w), w)
    assert close(w.subs(axis).subs(w.coeff(SPACE.blade(3)), 0.3), SPACE.vector([0.2, -0.7, 0.3]))


def test_floats_and_assumptions():
    n, y = Symbol("n", integer=True), A.multivector("y", "even")
    assert clifford_solve(Eq(n * 0.1 * e1, 0.3 * e1), n) == [{n: S(3)}]
    assert clifford_solve(((r - 2**0.5) ** 2).expand(), r) == [{r: pytest.approx(2**0.5, 1e-15)}]
    assert clifford_solve((1.6e-19 * a - 3.2e-19) * e1 + b * e2, [a, b]) == [{a: 2.0, b: 0}]
    rotors = clifford_solve([Eq(sandwich(y, e1), cos(1.0) * e1 + sin(1.0) * e2), y * reverse(y) - 1], y)
    assert [close(y.subs(one), k * clifford_exp(-e1 * e2 / 2)) for one, k in zip(rotors, (-1, 1))] == [True, True]


def test_for_all():
    x, v = SPACE.multivector("x"), SPACE.multivector("v", 1)
    (centre,) = clifford_solve(x * v - v * x, x, for_all=v)
    assert list(coefficients(x.subs(centre))) == [1, SPACE.pseudoscalar]
    assert clifford_solve((a * cos(t) + b * sin(t) - sin(t + 1)) * e1, [a, b], for_all=t) == [{a: sin(1), b: cos(1)}]
    assert clifford_solve(a * cos(2 * t) + b - sin(t) ** 2, [a, b], for_all=[t]) == [{a: -S.Half, b: S.Half}]
    assert clifford_solve(a / (t - 1) + b / (t + 1) - 2 / (t**2 - 1), [a, b], for_all=t) == [{a: 1, b: -1}]
    assert clifford_solve(a * t - 1, a, for_all=t) == []
    for equation, message in ((sin(a * t) - sin(t), "no unknown inside"), (a * asin(t) + acos(t) - b, "independent")):
        with pytest.raises(CliffordError, match=message):
            clifford_solve(equation, [a, b], for_all=t)
    with pytest.raises(CliffordError, match="both"):
        clifford_solve(a, a, for_all=a)


def test_the_antipode_by_its_defining_equation():
    """Σ S(x₍₁₎) ∧ x₍₂₎ is the scalar part of x, for all x."""
    basis, x, matrix = list(A.basis()), A.multivector("x"), Matrix(4, 4, symbols("s:16"))
    images = {blade: sum(matrix[i, j] * basis[i] for i in range(4)) for j, blade in enumerate(basis)}
    e12 = basis[3]
    coproducts = {1: [(1, 1)], e1: [(e1, 1), (1, e1)], e2: [(e2, 1), (1, e2)]}
    coproducts[e12] = [(e12, 1), (e1, e2), (e2, -e1), (1, e12)]
    total = sum(c * wedge(images[p], q) for blade, c in coefficients(x).items() for p, q in coproducts[blade])
    (solution,) = clifford_solve(Eq(total, grade(x, 0)), matrix, for_all=x)
    assert matrix.subs(solution) == diag(1, -1, -1, 1)


def test_an_unknown_in_a_sum_integral_or_derivative():
    k, entries = Symbol("k", integer=True), IndexedBase("X")
    for value, expected in ((Sum(a * k, (k, 1, 3)), 6), (Integral(a * t, (t, 0, 4)), 8), (Derivative(a * t, t), 1)):
        assert clifford_solve(value * e1 - e1, a) == [{a: S.One / expected}]
    with pytest.raises(CliffordError, match="unknown inside"):
        clifford_solve(Integral(Function("f")(a * t), (t, 0, 1)) - 1, a)
    for unknown, anything in ((k, ()), (a, k)):
        with pytest.raises(CliffordError, match="index"):
            clifford_solve((entries[k] - a) * e1, unknown, for_all=anything)


def test_matrices_are_compared_as_by_check_identity():
    assert clifford_solve(Eq(Matrix([[a, b], [0, 1]]), 1, evaluate=False), [a, b]) == [{a: 1, b: 0}]
    with pytest.raises(CliffordError, match="shapes"):
        clifford_solve(Eq(Matrix([a, b]), Matrix([1, 2, 3]), evaluate=False), [a, b])


def test_a_solution_that_ends_far_from_the_origin():
    u = Symbol("u", real=True)
    for value in (u + 1000, u - 1000, b - 1000):
        with pytest.raises(CliffordError, match="only for the values"):
            clifford_solve((sqrt(a) - value) * e1, a)
    assert clifford_solve((sqrt(a) + Abs(u)) * e1, a) == []


def test_solutions_where_a_closed_form_takes_its_limit():
    x, y = symbols("x y", real=True)
    assert clifford_solve(Eq(exp(x * e1 + y * e2), 1), [x, y]) == [{x: 0, y: 0}]
    assert clifford_solve(Eq(exp(a * e1 + e1 * e2), 1 + e1 + e1 * e2), a) == [{a: 1}]


def test_an_empty_answer_is_proved():
    x, n, turn = Symbol("x", real=True), Symbol("n", integer=True), e1 * e2
    for equation, unknown, solution in [((1 + turn) ** x - 16, x, 8), (x * exp(x * turn) - 2 * pi, x, 2 * pi)]:
        assert equation.subs(unknown, solution).doit() == 0
        with pytest.raises(CliffordError, match="may be others"):
            clifford_solve(equation, unknown)
    with pytest.raises(CliffordError, match="may be others"):
        clifford_solve((sqrt(a**2) - a) * e1, a)
    with pytest.raises(CliffordError, match="may be others"):
        clifford_solve((sin((p := Symbol("p", positive=True)) + I) - sin(I)) * e1, p)
    assert clifford_solve(exp(5 * n * pi * turn / 6) - exp(pi * turn / 6), n) == [{n: 5}]
    for equation in [exp(x) * e1, exp(x * turn) - 2, exp(x * e1) + 1, (cos(x) - 2) * e1, (sqrt(x) - 2) * e1 + (x - 5)]:
        assert clifford_solve(equation, x) == []
