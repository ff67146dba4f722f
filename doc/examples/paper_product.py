"""The paper's product in Cl(8,2), computed directly and by its three methods."""

from sympy import diag

from sympy_clifford import CliffordAlgebra, graded_split, periodicity_map, ungraded_split

A = CliffordAlgebra(diag(1, 1, 1, 1, 1, 1, 1, -1, 1, -1))
x = A.parse("2*Id + 4*e1we2we3 - 10*e1we5we7we8we10")
y = A.parse("-Id + 4*e1we2we3we7 + e1we5we6we8 - 3*e1we4we6we7")
published = A.parse(
    "-2 - 16*e7 - 4*e1_2_3 - 10*e6_7_10 + 8*e1_2_3_7 - 6*e1_4_6_7 + 2*e1_5_6_8 + 10*e1_5_7_8_10"
    " - 12*e2_3_4_6_7 + 4*e2_3_5_6_8 - 40*e2_3_5_8_10 - 30*e4_5_6_8_10"
)

products = {"directly": x * y}
for method, iso in {
    "through graded tensors": graded_split(A, 8),
    "through ungraded tensors": ungraded_split(A, 8),
    "through Mat(2, Cl(7,1))": periodicity_map(A, "hyperbolic", matrix=True),
}.items():
    products[method] = iso.inverse()(iso(x) * iso(y))

print(f"In Cl(8,2), x = {x}\n            y = {y}")
for method, product in products.items():
    print(f"\nx*y {method}:\n  {product}")
    assert product == published
print("\nAll four equal the published value.")
