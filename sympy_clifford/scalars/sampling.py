"""Points that meet the assumptions of the symbols and undefined functions in some expressions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from random import Random
from typing import Any, NamedTuple

from sympy import Basic, CRootOf, Dummy, Expr, I, Idx, Indexed, Lambda, Rational, S, Symbol, Tuple, exp, pi, sqrt
from sympy.core.function import AppliedUndef
from sympy.matrices.expressions.matexpr import MatrixElement

from ..sympy_private import canonical_key
from .evaluation import BINDERS, substitute

#: Values for symbols, and a ``Lambda`` for each undefined function.
Point = dict[Any, Expr]

ATTEMPTS = 24

_ENTRIES = (Indexed, MatrixElement)


def nodes(exprs: Iterable[Basic]) -> set[Basic]:
    """The distinct subexpressions, in time that depends on their number alone. An entry such as B[1, 2] is a leaf."""
    found: set[Basic] = set()
    pending = list(exprs)
    while pending:
        node = pending.pop()
        if node not in found:
            found.add(node)
            if not isinstance(node, (*_ENTRIES, Idx, CRootOf)):
                pending += node.args
    return found


def meets(value: Expr, facts: Mapping[str, bool]) -> bool:
    """Whether ``value`` is known to have all of these assumptions."""
    return all(getattr(value, "is_" + fact, None) is holds for fact, holds in facts.items())


class _Draw(NamedTuple):
    """Where values come from. Later attempts try more kinds, and ``size`` bounds the integers in them."""

    random: Random
    attempt: int
    size: int


class Sampler:
    """Points for ``exprs``, always the same for the same attempt."""

    def __init__(self, exprs: Sequence[Expr]) -> None:
        self._exprs = Tuple(*exprs)
        found = nodes(exprs)
        self._calls = sorted((node for node in found if isinstance(node, AppliedUndef)), key=canonical_key)
        entries = [node for node in found if isinstance(node, _ENTRIES)]
        symbols = [node for node in found if isinstance(node, (Symbol, Idx)) and node.is_commutative]
        self._leaves = sorted(symbols, key=_by_name) + sorted(entries, key=canonical_key)
        self._is_direct = not any(isinstance(node, (*BINDERS, AppliedUndef)) for node in found) and all(
            index.is_Integer for entry in entries for index in entry.args[1:]
        )
        # In a tower such as a**b**c, a 9 in each place has no value that could be written down.
        exponents = nodes(node.exp for node in found if node.is_Pow or isinstance(node, exp))
        self._has_tower = any((node.is_Pow or isinstance(node, exp)) and node.exp.free_symbols for node in exponents)
        self.is_constant = not (self._leaves or self._calls)

    def draw(self, attempt: int, fixed: Point | None = None) -> tuple[Point, Tuple] | None:
        """A point with the ``fixed`` values, and what is left of the expressions to evaluate there; or None."""
        draw = _Draw(Random(attempt), attempt, 2 if self._has_tower else 9 + 4 * attempt)
        fixed = fixed or {}
        try:
            if self._is_direct:
                return {s: fixed[s] if s in fixed else _value(s, draw) for s in self._leaves}, self._exprs
            return self._by_stages(draw, fixed)
        except (LookupError, ArithmeticError, TypeError, ValueError):
            return None

    def _by_stages(self, draw: _Draw, fixed: Point) -> tuple[Point, Tuple] | None:
        """Functions get their values first, and indices before entries, so that two names for one get one value."""
        point: Point = {}
        both = Tuple(self._exprs, Tuple(*[call for call in self._calls if call.func.default_assumptions]))
        for call in self._calls:
            if call.func not in point:
                point[call.func] = _function_value(call.func, len(call.args), draw)
                both = both.replace(call.func, point[call.func])
        both = both.doit() if point else both
        for kind in ((Symbol, Idx), _ENTRIES):
            found = nodes([both])
            found |= nodes(index for node in found if isinstance(node, _ENTRIES) for index in node.args[1:])
            free = self._exprs.free_symbols
            # A symbol that only the chosen functions have made vanish still needs a value.
            found |= set(self._leaves) if kind is not _ENTRIES else set()
            wanted = [s for s in found if isinstance(s, kind) and s.is_commutative and (kind is _ENTRIES or s in free)]
            values = {s: fixed[s] if s in fixed else _value(s, draw) for s in sorted(wanted, key=_by_name)}
            both = substitute(both, values).doit()
            point |= values
        assumed = [call.func.default_assumptions for call in self._calls if call.func.default_assumptions]
        return (point, both[0]) if all(map(meets, both[1], assumed)) else None


def _by_name(symbol: Expr) -> tuple[Any, ...]:
    return getattr(symbol, "name", ""), canonical_key(symbol)


def sample(exprs: Tuple, attempt: int) -> tuple[Point, Tuple] | None:
    """A point, the same for the same ``attempt``, and the values there. None if some assumption cannot be met."""
    found = Sampler(exprs.args).draw(attempt)
    return found and (found[0], found[1].xreplace({s: v for s, v in found[0].items() if isinstance(s, Basic)}))


def _candidates(draw: _Draw) -> Iterator[Expr]:
    """Small integers first, which make the most readable counterexamples; then signs, fractions and complex values."""
    random, attempt, size = draw
    kinds = [
        lambda n: n,
        lambda n: n / 7,
        lambda n: n * I,
        lambda n: n + I * random.randint(-3, 3),
        lambda n: sqrt(2) * n,
        lambda n: pi * n,
        lambda n: S.Zero,
    ]
    for _ in range(40):
        n = S(random.randint(1, size))
        sign = -1 if attempt and random.random() < 0.5 else 1
        first = kinds[(0, 0, 1, 0, 1, 3, 2, 0)[attempt % 8]] if attempt < 16 else random.choice(kinds)
        yield from (s * kind(n) for kind in (first, *kinds) for s in (sign, -sign))


def _value(symbol: Expr, draw: _Draw) -> Expr:
    if isinstance(symbol, Idx):
        low = int(symbol.lower or 0)
        return S(draw.random.randint(low, low + 9 if symbol.upper is None else int(symbol.upper)))
    facts = symbol.assumptions0
    for value in _candidates(draw):
        if meets(value, facts):
            return value
    raise LookupError(symbol)


def _function_value(function: Any, arity: int, draw: _Draw) -> Lambda:
    """A function with no vanishing derivative, or a constant, which meets the assumptions at any argument."""
    arguments = [Dummy(f"x{k}", real=True) for k in range(arity)]
    constant = _value(Dummy(**function.default_assumptions), draw)
    exponent = sum(Rational(draw.random.randint(1, 9), 7) * x for x in arguments)
    if draw.attempt > 1:  # the derivatives of a plain exponential are all multiples of each other
        exponent += sum(x**2 / draw.random.randint(50, 99) for x in arguments)
    varying = constant * exp(exponent) + constant
    fits = meets(varying, function.default_assumptions) and draw.attempt % 8 != 6
    return Lambda(tuple(arguments), varying if fits else constant)
