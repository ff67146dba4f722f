"""An element prepared for inverses and functions: in Cl(g) on the generators that it touches, and without floats."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from sympy import Float

from ..core.matrices import MatrixSpace, write_value
from ..core.normal_form import map_coefficients
from ..core.space import Space
from ..kernel.floats import floats_in
from ..kernel.form import Form
from ..kernel.masks import support
from ..kernel.polynomial import Coefficient, Polynomial, Terms, pruned
from ..kernel.ring import Ring
from ..kernel.wick import contract_pairs
from ..scalars.floats import binary_value, float_precision, rounded


class Exact:
    """``terms`` in ``ring`` is the element. ``bits`` is the precision of the floats that it had, or None."""

    def __init__(self, space: Space, terms: Terms, value: Callable[[Float], Fraction] = binary_value) -> None:
        exact, form, self.floats = without_floats(terms, space.form, support(terms), value)
        self.bits = float_precision(self.floats)
        self.space = space
        self._antisymmetric = form.antisymmetric
        self.ring = Ring(form.symmetric, space.size if isinstance(space, MatrixSpace) else 1)
        self.terms = contract_pairs(exact, self._antisymmetric, -1)

    def back(self, terms: Terms) -> Terms:
        """An element of ``ring`` in the user's algebra."""
        return contract_pairs(terms, self._antisymmetric)

    def write(self, terms: Terms) -> Any:
        """An element of ``ring`` as an expression."""
        return write_value(self.space, self.back(terms))


def without_floats(
    terms: Terms, form: Form, generators: int, value: Callable[[Float], Fraction] = binary_value
) -> tuple[Terms, Form, list[Float]]:
    """An element and the form on some generators with the ``value`` of each float; and these floats."""
    entries = {(i, j): c for (i, j), c in form.entries.items() if generators >> i & generators >> j & 1}
    exact = Form(form.dimension, entries, form.cuts).mapped(lambda c: _rational(c, value))
    floats = floats_in([*terms.values(), *entries.values()])
    return pruned({key: _rational(c, value) for key, c in terms.items()}), exact, floats


def nudged(terms: Terms, exact: Exact) -> Exact:
    """The element with a change in the last bits of its floats. Floats of equal size stay so."""
    sizes = sorted({abs(binary_value(number)) for number in exact.floats})
    steps = {size: (1 + k % 3) * (-1) ** k for k, size in enumerate(sizes)}

    def changed(number: Float) -> Fraction:
        value = binary_value(number)
        return value * (1 + Fraction(steps[abs(value)], 2 ** (exact.bits or 0)))

    return Exact(exact.space, terms, changed)


def rounded_element(value: Any, bits: int | None) -> Any:
    """An exact element or matrix with floats of this precision; for None, as it is."""
    if bits is None:
        return value
    if value.is_Matrix:
        return value.applyfunc(lambda entry: rounded_element(entry, bits))
    return map_coefficients(lambda c: rounded(c, bits), value)


def _rational(c: Coefficient, value: Callable[[Float], Fraction]) -> Coefficient:
    if type(c) is not Polynomial:
        return c
    exact = Polynomial({m: value(n) if isinstance(n, Float) else n for m, n in c.items()})
    return exact if exact.keys() - {()} else sum(exact.values())
