"""The roots of a minimal polynomial in closed form, with complex conjugates kept in pairs."""

from __future__ import annotations

from typing import NamedTuple

from sympy import Dummy, Expr, I, Poly, S, im, re, roots, sqrt

from ..errors import NoClosedFormError
from ..scalars.zero_test import is_zero
from .length import is_longer
from .square_roots import looks_negative, some_root
from .values import shown


class Root(NamedTuple):
    """The root ``real``; or, if ``imaginary`` is not zero, the two roots real ± i imaginary."""

    real: Expr
    imaginary: Expr = S.Zero


def _around(centre: Expr, square: Expr) -> list[Root]:
    if looks_negative(square):
        return [Root(centre, some_root(-square))]
    return [Root(centre + sign * some_root(square)) for sign in (1, -1)]


def roots_of(poly: Poly, values: dict[Dummy, Expr]) -> list[Root]:
    """The roots of a monic polynomial without repeated ones, in which ``values`` are yet to be substituted."""
    degree = poly.degree()
    centre = -poly.nth(degree - 1) / degree
    c = [k.xreplace(values) for k in poly.shift(centre).all_coeffs()]
    centre = centre.xreplace(values)
    if degree < 3:
        return _around(centre, -c[2]) if degree == 2 else [Root(centre)]
    rational = poly.domain.is_QQ or poly.domain.is_ZZ
    if degree == 4 and c[3] == 0:
        discriminant = (c[2] ** 2 / 4 - c[4]).expand()
        if looks_negative(discriminant):
            real, imaginary = (sqrt(sqrt(c[4]) / 2 + sign * c[2] / 4) for sign in (-1, 1))
            return [Root(centre + sign * real, imaginary) for sign in (1, -1)]
        return [root for sign in (1, -1) for root in _around(centre, -c[2] / 2 + sign * some_root(discriminant))]
    if rational:
        found = poly.all_roots()
        pairs = [root for root in found if not root.is_real and im(root.evalf(5)) > 0]
        return [Root(root) for root in found if root.is_real] + [_pair(root) for root in pairs]
    solved = roots(poly, cubics=False, quartics=False, multiple=True)
    if len(solved) < degree:
        unsolved = poly.as_expr().xreplace(values)
        raise NoClosedFormError(
            f"No closed form was found: it needs the roots of "
            f"{f'a polynomial of degree {degree}' if is_longer(unsolved, 40) else shown(unsolved)}. "
            "Give numbers for the symbols; with floats the result is computed numerically."
        )
    return [Root(root.xreplace(values)) for root in solved]


def _pair(root: Expr) -> Root:
    real, imaginary = root.as_real_imag()
    if real.has(I) or imaginary.has(I):
        real, imaginary = S.Zero if root.is_imaginary else re(root, evaluate=False), im(root, evaluate=False)
    return Root(real, imaginary)


def check_distinct(factors: list[Poly], values: dict[Dummy, Expr]) -> None:
    """Refuse if a relation between the ``values`` makes two roots equal that the factors take to be different."""
    product = factors[0]
    for poly in factors[1:]:
        product *= poly
    if product.degree() > 1 and is_zero(product.discriminant().xreplace(values)) is not False:
        raise NoClosedFormError(
            "No closed form was found: two eigenvalues coincide through a relation between the coefficients. "
            "Simplify the coefficients first."
        )
