"""How a map is stored: as the public call that made it, so that a pickle names no internals and opens in any release.

`rebuild` is the one name that pickles hold. It stays here, and keeps every key that it ever had.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from ..errors import ArgumentError

Call = TypeVar("Call", bound=Callable[..., Any])

_calls: dict[str, Callable[..., Any]] = {}


class Recipe(NamedTuple):
    """The name of a call and its arguments, none of which the user may be able to change afterwards."""

    name: str
    arguments: tuple[Any, ...]
    options: dict[str, Any]


def stored_as(name: str) -> Callable[[Call], Call]:
    """Decorate the function that follows the recipes of this name."""

    def register(function: Call) -> Call:
        _calls[name] = function
        return function

    return register


def rebuild(name: str, arguments: tuple[Any, ...], options: dict[str, Any]) -> Any:
    """Follow a recipe."""
    if name not in _calls:
        raise ArgumentError(f"This map was made by {name}, which a later release added. Upgrade sympy_clifford.")
    return _calls[name](*arguments, **options)
