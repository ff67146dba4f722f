"""The roots of a minimal polynomial in closed form, with complex conjugates kept in pairs."""

from __future__ import annotations

from random import Random
from typing import NamedTuple

from sympy import Dummy, Expr, I, Poly, S, im, re, roots, sqrt

from ..errors import NoClosedFormError
from ..kernel.annihilator import minimal_polynomial
from ..kernel.polynomial import Terms, evaluate, pruned, variables
from ..kernel.ring import Ring
from ..scalars.conversion import to_expr
from ..scalars.rational_functions import are_independent
from ..scalars.zero_test import is_zero
from .length import is_longer
from .square_roots import looks_negative, some_root
from .values import shown, z

# With fewer, the minimal polynomial itself is soon found and factored.
_MANY_VARIABLES = 7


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
        raise _unsolved(f"a polynomial of degree {degree}" if is_longer(unsolved, 40) else shown(unsolved))
    return [Root(root.xreplace(values)) for root in solved]


def _unsolved(polynomial: str) -> NoClosedFormError:
    return NoClosedFormError(
        f"No closed form was found: it needs the roots of {polynomial}. "
        "Give numbers for the symbols; with floats the result is computed numerically."
    )


def check_solvable(x: Terms, ring: Ring) -> None:
    """Refuse an element in many symbols whose eigenvalues have no formula even with integers for the symbols.

    A factor that is the same at two points is taken to be rational, and ``CRootOf`` solves those.
    """
    given = [*x.values(), *ring.form.entries.values()]
    if len(variables(given)) < _MANY_VARIABLES or not are_independent(given):
        return
    if first := _unsolved_factors(x, ring, 1):
        second = _unsolved_factors(x, ring, 2)
        if first - second and second - first:
            raise _unsolved(f"a polynomial of degree {max(h.degree() for h in first - second)}")


def _unsolved_factors(x: Terms, ring: Ring, seed: int) -> set[Poly]:
    random = Random(seed)
    unknowns = sorted(variables([*x.values(), *ring.form.entries.values()]), key=lambda v: str(v.expr))
    point = {v: random.randint(2, 50) for v in unknowns}
    within = ring._replace(form=ring.form.mapped(lambda c: evaluate(c, point)))
    coefficients, _ = minimal_polynomial(pruned({key: evaluate(c, point) for key, c in x.items()}), within)
    factors = [h.monic() for h, _ in Poly([to_expr(c) for c in reversed(coefficients)], z).factor_list()[1]]
    return {h for h in factors if h.degree() > 2 and sum(roots(h, cubics=False, quartics=False).values()) < h.degree()}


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
