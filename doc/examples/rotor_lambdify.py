"""Work out a rotor sandwich once, in symbols, and turn it into a numeric function."""

from math import isclose, pi

from sympy import cos, sin, symbols

from sympy_clifford import CliffordAlgebra, clifford_exp, clifford_lambdify
from sympy_clifford.geometry import transform

A = CliffordAlgebra(3)
e1, e2, e3 = A.generators
angle, azimuth = symbols("angle azimuth", real=True)

axis = cos(azimuth) * e1 + sin(azimuth) * e2
rotor = clifford_exp(-angle / 2 * A.undual(axis))
print("The rotor is", rotor)

v = A.multivector("v", 1)
rotate = clifford_lambdify([angle, azimuth, v], transform(rotor, v), modules="math")

result = rotate(pi / 2, 0, (1, 2, 3))
print("A quarter turn about e1 takes (1, 2, 3) to", {e: round(c, 12) for e, c in zip(rotate.blades, result)})
assert all(map(isclose, result, (1, -3, 2)))
