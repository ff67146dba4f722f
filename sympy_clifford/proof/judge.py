"""Deciding whether two coefficients are equal: by an exact argument, by a verified value, or not at all."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property

from sympy import Add, Basic, Expr, Float, S, default_sort_key

from ..functions.needless_cases import without_cases
from ..scalars.balls import Numeric
from ..scalars.floats import exact, float_precision, negligible, noise
from ..scalars.rational_functions import Expansions, is_nested
from ..scalars.sampling import Point, nodes
from ..scalars.zero_test import UNDEFINED, find_witness, is_zero, why_zero, why_zero_formally
from .conditions import are_poles, as_conditions, conditions_of, in_case, special_points

# Each inequality doubles the number of cases to prove.
_MOST_SPLITS = 3


def _inequalities(value: Expr) -> list[Basic]:
    found = (x for x in nodes([value]) if x.is_Relational and x.rel_op not in ("==", "!="))
    return sorted(found, key=default_sort_key)


class Judge:
    """Decides pairs of the coefficients ``values``, all of which a counterexample must leave defined.

    ``closed_forms`` are the coefficients of the functions that were evaluated on the way. ``size`` gives that of
    numbers that the values were computed from, and which they no longer show.
    """

    def __init__(self, values: list[Expr], closed_forms: Sequence[Expr], size: Callable[[], Numeric]) -> None:
        self._values = values
        self._size = size
        self._expansions = Expansions()
        self._nonzero = conditions_of(values, closed_forms)
        self.conditions = list(self._nonzero)
        self.counterexample: Point | None = None
        found = nodes([*values, *closed_forms])
        bits = float_precision(node for node in found if node.is_Float)
        # The sides come from the user's own computation, which may have lost more digits than one of ours would.
        self._bits = bits and bits - bits // 7
        self._is_defined = S.NaN not in found and self._can_be_met(self.conditions)

    @staticmethod
    def _can_be_met(conditions: list[Expr]) -> bool:
        """Each of |a| + a and |a| - a is non-zero somewhere, but not both. A proof that needs both shows nothing."""
        if not all(is_zero(condition) is False for condition in conditions):
            return False
        odd = [c for c in conditions if any(x.is_Function or (x.is_Pow and not x.exp.is_Integer) for x in nodes([c]))]
        return len(odd) < 2 or find_witness(S.One, odd) is not None

    @cached_property
    def _sizes(self) -> list[Expr]:
        return [*self._values, Float(self._size())]

    def decide(self, x: Expr, y: Expr, key: Expr, hidden: bool) -> tuple[bool | None, str]:
        """Whether x = y, and why. If other terms may be ``hidden``, a difference refutes nothing."""
        if not self._is_defined or x in UNDEFINED or y in UNDEFINED:
            return None, "undecided, because a side may be undefined"
        if key.is_Order:
            return None, "undecided, because the term is only known by its order"
        if x == y:
            return True, "equal in normal form"
        left, right = (exact(x), exact(y)) if self._bits else (x, y)
        # Nested sums can take long to expand, so a point goes first.
        point = self._differ(x, y, attempts=1) if is_nested(left) or is_nested(right) else None
        if point is None and (reason := why_zero_formally(self._expansions(left) - self._expansions(right))):
            return True, f"equal by {reason}"
        if self._bits and negligible(left - right, self._sizes, self._bits):
            if is_zero(left - right) and (reason := why_zero(left - right)):
                return True, f"equal by {reason}"
            return None, "undecided, because the floats differ by no more than rounding"
        point = point or self._differ(x, y, attempts=2)
        point = self._differ_in_a_case(x, y) if point is None else point
        if point is None and (reason := self._why_zero(left - right)):
            return True, f"equal by {reason}"
        if hidden:
            return None, "undecided, because of unknown noncommutative factors or order terms"
        self.counterexample = self._differ(x, y) if point is None else point
        if self.counterexample is None:
            return None, "undecided: no proof, no counterexample"
        if self._bits and negligible(left - right, self._values, self._bits // 2):
            return False, "different in the later digits; if the floats were computed, repeat that with more digits"
        return False, "different"

    def plainly_differ(self, x: Expr, y: Expr) -> bool:
        """Whether x and y differ at the first points, by more than rounding."""
        if x == y or self._differ(x, y, attempts=2) is None:
            return False
        return not (self._bits and negligible(exact(x) - exact(y), self._sizes, self._bits))

    def _differ(self, x: Expr, y: Expr, attempts: int = 24, fixed: Point | None = None) -> Point | None:
        """A point at which the two differ, by more than a change in the last bits of their floats could make up."""
        difference = Add(x, -y, evaluate=False)
        blur = noise(self._bits) if self._bits else 0
        return find_witness(difference, self._nonzero, self._values, attempts, fixed=fixed, blur=blur)

    def _differ_in_a_case(self, x: Expr, y: Expr) -> Point | None:
        points = () if self._bits else special_points(Add(x, y, evaluate=False))
        return next((found for fixed in points if (found := self._differ(x, y, 2, fixed)) is not None), None)

    def _why_zero(self, difference: Expr) -> str | None:
        """Closed forms fill their removable singularities with sinc or a Piecewise. Prove the claim away from them."""
        generic, assumed = without_cases(difference)
        cases = _inequalities(difference) if _inequalities(generic) else []
        if 0 < len(cases) <= _MOST_SPLITS and (reason := self._why_zero_in_each_case(difference, cases[0])):
            return reason
        if generic == difference or not self._can_be_met([*self.conditions, *assumed]):
            return why_zero(difference)
        if not (are_poles(assumed, difference) and (reason := why_zero(generic))):
            return why_zero(difference)
        self.conditions = as_conditions([*self.conditions, *assumed])
        return reason

    def _why_zero_in_each_case(self, difference: Expr, condition: Basic) -> str | None:
        """The formulas for either side of an inequality must each be zero for all values."""
        before, reason = self.conditions, None
        for answer in (True, False):
            case = in_case(difference, condition, answer)
            if (
                condition in nodes([case])
                or find_witness(case, attempts=2) is not None
                or not (reason := self._why_zero(case))
            ):
                self.conditions = before
                return None
        return reason
