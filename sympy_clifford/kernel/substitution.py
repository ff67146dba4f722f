"""Maps that are given on generators, or on a range of them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from math import lcm, prod

from .. import limits
from .form import Form
from .masks import odd_above, positions, support
from .polynomial import Coefficient, Terms, add_to, combine, divide, is_rational, pruned, size
from .power import Product
from .product import multiply
from .wick import contract_pairs

Linear = Callable[[Terms], Terms]

# With more terms than this, a table of images pays.
_MANY = 64


def outermorphism(x: Terms, images: Sequence[Mapping[int, Coefficient]], dimension: int) -> Terms:
    """Replace generator i by the vector ``images[i]`` in each wedge. ``dimension`` counts the new generators."""
    if len(x) > _MANY and all(len(image) == 1 for image in images):
        return _by_halves(x, images, dimension)
    return _generator_by_generator(x, images, dimension)


def _by_halves(x: Terms, images: Sequence[Mapping[int, Coefficient]], dimension: int) -> Terms:
    """Where each blade goes to a multiple of one blade, that is the wedge of the images of its two halves."""
    low = (1 << len(images) // 2) - 1
    halves = {mask & low for mask in x} | {mask & ~low for mask in x}
    if len(halves) > len(x) // 2:
        return _generator_by_generator(x, images, dimension)
    table = {}
    for half in halves:
        mask, factor = next(iter(_generator_by_generator({half: 1}, images, dimension).items()), (0, 0))
        table[half] = mask, factor, odd_above(mask)
    out: Terms = {}
    for mask, c in x.items():
        (a, first, signs), (b, second, _) = table[mask & low], table[mask & ~low]
        if not a & b:
            add_to(out, a | b, (-first if (signs & b).bit_count() & 1 else first) * second * c)
    return pruned(out)


def _generator_by_generator(x: Terms, images: Sequence[Mapping[int, Coefficient]], dimension: int) -> Terms:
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
    if len(x) > _MANY and width <= 4 and is_rational(x):
        return _on_narrow_field(x, start, width, new_width, function)
    return _on_groups(x, start, width, new_width, function)


def _on_groups(x: Terms, start: int, width: int, new_width: int, function: Linear) -> Terms:
    return {
        low | (key | high << new_width) << start: c
        for (low, high), part in group_by_rest(x, start, width).items()
        for key, c in function(part).items()
    }


def _on_narrow_field(x: Terms, start: int, width: int, new_width: int, function: Linear) -> Terms:
    """`on_field` from the images of the few values that the field can have, in whole numbers."""
    low, field = (1 << start) - 1, (1 << width) - 1
    images = {value: function({value: 1}) for value in {key >> start & field for key in x}}
    if not all(map(is_rational, images.values())):
        return _on_groups(x, start, width, new_width, function)
    scale = lcm(*[c.denominator for image in images.values() for c in image.values()])
    table = {value: [(key << start, int(c * scale)) for key, c in image.items()] for value, image in images.items()}
    out: Terms = {}
    for key, c in x.items():
        rest = key & low | key >> start + width << start + new_width
        for part, factor in table[key >> start & field]:
            out[rest | part] = out.get(rest | part, 0) + factor * c
    return pruned(out) if scale == 1 else {key: divide(c, scale) for key, c in out.items() if c}


def twist(x: Terms, start: int, block: Form, odd: Terms, pair: Coefficient) -> Terms:
    """e_I y ↦ pair^⌊m/2⌋ e_I odd^(m mod 2) y, where e_I is a wedge of m generators below ``start``, and y lies above.

    This is what e_i ↦ e_i w does to a blade, when w passes each e_i with one sign and has a scalar square.
    """
    if len(odd) == 1 and not block.couplings and len(x) > _MANY and is_rational(x):
        return _twist_by_blade(x, start, block, odd, pair)
    scales = [1]
    out = {}
    for (low, _), y in group_by_rest(x, start, block.dimension).items():
        pairs, is_odd = divmod(low.bit_count(), 2)
        while len(scales) <= pairs:
            scales.append(scales[-1] * pair)
        for mask, c in (multiply(odd, y, block) if is_odd else y).items():
            out[low | mask << start] = scales[pairs] * c
    return out


def _twist_by_blade(x: Terms, start: int, block: Form, odd: Terms, pair: Coefficient) -> Terms:
    """`twist` where no two terms meet, so that all with the same m and y share one factor."""
    low = (1 << start) - 1
    table: dict[tuple[int, int], list[tuple[int, Coefficient]]] = {}
    out = {}
    for key, c in x.items():
        m, y = kind = (key & low).bit_count(), key >> start
        if kind not in table:
            scale = prod([pair] * (m // 2))
            product = multiply(odd, {y: 1}, block) if m & 1 else {y: 1}
            table[kind] = [(mask << start, scale * factor) for mask, factor in product.items()]
        for image, factor in table[kind]:
            out[key & low | image] = factor * c
    return out
