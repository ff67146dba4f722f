"""Products of vectors, null ones included, known by their coefficients. The test needs no form.

They make up the Lipschitz monoid, which is the same set for every form: its elements are a blade wedged with the
exterior exponential of a bivector. Multiplying by a basis blade under the Euclidean form permutes the coefficients and
keeps the set. That brings any coefficient c to the scalar part, and an element y with the scalar part c ≠ 0 belongs to
the set just if y = c exp∧(y₂/c). So y is even, and k c y₂ₖ = y₂ ∧ y₂ₖ₋₂ for all k. For an element of one grade these
are the Plücker relations.
"""

from __future__ import annotations

from collections.abc import Iterator

from sympy import Expr, S

from .. import limits
from ..errors import UndecidedError
from ..kernel.masks import wedge_sign
from ..operations.products import wedge
from ..operations.projections import grade, odd_part
from .setting import Setting, components, grades, tidied


def _centred(setting: Setting, x: Expr) -> tuple[int, Expr, Expr]:
    """The pivot's mask, c and y."""
    found = components(x)
    pivot = setting.precision.pivot(found)
    y = {mask ^ pivot: wedge_sign(mask, pivot) * c for mask, c in found.items()}
    return pivot, y[0], setting.element(y)


def _relations(c: Expr, y: Expr) -> Iterator[Expr]:
    yield from components(c * odd_part(y)).values()
    bivector = grade(y, 2)
    for k in sorted({(g + step) // 2 for g in grades(y) if g % 2 == 0 for step in (0, 2)} - {0, 1}):
        yield from components(k * c * grade(y, 2 * k) - wedge(bivector, grade(y, 2 * k - 2))).values()


def is_lipschitz(setting: Setting, x: Expr) -> bool | None:
    """Whether ``x`` is in the monoid, up to rounding. None if that depends on its symbols."""
    if len(components(x)) < 2 or grades(x) == {1}:
        return True
    try:
        _, c, y = _centred(setting, x)
    except UndecidedError:
        return None
    return setting.precision.vanishes(_relations(c, y), [c**2])


def snapped(setting: Setting, x: Expr) -> Expr:
    """An element that is in the monoid exactly, for a non-zero one that is so up to rounding."""
    if setting.precision.bits is None:
        return x
    pivot, c, y = _centred(setting, x)
    bivector, term, total, k = grade(y, 2) / c, c, S.Zero, 0
    used = 0
    for mask in components(bivector):
        used |= 0 if used & mask else mask
    limits.check("terms", 1 << used.bit_count() // 2, "The exact versor nearest to these floats")
    while term != 0:
        total, k = total + term, k + 1
        term = tidied(wedge(bivector, term) / k)
    return setting.element({m ^ pivot: wedge_sign(m ^ pivot, pivot) * value for m, value in components(total).items()})
