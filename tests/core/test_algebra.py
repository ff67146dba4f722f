from itertools import islice

import pytest
from sympy import Float, Function, I, ImmutableMatrix, IndexedBase, Matrix, Rational, Symbol, cos, diag, oo, sin, sqrt

import sympy_clifford
from sympy_clifford import AlgebraMismatchError, Blade, CliffordAlgebra, CliffordError, FormError, coefficients
from tests.support import a, b, t


def test_exports_shadow_nothing():
    theirs = {}
    exec("from sympy import *", theirs)
    assert not set(theirs) & set(sympy_clifford.__all__)


def test_equal_when_form_and_naming_agree():
    assert CliffordAlgebra(1, 1, 1) == CliffordAlgebra(diag(1, -1, 0)) == CliffordAlgebra(diag(1, -1, 0).tolist())
    others = [CliffordAlgebra(2), CliffordAlgebra(2, name="f"), CliffordAlgebra(2, start=0), CliffordAlgebra(1, 1)]
    assert len({*others, CliffordAlgebra(2, names="a b"), CliffordAlgebra(2, 0)}) == 5
    with pytest.raises(AttributeError, match="immutable"):
        others[0].form = 1


def test_two_algebras_do_not_share_cached_results():
    plus, minus = CliffordAlgebra(1).blade(1), CliffordAlgebra(0, 1).blade(1)
    assert plus != minus
    assert (plus**2, minus**2) == (1, -1)


def test_blades():
    A = CliffordAlgebra(3, start=0)
    assert isinstance(A.blade(0), Symbol)
    assert A.blade(0).is_commutative is False
    assert (A.blade(2, 0), A.blade(1, 1), A.blade()) == (-A.blade(0, 2), 0, 1)
    assert (A.pseudoscalar.indices, A.pseudoscalar.algebra) == ((0, 1, 2), A)
    assert Blade(A, 0, 1) == A.blade(0, 1)
    assert [str(blade) for blade in A.basis()] == ["1", "e0", "e1", "e2", "e01", "e02", "e12", "e012"]
    assert list(A.basis(2)) == [A.blade(0, 1), A.blade(0, 2), A.blade(1, 2)]


def test_algebra_without_generators():
    A = CliffordAlgebra(0)
    assert (A.generators, A.pseudoscalar, A.signature, list(A.basis())) == ((), 1, (0, 0, 0), [1])
    assert CliffordAlgebra([]) == A


def test_large_algebra_is_lazy():
    A = CliffordAlgebra(64, 64)
    assert A.blade(1, 128) * A.blade(2, 128) == A.blade(1, 2)
    assert [str(blade) for blade in islice(A.basis(3), 2)] == ["e1_2_3", "e1_2_4"]


def test_generic_form_is_indexed_by_label():
    B = IndexedBase("K")
    assert CliffordAlgebra.generic(2, "K", start=0).form == ImmutableMatrix(2, 2, lambda i, j: B[i, j])
    assert CliffordAlgebra.generic(2, B, symmetric=True).form[1, 0] == B[1, 2]


def test_constructors():
    A = CliffordAlgebra(3)
    e1, e2, e3 = A.generators
    assert A.vector([a, 0, 2]) == A.vector(Matrix([a, 0, 2])) == a * e1 + 2 * e3
    assert A.element({(1, 2): a, (2, 1): b, (): 1, (3, 3): 5}) == 1 + (a - b) * e1 * e2
    assert len(set(coefficients(A.multivector("x")).values())) == 8
    assert list(coefficients(A.multivector("x", "odd"))) == [e1, e2, e3, A.pseudoscalar]
    assert list(coefficients(A.multivector("x", (0, 3)))) == [1, A.pseudoscalar]


def test_multiplication_table():
    A = CliffordAlgebra.generic(2)
    assert A.multiplication_table() == Matrix([[x * y for y in A.basis()] for x in A.basis()])


@pytest.mark.parametrize(
    "c", [Rational(2, 3), I, sqrt(2), Function("f")(t), Function("f")(t).diff(t), IndexedBase("p")[1], 1 / a], ids=str
)
def test_any_commutative_coefficient(c):
    e1, e2 = CliffordAlgebra(1, 1).generators
    assert (c * e1 + e2) * (c * e1 + e2) == c**2 - 1


def test_floats_keep_their_precision():
    e1, e2 = CliffordAlgebra(2).generators
    third = Float(Rational(1, 3), 50)
    assert (third * e1 * (third * e2)).coeff(e1 * e2) == third * third


@pytest.mark.parametrize(
    ("form", "signature"),
    [
        ([[0, -1], [-1, 0]], (1, 1, 0)),
        ([[1, 5], [-5, 1]], (2, 0, 0)),
        ([[1, 1], [1, 1]], (1, 0, 1)),
        ([[0, 1], [-1, 0]], (0, 0, 2)),
        ([[a, 1], [1, 0]], (1, 1, 0)),
        ([[0.1, 0.3], [0.3, 0.9]], (1, 0, 1)),
        ([[1, 1], [1, sin(t) ** 2 + cos(t) ** 2]], (1, 0, 1)),
        ([[-Symbol("p", positive=True)]], (0, 1, 0)),
    ],
)
def test_signature(form, signature):
    assert CliffordAlgebra(form).signature == signature


def test_specialize_reaches_the_form_and_subs_does_not():
    A = CliffordAlgebra([[t, a], [0, 1]])
    x = t * A.blade(1) + A.blade(2)
    to_numbers = A.specialize({t: 2, a: 0})
    assert to_numbers.codomain == CliffordAlgebra(diag(2, 1))
    assert to_numbers(x) ** 2 == to_numbers(x**2) == 9
    assert to_numbers.verify()
    assert x.subs({t: 2, a: 0}) ** 2 == 4 * t + 2 * a + 1


X = Symbol("X", commutative=False)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: CliffordAlgebra([[1, 2]]), "square"),
        (lambda: CliffordAlgebra([[1, 2], [3]]), "square"),
        (lambda: CliffordAlgebra(Matrix(0, 2, [])), "square"),
        (lambda: CliffordAlgebra([1, -1]), "diag"),
        (lambda: CliffordAlgebra(-1), "negative"),
        (lambda: CliffordAlgebra(2.5), "integer"),
        (lambda: CliffordAlgebra("3"), "integer"),
        (lambda: CliffordAlgebra([[1]], 2), "not both"),
        (lambda: CliffordAlgebra([[X]]), "noncommutative"),
        (lambda: CliffordAlgebra([["a"]]), "numbers or SymPy"),
        (lambda: CliffordAlgebra([[oo]]), "finite"),
        (lambda: CliffordAlgebra([[Symbol("e1")]]), "clashes"),
        (lambda: CliffordAlgebra([[a]], names="a"), "clashes"),
        (lambda: CliffordAlgebra(2, names="u u"), "clashes"),
        (lambda: CliffordAlgebra(2, names="u"), "one name for each"),
        (lambda: CliffordAlgebra(2, name="e1"), "digit"),
        (lambda: CliffordAlgebra(2, start=-1), "0 or more"),
        (lambda: CliffordAlgebra(2).blade(3), "out of range"),
        (lambda: CliffordAlgebra(2).element({(0,): 1}), "out of range"),
        (lambda: CliffordAlgebra([[a]]).signature, r"Symbol\('a', positive=True\)"),
        (lambda: CliffordAlgebra([[I]]).signature, "not real"),
    ],
)
def test_bad_forms(make, message):
    with pytest.raises(FormError, match=message):
        make()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda A: A.vector([1]), "2 coordinates"),
        (lambda A: A.vector(["a", "b"]), "A.parse"),
        (lambda A: A.element({(1,): X}), "commutative"),
        (lambda A: A.multivector("x", "all"), "'even' or 'odd'"),
        (lambda A: A.specialize({"t": 1}), "text"),
    ],
)
def test_bad_elements(make, message):
    with pytest.raises(CliffordError, match=message):
        make(CliffordAlgebra(2))


def test_mixing_algebras():
    e, f = CliffordAlgebra(2).blade(1), CliffordAlgebra(3).blade(1)
    for mix in (lambda: e + f, lambda: e * f, lambda: e ^ f, lambda: (1 + e) - 2 * f, lambda: e / f):
        with pytest.raises(AlgebraMismatchError, match=r"CliffordAlgebra\(2, 0\)"):
            mix()
