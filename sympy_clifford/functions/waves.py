"""Polynomials in sin, cos, sinh, cosh and exp as sums of waves c·exp(θ), in which no identity is hidden."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from math import prod

from sympy import Add, Expr, I, S, cos, cosh, default_sort_key, exp, sin, sinh

from ..kernel.polynomial import Coefficient, Polynomial
from ..scalars.conversion import expanded, to_coefficient, to_number

#: An angle, and whether it is circular, so that it stands with a factor i in the exponent.
Angle = tuple[Expr, bool]
#: An exponent, as rational multiples of angles.
Frequency = frozenset[tuple[Angle, Fraction]]
#: ``{(θ, k): c}`` is the sum of the c·i^k·exp(θ). k is 0 or 1, and c is free of i and of the five functions.
Waves = dict[tuple[Frequency, int], Coefficient]

PERIODIC = (sin, cos, sinh, cosh, exp, type(S.Exp1))

# A wave takes about 20 µs.
_MOST_WAVES = 20_000


def exponent(frequency: Frequency) -> Expr:
    """θ as an expression."""
    return Add(*[to_number(k) * angle * (I if circular else 1) for (angle, circular), k in frequency])


def angle_order(angle: Angle) -> tuple[object, ...]:
    """A key that sorts angles."""
    return angle[1], default_sort_key(angle[0])


@lru_cache(maxsize=1024)
def _frequency(function: Expr) -> dict[Angle, Fraction]:
    found: dict[Angle, Fraction] = {}
    argument = function.args[0] if function.args else S.One
    for term in Add.make_args(expanded(I * argument if isinstance(function, (sin, cos)) else argument)):
        k, angle = term.as_coeff_Mul(rational=True)
        real = angle.as_coefficient(I)
        key = (angle, False) if real is None else (real, True)
        found[key] = found.get(key, 0) + Fraction(k.p, k.q)
    return found


@lru_cache(maxsize=1024)
def _product(functions: tuple[Expr, ...]) -> dict[Frequency, Fraction]:
    """The waves of a product of functions, with i sin for each sin."""
    if not functions:
        return {frozenset(): Fraction(1)}
    last, half = functions[-1], Fraction(1, 2)
    steps = {1: half, -1: -half if isinstance(last, (sin, sinh)) else half}
    product: dict[Frequency, Fraction] = {}
    for sign, weight in steps.items() if isinstance(last, (sin, cos, sinh, cosh)) else [(1, Fraction(1))]:
        for frequency, c in _product(functions[:-1]).items():
            total = dict(frequency)
            for angle, k in _frequency(last).items():
                total[angle] = total.get(angle, 0) + sign * k
            key = frozenset((angle, k) for angle, k in total.items() if k)
            product[key] = product.get(key, 0) + weight * c
    return product


def to_waves(value: Expr) -> Waves | None:
    """The waves of ``value``, or None if they are too many. A function in a denominator or argument stays in c."""
    c = to_coefficient(value)
    waves: Waves = {}
    count = 0
    for monomial, number in c.items() if type(c) is Polynomial else [((), c)]:
        functions = tuple(v.expr for v in monomial if isinstance(v.expr, PERIODIC))
        rest = tuple(v for v in monomial if not isinstance(v.expr, PERIODIC) and v.expr is not I)
        turns = (len(monomial) - len(functions) - len(rest) - sum(isinstance(f, sin) for f in functions)) % 4
        arguments = [f.args for f in functions if isinstance(f, (sin, cos, sinh, cosh))]
        count += prod(arguments.count(argument) + 1 for argument in set(arguments))
        if count > _MOST_WAVES or len(functions) > 200:
            return None
        for frequency, weight in _product(functions).items():
            if weight:
                total = waves.setdefault((frequency, turns % 2), Polynomial())
                total += Polynomial({rest: number * (weight if turns < 2 else -weight)})
    return {key: c for key, c in waves.items() if c}
