"""Maxwell's equations as ∇F = J: the four of vector analysis, a plane wave, and a point charge."""

from sympy import Function, Matrix, cos, diag, sin, symbols

from sympy_clifford import CliffordAlgebra, check_identity, grade
from sympy_clifford.calculus import Chart

coords = t, x, y, z = symbols("t x y z", real=True)
A = CliffordAlgebra(1, 3, name="gamma", start=0)
spacetime = Chart(coords, A)

# The observer gamma0 sees the bivectors gamma_k gamma0 as the vectors of space.
gamma0, i = A.blade(0), A.pseudoscalar
sigma = [A.blade(k, 0) for k in (1, 2, 3)]


def relative(components):
    return sum(c * s for c, s in zip(components, sigma))


def div(V):
    return V.jacobian([x, y, z]).trace()


def curl(V):
    D = V.jacobian([x, y, z])
    return Matrix([D[2, 1] - D[1, 2], D[0, 2] - D[2, 0], D[1, 0] - D[0, 1]])


E, B, j = (Matrix([Function(f"{name}_{axis}")(*coords) for axis in "xyz"]) for name in "EBj")
rho = Function("rho")(*coords)
F, J = relative(E) + i * relative(B), A.vector([rho, *j])

gauss, ampere, faraday = div(E) - rho, E.diff(t) - curl(B) + j, B.diff(t) + curl(E)
assert check_identity(gamma0 * (spacetime.grad(F) - J), gauss + relative(ampere) + i * (div(B) + relative(faraday)))
print("The scalar part of gamma0 (∇F - J) is", grade(gamma0 * (spacetime.grad(F) - J), 0))

# Charge is conserved, and a field that comes from a potential has no magnetic sources.
assert spacetime.div(spacetime.div(F)) == 0
assert spacetime.curl(spacetime.curl(spacetime.field("A", 1))) == 0

wave = spacetime.curl(A.vector([0, cos(t - z), sin(t - z), 0]))
print("A circularly polarized wave:", wave)
assert spacetime.grad(wave) == 0 and check_identity(wave**2, 0)

# The equation is the same in any coordinates. Here is Coulomb's field in spherical ones.
r, theta, phi, q = symbols("r theta phi q", positive=True)
spherical = Chart((t, r, theta, phi), diag(1, -1, -(r**2), -(r**2) * sin(theta) ** 2), normalized=True)
coulomb = spherical.curl(q / r * spherical.algebra.generators[0])
print("The field of a point charge:", coulomb)
assert coulomb != 0 and spherical.grad(coulomb) == 0
