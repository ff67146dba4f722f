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
from .slotwise import replace_slots


def split_blade(blade: Expr) -> Expr:
    """The coproduct of a blade or of 1."""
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

    Returns
    =======

    A graded tensor. For a scalar it is that scalar, which shows no slots: see `map_slot` and `TensorAlgebra.embed`.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, coproduct
    >>> coproduct(CliffordAlgebra(2).blade(1, 2))
    1 ⊗̂ e12 + e1 ⊗̂ e2 - e2 ⊗̂ e1 + e12 ⊗̂ 1

    See Also
    ========

    counit, antipode, sympy_clifford.hopf.clifford_coproduct
    """
    return replace_slots(split_blade, x, slot, count=1, width=2)


def counit(x: Any, slot: int = 1) -> Expr:
    """The scalar part. In a tensor, the terms with 1 in a slot, without that slot.

    Returns
    =======

    A scalar, an element or a tensor: it has one slot less than x.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, coproduct, counit
    >>> x = 3 + CliffordAlgebra(2).blade(1, 2)
    >>> counit(x), counit(coproduct(x), 2)
    (3, 3 + e12)

    See Also
    ========

    coproduct
    """
    return replace_slots(lambda blade: int(blade is S.One), x, slot, count=1, width=0)


def antipode(x: Any, slot: int | None = None) -> Expr:
    """The antipode of the Grassmann Hopf algebra, which is the grade involution: on one slot, or by default on all.

    Returns
    =======

    An element or a tensor, as x is.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, antipode, coproduct, merge_slots, wedge
    >>> x = 3 + CliffordAlgebra(2).blade(1, 2)
    >>> merge_slots(wedge, antipode(coproduct(x), 1))
    3

    See Also
    ========

    coproduct, sympy_clifford.hopf.clifford_antipode
    """
    return involute(x) if slot is None else replace_slots(involute, x, slot, count=1, width=1)


def pairing(x: Any, y: Any) -> Expr:
    """The form B extended to blades: 0 for different grades, and otherwise the scalar x ⌋ y.

    Returns
    =======

    A scalar.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, pairing
    >>> e12 = CliffordAlgebra.generic(2).blade(1, 2)
    >>> pairing(e12, e12)
    -B[1, 1]*B[2, 2] + B[1, 2]*B[2, 1]

    See Also
    ========

    scalar_product, sympy_clifford.hopf.evaluation
    """
    return scalar_product(x, y)
