"""The Clifford product, the wedge, the contractions and what is made from them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce
from operator import mul
from typing import Any

from sympy import Expr, S

from ..core.evaluation import evaluate_functions, evaluating
from ..core.nodes import Monomial, Sum, Term
from ..core.normal_form import is_opaque, normalized, operand, read, space_of_value, write
from ..core.space import Space
from ..errors import OperandError
from ..kernel import contraction, product, wick
from ..kernel.floats import floats_in
from ..kernel.form import Form
from ..kernel.lookahead import check_chain, may_be_large
from ..kernel.polynomial import Terms, combine
from ..kernel.rounding import exactly
from .involutions import reverse
from .subscript import SubscriptableProduct
from .unknown import rules_for

Bilinear = Callable[[Space, Terms, Terms], Terms]


def _factor(value: Any) -> Any:
    """A user's argument, ready for ``*``: a matrix, or an expression in normal form with its functions evaluated."""
    if _is_known(value) or getattr(value, "is_Matrix", False):
        return value
    return normalized(evaluate_functions(operand(value), strict=False))


def _is_known(value: object) -> bool:
    return isinstance(value, (Monomial, Term)) or (type(value) is Sum and not is_opaque(value))


def _rounded_once(function: Callable[..., Terms], *factors: Any) -> Expr | None:
    """``function`` of the terms of each factor and of the form, which is linear in each. None if there is no float."""
    if not all(map(_is_known, factors)):
        return None
    space, terms = read(*factors)
    if not (space.form.bits or any(floats_in(x.values()) for x in terms)):
        return None
    return write(space, exactly(function, space.form, *terms))


def _product(*arguments: Any) -> Terms:
    *factors, form = arguments
    return reduce(lambda x, y: product.multiply(x, y, form), factors)


def _bracket(x: Any, y: Any, sign: int) -> Any:
    """x y + sign y x."""
    x, y = _factor(x), _factor(y)
    found = _rounded_once(lambda a, b, form: combine([(1, _product(a, b, form)), (sign, _product(b, a, form))]), x, y)
    if found is None:
        return x * y + y * x if sign > 0 else x * y - y * x
    return found


def _apply(function: Bilinear, x: Any, y: Any) -> Expr:
    space, (left, right) = read(x, y)
    return write(space, function(space, left, right))


def _fold(function: Bilinear, values: tuple[Any, ...]) -> Expr:
    """An associative product in which a scalar only scales, as it does under ``*``."""

    def step(x: Expr, y: Expr) -> Expr:
        return x * y if x.is_commutative or y.is_commutative else _apply(function, x, y)

    return reduce(step, (_factor(operand(value)) for value in values)) if values else S.One


def _look_ahead(factors: Sequence[Any], function: Callable[[Terms, Terms, Form], Terms]) -> None:
    """Refuse a long product in time."""
    elements = [x for x in factors if _is_known(x)] if len(factors) > 4 else []
    if len(elements) > 4 and may_be_large(space_of_value(elements[0]).dimension):
        space, terms = read(*elements)
        check_chain(terms, lambda x, y: function(x, y, space.form), "This product")


def graded_form(space: Space, name: str) -> Form:
    """The form of a space on which the operation ``name`` is defined: any but that of ungraded tensors."""
    if space.form.cuts:
        raise OperandError(
            f"{name} is not defined on ungraded tensors. Use GradedTensorProduct, or carry the operation over with "
            f"iso.transport({name})."
        )
    return space.form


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
    ready = list(map(_factor, factors))
    _look_ahead(ready, product.multiply)
    if len(ready) > 2 and (found := _rounded_once(_product, *ready)) is not None:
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
    _look_ahead(factors, product.wedge)
    return _fold(lambda space, x, y: product.wedge(x, y, graded_form(space, "wedge")), factors)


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
    return _fold(lambda space, x, y: product.multiply(x, y, graded_form(space, "dotted_wedge").antisymmetric), factors)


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
    return _apply(lambda space, a, b: contraction.left_contract(a, b, graded_form(space, "left_contract")), x, y)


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
    return _apply(lambda space, a, b: contraction.right_contract(a, b, graded_form(space, "right_contract")), x, y)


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
    return _apply(lambda space, a, b: contraction.scalar_product(a, b, space.form), x, y)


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
    return _bracket(x, y, -1)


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
    return _bracket(x, y, 1)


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
    r, x = _factor(r), _factor(x)
    found = _rounded_once(lambda a, b, c, form: _product(a, b, wick.reverse(c, form), form), r, x, r)
    return r * x * reverse(r) if found is None else found
