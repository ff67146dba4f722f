"""The Clifford product, the wedge, the contractions and what is made from them."""

from __future__ import annotations

from functools import reduce
from operator import mul
from typing import Any

from sympy import Expr, S

from ..core.evaluation import evaluating
from ..kernel import contraction, product, wick
from .factors import as_factor, bracket, folded, graded_form, look_ahead, on_terms, product_of_terms, rounded_once
from .involutions import reverse
from .subscript import SubscriptableProduct
from .unknown import rules_for


@SubscriptableProduct
@evaluating
def cmul(*factors: Any) -> Any:
    """The Clifford product ``cmul(x, y, ...)``, and ``cmul[K](x, y, ...)`` under another form on the same blades.

    K is a matrix, an ``IndexedBase`` or a name. The last two are indexed by label.

    Returns
    =======

    An element, or a matrix if a factor is one. The product of no factors is 1.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, cmul
    >>> e1, e2 = CliffordAlgebra(2).generators
    >>> cmul(e2, e1), cmul["K"](e2, e1), cmul[[[0, 1], [5, 0]]](e2, e1)
    (-e12, K[2, 1] - e12, 5 - e12)

    See Also
    ========

    wedge, left_contract, scalar_product
    """
    ready = list(map(as_factor, factors))
    look_ahead(ready, product.multiply)
    if len(ready) > 2 and (found := rounded_once(product_of_terms, *ready)) is not None:
        return found
    return reduce(mul, ready) if ready else S.One


class _Cmul:
    """The class by which older pickles name `cmul`."""

    def __new__(cls) -> Any:
        return cmul


@evaluating
def wedge(*factors: Any) -> Expr:
    """The exterior product, also written ``x ^ y``. Python binds ``^`` more loosely than ``+``: use parentheses.

    Returns
    =======

    An element that does not depend on the form. The product of no factors is 1.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, wedge
    >>> e1, e2, e3 = CliffordAlgebra.generic(3).generators
    >>> wedge(e2, e1 + e2, e3)
    -e123

    See Also
    ========

    dotted_wedge, wedge_exp, left_contract
    """
    if rules := rules_for(*factors):
        return rules.wedge(*factors)
    look_ahead(factors, product.wedge)
    return folded(lambda space, x, y: product.wedge(x, y, graded_form(space, "wedge")), factors)


@evaluating
def dotted_wedge(*factors: Any) -> Expr:
    """The Clifford product of the antisymmetric part F of the form: x ∧ y + F(x, y) = (x y - y x)/2 for vectors.

    Returns
    =======

    An element, which is the wedge if the form is symmetric.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, dotted_wedge
    >>> dotted_wedge(*CliffordAlgebra([[1, 3], [1, 1]]).generators)
    1 + e12

    See Also
    ========

    wedge, cmul
    """
    if rules := rules_for(*factors):
        return rules.wedge(*factors)  # unknown multivectors have a symmetric form
    return folded(lambda space, x, y: product.multiply(x, y, graded_form(space, "dotted_wedge").antisymmetric), factors)


@SubscriptableProduct
@evaluating
def left_contract(x: Any, y: Any) -> Expr:
    """x ⌋ y, where e_i ⌋ e_j = B[i, j] and (u ∧ v) ⌋ w = u ⌋ (v ⌋ w). ``left_contract[K]`` uses the form K.

    Returns
    =======

    An element. For grades r and s it has the grade s - r, and is 0 if r > s.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, left_contract
    >>> A = CliffordAlgebra.generic(2)
    >>> left_contract(A.blade(1), A.blade(1, 2))
    -B[1, 2]*e1 + B[1, 1]*e2

    See Also
    ========

    right_contract, scalar_product, wedge
    """
    if rules := rules_for(x, y):
        return rules.left_contract(x, y)
    return on_terms(lambda space, a, b: contraction.left_contract(a, b, graded_form(space, "left_contract")), x, y)


@SubscriptableProduct
@evaluating
def right_contract(x: Any, y: Any) -> Expr:
    """x ⌊ y, where e_i ⌊ e_j = B[i, j] and u ⌊ (v ∧ w) = (u ⌊ v) ⌊ w. ``right_contract[K]`` uses the form K.

    Returns
    =======

    An element. For grades r and s it has the grade r - s, and is 0 if s > r.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, right_contract
    >>> A = CliffordAlgebra.generic(3)
    >>> right_contract(A.blade(1, 2), A.blade(3))
    B[2, 3]*e1 - B[1, 3]*e2

    See Also
    ========

    left_contract, scalar_product, wedge
    """
    if rules := rules_for(x, y):
        return rules.right_contract(x, y)
    return on_terms(lambda space, a, b: contraction.right_contract(a, b, graded_form(space, "right_contract")), x, y)


@evaluating
def scalar_product(x: Any, y: Any) -> Expr:
    """The scalar part of x y, without computing the rest.

    Returns
    =======

    A commutative expression. Neither factor is reversed.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, scalar_product
    >>> e1, e2 = CliffordAlgebra.generic(2).generators
    >>> scalar_product(1 + e1, 3 + e2)
    B[1, 2] + 3

    See Also
    ========

    grade, left_contract
    """
    if rules := rules_for(x, y):
        return rules.scalar_product(x, y)
    return on_terms(lambda space, a, b: contraction.scalar_product(a, b, space.form), x, y)


@evaluating
def commutator(x: Any, y: Any) -> Any:
    """x y - y x, with no factor ½.

    Returns
    =======

    An element, or a matrix for matrices.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, commutator
    >>> commutator(*CliffordAlgebra.generic(2).generators)
    B[1, 2] - B[2, 1] + 2*e12

    See Also
    ========

    anticommutator
    """
    return bracket(x, y, -1)


@evaluating
def anticommutator(x: Any, y: Any) -> Any:
    """x y + y x, with no factor ½.

    Returns
    =======

    An element, or a matrix for matrices.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, anticommutator
    >>> anticommutator(*CliffordAlgebra.generic(2).generators)
    B[1, 2] + B[2, 1]

    See Also
    ========

    commutator
    """
    return bracket(x, y, 1)


@evaluating
def sandwich(r: Any, x: Any) -> Expr:
    """r x reverse(r). It does not divide by the norm of r.

    Returns
    =======

    An element. For a rotor r and a vector x it is the rotated vector.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, sandwich
    >>> e1, e2 = CliffordAlgebra(2).generators
    >>> sandwich(1 + e1*e2, e1)
    -2*e2

    See Also
    ========

    reverse, clifford_exp
    """
    r, x = as_factor(r), as_factor(x)
    found = rounded_once(lambda a, b, c, form: product_of_terms(a, b, wick.reverse(c, form), form), r, x, r)
    return r * x * reverse(r) if found is None else found
