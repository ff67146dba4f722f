"""Operations on the slots of a tensor, which are counted from 1."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sympy import Expr, S

from ..core.algebra import CliffordAlgebra
from ..core.evaluation import evaluating
from ..core.normal_form import known_parts
from ..core.tensor import TensorSpace, tensor_product
from ..core.tensor_algebra import TensorAlgebra
from .slotwise import replace_slots

Algebra = CliffordAlgebra | TensorAlgebra


@evaluating
def _swap(t: Any, i: int, signed: bool) -> Expr:
    space = known_parts(t).space
    graded = isinstance(space, TensorSpace) and space.graded

    def swapped(a: Expr, b: Expr) -> Expr:
        odd = signed and all(blade is not S.One and len(blade.indices) % 2 for blade in (a, b))
        return tensor_product((-b if odd else b, a), graded)

    return replace_slots(swapped, t, i, count=2, width=2)


def switch(t: Any, i: int = 1) -> Expr:
    """Swap slots i and i + 1: a ⊗ b ↦ b ⊗ a.

    Returns
    =======

    A tensor of the same kind.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, TensorProduct, switch
    >>> switch(TensorProduct(*CliffordAlgebra(3).generators), 2)
    e1 ⊗ e3 ⊗ e2

    See Also
    ========

    gswitch
    """
    return _swap(t, i, signed=False)


def gswitch(t: Any, i: int = 1) -> Expr:
    """Swap slots i and i + 1, with a minus sign where both are odd.

    Returns
    =======

    A tensor of the same kind.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, GradedTensorProduct, gswitch
    >>> gswitch(GradedTensorProduct(*CliffordAlgebra(2).generators), 1)
    -e2 ⊗̂ e1

    See Also
    ========

    switch
    """
    return _swap(t, i, signed=True)


def map_slot(
    f: Callable[[Expr], Any], t: Any, i: int = 1, *, width: int | None = None, within: Algebra | None = None
) -> Expr:
    """Apply a linear map to slot i: a ⊗ b ↦ a ⊗ f(b). It is called on blades and on 1, and takes no sign.

    Parameters
    ==========

    width : the number of slots that a value of ``f`` fills; 0 removes the slot. By default it is read from the
        ``codomain`` of ``f`` or from its values, if need be on the first 64 blades of the basis too. If these are
        all scalars, the slot stays and holds 1.
    within : the algebra that ``t`` lies in. It is needed where ``t`` may be a scalar, which has no slots.

    Returns
    =======

    A tensor, in which ``width`` slots stand in place of slot i.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, TensorAlgebra, TensorProduct, map_slot
    >>> A = CliffordAlgebra(2)
    >>> e1, e2 = A.generators
    >>> map_slot(lambda x: x*e1, TensorProduct(e1, e2), 2)
    -e1 ⊗ e12
    >>> map_slot(lambda x: x*e1, TensorProduct(1, 1), 2, within=TensorAlgebra(A, A))
    1 ⊗ e1
    >>> map_slot(lambda x: 5, TensorProduct(e1, e2), 1, width=0)
    5*e2

    See Also
    ========

    merge_slots, TensorAlgebra.embed
    """
    codomain = getattr(f, "codomain", None)
    if width is None and isinstance(codomain, TensorAlgebra):
        width = len(codomain.factors)
    return replace_slots(f, t, i, 1, width, within)


def merge_slots(
    f: Callable[[Expr, Expr], Any], t: Any, i: int = 1, *, width: int | None = None, within: Algebra | None = None
) -> Expr:
    """Replace slots i and i + 1 by the value of a bilinear map on them: a ⊗ b ⊗ c ↦ f(a, b) ⊗ c.

    ``width`` and ``within`` are as in `map_slot`, but only the first 8 blades of each slot are tried for the width.

    Returns
    =======

    A tensor, or an element if one slot is left.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, TensorProduct, cmul, merge_slots
    >>> merge_slots(cmul, TensorProduct(*CliffordAlgebra.generic(2).generators), 1)
    B[1, 2] + e12

    See Also
    ========

    map_slot, sympy_clifford.hopf.contract_slots
    """
    return replace_slots(f, t, i, 2, width, within)
