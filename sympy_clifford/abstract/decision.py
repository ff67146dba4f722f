"""Whether two expressions in unknown multivectors are equal in every dimension and under every symmetric form.

``doc/every_dimension.md`` gives the argument in full. Only equality is settled here: where the sides seem to differ,
`proof` looks for concrete elements at which they do.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from sympy import Add, Expr, Mul, Order, Pow, S, Symbol, default_sort_key

from .. import limits
from ..core.diagonalize import nonzero_conditions
from ..core.normal_form import split
from ..core.space import SCALARS
from ..errors import CliffordError
from ..scalars.floats import exact
from ..scalars.zero_test import UNDEFINED, is_zero
from .coefficients import BINDERS, is_polynomial, masked, nodes_in, polynomial_terms, without_denominators
from .inverses import without_inverses
from .linear import space_within, terms_of
from .nodes import ScalarPart, is_symbol
from .polarization import homogeneous_parts, polarized
from .repeats import values_on_frame
from .symbols import BOUND, MultivectorSymbol
from .vectors import canonical, is_explicit

#: A step of the search counts as this many coefficient products, so that the default limit allows a second or two.
STEP_WORK = 1000

_SAME = "equal by the rules that every operation applies as it is written"
_DIFFERENT = "undecided: the sides differ formally, but no counterexample was found"
_CANONICAL = "equal in the canonical form, as sums of scalar products times wedges of vectors"
_POLARIZED = "equal by polarization, on orthonormal test blades of all sizes"
_FRAMED = ", with repeated vectors in an orthonormal frame"


class Finding(NamedTuple):
    """``holds`` is True or None, and ``differs`` says that the method found a difference.

    ``blades`` lists generators for each place of each unknown, if test blades showed it. ``reduced`` is the canonical
    form of the difference, if that did.
    """

    holds: bool | None
    reason: str
    conditions: tuple[Expr, ...] = ()
    differs: bool = False
    blades: tuple[tuple[Expr, list[int]], ...] = ()
    reduced: Expr | None = None


_OPEN = Finding(None, "undecided: no proof, no counterexample")


def budget(check: Callable[[int], None]) -> Callable[[int], None]:
    """A function that adds up the steps that it is told, and passes the total to ``check``."""
    total = 0

    def spend(steps: int) -> None:
        nonlocal total
        total += steps
        check(total)

    return spend


def examine(lhs: Expr, rhs: Expr) -> Finding:
    """Compare two expressions that hold no blade of a concrete algebra."""
    nodes = {*nodes_in(lhs, ()), *nodes_in(rhs, ())}
    if any(node in UNDEFINED or isinstance(node, Order) for node in nodes):
        return Finding(None, "undecided, because a side is infinite, undefined or known only by its order")
    if any(isinstance(n, Symbol) and not n.is_commutative and not isinstance(n, MultivectorSymbol) for n in nodes):
        return Finding(None, "undecided, because a noncommutative Symbol need not be a multivector")
    divisors = [node.base for node in nodes if isinstance(node, Pow) and node.exp.is_negative]
    if any(node.is_Float for node in nodes):
        lhs, rhs = exact(lhs), exact(rhs)
    if any(not node.is_commutative and node.func is Pow for node in nodes if isinstance(node, Expr)):
        lhs, rhs = (without_inverses(side, divisors) for side in (lhs, rhs))
    conditions = tuple(dict.fromkeys(c for d in sorted(divisors, key=default_sort_key) for c in _factors(d)))
    if not all(_is_somewhere_nonzero(condition) for condition in conditions):
        return Finding(None, "undecided, because a side may be undefined", conditions)
    return (Finding(True, _SAME) if lhs == rhs else _compare(lhs - rhs))._replace(conditions=conditions)


def vanishes(expr: Expr) -> bool | None:
    """Whether a scalar with scalar parts is 0 for all multivectors: those of its algebra, if it holds a blade."""
    try:
        if (space := space_within([expr])) is not SCALARS:
            symbols = [x for x in expr.atoms(MultivectorSymbol) if x._scope != BOUND]
            value = expr.xreplace({x: space.algebra._generic(f"unknown {k}", x.grades) for k, x in enumerate(symbols)})
            return None if value.has(ScalarPart) else is_zero(value)
        finding = examine(expr, S.Zero)
    except CliffordError:  # it is too large, or is not defined
        return None
    # An integral or the like has counted as an unknown of its own, which may make a difference where there is none.
    return False if finding.differs and not expr.has(*BINDERS) else finding.holds


def _factors(divisor: Expr) -> list[Expr]:
    hidden, back = masked(divisor)
    return [condition.xreplace(back) for condition in nonzero_conditions(hidden)]


def _is_somewhere_nonzero(condition: Expr) -> bool:
    """A polynomial that the method finds to differ from 0 does so. Of a root it is enough to know the radicand."""
    if condition.is_Pow and condition.exp.is_Rational:
        return _is_somewhere_nonzero(condition.base)
    return _compare(exact(condition)).differs


def _compare(difference: Expr) -> Finding:
    parts = terms_of(difference)
    scalar_parts = [node for c in parts.values() for node in nodes_in(c) if isinstance(node, ScalarPart)]
    if not (all(map(is_explicit, parts)) and all(part.is_dot for part in scalar_parts)):
        return _on_test_blades(without_denominators(parts))
    finding, reduced = Finding(True, _CANONICAL), canonical(difference)
    for c in split(reduced).values():
        answer = c == 0 if is_polynomial(c) else is_zero(masked(c)[0])
        if answer is False:
            return Finding(None, _DIFFERENT, differs=True, reduced=reduced)
        finding = finding if answer else _OPEN
    return finding


def _on_test_blades(parts: dict[Expr, Expr]) -> Finding:
    spend = budget(lambda steps: limits.check("work", steps * STEP_WORK, "Deciding this for every dimension"))
    labels: dict[Expr, int] = {}
    terms = [
        term._replace(number=as_number(term.number), label=labels.setdefault(term.label, len(labels)))
        for term in polynomial_terms(parts)
    ]
    scalars, homogeneous = list(labels), homogeneous_parts(terms)
    polynomial = not any(label.has(ScalarPart) for label in scalars)
    polynomial &= all(is_symbol(x) for arguments in homogeneous for x in arguments)
    reason = _POLARIZED + ("" if polynomial else ", with functions and inverses as further unknowns")
    finding = Finding(True, reason)

    def is_nothing(value: dict[Any, Any]) -> bool | None:
        terms = [Mul(S(c), scalars[label], *factors) for (label, factors), c in value.items()]
        return is_zero(masked(Add(*terms))[0])

    for arguments, part in homogeneous.items():
        values = values_on_frame(arguments, part, spend)
        if values is not None and all(map(is_nothing, values)):
            finding = finding._replace(reason=reason + _FRAMED) if finding.holds else finding
            continue
        regions = polarized(arguments, part, spend)
        for sizes, value in regions.search.values(regions.total):
            answer = is_nothing(value)
            if answer is False and not polynomial:
                return Finding(None, "undecided: the claim is no polynomial, and no counterexample was found")
            if answer is False:
                blades = tuple(zip(arguments, regions.blades(sizes)))
                return Finding(None, _DIFFERENT, (), True, blades)
            finding = finding if answer else _OPEN
    return finding


def as_number(number: Expr) -> int | Fraction:
    """A rational number as one of Python's, which is many times faster."""
    return number.p if number.q == 1 else Fraction(number.p, number.q)
