"""Functions made of maps: one step after another, and an operation between a map's inverse and the map."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ..kernel.polynomial import Terms
from ..kernel.substitution import Linear
from .recipes import rebuild, stored_as

if TYPE_CHECKING:
    from .algebra_map import AlgebraMap

stored_as("transport")(lambda iso, f: iso.transport(f))


class Transported:
    """An operation carried over by an isomorphism."""

    def __init__(self, iso: AlgebraMap, operation: Callable[..., Any]) -> None:
        self._iso, self._back, self._operation = iso, iso.inverse(), operation

    def __call__(self, *values: Any, **options: Any) -> Any:
        return self._iso(self._operation(*map(self._back, values), **options))

    def __repr__(self) -> str:
        return f"<{getattr(self._operation, '__name__', self._operation)} on {self._iso.codomain}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return rebuild, ("transport", (self._iso, self._operation), {})


class _Chain(tuple[Linear, ...]):
    """Functions in the order in which they are applied. It is flat, so that no length exhausts the stack."""

    def __call__(self, x: Terms) -> Terms:
        for step in self:
            x = step(x)
        return x


def chained(first: Linear, second: Linear) -> Linear:
    """``first``, and then ``second``."""
    left, right = (f if isinstance(f, _Chain) else (f,) for f in (first, second))
    return _Chain(left + right)
