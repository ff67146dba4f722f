"""The Levi-Civita connection in the frame fₐ = ∂ₐ/hₐ, where the scale factors hₐ are 1 for the coordinate frame.

∇ᵢfₐ = Σₖ Γᵏᵢₐ (hₖ/hₐ) fₖ − (∂ᵢhₐ/hₐ) fₐ, with Γᵏᵢₐ = ½ Σₗ gᵏˡ (∂ᵢgₐₗ + ∂ₐgᵢₗ − ∂ₗgᵢₐ). It acts on a blade by the
product rule. Each ∇ᵢfₐ is worked out when it is first needed.
"""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Add, Dummy, Expr, ImmutableMatrix, S, Symbol, sinc

from ..core.one_variable import NOT_HOLOMORPHIC
from ..functions.case_derivative import derivatives
from ..kernel.masks import positions, wedge_sign
from ..kernel.polynomial import Coefficient, Polynomial, Terms, add_to, combine, pruned, variables
from ..scalars.conversion import to_coefficient, to_expr
from ..scalars.float_factors import exact_factors
from .collecting import compact


class Connection:
    """``differentials`` holds the vectors dxⁱ, and ``reciprocal`` the vectors hᵢ dxⁱ."""

    def __init__(
        self,
        coords: Sequence[Symbol],
        metric: ImmutableMatrix,
        inverse: list[dict[int, Expr]],
        scales: Sequence[Expr] | None,
    ) -> None:
        self._coords, self._metric = coords, metric.todok()
        self._scales = scales or [S.One] * len(coords)
        self._inverse = inverse
        self._turns: dict[tuple[int, int], Terms] = {}
        self.differentials = [self._vector(row) for row in self._inverse]
        self.reciprocal = [self._vector(row, h) for row, h in zip(self._inverse, self._scales)]

    def _vector(self, components: dict[int, Expr], factor: Expr = S.One) -> Terms:
        """``factor`` times the vector with these components in the coordinate frame."""
        scaled = {1 << k: compact(exact_factors(factor * self._scales[k] * c)) for k, c in components.items()}
        return pruned({mask: to_coefficient(c) for mask, c in scaled.items()})

    def _turn(self, i: int, a: int) -> Terms:
        """∇ᵢfₐ."""
        if (i, a) not in self._turns:
            x, h = self._coords, self._scales[a]

            def slope(j: int, k: int, along: int) -> Expr:
                return self._metric[j, k].diff(x[along]) if (j, k) in self._metric else S.Zero

            first = [(slope(a, k, i) + slope(i, k, a) - slope(i, a, k)) / 2 for k in range(len(x))]
            second = {k: Add(*[g * first[j] for j, g in row.items()]) for k, row in enumerate(self._inverse)}
            second[a] -= h.diff(x[i]) / h
            self._turns[i, a] = self._vector(second, 1 / h)
        return self._turns[i, a]

    def _partial(self, field: Terms, x: Expr) -> Terms:
        """The derivative of each coefficient. Coordinates are real, however their symbols were declared."""
        found = variables(field.values())
        if not any(v.expr.has(sinc, *NOT_HOLOMORPHIC) for v in found):
            slopes = {v: to_coefficient(exact_factors(v.expr.diff(x))) for v in found}
            return {mask: _chain_rule(c, slopes) for mask, c in field.items()}
        real = {symbol: Dummy(real=True) for symbol in self._coords if symbol.is_real is None}
        back = {dummy: symbol for symbol, dummy in real.items()}
        values = derivatives([to_expr(c).xreplace(real) for c in field.values()], real.get(x, x))
        return {mask: to_coefficient(exact_factors(value.xreplace(back))) for mask, value in zip(field, values)}

    def derivative(self, field: Terms, i: int) -> Terms:
        """∇ᵢ of a field."""
        total = self._partial(field, self._coords[i])
        for mask, c in field.items():
            for a in positions(mask):
                rest = mask ^ 1 << a
                for vector, factor in self._turn(i, a).items():
                    if not vector & rest:
                        add_to(total, rest | vector, wedge_sign(1 << a, rest) * wedge_sign(vector, rest) * factor * c)
        return pruned(total)

    def along(self, field: Terms, direction: Terms) -> Terms:
        """The derivative along a vector."""
        steps = [(mask.bit_length() - 1, c) for mask, c in direction.items()]
        return combine((c * to_coefficient(1 / self._scales[i]), self.derivative(field, i)) for i, c in steps)


def _chain_rule(c: Coefficient, slopes: dict[object, Coefficient]) -> Coefficient:
    """The derivative of a polynomial from those of its variables. It is many times faster than ``diff`` of a sum."""
    total = Polynomial()
    for monomial, number in c.items() if type(c) is Polynomial else ():
        for place, v in enumerate(monomial):
            if slopes[v]:
                total += Polynomial({monomial[:place] + monomial[place + 1 :]: number}) * slopes[v]
    return total
