"""Abłamowicz and Fauser's paper, section by section, with the corrections of doc/periodicity.md."""

from sympy import diag

from sympy_clifford import (
    CliffordAlgebra,
    GradedTensorProduct,
    TensorProduct,
    classify,
    cmul,
    graded_split,
    gswitch,
    involute,
    periodic_table,
    periodicity_map,
    primitive_idempotent,
    prove,
    reverse,
    spinor_basis,
    spinor_representation,
    switch,
    ungraded_split,
)

print("Clifford algebras of any bilinear form")
e1, e2 = CliffordAlgebra.generic(2).generators
print("  e1 e2 =", e1 * e2, " and under another form,", cmul["K"](e1, e2))

print("Graded and ungraded tensor products")
print("  (1 ⊗ e1)(e2 ⊗ 1) =", TensorProduct(1, e1) * TensorProduct(e2, 1))
print("  (1 ⊗̂ e1)(e2 ⊗̂ 1) =", GradedTensorProduct(1, e1) * GradedTensorProduct(e2, 1))
print("  the two switches of e1 ⊗ e2:", switch(TensorProduct(e1, e2), 1), "and", gswitch(TensorProduct(e1, e2), 1))

print("Theorem 1: a block-diagonal form gives a graded tensor product")
blocks = CliffordAlgebra(diag(CliffordAlgebra.generic(1, "P").form, CliffordAlgebra.generic(2, "Q").form))
graded = graded_split(blocks, 1)
assert prove(lambda x, y: (graded(x * y), graded(x) * graded(y)), blocks)
print("  proved for all elements; e12 goes to", graded(blocks.blade(1, 2)))

print("Theorem 2: periodicity")
for signature, rule in [
    ((3, 1), "swap"),
    ((5, 0), "shift4"),
    ((3, 2), "hyperbolic"),
    ((1, 4), "mod4"),
    ((9, 1), "mod8"),
]:
    iso = periodicity_map(CliffordAlgebra(*signature), rule)
    assert iso.verify()
    print(f"  {rule}: {iso.domain} -> {iso.codomain}")
print(periodic_table(5))
assert classify(CliffordAlgebra(8)).size == 16

print("Theorem 3: a block of even dimension 2k gives an ungraded tensor product")
ungraded = ungraded_split(CliffordAlgebra(3, 1), 2)
left, right = ungraded.codomain.factors
for x in left.basis():
    for y in right.basis():
        # Here k = 1, so the sign (-1)^(k |x|) of reversion is the grade involution.
        assert ungraded.transport(reverse)(TensorProduct(x, y)) == TensorProduct(reverse(involute(x)), reverse(y))
print("  the generators go to", [ungraded(e) for e in ungraded.domain.generators])

print("Spinors of Cl(1,1)")
plane = CliffordAlgebra(1, 1)
print("  idempotent", primitive_idempotent(plane), " basis", spinor_basis(plane))
print("  matrices", [spinor_representation(plane)(e).tolist() for e in plane.generators])

print("Cl(8,2) as 2 × 2 matrices over Cl(7,1)")
big = CliffordAlgebra(diag(1, 1, 1, 1, 1, 1, 1, -1, 1, -1))
matrices = periodicity_map(big, "hyperbolic", matrix=True)
for label in (1, 9, 10):
    print(f"  E{label} =", matrices(big.blade(label)).tolist())
print("  For the paper's product, run paper_product.py.")
