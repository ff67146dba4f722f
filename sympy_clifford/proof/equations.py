"""A user's equations between elements as equations between scalars, some of whose symbols may take all values."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from sympy import Dummy, Eq, Expr, Indexed, Mul, S
from sympy.matrices.expressions.matexpr import MatrixElement

from ..core.normal_form import known_parts
from ..errors import NoClosedFormError, OperandError
from ..kernel.polynomial import Polynomial, variables
from ..scalars.balls import NoValue, Numeric
from ..scalars.conversion import to_coefficient, to_expr
from ..scalars.evaluation import BINDERS, Evaluator
from ..scalars.relations import grouped, numerator
from ..scalars.sampling import Sampler, nodes
from .identity import _comparable


class Equation(NamedTuple):
    """``value`` = 0. ``peers`` are all coefficients of the two sides that it is from: the size of its input."""

    value: Expr
    peers: tuple[Expr, ...]


def scalar_equations(given: object) -> Iterator[Equation]:
    """One equation for each blade."""
    if isinstance(given, bool):
        raise OperandError("An equation is True or False, as == gives. Write Eq(lhs, rhs), or lhs - rhs.")
    if given is S.true or given is S.false:
        yield Equation(S.Zero if given else S.One, ())
    elif isinstance(given, (list, tuple, set)):
        for item in given:
            yield from scalar_equations(item)
    else:
        lhs, rhs = _comparable(*(given.args if isinstance(given, Eq) else (given, S.Zero)))
        pairs = list(zip(lhs, rhs)) if lhs.is_Matrix else [(lhs, rhs)]
        parts = [(known_parts(x), known_parts(y)) for x, y in pairs]
        peers = tuple(c for pair in parts for side in pair for c in side.values())
        for x, y in pairs:
            yield from (Equation(value, peers) for value in known_parts(x - y if y != 0 else x).values())


def worked_out(equation: Equation, unknowns: Collection[Expr], for_all: Collection[Expr]) -> Equation:
    """``equation`` with no unknown in a sum, integral, derivative or index. There it would pass for a constant."""
    varying, found = {*unknowns, *for_all}, nodes([equation.value])
    for entry in (x for x in found if isinstance(x, (Indexed, MatrixElement))):
        if not nodes(entry.args[1:]).isdisjoint(varying):
            raise NoClosedFormError(f"The index of {entry} cannot be an unknown or be in for_all. Give it a value.")
    values = {x: x.doit() for x in found if isinstance(x, BINDERS) and not nodes([x]).isdisjoint(varying)}
    if not values:
        return equation
    value = equation.value.xreplace(values)
    for x in nodes([value]):
        if isinstance(x, BINDERS) and not nodes([x]).isdisjoint(unknowns):
            raise NoClosedFormError(f"Cannot solve for an unknown inside {x}. Work it out, or take the unknown out.")
    return Equation(value, tuple(c.xreplace(values) for c in equation.peers))


def by_monomials(expr: Expr, symbols: Collection[Expr]) -> dict[Expr, Expr]:
    """The coefficient of each product of the factors that depend on ``symbols``."""
    c = to_coefficient(expr) + Polynomial()
    chosen = [v for v in variables([c]) if not nodes([v.expr]).isdisjoint(symbols)]
    found: dict[Expr, Expr] = {}
    for monomial, part in grouped(c, chosen).items():
        number, key = Mul(*[v.expr for v in monomial]).as_coeff_Mul()
        found[key] = found.get(key, S.Zero) + number * to_expr(part)
    return found


def is_monomial(expr: Expr, symbols: Collection[Expr]) -> bool:
    """Whether ``expr`` is a product of ``symbols``."""
    powers = (factor.as_base_exp() for factor in Mul.make_args(expr))
    return expr is S.One or all(base in symbols and k.is_Integer and k > 0 for base, k in powers)


def for_all_values(equation: Equation, symbols: Collection[Expr], unknowns: Collection[Expr]) -> list[Equation]:
    """Equations without ``symbols`` that hold just if ``equation`` does for all their values."""
    parts = by_monomials(equation.value, symbols)
    if all(is_monomial(key, symbols) for key in parts):
        return [Equation(value, equation.peers) for value in parts.values()]
    parts = by_monomials(numerator(equation.value)[0], symbols)
    functions = list(parts)
    if not nodes(functions).isdisjoint(unknowns) or not (
        all(is_monomial(key, symbols) for key in parts) or _are_independent(functions, symbols)
    ):
        raise NoClosedFormError(
            f"To hold for all values, {equation.value} must be a combination of independent functions of the symbols "
            f"in for_all, with no unknown inside them. Here they are {functions}. Simplify it, or put in values."
        )
    return [Equation(value, tuple(parts.values())) for value in parts.values()]


def _are_independent(functions: Sequence[Expr], symbols: Collection[Expr]) -> bool:
    """Whether the values at enough points have full rank, while any other symbols stay fixed."""
    sampler, bits = Sampler(functions), 1024
    first = sampler.draw(2)
    fixed = {s: value for s, value in first[0].items() if s not in symbols} if first else {}
    rows: dict[int, list[Numeric]] = {}
    for attempt in range(4 * len(functions) + 16):
        try:
            found = sampler.draw(attempt, fixed)
            balls = list(map(Evaluator(found[0], bits).ball, found[1])) if found else []
        except NoValue:
            continue
        row = [ball.middle if ball.is_nonzero else 0 for ball in balls]
        size = max(map(abs, row), default=0)
        if not size or any(ball.error > size / 2 ** (bits - 100) for ball in balls):
            continue
        for pivot, other in rows.items():
            row = [x - row[pivot] * y for x, y in zip(row, other)]
        pivot = max(range(len(row)), key=lambda k: abs(row[k]))
        if abs(row[pivot]) > size / 2 ** (bits // 3):
            rows[pivot] = [x / row[pivot] for x in row]
        if len(rows) == len(functions):
            return True
    return False


def is_polynomial(expr: Expr, symbols: Collection[Expr]) -> bool:
    """Whether it is one in these symbols."""
    return all(is_monomial(m, symbols) for m in by_monomials(expr, symbols))


def marked_sum(equations: Sequence[Expr]) -> tuple[Expr, list[Dummy]]:
    """One numerator for all equations, so that they are written in the same basic angles, and the mark of each."""
    marks = [Dummy() for _ in equations]
    return numerator(sum(mark * e for mark, e in zip(marks, equations)))[0], marks
