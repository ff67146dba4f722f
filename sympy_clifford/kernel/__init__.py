"""Arithmetic on ``{mask: coefficient}`` dictionaries. Nothing here builds an expression tree or keeps state."""
