"""The relations among roots, reciprocals, and the circular, hyperbolic and exponential functions.

Each is a rule on the kernel's polynomials. Denominators and roots are removed from the outside in. Then every angle is
written as whole multiples of a few basic ones, and cos² gives way to 1 - sin².
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import lru_cache, reduce
from math import lcm

from sympy import (
    Add,
    CRootOf,
    Expr,
    I,
    Mul,
    Poly,
    Pow,
    Rational,
    S,
    cos,
    cosh,
    cot,
    coth,
    csc,
    csch,
    exp,
    sec,
    sech,
    sin,
    sinh,
    tan,
    tanh,
)

from ..kernel.polynomial import Coefficient, Polynomial, variables
from .conversion import Variable, expanded, to_coefficient, to_expr, variable

_QUOTIENTS = {
    tan: (sin, cos),
    cot: (cos, sin),
    sec: (None, cos),
    csc: (None, sin),
    tanh: (sinh, cosh),
    coth: (cosh, sinh),
    sech: (None, cosh),
    csch: (None, sinh),
}

# f: (g, a, b) with f² = a + b g².
_PARTNERS = {cos: (sin, 1, -1), sin: (cos, 1, -1), cosh: (sinh, 1, 1), sinh: (cosh, -1, 1)}

# An angle that is a higher multiple of a basic one stays as it is.
_MOST_MULTIPLES = 32


def _polynomial(*factors: Variable) -> Polynomial:
    return Polynomial({tuple(sorted(factors)): 1})


def _power(base: Coefficient, exponent: int) -> Polynomial:
    result = _polynomial()
    for _ in range(exponent):
        result = result * base
    return result


def grouped(c: Coefficient, chosen: Iterable[Variable]) -> dict[tuple[Variable, ...], Polynomial]:
    """``c`` as a polynomial in the ``chosen`` variables."""
    inside = set(chosen)
    groups: dict[tuple[Variable, ...], Polynomial] = {}
    for monomial, number in c.items():
        key = tuple(v for v in monomial if v in inside)
        groups.setdefault(key, Polynomial())[tuple(v for v in monomial if v not in inside)] = number
    return groups


def _mapped(
    c: Coefficient, chosen: Iterable[Variable], image: Callable[[tuple[Variable, ...]], Coefficient]
) -> Polynomial:
    """``c`` with each product of the ``chosen`` variables replaced by its ``image``."""
    total = Polynomial()
    for key, part in grouped(c, chosen).items():
        total += part * image(key)
    return total


def _replaced(c: Polynomial, images: Mapping[Variable, Coefficient]) -> Polynomial:
    def image(key: tuple[Variable, ...]) -> Coefficient:
        result: Coefficient = 1
        for v in key:
            result = result * images[v]
        return result

    return _mapped(c, images, image) if images else c


def _without_square(c: Polynomial, v: Variable) -> Polynomial:
    """``c`` with the square of ``v``, which is I or one of `_PARTNERS`, replaced."""
    square: Coefficient = -1
    if v.expr is not I:
        partner, constant, sign = _PARTNERS[v.expr.func]
        other = to_coefficient(partner(*v.expr.args))
        square = other * other * sign + constant
    return _mapped(c, [v], lambda key: _power(square, len(key) // 2) * _polynomial(*key[: len(key) % 2]))


def _without_squares(c: Polynomial, kinds: tuple[type, ...] = (cos, cosh, type(I))) -> Polynomial:
    return reduce(_without_square, [v for v in variables([c]) if isinstance(v.expr, kinds)], c)


def shortened(expr: Expr) -> Expr:
    """``expr`` with sin² + cos² = 1 and cosh² - sinh² = 1 used where that makes it shorter."""
    if not (expr.is_Add or expr.is_Mul or expr.is_Pow) or not expr.has(*_PARTNERS):
        return expr
    if not expr.is_Add:
        return expr.func(*map(shortened, expr.args))
    c = to_coefficient(expr)
    best = min(c, _without_squares(c), _without_squares(c, (sin, sinh)), key=len)
    for v in variables([c]):
        best = min(best, _without_square(best, v), key=len) if v.expr.func in _PARTNERS else best
    return to_expr(best) if len(best) < len(expr.args) else expr


@lru_cache(maxsize=1024)
def _depth(expr: Expr) -> int:
    """How deeply powers are nested in ``expr``, outside the arguments of functions."""
    if expr.is_Pow:
        return _depth(expr.base) + 1
    return max(map(_depth, expr.args)) if expr.is_Add or expr.is_Mul else 2 * (expr.func in _QUOTIENTS)


def _without_quotients(c: Polynomial) -> Polynomial:
    images = {}
    for v in variables([c]):
        if v.expr.func in _QUOTIENTS:
            above, below = _QUOTIENTS[v.expr.func]
            images[v] = to_coefficient((above(*v.expr.args) if above else 1) / below(*v.expr.args))
    return _replaced(c, images)


def _without_powers(c: Polynomial, denominators: list[Expr]) -> Polynomial:
    """The numerator of ``c``, in which each root occurs to less than its degree. Its denominators are noted."""
    done: set[Variable] = set()
    while True:
        c = _without_quotients(c)
        powers = [v for v in variables([c]) if v.expr.is_Pow and v.expr.exp.is_Rational and v not in done]
        bases = {v: expanded(v.expr.base) for v in powers if not v.expr.base.is_Rational and abs(v.expr.exp.p) <= 64}
        if not bases:
            return c
        base = bases[max(bases, key=lambda v: _depth(v.expr))]
        exponents = {v: v.expr.exp for v in bases if bases[v] == base}
        degree = lcm(*[exponent.q for exponent in exponents.values()])
        counts = {key: int(degree * sum(exponents[v] for v in key)) for key in grouped(c, exponents)}
        lowest = min(0, *counts.values())
        denominators += [base] if any(exponent < 0 for exponent in exponents.values()) else []
        root, radicand = variable(Pow(base, Rational(1, degree), evaluate=False)), to_coefficient(base)
        images = {}
        for key, count in counts.items():
            whole, left = divmod(count - lowest, degree)
            images[key] = _power(radicand, whole) * _polynomial(*[root] * left)
        c = _mapped(c, exponents, images.__getitem__)
        done.add(root)


def _by_polynomial(c: Polynomial, v: Variable) -> Polynomial:
    """``c`` with each power of a ``CRootOf`` reduced by the polynomial that it is a root of."""
    poly = Poly(v.expr.poly.as_expr(), v.expr.poly.gen)

    def remainder(key: tuple[Variable, ...]) -> Polynomial:
        terms = Poly(poly.gen ** len(key), poly.gen).rem(poly).terms()
        return Polynomial({(v,) * k: to_coefficient(number) for (k,), number in terms if number})

    return _mapped(c, [v], remainder)


def _multiples(argument: Expr) -> dict[tuple[Expr, bool], Rational]:
    """An exponent as a sum of rational multiples, each of some m or, if it is marked, of I m."""
    found = {}
    for term in Add.make_args(expanded(argument)):
        number, rest = term.as_coeff_Mul(rational=True)
        turns = I in Mul.make_args(rest)
        found[rest / I if turns else rest, turns] = number
    return {m: number for m, number in found.items() if number}


def _in_basic_angles(c: Polynomial) -> Polynomial:
    """``c`` in the cos and sin, or the cosh and sinh, of angles of which all others are sums of multiples."""
    exponents = {
        v: _multiples(S.One if v.expr is S.Exp1 else v.expr.args[0] * (I if v.expr.func in (sin, cos) else 1))
        for v in variables([c])
        if v.expr.func in (*_PARTNERS, exp) or v.expr is S.Exp1
    }
    numbers: dict[tuple[Expr, bool], list[Rational]] = {}
    for parts in exponents.values():
        for m, number in parts.items():
            numbers.setdefault(m, []).append(abs(number))
    units = {m: reduce(Rational.gcd, found) for m, found in numbers.items()}
    i = to_coefficient(I)

    def exponential(parts: dict[tuple[Expr, bool], Rational], sign: int) -> Polynomial:
        result = _polynomial()
        for (m, turns), number in parts.items():
            unit = units[m, turns] if max(numbers[m, turns]) <= _MOST_MULTIPLES * units[m, turns] else abs(number)
            even, odd = (cos(unit * m), I * sin(unit * m)) if turns else (cosh(unit * m), sinh(unit * m))
            step = to_coefficient(even + odd if sign * number > 0 else even - odd)
            result = _without_squares(result * _power(step, int(abs(number) / unit)))
        return result

    images = {}
    for v, parts in exponents.items():
        images[v] = exponential(parts, 1)
        if v.expr.func in _PARTNERS:
            other = exponential(parts, -1) * (1 if isinstance(v.expr, (cos, cosh)) else -1)
            images[v] = _without_squares((images[v] + other) * Fraction(1, 2) * (-i if isinstance(v.expr, sin) else 1))
    return _without_squares(_replaced(c, images))


def numerator(expr: Expr, angles: bool = True) -> tuple[Expr, list[Expr]]:
    """A polynomial that is zero just where ``expr`` is, and the denominators that were cleared to get it.

    It is reduced by the relations of roots and, with ``angles``, by those of angles too.
    """
    denominators: list[Expr] = []
    c = _without_powers(to_coefficient(expr) + Polynomial(), denominators)
    c = reduce(_by_polynomial, [v for v in variables([c]) if isinstance(v.expr, CRootOf)], c)
    if angles:
        c = _without_squares(c)
        c = c and _in_basic_angles(c)
    return to_expr(c), denominators
