"""What other systems print is read as they mean it, or refused. The kingdon and galgebra texts follow real output."""

import pytest
from sympy import (
    E,
    Float,
    Function,
    I,
    ImmutableMatrix,
    IndexedBase,
    Matrix,
    Rational,
    Symbol,
    atan2,
    besselj,
    cos,
    diag,
    exp,
    gamma,
    log,
    oo,
    pi,
    pretty,
    sin,
    sqrt,
    symbols,
)

from sympy_clifford import CliffordAlgebra, ParseError, TensorAlgebra, TensorProduct, cmul, inverse, left_contract
from tests.support import ALGEBRAS, a, b, same, t

A, G, N = CliffordAlgebra(3), CliffordAlgebra.generic(3), ALGEBRAS["non-symmetric"]
e1, e2, e3 = A.generators
e12, e23, e123 = e1 * e2, e2 * e3, e1 * e2 * e3
B, K, j = IndexedBase("B"), IndexedBase("K"), Symbol("j")

READ = {
    # kingdon
    "1 + 2 𝐞₁ + -3 𝐞₂ + 1 𝐞₂₃ + -1 𝐞₁₂₃": 1 + 2 * e1 - 3 * e2 + e23 - e123,
    "0.125 + -1e-07 𝐞₁ + 2.5e+10 𝐞₃₂": 0.125 - 1e-7 * e1 - 2.5e10 * e23,
    "(a + b) + (-a*b) 𝐞₁ + (sin(t)**2) 𝐞₂₃ + (1/2) 𝐞₁₂₃": a + b - a * b * e1 + sin(t) ** 2 * e23 + e123 / 2,
    "(1+2j) + (-0-2j) 𝐞₁ + (3j) 𝐞₂ + inf 𝐞₃": 1 + 2 * I - 2 * I * e1 + 3 * I * e2 + oo * e3,
    # galgebra
    "-e_1/2 + 0.5*e_2 + (a + b)*e_1^e_2 + a**2*e_1^e_2^e_3/b": -e1 / 2 + 0.5 * e2 + (a + b) * e12 + a**2 * e123 / b,
    " a\n + A__1*e_1\n + b*e_2^e_3\n": a + Symbol("A__1") * e1 + b * e23,
    # Mathematica
    "E^(t*e12)": exp(t * e12),
    "E^(-t e12) e1 + E^e1": exp(-t * e12) * e1 + exp(e1),
    "Cos[t] + Sin[t] e12": cos(t) + sin(t) * e12,
    "Sqrt[2] a (b + 1) e1 - Log[2, a] + ArcTan[a, b]": sqrt(2) * a * (b + 1) * e1 - log(a) / log(2) + atan2(b, a),
    "BesselJ[0, t]^2 Gamma[a] + Gamma[1/3] C[1]": besselj(0, t) ** 2 * gamma(a)
    + gamma(Rational(1, 3)) * IndexedBase("C")[1],
    "1.5*^-7 e1 + 2*^3 + Infinity e2": Float("1.5e-7") * e1 + 2000 + oo * e2,
    # Python
    "(0.5-1.5j)*e1 + Fraction(1, 3)": (0.5 - 1.5 * I) * e1 + Rational(1, 3),
    "(2j + 1)*j*e1": (2 * j + 1) * j * e1,
    "2a + 3j": 2 * a + 3 * j,
    "gamma (a) + gamma (a/2)*e1 + gamma (b)^2*e2": gamma(a) + gamma(a / 2) * e1 + gamma(b) ** 2 * e2,
    # Maple
    "`&C`(e1,e2) + e2 &C e3 + 2*&t(e1) + `&t`(e2)": e12 + e23 + 2 * e1 + e2,
    "Pow(e1, e2) + e1&ca": e1**e2 + a * e1,
    "e1&ce2 + e[2,3] - e[3,1,2] + e[]": e12 + e23 - e123 + 1,
    "> p := b~*e1 # of a vector\n  + 12\\\n    34*e1w\\\ne2; # done": b * e1 + 1234 * e12,
    "clicollect(clisort(displayid(expand(simplify(a*e1 + 1)))))": a * e1 + 1,
    "scalarpart(3*Id + e1) + vectorpart(e1 + e1we2, 2)": 3 + e12,
    "GAMMA(a)*arctan(b, a)*Id + .1e-2*e1 + exp(1)": gamma(a) * atan2(b, a) + Float("0.001") * e1 + E,
    "matrix([[e1, 0], [Id, a*e1we2]])": ImmutableMatrix([[e1, 0], [1, a * e12]]),
    "m := matrix(1, 2, [e1, e2]):": ImmutableMatrix([[e1, e2]]),
    "cmul(ex*e1, e2) + ey*e1 &c e2": (Symbol("ex") + Symbol("ey")) * e12,
}


@pytest.mark.parametrize("text", READ)
def test_read(text):
    assert A.parse(text) == READ[text]


REFUSED = {
    "1 + 2 𝐞₀": "out of range",
    "𝐞₁₁": "repeated",
    "𝑒₁": "no blade of this name",
    "[1 2] 𝐞₁": "closing",
    "(a + b)*e_x^e_y": "galgebra",
    "x*e_x + y*e_y": "galgebra",
    "gamma_0^gamma_1": "galgebra",
    "(e_1.e_2) + e_1^e_2": "Unknown syntax",
    "D{x}f__x*e_1": "Unknown syntax",
    "2^(t*e12)": "power or a wedge",
    "e^(t e12)": "power or a wedge",
    "e1 ** e2": "Mathematica",
    "Cos[t] e1**e2": "Mathematica",
    "e1*Gamma[a]": "Mathematica",
    "PolyLog[2, t]": "Mathematica",
    "e1*inf": "Python's infinity",
    "gamma (a/b)^t": "not a known function",
    "gamma (-a)": "not a known function",
    "gamma (e1^e2)": "not a known function",
    "PolyLog[2, t] e1": "Mathematica",
    "Subscript[e, 1]": "Mathematica",
    "Gamma[a] e1": "Mathematica",
    "Cos[t] Unheard[t]": "Mathematica",
    "D[a^2, a]": "Mathematica",
    "1 + O[t]^2": "Mathematica",
    "Cos[30 Degree]": "meaning of its own",
    "2 #1 &": "Unknown syntax",
    "2 # &": "Unknown syntax",
    "gamma (a + b)": "not a known function",
    "beta(1 + a)": "not a known function",
    "2j*e1": "imaginary",
    "1_000*e1": "decimal digits",
    "0x10": "decimal digits",
    "None": "meaning of its own",
    "e1 | e2": "operator",
    "~e1": r"reverse\(x\)",
    "eiwej": "vector_symbols",
    "e1wei": "vector_symbols",
    "ei &w ei": "vector_symbols",
    "(e1 + 2*ei) &c e2": "vector_symbols",
    "cmul(ei, e1)": "vector_symbols",
    "e[i, 1]": "vector_symbols",
    "e1 &cm e2": "not known",
    "&cco(e1)": "not known",
    "e1 &c e2^2": "before a power",
    "e1 &cQ e2*e3": "Add brackets",
    "f[1](t)*e1": "function with an index",
    "arccot(a)": "Maple's arccot",
    "Li(a)*e1we2": "not SymPy's",
    "2*matrix([[e1]])": "whole text",
    "matrix([[e1], [1, 2]])": "one length",
    "matrix(2, 2, [e1])": "one length",
    "dwedge[matrix([[1,0,0],[0,1,0],[0,0,1]])](e1, e2)": "antisymmetric",
    "wedge[K](e1, e2)": "takes no form",
    "[e1, e2]": "list",
    "a\\\n   b": "operator",
    "a\n-\nb": "two dimensions",
    pretty(a / b + t / pi, use_unicode=False): "two dimensions",
    pretty(-(a**2) * e1, use_unicode=False): "two dimensions",
}


@pytest.mark.parametrize("text", REFUSED)
def test_refused(text):
    with pytest.raises(ParseError, match=REFUSED[text]):
        A.parse(text)


@pytest.mark.parametrize("name", ["E1", "epsilon", "qi", "ei", "e_x", "beta", "zeta", "Cos", "grade", "li", "e", "j"])
def test_a_name_that_may_be_a_scalar_stays_one(name):
    assert (A.parse(name), A.parse(f"2*{name}*e1")) == (Symbol(name), 2 * Symbol(name) * e1)


@pytest.mark.parametrize("text", ["Gamma[1, 2]", "Gamma[a, b, t]", "Ric[a, b]", "Omega[a + 1]", "D[1, 2]", "f[t]"])
def test_a_symbol_with_indices_stays_one(text):
    assert str(A.parse(text + "*e1")) == text + "*e1"
    assert A.parse(text).is_Indexed


def test_other_algebras_and_names():
    big, named = CliffordAlgebra(11), CliffordAlgebra(2, names="e_x e_y")
    assert big.parse("2 𝐞¹ + -1 𝐞¹² + 1 𝐞ᴬᴮ") == 2 * big.blade(1) - big.blade(1, 2) + big.blade(10, 11)
    assert named.parse("a*e_x^e_y") == a * named.pseudoscalar
    f, quaternions = Function("f"), {"qi": -e23, "qj": e1 * e3, "qk": -e12}
    assert A.parse("f[t] e1 + 2j + diff(f(t), t)", [f, j]) == f(t) * e1 + 2 * j + f(t).diff(t)
    assert A.parse("qi &c qj - qk", quaternions) == 0
    pair = TensorAlgebra(A, A)
    assert pair.parse("2*`&t`(e1,e2) + 3 `&t`(Id,e1we2)") == 2 * TensorProduct(e1, e2) + 3 * TensorProduct(1, e12)
    with pytest.raises(ParseError, match="Add brackets"):
        pair.parse("e1 &t e2 &c e3")


@pytest.mark.parametrize("algebra", [A, G, N, ALGEBRAS["degenerate"]])
def test_forms_of_clifford(algebra):
    (u, v, _), form, read = algebra.generators, algebra.form, algebra.parse
    plane = algebra.blade(1, 2)
    assert read("cmul[B](e1, e1)") == read("cmulQ(e1, e1)") == read("LCQ(e1, e1)") == form[0, 0]
    assert read("e1 &cQ e2") == plane
    assert read("RCQ(e1we2, e2)") == form[1, 1] * u
    assert read("cmul[-B](e1, e2)") == plane - form[0, 1]
    assert read("cmul[-K](e1, e2) + `&c`[K](e2, e1)") == K[2, 1] - K[1, 2]
    assert read("reversion(e1we2, B)") == form[1, 0] - form[0, 1] - plane
    assert read("reversion(e1we2, K)") == read("reverse[K](e1we2)") == K[2, 1] - K[1, 2] - plane
    assert read("LC(e1, e1we2, K)") == K[1, 1] * v - K[1, 2] * u
    assert read("LC(e1, e1we2, B)") == left_contract(u, plane)
    assert same(read("cinv(e1, K)"), u / K[1, 1])
    assert same(read("cinv(3 + e1, B)"), inverse(3 + u))
    assert read("dwedge[F](e1, e2) + dwedge[F](e2, e1) + dwedge[F](e1, e1)") == 0
    assert read("dwedge[F](e1, e2)") == plane + IndexedBase("F")[1, 2]
    assert same(read("dwedge(e1, e2) + e1 &dw e2 + 2*dwedge[-B](e1, e2)"), 4 * plane)
    given = Matrix(3, 3, symbols("k:9"))
    assert read("cmul[B](e1, e2)", {"B": given}) == cmul[given](u, v)
    assert read("cmul[matrix([[5,0,0],[0,1,0],[0,0,1]])](e1, e1)") == cmul[diag(5, 1, 1)](u, u)
