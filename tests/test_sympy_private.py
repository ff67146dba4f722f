"""What the package assumes about SymPy's internals."""

from itertools import combinations

from sympy import (
    Add,
    Derivative,
    Dummy,
    Float,
    Function,
    IndexedBase,
    Integer,
    Mul,
    Rational,
    S,
    Symbol,
    cos,
    pi,
    sin,
)

from sympy_clifford import CliffordAlgebra
from sympy_clifford import sympy_private as private
from tests.support import a, b, t

f, B = Function("f"), IndexedBase("B")
e1, e2 = CliffordAlgebra(2).generators


def test_order_key_is_the_canonical_order():
    exprs = [S.Half, S(-1), S(3), S(-7), Rational(2, 3), Float(1.5), pi, a, b, Symbol("a", real=True), Dummy("a")]
    exprs += [
        a**2,
        b**3,
        a * b,
        2 * a,
        a + b,
        sin(t),
        cos(a),
        f(t),
        f(a, b),
        Derivative(f(t), t),
        B[1, 2],
        B[2, 1],
        B[a],
    ]
    for x, y in combinations(exprs, 2):
        assert (private.order_key(x) < private.order_key(y)) == (x.compare(y) < 0), (x, y)


def test_raw_nodes_are_whole():
    for raw, built in [
        (private.raw_operation(Mul, (S(2), a, b), True), 2 * a * b),
        (private.raw_operation(Add, (S(2), a, b), True), 2 + a + b),
        (private.integer(-12), Integer(-12)),
    ]:
        slots = {name for cls in type(built).__mro__ for name in vars(cls).get("__slots__", ())}
        assert all(hasattr(raw, name) for name in slots)
        assert (raw, hash(raw), raw.is_negative) == (built, hash(built), built.is_negative)


def test_blade_has_all_that_a_symbol_has():
    assert all(hasattr(e1, name) for name in Symbol.__slots__)
    assert e1.assumptions0 == Symbol("e1", commutative=False).assumptions0


def test_subclasses_turn_plain_when_commutative():
    assert type((a * b * e1).as_independent(e1)[0]) is Mul
    assert type((a + b + e1).as_independent(e1)[0]) is Add
    assert ((a * e1).func, (a + e1).func) == (Mul, Add)


def test_postprocessors_run_unless_told_not_to():
    assert Mul(e2, e1) == -e1 * e2
    assert Mul(e2, e1, evaluate=False).args == (e2, e1)


def test_precision():
    assert private.precision(Float(1, precision=77)) == 77
