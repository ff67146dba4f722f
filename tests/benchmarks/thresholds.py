"""The costs behind the choices in ``kernel/product.py`` and ``kernel/dense.py``, in pairs of terms or as ratios.

Run ``python -m tests.benchmarks.thresholds``. An algorithm pays from as many pairs on as it costs.
"""

from functools import partial
from random import Random
from timeit import repeat
from unittest.mock import patch

from sympy import Add, itermonomials, symbols

from sympy_clifford.kernel import dense, fast, product
from sympy_clifford.kernel.coupled import multiply_coupled
from sympy_clifford.kernel.diagonal import multiply_diagonal
from sympy_clifford.kernel.form import Form
from sympy_clifford.kernel.modular import multiply_modular
from sympy_clifford.kernel.polynomial import size
from sympy_clifford.scalars.conversion import to_coefficient

from .cases import any_form, integers, null_basis, signs


def _time(function, *arguments):
    return min(repeat(partial(function, *arguments), number=1, repeat=3))


def _diagonal(p, q):
    return Form(p + q, {(i, i): square for i, square in enumerate(signs(p, q))})


def _plain(function, *arguments):
    with patch.object(fast, "library", lambda: None):
        return _time(function, *arguments)


def integer_products():
    pair = _time(multiply_diagonal, integers(1, 7), integers(2, 7), _diagonal(7, 0)) / 4**7
    print("matrices    measured  estimated")
    for p, q in [(2, 2), (4, 0), (3, 3), (6, 0), (4, 4), (8, 0), (5, 5), (8, 2), (6, 6), (12, 0), (7, 7)]:
        operands = integers(1, p + q), integers(2, p + q), _diagonal(p, q)
        measured = _plain(dense.multiply_dense, *operands) / pair
        print(f"{f'({p},{q})':9} {measured:10,.0f} {product.dense_cost(*operands):10,}")
    print("\nresidues        measured  estimated  cost of a pair for each coupled row")
    for make, n in [(make, n) for make in (null_basis, any_form) for n in (4, 6, 8)]:
        form = Form(n, {(i, j): c for i, row in enumerate(make(n)) for j, c in enumerate(row) if c})
        operands = integers(1, n), integers(2, n), form
        measured = _plain(multiply_modular, *operands, dense.multiply_dense) / pair
        coupled = _time(multiply_coupled, *operands, form.coupled_rows) / pair / 4**n / n
        print(f"{make.__name__:10} {n} {measured:11,.0f} {product.modular_cost((1 << n) - 1, form):10,} {coupled:6.1f}")


def with_flint():
    random = Random(0)
    print("\nbytes in a column  gain by FLINT")
    for n, bits in [(n, bits) for bits in (6, 60, 600) for n in (8, 16, 64)]:
        a, b = ([[random.getrandbits(bits) for _ in range(n)] for _ in range(n)] for _ in "ab")
        gain = _plain(dense._matrix_product, a, b, n << 2 * bits) / _time(fast.matrix_product, a, b)
        print(f"{n * ((n << 2 * bits).bit_length() // 8 + 1):17} {gain:14.1f}")
    print("\nblades  products of monomials  for each term  gain by FLINT")
    for count, degree, n in [(1, 4, 3), (2, 2, 3), (2, 4, 2), (2, 6, 3), (8, 2, 2), (16, 2, 1), (2, 2, 6)]:
        monomials = list(itermonomials(symbols(f"x:{count}"), degree))
        x = {k: to_coefficient(Add(*[random.randint(1, 9) * m for m in monomials])) for k in range(1 << n)}
        operands, work = (x, x, _diagonal(n, 0)), size(x) ** 2
        gain = _plain(product.multiply, *operands) / _time(product._multiply_in_flint, *operands)
        print(f"{1 << n:6} {work:22,} {work / size(product.multiply(*operands)):14.0f} {gain:14.1f}")


if __name__ == "__main__":
    integer_products()
    if fast.library():
        with_flint()
