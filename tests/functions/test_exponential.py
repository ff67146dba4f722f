import pickle
from itertools import product

import numpy
import pytest
from sympy import (
    Function,
    I,
    Matrix,
    Ne,
    Piecewise,
    Rational,
    S,
    Symbol,
    ccode,
    cos,
    cosh,
    count_ops,
    cse,
    diag,
    evaluate,
    exp,
    log,
    sin,
    sinc,
    sinh,
    sqrt,
    srepr,
    symbols,
    sympify,
    zeros,
)

from sympy_clifford import (
    CliffordAlgebra,
    LimitError,
    clifford_apply,
    clifford_exp,
    clifford_minpoly,
    coefficients,
)
from sympy_clifford.errors import NoClosedFormError
from sympy_clifford.functions.length import is_longer
from tests.functions.checks import agree, by_series, column, numeric
from tests.support import a, b, t

A = CliffordAlgebra(3)
e1, e2, e3 = A.generators
e12, e13 = e1 * e2, e1 * e3
r, s = symbols("r s", real=True)


@pytest.mark.parametrize(
    "w", [1 + sqrt(2), (a + b) ** 3, 1 / (a + b), sqrt(a), exp(t), sin(t), Function("f")(t).diff(t)]
)
def test_a_common_factor_is_not_squared(w):
    assert clifford_exp(w * e12) == cos(w) + sin(w) * e12
    assert clifford_exp(w * (3 * e1 + 4 * e2) / 5) == cosh(w) + sinh(w) * (3 * e1 + 4 * e2) / 5


def test_any_scalar_may_be_a_coefficient():
    slope = Function("f")(t).diff(t)
    assert clifford_exp(slope * e12 + a * e13).coeff(e13) == a * sinc(sqrt(a**2 + slope**2))
    assert agree(column(A, clifford_exp(log(a) * e1 + e2).subs(a, 2)), by_series(A, log(2) * e1 + e2))
    with evaluate(False):
        found = clifford_exp(t * e12), clifford_minpoly(e12, t)
    assert found == (cos(t) + sin(t) * e12, t**2 + 1)


BIVECTORS = {
    "either sign": (CliffordAlgebra(2, 1), "r*e12 + s*e13 + e23"),
    "screw": (CliffordAlgebra(3, 0, 1), "r*e12 + s*e13 + e34"),
    "Lorentz screw": (CliffordAlgebra(2, 1, 1), "r*e12 + s*e13 + e34 + e24"),
    "Euclid": (CliffordAlgebra(4), "r*e12 + s*e23 + e34"),
    "Lorentz": (CliffordAlgebra(1, 3), "r*e12 + s*e23 + (r - 1)*e34"),
    "split": (CliffordAlgebra(2, 2), "r*e12 + s*e23 + e34"),
    "five": (CliffordAlgebra(5), "r*e12 + s*e23 + e34 + s*e45"),
    "complex planes": (CliffordAlgebra(3, 2), "r*e12 + e14 + s*e25 + e45 + e23"),
    "degenerate five": (CliffordAlgebra(4, 0, 1), "r*e12 + s*e23 + e34 + e15"),
    "null basis": (CliffordAlgebra(diag(1, 1, Matrix([[0, -1], [-1, 0]]))), "r*e12 + s*e13 + e24 + r*e34"),
    "whole angles": (CliffordAlgebra(diag(1, 1, Matrix([[0, -1], [-1, 0]]))), "r*e12 + r*e13 + s*e34"),
    "skew": (
        CliffordAlgebra([[1, 1, 0, 0], [0, 1, 0, 0], [0, 0, 1, 1], [0, 0, -1, -1]]),
        "r*e13 + s*e24 + e12",
    ),
}


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize(
    ("name", "real"), [*product(BIVECTORS, [True]), *product(["either sign", "screw", "Lorentz", "five"], [False])]
)
def test_a_bivector_holds_at_every_value(name, real):
    algebra, text = BIVECTORS[name]
    unknowns = (r, s) if real else (a, b)
    x = algebra.parse(text).xreplace(dict(zip(symbols("r s"), unknowns)))
    result = clifford_exp(x)
    assert not result.has(I)
    is_short = not is_longer(result, 600)
    functions = [numeric(algebra, result, unknowns, *way) for way in [("numpy", True), ("math", False)][: 1 + is_short]]
    for point in [(0, 0), (1, 0), (-1, 0), (0, 1), (1, 1), (0.6, 0.8), (0.3, -1.4)]:
        expected = by_series(algebra, x.xreplace(dict(zip(unknowns, point))))
        assert all(agree(function(*numpy.array(point, float)), expected) for function in functions), point
    for point in [(0, 0), (1, 0) if real else (1, I)][: 1 + is_short]:
        values = dict(zip(unknowns, point))
        assert agree(column(algebra, result.subs(values)), by_series(algebra, x.subs(values))), point


def test_conditions_take_complex_numbers_and_survive():
    algebra = CliffordAlgebra(2, 1)
    for x in (algebra.element({(1, 2): a + b, (1, 3): 1}), algebra.element({(1,): a + b, (2,): 1})):
        result, values = clifford_exp(x), {a: 1 + I, b: S.Half}
        assert agree(column(algebra, result.subs(values).expand()), by_series(algebra, x.subs(values)))
        assert pickle.loads(pickle.dumps(result)) == result
        assert all(sympify(srepr(c)) == c for c in column(algebra, result))
        assert "sinh" in ccode(column(algebra, result)[1] + column(algebra, result)[4])


def test_a_symbolic_form_holds_where_it_degenerates():
    G = CliffordAlgebra(diag(1, 1, 1, r))
    x = G.parse("e12 + e23 + e34")
    for value in (1, 0, -1):
        at = G.specialize({r: value})
        assert agree(column(at.codomain, at(clifford_exp(x))), by_series(at.codomain, at(x)))


def test_the_lorentz_bivector_is_as_short_as_by_hand():
    unknowns = symbols("b12 b13 b14 b23 b24 b34", real=True)
    result = clifford_exp(sum(c * blade for c, blade in zip(unknowns, CliffordAlgebra(1, 3).basis(2))))
    shared, rest = cse(list(coefficients(result).values()))
    assert len(str(result)) <= 15_527
    assert sum(map(count_ops, [*dict(shared).values(), *rest])) <= 95


def test_no_case_that_cancels():
    P = CliffordAlgebra(3, 0, 1).blade
    screw = clifford_exp(t * P(1, 2) + a * P(3, 4) + P(1, 4))
    assert screw == (cos(t) + sin(t) * P(1, 2)) * (1 + a * P(3, 4)) + sinc(t) * P(1, 4)
    L = CliffordAlgebra(3, 1).blade
    turned = r * (3 * L(1, 2) + 4 * L(1, 3)) + s * (3 * L(3, 4) - 4 * L(2, 4))
    assert not clifford_exp(turned).has(Piecewise, sinc)
    assert clifford_exp(Matrix([[a, 1], [0, b]])).diagonal() == Matrix([[exp(a), exp(b)]])


def test_a_case_of_the_user_is_kept():
    hole = Piecewise((1 / a, Ne(a, 0)), (5, True))
    assert clifford_exp(a * hole * (e1 + e12)).subs(a, 0) == 1
    assert clifford_apply(lambda z: a * hole * sin(z), e1).subs(a, 0) == 0


def test_hubbard_dimer():
    form = zeros(4)
    form[0, 2] = form[1, 3] = 1
    algebra = CliffordAlgebra(form)
    (c1, c2, d1, d2), (U, h, beta) = algebra.generators, symbols("U h beta")
    H = U * d1 * c1 * d2 * c2 - h * (d1 * c2 + d2 * c1)
    values = {U: 2, h: Rational(1, 3), beta: S.Half}
    for result in (clifford_exp(-beta * H), clifford_apply(lambda z: exp(-beta * z), H)):
        assert len(str(result)) <= 283
        assert agree(column(algebra, result.subs(values)), by_series(algebra, (-beta * H).subs(values)))


@pytest.mark.parametrize("signature", [(60, 0, 0), (0, 0, 60)])
@pytest.mark.parametrize("scale", [1, 1.0, Symbol("x")])
def test_thirty_commuting_bivectors_are_refused(signature, scale):
    x = scale * CliffordAlgebra(*signature).element({(2 * k + 1, 2 * k + 2): 1 for k in range(30)})
    for call in (clifford_exp, lambda x: clifford_apply(sin, x), lambda x: clifford_minpoly(x, t)):
        with pytest.raises(LimitError):
            call(x)
    assert clifford_apply(lambda z: z**2, x) == x * x


@pytest.mark.parametrize(("dimension", "grade"), [(6, 2), (7, 2), (4, None)])
def test_eigenvalues_without_a_formula_are_refused(dimension, grade):
    with pytest.raises(NoClosedFormError, match="roots of a polynomial"):
        clifford_exp(CliffordAlgebra(dimension).multivector("x", grade))


def test_other_large_exponents_are_refused():
    chain = CliffordAlgebra(60).element({(k, k + 1): 1 for k in range(1, 60)})
    for x in (chain, CliffordAlgebra(7).multivector("x")):
        with pytest.raises(LimitError):
            clifford_exp(x)
