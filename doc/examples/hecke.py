"""The Hecke algebra inside Cl(B). Its relation b² = (1 - q) b + q needs a form that is not symmetric."""

from sympy import symbols

from sympy_clifford import CliffordAlgebra, check_identity, clifford_minpoly, clifford_solve, inverse, reverse

q, t, s, r = symbols("q t s r")

b = CliffordAlgebra([[0, q], [1, 0]]).pseudoscalar
print("b² =", b**2)
assert check_identity(b**2, (1 - q) * b + q)
print("Its minimal polynomial is", clifford_minpoly(b, t).factor())
print("Its inverse is", inverse(b), "and its reverse", reverse(b))

print("The idempotents s + r b:")
for solution in clifford_solve((s + r * b) ** 2 - (s + r * b), [s, r]):
    print("  ", (s + r * b).subs(solution))

# Two generators also satisfy the braid relation, if the form couples them in the right way.
family = CliffordAlgebra([[0, 0, q, s], [0, 0, 0, q], [1, 1, 0, 0], [0, 1, 0, 0]])
b1, b2 = family.blade(1, 3), family.blade(2, 4)
(coupling,) = clifford_solve(b1 * b2 * b1 - b2 * b1 * b2, s)
print("The braid relation holds for", coupling)

b1, b2 = map(family.specialize(coupling), (b1, b2))
assert check_identity(b2**2, (1 - q) * b2 + q)
assert check_identity(b1 * b2 * b1, b2 * b1 * b2)
