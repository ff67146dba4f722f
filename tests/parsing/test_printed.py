"""Whatever can be a coefficient reads back from its printed text."""

import pytest
import sympy
from sympy import (
    AccumBounds,
    Contains,
    CRootOf,
    Determinant,
    Dummy,
    Eq,
    Float,
    Function,
    Idx,
    IndexedBase,
    Integral,
    Interval,
    Lambda,
    Limit,
    Matrix,
    MatrixSymbol,
    Max,
    O,
    Piecewise,
    Product,
    Rational,
    RootSum,
    S,
    Sum,
    Symbol,
    Xor,
    besselj,
    exp,
    floor,
    gamma,
    hyper,
    legendre,
    log,
    meijerg,
    oo,
    sin,
    sqrt,
    symbols,
)
from sympy.physics.units import speed_of_light

from sympy_clifford import (
    CliffordAlgebra,
    MultivectorSymbol,
    ParseError,
    clifford_apply,
    clifford_conjugate,
    clifford_exp,
    even_part,
    frame_sum,
    grade,
    inverse,
    involute,
    left_contract,
    odd_part,
    reverse,
    right_contract,
    scalar_product,
    vector_symbols,
    wedge,
)
from tests.support import a, b, close, t

A = CliffordAlgebra(3)
e1, e2, e3 = A.generators
f, k, M, i = Function("f"), Symbol("k"), MatrixSymbol("M", 2, 2), Idx("i")


def every_function():
    for name in sympy.functions.__all__:
        function = getattr(sympy.functions, name)
        if isinstance(function, sympy.FunctionClass) and name not in ("Piecewise", "hyper", "meijerg"):
            for count in function.nargs if function.nargs.is_FiniteSet else [2]:
                if name not in ("carmichael", "bell") or count == 2:
                    yield name, count


def test_every_function_of_sympy():
    tried = 0
    for name, count in every_function():
        try:
            x = getattr(sympy.functions, name)(*symbols(f"x:{count}")) * e1
        except (ValueError, TypeError, AttributeError):  # it wants a number
            continue
        assert A.parse(str(x), x.atoms(Dummy)) == x
        tried += 1
    assert tried > 140


COEFFICIENTS = [
    exp(20000 * t),
    2 ** (20000 * t) * a**20000,
    sin(a**200) + sqrt(a**200 + 1),
    Max(a, 3) * floor(t / 2),
    besselj(0, 5000) + besselj(50, 10**6 * t),
    legendre(k, 1000 * t),
    Sum(f(k) * t**k, (k, 0, oo)) * Product(f(k), (k, 1, 20000)),
    Integral(f(t), t) + Integral(f(t) * a, (t, 0, 1), (a, 0, b)),
    f(2 * t).diff(t),
    Limit(f(t), t, 0, "-") + Limit(f(t), t, 1, "+-"),
    RootSum(t**5 + t + 3, Lambda(t, exp(t))) + CRootOf(t**5 + t + 3, 0),
    hyper([1], [2, 3], t) + hyper([], [], a) + meijerg([1], [], [2], [], t),
    Piecewise((1, (a > 0) & (b <= 2) | ~Eq(a, b)), (2, Contains(a, S.Integers)), (0, True)),
    Piecewise((t, Xor(a > 0, b >= 1)), (2, ~k), (3, Contains(a, Interval(0, 1))), (4, t < a)),
    AccumBounds(0, 1),
    S.TribonacciConstant * speed_of_light,
    M[0, 1] * Determinant(M),
    IndexedBase("v")[i, i + 1],
    Float("1e-40000"),
    Rational(10**4100 + 1, 3),
]


@pytest.mark.parametrize("coefficient", COEFFICIENTS, ids=lambda c: str(c)[:30])
def test_coefficients(coefficient):
    x = coefficient * e1 - e2
    assert A.parse(str(x), [f, M, i, speed_of_light]) == x


def test_functions_of_elements_series_and_matrices():
    X = Symbol("X", commutative=False)
    for x in (
        exp(e1) * sin(t * e2) ** 2 / (1 + exp(e3)),
        2**e1 * (1 + e2) ** t * sqrt(2 + e3) * log(3 + e1) * f(e1),
        e1 * X**-1 * e2 * X**2,
        e1 / t + O(t**-2, (t, oo)),
        Sum(exp(k * e1), (k, 0, a)),
        Matrix([[e1, -2], [a * e1 * e2, 0]]),
    ):
        assert A.parse(str(x), [f, X]) == x
    assert A.parse(repr(Matrix([[e1], [-e2]]))) == Matrix([e1, -e2])


@pytest.mark.parametrize(
    "name",
    ["x^0", "x_{12}", r"\alpha", "x'", "a b", "x₁", "x²", "2x", "(e_1.e_2)", "f(x)", "∂", "n#", "b~", "sin", "I"],
)
def test_odd_names(name):
    odd, x = Symbol(name, positive=True), Symbol("x")
    element = odd * e1 + x**odd * e2 - x * odd**2 * e3 / 2
    assert A.parse(str(element), [odd, x]) == element
    G = CliffordAlgebra([[odd]])
    assert G.parse(str(odd * G.blade(1))) == odd * G.blade(1)


@pytest.mark.parametrize("assumptions", [{}, {"real": True}])
def test_closed_forms_with_cases(assumptions):
    M13, (p, q, r) = CliffordAlgebra(1, 3), symbols("p q r", **assumptions)
    bivector = p * M13.blade(1, 2) + q * M13.blade(2, 3)
    for x in (
        clifford_exp(bivector),
        clifford_exp(bivector + M13.blade(3, 4)),
        clifford_apply(log, r + p * M13.blade(2, 3) + q * M13.blade(2, 4)),
    ):
        point = {p: Rational(1, 3), q: 2, r: -1}
        read = M13.parse(str(x), [p, q, r])
        assert close(read.subs(point), x.subs(point))
        assert read == x


def test_unknown_multivectors():
    (u, v, mu), X, Y = vector_symbols("u v mu"), MultivectorSymbol("X"), MultivectorSymbol("Y^1", 2)
    for x in (
        wedge(u, v, X) - a * left_contract(X, Y) * right_contract(Y, X),
        reverse(X) * involute(X) ** 2 * clifford_conjugate(X) + even_part(X) * odd_part(X),
        u / scalar_product(u, u) + grade(X * Y, 2) * grade(X, 0) ** 2 / grade(X * X, 0),
        inverse(u + X) * v * inverse(X) + exp(t * Y) * u,
        sqrt(scalar_product(u, v)) ** t * 2 ** grade(X, 0) * v,
        frame_sum(mu * X * mu, mu, b) * u,
        frame_sum(mu * v * X * mu * v, [mu, v], 4),
    ):
        assert A.parse(str(x), [u, v, mu, X, Y]) == x


def test_our_print_goes_before_that_of_other_systems():
    e_x, e_y, inf = symbols("e_x e_y inf")
    Gamma, camel = IndexedBase("Gamma"), IndexedBase("LeviCivita")
    for x in (
        e1**e2,
        (2 + e1) ** (e2 + e3) * e1,
        a * e_x + b * e_y,
        inf,
        inf * e1 - 1 / inf,
        Symbol("Degree") * e1,
        Gamma[a],
        Gamma[a, b] * e1 + camel[1, 2] * e2,
        Matrix([[Gamma[1], inf * e1]]),
    ):
        assert A.parse(str(x)) == x


def test_names_that_are_used_twice():
    dummy, g, lorentz = Dummy("a"), Function("a"), Symbol("gamma")
    x = dummy * e1 + a * g(t) * e2 + lorentz * gamma(t) * IndexedBase("a")[1]
    assert A.parse(str(x), [dummy, a, g, lorentz, IndexedBase("a")]) == x
    assert A.parse("x^0 + x^01 + x^0.5", [Symbol("x^0")]) == Symbol("x^0") + Symbol("x") + Symbol("x") ** 0.5
    with pytest.raises(ParseError, match="two symbols"):
        A.parse("a*e1", [a, Symbol("a", real=True)])
    with pytest.raises(ParseError, match="for a product"):
        A.parse("gamma(1 + a)", [lorentz])
