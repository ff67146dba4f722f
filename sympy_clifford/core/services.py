"""Functions that a class needs from a module above it.

An operator such as ``x**-1`` or a method such as ``A.parse`` belongs to a class down here, and its work to a module
that builds on that class. The module registers the function with `provide`, so that imports point down only.
Importing any part of the package runs ``sympy_clifford/__init__.py``, which imports every provider.
"""

from __future__ import annotations

from collections.abc import Callable
from types import SimpleNamespace
from typing import TypeVar

F = TypeVar("F", bound=Callable[..., object])

services = SimpleNamespace()


def provide(function: F) -> F:
    """Make ``function`` available as ``services.<its name>``."""
    setattr(services, function.__name__, function)
    return function
