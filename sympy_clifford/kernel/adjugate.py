"""For an element x, an element y and a scalar d with x y = d, such that x is invertible exactly where d is not 0."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import comb, gcd, prod
from random import Random

from .. import limits
from . import fast
from .annihilator import Bridge, Shadow, from_traces, minimal_polynomial
from .contraction import scalar_product
from .masks import support
from .polynomial import Coefficient, Polynomial, Terms, clear_denominators, combine, evaluate, is_rational, variables
from .polynomial_division import content
from .relations import are_algebraic, related, related_terms
from .ring import Ring
from .wick import involute, reverse_wedge

# SymPy's gcd works on integers with as many digits as a dense polynomial of these degrees has terms.
_LARGEST_DENSE_GCD = 500_000


def adjugate(
    x: Terms, ring: Ring, shorten: Callable[[Terms], Terms], most: int | None = None
) -> tuple[Terms, Coefficient]:
    """y and d. ``shorten`` may replace the coefficients of an intermediate result by new variables.

    That forgets their relations, so the degree may exceed the ``most`` that was expected. Halving then has no end.
    """
    if most is None:
        _check_couplings(x, ring)
    if is_rational(x) or are_algebraic([*x.values(), *ring.form.entries.values()]):
        x, denominator = clear_denominators(x)
        y, d = _dense(x, ring) if _is_dense(x, ring) else _by_minimal_polynomial(x, ring)
        return combine([(denominator, y)]), d
    halving = _halving_involution(x, ring, most) if ring.size == 1 else None
    if halving is None:
        return _by_minimal_polynomial(x, ring)
    involution, degree = halving
    norm = ring.multiply(x, involution(x))
    short = shorten(norm)
    y, d = adjugate(short, ring, shorten, degree // 2)
    return ring.multiply(involution(x), y if short is norm else shorten(y)), d


def _check_couplings(x: Terms, ring: Ring) -> None:
    """Refuse a dense element of degree 8 or more under a form with many variables off its diagonal.

    Even after one halving, its powers hold minors of the form to a high degree.
    """
    n = support(x).bit_count()
    count = len(variables(c for row in ring.form.couplings.values() for c in row.values()))
    work = comb(count + 2 * n, count) ** 2
    if ring.size == 1 and n > 4 and 2 * len(x) > 1 << n and work > limits.current["work"]:
        shadow = Shadow(x, ring)
        if len(shadow.pivots(shadow.element)) >= 8:
            limits.check("work", work, "This inverse")


def _by_minimal_polynomial(x: Terms, ring: Ring) -> tuple[Terms, Coefficient]:
    coefficients, powers = minimal_polynomial(x, ring)
    return combine(zip(coefficients[1:], powers)), -coefficients[0]


def _halving_involution(x: Terms, ring: Ring, most: int | None) -> tuple[Callable[[Terms], Terms], int] | None:
    """An involution r for which x r(x) has half the degree of x, and that degree. Its polynomials are far smaller."""
    shadow = Shadow(x, ring)
    degree = len(shadow.pivots(shadow.element))
    if most is not None and degree > most:
        return None
    cuts = ring.form.cuts
    for involution in (lambda t: involute(reverse_wedge(t, cuts)), lambda t: reverse_wedge(t, cuts), involute):
        product = shadow.reduce(shadow.ring.multiply(shadow.element, involution(shadow.element)))
        if 2 < degree >= 2 * len(shadow.pivots(product)):
            return involution, degree
    return None


def _is_dense(x: Terms, ring: Ring) -> bool:
    """Whether the characteristic polynomial is the quicker one. Only it can combine I and roots on the way."""
    n, entries = support(x).bit_count(), ring.form.entries.values()
    if ring.size > 1 or ring.form.cuts or n < 4 or not are_algebraic(entries):
        return False
    if 1 << n <= 2 * len(x):
        return True
    if is_rational(x) and not ring.form.is_symbolic:
        return False
    shadow = Shadow(x, ring)
    return 2 * len(shadow.pivots(shadow.element)) >= 1 << (n + 1) // 2


def _dense(x: Terms, ring: Ring) -> tuple[Terms, Coefficient]:
    """By the characteristic polynomial of a spinor matrix, from half as many products as its degree."""
    half = 1 << (support(x).bit_count() - 1) // 2
    powers = [ring.one, x]
    while len(powers) <= half:
        powers.append(related_terms(ring.multiply(powers[-1], x)))
    top = powers[half]
    scalar_part = ring.multiply if ring.form.couplings else lambda a, b: scalar_product(a, b, ring.form)
    traces = [p.get(0, 0) for p in powers[1:]] + [related(scalar_part(top, p).get(0, 0)) for p in powers[1:]]
    constant, *coefficients = from_traces(traces, related)
    low, high = (related_terms(combine(zip(part, powers))) for part in (coefficients[:half], coefficients[half:]))
    return related_terms(combine([(1, low), (1, ring.multiply(top, high))])), -constant


def lowest_terms(y: Terms, d: Coefficient) -> tuple[Terms, Coefficient]:
    """y and d without their common polynomial factor, unless finding it would take SymPy too long.

    FLINT is quicker at every size. It gives up in the same cases, so that the result does not depend on it.
    """
    values = [d, *y.values()]
    random = Random(0)
    point = {v: random.getrandbits(64) for v in variables(values)}
    if gcd(*[evaluate(c, point).numerator for c in values]).bit_length() < 48:
        return y, d
    if not point:
        return y, d
    bridge = fast.Polynomials(values) if fast.library() else Bridge(values)
    common, *others = polynomials = [bridge.packed(c) for c in values]
    for other in sorted(others, key=len):
        if other % common:
            if prod(max(pair) + 1 for pair in zip(common.degrees(), other.degrees())) > _LARGEST_DENSE_GCD:
                return y, d
            common = common.gcd(other)
    # Each library scales a gcd in its own way. Divide by the one that is primitive and begins with a positive number.
    factor = Polynomial() + bridge.unpacked(common)
    scale = (content(factor) or 1) * (1 if factor[min(factor)] > 0 else -1)
    common = bridge.packed(factor * Fraction(1, scale))
    d, *reduced = [Polynomial() + bridge.unpacked(p // common) for p in polynomials]
    return dict(zip(y, reduced)), d
