"""Orthogonal projection onto a subspace, and the reciprocal of a frame. Both need the form to be regular there."""

from __future__ import annotations

from collections.abc import Iterable
from operator import mul
from typing import Any

from sympy import Add, Expr, ImmutableMatrix

from ..core.evaluation import evaluating
from ..errors import NotInvertibleError, OperandError
from ..operations.involutions import reverse
from ..operations.products import left_contract
from ..operations.span import Span
from .blades import enter_blade
from .outermorphisms import solved
from .setting import Setting, components, dot, over, squared, tidied
from .subspaces import orthogonal_basis


@evaluating
def project(x: Any, B: Any) -> Expr:
    """The orthogonal projection (x⌋B)⌋B⁻¹ onto the subspace of a blade B, which must not be null.

    Returns
    =======

    For a vector, its part in the subspace; for a wedge of vectors, the wedge of their parts.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import project
    >>> e1, e2, e3 = CliffordAlgebra(3).generators
    >>> project(e1 + e3, (e1 + e2)*e3)
    e1/2 + e2/2 + e3

    See Also
    ========

    reject
    """
    setting = Setting(x, B)
    return setting.leave_wedge(_projected(setting, setting.enter_wedge(x), B))


@evaluating
def reject(x: Any, B: Any) -> Expr:
    """The part of a vector x that is orthogonal to the subspace of a blade B, which must not be null.

    Returns
    =======

    x - project(x, B). For other grades that differs from the projection onto the complement, so they are refused.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import reject
    >>> e1, e2, e3 = CliffordAlgebra(3).generators
    >>> reject(e1 + e3, (e1 + e2)*e3)
    e1/2 - e2/2

    See Also
    ========

    project
    """
    setting = Setting(x, B)
    vector = setting.enter_vector(x, "For other grades write x - project(x, B). The first argument of reject")
    return setting.leave_wedge(tidied(vector - _projected(setting, vector, B)))


def _projected(setting: Setting, x: Expr, value: Any) -> Expr:
    blade = enter_blade(setting, value)
    if setting.is_null(blade):
        raise NotInvertibleError(
            f"There is no orthogonal projection onto the null blade {value}: a vector in it is orthogonal to all of it."
        )
    return over(left_contract(left_contract(x, blade), reverse(blade)), squared(blade))


@evaluating
def reciprocal_frame(vectors: Iterable[Any]) -> tuple[Expr, ...]:
    """The vectors vⁱ in the span of the given vⱼ with g(vⁱ, vⱼ) = δᵢⱼ, where g is the symmetric part of the form.

    Returns
    =======

    A tuple of vectors. If the wedge of the given ones is null, `NotInvertibleError` is raised.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import reciprocal_frame
    >>> e1, e2, e3 = CliffordAlgebra(3).generators
    >>> reciprocal_frame([e1, e1 + e2])
    (e1 - e2, e2)

    See Also
    ========

    project
    """
    if isinstance(vectors, str) or not (isinstance(vectors, Iterable) or getattr(vectors, "is_Matrix", False)):
        raise OperandError(f"reciprocal_frame takes a list of vectors, not {vectors!r}.")
    given = list(vectors)
    setting = Setting(*given)
    frame = [setting.enter_vector(v, "Each member of a frame") for v in given]
    span, k = Span(), len(frame)
    if not all(span.add(components(setting.leave_wedge(v))) for v in frame):
        raise NotInvertibleError("These vectors have no reciprocal frame: they are linearly dependent.")
    error = NotInvertibleError("These vectors have no reciprocal frame: the form is degenerate on their span.")
    if setting.precision.bits and len(list(orthogonal_basis(setting, frame))) < k:
        raise error
    gram = ImmutableMatrix(k, k, lambda i, j: dot(frame[i], frame[j]))
    inverse = solved(gram, ImmutableMatrix.eye(k), error)
    return tuple(setting.leave_wedge(tidied(Add(*map(mul, row, frame)))) for row in inverse.tolist())
