"""Where geometry is done: in Cl(g), for the symmetric part g of the user's form, and with exact coefficients.

Lengths and angles depend on g alone. A versor enters through the isomorphism from Cl(B), which keeps products of
vectors. A blade enters as it is, since the wedge does not depend on the form.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from copy import copy
from functools import cached_property
from typing import Any

from sympy import Expr, S

from ..core import forms
from ..core.algebra import CliffordAlgebra, algebra_of, space_of
from ..core.blade import BladeSpace
from ..core.normal_form import assemble, known_parts, map_coefficients, read_in, split, write
from ..core.space import SCALARS, Space, join
from ..errors import OperandError
from ..kernel.form import Form
from ..kernel.masks import positions
from ..kernel.wick import contract_pairs
from ..operations.involutions import reverse
from ..operations.products import scalar_product
from ..scalars.balls import Numeric
from ..scalars.conversion import to_coefficient
from ..scalars.floats import float_precision, magnitude
from ..scalars.zero_test import UNDEFINED
from .arithmetic import Precision, first_nonzero, is_nothing, tidy


def components(x: Expr) -> dict[int, Expr]:
    """``{mask: coefficient}`` in the printed order."""
    parts = split(x)
    found = {0 if blade is S.One else parts.space.key(blade): c for blade, c in parts.items()}
    return {mask: found[mask] for mask in sorted(found, key=lambda mask: (mask.bit_count(), positions(mask)))}


def grades(x: Expr) -> set[int]:
    """The grades that occur."""
    return {mask.bit_count() for mask in components(x)}


def largest(x: Expr) -> Numeric:
    """The size of the largest coefficient."""
    return max(map(magnitude, split(x).values()), default=0)


def tidied(x: Expr) -> Expr:
    """``x`` with tidy coefficients."""
    return map_coefficients(tidy, x)


def dot(x: Expr, y: Expr) -> Expr:
    """The scalar part of x y."""
    return tidy(scalar_product(x, y))


def over(x: Expr, divisor: Expr) -> Expr:
    """``x`` divided by a non-zero scalar, each coefficient in its shorter form."""
    return map_coefficients(lambda c: min(tidy(c / divisor), c / divisor, key=Expr.count_ops), tidied(x))


def squared(x: Expr) -> Expr:
    """The scalar part of x x̃. A disguised 1 or -1 is found out."""
    value = dot(x, reverse(x))
    return value if value.is_Rational else next((unit for unit in (S.One, -S.One) if is_nothing(value - unit)), value)


def terms_of_square(x: Expr) -> Iterator[Expr]:
    """What adds up to `squared`. Its rounding is that of these, to which a null direction adds nothing."""
    mirror = reverse(x)
    return (c * scalar_product(blade, mirror) for blade, c in split(x).items())


class Setting:
    """The common algebra of a user's ``values``, and its exact twin ``inner``. ``scalars`` count for the precision."""

    def __init__(self, *values: Any, space: Space = SCALARS, scalars: Iterable[Expr] = ()) -> None:
        numbers = list(scalars)
        for parts in map(known_parts, values):
            space = join(space, parts.space)
            numbers += parts.values()
        if space is SCALARS:
            space = space_of(CliffordAlgebra(0))
        if not isinstance(space, BladeSpace):
            raise OperandError("Geometry takes elements of one Clifford algebra, not tensors. Map them to one first.")
        if any(number.has(*UNDEFINED) for number in numbers if number.is_number):
            raise OperandError("The coefficients must be finite, but one is infinite or nan.")
        self.outer = space
        self.precision = Precision(float_precision([*numbers, *set(space.entries.values())]))

    def finer(self, x: Expr) -> Setting:
        """The setting for work on an ``x`` that counts as exact from here on, however its sizes differ."""
        values, finer = [*components(x).values(), *self.inner.entries.values()], copy(self)
        finer.precision = self.precision.finer(values)
        return finer

    def without_rounding(self) -> Setting:
        """The setting in which floats count as exact."""
        exact = copy(self)
        exact.inner, exact.precision = self.inner, Precision(None)
        return exact

    @cached_property
    def _entries(self) -> forms.Entries:
        return {pair: self.precision.exact(entry) for pair, entry in self.outer.entries.items()}

    @cached_property
    def inner(self) -> BladeSpace:
        """Cl(g), with the same names."""
        return space_of(algebra_of(forms.symmetric_part(self._entries), self.outer.naming))

    @cached_property
    def _twist(self) -> Form:
        entries = {pair: to_coefficient(entry) for pair, entry in self._entries.items()}
        return Form(self.outer.dimension, entries).antisymmetric

    @property
    def generators(self) -> tuple[Expr, ...]:
        """Those of ``inner``."""
        return self.inner.algebra.generators

    def element(self, coefficients: Mapping[int, Expr]) -> Expr:
        """The element of ``inner`` with these coefficients by mask."""
        return assemble({self.inner.basis_element(mask): c for mask, c in coefficients.items()})

    @property
    def is_symmetric(self) -> bool:
        """Whether the user's form is g."""
        return not self._twist.entries

    def twisted(self, x: Expr, direction: int) -> Expr:
        """The coefficients that ``x`` has in Cl(B) for the direction 1, or the way back for -1."""
        if self.is_symmetric:
            return x
        return tidied(write(self.inner, contract_pairs(read_in(self.inner, x), self._twist, direction)))

    def enter_wedge(self, value: Any) -> Expr:
        """The element of ``inner`` with the same coefficients as one of the user's."""
        given = components(assemble(known_parts(value)))
        return self.element({mask: tidy(self.precision.exact(c)) for mask, c in given.items()})

    def enter(self, value: Any) -> Expr:
        """The image of one of the user's elements under the isomorphism onto ``inner``."""
        return self.twisted(self.enter_wedge(value), -1)

    def enter_vector(self, value: Any, what: str) -> Expr:
        """`enter` for an argument that must be a vector. ``what`` names it in the error."""
        x = self.enter_wedge(value)
        if not self.has_grades(x, 1):
            raise OperandError(f"{what} must be a vector, not {value}.")
        return self.element({mask: c for mask, c in components(x).items() if mask.bit_count() == 1})

    def leave_wedge(self, x: Expr) -> Expr:
        """The inverse of `enter_wedge`, rounded."""
        return assemble({self.outer.basis_element(m): self.precision.result(c) for m, c in components(x).items()})

    def leave(self, x: Expr) -> Expr:
        """The inverse of `enter`, rounded."""
        return self.leave_wedge(self.twisted(x, 1))

    def has_grades(self, x: Expr, *wanted: int) -> bool | None:
        """Whether ``x`` has no other grades, up to rounding."""
        found = components(x)
        return self.precision.vanishes([c for m, c in found.items() if m.bit_count() not in wanted], found.values())

    def size(self, x: Expr) -> Expr:
        """`squared`, with 1 or -1 in place of a formula that rounding alone keeps from being that."""
        value = squared(x)
        units = () if value.is_number or not self.precision.bits else (S.One, -S.One)
        return next((unit for unit in units if self.precision.is_small(tidy(value - unit), [unit])), value)

    def is_null(self, x: Expr) -> bool:
        """Whether the scalar part of x x̃ vanishes identically, or cancels to within the rounding of its terms."""
        value = squared(x)
        if self.precision.is_small(value, terms_of_square(x)):
            return True
        first_nonzero({0: value})
        return False
