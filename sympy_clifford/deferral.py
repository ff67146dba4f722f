"""Importing a module only when it is first needed, which keeps the import of the package within a tenth of SymPy's."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any


@cache
def _find(module: str, name: str) -> Any:
    return getattr(import_module(f"{__package__}.{module}"), name)


class Deferred:
    """Stands for a module of this package. Its functions import it when they are called."""

    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name.startswith("_"):
            raise AttributeError(name)
        return lambda *args, **options: _find(self._module, name)(*args, **options)


def defer_names(package: ModuleType, homes: dict[str, str]) -> None:
    """Give ``package`` the names that ``homes`` lists for each module. ``dir`` and ``vars`` see them too."""
    home_of = {name: module for module, names in homes.items() for name in names.split()}
    namespace = vars(package)

    class Package(ModuleType):
        def __getattr__(self, name: str) -> Any:
            if name not in home_of:
                raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")
            return namespace.setdefault(name, _find(home_of[name], name))

        @property
        def __dict__(self) -> dict[str, Any]:  # type: ignore[override]
            for name in home_of:
                getattr(self, name)
            return namespace

    package.__class__ = Package
