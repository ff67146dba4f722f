import math
import subprocess
import sys
import warnings
from pathlib import Path

import mpmath
import pytest
from sympy import Function, I, Matrix, Ne, Piecewise, Rational, Sum, cos, exp, sin, sinc, sinh, sqrt, symbols

from sympy_clifford import (
    CliffordAlgebra,
    CliffordError,
    TensorProduct,
    clifford_exp,
    clifford_lambdify,
    coefficients,
    inverse,
    sandwich,
    scalar_product,
    vector_symbols,
)

from ..support import a, b, t

np = pytest.importorskip("numpy")

MODULES = pytest.mark.parametrize("modules", ["math", "numpy", "mpmath", None])
A = CliffordAlgebra(3, 1)
e1, e2, e3, e4 = A.generators
P = CliffordAlgebra([[0, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]], start=0)


def agrees(f, values, exact):
    wanted = coefficients(exact)
    assert wanted.keys() <= set(f.blades)
    return [complex(v) for v in values] == pytest.approx([complex(wanted.get(b, 0)) for b in f.blades], abs=1e-13)


@MODULES
def test_motor_sandwich(modules):
    M, X = P.multivector("m", "even"), P.multivector("x", 3)
    f = clifford_lambdify([M, X], sandwich(M, X), modules)
    m, x = [1, 2, -3, 4, 5, -6, 7, 8], [2, 0, 1, -1]
    numbers = [sum(c * blade for c, blade in zip(values, coefficients(y))) for values, y in ((m, M), (x, X))]
    assert f.blades == tuple(P.basis(3))
    assert agrees(f, f(m, x), sandwich(*numbers))


@MODULES
@pytest.mark.parametrize(
    "B",
    [
        a * A.blade(1, 2) + b * A.blade(1, 3),
        a * A.blade(1, 4) + b * A.blade(2, 4),
        a * A.blade(1, 2) + b * A.blade(1, 4),
        a * P.blade(1, 2) + b * P.blade(0, 1),
    ],
    ids=["rotation", "boost", "either", "motor"],
)
def test_exponential_at_zero_on_the_null_cone_and_on_both_sides(B, modules):
    f = clifford_lambdify([a, b], clifford_exp(B), modules)
    for point in [(0, 0), (0.0, 0.0), (1, 1), (0, 2), (2, 0), (1, 2), (2, -1)]:
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            values = f(*point)
        assert agrees(f, values, clifford_exp(B.subs(dict(zip((a, b), map(int, point))))))
        assert not any(isinstance(value, (complex, mpmath.mpc)) for value in values)


@MODULES
def test_a_division_stays_inside_its_branch(modules):
    x = Piecewise((sinh(a) / a, Ne(a, 0)), (1, True)) + Piecewise((sin(a) / a, Ne(a, 0)), (1, True)) * e1 + sinc(a) * e2
    f = clifford_lambdify(a, x, modules)
    assert f(0) == f(0.0) == [1, 1, 1]
    assert agrees(f, f(2), x.subs(a, 2))


def test_arrays_broadcast_and_constants_with_them():
    v = A.vector([a, b, 0, 0])
    f = clifford_lambdify([t, v], 5 + v / t + a**40 * e4, "numpy")
    found = np.array(f(np.array([[1], [2]]), [[1, 2, 4], 7]))
    assert found.shape == (4, 2, 3)
    assert found[:, 1, 2].tolist() == [5, 2, 3.5, 2.0**80]
    g = clifford_lambdify([a, b], clifford_exp(a * e1 * e2 + b * e1 * e4), "numpy")
    found = np.array(g(np.array([0, 2, 0]), np.array([0, 0, 2])))
    assert found.dtype == float
    assert found[0] == pytest.approx([1, math.cos(2), math.cosh(2)])


def test_precision():
    with mpmath.workdps(40):
        third, root = clifford_lambdify(a, a / 3 + sqrt(a) * e1, "mpmath")(2)
        assert abs(3 * third - 2) < 1e-38 and abs(root**2 - 2) < 1e-38
    assert clifford_lambdify(a, (0.1 + 0.2) * a * e1, "math")(1) == [0.1 + 0.2]


@MODULES
def test_complex_values_stay_complex(modules):
    f = clifford_lambdify(a, sqrt(a) + I * a * e1, modules)
    assert agrees(f, f(-4), 2 * I - 4 * I * e1)


def test_kinds_of_argument_and_result():
    G = CliffordAlgebra.generic(2)
    g1, g2 = G.generators
    f = clifford_lambdify([G.form], [g2 * g1, g1 * g1, 0], "math")
    assert f([1, 2, 3, 4]) == [[3, -1], 1, 0]
    assert f.blades == ((1, G.blade(1, 2)), (), ())
    assert clifford_lambdify(-a * e1 + b * e2 / 2, a + b * e3, "math")([1, 1]) == [-1, 2]
    assert clifford_lambdify(a, Matrix([[a * e1, 2]]), "math")(3) == [[[3], 2]]
    assert clifford_lambdify(a, a * TensorProduct(e1, e2), "math")(3) == [3]
    assert clifford_lambdify(a, inverse(a + e1), "math")(3) == [3 / 8, -1 / 8]
    assert clifford_lambdify([], e1 / 2, "math")() == [0.5]
    u, k = Function("u"), symbols("k")
    assert clifford_lambdify([u(t), u(t).diff(t)], (u(t) ** 2 * e1).diff(t), "math")(3, 5) == [30]
    assert clifford_lambdify(a, u(a) * e1, [{"u": abs}, "math"])(-3) == [3]
    assert clifford_lambdify(a, Sum((a + k) ** 2, (k, 0, 2)) + Sum(a + k, (k, 0, 1)) ** 2 * e1, "math")(1) == [14, 9]


def test_disguised_zeros_are_left_out():
    assert clifford_lambdify(t, (sin(t) ** 2 + cos(t) ** 2 - 1) * e1 + t * e2).blades == (e2,)


def test_unevaluated_exponential():
    f = clifford_lambdify(t, exp(t * e1 * e2), "math")
    assert agrees(f, f(0.5), clifford_exp(Rational(1, 2) * e1 * e2))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: clifford_lambdify(a, a * b * e1), "also depends on b"),
        (lambda: clifford_lambdify([Function("u")(t), t], Function("u")(t).diff(t) * e1), "also depends on Derivative"),
        (lambda: clifford_lambdify(a * e1 + e2, a), "must be a symbol"),
        (lambda: clifford_lambdify(a * b * e1, a), "must be a symbol"),
        (lambda: clifford_lambdify([(a, e1)], a), "must be a symbol"),
        (lambda: clifford_lambdify([a, a * e1], a), "twice"),
        (lambda: clifford_lambdify("a", a), "text"),
        (lambda: clifford_lambdify(a, "a*e1"), "text"),
        (lambda: clifford_lambdify(a, a, "no_such_module"), "not installed"),
        (lambda: clifford_lambdify(a * e1 + b * e2, a)([1, 2, 3]), "sequence of 2"),
        (lambda: clifford_lambdify(a * e1, a)(1), "sequence of 1"),
        (lambda: clifford_lambdify(a * e1 + b * e2, a)(1, 2), "takes 1 arguments"),
        (lambda: clifford_lambdify(a, 2 * a, "math")([1, 2]), "not a sequence"),
    ],
)
def test_errors(call, message):
    with pytest.raises(CliffordError, match=message):
        call()


def test_numpy_is_optional():
    program = (
        "import sys; sys.modules['numpy'] = sys.modules['scipy'] = None\n"
        "from sympy.abc import t; from sympy_clifford import CliffordAlgebra\n"
        "from sympy_clifford import clifford_lambdify\n"
        "assert clifford_lambdify(t, t*CliffordAlgebra(1).blade(1))(2) == [2]"
    )
    subprocess.run([sys.executable, "-c", program], check=True, cwd=Path(__file__).parents[2])


@pytest.mark.parametrize("module", ["math", "numpy", "mpmath"])
def test_a_large_result_does_not_make_another_one_real(module):
    assert clifford_lambdify([t], [sqrt(t), 10**20 * t], module)(-1.0) == [1j, -1e20]
    assert abs(clifford_lambdify([t], exp(I * t), module)(math.pi / 2) - 1j) < 1e-15


def test_scalar_products_of_unknown_vectors_as_arguments():
    u, v = vector_symbols("u v")
    s, q = scalar_product(u, v), u * u
    assert clifford_lambdify([s, q], s * e1 + e2 / q)(2, 4) == [2, 0.25]


def test_numpy_integers_do_not_overflow():
    f = clifford_lambdify([a, b], inverse(a + b * e1 * e2) * a**4, "math")
    assert f(np.int64(60000), np.int64(80000)) == f(60000, 80000)


@MODULES
def test_a_power_of_a_real_rotor_is_real(modules):
    R = CliffordAlgebra(3).multivector("r", "even")
    found = clifford_lambdify([R, t], R**t, modules)([0.6, 0.8, 0, 0], 0.5)
    assert [float(value) for value in found] == pytest.approx([0.8**0.5, 0.2**0.5, 0, 0])
    assert not any(isinstance(value, (complex, mpmath.mpc)) for value in found)
