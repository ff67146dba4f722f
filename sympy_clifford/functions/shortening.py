"""A short form of one coefficient. SymPy's ``simplify`` is asked only where the quicker rules here may fall short."""

from __future__ import annotations

from sympy import Derivative, Dummy, Expr, Indexed, Piecewise, factor, simplify
from sympy.core.function import AppliedUndef

from ..kernel.polynomial import variables
from ..scalars.conversion import to_coefficient
from .length import is_longer, shortest
from .needless_cases import outer_cases, without_needless_cases
from .trigonometry import shortest_form
from .waves import PERIODIC, to_waves

# Beyond these numbers of operations, factor takes over 50 ms, and simplify takes seconds for each Piecewise.
_LONGEST_FACTORED, _LONGEST_CASES = 12, 12


def shortened_coefficient(c: Expr) -> Expr:
    """An equal expression with few operations: without cases that cancel, and with whole angles for half ones."""
    c = without_needless_cases(c, together=True)
    if c.has(*PERIODIC) and _is_plain(c) and to_waves(c) is not None:
        short = shortest_form(c)
        return shortest(short, factor(short)) if not is_longer(short, _LONGEST_FACTORED) else short
    names = {node: Dummy() for node in outer_cases(c) if isinstance(node, Piecewise) and _is_long(node)}
    short = shortest_form(c.xreplace(names))
    found = simplify(short)
    found = shortest(found, short) if c.has(*PERIODIC) else found
    return found.xreplace({dummy: node for node, dummy in names.items()})


def _is_long(node: Expr) -> bool:
    return is_longer(node, _LONGEST_CASES) and node.has(*PERIODIC)


def _is_plain(c: Expr) -> bool:
    """Whether ``c`` is a polynomial in symbols, powers of numbers, and sin, cos, sinh, cosh and exp of such."""
    return all(_is_plain_factor(v.expr) for v in variables([to_coefficient(c)]))


def _is_plain_factor(node: Expr) -> bool:
    if node.is_Atom or isinstance(node, (Indexed, AppliedUndef)):
        return True
    if isinstance(node, Derivative):
        return isinstance(node.expr, AppliedUndef)
    if node.is_Pow:
        return node.base.is_Rational and _is_plain(node.exp)
    return isinstance(node, PERIODIC) and not node.args[0].has(*PERIODIC) and _is_plain(node.args[0])
