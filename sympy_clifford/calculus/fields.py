"""The fields of a chart: from a user's expression to exact terms, and back."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sympy import Expr, Function, ImmutableMatrix, Symbol
from sympy.core.function import AppliedUndef

from ..core.algebra import CliffordAlgebra, space_of
from ..core.normal_form import assemble, known_parts, operand, read_in, split
from ..core.space import contains
from ..errors import AlgebraMismatchError
from ..kernel.masks import positions
from ..kernel.polynomial import Terms
from ..scalars.float_factors import exact_factors, rounded_factors
from ..scalars.floats import float_precision
from .collecting import collected
from .metric import check_symbols, labels_of


class Fields:
    """The elements of ``algebra`` whose coefficients are functions of ``coords``."""

    def __init__(self, algebra: CliffordAlgebra, coords: Sequence[Symbol], metric: ImmutableMatrix) -> None:
        self._algebra, self._space, self._coords, self._metric = algebra, space_of(algebra), coords, metric
        self._functions = metric.atoms(AppliedUndef)

    def generic(self, name: str, grades: Any) -> Expr:
        """One undefined function for each blade of these grades."""
        labels = labels_of(self._coords)
        joiner = "" if max(map(len, labels)) == 1 else "_"

        def component(blade: Expr) -> Expr:
            index = "" if blade == 1 else "_" + joiner.join(labels[i] for i in positions(self._space.key(blade)))
            return Function(name + index)(*self._coords)

        return assemble({blade: component(blade) for blade in split(self._algebra.multivector(name, grades))})

    def read(self, F: Any) -> Terms:
        """A user's field, with fractions for its floats."""
        parts = known_parts(F)
        if not contains(self._space, parts.space):
            raise AlgebraMismatchError(
                f"The field lies in {parts.space}, which is not the algebra of this chart. "
                "Build it from chart.algebra.generators or with chart.field."
            )
        check_symbols(self._coords, parts.values())
        return read_in(self._space, assemble({blade: exact_factors(c) for blade, c in parts.items()}))

    def write(self, terms: Terms, *given: Any) -> Expr:
        """The result, at the precision of the floats in the metric and in what was ``given``."""
        bits = float_precision([*self._metric.values(), *map(operand, given)])
        found = {mask: rounded_factors(collected(c, self._functions), bits) for mask, c in terms.items()}
        return assemble({self._space.basis_element(mask): c for mask, c in found.items()})
