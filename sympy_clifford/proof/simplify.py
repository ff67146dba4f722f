"""Evaluating functions of elements where they stand in an expression, and simplifying the result."""

from __future__ import annotations

from typing import Any

from sympy import (
    simplify,
)
from sympy.core.relational import Relational

from ..core.matrices import common_space
from ..core.normal_form import assemble, map_coefficients, operand, split
from ..core.space import SCALARS
from ..errors import ArgumentError
from ..functions.node import evaluate_functions
from ..maps.algebra_map import AlgebraMap
from ..maps.registry import check_rule, map_for


def clifford_simplify(expr: Any, rewrite: Any = None, **options: Any) -> Any:
    """Evaluate ``exp`` and other functions of elements, apply a registered rewrite, and simplify each coefficient.

    ``rewrite`` is whatever ``x.rewrite`` takes from this package, and ``options`` are its options.

    Examples
    ========

    >>> from sympy import exp
    >>> from sympy.abc import t
    >>> from sympy_clifford import CliffordAlgebra, clifford_simplify
    >>> e1, e2 = CliffordAlgebra(2).generators
    >>> clifford_simplify(exp(-t*e1*e2/2)*e1*exp(t*e1*e2/2))
    cos(t)*e1 + sin(t)*e2
    """
    if rewrite is not None:
        check_rule(rewrite)
    elif options:
        raise ArgumentError(f"The options {', '.join(options)} belong to a rewrite, but none was given.")
    if isinstance(expr, Relational):
        return expr.func(*[clifford_simplify(side, rewrite, **options) for side in expr.args])
    value = _each(lambda x: assemble(split(evaluate_functions(operand(x)))), expr)
    if isinstance(rewrite, AlgebraMap):
        value = map_for(None, rewrite, options)(value)
    elif rewrite is not None and (space := common_space([value])) is not SCALARS:
        value = map_for(space.algebra, rewrite, options)(value)
    return _each(lambda x: map_coefficients(simplify, x), value)


def _each(function: Any, value: Any) -> Any:
    return value.applyfunc(function) if getattr(value, "is_Matrix", False) else function(value)
