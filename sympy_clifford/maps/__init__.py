"""Maps between algebras: lifts, splits, periodicity, spinor representations, and the registry behind ``rewrite``."""
