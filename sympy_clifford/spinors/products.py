"""The scalar products β(ψ, φ) = s α(ψ) φ of spinors, where α is an anti-involution and s takes α(f) back to f."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from sympy import Expr

from .. import limits
from ..core.algebra import CliffordAlgebra
from ..core.evaluation import evaluating
from ..core.normal_form import map_coefficients, read_in, write
from ..core.space import Space, masks_by_grade
from ..errors import ArgumentError
from ..kernel.form import Form
from ..kernel.polynomial import Terms
from ..maps.idempotents import Idempotent
from ..maps.orthonormal import orthonormal
from ..maps.spinors import primitive_idempotent
from ..operations.coordinates import as_vector
from ..operations.involutions import clifford_conjugate, reverse
from ..operations.span import significant, simplest
from .transposes import reversal_sign, transposition


def blade_signs(involution: Any, form: Form) -> Callable[[int], int]:
    """The sign that a user's anti-involution gives to each blade of an orthonormal form."""
    choices = ((reverse, 0), (clifford_conjugate, (1 << form.dimension) - 1), (transposition, form.negative))
    negated = next((mask for known, mask in choices if involution is known), None)
    if negated is None:
        raise ArgumentError(
            f"The involution is one of the functions reverse, clifford_conjugate and transposition, not {involution!r}."
        )
    return partial(reversal_sign, negated=negated)


def commutation(form: Form, a: int, b: int) -> int:
    """1 if two orthonormal blades commute, and -1 if they anticommute."""
    return form.sign(a, b) * form.sign(b, a)


def _carrier(space: Space, f: Terms, sign: Callable[[int], int], bits: int | None) -> Terms:
    """The first blade s with f s = s α(f). Failing that, the first f b α(f) that is not zero, or else zero."""
    n, form, vector = space.dimension, space.form, as_vector(f)
    blades, top = list(significant(vector, vector.values(), bits)), (1 << n) - 1
    if n % 2 and top in blades and sign(top) < 0:
        return {}  # f has a part in the centre just if it lies in one half of the algebra, and α negates that part
    for tried, mask in enumerate(masks_by_grade(n, range(n + 1))):
        limits.check("terms", tried, "The search for this spinor product")
        if all(commutation(form, mask, blade) == sign(blade) for blade in blades):
            return {mask: 1}
    image = {mask: sign(mask) * c for mask, c in f.items()}
    products = (space.multiply(space.multiply(f, {mask: 1}), image) for mask in masks_by_grade(n, range(n + 1)))
    return next(s for s in products if significant(as_vector(s), vector.values(), bits))


@evaluating
def spinor_product(
    A: CliffordAlgebra, psi: Any, phi: Any, involution: Callable[[Any], Expr] = reverse, idempotent: Any = None
) -> Expr:
    """β(ψ, φ) = s α(ψ) φ for two spinors in the ideal A f. By default f is ``primitive_idempotent(A)``.

    The involution α is `reverse`, `clifford_conjugate` or `transposition`. s is the first orthonormal blade with
    f s = s α(f); if there is none, it is the first f b α(f) that is not zero. Where α swaps the halves of a
    semisimple algebra, the product is 0. Complex coefficients are not conjugated.

    Returns
    =======

    An element of the field f A f, whose unit is f.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, clifford_conjugate, spinor_basis
    >>> from sympy_clifford.spinors import spinor_product
    >>> A = CliffordAlgebra(3)
    >>> f, u = spinor_basis(A)
    >>> spinor_product(A, f, u), spinor_product(A, f, u, clifford_conjugate) == f
    (0, True)

    See Also
    ========

    automorphism_group, field_basis, sympy_clifford.spinor_basis
    """
    f = Idempotent(A, primitive_idempotent(A) if idempotent is None else idempotent)
    f.check_primitive()
    space, iso = f.space, orthonormal(A)
    sign = blade_signs(involution, iso._target.form)
    left, right = read_in(space, psi), read_in(space, phi)
    for spinor in (left, right):
        if not f.is_in_ideal(spinor):
            raise ArgumentError(
                f"{write(space, spinor)} is not in the left ideal of the idempotent f = {f.element}. "
                "Multiply it by f from the right, or give its own idempotent with idempotent=..."
            )
    s = _carrier(iso._target, read_in(iso._target, iso(f.element)), sign, f.bits)
    value = iso.inverse()(write(iso._target, s)) * involution(write(space, left)) * write(space, right)
    return map_coefficients(simplest, value)
