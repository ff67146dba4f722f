"""The scalars of a geometric computation: exact, in lowest terms, and judged at the precision of the input.

Floats enter as the fractions that they are. Where a root or an angle is needed, it is a fraction with far more digits.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple, TypeVar

from sympy import CRootOf, Expr, Function, Piecewise, Pow, Rational, S, factor, sqrt, sqrtdenest

from ..functions import trigonometry
from ..functions.length import shortest
from ..operations.span import lowest
from ..proof.identity import check_identity
from ..scalars.cancelling import cancelled
from ..scalars.conversion import expanded
from ..scalars.elimination import undecided
from ..scalars.float_factors import exact_factors, rounded_factors
from ..scalars.floats import exact, magnitude, negligible, rounded
from ..scalars.relations import shortened
from ..scalars.signs import never_zero
from ..scalars.zero_test import find_witness, is_zero

Key = TypeVar("Key")

# The sign of a longer expression may take seconds.
_LONGEST_EXAMINED = 30

# On longer expressions a greatest common divisor may take minutes.
_LONGEST_REDUCED = 100


def is_nothing(value: Expr) -> bool:
    """Whether ``value`` was shown to vanish. The prover also sees through the cases of a closed form."""
    if value.has(Piecewise):
        return find_witness(value, attempts=2) is None and check_identity(value, 0).holds is True
    return bool(is_zero(value))


def tidy(value: Expr) -> Expr:
    """``value`` multiplied out, and 0 if it is a disguised zero. Only a short fraction is handed to `lowest`."""
    if value.is_Rational:
        return value
    value = shortened(expanded(value))
    if value.has(Piecewise):
        return S.Zero if is_nothing(value) else value
    if any(power.exp.is_negative for power in value.atoms(Pow)) and not value.has(CRootOf):
        value = shortest(value, cancelled(value))
        if value.count_ops() < _LONGEST_REDUCED or (value.is_number and not value.atoms(Function)):
            value = shortest(lowest(value), value) if value.free_symbols else lowest(value)
    return S.Zero if is_zero(value) else value


def is_surely_nonzero(value: Expr) -> bool:
    """`never_zero` where that is quick. It serves to prefer one divisor to another."""
    return (value.is_number or value.count_ops() < _LONGEST_EXAMINED) and never_zero(value)


class Precision(NamedTuple):
    """``bits`` is the precision of the input's floats, or None if it has none."""

    bits: int | None
    #: How many times as many bits a root or an angle gets.
    surplus: int = 4

    def finer(self, values: Iterable[Expr]) -> Precision:
        """The precision for work on ``values`` that are exact from here on, however their sizes differ."""
        lengths = [max(abs(n.p), n.q).bit_length() for value in values for n in value.atoms(Rational)]
        return Precision(self.bits and 2 * self.bits + 3 * max(lengths, default=0), 2)

    def exact(self, value: Expr) -> Expr:
        """A user's scalar without floats, except in the arguments of functions."""
        if self.bits is None:
            return value
        if value.is_number:
            return exact(value) if value.is_Number else self.approximate(exact(value))
        return exact_factors(value)

    def approximate(self, value: Expr) -> Expr:
        """For float input, a number as a fraction of limited length."""
        return exact(rounded(value, self.surplus * self.bits)) if self.bits and value.is_number else value

    def rounded(self, value: Expr) -> Expr:
        """``value`` at the precision of the input."""
        return rounded_factors(value, self.bits)

    def result(self, value: Expr) -> Expr:
        """A scalar for the user: in whole angles where that is shorter, and rounded."""
        return self.rounded(trigonometry.tidy(value))

    def root(self, value: Expr) -> Expr:
        """The principal square root."""
        if not value.is_number:
            return sqrt(min(factor(value), value, key=lambda form: sqrt(form).count_ops()))
        if self.bits:
            return self.approximate(Pow(value, S.Half, evaluate=False))
        return sqrt(value) if value.has(CRootOf) else sqrtdenest(sqrt(value))

    def is_small(self, value: Expr, sources: Iterable[Expr]) -> bool:
        """Whether a tidy value is zero, or no more than the rounding of the ``sources`` that it was made from."""
        return value == 0 or negligible(value, sources, self.bits)

    def vanishes(self, values: Iterable[Expr], sources: Iterable[Expr]) -> bool | None:
        """True if all values are small; False if one is not, whatever its symbols are; or else None."""
        sources, answer = list(sources), True
        for value in map(tidy, values):
            if not self.is_small(value, sources):
                if never_zero(value):
                    return False
                answer = False
        return answer or None

    def pivot(self, values: Mapping[Key, Expr]) -> Key:
        """The best of some tidy, non-zero values to divide by: the largest float, or else the simplest."""

        def cost(key: Key) -> tuple[object, ...]:
            value = values[key]
            if self.bits:
                return -magnitude(value), not value.is_number
            return not value.is_Rational, not is_surely_nonzero(value), value.count_ops()

        return first_nonzero({key: values[key] for key in sorted(values, key=cost)})


def first_nonzero(values: Mapping[Key, Expr]) -> Key:
    """The first key whose value surely does not vanish identically."""
    for key, value in values.items():
        if is_zero(value) is False:
            return key
    raise undecided(next(iter(values.values())))
