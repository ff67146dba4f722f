import sys

import pytest
from sympy import symbols

from sympy_clifford import (
    CliffordAlgebra,
    CliffordError,
    LimitError,
    TensorProduct,
    coproduct,
    inverse,
    left_contract,
    periodicity_map,
    reverse,
    set_limits,
    spinor_representation,
)
from tests.support import a, b, random_element

A = CliffordAlgebra(3)
e1, e2, e3 = A.generators


def generic_top(n):
    return CliffordAlgebra.generic(n).pseudoscalar


@pytest.mark.parametrize(
    "work",
    [
        lambda: CliffordAlgebra(40).multivector("x"),
        lambda: CliffordAlgebra(10**9),
        lambda: CliffordAlgebra.generic(10**4),
        lambda: CliffordAlgebra(20).multiplication_table(),
        lambda: generic_top(16) ** 2,
        lambda: CliffordAlgebra(12).multivector("x") * CliffordAlgebra(12).multivector("y"),
        lambda: left_contract(generic_top(16), generic_top(16)),
        lambda: reverse(generic_top(24)),
        lambda: (1 + e1) ** 10**12,
        lambda: (2 * e1) ** 10**12,
        lambda: (a + b * e1) ** 10**9,
        lambda: (a + e1) ** 9999,
        lambda: (a * e1 + e2) ** -(10**9),
        lambda: ((a + b) ** 10**6 * e1) * e2,
        lambda: coproduct(CliffordAlgebra(40).pseudoscalar),
        lambda: TensorProduct(*[A.multivector("x")] * 10),
        lambda: spinor_representation(CliffordAlgebra(60))(1),
        lambda: inverse(CliffordAlgebra(8).multivector("x")),
    ],
)
def test_endless_work_is_refused(work):
    with pytest.raises(LimitError, match="set_limits"):
        work()


def test_huge_powers_that_stay_small():
    null = CliffordAlgebra(0, 0, 1).blade(1)
    assert (e1 * e2) ** (10**30 + 1) == e1 * e2
    assert (1 + null) ** 10**30 == 1 + 10**30 * null
    assert (a * e1) ** 10**9 == a**10**9
    assert ((a + e1) ** 300).coeff(e1).coeff(a, 299) == 300


def test_limits_can_be_changed_and_restored():
    with set_limits(terms=7), pytest.raises(LimitError):
        A.multivector("x")
    assert len(A.multivector("x").args) == 8
    with pytest.raises(CliffordError, match="positive integer"):
        set_limits(terms=0)


@pytest.mark.parametrize("calls", [3**k for k in range(1, 8)])
def test_interrupt_corrupts_nothing(calls):
    """Raise KeyboardInterrupt at some call in the middle of the work, and then do it again."""
    u, v = symbols(f"u{calls} v{calls}")

    def work():
        G = CliffordAlgebra([[u, 1, 0, 0], [v, 0, 0, 0], [0, 0, 1, 0], [0, 0, 0, -1]])
        x, iso = u * random_element(G, 1) + G.blade(1), periodicity_map(G, "hyperbolic", matrix=True)
        return x * x * x, iso.inverse()(iso(x) ** 3)

    def interrupt(frame, event, argument, left=iter(range(calls))):  # noqa: B008
        if event == "call" and "sympy_clifford" in frame.f_code.co_filename and next(left, None) is None:
            raise KeyboardInterrupt

    sys.setprofile(interrupt)
    try:
        with pytest.raises(KeyboardInterrupt):
            work()
    finally:
        sys.setprofile(None)
    direct, through_matrices = work()
    assert direct == through_matrices.expand()
