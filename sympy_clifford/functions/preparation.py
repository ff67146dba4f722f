"""An element prepared for inverses and functions: in Cl(g) on the generators that it touches, and without floats."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from mpmath.libmp import prec_to_dps
from sympy import Expr, Float, Rational, nfloat

from ..core.diagonalize import Diagonalization
from ..core.matrices import MatrixSpace, write_value
from ..core.normal_form import map_coefficients
from ..core.space import Space
from ..kernel.form import Form
from ..kernel.masks import support
from ..kernel.polynomial import Coefficient, Polynomial, Terms, pruned
from ..kernel.polynomial_division import numbers
from ..kernel.ring import Ring
from ..kernel.substitution import outermorphism
from ..kernel.wick import contract_pairs
from ..scalars.conversion import to_coefficient, to_expr
from ..scalars.floats import check_magnitude, float_precision


def binary_value(number: Float) -> Fraction:
    """The fraction that a float is."""
    check_magnitude(number)
    rational = Rational(number)
    return Fraction(rational.p, rational.q)


def decimal_value(number: Float) -> Fraction:
    """The fraction that a float prints as."""
    check_magnitude(number)
    return Fraction(str(number))


class Exact:
    """``terms`` in ``ring`` is the element. ``bits`` is the precision of the floats that it had, or None."""

    def __init__(self, space: Space, terms: Terms, value: Callable[[Float], Fraction] = binary_value) -> None:
        touched = support(terms)
        entries = {(i, j): c for (i, j), c in space.form.entries.items() if touched >> i & touched >> j & 1}
        self.floats = [n for n in numbers([*terms.values(), *entries.values()]) if isinstance(n, Float)]
        self.bits = float_precision(self.floats)
        self.space = space
        form = Form(space.dimension, entries, space.form.cuts).mapped(lambda c: _rational(c, value))
        self._generators: list[Terms] = []
        self._antisymmetric = form.antisymmetric
        self.ring = Ring(form.symmetric, space.size if isinstance(space, MatrixSpace) else 1)
        exact = pruned({key: _rational(c, value) for key, c in terms.items()})
        self.terms = contract_pairs(exact, self._antisymmetric, -1)

    def orthogonalize(self) -> None:
        """Go on to orthogonal generators with whole squares, if the form is rational. The element gets denser."""
        form, n = self.ring.form, self.ring.form.dimension
        if form.is_symbolic or not form.couplings or self.ring.size > 1:
            return
        found = Diagonalization({pair: to_expr(c) for pair, c in form.entries.items()}, n, range(n))
        scales = [found.square(k).q for k in range(n)]
        old = [{k: to_coefficient(c / scales[k]) for k, c in vector.items()} for vector in found.old]
        self._generators = [
            {i: to_coefficient(c * s) for i, c in vector.items()} for vector, s in zip(found.new, scales)
        ]
        squares = {(k, k): found.square(k).p * scales[k] for k in range(n) if found.square(k)}
        self.ring, self.terms = Ring(Form(n, squares, form.cuts)), outermorphism(self.terms, old, n)

    def back(self, terms: Terms) -> Terms:
        """An element of ``ring`` in the user's algebra."""
        if self._generators:
            terms = outermorphism(terms, self._generators, len(self._generators))
        return contract_pairs(terms, self._antisymmetric)

    def write(self, terms: Terms) -> Any:
        """An element of ``ring`` as an expression."""
        return write_value(self.space, self.back(terms))

    def rounded(self, value: Any) -> Any:
        """An exact result at the precision of the input."""
        if self.bits is None:
            return value
        if value.is_Matrix:
            return value.applyfunc(self.rounded)
        return map_coefficients(self._rounded_scalar, value)

    def _rounded_scalar(self, c: Expr) -> Expr:
        if c.is_Rational:
            return Float(c, precision=self.bits)
        digits = prec_to_dps(self.bits)
        return c.evalf(digits) if c.is_number else nfloat(c, digits)


def _rational(c: Coefficient, value: Callable[[Float], Fraction]) -> Coefficient:
    if type(c) is not Polynomial:
        return c
    exact = Polynomial({m: value(n) if isinstance(n, Float) else n for m, n in c.items()})
    return exact if exact.keys() - {()} else sum(exact.values())
