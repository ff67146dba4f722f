"""What needs only the wedge basis: the bracket, the evaluation, and the change to the dotted basis."""

from __future__ import annotations

from functools import partial, reduce
from typing import Any

from sympy import Expr

from ..core import forms
from ..core.algebra import CliffordAlgebra, space_of
from ..core.blade import BladeSpace
from ..core.evaluation import evaluating
from ..core.normal_form import read, read_in, write
from ..core.space import SCALARS
from ..errors import FormError, OperandError
from ..kernel.form import Form
from ..kernel.lookahead import check_chain
from ..kernel.product import wedge
from ..kernel.wick import contract_pairs
from ..operations.coordinates import as_terms
from ..operations.span import agree
from ..scalars.conversion import to_expr


def second_form(space: BladeSpace, form: Any, name: str) -> forms.Entries:
    """The entries of a user's matrix, ``IndexedBase`` or name, as a form on the generators of ``space``."""
    if not forms.is_matrix_like(form):
        return forms.generic_entries(form, space.naming)
    size, entries = forms.matrix_entries(form)
    if size != space.dimension:
        raise FormError(f"The matrix {name} is {size} × {size}, but the algebra has {space.dimension} generators.")
    return entries


@evaluating
def bracket(A: CliffordAlgebra, *xs: Any) -> Expr:
    """The Peano bracket: the coefficient of the pseudoscalar in x1 ∧ … ∧ xk. For n vectors it is their determinant.

    Returns
    =======

    A scalar.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.hopf import bracket
    >>> A = CliffordAlgebra(4)
    >>> e1, e2, e3, e4 = A.generators
    >>> bracket(A, e2, e1, e3, e4)
    -1

    See Also
    ========

    evaluation, sympy_clifford.CliffordAlgebra.meet
    """
    space = space_of(A)
    factors, multiply = [read_in(space, x) for x in xs], partial(wedge, form=space.form)
    check_chain(factors, multiply, "This bracket")
    product = reduce(multiply, factors, space.one)
    return to_expr(product.get((1 << space.dimension) - 1, 0))


@evaluating
def evaluation(x: Any, y: Any) -> Expr:
    """Σ x_I y_I over all blades, with no sign and no form: the value on y of x, read in the dual basis.

    Returns
    =======

    A scalar.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.hopf import evaluation
    >>> e12 = CliffordAlgebra.generic(2).blade(1, 2)
    >>> evaluation(2 + e12, 3 + e12)
    7

    See Also
    ========

    sympy_clifford.pairing, bracket
    """
    _, (left, right) = read(x, y)
    return to_expr(sum(c * right[key] for key, c in left.items() if key in right))


@evaluating
def _dotted(x: Any, F: Any, sign: int) -> Expr:
    space, (terms,) = read(x)
    if F is None or space is SCALARS:
        return write(space, contract_pairs(terms, space.form.antisymmetric, sign))
    if not isinstance(space, BladeSpace):
        raise OperandError("A matrix F is for elements of one algebra. For a tensor, use map_slot, or leave F out.")
    entries = second_form(space, F, "F")
    if forms.is_matrix_like(F) and not agree(entries, {(j, i): -entry for (i, j), entry in entries.items()}):
        raise FormError("The matrix F must be antisymmetric. Use (F - F.T)/2.")
    return write(space, contract_pairs(terms, Form(space.dimension, as_terms(entries)), sign))


def to_dotted(x: Any, F: Any = None) -> Expr:
    """The linear map that sends each wedge of generators to their product under an antisymmetric form F.

    F is by default the antisymmetric part of the algebra's form, and the product is then `dotted_wedge`. A name or an
    ``IndexedBase`` stands for the matrix with the entries F[i, j] above the diagonal.

    Returns
    =======

    An element, in the wedge basis.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.hopf import to_dotted
    >>> A = CliffordAlgebra([[1, 3], [1, 1]])
    >>> to_dotted(A.blade(1, 2)), to_dotted(A.blade(1, 2), "F")
    (1 + e12, F[1, 2] + e12)

    See Also
    ========

    from_dotted, sympy_clifford.dotted_wedge
    """
    return _dotted(x, F, 1)


def from_dotted(x: Any, F: Any = None) -> Expr:
    """The inverse of `to_dotted`, which is the same map for -F.

    Returns
    =======

    The element whose coefficients are those that x has in the basis of dotted wedges.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.hopf import from_dotted
    >>> from_dotted(CliffordAlgebra([[1, 3], [1, 1]]).blade(1, 2))
    -1 + e12

    See Also
    ========

    to_dotted
    """
    return _dotted(x, F, -1)
