"""A plane wave of the Dirac equation, first with real coefficients as ∇ψ γ₂γ₁ = m ψ γ₀, and then as a column."""

from sympy import I, Matrix, Symbol, cosh, exp, sinh, symbols, zeros

from sympy_clifford import (
    CliffordAlgebra,
    check_identity,
    clifford_exp,
    gamma_matrices,
    lift,
    sandwich,
    scalar_product,
)
from sympy_clifford.calculus import Chart
from sympy_clifford.geometry import rotor_between

coords = symbols("t x y z", real=True)
m, rapidity = Symbol("m", positive=True), Symbol("alpha", real=True)
A = CliffordAlgebra(1, 3, name="gamma", start=0)
g0, g1, g2, g3 = A.generators
spacetime = Chart(coords, A)

# The wave is the boost from rest to its velocity, times a turn in the plane of the spin.
velocity = cosh(rapidity) * g0 + sinh(rapidity) * g3
phase = scalar_product(m * velocity, A.vector(coords))
boost = rotor_between(g0, velocity)
psi = boost * clifford_exp(-g2 * g1 * phase)
print("The boost is", boost, "and the phase is", phase)
assert check_identity(spacetime.grad(psi) * g2 * g1, m * psi * g0)
assert check_identity(spacetime.laplacian(psi), -(m**2) * psi)

# Its current is the velocity, and is conserved.
current = sandwich(psi, g0)
assert check_identity(current, velocity) and check_identity(spacetime.div(current), 0)

# On the column of a particle at rest with its spin up, gamma0 acts as 1, and gamma2 gamma1 as i.
matrix = lift(A, gamma_matrices(A, basis="dirac"))
rest = Matrix([1, 0, 0, 0])
assert matrix(g0) * rest == rest and matrix(g2 * g1) * rest == I * rest
column = matrix(boost) * rest * exp(-I * phase)
print("As a column:", list(column))
slashed = sum((matrix(up) * column.diff(x) for up, x in zip(spacetime.reciprocal, coords)), zeros(4, 1))
assert check_identity(I * slashed, m * column) and check_identity(matrix(psi) * rest, column)
