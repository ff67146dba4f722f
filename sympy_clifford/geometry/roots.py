"""The squares of the parts of a bivector, as the roots of their polynomial: exactly, or numerically for floats."""

from __future__ import annotations

import mpmath
from sympy import Add, Dummy, Expr, Poly, S, factor_list, ordered, sympify

from ..errors import NoClosedFormError
from ..functions.square_roots import some_root
from ..scalars.floats import exact
from ..scalars.zero_test import is_zero
from .arithmetic import Precision, first_nonzero, tidy


def has_simple_roots(coefficients: list[Expr]) -> bool:
    """Whether the monic polynomial with these coefficients, highest first, has no repeated root."""
    names = [c if c.is_Rational else Dummy() for c in coefficients]
    discriminant = Poly(names, Dummy()).discriminant().xreplace(dict(zip(names, coefficients)))
    if is_zero(discriminant):
        return False
    first_nonzero({0: discriminant})
    return True


def roots_of(precision: Precision, coefficients: list[Expr]) -> list[Expr]:
    """The roots of such a polynomial. A root 0 comes last."""
    z, degree = Dummy("z"), len(coefficients) - 1
    if degree < 2:
        return [-c for c in coefficients[1:]]
    if coefficients[-1] == 0:
        return [*roots_of(precision, coefficients[:-1]), S.Zero]
    if degree == 2:
        centre = -coefficients[1] / 2
        square = tidy(centre**2 - coefficients[2])
        gap = precision.root(square) if square.is_number else some_root(square)
        return [tidy(centre - gap), tidy(centre + gap)]
    if precision.bits and all(c.is_number for c in coefficients):
        return _numerical_roots(coefficients, precision.surplus * precision.bits)
    polynomial = Add(*[c * z**k for k, c in enumerate(coefficients[::-1])])
    found = factor_list(polynomial.as_numer_denom()[0])[1] if _may_factor(polynomial, z) else []
    factors = [Poly(f, z) for f, _ in found if f.has(z)]
    if len(factors) > 1:
        return [root for f in factors for root in roots_of(precision, [tidy(c / f.LC()) for c in f.all_coeffs()])]
    if all(c.is_Rational for c in coefficients):
        return factors[0].all_roots(radicals=False)
    raise NoClosedFormError(
        f"No closed form was found: the split needs the roots of a polynomial of degree {degree}. "
        "Give numbers for the symbols; with floats the result is computed numerically."
    )


def _may_factor(polynomial: Expr, z: Dummy) -> bool:
    """Factoring in many symbols is slow. A polynomial that has no factors at one point has none at all."""
    symbols = list(ordered(polynomial.free_symbols - {z}))
    if not symbols or not polynomial.is_polynomial(*symbols):
        return True
    special = Poly(polynomial.xreplace({x: S(k * k + 2) for k, x in enumerate(symbols)}), z)
    return not special.is_irreducible


def _numerical_roots(coefficients: list[Expr], bits: int) -> list[Expr]:
    with mpmath.workprec(bits):
        values = [mpmath.mpmathify(c.evalf(bits // 3 + 5)) for c in coefficients]
        found = mpmath.polyroots(values, maxsteps=10 * bits, extraprec=bits)
        return [exact(sympify(root)) for root in sorted(found, key=lambda root: root.real)]
