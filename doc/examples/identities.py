"""Twenty-five standard identities of geometric algebra, proved for every dimension and every symmetric form."""

from sympy import symbols

from sympy_clifford import (
    MultivectorSymbol,
    check_identity,
    commutator,
    grade,
    inverse,
    involute,
    reverse,
    sandwich,
    vector_symbols,
)
from sympy_clifford import left_contract as left
from sympy_clifford import right_contract as right
from sympy_clifford import scalar_product as dot

a, b, c, d = vector_symbols("a b c d")
B, C = symbols("B C", cls=MultivectorSymbol, grades=2)
X, Y, Z = symbols("X Y Z", cls=MultivectorSymbol)
R = MultivectorSymbol("R", "even")


def cross(x, y):
    """The commutator product."""
    return commutator(x, y) / 2


def mirror(x):
    """The reflection in the hyperplane orthogonal to a."""
    return a * involute(x) * inverse(a)


TRUE = {
    "a product of two vectors": (a * b, dot(a, b) + (a ^ b)),
    "a product of three vectors": (a * b * c, dot(a, b) * c - dot(a, c) * b + dot(b, c) * a + (a ^ b ^ c)),
    "a vector on a plane": (left(a, b ^ c), dot(a, b) * c - dot(a, c) * b),
    "Lagrange's identity": ((a ^ b) ** 2, dot(a, b) ** 2 - dot(a, a) * dot(b, b)),
    "the Binet-Cauchy identity": (dot(a ^ b, d ^ c), dot(a, c) * dot(b, d) - dot(a, d) * dot(b, c)),
    "Jacobi's identity for vectors": (left(a, b ^ c) + left(b, c ^ a) + left(c, a ^ b), 0),
    "projection and rejection": (b, dot(b, a) * inverse(a) + (b ^ a) * inverse(a)),
    "the reflection of a vector": (mirror(b), b - 2 * dot(a, b) * inverse(a)),
    "a vector times anything": (a * X, left(a, X) + (a ^ X)),
    "the wedge from the product": (a ^ X, (a * X + involute(X) * a) / 2),
    "the contraction from the product": (left(a, X), (a * X - involute(X) * a) / 2),
    "contraction is a derivation of the wedge": (left(a, X ^ Y), (left(a, X) ^ Y) + (involute(X) ^ left(a, Y))),
    "and of the product": (left(a, X * Y), left(a, X) * Y + involute(X) * left(a, Y)),
    "repeated contraction": (left(X ^ Y, Z), left(X, left(Y, Z))),
    "contraction from both sides": (right(left(X, Y), Z), left(X, right(Y, Z))),
    "contraction is adjoint to the wedge": (dot(X ^ Y, Z), dot(X, left(Y, Z))),
    "the scalar part of a contraction": (grade(left(X, Y), 0), dot(X, Y)),
    "the reversed scalar product": (dot(X, Y), dot(reverse(Y), reverse(X))),
    "a bivector times anything": (B * X, left(B, X) + cross(B, X) + (B ^ X)),
    "bivectors form a Lie algebra": (cross(B, C), grade(B * C, 2)),
    "which acts by derivations of the wedge": (cross(B, X ^ Y), (cross(B, X) ^ Y) + (X ^ cross(B, Y))),
    "and of the contraction": (cross(B, left(X, Y)), left(cross(B, X), Y) + left(X, cross(B, Y))),
    "a reflection is an outermorphism": (mirror(X ^ Y), mirror(X) ^ mirror(Y)),
    "and keeps contractions": (mirror(left(X, Y)), left(mirror(X), mirror(Y))),
    "a sandwiched vector has no grade 3": (grade(sandwich(R, a), 3), 0),
}

FALSE = {
    "the contraction is associative": (left(left(X, Y), Z), left(X, left(Y, Z))),
    "every bivector is a plane": (B ^ B, 0),
    "an even element times its reverse is a scalar": (R * reverse(R), dot(R, reverse(R))),
    "an even element takes vectors to vectors": (sandwich(R, a), grade(sandwich(R, a), 1)),
    "a bivector's square commutes with every bivector": (B * B * C, C * B * B),
}

assert len(TRUE) == 25
for name, sides in TRUE.items():
    verdict = check_identity(*sides)
    assert verdict.holds is True
    print(f"Proved: {name}", *[f"(if {condition} != 0)" for condition in verdict.conditions])

for name, (lhs, rhs) in FALSE.items():
    verdict = check_identity(lhs, rhs)
    assert verdict.holds is False and (lhs - rhs).subs(verdict.counterexample) != 0
    print(f"Refuted: {name}; {verdict.counterexample}")
