"""ogdoad, which is written in Rust. Its integers are not converted to SymPy's."""

from ogdoad import IntegerAlgebra


def product(squares, x, y, is_first=True):
    algebra = IntegerAlgebra(squares)

    def build(element):
        terms = [algebra.blade([i for i in range(len(squares)) if m >> i & 1]) * c for m, c in element.items()]
        return sum(terms, algebra.zero())

    x, y = build(x), build(y)
    if not is_first:
        y * x
    return lambda: x * y, lambda result: [{mask: int(str(c)) for mask, c in dict(result.terms).items()}]


def step(squares, x, y):
    return product(squares, x, y, is_first=False)
