import pytest
from sympy import Matrix, latex, pretty

from sympy_clifford import CliffordAlgebra, GradedTensorProduct, TensorAlgebra, TensorProduct
from tests.support import a, b

A, big, named = CliffordAlgebra(3), CliffordAlgebra(12), CliffordAlgebra([[1, 1], [1, 0]], names="alpha n")
e1, e2, e3 = A.generators
gamma = CliffordAlgebra(1, 3, name="gamma", start=0)


@pytest.mark.parametrize(
    ("x", "text", "unicode", "tex"),
    [
        (
            e1 * e2 - 2 * e3 + (a + b) * e1 + 1,
            "1 + (a + b)*e1 - 2*e3 + e12",
            "1 + (a + b)⋅e₁ - 2⋅e₃ + e₁₂",
            r"1 + \left(a + b\right) e_{1} - 2 e_{3} + e_{12}",
        ),
        (
            big.blade(1, 12) + big.blade(10) + big.blade(2),
            "e2 + e10 + e1_12",
            "e₂ + e₁₀ + e₁,₁₂",
            "e_{2} + e_{10} + e_{1,12}",
        ),
        (gamma.blade(0, 1), "gamma01", "γ₀₁", r"\gamma_{01}"),
        (2 * named.pseudoscalar, "2*wedge(alpha, n)", "2⋅(α∧n)", r"2 \left(\alpha \wedge n\right)"),
        (TensorProduct(e1, 1 + e2), "e1 ⊗ 1 + e1 ⊗ e2", "e₁ ⊗ 1 + e₁ ⊗ e₂", r"e_{1} \otimes 1 + e_{1} \otimes e_{2}"),
        (
            a * GradedTensorProduct(e1, e2),
            "a*(e1 ⊗̂ e2)",
            "a⋅(e₁ ⊗̂ e₂)",
            r"a \left(e_{1} \mathbin{\hat{\otimes}} e_{2}\right)",
        ),
    ],
)
def test_all_printers(x, text, unicode, tex):
    assert (str(x), pretty(x, use_unicode=True), latex(x)) == (text, unicode, tex)
    assert tex in x._repr_latex_()
    assert pretty(x, use_unicode=False).isascii()


def test_fractions_and_matrices():
    assert latex(e1 / 2 - a * e2 / b) == r"\frac{e_{1}}{2} - \frac{a e_{2}}{b}"
    assert str(Matrix([[e1, -e2]])) == "Matrix([[e1, -e2]])"


def test_algebras():
    assert repr(CliffordAlgebra(1, 0, 2, start=0)) == "CliffordAlgebra(1, 0, 2, start=0)"
    assert repr(CliffordAlgebra.generic(2, "g", True)) == "CliffordAlgebra.generic(2, 'g', symmetric=True)"
    assert repr(CliffordAlgebra([[a]], names="u")) == "CliffordAlgebra([[a]], names=('u',))"
    assert latex(TensorAlgebra(A, gamma)) == r"\mathrm{Cl}_{3,0} \otimes \mathrm{Cl}_{1,3}"


def test_orthogonal_named_generators_are_shown_as_a_product():
    u, v = CliffordAlgebra(1, 1, names="gamma0 gamma1").generators
    assert (latex(1 - 2 * u * v), pretty(1 - 2 * u * v, use_unicode=True)) == (
        r"1 - 2 \gamma_{0} \gamma_{1}",
        "1 - 2⋅γ₀⋅γ₁",
    )
    assert latex((u * v) ** a) == r"\left(\gamma_{0} \gamma_{1}\right)^{a}"
    assert str(2 * u * v) == "2*wedge(gamma0, gamma1)"
    o, n = CliffordAlgebra([[0, 1], [1, 0]], names="o n").generators
    assert latex(o ^ n) == r"\left(o \wedge n\right)"
