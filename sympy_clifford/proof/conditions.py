"""Where the sides of a claim have no value, or a closed form in them is not valid: what must not be zero."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from sympy import (
    Abs,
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
from ..scalars.conversion import expanded
from ..scalars.sampling import Point, Sampler, meets, nodes
from ..scalars.signs import never_zero

_MOST_BORDERS = 8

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


def _unguarded(values: Iterable[Expr]) -> Iterator[tuple[Basic, frozenset[Basic]]]:
    """The distinct nodes, each with the symbols that the conditions of a Piecewise around it speak of."""
    pending: list[tuple[Basic, frozenset[Basic]]] = [(value, frozenset()) for value in values]
    seen = set()
    while pending:
        node, guarded = pair = pending.pop()
        if node.args and pair not in seen:
            seen.add(pair)
            yield pair
            if node.is_Piecewise:
                guarded = guarded.union(*[condition.free_symbols for _, condition in node.args])
            pending += [(arg, guarded) for arg in node.args if arg.args]


def conditions_of(values: Iterable[Expr], closed_forms: Iterable[Expr] = ()) -> list[Expr]:
    """The denominators and the like, other than those that a Piecewise takes care of.

    An ``atan2`` in the closed form of a function stands for a pair of eigenvalues, which must not meet on the cut.
    """
    found = set()
    closed_forms = list(closed_forms)
    angles = {node for node in nodes(closed_forms) if isinstance(node, atan2)}
    for node, guarded in _unguarded([*values, *closed_forms]):
        if node.is_Pow and node.exp.is_negative:
            base = node.base
        elif node in angles and not node.is_number:
            y, x = node.args
            base = S.One if x.is_positive or never_zero(y) else x + sqrt(x**2 + y**2)
        elif node.func in _SINGULAR:
            base = _SINGULAR[node.func](*node.args)
        else:
            continue
        if not guarded or not base.free_symbols <= guarded:
            found.add(_radicand(base))
    return list({c: None for base in sorted(found, key=default_sort_key) for c in nonzero_conditions(base)})


def _radicand(value: Expr) -> Expr:
    """What is zero just where a power or an absolute value is."""
    while (value.is_Pow and value.exp.is_positive) or isinstance(value, Abs):
        value = value.args[0]
    return value


def _factors(value: Expr) -> set[Expr]:
    """The factors of the numerator that may vanish, up to sign."""
    found: set[Expr] = set()
    for part in Mul.make_args(factor(value.as_numer_denom()[0])):
        if (inner := _radicand(part)) != part:
            found |= _factors(inner)
        elif not never_zero(part):
            found |= {expanded(part), expanded(-part)}
    return found


def are_poles(assumed: Iterable[Expr], value: Expr) -> bool:
    """Whether some formula in ``value`` divides by zero wherever one of ``assumed`` is zero."""
    below = [x.args[0] for x in nodes([value]) if isinstance(x, sinc) or (x.is_Pow and x.exp.is_negative)]
    poles = set().union(*map(_factors, below))
    return all(any(q in (x**2, x) for x in below) or _factors(q) <= poles for q in assumed)


def special_points(value: Expr) -> Iterator[Point]:
    """Values of some symbols on and beside the places where ``value`` changes its formula. Random points miss those."""
    found = nodes([value])
    borders = {x.args[0] - x.args[1] for x in found if x.is_Relational or isinstance(x, (Max, Min, KroneckerDelta))}
    borders |= {x.args[0] for x in found if isinstance(x, (Abs, sign, Heaviside))}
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
