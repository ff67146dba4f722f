"""What an operator or a method needs from a layer above. ``sympy_clifford/wiring.py`` says who provides each."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from sympy import Basic, Expr, ImmutableMatrix

if TYPE_CHECKING:
    from .algebra import CliffordAlgebra
    from .blade import BladeSpace
    from .space import Space


class Approach(NamedTuple):
    """``x`` goes to ``point`` from the side "+" or "-", or else from both."""

    x: Expr
    point: Expr
    direction: str = "+"


class Services:
    """The only calls that go upward."""

    #: ``x ^ y``
    wedge: Callable[[Expr, Expr], Expr]
    #: ``x / y`` and negative powers
    quotient: Callable[[Expr, Expr], Expr]
    #: ``x.rewrite(rule, **options)``; None if the rule is SymPy's
    rewrite: Callable[[Expr, object, dict[str, Any]], Expr | None]
    #: The derivatives of coefficients, and a limit or series of one, where there are cases that SymPy would misjudge
    derivatives: Callable[[Sequence[Expr], Expr], list[Expr]]
    by_cases: Callable[[Callable[[Expr], Expr], Expr, Approach], Expr]
    #: The conditions of such cases that a substitution of floats decides
    rounded_zeros: Callable[[Expr, Callable[[Expr], Expr]], dict[Basic, Basic]]

    # The methods of an algebra with these names.
    dual: Callable[[BladeSpace, Expr], Expr]
    undual: Callable[[BladeSpace, Expr], Expr]
    complement: Callable[[BladeSpace, Expr], Expr]
    meet: Callable[[BladeSpace, list[Expr]], Expr]
    coordinates: Callable[[Space, Expr, Any], ImmutableMatrix]
    operator_matrix: Callable[[Space, Any, Any], ImmutableMatrix]
    operator: Callable[[Any, Any, Any], Callable[[Any], Expr]]
    parse: Callable[[Space, str, Any], Expr]
    specialize: Callable[[CliffordAlgebra, Mapping[Expr, Expr]], Any]


services = Services()
