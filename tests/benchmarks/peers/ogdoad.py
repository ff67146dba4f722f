"""ogdoad, which is written in Rust. Its integers are not converted to SymPy's."""

from ogdoad import IntegerAlgebra


def product(squares, x, y):
    algebra = IntegerAlgebra(squares)

    def build(element):
        terms = [algebra.blade([i for i in range(len(squares)) if m >> i & 1]) * c for m, c in element.items()]
        return sum(terms, algebra.zero())

    x, y = build(x), build(y)
    return lambda: x * y, lambda result: [{mask: int(str(c)) for mask, c in dict(result.terms).items()}]
