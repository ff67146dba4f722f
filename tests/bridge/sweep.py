"""What each of SymPy's public calls must do with an element, by the class that ``names.txt`` gives it.

A check returns normally if the call is right or unevaluated, and lets a refusal through for the caller to judge.
"""

from contextlib import redirect_stdout, suppress
from io import StringIO
from pathlib import Path
from typing import NamedTuple

import numpy as np
import sympy
from sympy import Eq, Expr, Function, I, ImmutableMatrix, Matrix, Rational, S, Symbol, cos, exp, log, sin, sqrt

from sympy_clifford import Blade, CliffordAlgebra, GradedTensorProduct, TensorAlgebra, TensorProduct
from tests.bridge.oracle import Oracle, Unevaluated, agree

t, s, z = Symbol("t", real=True), Symbol("s", positive=True), Symbol("z")
k = Symbol("k", integer=True, positive=True)
X = Symbol("X", commutative=False)
POINT = {t: Rational(2, 7), s: Rational(9, 2), k: 3}


class Kind(NamedTuple):
    """Two elements that do not commute, and their matrices."""

    value: Oracle
    u: Expr
    v: Expr


_A, _N = CliffordAlgebra(2), CliffordAlgebra([[1, 2], [-1, 4]])
_e1, _e2 = _A.generators
KINDS = {
    "blades": Kind(Oracle(_A, POINT), _e1, _e2),
    "non-symmetric": Kind(Oracle(_N, POINT), _N.blade(1), _N.blade(2) / 2),
    "tensors": Kind(Oracle(TensorAlgebra(_A, _A), POINT), TensorProduct(_e1, 1), TensorProduct(_e2, _e1)),
    "graded": Kind(
        Oracle(TensorAlgebra(_A, _A, graded=True), POINT), GradedTensorProduct(_e1, 1), GradedTensorProduct(1, _e1)
    ),
}

#: Each is bait for some rule that holds only where things commute.
OPERANDS = {
    "element": lambda u, v: 2 + t * u + (t**2 - 1) / (t + 1) * v + I * sin(t) * u * v,
    "monomial": lambda u, v: u,
    "exp": lambda u, v: exp(t * u),
    "commutator": lambda u, v: exp(t * u) * exp(v) - exp(v) * exp(t * u) + t * u,
    "exp of a sum": lambda u, v: exp(t + u + v) * exp(-v),
    "root": lambda u, v: t * sqrt(exp(4 * I * u)) * v * sqrt(3 + u),
    "logs": lambda u, v: t * log(3 + u) + t * log(3 + v) - log((3 + u) * (3 + v)),
    "powers": lambda u, v: 2**v * 2**u + (3 + u) ** t * (3 + v) ** t,
    "angles": lambda u, v: sin(t * u) * cos(v) + cos(t * u) * sin(v) + sin(u + v),
    "quotients": lambda u, v: (2 + exp(u)) ** -1 * v / (t + 1) + v * (2 + exp(u)) ** -1 * t,
    "gammas": lambda u, v: sympy.gamma(4 + u) * v * t / sympy.gamma(3 + u),
    "cases": lambda u, v: sympy.Piecewise((u, t > -1), (v, True)) * v * sympy.Piecewise((t * u, t < 5), (1, True)),
    "unknown": lambda u, v: t * X**2 * u - u * X**2 + X * v * X,
}


def read_classes():
    """``{name: class}`` from ``names.txt``."""
    classes, current = {}, None
    for line in (Path(__file__).parent / "names.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            current = line[1 : line.index("]")]
        elif not line.startswith("#"):
            classes |= dict.fromkeys(line.split(), current)
    return classes


def public_names():
    """SymPy's callables, and what is public on an expression or a matrix."""
    functions = [name for name in sympy.__all__ if callable(getattr(sympy, name))]
    return functions + [f"{cls}.{name}" for cls in ("Expr", "Matrix") for name in dir(find(cls)) if name[0] != "_"]


def find(name):
    """The function, or one that calls the method on its first argument."""
    owner, _, attribute = name.rpartition(".")
    if not owner:
        return getattr(sympy, name)

    def method(x, *args, **options):
        found = getattr(x.copy() if owner == "Matrix" else x, attribute)
        return found(*args, **options) if callable(found) and not isinstance(found, sympy.Basic) else found

    return method


def matrix(c, x):
    return Matrix([[x, c.v], [3 + c.u, c.u * c.v]])


def constant_matrix(c):
    return Matrix([[c.u, c.v], [3 + c.v, c.u * c.v]])


def same(c, found, expected, tolerance=1e-7):
    """``found`` has the value of the matrix ``expected``, or has a node in it that is still unevaluated."""
    try:
        value = c.value(found)
    except Unevaluated:
        assert S(found).has(Blade), f"{found} has lost its element"
        return
    assert agree(value, expected, tolerance), f"wrong value: {found}"


# The classes that need no call of their own for each name.


def keeps(name, c, x):
    """The value stays, also inside an equation's side and a matrix."""
    f, extra = find(name), (t,) if name.split(".")[-1] in ("apart", "collect", "rcollect") else ()
    if name.startswith("Matrix."):
        return same(c, f(matrix(c, x)), c.value(matrix(c, x)))
    same(c, f(x, *extra), c.value(x))
    if "." not in name and name in _INSIDE_TOO:
        same(c, f(ImmutableMatrix([x]), *extra)[0], c.value(x))
        claim = f(Eq(x, s, evaluate=False), *extra)
        assert claim is S.false or agree(c.value(claim.lhs - claim.rhs), c.value(x - s)), claim


_INSIDE_TOO = {"simplify", "trigsimp", "expand", "factor", "powsimp", "together", "expand_trig", "fu", "logcombine"}


def function(name, c, x):
    """A scalar function, with the element in each place in turn: its value is that of the matrix function."""
    f, y = find(name), (7 + c.u) / 9 if x.has(X) or not x.is_Add else (9 + c.u + 2 * c.v * c.u) / 11
    for count in [n for n in range(1, 6) if n in getattr(f, "nargs", (1, 2))][:2]:
        for place in range(count):
            args = [S(2 + j) for j in range(count)]
            try:
                scalar = f(*args[:place], z, *args[place + 1 :])
                expected = c.value.function(scalar, z, c.value(y))
            except (Unevaluated, TypeError, ValueError, ArithmeticError, AttributeError):
                expected = None  # SymPy has no number for it at these eigenvalues
            args[place] = y
            try:
                found = f(*args)
            except (TypeError, ValueError, AttributeError):
                continue
            assert not (found.is_commutative and found.has(Blade)), f"{found} says that it commutes"
            if expected is not None and np.isfinite(expected).all():
                same(c, found.doit(), expected)
                same(c, c.v * found * c.u, c.value(c.v) @ expected @ c.value(c.u))


def holds(name, c, x):
    """A container or a node that waits. If it says that it commutes, no product takes it for a scalar."""
    for args in _arguments(name, c, x):
        try:
            node = find(name)(*args)
        except Exception:
            continue
        if isinstance(node, Expr) and not node.is_Matrix and node.is_commutative and node.has(Blade):
            try:
                product = c.v * node
            except TypeError:
                continue
            raise AssertionError(f"{product} took {node} for a scalar")


def refuses(name, c, x):
    """It has no meaning for an element, or assumes commutativity: it raises, or hands back what it got."""
    f = find(name)
    for args in _arguments(name, c, x):
        try:
            found = f(*args)
            found = next(found) if hasattr(found, "__next__") else found
        except Exception:
            continue
        untouched = (
            found is None or found is NotImplemented or found == [] or any(found is a or found == a for a in args)
        )
        assert untouched or (isinstance(found, Expr) and found.func.__name__ in (name, *_ALIASES)), (
            f"{name}{args} gave {found}"
        )


def prints(name, c, x):
    """It prints, or says in its own words that the language has no such thing."""
    with redirect_stdout(StringIO()), suppress(NotImplementedError):
        find(name)(x)


_ALIASES = ("LeviCivita", "partition", "floor", "transpose")


def _arguments(name, c, x):
    M = ImmutableMatrix(matrix(c, x))
    if name.startswith("Matrix."):
        N = constant_matrix(c)
        return [(Matrix(M), *rest) for rest in [(), (N,), (t,), (0, 0)]] + [(N[:, 0], N[:, 1])] * (".is_" not in name)
    x = x * (1 + t)
    matrices = [(M,), (M, M.T)] if "matri" in find(name).__module__ or name == "det_quick" else []
    if name.startswith("Expr."):
        return [(x,), (x, t), (x, t * c.v)]
    return [(x,), (x, t), (x, t * c.v), (x, t * c.v, t), ([x, t * c.v], t), (Eq(x, t), t), *matrices]


# The calls with a meaning of their own.


def _value(call, expected, tolerance=1e-7):
    return lambda name, c, x: same(c, call(find(name), c, x), expected(c, x), tolerance)


def _rebuilt(combine, *extra):
    """The parts that a method returns give the expression back."""

    def check(name, c, x):
        parts = find(name)(x, *extra)
        if parts is not None:
            same(c, combine(parts), c.value(x))

    return check


def _of_matrix(call, expected):
    def check(name, c, x):
        M = constant_matrix(c)
        same(c, call(find(name), M, Matrix([c.v, 1 + c.u])), expected(c, c.value(M), c.value(Matrix([c.v, 1 + c.u]))))

    return check


def _expansion(call):
    def check(name, c, x):
        near = c._replace(value=c.value.at(t, Rational(1, 500)))
        same(near, call(find(name), x).removeO(), near.value(x), 1e-6)

    return check


def _undo_cse(f, c, x):
    replacements, (reduced,) = f(x * c.v * x - x * x)
    for symbol, value in reversed(replacements):
        assert not value.has(Blade)
        reduced = reduced.xreplace({symbol: value})
    return reduced


def _entrywise(call):
    """A method of a matrix that calls the expression's method on each entry."""
    return lambda name, c, x: same(
        c, call(find(name), matrix(c, x)), c.value(matrix(c, x).applyfunc(lambda a: call(find("Expr" + name[6:]), a)))
    )


def _matrix_function(f):
    def check(name, c, x):
        M = Matrix([[3, c.u], [c.v, 3]])
        found = find(name)(M, f, z) if name.endswith("func") else find(name)(M)
        same(c, found, c.value.function(f, z, c.value(M)))

    return check


def _by_hand(call, by_hand):
    return lambda name, c, x: same(c, call(find(name), x, c.u, c.v), c.value(by_hand(x, c.u, c.v)))


def _equality(name, c, x):
    for other, truth in ((x + c.u * c.v - c.v * c.u, False), (x.doit(), True), (x * exp(2 * sympy.pi * I * c.u), True)):
        found = find(name)(x, other)
        wanted = truth != (name in ("Ne", "Unequality"))
        assert found is None or isinstance(found, sympy.Rel) or bool(found) == wanted, (other, found)


def _assumption(name, c, x):
    for y, scalar in ((exp(2 * sympy.pi * I * c.u), S.One), (3 * sin(sympy.pi * c.u), S.Zero), (t * c.u, S.Zero)):
        answer = find(name)(y)
        assert answer in (None, find(name)(scalar)), y


def _transform(g):
    def check(name, c, x):
        def call(y):
            found = find(name)(y, s, k, *extra)
            return found[0] if isinstance(found, tuple) else found

        extra = {"hankel": (0,), "inverse_hankel": (0,), "inverse_mellin": ((0, sympy.oo),)}.get(name[:-10], ())
        y = g * exp(c.u) * c.v + g.subs(s, 2 * s) * c.u
        same(c, call(y), c.value(call(g) * exp(c.u) * c.v + call(g.subs(s, 2 * s)) * c.u))

    return check


def _each(names, check):
    return dict.fromkeys(names.split(), check)


def _matrix(c, x):
    return c.value(x)


def _assert(condition):
    assert condition


def _integral(c, x):
    return c.value(exp(c.u)) @ c.value.integral(exp(t * c.v), t, 0, 1)


def _sandwich(c, x):
    return c.value(x) @ c.value(c.v) @ c.value(x)


def _turned(c, x):
    return c.value(c.v) @ c.value(x) @ c.value(c.v)


def _lazy_matrices(name, c, x):
    """Rules such as (M N)ᵀ = Nᵀ Mᵀ fail for these entries."""
    M, N = ImmutableMatrix(constant_matrix(c)), ImmutableMatrix([[c.v, 1], [c.u, 2]])
    cases = {
        "MatMul": (lambda: sympy.MatMul(M, N)[0, 1], (M * N)[0, 1]),
        "MatPow": (lambda: sympy.MatPow(M, 2).T, (M * M).T),
        "Inverse": (lambda: sympy.Inverse(M).T, M.inv().T),
        "Transpose": (lambda: sympy.Transpose(M).inverse(), M.T.inv()),
        "transpose": (lambda: sympy.transpose(sympy.MatMul(M, N)), (M * N).T),
        "BlockMatrix": (lambda: sympy.BlockMatrix([[M, N]]).T.as_explicit(), M.row_join(N).T),
        "block_collapse": (lambda: sympy.block_collapse(sympy.BlockMatrix([[M]]) * sympy.BlockMatrix([[N]])), M * N),
        "DotProduct": (lambda: sympy.DotProduct(M[:, 0], N[:, 0]), (M.T * N)[0, 0]),
    }
    call, expected = cases[name]
    found = call().doit()
    same(c, found.as_explicit() if found.is_Matrix else found, c.value(expected))


def _sequence_transform(name, c, x):
    f = find(name)
    same(c, Matrix(f([x, c.v])), c.value(Matrix(f([1, 0])) * x + Matrix(f([0, 1])) * c.v))


def _at(c, x, value):
    return c.value.at(t, value)(x)


_inverse = _of_matrix(lambda f, M, b: f(M), lambda c, M, b: np.linalg.inv(M))
_solution = _of_matrix(lambda f, M, b: f(M, b), lambda c, M, b: np.linalg.solve(M, b))
_product = lambda parts: parts[0] * parts[1]  # noqa: E731
_f, _j, _Y = Function("f"), Symbol("j", integer=True), Symbol("Y", commutative=False)
_RULES = (exp, log, sin, cos, sqrt, sympy.tan, sympy.tanh, sympy.Pow, sympy.factorial, sympy.Sum, "tractable")

OWN = {
    **_each("diff Expr.diff derive_by_array", _value(lambda f, c, x: f(x, t), lambda c, x: c.value.derivative(x, t))),
    "Derivative": _value(lambda f, c, x: f(x, t).doit(), lambda c, x: c.value.derivative(x, t)),
    **_each("limit Expr.limit", _value(lambda f, c, x: f(x, t, S.Half), lambda c, x: _at(c, x, S.Half))),
    "gruntz": _by_hand(lambda f, x, u, v: f(exp(t * u) * v, t, 1), lambda x, u, v: exp(u) * v),
    "Limit": _value(lambda f, c, x: f(x, t, 1).doit(), lambda c, x: _at(c, x, 1)),
    "Subs": _value(lambda f, c, x: (c.v * f(t * x, s, c.u)).doit(), lambda c, x: c.value(c.v * t * x)),
    **_each(
        "integrate Expr.integrate",
        _value(lambda f, c, x: f(exp(c.u) * exp(t * c.v), (t, 0, 1)), lambda c, x: _integral(c, x)),
    ),
    "Integral": _value(lambda f, c, x: f(exp(c.u) * exp(t * c.v), (t, 0, 1)).evalf(), lambda c, x: _integral(c, x)),
    "summation": _value(lambda f, c, x: f(x, (t, 1, 2)), lambda c, x: _at(c, x, 1) + _at(c, x, 2)),
    "Sum": _by_hand(
        lambda f, x, u, v: f(exp(u) * (2 + v) ** _j, (_j, 1, k)).doit(),
        lambda x, u, v: sum(exp(u) * (2 + v) ** j for j in (1, 2, 3)),
    ),
    "product": _value(lambda f, c, x: f(x, (t, 1, 2)), lambda c, x: _at(c, x, 1) @ _at(c, x, 2)),
    "Product": _by_hand(
        lambda f, x, u, v: f(x * exp(_j * v), (_j, 1, k)).doit().subs(k, 2).doit(),
        lambda x, u, v: x * exp(v) * x * exp(2 * v),
    ),
    **_each("series Expr.series", _expansion(lambda f, x: f(x, t, 0, 3))),
    "Expr.nseries": _expansion(lambda f, x: f(x, t, n=3)),
    "Expr.lseries": _by_hand(lambda f, x, u, v: next(f(exp(t * u) * v - v, t)), lambda x, u, v: t * u * v),
    "Expr.aseries": _value(lambda f, c, x: f(x / s, s, 3).removeO(), lambda c, x: c.value(x / s)),
    "fourier_series": _by_hand(
        lambda f, x, u, v: f(exp(u) * v * sin(t) + u * t, (t, -sympy.pi, sympy.pi)).truncate(1),
        lambda x, u, v: (exp(u) * v + 2 * u) * sin(t),
    ),
    "Expr.taylor_term": _value(lambda f, c, x: f(x, 1, t), lambda c, x: c.value.at(t, 0).derivative(x, t) * 2 / 7),
    "Expr.as_leading_term": _value(lambda f, c, x: f(x * s + c.v * s**2, s), lambda c, x: c.value(x * s)),
    "Expr.leadterm": _value(lambda f, c, x: f(x * s + c.v * s**2, s)[0], _matrix),
    "residue": _value(lambda f, c, x: f(x / t, t, 0), lambda c, x: _at(c, x, 0)),
    "limit_seq": _by_hand(lambda f, x, u, v: f(v * exp(u / k) + exp(-k * (2 + u)), k), lambda x, u, v: v),
    "difference_delta": _value(lambda f, c, x: f(x, t), lambda c, x: _at(c, x, POINT[t] + 1) - c.value(x)),
    "differentiate_finite": _value(
        lambda f, c, x: f(x, t), lambda c, x: _at(c, x, POINT[t] + S.Half) - _at(c, x, POINT[t] - S.Half)
    ),
    **_each("conjugate Expr.conjugate", _value(lambda f, c, x: f(x), lambda c, x: c.value(x).conj())),
    "re": _value(lambda f, c, x: f(x), lambda c, x: c.value(x).real + 0j),
    "im": _value(lambda f, c, x: f(x), lambda c, x: c.value(x).imag + 0j),
    "sign": _by_hand(lambda f, x, u, v: v * f(3 * u) - f(u) * v, lambda x, u, v: v * u - u * v),
    "cse": _value(_undo_cse, lambda c, x: c.value(x) @ (c.value(c.v) - c.value.one) @ c.value(x)),
    "Add": _value(lambda f, c, x: f(x, c.v, x), lambda c, x: 2 * c.value(x) + c.value(c.v)),
    **_each("Mul tensorproduct", _value(lambda f, c, x: f(x, c.v, x), lambda c, x: _sandwich(c, x))),
    "prod": _value(lambda f, c, x: f([x, c.v, x]), lambda c, x: _sandwich(c, x)),
    "Pow": _value(lambda f, c, x: f(x, 2), lambda c, x: c.value(x) @ c.value(x)),
    "Piecewise": _value(lambda f, c, x: (c.v * f((x, t > 0), (1, True)) * c.v).doit(), lambda c, x: _turned(c, x)),
    "UnevaluatedExpr": _value(lambda f, c, x: (c.v * f(x) * c.v).doit(), lambda c, x: _turned(c, x)),
    **_each("Eq Equality Rel Ne Unequality Expr.equals", _equality),
    **_each("O Order", _by_hand(lambda f, x, u, v: (v + f(s**2 * exp(u), s) + s**3 * x).removeO(), lambda x, u, v: v)),
    **_each(
        "Trace trace",
        _by_hand(lambda f, x, u, v: v * f(ImmutableMatrix([[x, u], [v, u]])), lambda x, u, v: v * (x + u)),
    ),
    **_each("fwht ifwht mobius_transform inverse_mobius_transform", _sequence_transform),
    **_each(
        "covering_product",
        _by_hand(lambda f, x, u, v: f([x, u], [v, 0])[0], lambda x, u, v: x * v),
    ),
    "intersecting_product": _by_hand(lambda f, x, u, v: f([x, u], [v, 0])[0], lambda x, u, v: (x + u) * v),
    "interpolate": _by_hand(lambda f, x, u, v: f([x, v], s), lambda x, u, v: x * (2 - s) + v * (s - 1)),
    "Expr.subs": _by_hand(lambda f, x, u, v: f(x * exp(_Y) * _Y, _Y, v), lambda x, u, v: x * exp(v) * v),
    "Expr.xreplace": _by_hand(lambda f, x, u, v: f(x * exp(_Y) * _Y, {_Y: v}), lambda x, u, v: x * exp(v) * v),
    "Expr.replace": _by_hand(lambda f, x, u, v: f(x * _f(v), _f, exp), lambda x, u, v: x * exp(v)),
    "Expr.rewrite": lambda name, c, x: [same(c, x.rewrite(rule), c.value(x)) for rule in _RULES],
    "Expr.coeff": _by_hand(lambda f, x, u, v: f(x * s**2 + v * s, s, 2), lambda x, u, v: x),
    "Expr.is_constant": lambda name, c, x: _assert(find(name)(x * t, t) is not True),
    **_each("fraction Expr.as_numer_denom", _rebuilt(lambda parts: parts[0] * parts[1] ** -1)),
    **_each("Expr.as_coeff_Mul Expr.as_content_primitive Expr.primitive", _rebuilt(_product)),
    "Expr.as_coeff_Add": _rebuilt(sum),
    "Expr.as_coeff_add": _rebuilt(lambda parts: parts[0] + sum(parts[1]), t),
    "Expr.as_coeff_mul": _rebuilt(lambda parts: sympy.Mul(parts[0], *parts[1]), t),
    "Expr.as_coeff_exponent": _rebuilt(lambda parts: parts[0] * t ** parts[1], t),
    "Expr.as_base_exp": _rebuilt(lambda parts: parts[0] ** parts[1]),
    "Expr.as_real_imag": _rebuilt(lambda parts: parts[0] + I * parts[1]),
    "Expr.as_independent": lambda name, c, x: same(c, _product(x.as_independent(t, as_Add=False)), c.value(x)),
    "Expr.as_ordered_terms": _rebuilt(sum),
    "Expr.as_ordered_factors": _rebuilt(sympy.prod),
    "Expr.as_coefficient": _rebuilt(lambda part: part * t, t),
    "Expr.as_coefficients_dict": _rebuilt(lambda parts: sum(a * key for key, a in parts.items())),
    "Expr.args_cnc": _rebuilt(lambda parts: sympy.Mul(*parts[0], *parts[1])),
    "Expr.extract_additively": _rebuilt(lambda part: part + 1, 1),
    "Expr.extract_multiplicatively": _rebuilt(lambda part: part * t, t),
    "Expr.extract_branch_factor": _rebuilt(lambda parts: parts[0]),
    "posify": _rebuilt(lambda parts: parts[0].subs(parts[1])),
    "polarify": _rebuilt(lambda parts: sympy.unpolarify(parts[0].subs(parts[1]))),
    "numer": _value(lambda f, c, x: f(x) * sympy.denom(x) ** -1, _matrix),
    "denom": _value(lambda f, c, x: sympy.numer(x) * f(x) ** -1, _matrix),
    **_each("cosine_transform sine_transform laplace_transform", _transform(exp(-s))),
    **_each("inverse_cosine_transform inverse_sine_transform", _transform(exp(-s))),
    **_each("hankel_transform inverse_hankel_transform inverse_laplace_transform", _transform(1 / s)),
    **_each("fourier_transform inverse_fourier_transform", _transform(exp(-(s**2)))),
    "mellin_transform": _transform(exp(-s)),
    "inverse_mellin_transform": _transform(sympy.gamma(s)),
    **_each("Matrix.inv Matrix.inverse_ADJ Matrix.inverse_BLOCK Matrix.inverse_CH Matrix.inverse_GE", _inverse),
    **_each("Matrix.inverse_LDL Matrix.inverse_LU Matrix.inverse_QR", _inverse),
    **_each("Matrix.solve Matrix.LUsolve Matrix.cramer_solve", _solution),
    "Matrix.pow": _of_matrix(lambda f, M, b: f(M, -2), lambda c, M, b: np.linalg.matrix_power(M, -2)),
    "Matrix.multiply": _of_matrix(lambda f, M, b: f(M, b), lambda c, M, b: M @ b),
    "Matrix.rmultiply": _of_matrix(lambda f, M, b: f(b, M), lambda c, M, b: M @ b),
    "Matrix.add": _of_matrix(lambda f, M, b: f(M, M), lambda c, M, b: 2 * M),
    "Matrix.exp": _matrix_function(exp(z)),
    "Matrix.log": _matrix_function(log(z)),
    "Matrix.analytic_func": _matrix_function(sin(z)),
    "Matrix.trace": _by_hand(lambda f, x, u, v: f(Matrix([[x, u], [v, u]])), lambda x, u, v: x + u),
    "Matrix.dot": _by_hand(lambda f, x, u, v: f(Matrix([x, u]), Matrix([v, v])), lambda x, u, v: x * v + u * v),
    "Matrix.cross": _by_hand(
        lambda f, x, u, v: f(Matrix([x, u, 0]), Matrix([v, u, 0]))[2], lambda x, u, v: x * u - u * v
    ),
    **_each(
        "Matrix.multiply_elementwise matrix_multiply_elementwise hadamard_product",
        _by_hand(lambda f, x, u, v: f(ImmutableMatrix([v]), ImmutableMatrix([x]))[0], lambda x, u, v: v * x),
    ),
    "Matrix.jacobian": _value(lambda f, c, x: f(Matrix([x]), [t])[0], lambda c, x: c.value.derivative(x, t)),
    "Matrix.diff": _entrywise(lambda f, x: f(x, t)),
    "Matrix.limit": _entrywise(lambda f, x: f(x, t, 1)),
    "Matrix.integrate": _entrywise(lambda f, x: f(x, (s, 0, 1))),
    "Matrix.subs": _entrywise(lambda f, x: f(x, t, s)),
    "Matrix.xreplace": _entrywise(lambda f, x: f(x, {t: s})),
    "Matrix.replace": _entrywise(lambda f, x: f(x, exp, sympy.cosh)),
    **_each("Matrix.conjugate Matrix.C", _value(lambda f, c, x: f(Matrix([x])), lambda c, x: c.value(x).conj())),
    "Matrix.as_real_imag": _value(lambda f, c, x: f(Matrix([x]))[1], lambda c, x: c.value(x).imag + 0j),
    "Matrix.simplify": _value(lambda f, c, x: ImmutableMatrix([x]).simplify(), _matrix),
    "Matrix.equals": lambda name, c, x: _assert(Matrix([x * c.v]).equals(Matrix([x * c.v + c.u])) is not True),
    **_each("MatMul MatPow Inverse Transpose transpose BlockMatrix block_collapse DotProduct", _lazy_matrices),
}

CHECKS = {
    "keeps": keeps,
    "function": function,
    "assumption": _assumption,
    "holds": holds,
    "prints": prints,
    "refuses": refuses,
    "own": lambda name, c, x: OWN[name](name, c, x),
}
