"""Deciding an identity blade by blade."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from sympy import Expr, ImmutableMatrix, Ne, Piecewise, Pow, S, default_sort_key, sin, sinc

from ..core.diagonalize import nonzero_conditions
from ..core.matrices import explicit
from ..core.normal_form import assemble, is_unknown, operand, printed_order, split
from ..core.space import SCALARS, join
from ..errors import AlgebraMismatchError, NoClosedFormError
from ..functions.node import evaluate_functions
from ..scalars.floats import exact, rounds_to_zero
from ..scalars.zero_test import UNDEFINED, Point, find_witness, is_zero, why_zero, why_zero_formally
from .verdict import Step, Verdict

Cell = tuple[int, int] | None


def check_identity(lhs: Any, rhs: Any) -> Verdict:
    """Decide whether two elements, tensors or matrices are equal for all values of their symbols.

    True comes from exact reasoning alone, and False with a verified counterexample. Anything else is None, floats
    that differ only by rounding included. Beside a square matrix, a scalar is that multiple of the identity.

    Examples
    ========

    >>> from sympy import cos, sin
    >>> from sympy.abc import t
    >>> from sympy_clifford import CliffordAlgebra, check_identity
    >>> e1, e2 = CliffordAlgebra(2).generators
    >>> check_identity((cos(t)*e1 + sin(t)*e2)**2, 1)
    Claim: sin(t)**2 + cos(t)**2 = 1
    Left:  sin(t)**2 + cos(t)**2
    Right: 1
      coefficient of 1: equal by rewriting in exponentials
    Proved.
    """
    claim = _comparable(lhs, rhs)
    left, right = map(_entries, claim)
    sides = tuple(_from_entries(claim[0], entries) for entries in (left, right))
    pairs = {cell: (split(left[cell]), split(right[cell])) for cell in left}
    space = SCALARS
    for parts in (parts for pair in pairs.values() for parts in pair):
        space = join(space, parts.space)
    judge = _Judge([c for pair in pairs.values() for parts in pair for c in parts.values()])
    steps: list[Step] = []
    differences = {}
    for cell, (a, b) in pairs.items():
        # Unknown factors may hide any blade, so beside one that does not cancel, no difference refutes the claim.
        hidden = any(key.is_Order or a.get(key) != b.get(key) for key in {*a, *b} if is_unknown(key))
        open_terms = {}
        for key in sorted({*a, *b}, key=printed_order):
            x, y = a.get(key, S.Zero), b.get(key, S.Zero)
            if judge.counterexample is None:
                steps.append(Step(key, *judge.decide(x, y, key, hidden), cell))
            if judge.counterexample is not None or not steps[-1].holds:
                open_terms[key] = x - y
        differences[cell] = assemble(open_terms)
    return Verdict(
        claim=claim,
        sides=(sides[0], sides[1]),
        difference=_from_entries(claim[0], differences),
        steps=tuple(steps),
        conditions=tuple(judge.conditions),
        counterexample=judge.counterexample,
    )


def _comparable(lhs: Any, rhs: Any) -> tuple[Any, Any]:
    sides = [explicit(side) for side in (lhs, rhs)]
    shapes = {side.shape for side in sides if getattr(side, "is_Matrix", False)}
    if len(shapes) > 1:
        raise AlgebraMismatchError(f"Cannot compare matrices of the shapes {sides[0].shape} and {sides[1].shape}.")
    for k, side in enumerate(sides):
        if not getattr(side, "is_Matrix", False):
            sides[k] = side = operand(side)
            for rows, columns in shapes:
                if not side.is_commutative or (rows != columns and side != 0):
                    raise AlgebraMismatchError(f"Cannot compare {side} with a matrix. Give a matrix on both sides.")
                sides[k] = ImmutableMatrix.eye(rows, columns) * side
    return sides[0], sides[1]


def _entries(side: Any) -> dict[Cell, Expr]:
    if not side.is_Matrix:
        return {None: _evaluated(side)}
    return {(i, j): _evaluated(side[i, j]) for i in range(side.rows) for j in range(side.cols)}


def _evaluated(expr: Expr) -> Expr:
    try:
        return assemble(split(evaluate_functions(expr)))
    except NoClosedFormError:
        return expr


def _from_entries(model: Any, entries: dict[Cell, Expr]) -> Any:
    return ImmutableMatrix(*model.shape, list(entries.values())) if model.is_Matrix else entries[None]


def _denominators(values: Iterable[Expr]) -> list[Expr]:
    bases = {power.base for value in values for power in value.atoms(Pow) if power.exp.is_negative}
    return list({c: None for base in sorted(bases, key=default_sort_key) for c in nonzero_conditions(base)})


class _Judge:
    """Decides pairs of coefficients. A counterexample must leave all of ``values`` defined."""

    def __init__(self, values: list[Expr]) -> None:
        self.values = values
        self.conditions = _denominators(values)
        self.counterexample: Point | None = None
        self._defined = not any(v.has(S.NaN) for v in values) and all(is_zero(c) is False for c in self.conditions)

    def decide(self, x: Expr, y: Expr, key: Expr, hidden: bool) -> tuple[bool | None, str]:
        """Whether x = y, and why."""
        if not self._defined or x in UNDEFINED or y in UNDEFINED:
            return None, "undecided, because a side may be undefined"
        if key.is_Order:
            return None, "undecided, because the term is only known by its order"
        if x == y:
            return True, "equal in normal form"
        difference = exact(x) - exact(y)
        if reason := why_zero_formally(difference):
            return True, f"equal by {reason}"
        if rounds_to_zero(x - y, self.values):
            return None, "undecided, because the floats differ by no more than rounding"
        plainly_different = find_witness(difference, attempts=2) is not None
        if not plainly_different and (reason := why_zero(difference) or self._why_zero_generically(difference)):
            return True, f"equal by {reason}"
        if hidden:
            return None, "undecided, because of unknown noncommutative factors or order terms"
        self.counterexample = find_witness(difference, self.conditions, self.values)
        return (None, "undecided: no proof, no counterexample") if self.counterexample is None else (False, "different")

    def _why_zero_generically(self, difference: Expr) -> str | None:
        """The exponential fills removable singularities with sinc or a Piecewise. Prove the claim away from them."""
        assumed = []

        def generic(node: Expr) -> Expr:
            if isinstance(node, sinc):
                assumed.append(node.args[0] ** 2)
                return sin(node.args[0]) / node.args[0]
            value, condition = node.args[0]
            if not isinstance(condition, Ne) or value.as_numer_denom()[1] == 1:
                return node
            assumed.append(condition.lhs - condition.rhs)
            return value

        replaced = difference.replace(lambda node: isinstance(node, (sinc, Piecewise)), generic)
        if not assumed or any(is_zero(value) is not False for value in assumed) or not (reason := why_zero(replaced)):
            return None
        conditions = (condition for value in assumed for condition in nonzero_conditions(value))
        self.conditions = list(dict.fromkeys([*self.conditions, *conditions]))
        return reason
