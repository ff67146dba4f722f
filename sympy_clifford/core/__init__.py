"""Algebras and their elements as SymPy expressions."""
