"""How an operation finds the rules for unknown multivectors, which live in a layer above: it asks its operands."""

from __future__ import annotations

from typing import Any, Protocol

from sympy import Basic, Expr

from ..core.nodes import Factor, Monomial, Sum, Term
from ..core.normal_form import is_opaque
from ..core.written import kernel_terms
from ..kernel.polynomial import variables


class Rules(Protocol):
    """The operations, for operands of which at least one holds an unknown multivector."""

    def wedge(self, *factors: Any) -> Expr: ...
    def left_contract(self, x: Any, y: Any) -> Expr: ...
    def right_contract(self, x: Any, y: Any) -> Expr: ...
    def scalar_product(self, x: Any, y: Any) -> Expr: ...
    def reverse(self, x: Any) -> Expr: ...
    def involute(self, x: Any) -> Expr: ...
    def project(self, x: Any, grades: Any) -> Expr: ...
    def inverse(self, x: Any) -> Expr: ...


class UnknownElement(Factor):
    """A multivector of no algebra in particular, or an operation on one that stays as it is."""

    __slots__ = ()

    @property
    def _rules(self) -> Rules:
        raise NotImplementedError


def rules_for(*values: object) -> Rules | None:
    """The rules, if an unknown multivector takes part in one of ``values`` other than through a scalar."""
    for value in values:
        if isinstance(value, UnknownElement):
            return value._rules
        if not isinstance(value, Expr) or value.is_commutative or isinstance(value, (Monomial, Term)):
            continue
        if value.is_Matrix or (type(value) is Sum and not is_opaque(value)):
            continue
        if rules := rules_for(*value.args):
            return rules
    return None


def has_unknowns(*values: Any) -> bool:
    """Whether an unknown multivector occurs anywhere in these expressions or matrices, within scalars too."""
    nodes, seen = list(values), set()  # by identity: a common denominator is one node in thousands of places
    for node in nodes:
        if isinstance(node, UnknownElement):
            return True
        if id(node) not in seen:
            seen.add(id(node))
            if found := kernel_terms(node):
                nodes += [v.expr for v in variables(found.terms.values())]
            else:
                nodes += node.args if isinstance(node, Basic) else node.values()  # a mutable matrix
    return False
