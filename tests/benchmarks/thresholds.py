"""The time of the dense product in units of one pair of terms, beside the estimate in ``kernel/product.py``.

Run ``python -m tests.benchmarks.thresholds``. The dense product pays from that many pairs on.
"""

from functools import partial
from timeit import repeat

from sympy_clifford.kernel.dense import multiply_dense
from sympy_clifford.kernel.diagonal import multiply_diagonal
from sympy_clifford.kernel.form import Form
from sympy_clifford.kernel.product import dense_cost

from .cases import integers, signs


def main():
    print("signature   measured  estimated")
    for p, q in [(2, 2), (4, 0), (3, 3), (6, 0), (4, 4), (8, 0), (5, 5), (8, 2), (6, 6), (12, 0), (7, 7), (8, 8)]:
        form = Form(p + q, {(i, i): square for i, square in enumerate(signs(p, q))})
        x, y = integers(1, p + q), integers(2, p + q)
        few = dict(list(x.items())[:32])
        pair = min(repeat(partial(multiply_diagonal, few, y, form), number=1, repeat=3)) / (len(few) * len(y))
        dense = min(repeat(partial(multiply_dense, x, y, form), number=1, repeat=3))
        print(f"{f'({p},{q})':9} {dense / pair:10,.0f} {dense_cost(x, y, form):10,}")


if __name__ == "__main__":
    main()
