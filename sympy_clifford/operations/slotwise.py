"""A multilinear function on some slots of a tensor, extended linearly.

1 ⊗ 1 is the scalar 1, which has no slots. So a scalar among the values needs a ``width``, the number of slots that it
fills, and a scalar as the operand needs the algebra ``within`` which it lies.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache
from itertools import islice, product
from typing import Any

from sympy import Expr, S

from .. import limits
from ..core.algebra import CliffordAlgebra
from ..core.arithmetic import add_all
from ..core.evaluation import evaluating
from ..core.naming import whole_number
from ..core.normal_form import assemble, known_parts, read_in
from ..core.space import SCALARS, Space, masks_by_grade
from ..core.tensor import TensorSpace, blade_factors, tensor_product
from ..core.tensor_algebra import TensorAlgebra
from ..errors import ArgumentError, OperandError

# The blades of each slot on which a map of one slot, or of two, is tried for its width.
_TRIALS = {1: 64, 2: 8}


def slot_count(space: Space) -> int:
    """The number of slots. An element has one."""
    return len(space.factors) if isinstance(space, TensorSpace) else 1


def blades_by_slot(key: Expr, total: int) -> tuple[Expr, ...]:
    """What a basis element has in each of its ``total`` slots."""
    return (S.One,) * total if key is S.One else key.args or (key,)


def _stated_space(t: Any, within: Any) -> Space:
    if not isinstance(within, (CliffordAlgebra, TensorAlgebra)):
        raise OperandError(f"within takes the algebra of the operand, such as TensorAlgebra(A, A), not {within!r}.")
    read_in(within._space, t, expand=False)
    return within._space


def _widths(values: Iterable[Any]) -> Iterator[int]:
    """The number of slots of each value that shows it."""
    return (slot_count(space) for value in values if (space := known_parts(value).space) is not SCALARS)


def _trial_values(function: Callable[..., Expr], space: TensorSpace, start: int, count: int) -> Iterator[Expr]:
    """Values on the basis, or on its beginning if it is large. A slot of unknown algebra borrows that of another."""
    known = blade_factors(space)
    factors = [known[0] if factor is SCALARS else factor for factor in space.factors[start : start + count]]
    masks = [islice(masks_by_grade(f.dimension, range(f.dimension + 1)), _TRIALS[count]) for f in factors]
    choices = [[f.basis_element(mask) for mask in chosen] for f, chosen in zip(factors, masks)]
    for blades in product(*choices):
        with suppress(Exception):  # the function need not be defined on what the tensor does not hold
            yield function(*blades)


@evaluating
def replace_slots(
    function: Callable[..., Any], t: Any, first: Any, count: int, width: Any = None, within: Any = None
) -> Expr:
    """Extend ``function`` linearly from the blades in ``count`` slots of ``t``, beginning with number ``first``."""
    if not callable(function):
        raise OperandError(f"The first argument is the function to apply, not {function!r}. The tensor comes second.")
    parts = known_parts(t)
    space = parts.space if within is None else _stated_space(t, within)
    total, start = slot_count(space), whole_number(first, "The slot") - 1
    if start < 0 or (space is not SCALARS and start + count > total):
        wanted = f"slot {first}" if count == 1 else f"slots {first} and {start + count}"
        raise ArgumentError(f"Cannot use {wanted}: the slots of this tensor run from 1 to {total}.")
    if width is not None and whole_number(width, "The width") < 0:
        raise ArgumentError(f"The width is the number of slots that a value fills, so 0 or more, not {width}.")
    limits.check("terms", int(width or 0), "This width")
    image = cache(lambda *blades: assemble(known_parts(function(*blades))))
    slots = {key: blades_by_slot(key, start + count if space is SCALARS else total) for key in parts}
    images = {key: image(*blades[start : start + count]) for key, blades in slots.items()}
    for value in images.values() if width is not None else ():
        if (found := next(_widths([value]), width)) != width:
            needed = f"fill {width} slots" if width != 1 else "fill one slot"
            raise ArgumentError(
                f"The values of the map must {needed if width else 'be scalars'}, but {value} fills {found}. "
                "Use map_slot or merge_slots with the width that the values have."
            )
    if space is SCALARS and any(_widths(images.values())):
        raise ArgumentError(
            "A scalar does not say how many slots it has, so there is no place for the value at 1. "
            "State its algebra, as in within=TensorAlgebra(A, A, graded=True), or within=A for one slot."
        )
    if not isinstance(space, TensorSpace):
        return add_all(c * images[key] for key, c in parts.items())
    if all(value == 0 for value in images.values()):
        return S.Zero
    if width is None:
        width = next(_widths(images.values()), None) or next(_widths(_trial_values(image, space, start, count)), 1)
    terms = []
    for key, c in parts.items():
        value, before, after = images[key], slots[key][:start], slots[key][start + count :]
        factor, middle = (c * value, (S.One,) * width) if value.is_commutative else (c, (value,))
        terms.append(factor * tensor_product((*before, *middle, *after), space.graded))
    return add_all(terms)
