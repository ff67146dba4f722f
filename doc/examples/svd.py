"""A singular value decomposition inside a Clifford algebra, in the manner of CLIFFORD's asvd package.

Cl(3,1) is the algebra of real 4 × 4 matrices. There a column is a spinor, and the transpose is `transposition`.
"""

from sympy import Matrix, Symbol, eye, prod, roots, sqrt

from sympy_clifford import CliffordAlgebra, clifford_minpoly, grade, spinor_basis, spinor_representation
from sympy_clifford.spinors import spinor_product
from sympy_clifford.spinors import transposition as tp

A = CliffordAlgebra(3, 1)
rho, basis = spinor_representation(A), spinor_basis(A)

M = Matrix([[3, 0, 0, 0], [4, 5, 0, 0], [0, 0, 2, 2], [0, 0, -1, 1]])
m = rho.inverse()(M)
print("The matrix as an element:", m)


def length(spinor):
    """The product is a multiple of the idempotent, whose scalar part is 1/4."""
    return sqrt(4 * grade(spinor_product(A, spinor, spinor, tp), 0))


# The squares of the singular values are the roots of a minimal polynomial. Here they are distinct, and none is 0.
gram, x = tp(m) * m, Symbol("x")
squares = sorted(roots(clifford_minpoly(gram, x), x), reverse=True)
assert len(squares) == 4

U = Sigma = V = 0
for square, unit in zip(squares, basis):
    # Each other factor of the minimal polynomial removes one eigenspinor.
    projector = prod(gram - other for other in squares if other != square)
    v = next(projector * spinor for spinor in basis if projector * spinor != 0)
    v /= length(v)
    u = m * v / sqrt(square)
    # A spinor times tp(unit) is the matrix that has it as one column.
    U, Sigma, V = U + u * tp(unit), Sigma + sqrt(square) * unit * tp(unit), V + v * tp(unit)

assert U * Sigma * tp(V) == m
assert tp(U) * U == tp(V) * V == 1
print("The singular values:", list(rho(Sigma).diagonal()))

assert rho(U).T * rho(U) == eye(4)
assert set(rho(Sigma).diagonal()) == set(M.singular_values())
print("U as a matrix:", rho(U).tolist())
