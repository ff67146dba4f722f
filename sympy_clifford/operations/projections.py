"""Parts and coordinates of an element. Grades are those of the wedge basis; a tensor's is the sum over its slots."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sympy import Expr, S

from ..core.blade import BladeSpace
from ..core.evaluation import evaluating
from ..core.naming import whole_number
from ..core.normal_form import assemble, known_parts, printed_order, read, write
from ..core.space import SCALARS
from ..core.written import kernel_terms
from ..errors import ArgumentError, OperandError
from ..kernel.wick import contract_pairs
from ..scalars.conversion import to_expr
from .unknown import rules_for


def _select(x: Any, wanted: Callable[[int], bool]) -> Expr:
    if found := kernel_terms(x):
        return write(found.space, {key: c for key, c in found.terms.items() if wanted(key.bit_count())})
    parts = known_parts(x)
    return assemble({m: c for m, c in parts.items() if wanted(0 if m is S.One else parts.space.key(m).bit_count())})


@evaluating
def grade(x: Any, *k: int) -> Expr:
    """The part of ``x`` with these grades.

    Returns
    =======

    An element. ``grade(x, 0)`` is a commutative expression; for a product of unknown vectors, their Pfaffian.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, grade
    >>> grade(sum(CliffordAlgebra(2).basis()), 0, 2)
    1 + e12

    See Also
    ========

    even_part, odd_part, coefficients, scalar_product
    """
    if not k:
        raise ArgumentError("grade needs the grades to keep, as in grade(x, 2) or grade(x, 0, 2).")
    wanted = {whole_number(value, "A grade") for value in k}
    if rules := rules_for(x):
        return rules.project(x, [value for value in wanted if value >= 0])
    return _select(x, wanted.__contains__)


@evaluating
def even_part(x: Any) -> Expr:
    """The part of even grade, (x + involute(x))/2.

    Returns
    =======

    An element of the even subalgebra.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, even_part
    >>> even_part(sum(CliffordAlgebra(2).basis()))
    1 + e12

    See Also
    ========

    odd_part, grade, involute
    """
    if rules := rules_for(x):
        return rules.project(x, "even")
    return _select(x, lambda k: k % 2 == 0)


@evaluating
def odd_part(x: Any) -> Expr:
    """The part of odd grade, (x - involute(x))/2.

    Returns
    =======

    An element whose blades all have odd grade.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, odd_part
    >>> odd_part(sum(CliffordAlgebra(2).basis()))
    e1 + e2

    See Also
    ========

    even_part, grade, involute
    """
    if rules := rules_for(x):
        return rules.project(x, "odd")
    return _select(x, lambda k: k % 2 == 1)


@evaluating
def coefficients(x: Any) -> dict[Expr, Expr]:
    """``{blade: coefficient}`` in the printed order, with the key 1 for the scalar part and without zeros.

    Returns
    =======

    A new dictionary, which is empty for 0.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, coefficients
    >>> e1, e2 = CliffordAlgebra.generic(2).generators
    >>> coefficients(e2*e1)
    {1: B[2, 1], e12: -1}

    See Also
    ========

    grade, to_words
    """
    return dict(sorted(known_parts(x).items(), key=lambda item: printed_order(item[0])))


@evaluating
def to_words(x: Any) -> dict[tuple[int, ...], Expr]:
    """The coefficients in the basis of products e_i e_j … with i < j < …, by tuples of labels.

    Returns
    =======

    A dictionary without zeros, by length and then by labels. The key of the scalar part is ``()``.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, to_words
    >>> to_words(CliffordAlgebra.generic(2).blade(1, 2))
    {(): -B[1, 2], (1, 2): 1}

    See Also
    ========

    coefficients
    """
    space, (terms,) = read(x, expand=False)
    if space is not SCALARS and not isinstance(space, BladeSpace):
        raise OperandError("to_words takes an element of one algebra. For a tensor, use coefficients.")
    words = {
        space.naming.labels(mask) if isinstance(space, BladeSpace) else (): to_expr(c, expand=False)
        for mask, c in contract_pairs(terms, space.form, -1).items()
    }
    return {word: words[word] for word in sorted(words, key=lambda word: (len(word), word)) if words[word] != 0}
