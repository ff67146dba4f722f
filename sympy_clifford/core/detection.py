"""Whether there is an element in an expression, a matrix or a container."""

from __future__ import annotations

from sympy import Basic, Expr, MatrixBase
from sympy.core.relational import Relational
from sympy.functions.elementary.piecewise import ExprCondPair

from ..errors import OperandError
from ..sympy_private import has_general_entries
from .nodes import Element, ScalarValued


def holds_element(value: object) -> bool:
    """Whether an element takes part in ``value``. It asks for no assumption, and stops at a sum that commutes."""
    if isinstance(value, Basic):
        if isinstance(value, Element):
            return True
        if value.is_Atom or ((value.is_Add or value.is_Mul or value.is_Pow) and value.is_commutative):
            return False
        if not isinstance(value, MatrixBase):
            inside = value.args[:1] if type(value) is ExprCondPair else value.args
            return not isinstance(value, ScalarValued) and any(map(holds_element, inside))
    if isinstance(value, (list, tuple, set, frozenset)):
        return any(map(holds_element, value))
    if isinstance(value, MatrixBase):
        return has_general_entries(value) and any(map(holds_element, value.values()))
    return isinstance(value, dict) and any(map(holds_element, value.items()))


def check_scalar(expr: Expr) -> None:
    """Refuse an expression that says it commutes, but whose value depends on an element that is hidden in it."""
    nodes = [expr]
    for node in nodes:
        if not isinstance(node, (ScalarValued, Relational)):
            for argument in node.args:
                if isinstance(argument, Element):
                    raise hidden_element(expr)
                if not argument.is_Atom:
                    nodes.append(argument)


def hidden_element(expr: Basic) -> OperandError:
    """The error for a node that would be moved past other factors, although it holds an element."""
    return OperandError(
        f"{expr} holds a Clifford element, but SymPy takes it for a scalar and would reorder it. Give it scalars, such "
        "as the values of coefficients(x), or evaluate it before you put elements in."
    )
