"""``has(exp)``, ``atoms(exp)`` and their kin find a function of an element, although it is no instance of ``exp``."""

from __future__ import annotations

from typing import Any

from sympy import Basic, Pow, preorder_traversal
from sympy.core.function import Application

from ..core.detection import holds_element
from ..functions.node import ElementFunction
from .wrapping import Function


def _names_function(query: object) -> bool:
    return isinstance(query, type) and (query is Pow or issubclass(query, Application))


def _is_a(node: Basic, classes: Any) -> bool:
    return isinstance(node, classes) or (type(node) is ElementFunction and issubclass(node.func, classes))


def _searches_elements(expr: Basic, queries: tuple[object, ...]) -> bool:
    return any(map(_names_function, queries)) and holds_element(expr)


def has(original: Function) -> Function:
    """``Basic._has``."""

    def wrapper(self: Basic, iterargs: Any, *patterns: Any) -> bool:
        found = original(self, iterargs, *patterns)
        if found or not _searches_elements(self, patterns):
            return found
        classes = tuple(filter(_names_function, patterns))
        return any(_is_a(node, classes) for node in iterargs(self))

    return wrapper


def atoms(original: Function) -> Function:
    """``Basic.atoms``."""

    def wrapper(self: Basic, *types: Any) -> set[Basic]:
        found = original(self, *types)
        if _searches_elements(self, types):
            classes = tuple(filter(_names_function, types))
            found |= {node for node in preorder_traversal(self) if _is_a(node, classes)}
        return found

    return wrapper


def replace(original: Function) -> Function:
    """``Basic.replace``."""

    def wrapper(self: Basic, query: Any, value: Any, *args: Any, **options: Any) -> Any:
        if _searches_elements(self, (query,)) and callable(value):
            return original(self, lambda node: _is_a(node, query), lambda node: value(*node.args), *args, **options)
        return original(self, query, value, *args, **options)

    return wrapper


def find_query(original: Function) -> Function:
    """The test that ``find`` and ``count`` make of each node."""
    return lambda query: (lambda node: _is_a(node, query)) if _names_function(query) else original(query)


def matches(original: Function) -> Function:
    """A pattern such as ``exp(w)`` or ``w**n`` is matched argument by argument."""

    def wrapper(self: Basic, expr: Any, repl_dict: Any = None, old: bool = False) -> Any:
        if type(expr) is not ElementFunction or expr.func != self.func:
            return original(self, expr, repl_dict, old)
        return Basic(*self.args).matches(Basic(*expr.args), repl_dict, old)

    return wrapper
