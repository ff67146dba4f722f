"""Where the sides of a claim have no value, or a closed form in them is not valid: what must not be zero."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, reduce
from typing import NamedTuple

from sympy import (
    Abs,
    And,
    Basic,
    Expr,
    Heaviside,
    Indexed,
    KroneckerDelta,
    Max,
    Min,
    Mul,
    Poly,
    S,
    Symbol,
    atan,
    atan2,
    atanh,
    cos,
    cosh,
    cot,
    coth,
    csc,
    csch,
    default_sort_key,
    factor,
    factor_terms,
    log,
    roots,
    sec,
    sech,
    sign,
    sin,
    sinc,
    sinh,
    sqrt,
    tan,
    tanh,
)

from ..core.diagonalize import nonzero_conditions
from ..scalars.cancelling import constant_ratio
from ..scalars.conversion import expanded
from ..scalars.sampling import Point, Sampler, meets, nodes
from ..scalars.signs import never_zero

_MOST_BORDERS = 8

# The number of distinct nodes from which factoring takes too long.
_LONGEST_FACTORED = 40

# For each function, what is zero at its singularities.
_SINGULAR: dict[type, Callable[..., Expr]] = {
    log: lambda x, *_: x,
    atan: lambda x: x**2 + 1,
    atanh: lambda x: x**2 - 1,
    atan2: lambda y, x: x**2 + y**2,
    **dict.fromkeys((tan, sec), cos),
    **dict.fromkeys((cot, csc), sin),
    **dict.fromkeys((tanh, sech), cosh),
    **dict.fromkeys((coth, csch), sinh),
}


class _Case(NamedTuple):
    """What the cases around a node say: that some things are not zero there, and that one is."""

    nonzero: frozenset[Expr] = frozenset()
    zero: Expr = S.Zero

    def given(self, condition: Basic) -> _Case:
        if isinstance(condition, And):
            return reduce(_Case.given, condition.args, self)
        if not condition.is_Relational or condition.rel_op in ("<=", ">="):
            return self
        gap = condition.lhs - condition.rhs
        if condition.rel_op == "==":
            return self._replace(zero=self.zero + Abs(gap))
        return self._replace(nonzero=self.nonzero | {gap.args[0] if isinstance(gap, sign) else gap})

    def condition(self, base: Expr) -> Expr:
        """What is zero where this case applies and ``base`` is zero."""
        if self.nonzero and _factors(base) <= frozenset().union(*map(_factors, self.nonzero)):
            return S.One
        return base if self.zero == 0 or never_zero(base) else Abs(_radicand(base)) + self.zero


def _in_cases(values: Iterable[Expr]) -> Iterator[tuple[Basic, _Case]]:
    """The distinct nodes, each with the case that it stands in."""
    pending: list[tuple[Basic, _Case]] = [(value, _Case()) for value in values]
    seen = set()
    while pending:
        node, case = pair = pending.pop()
        if pair in seen:
            continue
        seen.add(pair)
        yield pair
        if not node.is_Piecewise:
            pending += [(arg, case) for arg in node.args if arg.args]
            continue
        for value, condition in node.args:
            pending.append((value, case.given(condition)))
            case = case.given(condition.negated if condition.is_Relational else S.true)


def conditions_of(values: Iterable[Expr], closed_forms: Iterable[Expr] = ()) -> list[Expr]:
    """The denominators and the like, other than those that a Piecewise takes care of.

    An ``atan2`` in the closed form of a function stands for a pair of eigenvalues, which must not meet on the cut.
    """
    found = set()
    closed_forms = list(closed_forms)
    angles = {node for node in nodes(closed_forms) if isinstance(node, atan2)}
    for node, case in _in_cases([*values, *closed_forms]):
        if node.is_Pow and node.exp.is_negative:
            base = node.base
        elif node in angles and not node.is_number:
            y, x = node.args
            base = S.One if x.is_positive or never_zero(y) else x + sqrt(x**2 + y**2)
        elif node.func in _SINGULAR:
            base = _SINGULAR[node.func](*node.args)
        else:
            continue
        found.add(case.condition(base))
    return as_conditions(sorted(found, key=default_sort_key))


def as_conditions(values: Iterable[Expr]) -> list[Expr]:
    """What must be assumed for ``values`` not to be zero, each thing once."""
    return list(
        {c: None for x in values for c in nonzero_conditions(_radicand(x.as_coeff_Mul()[1] if x.is_Mul else x))}
    )


def _radicand(value: Expr) -> Expr:
    """What is zero just where a power or an absolute value is."""
    while (value.is_Pow and value.exp.is_positive) or isinstance(value, Abs):
        value = value.args[0]
    return value


@lru_cache(maxsize=256)
def _factors(value: Expr) -> frozenset[Expr]:
    """The factors of the numerator that may vanish, up to sign."""
    found: set[Expr] = set()
    above = value.as_numer_denom()[0]
    for part in Mul.make_args(factor(above) if len(nodes([above])) < _LONGEST_FACTORED else factor_terms(above)):
        if (inner := _radicand(part)) != part:
            found |= _factors(inner)
        elif not never_zero(part):
            found |= {expanded(part), expanded(-part)}
    return frozenset(found)


def are_poles(assumed: Iterable[Expr], value: Expr) -> bool:
    """Whether some formula in ``value`` divides by zero wherever one of ``assumed`` is zero."""
    below = [x.args[0] for x in nodes([value]) if isinstance(x, sinc) or (x.is_Pow and x.exp.is_negative)]
    poles = set().union(*map(_factors, below))
    return all(any(q in (x**2, x) for x in below) or _factors(q) <= poles for q in assumed)


def in_case(value: Expr, inequality: Basic, holds: bool) -> Expr:
    """``value`` where an inequality holds or fails, without the absolute values whose sign that settles."""
    gap = (inequality.gts - inequality.lts) * (1 if holds else -1)
    value = value.xreplace({inequality: S(holds)})
    ratios = {x: constant_ratio(x.args[0], gap) for x in nodes([value]) if isinstance(x, Abs)}
    return value.xreplace({x: abs(ratio) * gap for x, ratio in ratios.items() if ratio and ratio.is_Rational})


def special_points(value: Expr) -> Iterator[Point]:
    """Values of some symbols on and beside the places where ``value`` changes its formula. Random points miss those."""
    found = nodes([value])
    borders = {x.args[0] - x.args[1] for x in found if x.is_Relational or isinstance(x, (Max, Min, KroneckerDelta))}
    borders |= {x.args[0] for x in found if isinstance(x, (Abs, sign, Heaviside, sinc))}
    waves = [x for x in nodes(x for x in found if x.is_Relational) if isinstance(x, (sin, cos))]
    borders |= {x.args[0] - (S.Pi if isinstance(x, sin) else S.Pi / 2) for x in waves}
    for border in sorted(borders, key=default_sort_key)[:_MOST_BORDERS]:
        symbols = sorted((x for x in nodes([border]) if isinstance(x, (Symbol, Indexed))), key=default_sort_key)
        points: list[Point] = [dict.fromkeys(symbols, S.Zero)]
        drawn = first[0] if (first := Sampler([border]).draw(0)) else {}
        for symbol in symbols[:4]:
            others = {s: drawn[s] for s in symbols if s != symbol and s in drawn}
            rest = border.xreplace(others).as_numer_denom()[0]
            if rest.free_symbols == symbol.free_symbols and rest.is_polynomial(symbol):
                places = roots(Poly(rest, symbol), cubics=False, quartics=False)
                points += [others | {symbol: x + step} for x in places for step in (0, 1, -1)]
        yield from (point for point in points if all(meets(x, s.assumptions0) for s, x in point.items()))
