"""kingdon's side of the compiled motor sandwich. Its first call generates the code."""

from kingdon import Algebra

from ..geometry import MOTOR, POINT, last


def motor(repeats):
    algebra = Algebra(signature=[1, 1, 1, 0], start_index=1)
    m, x = (algebra.multivector(keys=tuple(values), values=list(values.values())) for values in (MOTOR, POINT))
    m >> x
    return lambda: last(m >> x for _ in range(repeats)), lambda y: [{mask: int(c) for mask, c in y.items()}]
