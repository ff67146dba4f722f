"""The exponential, as a product over commuting parts. Most have a formula that holds for all values of the symbols."""

from __future__ import annotations

from functools import reduce
from math import factorial
from operator import mul

from sympy import Dummy, Expr, S, cos, cosh, exp, sin, sinh

from ..core.normal_form import map_coefficients
from ..core.space import Space
from ..kernel.polynomial import Terms
from ..scalars.signs import never_zero
from .cases import even_and_odd
from .combinations import Written, common_factor, each, from_value, to_value, uncased, without_trace, without_zeros
from .commuting import check_product, check_spectrum, commuting_parts
from .length import is_longer
from .preparation import Exact
from .quadratic import Halves, halves_of, null_case, scalar_case, split_case, study_forms
from .residues import by_residues
from .square_roots import real_sign
from .trigonometry import tidy_if_short
from .two_planes import simple_parts, two_planes
from .values import z

_LONGEST_OPENED = 100

# With fewer parts, the sum over the eigenvalues is as short.
_MANY_PARTS = 3


def exponential(exact: Exact) -> Expr:
    """exp of an element."""
    shift, rest = without_trace(exact.terms, exact.ring)
    parts = commuting_parts(without_zeros(rest), exact.ring)
    check_product(parts, exact.ring)
    for part in parts:
        check_spectrum(part, exact.ring)
    simple = [scalar_case(_halves(part), exact, part) for part in parts]
    factors = [_without_scalar_square(exact, x) if found is None else [found] for x, found in zip(parts, simple)]
    product = exp(shift) * _product([uncased(factor, exact) for group in factors for factor in group], exact.space)
    if None in simple or exact.space.form.antisymmetric.entries:
        return map_coefficients(tidy_if_short, product)
    return product


def by_addition(function: Expr, exact: Exact) -> Written | None:
    """sin, cos, sinh or cosh of a sum of many commuting parts with scalar squares, by the addition theorems."""
    if function.func not in (sin, cos, sinh, cosh) or function.args != (z,) or exact.ring.size > 1:
        return None
    shift, rest = without_trace(exact.terms, exact.ring)
    parts = commuting_parts(without_zeros(rest), exact.ring)
    if len(parts) < _MANY_PARTS:
        return None
    check_product(parts, exact.ring)
    even, odd, sign = (cos, sin, -1) if function.func in (sin, cos) else (cosh, sinh, 1)
    steps = []
    for part in parts:
        check_spectrum(part, exact.ring)
        c, s = (scalar_case(halves_of(f(z)), exact, part) for f in (even, odd))
        if c is None or s is None:
            return None
        steps.append([to_value(exact.space, uncased(value, exact)) for value in (c, s)])
    C, D = even(shift), odd(shift)
    for near, far in steps:
        C, D = C * near + sign * D * far, D * near + C * far
    return from_value(exact.space, C if function.func is even else D)


def _product(factors: list[Written], space: Space) -> Expr:
    """Long coefficients are not multiplied out."""
    names = {c: Dummy() for factor in factors for c in factor.values() if c.is_Add and is_longer(c, _LONGEST_OPENED)}
    product = reduce(mul, [to_value(space, each(lambda c: names.get(c, c), factor)) for factor in factors], S.One)
    values = {dummy: c for c, dummy in names.items()}
    return map_coefficients(lambda c: c.xreplace(values), product) if values else product


def _is_bivector(x: Terms) -> bool:
    return all(key.bit_count() == 2 for key in x)


def _halves(x: Terms) -> Halves:
    def halves(centre: Expr, scale: Expr, square: Expr, order: int) -> tuple[Expr, Expr]:
        even, odd = even_and_odd(scale, square, _is_bivector(x))
        weight = exp(centre) / factorial(order)
        return weight * even, weight * odd

    return halves


def _without_scalar_square(exact: Exact, x: Terms) -> list[Written]:
    """Factors whose product is exp(x)."""
    for form in study_forms(x, exact.ring):
        if form.d == 0:
            return [null_case(_halves(x), exact, form)]
        if never_zero(form.d) and real_sign(form.d) > 0:
            return [split_case(_halves(x), exact, form)]
        if form.b == 0:
            found = [scalar_case(_halves(x), exact, part) for part in simple_parts(exact, form) or []]
            return [factor for factor in found if factor is not None] or [two_planes(exact, form, _is_bivector(x))]
    return [by_residues(exp(z), exact, S.Zero, *common_factor(x))]
