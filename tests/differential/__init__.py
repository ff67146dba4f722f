"""Random problems of every kind, compared with the regular representation in mpmath. See ``__main__``."""
