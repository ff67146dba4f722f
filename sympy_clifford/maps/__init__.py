"""Maps between algebras: lifts, splits, periodicity, spinor representations, and the registry behind ``rewrite``."""

from . import registry, spinors  # noqa: F401  (with what they import, they register every recipe that a pickle names)
