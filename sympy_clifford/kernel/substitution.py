"""Maps that are given on generators, or on a range of them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from .. import limits
from .form import Form
from .masks import positions, support
from .polynomial import Coefficient, Terms, add_to, combine, pruned, size
from .power import Product
from .product import multiply
from .wick import contract_pairs

Linear = Callable[[Terms], Terms]


def outermorphism(x: Terms, images: Sequence[Mapping[int, Coefficient]], dimension: int) -> Terms:
    """Replace generator i by the vector ``images[i]`` in each wedge. ``dimension`` counts the new generators."""
    # A key holds the old generators that are left, above the new ones that stand to their right.
    states = {mask << dimension: 0 + c for mask, c in x.items()}
    for i in reversed(positions(support(x))):
        old = 1 << dimension + i
        for key in [key for key in states if key & old]:
            c = states.pop(key)
            for j, factor in images[i].items():
                if not key >> j & 1:
                    sign = -1 if (key & (1 << j) - 1).bit_count() & 1 else 1
                    add_to(states, key ^ old | 1 << j, sign * factor * c)
        if len(images[i]) > 1:
            limits.check("terms", size(states), "This change of generators")
    return pruned(states)


def homomorphism(x: Terms, form: Form, images: Sequence[Terms], one: Terms, product: Product) -> Terms:
    """Write ``x`` in words, and replace generator i by ``images[i]``. Words that begin alike share their products."""
    tails = {word: combine([(c, one)]) for word, c in contract_pairs(x, form, -1).items()}
    for i in reversed(positions(support(tails))):
        for word in [word for word in tails if word >> i]:
            tail = product(images[i], tails.pop(word))
            tails[word ^ 1 << i] = combine([(1, tail), (1, tails.get(word ^ 1 << i, {}))])
    return tails.get(0, {})


def group_by_rest(x: Terms, start: int, width: int) -> dict[tuple[int, int], Terms]:
    """The part of ``x`` on the bits from ``start`` on, for each value of the bits below and above them."""
    groups: dict[tuple[int, int], Terms] = {}
    low, field = (1 << start) - 1, (1 << width) - 1
    for key, c in x.items():
        groups.setdefault((key & low, key >> start + width), {})[key >> start & field] = c
    return groups


def on_field(x: Terms, start: int, width: int, new_width: int, function: Linear) -> Terms:
    """Apply a linear map to ``width`` bits of each key. It takes no signs from the other bits."""
    return {
        low | (key | high << new_width) << start: c
        for (low, high), part in group_by_rest(x, start, width).items()
        for key, c in function(part).items()
    }


def twist(x: Terms, start: int, block: Form, odd: Terms, pair: Coefficient) -> Terms:
    """e_I y ↦ pair^⌊m/2⌋ e_I odd^(m mod 2) y, where e_I is a wedge of m generators below ``start``, and y lies above.

    This is what e_i ↦ e_i w does to a blade, when w passes each e_i with one sign and has a scalar square.
    """
    scales = [1]
    out = {}
    for (low, _), y in group_by_rest(x, start, block.dimension).items():
        pairs, is_odd = divmod(low.bit_count(), 2)
        while len(scales) <= pairs:
            scales.append(scales[-1] * pair)
        for mask, c in (multiply(odd, y, block) if is_odd else y).items():
            out[low | mask << start] = scales[pairs] * c
    return out
