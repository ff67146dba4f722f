"""The three main involutions. On graded tensors they carry the signs of the grading, on ungraded ones they do not."""

from __future__ import annotations

from typing import Any

from sympy import Expr

from ..core.evaluation import evaluating
from ..core.normal_form import read, write
from ..kernel import wick
from .subscript import Subscriptable
from .unknown import rules_for


@Subscriptable
@evaluating
def reverse(x: Any) -> Expr:
    """The anti-automorphism that fixes vectors. It is a sign for each grade only if the form is symmetric.

    Returns
    =======

    An element, with reverse(x y) = reverse(y) reverse(x). ``reverse[K]`` is that of the form K.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, reverse
    >>> reverse(CliffordAlgebra.generic(2).blade(1, 2))
    -B[1, 2] + B[2, 1] - e12

    See Also
    ========

    involute, clifford_conjugate, sandwich
    """
    if rules := rules_for(x):
        return rules.reverse(x)
    space, (terms,) = read(x, expand=False)
    return write(space, wick.reverse(terms, space.form), expand=False)


@evaluating
def involute(x: Any) -> Expr:
    """The grade involution, the automorphism that negates vectors.

    Returns
    =======

    The element with its odd part negated.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, involute
    >>> involute(sum(CliffordAlgebra.generic(2).basis()))
    1 - e1 - e2 + e12

    See Also
    ========

    reverse, clifford_conjugate, even_part
    """
    if rules := rules_for(x):
        return rules.involute(x)
    space, (terms,) = read(x, expand=False)
    return write(space, wick.involute(terms), expand=False)


@Subscriptable
@evaluating
def clifford_conjugate(x: Any) -> Expr:
    """The anti-automorphism that negates vectors. SymPy's ``conjugate`` acts on the coefficients instead.

    Returns
    =======

    ``reverse(involute(x))``. ``clifford_conjugate[K]`` is that of the form K.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, clifford_conjugate
    >>> clifford_conjugate(sum(CliffordAlgebra(2).basis()))
    1 - e1 - e2 - e12

    See Also
    ========

    reverse, involute
    """
    return reverse(involute(x))
