"""The three main involutions. On graded tensors they carry the signs of the grading, on ungraded ones they do not."""

from __future__ import annotations

from typing import Any

from sympy import Expr

from ..core.normal_form import read, write
from ..kernel import wick
from .subscript import Subscriptable


@Subscriptable
def reverse(x: Any) -> Expr:
    """The anti-automorphism that fixes vectors. It is a sign for each grade only if the form is symmetric.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, reverse
    >>> reverse(CliffordAlgebra.generic(2).blade(1, 2))
    -B[1, 2] + B[2, 1] - e12
    """
    space, (terms,) = read(x, expand=False)
    return write(space, wick.reverse(terms, space.form), expand=False)


def involute(x: Any) -> Expr:
    """The grade involution, the automorphism that negates vectors.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, involute
    >>> involute(sum(CliffordAlgebra.generic(2).basis()))
    1 - e1 - e2 + e12
    """
    space, (terms,) = read(x, expand=False)
    return write(space, wick.involute(terms), expand=False)


@Subscriptable
def clifford_conjugate(x: Any) -> Expr:
    """The anti-automorphism that negates vectors. SymPy's ``conjugate`` acts on the coefficients instead.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, clifford_conjugate
    >>> clifford_conjugate(sum(CliffordAlgebra(2).basis()))
    1 - e1 - e2 - e12
    """
    return reverse(involute(x))
