"""This package's side of these cases."""

from sympy import diag, sin

from sympy_clifford import CliffordAlgebra, clifford_lambdify, coefficients, sandwich
from sympy_clifford.calculus import Chart

from . import COORDS, MOTOR, POINT, at_a_point, last, r, theta


def _mask(blade):
    return sum(1 << i - 1 for i in blade.indices)


def spherical():
    def run():
        chart = Chart(COORDS, diag(1, r**2, r**2 * sin(theta) ** 2), normalized=True)
        V = chart.field("V", 1)
        return V, chart.grad(chart.grad(V))

    def read(result):
        V, value = map(coefficients, result)
        return [{_mask(blade): at_a_point(c, list(V.values())) for blade, c in value.items()}]

    return run, read


def motor(repeats):
    A = CliffordAlgebra(3, 0, 1)
    M, X = A.multivector("m", "even"), A.multivector("x", 3)
    move = clifford_lambdify([M, X], sandwich(M, X))
    m, x = list(MOTOR.values()), list(POINT.values())

    def read(values):
        return [{_mask(blade): int(value) for blade, value in zip(move.blades, values)}]

    return lambda: last(move(m, x) for _ in range(repeats)), read
