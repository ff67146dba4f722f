"""The value of any expression as a numerical matrix, by NumPy, in the regular representation of ``tests.reference``.

It reads only the expression's tree. Functions go by diagonalising, so operands should be generic.
"""

from functools import cache, reduce
from zlib import crc32

import numpy as np
from sympy import Dummy, MatrixBase, Piecewise, Pow, Rational, S, Symbol, conjugate, im, re

from sympy_clifford import Blade, GradedTensorProduct, TensorAlgebra, TensorProduct
from tests import reference


class Unevaluated(Exception):
    """The expression has a node that the oracle does not know, so it claims no value."""


@cache
def _left_multiplication(A, blade):
    basis = [b.indices if b != 1 else () for b in A.basis()]
    columns = [reference.as_tuples(reference.product(A, blade, b)) for b in A.basis()]
    return np.array([[complex(column.get(row, 0)) for column in columns] for row in basis])


def _parity(A):
    return np.diag([1 if b == 1 else (-1) ** len(b.indices) for b in A.basis()])


class Oracle:
    """Matrices for one algebra or tensor algebra, with values for the commutative symbols in ``point``."""

    def __init__(self, algebra, point):
        self.slots = algebra.factors if isinstance(algebra, TensorAlgebra) else (algebra,)
        self.size = 2 ** sum(A.dimension for A in self.slots)
        self.point = point
        self.one = np.eye(self.size, dtype=complex)

    def __call__(self, x):
        x = S(x)
        if isinstance(x, MatrixBase):
            return np.block([[self(entry) for entry in row] for row in x.tolist()])
        if isinstance(x, Blade):
            return _left_multiplication(x.algebra, x)
        if isinstance(x, (TensorProduct, GradedTensorProduct)):
            return self._tensor(x)
        if x.is_Order:
            raise Unevaluated(x)
        if x.is_commutative and not x.has(Blade):
            return self.number(x) * self.one
        if isinstance(x, Symbol):
            return np.random.default_rng(crc32(x.name.encode())).normal(size=self.one.shape) / self.size + self.one
        if x.is_Add or x.is_Mul:
            return reduce(np.add if x.is_Add else np.matmul, map(self, x.args))
        if x.func in (conjugate, re, im):
            return {conjugate: np.conj, re: np.real, im: np.imag}[x.func](self(x.args[0])) + 0j
        if x.func is Piecewise:
            return next(self(value) for value, condition in x.args if condition.subs(self.point))
        if x.func is Pow and x.args[1].is_Integer:
            return np.linalg.matrix_power(self(x.args[0]), int(x.args[1]))
        places = [k for k, a in enumerate(x.args) if a.has(Blade) or a.is_commutative is False]
        if len(places) != 1 or not (x.func is Pow or getattr(x.func, "is_Function", False)):
            raise Unevaluated(x)
        (k,), z = places, Dummy()
        return self.function(x.func(*x.args[:k], z, *x.args[k + 1 :]), z, self(x.args[k]))

    def number(self, x):
        try:
            return complex(x.subs(self.point).doit().evalf(17))
        except TypeError:
            raise Unevaluated(x) from None

    def function(self, f, z, matrix):
        """f of a matrix. An eigenvalue that is real or imaginary but for rounding is taken to be so."""
        values, vectors = np.linalg.eig(matrix)
        assert np.linalg.cond(vectors) < 1e6, "the operand cannot be diagonalised"
        values = [complex(*[part if abs(part) > 1e-11 else 0 for part in (v.real, v.imag)]) for v in values]
        images = {key: self.number(f.subs(z, v)) for key, v in {np.round(v, 9): v for v in values}.items()}
        return vectors @ np.diag([images[np.round(v, 9)] for v in values]) @ np.linalg.inv(vectors)

    def _tensor(self, x):
        """In a graded product, each slot takes the sign of the odd slots to its right."""
        matrices = []
        for k, (A, slot) in enumerate(zip(self.slots, x.args)):
            later = sum(len(blade.indices) for blade in x.args[k + 1 :] if blade != 1)
            signed = isinstance(x, GradedTensorProduct) and later % 2
            matrices.append(_left_multiplication(A, slot) @ _parity(A) if signed else _left_multiplication(A, slot))
        return reduce(np.kron, matrices)

    def at(self, symbol, value):
        """The oracle with another value for one symbol."""
        other = object.__new__(Oracle)
        vars(other).update(vars(self), point=self.point | {symbol: value})
        return other

    def derivative(self, x, t):
        """By central differences."""
        h = Rational(1, 10**4)
        a, b, c, d = (self.at(t, self.point[t] + k * h)(x) for k in (-2, -1, 1, 2))
        return (a - 8 * b + 8 * c - d) / (12 * float(h))

    def integral(self, x, t, low, high):
        """By Gauss's rule."""
        nodes, weights = np.polynomial.legendre.leggauss(8)
        half = (high - low) / 2
        return sum(w * float(half) * self.at(t, low + half * (1 + node))(x) for node, w in zip(nodes, weights))


def agree(a, b, tolerance=1e-7):
    """Whether two matrices are equal to within the accuracy of the oracle."""
    return a.shape == b.shape and np.abs(a - b).max() <= tolerance * (1 + np.abs(b).max())
