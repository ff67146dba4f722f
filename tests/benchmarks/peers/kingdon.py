"""kingdon, with ``large=True`` so that it generates no code first."""

from kingdon import Algebra


def _read(x):
    return [dict(x.items())]


def _build(squares, *elements):
    algebra = Algebra(signature=squares, large=True)
    return [algebra.multivector(keys=tuple(x), values=list(x.values())) for x in elements]


def product(squares, x, y):
    x, y = _build(squares, x, y)
    return lambda: x * y, _read


def warm_product(squares, x, y):
    run, read = product(squares, x, y)
    run()
    return run, read


def from_scratch(squares, x, y):
    def run():
        left, right = _build(squares, x, y)
        return left * right

    return run, _read


def warm(repeats):
    blades = Algebra(3).blades
    e1, e2 = blades.e1, blades.e2
    e1 * e2
    return lambda: [e1 * e2 for _ in range(repeats)][-1], _read
