"""Dense integer products through periodicity.

Iterating Cl(p+1, q+1) ≅ Mat(2, Cl(p, q)) sends each blade to ±X^x Z^z, a Kronecker product of the matrices
X = [[0, 1], [1, 0]] and Z = [[1, 0], [0, -1]]. Summing over z is a Walsh–Hadamard transform, so an element becomes
its matrix in about n 2^n additions, and a product is one matrix product.

Any other signature differs from the split one by a factor i on some generators. With x = x0 + i x1, each blade of a
product is purely real or purely imaginary, so the sum of both parts, x0 (y0 + y1) + x1 (y0 - y1), holds all of it.
Generators whose square is not ±1 stay outside the matrices and are multiplied pair by pair.
"""

from __future__ import annotations

from bisect import bisect_right
from itertools import groupby
from operator import add, mul, sub
from typing import Any

from . import fast
from .form import Form
from .masks import positions, support
from .polynomial import Terms, add_to, pruned

Rows = list[list[Any]]

# FLINT is quicker for columns of this many bytes or more: by a tenth here, eightfold at 64 entries of 1200 bits.
_LONG_COLUMN = 256


def hadamard(rows: Rows) -> Rows:
    """Row c of the result is the sum of (-1)^|c & z| times row z. The number of rows is a power of two."""
    half = len(rows) // 2
    for _ in range(half.bit_length()):
        rows = [list(map(op, low, high)) for low, high in zip(rows, rows[half:]) for op in (add, sub)]
    return rows


def _strings(generators: int, form: Form) -> tuple[dict[int, tuple[int, int, int]], int]:
    """For each generator x, z and the power of i of its matrix; and the number of Kronecker factors."""
    strings = {}
    factors = 0
    for _, slot in groupby(positions(generators), key=lambda i: bisect_right(form.cuts, i)):
        ordered = sorted(slot, key=lambda i: form.negative >> i & 1)
        half = (len(ordered) + 1) // 2
        for k, i in enumerate(ordered):
            minus, place = divmod(k, half)
            x = 1 << factors + place
            strings[i] = (x, x - (1 << factors) | x * minus, minus ^ form.negative >> i & 1)
        factors += half
    return strings, factors


def dense_shape(x: Terms, y: Terms, form: Form) -> tuple[int, int]:
    """The number of matrix products that `multiply_dense` would make, and the size of the matrices."""
    inner = (support(x) | support(y)) & form.unit
    return len({a & ~inner for a in x}) * len({b & ~inner for b in y}), 1 << _strings(inner, form)[1]


class _Matrices:
    """The matrix representation of the subalgebra on some generators of square ±1."""

    def __init__(self, generators: int, form: Form) -> None:
        strings, factors = _strings(generators, form)
        self.size = 1 << factors
        table = [(0, 0, 0, 0)]
        for i in positions(generators):
            gx, gz, phase = strings[i]
            table += [(m | 1 << i, x ^ gx, z ^ gz, p + phase + (2 if z & gx else 0)) for m, x, z, p in table]
        self.table = table

    def columns(self, terms: Terms, weights: tuple[int, int, int, int]) -> Rows:
        """The columns of the matrix of ``terms``, with ``weights[k]`` in place of i^k."""
        span = range(self.size)
        rows = [[0] * self.size for _ in span]
        get = terms.get
        for mask, x, z, phase in self.table:
            rows[z][x] = get(mask, 0) * weights[phase & 3]
        return [[row[r ^ c] for r in span] for c, row in enumerate(hadamard(rows))]

    def multiply(self, x: Terms, y: Terms) -> Terms:
        left, right = self.columns(x, (1, 0, -1, 0)), self.columns(y, (1, 1, -1, -1))
        if any(entry[3] & 1 for entry in self.table):
            left += self.columns(x, (0, 1, 0, -1))
            right = list(map(add, right, self.columns(y, (1, -1, -1, 1))))
        span = range(self.size)
        product = _matrix_product(left, right, sum(map(abs, x.values())) * sum(map(abs, y.values())))
        rows = hadamard([[column[r ^ c] for r in span] for c, column in enumerate(product)])
        return {mask: rows[z][k] // (-self.size if phase & 2 else self.size) for mask, k, z, phase in self.table}


def _matrix_product(left: Rows, right: Rows, bound: int) -> Rows:
    """The product of matrices given by columns, where ``bound`` exceeds every entry.

    Each column of ``left`` is packed into one long integer, which moves the innermost loop into C.
    """
    width = bound.bit_length() // 8 + 1
    if width * len(right) >= _LONG_COLUMN and fast.library():
        return fast.matrix_product(left, right)
    bias = 1 << 8 * width - 1
    length = width * len(left[0])
    biases = int.from_bytes(bias.to_bytes(width, "little") * len(left[0]), "little")
    packed = [
        int.from_bytes(b"".join([(v + bias).to_bytes(width, "little") for v in column]), "little") - biases
        for column in left
    ]
    sums = (sum(map(mul, column, packed), biases).to_bytes(length, "little") for column in right)
    return [[int.from_bytes(data[k : k + width], "little") - bias for k in range(0, length, width)] for data in sums]


def _grouped(terms: Terms, inner: int, form: Form) -> dict[int, Terms]:
    """``terms`` as the sum of (an element on the generators ``inner``) times (a blade on the others)."""
    if not support(terms) & ~inner:
        return {0: terms}
    groups: dict[int, Terms] = {}
    for mask, c in terms.items():
        groups.setdefault(mask & ~inner, {})[mask & inner] = c * form.sign(mask & inner, mask & ~inner)
    return groups


def multiply_dense(x: Terms, y: Terms, form: Form) -> Terms:
    """The product of non-zero elements with integer coefficients, under the diagonal of ``form``."""
    inner = (support(x) | support(y)) & form.unit
    matrices = _Matrices(inner, form)
    if inner == support(x) | support(y):
        return pruned(matrices.multiply(x, y))
    out: Terms = {}
    right_groups = _grouped(y, inner, form)
    for r, left in _grouped(x, inner, form).items():
        for s, right in right_groups.items():
            factor = form.scale(r & s, form.sign(r, s))
            if not factor:
                continue
            if r:
                right = {b: c * form.sign(r, b) * form.sign(b, r) for b, c in right.items()}
            for mask, c in matrices.multiply(left, right).items():
                add_to(out, mask | r ^ s, factor * (c * form.sign(mask, r ^ s) if r != s else c))
    return pruned(out)
