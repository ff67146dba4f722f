"""The cases for this package. Each function does its set-up, and returns what to time and how to read the result."""

from functools import partial

from sympy import S, Symbol

from sympy_clifford import (
    CliffordAlgebra,
    clifford_exp,
    coefficients,
    graded_split,
    periodicity_map,
    prove,
    ungraded_split,
)
from sympy_clifford import inverse as invert


def _labels(mask):
    return tuple(i + 1 for i in range(mask.bit_length()) if mask >> i & 1)


def _build(form, *elements):
    """``form`` is a matrix, or the list of the generators' squares."""
    if isinstance(form[0], list):
        A = CliffordAlgebra(form)
    elif form == sorted(form, key=[1, -1, 0].index):
        A = CliffordAlgebra(form.count(1), form.count(-1), form.count(0))
    else:
        A = CliffordAlgebra([[square if i == j else 0 for j in range(len(form))] for i, square in enumerate(form)])
    return A, *[A.element({_labels(mask): c for mask, c in x.items()}) for x in elements]


def read(x):
    return [{0 if b == 1 else sum(1 << i - 1 for i in b.indices): c for b, c in coefficients(x).items()}]


def product(squares, x, y):
    _, x, y = _build(squares, x, y)
    return lambda: x * y, read


warm_product = product  # only the peer gets a call to warm up


def step(squares, x, y):
    """A product in the course of a computation: another one has gone before it."""
    _, x, y = _build(squares, x, y)
    y * x
    return lambda: x * y, read


def _through(make_map, squares, x, y):
    A, x, y = _build(squares, x, y)

    def run():
        iso = make_map(A)
        return iso.inverse()(iso(x) * iso(y))

    return run, read


def graded(*arguments):
    return _through(lambda A: graded_split(A, 8), *arguments)


def ungraded(*arguments):
    return _through(lambda A: ungraded_split(A, 8), *arguments)


def matrix(*arguments):
    return _through(lambda A: periodicity_map(A, "hyperbolic", matrix=True), *arguments)


def _gram(n):
    return CliffordAlgebra([[Symbol(f"g{min(i, j)}{max(i, j)}") for j in range(n)] for i in range(n)])


def table(n):
    return lambda: _gram(n).multiplication_table(), lambda cells: [read(x)[0] for x in cells]


def pseudoscalar(n, symmetric):
    def run():
        top = (_gram(n) if symmetric else CliffordAlgebra.generic(n)).pseudoscalar
        return top * top

    return run, read


def inverse(squares, x):
    _, x = _build(squares, x)
    return lambda: invert(x), read


def exponential(squares, x):
    _, x = _build(squares, x)
    return lambda: clifford_exp(x), read


def _proof(claim, A, expected):
    def checked(verdict):
        assert verdict.holds is expected, verdict.holds
        return [{0: int(expected)}]

    return lambda: prove(claim, A), checked


def associativity(n, any_form=False):
    A = CliffordAlgebra.generic(n) if any_form else CliffordAlgebra(n)
    return _proof(lambda x, y, z: ((x * y) * z, x * (y * z)), A, True)


def inverse_of_product(n):
    return _proof(lambda x, y: (invert(x * y), invert(y) * invert(x)), CliffordAlgebra(n), True)


def commutativity(n):
    return _proof(lambda x, y: (x * y, y * x), CliffordAlgebra(n), False)


def _substitution(method, squares, x, y, point):
    _, x, y = _build(squares, x, y)
    whole, point = x * y, {symbol: S(value) for symbol, value in point.items()}
    assert whole.args
    return lambda: getattr(whole, method)(point), read


subs, xreplace = partial(_substitution, "subs"), partial(_substitution, "xreplace")


def from_scratch(squares, x, y):
    def run():
        _, left, right = _build(squares, x, y)
        return left * right

    return run, read


def warm(repeats):
    e1, e2, _ = CliffordAlgebra(3).generators
    e1 * e2
    return lambda: [e1 * e2 for _ in range(repeats)][-1], read


def mod8(squares, x):
    A, x = _build(squares, x)

    def run():
        iso = periodicity_map(A, "mod8", matrix=True)
        return iso.inverse()(iso(x))

    return run, read


def total(squares, x):
    A = _build(squares)[0]
    terms = [c * A.blade(*_labels(mask)) for mask, c in x.items()]
    return lambda: sum(terms), read
