"""The automorphism groups of the two spinor products, for each signature up to dimension 8."""

from math import comb

from sympy_clifford import CliffordAlgebra, classify, clifford_conjugate, reverse
from sympy_clifford.spinors import automorphism_group

print(f"{'(p,q)':7}{'algebra':13}{'reverse':23}clifford_conjugate")
for n in range(9):
    for q in range(n + 1):
        A = CliffordAlgebra(n - q, q)
        plus, minus = automorphism_group(A, reverse), automorphism_group(A, clifford_conjugate)
        print(f"({n - q},{q})  {classify(A)!s:13}{plus!s:23}{minus}")

        # The Lie algebra is spanned by the blades that the involution negates.
        assert plus.dimension == sum(comb(n, k) for k in range(n + 1) if k % 4 in (2, 3))
        assert minus.dimension == sum(comb(n, k) for k in range(n + 1) if k % 4 in (1, 2))
