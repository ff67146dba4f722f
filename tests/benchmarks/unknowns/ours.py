"""This package's side of the traces, and its proofs for every dimension."""

from sympy import Mul, Symbol, evaluate

from sympy_clifford import clifford_simplify, frame_sum, grade, involute, left_contract, prove, vector_symbols
from sympy_clifford.abstract.nodes import ScalarPart

from . import dot, names_in

# The first use of unknown multivectors loads their modules, which is no part of the work.
prove(lambda a, X: (a * X, X * a), a=1)


def trace(factors):
    indices = list(map(vector_symbols, names_in(factors)[1]))
    values = [sum(Symbol(name) if name == "m" else vector_symbols(name) for name in factor) for factor in factors]

    def run():
        if not indices:
            return grade(Mul(*values), 0)
        return clifford_simplify(grade(frame_sum(Mul(*values), indices, Symbol("d")), 0))

    def read(result):
        with evaluate(False):
            return [{0: result.xreplace({part: dot(*map(str, part.args)) for part in result.atoms(ScalarPart)})}]

    return run, read


def _proof(fn, **grades):
    return lambda: prove(fn, **grades), lambda verdict: [{0: {True: 1, False: -1}[verdict.holds]}]


def three_multivectors():
    def claim(X, Y, Z):
        """Grade 4 of Z times the grades 0 to 6 of X Y, by the grades of Z that can contribute."""
        parts = [grade(grade(X * Y, r) * grade(Z, s), 4) for r in range(7) for s in range(11)]
        return sum(parts), grade(grade(X * Y, *range(7)) * Z, 4)

    return _proof(claim)


def derivation():
    def claim(a, X, Y, Z):
        terms = left_contract(a, X) * Y * Z + involute(X) * left_contract(a, Y) * Z
        return left_contract(a, X * Y * Z), terms + involute(X * Y) * left_contract(a, Z)

    return _proof(claim, a=1)


def eight_vectors(top):
    def claim(a, b, c, d, e, f, g, h):
        product = a * b * c * d * e * f * g * h
        return product, sum(grade(product, k) for k in range(top + 1))

    return _proof(claim, **dict.fromkeys("abcdefgh", 1))
