"""f(x) from the minimal polynomial p of x, as the sum of the residues of f(z) (p(z) - p(x)) / ((z - x) p(z)).

The residues at the roots of one irreducible factor h are worked out once, modulo h. They are polynomials in the root,
which is put in last.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import factorial

from sympy import Add, Dummy, Expr, I, Mul, Poly, cancel, factor_terms

from .. import limits
from ..kernel.polynomial import Polynomial, Terms, variables
from ..scalars.conversion import to_coefficient, to_expr
from ..scalars.rational_functions import are_independent
from .combinations import Written, each, mix, written
from .commuting import check_degree
from .eigenvalues import Root, check_distinct, check_solvable, roots_of
from .length import is_longer
from .minimal_polynomial import polynomial_and_powers
from .pairs import at_pair
from .preparation import Exact
from .trigonometry import tidy
from .values import taylor_coefficient, z

# SymPy's cancel takes minutes on longer expressions with roots in them.
_LONGEST_CANCELLED = 120


def by_residues(function: Expr, exact: Exact, shift: Expr, scale: Expr, terms: Terms) -> Written:
    """f(shift + scale x), for the element x with these ``terms``."""
    check_solvable(terms, exact.ring)
    coefficients, powers = polynomial_and_powers(terms, exact.ring)
    check_degree(len(powers))
    limits.check("terms", len(powers) ** 2 * max(map(len, powers)), "This function")
    p, values = _polynomial(coefficients)
    factors = [(h.monic(), multiplicity) for h, multiplicity in p.factor_list()[1]]
    if values:
        check_distinct([h for h, _ in factors], values)
    elements = [written(exact, power) for power in powers]
    pairs = []
    for h, multiplicity in factors:
        found = roots_of(h, values)
        if h == p:  # Nothing cancels then, so long coefficients need not enter the arithmetic of fractions.
            names = {c: Dummy() for c in h.all_coeffs() if not c.is_number}
            values = values | {dummy: c.xreplace(values) for c, dummy in names.items()}
            p = h = Poly([names.get(c, c) for c in h.all_coeffs()], z).to_field() if names else h
        for order, weights in enumerate(_residues(p, h, multiplicity)):
            parts = [mix(*zip([w.nth(i).xreplace(values) for w in weights], elements)) for i in range(h.degree())]
            for root in found:
                for value, multiples in _values(function, order, root, h.degree(), shift, scale):
                    pairs.append((value * scale**order, each(_compact, mix(*zip(multiples, parts)))))
    return mix(*pairs)


def _compact(c: Expr) -> Expr:
    return c.expand() if c.is_number else factor_terms(cancel(c)) if not is_longer(c, _LONGEST_CANCELLED) else c


def _polynomial(coefficients: list[Expr]) -> tuple[Poly, dict[Dummy, Expr]]:
    """The polynomial over a field, and the values of the dummies that stand for what no domain of SymPy holds."""
    if not are_independent(map(to_coefficient, coefficients)):
        coefficients = [tidy(c) for c in coefficients]
    formal = list(map(to_coefficient, coefficients))
    if are_independent(formal) or all(c.is_number and c.is_algebraic for c in coefficients):
        return Poly(coefficients[::-1], z, extension=True).to_field(), {}
    dummies = {v: Dummy() for v in variables(formal)}
    monomials = (c.items() if type(c) is Polynomial else [((), c)] for c in formal)
    masked = [Add(*[Mul(to_expr(n), *map(dummies.get, m)) for m, n in items]) for items in monomials]
    return Poly(masked[::-1], z).to_field(), {dummy: v.expr for v, dummy in dummies.items()}


def _residues(p: Poly, h: Poly, multiplicity: int) -> Iterator[list[Poly]]:
    """For each j, the polynomials modulo h that multiply f^(j)(λ)/j! in front of each power of x."""

    def series(poly: Poly, start: int = 0) -> list[Poly]:
        orders = range(start, start + multiplicity)
        return [(poly.diff((z, k)) if k else poly).quo_ground(factorial(k)).rem(h) for k in orders]

    denominator = series(p, multiplicity)
    lead = denominator[0].invert(h)
    quotients = []
    for k in range(p.degree()):
        numerator = series(p.quo(Poly(z ** (k + 1), z, domain=p.domain)))
        quotient: list[Poly] = []
        for n in range(multiplicity):
            known = sum((q * d for q, d in zip(reversed(quotient), denominator[1:])), h.zero)
            quotient.append(((numerator[n] - known) * lead).rem(h))
        quotients.append(quotient)
    for order in range(multiplicity):
        yield [quotient[multiplicity - 1 - order] for quotient in quotients]


def _values(
    function: Expr, order: int, root: Root, degree: int, shift: Expr, scale: Expr
) -> list[tuple[Expr, list[Expr]]]:
    """f^(order)(shift + scale λ)/order! and the powers of λ below ``degree``. A pair gives two real terms."""
    a, b = shift + scale * root.real, scale * root.imaginary
    if root.imaginary == 0:
        return [(taylor_coefficient(function, tidy(a), order), [root.real**k for k in range(degree)])]
    u, v = Dummy(real=True), Dummy(real=True)
    powers = zip(*[((u + I * v) ** k).expand().as_real_imag() for k in range(degree)])
    return [
        (part, [factor * power.xreplace({u: root.real, v: root.imaginary}) for power in column])
        for part, column, factor in zip(at_pair(function, a, b, order), powers, (2, -2))
    ]
