"""The exponential and other functions of an element, in closed form."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from operator import mul
from typing import Any

from sympy import (
    Abs,
    Expr,
    I,
    Max,
    Min,
    Mod,
    Ne,
    Piecewise,
    S,
    arg,
    cancel,
    ceiling,
    conjugate,
    cos,
    cosh,
    exp,
    floor,
    frac,
    gcd_list,
    im,
    re,
    sign,
    sin,
    sinc,
    sinh,
    sqrt,
)

from ..core.coefficients import to_coefficient, to_expr
from ..core.hooks import map_coefficients
from ..core.normal_form import assemble, known_parts, read, split
from ..core.rational import are_independent
from ..core.space import SCALARS
from ..core.zero import float_precision, is_zero
from ..errors import OperandError
from ..kernel.polynomial import Terms, combine, variables
from .eigenvalues import looks_negative, split_square
from .exact import Exact, decimal_value
from .numeric import apply_numerically
from .spectral import apply_exactly, finite, z

NOT_HOLOMORPHIC = (Abs, Max, Min, Mod, Piecewise, arg, ceiling, conjugate, floor, frac, im, re, sign)


def clifford_exp(x: Any) -> Expr:
    """The exponential, in closed form. Where none is found it raises; it never truncates a series.

    If x is a sum of commuting parts with scalar squares, the result holds for all values of the symbols. Otherwise it
    holds where its denominators are not zero.

    Examples
    ========

    >>> from sympy.abc import t
    >>> from sympy_clifford import CliffordAlgebra, clifford_exp
    >>> A = CliffordAlgebra(3, 1)
    >>> clifford_exp(t*A.blade(1, 2)), clifford_exp(t*A.blade(3, 4))
    (cos(t) + sin(t)*e12, cosh(t) + sinh(t)*e34)
    """
    return clifford_apply(exp, x)


def clifford_apply(f: Callable[[Expr], Any], x: Any) -> Expr:
    """A function of an element: the polynomial in x that agrees with f, and its derivatives, on the eigenvalues of x.

    f is a SymPy function, or any callable that takes a symbol. Each eigenvalue takes SymPy's principal branch, so
    ``log`` and ``sqrt`` of a real element are real unless it has a negative eigenvalue.

    Examples
    ========

    >>> from sympy import log, sqrt
    >>> from sympy_clifford import CliffordAlgebra, clifford_apply
    >>> e1, e2 = CliffordAlgebra(2).generators
    >>> clifford_apply(log, e1*e2), clifford_apply(sqrt, 5 + 4*e1)
    (pi*e12/2, 2 + e1)
    """
    function = f(z) if callable(f) else None
    if not isinstance(function, (Expr, int)) or not S(function).is_commutative:
        raise OperandError(f"Expected a function from scalars to scalars, such as sin or lambda z: 1/z, not {f!r}.")
    function, x = S(function), assemble(known_parts(x))
    if any(node.has(z) for node in function.atoms(*NOT_HOLOMORPHIC)):
        raise OperandError(
            f"{str(function).replace('_z', 'z')} is not holomorphic, so it does not extend to elements through their "
            "eigenvalues. To apply it to each coefficient, go through coefficients(x)."
        )
    bits = float_precision([x])
    if bits and all(c.is_number for c in split(x).values()):
        x = map_coefficients(lambda c: c if c.is_Number else c.evalf(bits // 3 + 2), x)
    space, (terms,) = read(x)
    if space is SCALARS:
        return finite(function.subs(z, x), function, x)
    exact = Exact(space, terms)
    symbols = {v.expr for v in variables([*exact.terms.values(), *exact.ring.form.entries.values()])}
    if exact.bits and symbols <= {I} and function.free_symbols <= {z}:
        return apply_numerically(function, exact, min(exact.bits, bits or exact.bits))
    exact = Exact(space, terms, decimal_value)
    shift = to_expr(exact.terms.get(0, 0))
    rest = {key: c for key, c in exact.terms.items() if key}
    if function != exp(z):
        return exact.rounded(_general(function, exact, rest, shift))
    return exact.rounded(exp(shift) * reduce(mul, (_exp(exact, part) for part in _commuting_parts(exact, rest)), S.One))


def _commuting_parts(exact: Exact, x: Terms) -> list[Terms]:
    """The finest partition of the terms into parts that commute with each other."""
    multiply = exact.ring.multiply
    left, parts = set(x), []
    while left:
        part = [min(left)]
        left.remove(part[0])
        for a in part:
            linked = {b for b in left if combine([(1, multiply({a: 1}, {b: 1})), (-1, multiply({b: 1}, {a: 1}))])}
            part += sorted(linked)
            left -= linked
        parts.append({key: x[key] for key in part})
    return parts


def _exp(exact: Exact, x: Terms) -> Expr:
    square = exact.ring.multiply(x, x)
    if not all(not are_independent([c]) and is_zero(to_expr(c)) for key, c in square.items() if key):
        return _general(exp(z), exact, x, S.Zero)
    value, element = to_expr(square.get(0, 0)), exact.write(x)
    if value == 0 or (not are_independent(square.values()) and is_zero(value)):
        return 1 + element
    outside, inside = split_square(_without_identities(value))
    even, odd = (cos, sin) if looks_negative(inside) else (cosh, sinh)
    root = sqrt(-inside if even is cos else inside)
    angle = outside * root
    # sin(angle)/angle has a removable singularity. It can go only if the element cancels all that may vanish.
    direction = map_coefficients(lambda c: cancel(c / outside), element)
    if inside.is_zero is False and all(_has_no_new_pole(c, element) for c in split(direction).values()):
        return even(angle) + odd(angle) / root * direction
    ratio = sinc(angle) if even is cos else Piecewise((sinh(angle) / angle, Ne(value, 0)), (1, True))
    return even(angle) + ratio * element


def _without_identities(value: Expr) -> Expr:
    """The square of a unit vector given by angles is 1, and should look it."""
    return value.trigsimp() if value.has(sin, cos, sinh, cosh) else value


def _has_no_new_pole(c: Expr, element: Expr) -> bool:
    denominator = c.as_numer_denom()[1]
    old = reduce(mul, (value.as_numer_denom()[1] for value in split(element).values()))
    return cancel(old / denominator).as_numer_denom()[1].is_zero is False


def _general(function: Expr, exact: Exact, x: Terms, shift: Expr) -> Expr:
    """A common symbolic factor is taken out first: the result then has no singularity where that factor is zero."""
    values = list(map(to_expr, x.values()))
    scale = gcd_list(values) if values and not any(value.is_number for value in values) else S.One
    if not scale.is_number and not scale.is_zero:
        x = dict(zip(x, (to_coefficient(cancel(value / scale)) for value in values)))
        return apply_exactly(function, exact, x, shift, scale)
    return apply_exactly(function, exact, x, shift, S.One)
