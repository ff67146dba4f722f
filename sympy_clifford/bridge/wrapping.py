"""Putting a wrapper in the place of a method, or of a global that SymPy's public functions call.

A public function itself is never replaced: ``from sympy import solve`` may have run first.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import update_wrapper
from importlib import import_module
from inspect import getattr_static
from typing import Any, NamedTuple, NoReturn

from ..core.detection import holds_element
from ..errors import CommutativityError

Function = Callable[..., Any]
Wrap = Callable[[Function], Function]


class Wrapper(NamedTuple):
    """``targets`` are ``module:name`` or ``module:Class.name`` below ``sympy``; ``wrap`` takes the original."""

    targets: str
    wrap: Wrap
    effect: str

    def install(self) -> None:
        """Wrap each target. One that SymPy no longer has is an error."""
        for target in self.targets.split():
            module, _, path = target.partition(":")
            owner: Any = import_module(f"sympy.{module}".rstrip("."))
            *classes, name = path.split(".")
            for cls in classes:
                owner = getattr(owner, cls)
            original = getattr_static(owner, name)
            if isinstance(original, property):
                setattr(owner, name, property(self._wrapped(original.fget)))
            elif isinstance(original, (classmethod, staticmethod)):
                setattr(owner, name, type(original)(self._wrapped(original.__func__)))
            else:
                setattr(owner, name, self._wrapped(original))

    def _wrapped(self, original: Any) -> Function:
        wrapper = self.wrap(original)
        own = dict(vars(wrapper))  # such as cache_clear, if it has a cache of its own
        vars(update_wrapper(wrapper, original)).update(own)
        return wrapper


def on_elements(handler: Function) -> Wrap:
    """Call ``handler(original, ...)`` if an element is in the arguments, and otherwise the original, untouched."""

    def wrap(original: Function) -> Function:
        def wrapper(*args: Any, **options: Any) -> Any:
            if holds_element(args) or (options and holds_element(options)):
                return handler(original, *args, **options)
            return original(*args, **options)

        return wrapper

    return wrap


def refusal(what: str, advice: str) -> CommutativityError:
    """The error for an algorithm that assumes commutativity."""
    return CommutativityError(f"SymPy's {what} assumes commutativity, so it is refused for Clifford elements. {advice}")


def refused(what: str, advice: str) -> Wrap:
    """Raise `refusal` if an element is in the arguments."""

    def refuse(*args: object, **options: object) -> NoReturn:
        raise refusal(what, advice)

    return on_elements(refuse)


def answered(answer: Function) -> Wrap:
    """Give ``answer`` of the first argument if an element is in the arguments."""
    return on_elements(lambda original, first, *args, **options: answer(first))
