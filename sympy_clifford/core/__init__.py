"""Algebras and their elements as SymPy expressions."""

from . import nodes  # noqa: F401  (first, since it and the arithmetic import each other)
