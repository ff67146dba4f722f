"""A claim given as a function from elements to two sides."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from inspect import signature
from typing import Any

from sympy import Eq, Expr, S

from ..errors import ArgumentError, OperandError


class Claim:
    """A user's function. ``names`` are the parameters that stand for elements: those without a default."""

    def __init__(self, fn: Callable[..., Any]) -> None:
        if not callable(fn):
            raise OperandError("Expected a function that returns (lhs, rhs), such as lambda x, y: (x*y, y*x).")
        parameters = list(signature(fn).parameters.values())
        if any(p.kind in (p.VAR_POSITIONAL, p.VAR_KEYWORD) for p in parameters):
            raise ArgumentError("The function must name each of its parameters; it cannot take *args or **kwargs.")
        self._fn = fn
        self._parameters = [p for p in parameters if p.default is p.empty]
        self.names = [p.name for p in self._parameters]

    def sides(self, values: Sequence[Expr], on_numbers: bool = False) -> tuple[Any, Any]:
        """The two sides for these elements. ``on_numbers``, an ``Eq`` may have given way to its truth value."""
        pairs = list(zip(self._parameters, values))
        positional = [value for p, value in pairs if p.kind is not p.KEYWORD_ONLY]
        claim = self._fn(*positional, **{p.name: value for p, value in pairs if p.kind is p.KEYWORD_ONLY})
        if on_numbers and claim is S.false:
            return S.One, S.Zero
        if isinstance(claim, Eq):
            claim = claim.args
        if not isinstance(claim, (tuple, list)) or len(claim) != 2:
            raise OperandError("The function must return the two sides as a pair (lhs, rhs), not compare them.")
        return claim[0], claim[1]
