import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Float, Function, I, IndexedBase, O, Rational, Symbol, cos, exp, pi, pretty, sin, sqrt

from sympy_clifford import (
    CliffordAlgebra,
    CliffordError,
    GradedTensorProduct,
    LimitError,
    NotInvertibleError,
    ParseError,
    TensorAlgebra,
    TensorProduct,
    clifford_exp,
    cmul,
    reverse,
    wedge,
)
from tests.support import EVERY, POLYNOMIALS, a, b, elements, t

A, B, big = CliffordAlgebra.generic(3), IndexedBase("B"), CliffordAlgebra(12)
e1, e2, e3 = A.generators
e12, f = A.blade(1, 2), Function("f")
PRINTED = EVERY | {
    "two digits": CliffordAlgebra(3, start=9),
    "names": CliffordAlgebra(3, names="o n_1 w"),
    "prefix": CliffordAlgebra(1, 2, name="w", start=0),
}
VALUES = [*POLYNOMIALS, 1 / (a + b), a * (a + b) / 2, -1 / (2 * a * (b + 1)), a**-2, sqrt(2) * I, exp(-t), sin(t) ** 2]
VALUES += [Float(1.5), Float("-2.5e-30"), pi / 3, f(t).diff(t, 2), B[a, 1], 2**a, (a - b) ** Rational(-3, 2)]


@settings(max_examples=200)
@given(elements(1, PRINTED, VALUES))
def test_printed_text_reads_back(case):
    algebra, x = case
    assert algebra.parse(str(x), [f]) == x


def test_other_things_that_we_print():
    for x in (
        clifford_exp(a * big.blade(1) + big.blade(2)),
        t * big.blade(1) + O(t**2),
        exp(big.blade(1)) * big.blade(2),
    ):
        assert big.parse(str(x)) == x
    assert big.parse(pretty(2 * big.blade(1, 12) - big.blade(10), use_unicode=True)) == 2 * big.blade(
        1, 12
    ) - big.blade(10)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2*Id + B[1,2]*e1we2;", 2 + B[1, 2] * e12),
        ("e2we1:", -e12),
        ("e1we1", 0),
        ("e21 + e1_3", -e12 + A.blade(1, 3)),
        ("e1 &c e2 &w e3", wedge(e1 * e2, e3)),
        ("&c(e1, e2) - cmul(e2, e1)", e1 * e2 - e2 * e1),
        ("cmul[K](e1, e2)", cmul["K"](e1, e2)),
        ("&w(e1, e2) + wedge(e1, e2)", 2 * e12),
        ("reversion(e1we2)", reverse(e12)),
        ("e1^e2 + a^2", e12 + a**2),
        ("a^2^e1 - a^2*e1 - e1^2", -B[1, 1]),
        ("e1^(e2*e2)", B[2, 2] * e1),
        ("2*e1 ∧ 3*e2", 6 * e12),
        ("e1^-e2", -e12),
        ("-2^2 + 2^-1 + 2**3**2", Rational(1017, 2)),
        ("3 e12 + 1/2 e1 + 2(a + b)e3", 3 * e12 + e1 / 2 + 2 * (a + b) * e3),
        ("e1 e2", e1 * e2),
        ("e1/e2", e1 / e2),
        ("sqrt(2)*sin(t)*e1 + cos(Pi)", sqrt(2) * sin(t) * e1 + cos(pi)),
        ("\ufeff−2·e₁∧e₂\r\n + a²\u00a0e₁₂\r\n", (a**2 - 2) * e12),
        ("1.5e-3 + 2E3", Float("1.5e-3") + Float(2000)),
        ("lambda*gamma*N", Symbol("lambda") * Symbol("gamma") * Symbol("N")),
    ],
)
def test_notation(text, expected):
    assert A.parse(text) == expected


def test_two_digit_labels():
    assert (big.parse("e12"), big.parse("e1_2"), big.parse("e10we2")) == (
        big.blade(12),
        big.blade(1, 2),
        big.blade(10, 2),
    )
    with pytest.raises(ParseError, match="e1_2"):
        CliffordAlgebra(10).parse("e12")


def test_names_of_the_form_and_of_the_caller():
    m, energy = Symbol("m", positive=True), Symbol("E", real=True)
    algebra = CliffordAlgebra([[m, energy], [0, f(t)]])
    assert algebra.parse("e1*e1 - m + e1*e2 - E + e2^2 - f(t)") == algebra.pseudoscalar
    assert A.parse("m*e1", [m]) == m * e1 != A.parse("m*e1")
    assert A.parse("R^e3 + k", {"R": e12, "k": 2}) == A.pseudoscalar + 2


def test_tensors():
    F = CliffordAlgebra(0, 1)
    plain, graded = TensorAlgebra(A, F), TensorAlgebra(A, F, graded=True)
    x = 2 * TensorProduct(e12, F.blade(1)) - TensorProduct(e1, 1)
    assert plain.parse("2*&t(e1we2, e1) - &t(e1, Id)") == plain.parse("2 e12⊗e1 - e1 &t 1") == x
    assert graded.parse("(1⊗e1)*(e1⊗̂1)") == -GradedTensorProduct(e1, F.blade(1))
    assert TensorAlgebra(A, F, A).parse("(2 + e1⊗1)⊗e3") == TensorProduct(2 + TensorProduct(e1, 1), e3)
    for text, message in (("e1", "slot"), ("e1⊗e2", "out of range"), ("e1⊗e1⊗e1", "3 slots"), ("e1⊗̂1", "graded=True")):
        with pytest.raises(ParseError, match=message):
            plain.parse(text)


@pytest.mark.parametrize(
    ("text", "position", "message"),
    [
        ("", 0, "Expected"),
        ("e1 +", 4, "Expected"),
        ("(e1 + e2", 8, "closing"),
        ("e1 + e4", 5, "out of range"),
        ("e11", 0, "repeated"),
        ("e1e2", 0, "not a blade"),
        ("e_1x", 0, "not a blade"),
        ("2e1", 0, r"2\*e1"),
        ("1,5*e1", 1, "operator"),
        ("1 000", 2, "operator"),
        ("e1\ne2", 3, "line 2, column 1"),
        ("e1; e2", 4, "end of the text"),
        ("x = e1", 2, "Unknown syntax"),
        ("e1*e2^e3", 5, "Add brackets"),
        ("e1·e2", 2, "inner product"),
        ("e1^a", 2, "power or a wedge"),
        ("e1⊗e2", 2, "TensorAlgebra"),
        ("a(e1 + e2)", 0, "not a known function"),
        ("2 sin t", 2, "is a function"),
        ("sin(1, 2)", 0, "no value"),
        ("__import__('os')", 11, "Unknown syntax"),
        ("exit(1)", 0, "not a known function"),
        ("e1.func", 2, "Unknown syntax"),
    ],
)
def test_errors_have_a_position(text, position, message):
    with pytest.raises(ParseError, match=message) as caught:
        A.parse(text)
    assert caught.value.position == position


@pytest.mark.parametrize(
    "text",
    [
        "e1 + " * 300_000 + "1",
        "(" * 1000 + "1" + ")" * 1000,
        "9" * 5000,
        "9^9^9",
        "a^" * 5000 + "a",
        "9^9999*" * 200 + "9",
        "fibonacci(10^9)",
        "fibonacci(fibonacci(20)^2)",
        "sin(exp(10^9))",
        "(9^9999)^9999",
        "(1 + e1 + e2)^9999",
        "1E+99999999",
        "im(a^9999)",
        "inverse(e1 + 1E+300^9999)",
        "factorial(10^9)",
        "exp(10^9*log(10))",
        "sin(exp(exp(exp(100))))",
    ],
    ids=lambda text: text[:20],
)
def test_excess_is_refused(text):
    with pytest.raises(ParseError) as caught:
        A.parse(text)
    assert isinstance(caught.value, LimitError)


def test_long_sum_and_division_by_zero():
    assert A.parse("e1 - 2*e2 + " * 2000 + "1") == 1 + 2000 * e1 - 4000 * e2
    with pytest.raises(NotInvertibleError):
        A.parse("e1/(a - a)")


PIECES = ["e1", "e2", "e12", "e1we2", "Id", "a", "B", "0", "1", "2", "0.5", "oo", "I", "**", "&c", "&w", "&t"]
PIECES += ["sin(", "sqrt(", "cmul(", "wedge(", *"+-*/^∧⊗()()[],;²"]


@settings(max_examples=300)
@given(st.lists(st.sampled_from([*PIECES, " "]), max_size=9).map("".join) | st.text(max_size=6))
def test_any_text_gives_an_expression_or_our_error(text):
    for algebra in (A, TensorAlgebra(A, A)):
        try:
            assert algebra.parse(text).is_commutative in (True, False)
        except CliffordError as error:
            assert str(error)
