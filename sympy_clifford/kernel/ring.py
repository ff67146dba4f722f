"""A Clifford algebra, or square matrices over one, with what inverses and functions need of it."""

from __future__ import annotations

from typing import NamedTuple

from .form import Form
from .matrix import multiply_matrices
from .polynomial import Coefficient, Terms, divide
from .product import multiply
from .rounding import exactly


class Ring(NamedTuple):
    """Matrices of ``size`` over Cl(``form``); for size 1, the algebra itself."""

    form: Form
    size: int = 1

    @property
    def one(self) -> Terms:
        """The unit."""
        return {i * (self.size + 1) << self.form.dimension: 1 for i in range(self.size)}

    def multiply(self, x: Terms, y: Terms) -> Terms:
        """The product."""
        if self.size == 1:
            return multiply(x, y, self.form)
        return exactly(self._multiply_matrices, self.form, x, y)

    def _multiply_matrices(self, x: Terms, y: Terms, form: Form) -> Terms:
        return multiply_matrices(x, y, self.size, form.dimension, lambda a, b: multiply(a, b, form))

    def trace(self, x: Terms) -> Coefficient:
        """The mean of the eigenvalues of ``x``, if the form is symmetric: no blade but 1 has a trace then."""
        return divide(sum(x.get(key, 0) for key in self.one), self.size)
