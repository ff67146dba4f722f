"""exp(k u) where u² = 2 (h + W) and W² is a scalar, as for a bivector in four or five dimensions.

Then u is the sum of two commuting parts whose product is W. Their squares are h ± sqrt(h² - W²), and the eigenvalues
of u² are 2 (h ± sqrt(W²)). Each pair gives a formula. The first is real for W² ≤ 0, and the second for W² ≥ 0.
"""

from __future__ import annotations

from sympy import Abs, Expr, Piecewise, Pow, S, cancel, sqrt

from ..kernel.polynomial import Terms, combine
from ..scalars.conversion import expanded, to_coefficient, to_expr
from ..scalars.signs import never_zero
from ..scalars.zero_test import is_zero
from .cases import divided, even_and_odd, with_limit
from .combinations import Written, mix, without_zeros, written
from .conditions import is_negative, is_nonzero
from .length import shortest
from .preparation import Exact
from .quadratic import Study
from .square_roots import is_real_formula, real_sign, some_root

#: The weights of 1, W, u and W u.
_Weights = tuple[Expr, Expr, Expr, Expr]


def _gap(x: Study) -> tuple[Expr, Expr]:
    """h² - W², and one of its roots. It is left as a sum of squares unless it is a square itself."""
    discriminant = (x.p / 2) ** 2 - (x.q / 2) ** 2 * x.d
    if discriminant.is_number or len(discriminant.free_symbols) < 6:
        opened = S.Zero if is_zero(discriminant) else expanded(discriminant)
        root = some_root(opened)
        if opened.is_number or not _has_root(root):
            return root**2, root
    return discriminant, sqrt(discriminant)


def _has_root(value: Expr) -> bool:
    return any(not power.exp.is_Integer for power in value.atoms(Pow))


def simple_parts(exact: Exact, x: Study) -> list[Terms] | None:
    """The two commuting parts of k u, if they have no root and no denominator that u lacks."""
    gap = _gap(x)[1]
    if gap == 0 or _has_root(gap):
        return None
    along, across = to_coefficient(x.p / 2 + gap), to_coefficient(-x.q / 2)
    multiple = combine([(along, x.u), (across, exact.ring.multiply(x.J, x.u))])
    values = {key: cancel(to_expr(c) / (2 * gap)) for key, c in multiple.items()}
    if any(not never_zero(value.as_numer_denom()[1]) for value in values.values()):
        return None
    first = without_zeros({key: to_coefficient(value) for key, value in values.items() if value != 0})
    k = to_coefficient(x.k)
    return [combine([(k, first)]), combine([(k, x.u), (-k, first)])]


def two_planes(exact: Exact, x: Study, bivector: bool) -> Written:
    """exp(k u), for all values of the symbols."""
    h, w = x.p / 2, x.q / 2
    product = w**2 * x.d
    sign = real_sign(x.d) if real_sign(w**2) > 0 else 0
    one, J, u, turned = (written(exact, t) for t in (exact.ring.one, x.J, x.u, exact.ring.multiply(x.J, x.u)))
    real = is_real_formula(product) and is_real_formula(h)
    if sign < 0 or _gap(x)[0] == 0 or not (sign or real or bivector):
        square, (c, s, along, back) = _by_planes(x, sign, bivector)
        return mix((c, one), (s * w, J), (along, u), (back, mix((square, u), (-w, turned))))
    squares = [real_sign(to_expr(c)) for c in exact.ring.form.squares.values()]
    definite = bivector and not exact.ring.form.couplings and set(squares) in ({1}, {-1})
    weights = _by_eigenvalues(x, w * some_root(x.d), definite and real_sign(h) < 0, bivector, sign > 0)
    if sign == 0:
        square, (c, s, along, back) = _by_planes(x, 0, bivector)
        # Each formula is used far from where it divides by zero.
        others = (c, s, along + square * back, -back)
        if real:
            condition, pairs = 2 * product - h**2 <= 0, zip(others, weights)
        else:
            condition, pairs = is_negative(Abs(h) ** 2 - 2 * product), zip(weights, others)
        weights = tuple(Piecewise((first, condition), (second, True)) for first, second in pairs)
    return mix((weights[0], one), (weights[1] * w, J), (weights[2], u), (weights[3] * w, turned))


def _by_planes(x: Study, sign: int, by_sign: bool) -> tuple[Expr, _Weights]:
    """The square λ of the first part, and the weights of 1, W, u and λ u - W u."""
    (discriminant, gap), h, k = _gap(x), x.p / 2, x.k
    opposite = sign < 0 and is_real_formula(h) and gap.is_extended_nonnegative
    signs = (1, -1) if opposite else (0, 0)
    (c1, s1), (c2, s2) = (even_and_odd(k, h + way * gap, by_sign, known) for way, known in zip((1, -1), signs))
    back = S.Zero if gap == 0 else (s1 * c2 - c1 * s2) / gap / 2
    if not never_zero(discriminant):
        limit = -(k**3) / 3
        if opposite or h == 0:
            back = with_limit(back, discriminant, limit)
        elif by_sign or gap == 0 or is_real_formula(h):
            equal = (k - even_and_odd(2 * k, h, by_sign)[1] / 2) / x.p
            back = with_limit(back, discriminant, with_limit(equal, x.p, limit))
        elif not never_zero(h):  # Equal squares other than zero remain a pole.
            back = Piecewise((limit, ~is_nonzero(discriminant) & ~is_nonzero(h)), (back, True))
    square = Abs(h + gap) if opposite and s1.has(Abs(h + gap)) else h + gap
    return square, (c1 * c2, s1 * s2, c1 * s2, back)


def _by_eigenvalues(x: Study, root: Expr, negative: bool, by_sign: bool, with_limits: bool) -> tuple[Expr, ...]:
    """The weights of 1, W, u and W u, from the root of W²."""
    squares = (shortest(value, expanded(value)) if not _has_root(root) else value for value in (2 * root, -2 * root))
    (c1, s1), (c2, s2) = (even_and_odd(x.k, x.p + value, by_sign, -negative) for value in squares)
    slopes = [(c1 - c2) / root / 2, (s1 - s2) / root / 2]
    if with_limits:
        c, s = even_and_odd(x.k, x.p, by_sign)
        bend = with_limit(divided(x.k * c - s, x.p), x.p, x.k**3 / 3) if x.p != 0 else x.k**3 / 3
        slopes = [with_limit(slope, root**2, limit) for slope, limit in zip(slopes, (x.k * s, bend))]
    return (c1 + c2) / 2, slopes[0], (s1 + s2) / 2, slopes[1]
