"""Evaluating functions of elements where they stand in an expression, and simplifying the result."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sympy import Expr, Matrix, MatrixBase
from sympy.core.relational import Relational

from ..core.evaluation import evaluate_functions, evaluating
from ..core.matrices import MatrixAlgebra, common_space, explicit
from ..core.normal_form import map_coefficients, normalized, operand
from ..core.space import SCALARS
from ..errors import ArgumentError
from ..functions.shortening import shortened_coefficient
from ..maps.algebra_map import AlgebraMap
from ..maps.registry import check_rule, map_for
from ..operations.unknown import has_unknowns


@evaluating
def clifford_simplify(expr: Any, rewrite: Any = None, **options: Any) -> Any:
    """Evaluate ``exp`` and other functions of elements, apply a registered rewrite, and simplify each coefficient.

    ``rewrite`` is whatever ``x.rewrite`` takes from this package, and ``options`` are its options. A matrix is taken
    entry by entry, and an equation side by side.

    Returns
    =======

    An equal expression, or its image under the rewrite. Half angles become whole ones where that is shorter, and a
    ``sinc`` or ``Piecewise`` goes where the pole that it covers cancels. With unknown vectors it is their
    canonical form, a sum of scalar products times wedges; other unknown multivectors are shortened.

    Examples
    ========

    >>> from sympy import exp
    >>> from sympy.abc import t
    >>> from sympy_clifford import CliffordAlgebra, clifford_simplify
    >>> e1, e2 = CliffordAlgebra(2).generators
    >>> clifford_simplify(exp(-t*e1*e2/2)*e1*exp(t*e1*e2/2))
    cos(t)*e1 + sin(t)*e2

    See Also
    ========

    clifford_apply, check_identity, periodicity_map
    """
    if rewrite is not None:
        check_rule(rewrite)
    elif options:
        raise ArgumentError(f"The options {', '.join(options)} belong to a rewrite, but none was given.")
    if isinstance(expr, Relational):
        return expr.func(*[clifford_simplify(side, rewrite, **options) for side in expr.args])
    given = _each(operand, explicit(expr))
    if has_unknowns(given):
        if rewrite is not None:
            raise ArgumentError("A rewrite needs the elements of an algebra. Put them in with subs first.")
        from ..abstract.simplify import simplify_unknowns  # not loaded with the package

        return _each(simplify_unknowns, given)
    value = _each(lambda x: normalized(evaluate_functions(x)), given)
    if rewrite is not None:
        value = _rewritten(value, rewrite, options)
    return _each(lambda x: map_coefficients(shortened_coefficient, x), value)


def _rewritten(value: Any, rule: Any, options: dict[str, Any]) -> Any:
    """A map that takes matrices gets the whole matrix. One that gives matrices makes a block of each entry."""
    is_matrix = isinstance(value, MatrixBase)
    if isinstance(rule, AlgebraMap):
        image = map_for(None, rule, options)
    elif (space := common_space(value.values() if is_matrix else [value])) is not SCALARS:
        image = map_for(space.algebra, rule, options)
    else:
        return value
    if not is_matrix or isinstance(image.domain, MatrixAlgebra):
        return image(value)
    if not isinstance(image.codomain, MatrixAlgebra):
        return value.applyfunc(image)
    return type(value)(Matrix.vstack(*[Matrix.hstack(*map(image, row)) for row in value.tolist()]))


def _each(function: Callable[[Expr], Expr], value: Any) -> Any:
    return value.applyfunc(function) if isinstance(value, MatrixBase) else function(value)
