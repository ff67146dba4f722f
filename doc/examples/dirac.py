"""The Dirac algebra: trace and contraction identities, and the projectors of a free particle."""

from sympy import I, Symbol, sqrt

from sympy_clifford import CliffordAlgebra, check_identity, gamma_matrices, grade, prove, prove_for_vectors, wedge
from sympy_clifford import scalar_product as dot

A = CliffordAlgebra(1, 3, name="gamma", start=0)
gamma5 = I * A.pseudoscalar


def trace(x):
    """Every blade but 1 is a traceless 4 × 4 matrix."""
    return 4 * grade(x, 0)


def contracted(x):
    """γ^μ x γ_μ. In an orthonormal basis, raising the index inverts the generator."""
    return sum(gamma**-1 * x * gamma for gamma in A.generators)


# The trace of four slashed vectors does not depend on the dimension or the metric.
verdict = prove_for_vectors(
    lambda a, b, c, d: (
        trace(a * b * c * d),
        4 * (dot(a, b) * dot(c, d) - dot(a, c) * dot(b, d) + dot(a, d) * dot(b, c)),
    )
)
print(verdict)
assert verdict

# These do depend on the dimension, so they are proved in Cl(1,3).
assert prove(lambda a: (contracted(a), -2 * a), A, a=1)
assert prove(lambda a, b: (contracted(a * b), 4 * dot(a, b)), A, a=1, b=1)
assert prove(lambda a, b, c: (contracted(a * b * c), -2 * c * b * a), A, a=1, b=1, c=1)
assert prove(
    lambda a, b, c, d: (trace(gamma5 * a * b * c * d), -4 * I * wedge(a, b, c, d).coeff(A.pseudoscalar)),
    A,
    **dict.fromkeys("abcd", 1),
)
print("Three contraction identities and the trace with gamma5 are proved.")

# On the mass shell, (m + p)/(2 m) is a projector.
m, k = Symbol("m", positive=True), Symbol("k", real=True)
p = A.vector([sqrt(m**2 + k**2), 0, 0, k])
projector = (m + p) / (2 * m)
assert check_identity(projector**2, projector)
print("The trace of the projector is", trace(projector))

g0, g1, g2, g3 = gamma_matrices(A)
assert (g1 * g2 * g1 * g2).trace() == trace(A.blade(1, 2) ** 2)
print("gamma0 as a matrix:", g0.tolist())
