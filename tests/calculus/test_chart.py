import pickle
from functools import cache

import pytest
from sympy import (
    Function,
    I,
    Matrix,
    Rational,
    Symbol,
    cos,
    cosh,
    cot,
    diag,
    exp,
    eye,
    pi,
    simplify,
    sin,
    sinh,
    sqrt,
    symbols,
)
from sympy.vector import CoordSys3D, curl, divergence, gradient

from sympy_clifford import (
    AlgebraMismatchError,
    CliffordAlgebra,
    CliffordError,
    FormError,
    check_identity,
    clifford_exp,
    coefficients,
    grade,
    scalar_product,
    wedge,
)
from sympy_clifford.calculus import Chart
from sympy_clifford.geometry import norm

from ..support import close

r, theta, phi, t, u, v, w, M = symbols("r theta phi t u v w M")
SPHERE = [sin(theta) * cos(phi), sin(theta) * sin(phi), cos(theta)]
SKEW = [u + v**2, v + w, w * u]

MAKERS = {
    "polar": lambda: Chart((r, theta), diag(1, r**2)),
    "spherical": lambda: Chart.from_embedding((r, theta, phi), [r * c for c in SPHERE], normalized=True),
    "sphere": lambda: Chart.from_embedding((theta, phi), SPHERE),
    "saddle": lambda: Chart.from_embedding((u, v), [u, v, u * v]),
    "null": lambda: Chart((u, v), [[u * v, 1], [1, 0]]),
    "complex": lambda: Chart((u, v), [[I * v, sqrt(2)], [sqrt(2), 0]]),
    "schwarzschild": lambda: Chart((t, r, phi), diag(1 - 2 * M / r, -1 / (1 - 2 * M / r), -(r**2)), normalized=True),
    "unknown": lambda: Chart((t, u), diag(1, -(Function("a")(t) ** 2))),
}
EVERY = pytest.mark.parametrize("name", MAKERS)


@cache
def chart(name):
    return MAKERS[name]()


def vanishes(x):
    """At one point, with explicit functions in place of the undefined ones."""
    point = dict(zip((r, theta, phi, t, u, v, w, M), (Rational(k, 7) for k in (23, 5, 3, 2, 4, 9, 6, 1))))
    for c in coefficients(x).values():
        for f in c.atoms(Function):
            if type(f).__name__ not in ("sin", "cos"):
                seed = sum(map(ord, str(f.func)))
                c = c.xreplace({f: (1 + sum((seed + k) % 5 * x for k, x in enumerate(f.args))) ** 3})
        if abs(c.doit().xreplace(point).evalf(30)) > 1e-20:
            return False
    return True


def test_the_check_can_fail():
    assert not vanishes(chart("polar").grad(chart("polar").field("f", 0)))


def test_known_values():
    assert chart("polar").div(r * chart("polar").algebra.blade(1)) == 2
    assert chart("sphere").laplacian(cos(theta)) == -2 * cos(theta)
    C = chart("spherical")
    assert C.grad(r * C.algebra.blade(1)) == 3
    assert C.laplacian(1 / r) == C.grad(C.algebra.blade(1) / r**2) == 0
    V = C.field("V", 1)
    a, b, c = coefficients(V).values()
    assert simplify(C.div(V) - a.diff(r) - (2 * a + b * cot(theta) + b.diff(theta) + c.diff(phi) / sin(theta)) / r) == 0
    flat = Chart((u, v, w), eye(3))
    assert flat.laplacian(1 / sqrt(u**2 + v**2 + w**2)) == 0


def test_position_on_a_skew_flat_chart():
    C = Chart.from_embedding((u, v, w), SKEW)
    x = C.algebra.vector(Matrix(SKEW).jacobian([u, v, w]).LUsolve(Matrix(SKEW)).applyfunc(simplify))
    assert C.grad(x) == C.grad(x, side="right") == 3
    assert C.derivative(x, v) == C.algebra.blade(2)


@pytest.mark.parametrize("system", ["spherical", "cylindrical"])
def test_against_sympy_vector(system):
    S = CoordSys3D("S", transformation=system)
    coords = (r, theta, phi)
    ours = dict(zip(S.base_scalars(), coords))
    C = Chart.from_embedding(coords, [c.subs(ours) for c in S.transformation_to_parent()], normalized=True)
    f, *components = (Function(name)(*S.base_scalars()) for name in "fabc")
    field = sum((c * e for c, e in zip(components, S.base_vectors())), 0 * S.i)

    def carried(vector):
        return C.algebra.vector(vector.to_matrix(S).subs(ours))

    assert vanishes(C.grad(f.subs(ours)) - carried(gradient(f)))
    assert vanishes(C.div(carried(field)) - divergence(field).subs(ours))
    assert vanishes(C.algebra.dual(C.curl(carried(field))) - carried(curl(field)))
    assert vanishes(C.laplacian(carried(field)) - carried(gradient(divergence(field)) - curl(curl(field))))


@EVERY
def test_laws(name):
    C = chart(name)
    F, G, V = C.field("F"), C.field("G", "odd" if len(C.coords) == 2 else 2), C.field("V", 1)
    assert C.curl(C.curl(F)) == C.div(C.div(F)) == 0
    assert vanishes(C.grad(F) - C.div(F) - C.curl(F))
    assert vanishes(C.laplacian(G) - C.grad(C.grad(G)))
    x = C.coords[1]
    assert vanishes(C.derivative(V * G, x) - C.derivative(V, x) * G - V * C.derivative(G, x))
    frame = list(zip(C.algebra.generators, C.reciprocal))
    assert vanishes(C.grad(G, side="right") - sum(C.derivative(G, e) * d for e, d in frame))
    assert all(vanishes(scalar_product(e, d) - int(e == f)) for e, _ in frame for f, d in frame)


def test_curvature_of_the_sphere():
    C = chart("sphere")
    e1, e2 = C.algebra.generators
    turned = C.derivative(C.derivative(e2, phi), theta) - C.derivative(C.derivative(e2, theta), phi)
    assert vanishes(turned - sin(theta) ** 2 * e1)


def test_normalized_frames():
    assert chart("schwarzschild").algebra.form == diag(1, -1, -1)
    assert Chart((t, r), diag(2 * M / r - 1, r**2), normalized=True).algebra.form == diag(-1, 1)
    A = CliffordAlgebra(1, 1)
    rindler = Chart.from_embedding((t, r), A.vector([r * sinh(t), r * cosh(t)]), normalized=True)
    assert (rindler.metric, rindler.algebra.form) == (diag(r**2, -1), diag(1, -1))
    ring = 2 + cos(u)
    torus = Chart.from_embedding((u, v), [ring * cos(v), ring * sin(v), sin(u)], normalized=True)
    assert torus.grad(v) == torus.algebra.blade(2) / ring
    disc = Chart((u, v), eye(2) * 4 / (1 - u**2 - v**2) ** 2, normalized=True)
    assert disc.grad(u).subs({u: 0, v: 0}) == disc.algebra.blade(1) / 2


def test_an_algebra_as_the_metric_and_unevaluated_operands():
    A = CliffordAlgebra(2)
    C = Chart((u, v), A)
    assert C.algebra is A
    assert check_identity(C.grad(exp(u * A.pseudoscalar)), A.blade(2) * clifford_exp(u * A.pseudoscalar))
    assert C.grad(0) == C.grad(pi) == C.div(u) == C.derivative(u, 0) == 0


def test_floats():
    rounded, exact = (Chart((u, v), [[k * v, k], [k, 3]]) for k in (0.25, Rational(1, 4)))
    values = [C.laplacian(u**2 * v).subs({u: 2, v: 3}) for C in (rounded, exact)]
    assert values[0].is_Float and close(*values)
    C = Chart((u, v), [[0.3 * v, 0.7], [0.7, 0]])
    assert C.grad(exp(0.1 * u) / (v + 0.2)).subs({u: 0, v: 0.8}).coeff(C.algebra.blade(1)) == pytest.approx(-1 / 0.7)
    assert C.laplacian(u / 3 + v) == C.laplacian(v) != 0


def test_many_dimensions():
    x = symbols("x:24")
    C = Chart(x, eye(24))
    assert C.grad(C.algebra.vector(x)) == 24
    assert grade(C.grad(x[0] * C.algebra.blade(2)), 2) == wedge(*C.algebra.generators[:2])


def test_a_large_full_metric():
    x = symbols("x:9")
    assert Chart(x, eye(9) + Matrix.ones(9)).laplacian(x[0] ** 2) == Rational(9, 5)
    with pytest.raises(FormError, match="singular"):
        Chart(x, Matrix.ones(9))


def test_names_and_storage():
    assert str(chart("polar").field("F", 2)) == "F_r_theta(r, theta)*wedge(e_r, e_theta)"
    assert str(Chart(symbols(r"\rho x^1"), eye(2)).algebra.generators) == "(e_rho, e_x1)"
    assert repr(chart("polar")) == "Chart((r, theta), [[1, 0], [0, r**2]])"
    for C in (chart("spherical"), Chart(u, CliffordAlgebra(1))):
        assert pickle.loads(pickle.dumps(C)) == C != chart("polar")


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: Chart((u, v), [[1, u], [u, u**2]]), FormError, "singular"),
        (lambda: Chart((u, v), diag(1, sin(u) ** 2 + cos(u) ** 2 - 1), normalized=True), FormError, "singular"),
        (lambda: Chart((u, v), [[0.1, 0.3], [0.3, 0.9]]), FormError, "singular"),
        (lambda: Chart((u, v), CliffordAlgebra(1, 0, 1)), FormError, "singular"),
        (lambda: Chart.from_embedding((u, v), [u + v, 2 * u + 2 * v]), FormError, "singular"),
        (lambda: Chart((u, v), CliffordAlgebra.generic(2)), FormError, "symmetric"),
        (lambda: Chart((u, v), eye(3)), FormError, "2 coordinates"),
        (lambda: Chart((u, v), [[2, 1], [1, 2]], normalized=True), FormError, "orthogonal"),
        (lambda: Chart("u v", eye(2)), CliffordError, "symbols"),
        (lambda: Chart((u, u), eye(2)), CliffordError, "different"),
        (lambda: Chart(u, 1), CliffordError, "matrix"),
        (lambda: Chart.from_embedding(u, u), CliffordError, "position"),
        (lambda: chart("spherical").grad(CliffordAlgebra(3).blade(1)), AlgebraMismatchError, "this chart"),
        (lambda: chart("polar").grad(Symbol("r", positive=True)), CliffordError, "other assumptions"),
        (lambda: Chart((u, v), diag(1, Symbol("u", real=True))), CliffordError, "other assumptions"),
        (lambda: chart("polar").derivative(r, u), CliffordError, "direction"),
        (lambda: chart("polar").grad(r, side="up"), CliffordError, "side"),
    ],
)
def test_errors(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_functions_of_the_metric_stay_in_the_coefficients():
    g, h, f = (Function(name)(u) for name in "ghf")
    found = Chart((u, v), diag(g, h)).laplacian(f)
    assert len(found.args) == 2 and check_identity(found, (sqrt(h / g) * f.diff(u)).diff(u) / (g * sqrt(h / g)))


def test_coordinates_are_real():
    A, coords = CliffordAlgebra(3), symbols("x y z")
    chart, position = Chart(coords, A), A.vector(coords)
    assert chart.grad(norm(position)) == position / sqrt(position**2)
    assert chart.laplacian(1 / norm(position)) == 0
