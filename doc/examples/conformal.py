"""Conformal geometry of the plane in a null basis, and its Möbius maps as Vahlen matrices."""

from sympy import Matrix, diag, factor, symbols

from sympy_clifford import (
    CliffordAlgebra,
    check_identity,
    clifford_exp,
    inverse,
    lift,
    periodicity_map,
    sandwich,
    scalar_product,
)
from sympy_clifford.geometry import is_vahlen, moebius

# o is the origin and n the point at infinity: both are null, and o·n = -1.
A = CliffordAlgebra(diag(1, 1, Matrix([[0, -1], [-1, 0]])), names="i j o n")
i, j, o, n = A.generators
x, y, u, v = symbols("x y u v", real=True)


def point(p):
    return o + p + p * p * n / 2


p, shift = x * i + y * j, u * i + v * j
print("A point is null:", (point(p) ** 2).expand())
assert check_identity(-2 * scalar_product(point(p), point(shift)), (p - shift) ** 2)

translator = clifford_exp(n * shift / 2)
print("The translator is", translator)
assert check_identity(sandwich(translator, point(p)), point(p + shift))

# The rule finds the hyperbolic plane in the null pair, and leaves the Euclidean plane as it is.
vahlen = periodicity_map(A, "hyperbolic", matrix=True)
plane = vahlen.codomain.entries
assert plane == CliffordAlgebra(2)
assert check_identity(vahlen(translator * point(p)), vahlen(translator) * vahlen(point(p)))

# The textbook matrices are another choice of images, which lift checks.
e1, e2 = plane.generators
classical = lift(A, [diag(e1, -e1), diag(e2, -e2), Matrix([[0, 0], [1, 0]]), Matrix([[0, -2], [0, 0]])])
print("Its Vahlen matrix is", classical(translator).tolist())


z = x * e1 + y * e2
assert is_vahlen(classical(translator))
assert check_identity(moebius(classical(translator), z), z + u * e1 + v * e2)
print("The unit circle maps z to", factor(moebius(classical(o - n / 2), z)))
assert check_identity(moebius(classical(o - n / 2), z), inverse(z))
