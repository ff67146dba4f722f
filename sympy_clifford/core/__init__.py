"""Algebras and their elements as SymPy expressions.

The nodes and their arithmetic need each other. So the modules that define the nodes import this package, and name what
they call in full: ``core.normal_form.split``.
"""

from . import arithmetic, detection, evaluation, normal_form, one_variable, series, words

__all__ = ["arithmetic", "detection", "evaluation", "normal_form", "one_variable", "series", "words"]
