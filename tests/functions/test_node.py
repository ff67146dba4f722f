"""A function of an element is one node, however it is reached, and works as an element."""

import pickle

import numpy as np
import pytest
import sympy
from sympy import (
    Eq,
    Function,
    I,
    ImmutableMatrix,
    Matrix,
    O,
    Pow,
    Rational,
    Symbol,
    Wild,
    cos,
    diff,
    exp,
    latex,
    log,
    oo,
    pi,
    sin,
    sqrt,
)

from sympy_clifford import (
    CliffordAlgebra,
    CliffordError,
    TensorProduct,
    check_identity,
    coefficients,
    grade,
    inverse,
    left_contract,
    lift,
    reverse,
    sandwich,
    wedge,
)
from tests.bridge.oracle import Oracle, agree
from tests.support import ALGEBRAS, a, same

A = CliffordAlgebra(3)
e1, e2, e3 = A.generators
e12 = e1 * e2
t, s = sympy.symbols("t s", real=True)
X, f = Symbol("X", commutative=False), Function("f")
R = exp(t * e12)
value = Oracle(A, {t: Rational(2, 7), a: Rational(3, 2)})


def test_every_way_leads_to_the_same_node():
    ways = [exp(X).subs(X, t * e12), sympy.E ** (t * e12), A.parse("exp(t*e12)", [t]), pickle.loads(pickle.dumps(R))]
    ways += [exp(s).xreplace({s: t * e12}), R.func(*R.args), sin(t * e12).replace(sin, exp)]
    assert all((type(node), node, hash(node)) == (type(R), R, hash(R)) for node in ways)
    others = [sqrt(e1), e1**t, 2**e1, f(e1), sin(e1) ** 2, (X + e1) ** -1, *sin(e1).rewrite(exp).atoms(exp)]
    assert {type(node) for node in others} == {type(R)}
    assert not isinstance(R, exp)
    assert (R.func, R.args, sqrt(e1).func, sqrt(e1).args) == (exp, (t * e12,), Pow, (e1, Rational(1, 2)))


def test_prints_as_sympy_would():
    for build in (exp, sqrt, lambda x: sin(x) ** 2, lambda x: a * 2**x / 3, lambda x: 1 + exp(x) + f(x, a)):
        for printer in (str, latex, sympy.pretty):
            assert printer(build(e1)) == printer(build(Symbol("e1", commutative=False)))


def test_is_found():
    x, w = e1 * R, Wild("w")
    assert x.has(exp) and Eq(x, X).has(exp) and Matrix([x]).has(exp) and not x.has(sin)
    assert x.atoms(exp) == x.atoms(Function) == x.find(exp) == {R}
    assert x.replace(exp, cos) == x.subs(exp, cos) == x.replace(exp(w), cos(w)) == e1 * cos(t * e12)
    assert (x.subs(R, X), (R**2).subs(R, X)) == (e1 * X, X**2)


def test_true_rules_apply():
    x = e1 + t * e12
    assert exp(x) * exp(-x) == R / R == (1 + R) * (1 + R) ** -1 == 1
    assert (R**2, sqrt(x) ** 2, exp(log(x)), sin(-x), sin(I * e1)) == (
        exp(2 * t * e12),
        x,
        x,
        -sin(x),
        I * sympy.sinh(e1),
    )
    assert (diff(R, t), diff(exp(t * X * e1), t)) == (R * e12, exp(t * X * e1) * X * e1)
    assert exp(t * X * e1).series(t, 0, 2) == 1 + t * X * e1 + O(t**2)
    assert sympy.simplify(sin(X * e1) ** 2 + cos(X * e1) ** 2) == 1
    assert sympy.trigsimp(sin(x) * cos(x)) == sin(2 * x) / 2
    assert sympy.expand_log(log(2 * e1)) == log(2) + log(e1)


def test_false_rules_do_not():
    assert agree(value(sqrt(exp(4 * e12)).doit()), -value(exp(2 * e12)))
    assert check_identity(sqrt(exp(2 * pi * e12)), -1).holds is False
    assert (exp(exp(e1) + exp(e2)) * exp(-exp(e2))).args == (exp(exp(e1) + exp(e2)), exp(-exp(e2)))
    assert sympy.factor(2**e2 * 2**e1).args == (2**e2, 2**e1)
    assert sympy.cse(X**2 * e1 - e1 * X**2) == ([], [X**2 * e1 - e1 * X**2])
    assert isinstance(diff(f(t * e1 + e2), t), sympy.Derivative)


@pytest.mark.parametrize("name", ["euclidean", "degenerate", "non-symmetric", "generic"])
def test_operations_evaluate_on_demand(name):
    B = ALGEBRAS[name]
    u, v = B.blade(1), B.blade(2)
    node, closed = exp(t * u), exp(t * u).doit()
    assert not closed.has(exp(t * u))
    turn = lift(B, [-e for e in B.generators])
    operations = [reverse, turn, B.complement, lambda x: grade(x, 1), lambda x: x.coeff(u), lambda x: x ^ v]
    operations += [lambda x: wedge(v, x), lambda x: left_contract(x, u), lambda x: sandwich(x, v)]
    for operation in operations:
        assert operation(node) == operation(closed)
    assert coefficients(TensorProduct(node, v)) == coefficients(TensorProduct(closed, v))


def test_sympy_evaluates_on_demand():
    assert (R.coeff(e12), sympy.N(exp(e12))) == (sin(t), sympy.N(cos(1)) + sympy.N(sin(1)) * e12)
    assert sympy.limit(exp(-t * (1 + e1)), t, oo) == (1 - e1) / 2
    assert same(sympy.integrate(t * exp(e1), t), t**2 / 2 * exp(e1).doit())
    assert R.equals(cos(t) + sin(t) * e12) is True and R.equals(1) is False
    assert (sympy.simplify(exp(pi * e12)), sympy.simplify(R)) == (-1, R)
    assert check_identity(inverse(R), exp(-t * e12)).holds
    assert agree(value(exp(log(a) * e1 + e2).doit()), value(exp(log(a) * e1 + e2)))
    image, plane, _ = sympy.laplace_transform(exp(t * e1) * e2, t, s)
    assert (same(image, (s * e2 + e12) / (s**2 - 1)), plane) == (True, 1)


def test_without_a_closed_form_it_stays_or_says_why():
    for node, reason in ((sympy.floor(e1), "not holomorphic"), (exp(X * e1), "unknown"), (e1**e2, "several")):
        assert node.doit() == sympy.simplify(node) == node
        for call in (reverse, lambda x: x.coeff(e1)):
            with pytest.raises(CliffordError, match=reason):
                call(node)


def test_a_class_of_the_users_keeps_its_rules():
    class Scalar(Function):
        @classmethod
        def eval(cls, x):
            return None if x.has(X) else grade(x, 0)

    assert Scalar(3 + e1) == Scalar(X + e1).subs(X, 3) == 3


def test_nothing_with_an_element_passes_for_a_scalar():
    assert e2 * sympy.sign(e1) - sympy.sign(e1) * e2 == -2 * e12
    assert (e2 * sympy.Trace(ImmutableMatrix([[e1]]))).doit() == e2 * sympy.Subs(t, t, e1) == -e12
    g = Function("g", real=True)
    assert e2 * g(e1) != g(e1) * e2

    class Claims(sympy.Expr):
        is_commutative = True

    hidden = 1 + Claims(e1)
    for call in (lambda: e2 * hidden, lambda: reverse(hidden), lambda: sympy.Abs(R), lambda: A.vector([hidden, 0, 0])):
        with pytest.raises(CliffordError):
            call()


def test_equations_are_not_decided_by_rounding_or_by_not_commuting():
    assert isinstance(Eq(R, cos(1.0) + sin(1.0) * e12), Eq)
    assert isinstance(Eq(a * e1 + (0.1 + 0.2) * e2, e1 + 0.3 * e2), Eq)
    assert (sin(pi * e1).is_zero, exp(2 * pi * e12).is_positive, (1 + e1).is_positive) == (None, None, False)


def test_traps_at_the_prompt():
    assert list(e3 ^ np.array([e1, e2])) == [e3 ^ e1, e3 ^ e2]
    assert (sympy.ccode(a * e1), sympy.fcode(a * e1).strip(), diff(t * e1)) == ("a*e1", "a*e1", e1)
    assert latex(f(t).diff(t) * e1) == r"\left(\frac{d}{d t} f{\left(t \right)}\right) e_{1}"
    assert latex(2 * e12, symbol_names={e12: "I"}) == "2 I"
    assert sympy.factor((a**2 + 1) * e1, domain="QQ_I").coeff(e1) == (a - I) * (a + I)
    for name, call in (("grade", "grade"), ("inv", "inverse"), ("rev", "reverse")):
        with pytest.raises(AttributeError, match=rf"function {call}\(x"):
            getattr(1 + e1, name)
    assert all("grade(x, k)" in type(x).__doc__ for x in (2 * e1, 1 + e1, R, e1 * R))


def test_zero_divisors():
    p, null, k = (1 + e1) / 2, e1 + e12, Symbol("k", integer=True)
    assert same(sympy.acot(-p).doit(), pi / 2 * (1 - p) - pi / 4 * p)
    assert ((0**p).doit(), (0 ** (2 + e1)).doit()) == (1 - p, 0)
    assert sympy.Sum(null**k, (k, 0, 200)).doit() == 1 + null
    for function in (sympy.Si, sympy.LambertW):
        assert agree(value(diff(function(t * p), t)), value.derivative(function(t * p), t))
    assert agree(value(diff(sqrt(t * p), t)), value(p / sqrt(t) / 2))
    for x in (sin(p), sqrt(p)):
        with pytest.raises(CliffordError):
            coefficients(x / x)


def test_evalf_takes_given_floats_as_exact():
    assert ((R + 1 / R - 2) / t**2).evalf(subs={t: 1e-10}) == sympy.Float(-1)
    assert R.evalf(30, subs={t: 0.5}).coeff(e12) == sin(Rational(1, 2)).evalf(30)
    with pytest.raises(CliffordError, match="zero divisor"):
        (X**-1 * e1).evalf(subs={X: 1 + 0.6 * e1 + 0.8 * e2})


def test_a_reciprocal_does_not_print_as_the_inverse_function():
    assert latex(1 / cos(e1)) == r"\left(\cos{\left(e_{1} \right)}\right)^{-1}"
    assert sympy.pretty(1 / cos(e1), use_unicode=False).splitlines()[1].strip() == "(cos(e1))"
    assert sympy.fcode(R).strip() == "exp(t*e12)"
    assert inverse(R) == cos(t) - sin(t) * e12
