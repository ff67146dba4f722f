"""Work out a rotor sandwich once, in symbols, and turn its coefficients into a numeric function."""

from math import isclose, pi

from sympy import cos, lambdify, sin, symbols, trigsimp

from sympy_clifford import CliffordAlgebra, clifford_exp, sandwich

A = CliffordAlgebra(3)
e1, e2, e3 = A.generators
angle, azimuth, x, y, z = symbols("angle azimuth x y z", real=True)

axis = cos(azimuth) * e1 + sin(azimuth) * e2
rotor = clifford_exp(-angle / 2 * A.undual(axis))
rotated = trigsimp(sandwich(rotor, A.vector([x, y, z])))
print("The rotor is", rotor)

# lambdify takes scalars, so give it the coefficients.
rotate = lambdify((angle, azimuth, x, y, z), [rotated.coeff(e) for e in A.generators], modules="math", cse=True)

result = rotate(pi / 2, 0, 1, 2, 3)
print("A quarter turn about e1 takes (1, 2, 3) to", [round(c, 12) for c in result])
assert all(map(isclose, result, (1, -3, 2)))
