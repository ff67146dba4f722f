"""Unknown multivectors in SymPy: rules, substitution, printing and storage."""

import pickle
import subprocess
import sys
from random import Random

import pytest
import sympy
from sympy import I, Rational, Symbol, cos, diff, evaluate, exp, expand, latex, pi, pretty, simplify, sin, solve, srepr

import sympy_clifford
from sympy_clifford import (
    AlgebraMismatchError,
    CliffordAlgebra,
    CliffordError,
    FormError,
    MultivectorSymbol,
    NotInvertibleError,
    TensorProduct,
    clifford_conjugate,
    clifford_simplify,
    dotted_wedge,
    even_part,
    frame_sum,
    grade,
    inverse,
    involute,
    left_contract,
    odd_part,
    reverse,
    right_contract,
    sandwich,
    vector_symbols,
    wedge,
)
from sympy_clifford import scalar_product as dot

from .claims import SYMMETRIC, B, R, X, Y, a, b, c, d, mu, random_function, random_symbols, random_value, t

e1, e2, e3 = CliffordAlgebra(3).generators
NAMES = vars(sympy) | vars(sympy_clifford)

# An expression of each kind: its text, its LaTeX and its pretty form.
PRINTED = {
    a ^ X: ("wedge(a, X)", r"\left(a \wedge X\right)", "(a∧X)"),
    left_contract(a * X, Y): (
        "left_contract(a*X, Y)",
        r"\left(\left(a X\right) \mathbin{\lrcorner} Y\right)",
        "((a⋅X)⌋Y)",
    ),
    right_contract(X, a): ("right_contract(X, a)", r"\left(X \mathbin{\llcorner} a\right)", "(X⌊a)"),
    dot(b, a): ("scalar_product(a, b)", r"\left(a \cdot b\right)", "(a∙b)"),
    dot(Y, X): ("scalar_product(X, Y)", r"\left\langle X Y \right\rangle_{0}", "⟨X⋅Y⟩₀"),
    grade(X, 12): ("grade(X, 12)", r"\left\langle X \right\rangle_{12}", "⟨X⟩₁₂"),
    odd_part(X): ("odd_part(X)", r"\left\langle X \right\rangle_{-}", "⟨X⟩₋"),
    reverse(R): ("reverse(R)", r"\widetilde{R}", "R\N{COMBINING TILDE}"),
    involute(X): ("involute(X)", r"\widehat{X}", "X\N{COMBINING CIRCUMFLEX ACCENT}"),
    clifford_conjugate(X): ("clifford_conjugate(X)", r"\overline{X}", "X\N{COMBINING OVERLINE}"),
    frame_sum(mu * X * mu, mu, d): (
        "frame_sum(mu*X*mu, mu, d)",
        r"\left(\sum_{\mu}^{d} \mu X \mu\right)",
        "frame_sum(μ⋅X⋅μ, μ, d)",
    ),
}


def test_rules():
    assert reverse(X * Y) == reverse(Y) * reverse(X) and reverse(left_contract(X, Y)) == right_contract(
        reverse(Y), reverse(X)
    )
    assert reverse(reverse(X)) == involute(involute(X)) == reverse(involute(clifford_conjugate(X))) == X
    assert (reverse(B), involute(R), clifford_conjugate(R), reverse(exp(B))) == (-B, R, reverse(R), exp(-B))
    assert a ^ a == a ^ X ^ a == grade(a * B, 0, 2) == grade(B ^ X, 1) == left_contract(B, a) == grade(X, -1) == 0
    assert (a * a).is_commutative and (t * a) ** 2 == t**2 * dot(a, a) and a * b * b * a == dot(a, a) * dot(b, b)
    assert grade(X, 0).is_commutative and dot(X, Y) == dot(Y, X) and dot(X, X) == grade(X * X, 0)
    assert (b ^ a, B ^ a, grade(a * b, 2), dotted_wedge(a, b)) == (-(a ^ b), a ^ B, a ^ b, a ^ b)
    assert (left_contract(2, X), left_contract(X, 2), wedge(X), wedge(X, 0)) == (2 * X, 2 * grade(X, 0), X, 0)
    assert even_part(odd_part(X)) == 0 and grade(even_part(X), 2) == grade(X, 2)
    assert a.is_zero is None and MultivectorSymbol("Z", []) == 0
    with evaluate(False):
        found = wedge(a, b)
    assert found == a ^ b


def test_inverses():
    assert inverse(a) == a**-1 == a / dot(a, a) and a * inverse(a) == X / X == 1
    assert inverse(2 * a * X) == X**-1 * a / dot(a, a) / 2
    null = sum(CliffordAlgebra(1, 1).generators)
    for x in (inverse(a), inverse(a + b), b / a):
        assert x.subs({a: e1, b: e2}) != 0
        with pytest.raises(NotInvertibleError):
            x.subs({a: null, b: 2 * null})
    with pytest.raises(NotInvertibleError):
        clifford_simplify(inverse(a * b * a - 2 * dot(a, b) * a + dot(a, a) * b))


def test_substitution_gives_what_the_concrete_operations_give():
    nonzero = 0
    for seed in range(60):
        random = Random(seed)
        xs = random_symbols(random, seed)
        f = random_function(random, random.choices(range(len(xs)), k=random.randint(1, 5)), sums=True)
        A = random.choice(SYMMETRIC)
        values = [random_value(random, A, x.grades, 4) for x in xs]
        pairs, expected = list(zip(xs, values)), f(values)
        for x in (f(xs), f([values[0], *xs[1:]])):
            assert x.subs(pairs) == x.subs(pairs, simultaneous=True) == x.xreplace(dict(pairs)) == expected
            assert expand(clifford_simplify(x).subs(pairs)) == expected
        nonzero += expected != 0
    assert nonzero > 30


def test_substitution_of_other_values():
    G = CliffordAlgebra.generic(2, symmetric=True)
    assert dot(a, b).subs(dict(zip((a, b), G.generators))) == G.form[0, 1]
    assert (a ^ b).subs({a: b, b: a}, simultaneous=True) == b ^ a and (a ^ b).subs(a, b + c) == c ^ b
    assert a.subs(a, b * c * b) == b * c * b and a.subs(a, 0) == 0 and reverse(X).subs(X, I) == I
    assert (a ^ b).subs({a: 0.5 * e1, b: I * e2}) == 0.5 * I * e1 * e2
    assert (a ^ e2).subs(a, e1 + (sin(t) ** 2 + cos(t) ** 2 - 1) * e3 * e2).coeff(e1 * e2) == 1
    assert clifford_simplify(sandwich(R, a).subs({R: exp(-pi * e1 * e2 / 4), a: e1})) == e2
    assert (2 * grade(X, 2)).subs(2, 3) == 3 * grade(X, 2) and grade(X, 2).evalf() == grade(X, 2)


@pytest.mark.parametrize(
    "put", [lambda x, r: x.subs(r), lambda x, r: x.subs(r, simultaneous=True), sympy.Basic.xreplace]
)
def test_wrong_substitutes_are_refused(put):
    for x, rule in [(a, {a: e1 * e2}), (a * a, {a: 1}), (a + b, {a: X}), (R * a, {R: e1}), (a ^ b, {a: exp(e1)})]:
        with pytest.raises(CliffordError, match="stands for elements of"):
            put(x, rule)
    with pytest.raises(FormError, match="symmetric"):
        put(reverse(B), {B: CliffordAlgebra.generic(2).blade(1, 2)})
    with pytest.raises(CliffordError, match="tensors"):
        put(X, {X: TensorProduct(e1, e2)})
    with pytest.raises(AlgebraMismatchError):
        put(a ^ e1, {a: CliffordAlgebra(2).blade(1)})


def test_bad_input():
    N = Symbol("N", commutative=False)
    calls = [lambda: MultivectorSymbol(3), lambda: MultivectorSymbol("X", -1), lambda: MultivectorSymbol("X", "all")]
    calls += [lambda: vector_symbols(""), lambda: vector_symbols(3), lambda: reverse(N), lambda: wedge(a, N)]
    calls += [lambda: a ^ CliffordAlgebra.generic(2).blade(1), lambda: diff(a * b, a), lambda: reverse["K"](X)]
    for call in calls:
        with pytest.raises(CliffordError):
            call()


def test_at_home_in_sympy():
    assert expand((a * X) ** 2 * (t + 1) ** 2) == (t**2 + 2 * t + 1) * a * X * a * X
    assert diff(t**2 * (a ^ b) + sin(t) * dot(a, b), t) == 2 * t * (a ^ b) + cos(t) * dot(a, b)
    assert diff(grade(exp(t * B) * a, 1), t) == grade(exp(t * B) * B * a, 1)
    assert simplify((sin(t) ** 2 + cos(t) ** 2) * grade(X * Y, 2)) == grade(X * Y, 2)
    assert solve(dot(a, b + t * c), t) == [-dot(a, b) / dot(a, c)]
    assert inverse(a).subs(dot(a, a), 2) == a * Rational(1, 2)
    assert (a * dot(X, Y) + frame_sum(mu * X * mu, mu, d)).free_symbols == {a, X, Y, d}
    assert MultivectorSymbol("a") != a != Symbol("a", commutative=False)
    assert (a.grades, R.grades, X.grades) == ((1,), "even", None)


@pytest.mark.parametrize("x", PRINTED, ids=str)
def test_printing(x):
    assert (str(x), latex(x), pretty(x, use_unicode=True)) == PRINTED[x]
    assert pretty(x, use_unicode=False) == str(x)


def test_storage():
    x = sum(PRINTED) + inverse(a) * dot(a, e1) * (B ^ e1) + inverse(a + b) + grade(X * Y * B, 0) * X**2
    assert eval(srepr(x), NAMES) == pickle.loads(pickle.dumps(x)) == x
    assert CliffordAlgebra(3).parse(str(x), [a, b, B, R, X, Y, mu, d]) == x


def test_the_rules_are_not_loaded_with_the_package():
    program = "import sys, sympy_clifford; print(*sorted(m for m in sys.modules if '.abstract.' in m))"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert [name.rpartition(".")[2] for name in loaded] == ["grades", "symbols"]


@pytest.mark.parametrize(
    "expr",
    [
        (dot(X, exp(t * B)) - grade(X, 0)) / t,
        grade(exp(t * B) * a * exp(-t * B), 1),
        left_contract(exp(t * B), X * (1 + t * B) ** -1),
        sin(t) * dot(X, exp(t * B)) * a,
        t / (grade(exp(t * X), 0) - 1),
    ],
    ids=str,
)
def test_series_goes_through_operations(expr):
    e1, e2, e3 = CliffordAlgebra([[1, 2, 0], [2, -1, 0], [0, 0, 0]]).generators
    point = {X: 2 + e1 + 3 * e1 * e2, B: (e1 ^ e2) + (e2 ^ e3), a: e1 + e3}
    before, after = expr.series(t, 0, 3), expr.subs(point).series(t, 0, 3)
    assert before.getO() == after.getO()
    assert expand(before.removeO().subs(point) - after.removeO()) == 0


def test_series_is_refused_where_factors_may_not_commute():
    with pytest.raises(CliffordError, match="may not commute"):
        dot(X, exp(B + t * a)).series(t, 0, 2)
