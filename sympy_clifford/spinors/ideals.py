"""Idempotents, with their factors, ideals and fields."""

from __future__ import annotations

from functools import reduce
from typing import Any

from sympy import Expr, S

from ..core.algebra import CliffordAlgebra, space_of
from ..core.evaluation import evaluating
from ..core.naming import whole_number
from ..core.normal_form import map_coefficients, read_in, write
from ..core.space import Space
from ..errors import ArgumentError, FormError, UndecidedError
from ..kernel.masks import positions
from ..kernel.polynomial import Terms
from ..maps.generators import orthogonalize
from ..maps.idempotents import Idempotent
from ..operations.coordinates import as_terms, as_vector
from ..operations.span import agree, significant, simplest
from ..scalars.floats import float_precision


def radon_hurwitz(i: int) -> int:
    """The number r_i: r_0 … r_7 are 0, 1, 2, 2, 3, 3, 3, 3, and r_(i+8) = r_i + 4 for all integers.

    A primitive idempotent of Cl(p,q) has q - r_(q-p) factors.

    Returns
    =======

    An integer.

    Examples
    ========

    >>> from sympy_clifford.spinors import radon_hurwitz
    >>> [radon_hurwitz(i) for i in range(-2, 10)]
    [-1, -1, 0, 1, 2, 2, 3, 3, 3, 3, 4, 5]

    See Also
    ========

    idempotent_factors
    """
    periods, rest = divmod(whole_number(i, "The index of a Radon–Hurwitz number"), 8)
    return 4 * periods + rest.bit_length()


@evaluating
def is_primitive(A: CliffordAlgebra, f: Any) -> bool | None:
    """Whether the idempotent f is neither zero nor a sum of two others. It is an error if f is not idempotent.

    Symbols count as real. With complex coefficients, the question is asked in the complexified algebra.

    Returns
    =======

    True or False; None if the signature, or whether a coefficient is zero, cannot be decided.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.spinors import is_primitive
    >>> [is_primitive(A, (1 + A.blade(1))/2) for A in (CliffordAlgebra(3), CliffordAlgebra(3, 1))]
    [True, False]

    See Also
    ========

    idempotent_factors, sympy_clifford.primitive_idempotent
    """
    try:
        idempotent = Idempotent(A, f)
        return idempotent.dimension != 0 and idempotent.is_primitive(*A.signature[:2])
    except UndecidedError:
        return None
    except FormError:
        if all(entry.is_number for entry in space_of(A).entries.values()):
            raise
        return None


def _factors(space: Space, terms: Terms) -> list[Terms] | None:
    """In a product of factors (1 + t)/2, each product of the t is a term. The first independent ones will do."""
    vector = as_vector(terms)
    sure = significant(vector, vector.values(), float_precision(vector.values()))
    reached, factors = {0}, []
    for mask in sorted(sure, key=lambda mask: (mask.bit_count(), positions(mask))):
        if mask not in reached:
            if 2 * len(reached) > len(sure):
                return None
            reached |= {mask ^ other for other in reached}
            factors.append(as_terms({0: S.Half, mask: sure[mask] * len(sure) / 2}))
    for x in factors:
        relations = [(x, space.multiply(x, x)), *[(space.multiply(x, y), space.multiply(y, x)) for y in factors]]
        if not all(agree(as_vector(left), as_vector(right)) for left, right in relations):
            return None
    return factors if agree(as_vector(reduce(space.multiply, factors, space.one)), vector) else None


@evaluating
def idempotent_factors(A: CliffordAlgebra, f: Any) -> tuple[Expr, ...]:
    """Commuting idempotents (1 + t)/2 with the product f, where each t is a multiple of a basis blade.

    For a form that is not diagonal, the blades of `orthogonalize` are tried too. Not every idempotent has such
    factors, and then it is an error.

    Returns
    =======

    A tuple of elements, with the first blades in the order of the basis that will do.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.spinors import idempotent_factors
    >>> A = CliffordAlgebra(3, 1)
    >>> idempotent_factors(A, A.parse("(1 + e3 - e14 + e134)/4"))
    (1/2 + e3/2, 1/2 - e14/2)

    See Also
    ========

    is_primitive, radon_hurwitz
    """
    idempotent = Idempotent(A, f)
    space = idempotent.space
    if (factors := _factors(space, idempotent.terms)) is not None:
        return tuple(write(space, factor) for factor in factors)
    iso = orthogonalize(A)
    if (factors := _factors(iso._target, read_in(iso._target, iso(idempotent.element)))) is not None:
        return tuple(iso.inverse()(write(iso._target, factor)) for factor in factors)
    raise ArgumentError(
        f"The idempotent {idempotent.element} is no product of commuting factors (1 + t)/2 with basis blades t. "
        "is_primitive, ideal_basis and spinor_basis take it as it is."
    )


@evaluating
def ideal_basis(A: CliffordAlgebra, f: Any, side: str = "left") -> tuple[Expr, ...]:
    """A basis over the scalars of the left ideal A f, or the right ideal f A, of any idempotent and for any form.

    Of the blades b in the order of ``A.basis()``, it keeps each b f, or f b, that is independent of those before it.

    Returns
    =======

    A tuple of elements, beginning with f.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.spinors import ideal_basis
    >>> A = CliffordAlgebra(3)
    >>> ideal_basis(A, (1 + A.blade(3))/2)
    (1/2 + e3/2, e1/2 + e13/2, e2/2 + e23/2, e12/2 + e123/2)

    See Also
    ========

    field_basis, sympy_clifford.spinor_basis
    """
    if side not in ("left", "right"):
        raise ArgumentError(f"The side is 'left', for A*f, or 'right', for f*A; not {side!r}.")
    idempotent = Idempotent(A, f)
    return tuple(map_coefficients(simplest, write(idempotent.space, x)) for x in idempotent.ideal(side == "left"))


@evaluating
def field_basis(A: CliffordAlgebra, f: Any) -> tuple[Expr, ...]:
    """A basis over the scalars of the field f A f of a primitive idempotent, which is ℝ, ℂ or ℍ.

    Of the blades b in the order of ``A.basis()``, it keeps each f b f that is independent of those before it.

    Returns
    =======

    A tuple of one, two or four elements, beginning with f.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.spinors import field_basis
    >>> A = CliffordAlgebra(3)
    >>> field_basis(A, (1 + A.blade(3))/2)
    (1/2 + e3/2, e12/2 + e123/2)

    See Also
    ========

    ideal_basis, sympy_clifford.classify
    """
    idempotent = Idempotent(A, f)
    idempotent.check_primitive()
    return tuple(map_coefficients(simplest, write(idempotent.space, x)) for x in idempotent.field())
