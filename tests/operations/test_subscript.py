"""f[K] is f in the algebra of K, and f remains a function."""

import copy
import inspect
import pickle
import pydoc

import pytest
from hypothesis import given
from sympy import IndexedBase, Matrix, Symbol, eye

from sympy_clifford import (
    CliffordAlgebra,
    CliffordError,
    TensorProduct,
    clifford_conjugate,
    cmul,
    coefficients,
    left_contract,
    reverse,
    right_contract,
)

from ..support import ALGEBRAS, a, elements, same

ARITY = {cmul: 3, left_contract: 2, right_contract: 2, reverse: 1, clifford_conjugate: 1}
e1, e2, e3 = CliffordAlgebra(3).generators


def moved(x, A):
    return A.element({getattr(blade, "indices", ()): c for blade, c in coefficients(x).items()})


@given(elements(3, {name: ALGEBRAS[name] for name in ("degenerate", "non-symmetric", "generic")}, terms=3))
def test_subscript_is_the_operation_of_the_other_algebra(drawn):
    A, *xs = drawn
    other = CliffordAlgebra.generic(3, "K")
    for f, count in ARITY.items():
        expected = moved(f(*[moved(x, other) for x in xs[:count]]), A)
        assert f["K"](*xs[:count]) == f[other.form](*xs[:count]) == expected
        assert same(f[A.form](*xs[:count]), f(*xs[:count]))


def test_published_values():
    K = IndexedBase("K")
    assert reverse[K](x=e1 * e2) == K[2, 1] - K[1, 2] - e1 * e2
    assert left_contract[K](e1, e1 * e2) == K[1, 1] * e2 - K[1, 2] * e1
    assert right_contract[K](e1 * e2, y=e3) == K[2, 3] * e1 - K[1, 3] * e2
    assert cmul[K](Matrix([[e1]]), Matrix([[e1]])) == Matrix([[K[1, 1]]])
    assert (reverse[K](a), left_contract[K](e1, 2), cmul[K]()) == (a, 0, 1)


def test_a_symbol_of_the_form_may_have_the_name_of_a_blade():
    assert cmul[Symbol("e1") * eye(3)](e1, e1 + e2) == Symbol("e1") + e1 * e2


@pytest.mark.parametrize("f", ARITY, ids=repr)
def test_they_remain_functions(f):
    assert pickle.loads(pickle.dumps(f)) is copy.deepcopy(f) is f
    assert inspect.isroutine(f) and "Examples" in pydoc.render_doc(f)
    assert inspect.signature(f["K"]) == inspect.signature(f)
    operands = [e1 * e2] * ARITY[f]
    assert pickle.loads(pickle.dumps(f["K"]))(*operands) == f["K"](*operands)
    assert repr(f[eye(1)]) == f"{f.__name__}[[[1]]]"


def test_older_pickle_of_cmul_opens():
    assert pickle.loads(b"\x80\x02csympy_clifford.operations.products\n_Cmul\n)\x81.") is cmul


def test_bad_input():
    with pytest.raises(CliffordError, match="2 × 2"):
        reverse[eye(2)](e1)
    with pytest.raises(CliffordError, match="not tensors"):
        reverse["K"](TensorProduct(e1, e2))
    with pytest.raises(CliffordError, match="needs a name"):
        left_contract[3]


def test_a_pickle_holds_only_the_function_and_the_form():
    x = CliffordAlgebra(2).blade(1, 2)
    for operation in (reverse["K"], reverse[[[1, 2], [3, 4]]]):
        stored = pickle.dumps(operation)
        assert b"UnderForm" not in stored and pickle.loads(stored)(x) == operation(x) != reverse(x)
