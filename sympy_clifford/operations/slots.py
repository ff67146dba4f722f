"""Operations on the slots of a tensor, which are counted from 1."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import Any

from sympy import Expr, S

from ..core.arithmetic import add_all
from ..core.naming import whole_number
from ..core.normal_form import assemble, known_parts
from ..core.space import SCALARS
from ..core.tensor import TensorSpace, tensor_product
from ..core.tensor_algebra import TensorAlgebra
from ..errors import ArgumentError


def replace_slots(function: Callable[..., Any], t: Any, first: Any, count: int, width: int | None = None) -> Expr:
    """Extend ``function`` linearly from the blades in ``count`` slots. Its values fill ``width`` slots.

    Without ``width`` the values tell, and a scalar fills as many slots as the others. An element has one slot.
    """
    parts = known_parts(t)
    space = parts.space
    total = len(space.factors) if isinstance(space, TensorSpace) else 1
    start = whole_number(first, "The slot") - 1
    if start < 0 or (space is not SCALARS and start + count > total):
        wanted = f"slot {first}" if count == 1 else f"slots {first} and {start + count}"
        raise ArgumentError(f"Cannot use {wanted}: the slots of this tensor run from 1 to {total}.")
    image = cache(lambda *blades: assemble(known_parts(function(*blades))))
    if space is SCALARS:
        if not image(*[S.One] * count).is_commutative:
            raise ArgumentError(
                "A scalar does not say how many slots it has, so there is no place for the value at 1. "
                "Build the tensor with TensorProduct instead."
            )
        return assemble(parts) * image(*[S.One] * count)
    slots = {key: key.args or ((S.One,) * total if key is S.One else (key,)) for key in parts}
    images = {key: image(*blades[start : start + count]) for key, blades in slots.items()}
    if not isinstance(space, TensorSpace):
        return add_all(c * images[key] for key, c in parts.items())
    if width is None:
        spaces = [known_parts(value).space for value in images.values()]
        width = max(len(found.factors) if isinstance(found, TensorSpace) else 1 for found in spaces)
    terms = []
    for key, c in parts.items():
        value, before, after = images[key], slots[key][:start], slots[key][start + count :]
        factor, middle = (c * value, (S.One,) * width) if value.is_commutative else (c, (value,))
        terms.append(factor * tensor_product((*before, *middle, *after), space.graded))
    return add_all(terms)


def _swap(t: Any, i: Any, signed: bool) -> Expr:
    space = known_parts(t).space
    graded = isinstance(space, TensorSpace) and space.graded

    def swapped(a: Expr, b: Expr) -> Expr:
        odd = signed and all(blade is not S.One and len(blade.indices) % 2 for blade in (a, b))
        return tensor_product((-b if odd else b, a), graded)

    return replace_slots(swapped, t, i, count=2, width=2)


def switch(t: Any, i: int = 1) -> Expr:
    """Swap slots i and i + 1.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, TensorProduct, switch
    >>> switch(TensorProduct(*CliffordAlgebra(3).generators), 2)
    e1 ⊗ e3 ⊗ e2
    """
    return _swap(t, i, signed=False)


def gswitch(t: Any, i: int = 1) -> Expr:
    """Swap slots i and i + 1, with a minus sign where both are odd.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, GradedTensorProduct, gswitch
    >>> gswitch(GradedTensorProduct(*CliffordAlgebra(2).generators), 1)
    -e2 ⊗̂ e1
    """
    return _swap(t, i, signed=True)


def map_slot(f: Callable[[Expr], Any], t: Any, i: int = 1) -> Expr:
    """Apply a linear map to slot i. It is called on blades and on 1, and takes no sign from the other slots.

    If its values are tensors, the slot becomes several. If they are scalars, it stays and holds 1.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, TensorProduct, map_slot
    >>> e1, e2 = CliffordAlgebra(2).generators
    >>> map_slot(lambda x: x*e1, TensorProduct(e1, e2), 2)
    -e1 ⊗ e12
    """
    codomain = getattr(f, "codomain", None)
    width = len(codomain.factors) if isinstance(codomain, TensorAlgebra) else getattr(f, "_width", None)
    return replace_slots(f, t, i, count=1, width=width)


def merge_slots(f: Callable[[Expr, Expr], Any], t: Any, i: int = 1) -> Expr:
    """Replace slots i and i + 1 by the value of a bilinear map on them.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, TensorProduct, cmul, merge_slots
    >>> merge_slots(cmul, TensorProduct(*CliffordAlgebra.generic(2).generators), 1)
    B[1, 2] + e12
    """
    return replace_slots(f, t, i, count=2)
