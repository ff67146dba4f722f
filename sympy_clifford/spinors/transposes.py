"""The anti-automorphisms that are the transpose and the conjugate transpose of matrices."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sympy import Expr, S, conjugate

from ..core.arithmetic import add_all
from ..core.blade import BladeSpace
from ..core.diagonalize import sign_of
from ..core.evaluation import evaluating
from ..core.normal_form import assemble, known_parts, read_in
from ..core.space import SCALARS
from ..core.tensor import TensorSpace, tensor_product
from ..errors import FormError
from ..kernel.masks import mask_of
from ..maps.generators import orthogonalize
from ..operations.coordinates import as_vector
from ..operations.slotwise import blades_by_slot


def reversal_sign(mask: int, negated: int) -> int:
    """The sign of an orthogonal blade under the anti-automorphism that negates the generators in ``negated``."""
    return -1 if (mask.bit_count() // 2 + (mask & negated).bit_count()) % 2 else 1


@evaluating
def _inverted(x: Any, on_scalars: Callable[[Expr], Expr]) -> Expr:
    """Each orthonormal blade of ``x`` inverted, and ``on_scalars`` applied to its coefficient."""
    parts = known_parts(x)
    space = parts.space
    if space is SCALARS:
        return on_scalars(assemble(parts))
    if isinstance(space, TensorSpace):
        return add_all(on_scalars(c) * _by_slot(key, space, on_scalars) for key, c in parts.items())
    assert isinstance(space, BladeSpace)
    if space.algebra.signature[2]:
        raise FormError(
            "The form is degenerate, so some blades have no inverse and there is no transposition. Use reverse."
        )
    iso = orthogonalize(space.algebra)
    target = iso._target
    negative = mask_of(i for i in range(space.dimension) if sign_of(target.entries[i, i]) < 0)
    image = as_vector(read_in(target, iso(assemble(parts)), expand=False))
    terms = {target.basis_element(mask): reversal_sign(mask, negative) * on_scalars(c) for mask, c in image.items()}
    return iso.inverse()(assemble(terms))


def _by_slot(key: Expr, space: TensorSpace, on_scalars: Callable[[Expr], Expr]) -> Expr:
    blades = blades_by_slot(key, len(space.factors))
    odd = sum(len(blade.indices) % 2 for blade in blades if blade is not S.One) if space.graded else 0
    return (-1) ** (odd // 2) * tensor_product(tuple(_inverted(blade, on_scalars) for blade in blades), space.graded)


def transposition(x: Any) -> Expr:
    """The linear map that sends each orthonormal blade to its inverse. It reverses products.

    It is the transpose in a real `spinor_representation`, and the conjugate transpose in one over ℂ or ℍ. For an
    indefinite form it depends on the orthogonal basis, which is that of `orthogonalize`.

    Returns
    =======

    An element or a tensor, as x is.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.spinors import transposition
    >>> transposition(sum(CliffordAlgebra(1, 1).basis()))
    1 + e1 - e2 + e12

    See Also
    ========

    hermitian_conjugate, sympy_clifford.reverse
    """
    return _inverted(x, lambda c: c)


def hermitian_conjugate(x: Any) -> Expr:
    """`transposition` with conjugated coefficients. It is the conjugate transpose in each basis of `gamma_matrices`.

    Returns
    =======

    An element or a tensor, as x is.

    Examples
    ========

    >>> from sympy import I
    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.spinors import hermitian_conjugate
    >>> g0, g1, g2, g3 = CliffordAlgebra(1, 3, name="g", start=0).generators
    >>> hermitian_conjugate(g0 + g1 + I*g2)
    g0 - g1 + I*g2

    See Also
    ========

    transposition, sympy_clifford.gamma_matrices
    """
    return _inverted(x, conjugate)
