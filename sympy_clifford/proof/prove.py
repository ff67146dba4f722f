"""Identities for all elements of an algebra, and for all vectors of every algebra."""

from __future__ import annotations

from collections.abc import Callable
from inspect import Parameter, signature
from typing import Any

from sympy import Dummy, Eq, Expr, IndexedBase

from ..core.algebra import CliffordAlgebra, space_of
from ..core.naming import RESERVED
from ..core.normal_form import map_coefficients
from ..errors import ArgumentError, OperandError
from .identity import check_identity
from .verdict import Verdict


class Unknown(Dummy):
    """A symbol that prints plainly, and yet differs from every symbol that the claim itself may use."""

    __slots__ = ()

    def _sympystr(self, printer: Any) -> str:
        return self.name

    def _sympyrepr(self, printer: Any) -> str:
        return f"Dummy({self.name!r}, dummy_index={self.dummy_index})"


def _parameters(fn: Any) -> list[Parameter]:
    """The parameters that stand for elements: those without a default."""
    if not callable(fn):
        raise OperandError("Expected a function that returns (lhs, rhs), such as lambda x, y: (x*y, y*x).")
    parameters = list(signature(fn).parameters.values())
    if any(p.kind in (p.VAR_POSITIONAL, p.VAR_KEYWORD) for p in parameters):
        raise ArgumentError("The function must name each of its parameters; it cannot take *args or **kwargs.")
    return [p for p in parameters if p.default is p.empty]


def _check(fn: Callable[..., Any], parameters: list[Parameter], values: list[Any], scope: str) -> Verdict:
    positional = [value for p, value in zip(parameters, values) if p.kind is not p.KEYWORD_ONLY]
    claim = fn(*positional, **{p.name: value for p, value in zip(parameters, values) if p.kind is p.KEYWORD_ONLY})
    if isinstance(claim, Eq):
        claim = claim.args
    if not isinstance(claim, (tuple, list)) or len(claim) != 2:
        raise OperandError("The function must return the two sides as a pair (lhs, rhs), not compare them.")
    verdict = check_identity(*claim)
    verdict._scope = scope
    return verdict


def _generic(A: CliffordAlgebra, name: str, grades: Any) -> Expr:
    """The scalar part of x is called x_s, since the verdict shows x itself too."""
    return map_coefficients(lambda c: Unknown(name + "_s" if c.name == name else c.name), A._generic(name, grades))


def prove(fn: Callable[..., Any], A: CliffordAlgebra, **grades: Any) -> Verdict:
    """Decide an identity for all elements of A. ``fn`` takes elements and returns ``(lhs, rhs)``.

    Each parameter gets a generic element. Its name as a keyword restricts it: ``x=1``, ``y=(0, 2)``, ``r="even"``.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, prove, reverse
    >>> A = CliffordAlgebra.generic(2)
    >>> prove(lambda x, y: (reverse(x*y), reverse(y)*reverse(x)), A).holds
    True
    >>> prove(lambda x, y: (x*y, y*x), A, x=1, y=1).holds
    False
    """
    space_of(A)
    parameters = _parameters(fn)
    names = [p.name for p in parameters]
    for name in grades:
        if name not in names:
            raise ArgumentError(f"The function has no parameter {name!r}. Its parameters are: {', '.join(names)}.")
    values = [_generic(A, name, grades.get(name)) for name in names]
    verdict = _check(fn, parameters, values, "the two sides are equal for all values of the coefficients")
    verdict._arguments = dict(zip(names, values))
    return verdict


def prove_for_vectors(fn: Callable[..., Any], symmetric: bool = True) -> Verdict:
    """Decide an identity for all vectors, under every form and in every dimension.

    ``fn`` gets the generators of the generic algebra on as many generators as it has parameters. That algebra maps
    into any other, with the generators going to any vectors, and the map respects products, contractions, grades and
    involutions. It does not respect the pseudoscalar, duals or the meet, so ``fn`` must not use those.

    Examples
    ========

    >>> from sympy_clifford import prove_for_vectors, scalar_product, wedge
    >>> prove_for_vectors(lambda a, b: (a*b - b*a, 2*wedge(a, b))).holds
    True
    >>> prove_for_vectors(lambda a, b: (a*b - b*a, 2*wedge(a, b)), symmetric=False).holds
    False
    """
    parameters = _parameters(fn)
    names = [p.name for p in parameters]
    form = next(name for name in ("B", "G", "B" + "_".join(names)) if name not in names)
    A = CliffordAlgebra.generic(
        len(names), IndexedBase(Unknown(form)), symmetric, names=names if RESERVED.isdisjoint(names) else None
    )
    scope = f"the two sides are equal for all vectors, under every {'symmetric' if symmetric else 'bilinear'} form"
    return _check(fn, parameters, list(A.generators), scope)
