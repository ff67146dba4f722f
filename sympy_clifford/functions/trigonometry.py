"""The shortest of several ways to write a sum of waves: with sums of angles, with multiple angles, or with powers."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import lru_cache
from math import gcd, lcm
from typing import Any

from sympy import Add, Expr, I, cos, cosh, exp, factor_terms, sin, sinh

from ..kernel.polynomial import Coefficient, Polynomial, pruned
from ..scalars.conversion import expanded, to_coefficient, to_expr, to_number
from .length import is_longer, shortest
from .waves import PERIODIC, Angle, Frequency, Waves, angle_order, exponent, to_waves

#: cos and sin, or cosh and sinh, of a positive multiple of one angle.
_Style = Callable[[Fraction], tuple[Coefficient, Coefficient]]

# A product form has up to 2^n terms for each wave in n angles.
_MOST_ANGLES = 6
_HIGHEST_POWER = 8
_LONGEST_TIDIED, _LONGEST_OPENED = 300, 60


def tidy(value: Expr) -> Expr:
    """``value``, shorter if an identity between its sines, cosines and exponentials allows. It gains no pole."""
    waves = to_waves(value) if value.has(*PERIODIC) else None
    if waves is None:
        return value
    groups: dict[tuple[Any, ...], Waves] = {}
    for key, c in waves.items():
        for monomial, number in c.items():
            groups.setdefault(monomial, {})[key] = number
    total = Add(*[to_expr(Polynomial({monomial: 1})) * _best(group) for monomial, group in groups.items()])
    return shortest(value, total, expanded(total))


def tidy_if_short(value: Expr) -> Expr:
    """`tidy`, and for a number also multiplying out. A long formula gains nothing from them, and stays as it is."""
    if is_longer(value, _LONGEST_TIDIED):
        return value
    return tidy(shortest(value, expanded(value)) if value.is_number else value)


def multiplied_out(value: Expr) -> Expr:
    """A short formula, multiplied out and tidied if that makes it shorter."""
    return value if is_longer(value, _LONGEST_OPENED) else tidy(shortest(value, expanded(value)))


def shortest_form(value: Expr) -> Expr:
    """`tidy`, with common factors taken out where that is shorter still."""
    value = tidy(value)
    return shortest(value, factor_terms(value))


def _best(waves: Waves) -> Expr:
    """For waves whose coefficients are numbers."""
    return to_expr(min(_forms(waves), key=_length))


def _length(c: Coefficient) -> int:
    total = 0
    for monomial, number in c.items() if type(c) is Polynomial else []:
        total += bool(monomial) and number not in (1, -1)
        total += sum(_operations(v.expr) + 1 + (monomial.count(v) > 1) for v in set(monomial)) or 1
    return total


@lru_cache(maxsize=1024)
def _operations(function: Expr) -> int:
    return function.count_ops() + 10 * function.has(I)


def _forms(waves: Waves) -> Iterator[Coefficient]:
    angles = sorted({angle for frequency, _ in waves for angle, _ in frequency}, key=angle_order)
    circular, hyperbolic = ([angle for angle in angles if angle[1] is kind] for kind in (True, False))
    if len(angles) <= _MOST_ANGLES:
        yield _in_powers(waves, angles)
    yield _written(_folded(waves, [circular, hyperbolic]), {})
    if hyperbolic:
        yield _written(_folded(waves, [circular]), {})
        lone = {(f, k): c for (f, k), c in waves.items() if (_scaled(f, -1), k) not in waves}
        paired = {key: c for key, c in waves.items() if key not in lone}
        yield _written(_folded(paired, [circular, hyperbolic]), {}) + _written(_folded(lone, [circular]), {})
        if len(circular) <= _MOST_ANGLES:
            yield _in_powers(waves, circular)
    if any(frequency and (_scaled(frequency, -1), k) not in waves for frequency, k in waves):
        yield _written(_folded(waves, []), {})


def _scaled(frequency: Frequency, factor: int) -> Frequency:
    return frozenset((angle, factor * k) for angle, k in frequency)


#: ``{(factors, θ, k): c}``. A factor is a frequency and 0 for its even function, or 1 for its odd one.
_Folded = dict[Any, Any]


def _folded(waves: Waves, groups: list[list[Angle]]) -> _Folded:
    """Euler's formula, once for the sum of the angles in each group."""
    terms: _Folded = {((), frequency, k): c for (frequency, k), c in waves.items()}
    for group in groups:
        folded: _Folded = {}
        for (factors, frequency, k), c in terms.items():
            part = frozenset(item for item in frequency if item[0] in group)
            new = [(factors, k, c)]
            if part:
                sign = 1 if next(dict(part)[angle] for angle in group if angle in dict(part)) > 0 else -1
                turns, positive = k + group[0][1], _scaled(part, sign)
                odd = ((*factors, (positive, 1)), turns % 2, -sign * c if turns == 2 else sign * c)
                new = [((*factors, (positive, 0)), k, c), odd]
            for longer, turns, number in new:
                key = longer, frequency - part, turns
                folded[key] = folded.get(key, 0) + number
        terms = pruned(folded)
    return terms


def _written(terms: _Folded, styles: dict[Angle, _Style]) -> Coefficient:
    total = Polynomial()
    for (factors, frequency, k), number in terms.items():
        product = _exponential(frequency, k) * number
        for part, odd in factors:
            angle, multiple = next(iter(part))
            product = product * (styles[angle](multiple) if angle in styles else _functions(part))[odd]
        total += product
    return total


@lru_cache(maxsize=1024)
def _exponential(frequency: Frequency, k: int) -> Coefficient:
    return to_coefficient(I**k * exp(exponent(frequency)))


@lru_cache(maxsize=1024)
def _functions(frequency: Frequency) -> tuple[Coefficient, Coefficient]:
    even, odd = (cos, sin) if next(iter(frequency))[0][1] else (cosh, sinh)
    argument = Add(*[to_number(k) * angle for (angle, _), k in frequency])
    return to_coefficient(even(argument)), to_coefficient(odd(argument))


def _in_powers(waves: Waves, angles: list[Angle]) -> Coefficient:
    """Functions of single angles. For one angle after another, powers replace its multiples if that is shorter."""
    terms = _folded(waves, [[angle] for angle in angles])
    styles: dict[Angle, _Style] = {}
    best = _written(terms, styles)
    for angle in angles:
        multiples = {abs(k) for frequency, _ in waves for other, k in frequency if other == angle}
        unit = Fraction(gcd(*[k.numerator for k in multiples]), lcm(*[k.denominator for k in multiples]))
        for step in (unit, unit / 2) if unit.numerator % 2 == 0 else (unit,):
            for keep_odd in (False, True) if 1 < max(multiples) / step <= _HIGHEST_POWER else ():
                trial = styles | {angle: _power_style(angle, step, keep_odd)}
                if _length(found := _written(terms, trial)) < _length(best):
                    best, styles = found, trial
    return best


def _power_style(angle: Angle, step: Fraction, keep_odd: bool) -> _Style:
    """Chebyshev's recursion in steps of twice the angle, whose cosine is written with the square of one function."""
    even, odd = _functions(frozenset({(angle, step)}))
    double = 1 + (-2 if angle[1] else 2) * odd * odd if keep_odd else 2 * even * even - 1
    table = [(1, 0), (even, odd), (double, 2 * even * odd), (even * (2 * double - 1), odd * (2 * double + 1))]
    while len(table) <= _HIGHEST_POWER:
        table.append((2 * double * table[-2][0] - table[-4][0], 2 * double * table[-2][1] - table[-4][1]))
    return lambda multiple: table[int(multiple / step)]
