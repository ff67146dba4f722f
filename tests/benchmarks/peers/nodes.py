"""Not a library but a floor: building and sorting the nodes of a dense symbolic product, with all signs known."""

from functools import cmp_to_key

from sympy import Add, Basic, Mul, S


def product(squares, x, y):
    def sign(a, b):
        swaps = sum(
            (a >> i + 1).bit_count() + (a >> i & 1 and squares[i] < 0) for i in range(len(squares)) if b >> i & 1
        )
        return (S.NegativeOne,) if swaps & 1 else ()

    factors = {c: [(*sign(a, a ^ c), x[a], y[a ^ c]) for a in x] for c in x}
    order = cmp_to_key(Basic.compare)

    def run():
        return {
            c: Add._from_args(sorted((Mul._from_args(args, True) for args in terms), key=order), True)
            for c, terms in factors.items()
        }

    return run, lambda result: [result]
