"""The Grassmann Hopf algebra: vectors are primitive, and the coproduct is a homomorphism for the wedge."""

from __future__ import annotations

from typing import Any

from sympy import Expr, S

from .. import limits
from ..core.normal_form import write
from ..core.tensor import tensor_space
from ..kernel.masks import positions, wedge_sign
from .involutions import involute
from .products import scalar_product
from .slots import replace_slots


def _split_blade(blade: Expr) -> Expr:
    if blade is S.One:
        return blade
    space, mask = blade._space, blade._mask
    limits.check("terms", 1 << mask.bit_count(), "This coproduct")
    subsets = [0]
    for i in positions(mask):
        subsets += [subset | 1 << i for subset in subsets]
    terms = {a | (mask ^ a) << space.dimension: wedge_sign(a, mask ^ a) for a in subsets}
    return write(tensor_space((space, space), True), terms)


def coproduct(x: Any, slot: int = 1) -> Expr:
    """The sum of a ⊗̂ b over all ways to write each blade as a ∧ b. In a graded tensor, one slot becomes two.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, coproduct
    >>> coproduct(CliffordAlgebra(2).blade(1, 2))
    1 ⊗̂ e12 + e1 ⊗̂ e2 - e2 ⊗̂ e1 + e12 ⊗̂ 1
    """
    return replace_slots(_split_blade, x, slot, count=1, width=2)


coproduct._width = 2  # type: ignore[attr-defined]  # for map_slot, which cannot see two slots in coproduct(1) = 1


def counit(x: Any, slot: int = 1) -> Expr:
    """The scalar part. In a tensor, the terms with 1 in a slot, without that slot.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, coproduct, counit
    >>> x = 3 + CliffordAlgebra(2).blade(1, 2)
    >>> counit(x), counit(coproduct(x), 2)
    (3, 3 + e12)
    """
    return replace_slots(lambda blade: int(blade is S.One), x, slot, count=1, width=0)


def antipode(x: Any) -> Expr:
    """The antipode of the Grassmann Hopf algebra, which is the grade involution.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, antipode, coproduct, map_slot, merge_slots, wedge
    >>> x = 3 + CliffordAlgebra(2).blade(1, 2)
    >>> merge_slots(wedge, map_slot(antipode, coproduct(x), 1), 1)
    3
    """
    return involute(x)


def pairing(x: Any, y: Any) -> Expr:
    """The form B extended to blades: 0 for different grades, and otherwise the scalar x ⌋ y.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, pairing
    >>> e12 = CliffordAlgebra.generic(2).blade(1, 2)
    >>> pairing(e12, e12)
    -B[1, 1]*B[2, 2] + B[1, 2]*B[2, 1]
    """
    return scalar_product(x, y)
