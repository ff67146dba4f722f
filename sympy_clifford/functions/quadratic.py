"""Functions of x = a + v, where a and v² are scalars or Study numbers p + q J.

J commutes with x and has a scalar square. This covers complex numbers, quaternions, motors, and the bivectors and
rotors of up to five dimensions. If J² is not zero, the idempotents (1 ± J/√J²)/2 split x into two scalar cases.
If it is zero, the formula of the scalar case is differentiated along J.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from sympy import Expr, Mul, Pow, S, atan2, cancel, factor_terms

from ..errors import ArgumentError
from ..kernel.polynomial import Terms, combine
from ..kernel.ring import Ring
from ..scalars.conversion import to_coefficient, to_expr
from ..scalars.signs import never_zero
from .cases import divided, with_limit
from .combinations import (
    Written,
    all_vanish,
    common_factor,
    mix,
    short,
    trace_of_square,
    without_trace,
    without_zeros,
    written,
)
from .needless_cases import without_needless_cases
from .pairs import at_pair
from .preparation import Exact
from .square_roots import looks_negative, plain_root, real_sign, some_root, split_square
from .trigonometry import tidy
from .values import taylor_coefficient

#: From a, k, u² and n, the c and s with f^(n)(a + k u)/n! = c + s u.
Halves = Callable[[Expr, Expr, Expr, int], tuple[Expr, Expr]]


def halves_of(function: Expr) -> Halves:
    """The even and odd part of any function. Where u² is zero they take their limits, if the function is regular."""

    def halves(centre: Expr, scale: Expr, square: Expr, order: int) -> tuple[Expr, Expr]:
        def limits() -> tuple[Expr, Expr]:
            slope = (order + 1) * scale * taylor_coefficient(function, centre, order + 1) if scale != 0 else S.Zero
            return taylor_coefficient(function, centre, order), slope

        if square == 0:
            return limits()
        if scale.could_extract_minus_sign():
            even, ratio = halves(centre, -scale, square, order)
            return even, -ratio
        negative = (real_sign(square) or -looks_negative(square)) < 0
        outside, inside = split_square(-square if negative else square)
        root = outside * plain_root(inside)
        zero = inside if outside.is_number else outside * inside
        step = without_needless_cases(scale * root)
        if negative:
            even, odd = at_pair(function, centre, step, order)
        else:
            plus, minus = (taylor_coefficient(function, tidy(centre + way * step), order) for way in (1, -1))
            even, odd = (plus + minus) / 2, (plus - minus) / 2
        even, ratio = tidy(even), tidy(odd) / root
        if never_zero(square) or not _divides_by(factor_terms(ratio), root):
            return even, ratio if never_zero(square) else factor_terms(ratio)
        try:
            value, slope = (limit.subs(plain_root(inside), 0) if outside.is_number else limit for limit in limits())
        except ArgumentError:
            return even, ratio
        return with_limit(even, zero, value) if odd.has(atan2) else even, with_limit(ratio, zero, slope)

    return halves


def _divides_by(value: Expr, root: Expr) -> bool:
    bases = {factor.as_base_exp()[0] for whole in (root, factor_terms(root)) for factor in Mul.make_args(whole)}
    return any(power.exp.is_negative and not power.base.is_number and power.base in bases for power in value.atoms(Pow))


def scalar_case(halves: Halves, exact: Exact, x: Terms) -> Written | None:
    """f(x) if x is a scalar plus an element with a scalar square; otherwise None."""
    ring = exact.ring
    centre, rest = without_trace(x, ring)
    scale, u = common_factor(without_zeros(rest))
    square = ring.multiply(u, u)
    if not all_vanish(combine([(1, square), (-ring.trace(square), ring.one)])):
        return None
    even, ratio = halves(centre, scale if u else S.Zero, trace_of_square(u, square, ring), 0)
    return mix((even, written(exact, ring.one)), (ratio, written(exact, u)))


class Study(NamedTuple):
    """x = a + b J + k u, with u² = p + q J and J² = d."""

    a: Expr
    b: Expr
    k: Expr
    u: Terms
    p: Expr
    q: Expr
    J: Terms
    d: Expr


def study_forms(x: Terms, ring: Ring) -> Iterator[Study]:
    """The ways to write an element so, with J from its square or from one of its higher grades."""
    a, rest = without_trace(x, ring)
    for grade in [0, *sorted({key.bit_count() for key in rest} - {1, 2}, reverse=True)] if ring.size == 1 else []:
        b, J = common_factor({key: c for key, c in rest.items() if key.bit_count() == grade})
        k, u = common_factor({key: c for key, c in rest.items() if key not in J})
        square = ring.multiply(u, u)
        beyond = without_zeros({key: c for key, c in square.items() if key})
        if J:
            key = min(J, key=lambda key: to_expr(J[key]).count_ops())
            q = cancel(to_expr(beyond.get(key, 0)) / to_expr(J[key]))
            if not all_vanish(combine([(J[key], beyond), (-beyond.get(key, 0), J)])):
                continue
        else:
            b, (q, J) = S.Zero, common_factor(beyond)
        if J and all_vanish(combine([(1, ring.multiply(u, J)), (-1, ring.multiply(J, u))])):
            d = ring.multiply(J, J)
            if all_vanish({key: c for key, c in d.items() if key}):
                yield Study(a, b, k, u, trace_of_square(u, square, ring), q, J, trace_of_square(J, d, ring))


def split_case(halves: Halves, exact: Exact, x: Study) -> Written:
    """f(x) where J² is not zero."""
    ring, root = exact.ring, some_root(x.d)
    pairs = []
    for way in (root, -root):
        projector = combine([(to_coefficient(S.Half), ring.one), (to_coefficient(1 / (2 * way)), x.J)])
        scale, u = common_factor(without_zeros(ring.multiply(x.u, projector)))
        square = trace_of_square(u, ring.multiply(u, u), ring, 2)
        centre = short(to_coefficient(x.a + way * x.b))
        even, ratio = halves(centre, tidy(x.k * scale) if u else S.Zero, square, 0)
        pairs += [(even, written(exact, projector)), (ratio, written(exact, u))]
    return mix(*pairs)


def null_case(halves: Halves, exact: Exact, x: Study) -> Written:
    """f(x) where J² is zero."""
    (c, s), (c1, s1) = (halves(x.a, x.k, x.p, order) for order in (0, 1))
    turned = without_zeros(exact.ring.multiply(x.J, x.u))
    pairs = [(c, exact.ring.one), (s, x.u), (x.b * c1 + x.q * x.k * s1 / 2, x.J), (x.b * s1, turned)]
    if turned and x.q != 0:
        bend = S.Zero if x.p == 0 else divided(x.k * c1 - s, x.p)
        if not never_zero(x.p):
            try:
                limit = 2 * x.k**3 * halves(x.a, S.Zero, S.Zero, 3)[0]
            except ArgumentError:
                if x.p == 0:
                    raise
            else:
                bend = with_limit(bend, x.p, limit)
        pairs.append((x.q / 2 * bend, turned))
    return mix(*[(weight, written(exact, terms)) for weight, terms in pairs])
