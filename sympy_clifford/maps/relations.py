"""Whether a function on terms is an algebra map: it must preserve the product of any two generators.

With floats, a defect passes if the rounding of the products explains it, and if it leaves some digits of the result.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import product

from sympy import Float

from .. import limits
from ..core.matrices import MatrixSpace
from ..core.space import Space
from ..kernel.masks import support
from ..kernel.polynomial import Coefficient, Terms, combine, variables
from ..kernel.substitution import Linear
from ..scalars.balls import Numeric
from ..scalars.conversion import to_expr
from ..scalars.floats import float_precision, magnitude, negligible
from ..scalars.rational_functions import as_fraction, is_rational_function
from ..scalars.zero_test import is_zero

# What one product of two generators' images costs, in products of small integers.
_PAIR_COST = 500


def matrix_size(space: Space) -> int:
    """The size of the matrices, or 1 for elements."""
    return space.size if isinstance(space, MatrixSpace) else 1


def has_fractions(coefficients: Iterable[Coefficient]) -> bool:
    """Whether multiplying by these can leave something to cancel."""
    return any(not v.expr.as_numer_denom()[1].is_Number for v in variables(coefficients))


def generators(space: Space) -> list[Terms]:
    """For matrices: the diagonal ones of each generator, and the matrix units next to the diagonal."""
    n = matrix_size(space)
    found: list[Terms] = [{key | 1 << i: 1 for key in space.one} for i in range(space.dimension)]
    return found + [{k * (n + 1) + step << space.dimension: 1} for k in range(n - 1) for step in (1, n)]


def broken_relation(source: Space, target: Space, forward: Linear) -> tuple[Terms, Terms, Terms] | None:
    """Two generators whose product is not provably preserved, and the defect."""
    count = source.dimension + 2 * matrix_size(source) - 2
    limits.check("work", _PAIR_COST * max(count, 1) ** 2 * matrix_size(target), "Checking the relations")
    pairs = [(x, forward(x)) for x in generators(source)]
    for (a, left), (b, right) in product(pairs, repeat=2):
        expected = forward(source.multiply(a, b))
        defect = combine([(1, target.multiply(left, right)), (-1, expected)])
        if not defect:
            continue
        data = [*source.form.entries.values(), *expected.values()]
        sources = [*data, *target.form.entries.values(), *left.values(), *right.values()]
        given = [c for (i, j), c in source.form.entries.items() if 1 << i | 1 << j == support([*a, *b])]
        if not _vanishes(defect, sources, data, _product_size(target, left, right, expected, given)):
            return a, b, defect
    return None


def returns(elements: Iterable[Terms], forward: Linear, backward: Linear) -> bool:
    """Whether ``backward`` provably undoes ``forward`` on these elements."""

    def comes_back(x: Terms) -> bool:
        image = forward(x)
        back = backward(image)

        def size(_: int) -> Numeric:
            return max((_largest([c]) * _largest(backward({key: 1}).values()) for key, c in image.items()), default=0)

        return _vanishes(combine([(1, back), (-1, x)]), [*image.values(), *back.values()], list(x.values()), size)

    return all(map(comes_back, elements))


def _largest(coefficients: Iterable[Coefficient]) -> Numeric:
    return max((magnitude(to_expr(c)) for c in coefficients), default=0)


def _product_size(
    space: Space, x: Terms, y: Terms, expected: Terms, given: list[Coefficient]
) -> Callable[[int], Numeric]:
    """For a key, the size of the terms that can meet there in x y: each contraction brings an entry of the form.

    The ``expected`` product was rounded too, and so were the entries ``given`` for the two generators.
    """
    blade = (1 << space.dimension) - 1

    def size(key: int) -> Numeric:
        used = support([*x, *y])
        entry = _largest(c for (i, j), c in space.form.entries.items() if used >> i & used >> j & 1)
        left, right = ({(k & blade).bit_count() for k in z} for z in (x, y))
        lost = {r + s - (key & blade).bit_count() for r in left for s in right}
        # An image is uncertain in all its grades by the rounding of its largest coefficient.
        sizes = [_largest(x.values()) * _largest(y.values()) * entry ** (count // 2) for count in lost if count >= 0]
        return max([*sizes, _largest([expected.get(key, 0), *given])])

    return size


def _vanishes(
    defect: Terms, sources: list[Coefficient], data: list[Coefficient], size: Callable[[int], Numeric]
) -> bool:
    """Whether each coefficient is zero, or the rounding of terms of that ``size`` and small beside the ``data``."""
    left = {key: to_expr(c) for key, c in defect.items() if not is_rational_function(c) or as_fraction(c)[0]}
    bits = float_precision(map(to_expr, sources)) if left else None
    if bits is None:
        return all(map(is_zero, left.values()))
    cap = _largest(data) * 2 ** (bits // 2)
    bounds = {key: min(size(key), cap) if cap else size(key) for key in left}
    return all(negligible(value, [Float(bounds[key])], bits) or is_zero(value) for key, value in left.items())
