"""f(x) from the minimal polynomial p of x, as the sum of the residues of f(z) (p(z) - p(x)) / ((z - x) p(z)).

The residues at the roots of one irreducible factor h are worked out once, modulo h. They are polynomials in the root,
which is put in last.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from math import factorial
from typing import Any

from sympy import (
    Add,
    Dummy,
    Expr,
    Function,
    I,
    Mul,
    Poly,
    S,
    arg,
    atan2,
    cancel,
    cos,
    cosh,
    exp,
    factor_terms,
    gcd_list,
    im,
    re,
    simplify,
    sin,
    sinh,
)
from sympy.core.function import AppliedUndef

from ..core.arithmetic import add_all
from ..core.normal_form import map_coefficients
from ..errors import ArgumentError
from ..kernel.polynomial import Polynomial, Terms, variables
from ..scalars.conversion import to_coefficient, to_expr
from ..scalars.rational_functions import are_independent
from ..scalars.zero_test import UNDEFINED
from .eigenvalues import Root, check_distinct, roots_of
from .minimal_polynomial import polynomial_and_powers
from .preparation import Exact

#: The variable in which a function is given.
z = Dummy("z")

# SymPy's cancel takes minutes on longer expressions with roots in them.
_LONGEST_CANCELLED = 120

_ENTIRE = {f(z) for f in (exp, sin, cos, sinh, cosh)}


def taylor_coefficient(function: Expr, order: int) -> Expr:
    """f^(order)/order!, as an expression in ``z``."""
    return function.diff(z, order) / factorial(order)


def finite(value: Expr, function: Expr, eigenvalue: Expr) -> Expr:
    """``value``, unless the function or a derivative that it needs is singular."""
    if value.has(*UNDEFINED):
        raise ArgumentError(
            f"{str(function).replace('_z', 'z')} is not defined for this element: it is singular at the eigenvalue "
            f"{eigenvalue}. See the eigenvalues with clifford_minpoly."
        )
    return value


def common_factor(x: Terms) -> tuple[Expr, Terms]:
    """A symbolic factor of all coefficients, and the rest. Taken out, it causes no singularity where it is zero."""
    values = list(map(to_expr, x.values()))
    scale = gcd_list(values) if values and not any(value.is_number for value in values) else S.One
    if scale.is_number or scale.is_zero:
        return S.One, x
    return scale, dict(zip(x, (to_coefficient(cancel(value / scale)) for value in values)))


def apply_exactly(function: Expr, exact: Exact, shift: Expr, scale: Expr, terms: Terms) -> Expr:
    """f(shift + scale x), for the element x with these ``terms``."""
    coefficients, powers = polynomial_and_powers(terms, exact.ring)
    p, values = _polynomial(coefficients)
    factors = [(h.monic(), multiplicity) for h, multiplicity in p.factor_list()[1]]
    if values:
        check_distinct([h for h, _ in factors], values)
    elements = [exact.write(power) for power in powers]
    terms_of_result = []
    for h, multiplicity in factors:
        found = roots_of(h, values)
        if h == p:  # Nothing cancels then, so long coefficients need not enter the arithmetic of fractions.
            names = {c: Dummy() for c in h.all_coeffs() if not c.is_number}
            values = values | {dummy: c.xreplace(values) for c, dummy in names.items()}
            p = h = Poly([names.get(c, c) for c in h.all_coeffs()], z).to_field() if names else h
        for order, weights in enumerate(_residues(p, h, multiplicity)):
            parts = [
                _total(w.nth(i).xreplace(values) * x for w, x in zip(weights, elements)) for i in range(h.degree())
            ]
            for root in found:
                for value, multiples in _values(function, order, root, h.degree(), shift, scale):
                    element = _total(multiple * part for multiple, part in zip(multiples, parts))
                    terms_of_result.append(value * scale**order * _compacted(element))
    return _total(terms_of_result)


def _total(values: Iterable[Any]) -> Any:
    first, *others = values
    return sum(others, first) if first.is_Matrix else add_all([first, *others])


def _compacted(value: Any) -> Any:
    return value.applyfunc(_compacted) if value.is_Matrix else map_coefficients(_compact, value)


def _compact(c: Expr) -> Expr:
    return c.expand() if c.is_number else factor_terms(cancel(c)) if c.count_ops() < _LONGEST_CANCELLED else c


def _polynomial(coefficients: list[Expr]) -> tuple[Poly, dict[Dummy, Expr]]:
    """The polynomial over a field, and the values of the dummies that stand for what no domain of SymPy holds."""
    if not are_independent(map(to_coefficient, coefficients)):
        coefficients = [simplify(c) if c.has(Function) and not c.is_number else c for c in coefficients]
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
    derivative = taylor_coefficient(function, order)
    a, b = shift + scale * root.real, scale * root.imaginary
    value = finite(derivative.subs(z, a + I * b), function, a + I * b)
    if root.imaginary == 0:
        return [(value, [root.real**k for k in range(degree)])]
    is_real = function.free_symbols == {z} and not function.has(I, AppliedUndef) and a.is_real and b.is_real
    if function not in _ENTIRE and not is_real:
        singles = (Root(root.real + sign * I * root.imaginary) for sign in (1, -1))
        return [pair for single in singles for pair in _values(function, order, single, degree, shift, scale)]
    u, v = Dummy(real=True), Dummy(real=True)
    values = (part.replace(arg, lambda w: atan2(im(w), re(w))) for part in derivative.subs(z, u + I * v).as_real_imag())
    powers = zip(*[((u + I * v) ** k).expand().as_real_imag() for k in range(degree)])
    return [
        (part.subs({u: a, v: b}), [factor * power.subs({u: root.real, v: root.imaginary}) for power in column])
        for part, column, factor in zip(values, powers, (2, -2))
    ]
