"""What may take the place of a symbol. Rules have been applied that rest on its grades and on a symmetric form."""

from __future__ import annotations

from typing import Any

from sympy import Dummy, Expr, Mul, S, Wild
from sympy.core.symbol import Str

from ..core.normal_form import known_parts, operand, split
from ..errors import ArgumentError
from ..operations.projections import even_part, grade, odd_part
from ..operations.unknown import rules_for
from ..scalars.zero_test import is_zero
from .grades import ALL, EVEN, Grades
from .linear import check_space, space_within
from .nodes import Pending, grades_of, held
from .symbols import loaded


def accepted(name: str, grades: Grades, value: Any) -> Expr:
    """``value``, if it may stand for a symbol with this name and these grades."""
    value = operand(value)
    if all(isinstance(factor, (Dummy, Wild)) for factor in Mul.make_args(value)):
        return held(Pending, grades, value, Str(name), Str(str(grades)))
    parts = split(value)
    if parts.opaque:
        space_within(parts)
    else:
        check_space(parts.space)
    if grades != ALL and not _has_only(grades, value):
        text = str(value)
        which = f"grade {grades}" if grades.is_finite else f"{grades} grade"
        raise ArgumentError(
            f"{name} stands for elements of {which}, and {text if len(text) < 100 else text[:80] + ' ...'} is not "
            "known to be one. Take that part with grade, or give the symbol more grades."
        )
    return value


def _has_only(grades: Grades, value: Expr) -> bool:
    if value is S.Zero or grades_of(value).within(grades):
        return True
    if not rules_for(value):
        return all(grades_of(key).within(grades) or is_zero(c) for key, c in known_parts(value).items())
    kept = grade(value, *grades.members()) if grades.is_finite else (even_part if grades == EVEN else odd_part)(value)
    return loaded("decision").examine(value, kept).holds is True
