"""Operations on elements. They are functions, because a scalar is an ordinary SymPy expression."""
