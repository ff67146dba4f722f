"""Versors, which are products of invertible vectors, and the orthogonal maps that they are."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sympy import Add, Expr

from ..core.evaluation import evaluating
from ..errors import ArgumentError, NoClosedFormError, UndecidedError
from ..operations.involutions import reverse
from ..operations.products import cmul
from ..operations.projections import even_part, grade, odd_part
from .lipschitz import is_lipschitz, snapped
from .setting import Setting, components, dot, grades, over, tidied
from .subspaces import echelon, non_null, primitive


@evaluating
def is_versor(x: Any) -> bool | None:
    """Whether x is a non-zero scalar times a product of invertible vectors. Floats need be so only up to rounding.

    Returns
    =======

    True if it is wherever x x̃ is not zero, False if it is for no values of its symbols, and otherwise None.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import is_versor
    >>> e = CliffordAlgebra(6).blade
    >>> is_versor(1 + e(1, 2)), is_versor(1 + e(1)), is_versor(1 + e(1, 2, 3, 4, 5, 6))
    (True, False, False)

    See Also
    ========

    factor_versor, normalize, is_blade
    """
    setting = Setting(x)
    try:
        return versor_verdict(setting, setting.enter(x))
    except UndecidedError:
        return None


def versor_verdict(setting: Setting, x: Expr) -> bool | None:
    """`is_versor` inside a setting. Under the zero form no vector is invertible."""
    if not setting.inner.entries and grades(x) - {0}:
        return setting.has_grades(x, 0) and not setting.is_null(x)
    verdict = is_lipschitz(setting, x)
    return False if verdict is False or setting.is_null(x) else verdict


def enter_versor(setting: Setting, value: Any) -> Expr:
    """A user's argument that must be a versor."""
    x = setting.enter(value)
    if not (verdict := versor_verdict(setting, x)):
        doubt = "is not a versor" if verdict is False else "is not known to be a versor for all values of its symbols"
        raise ArgumentError(
            f"{value} {doubt}. A versor is a product of invertible vectors. Use normalize to make one of an element "
            "that has drifted, or sandwich(V, x) for V x Ṽ with any V."
        )
    even, odd = even_part(x), odd_part(x)
    return x if even == 0 or odd == 0 else (even, odd)[setting.precision.pivot(components(x)).bit_count() % 2]


@evaluating
def transform(V: Any, x: Any) -> Expr:
    """The orthogonal map of a versor: V x V⁻¹ if V is even, and V x̂ V⁻¹ if it is odd. So a vector V reflects along V.

    Returns
    =======

    The image of x. The map keeps products, and does not depend on the size of V.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import transform
    >>> e1, e2, e3 = CliffordAlgebra(3).generators
    >>> transform(5*e1, e1 + e2), transform(1 - e1*e2, e1 + e3)
    (-e1 + e2, e2 + e3)

    See Also
    ========

    versor_matrix, sympy_clifford.sandwich
    """
    setting = Setting(V, x)
    return setting.leave(action(setting, enter_versor(setting, V))(setting.enter(x)))


def action(setting: Setting, V: Expr) -> Callable[[Expr], Expr]:
    """`transform` inside a setting. Each grade is kept, so what rounding puts in the others is left out."""
    sign, mirror, size = (-1) ** max(grades(V)), reverse(V), setting.size(V)
    return lambda x: over(Add(*[sign**k * grade(V * grade(x, k) * mirror, k) for k in grades(x)]), size)


@evaluating
def factor_versor(x: Any) -> tuple[Expr, list[Expr]]:
    """A versor as a product of invertible vectors. With symbols the result holds where its denominators are not zero.

    Returns
    =======

    ``(scale, vectors)`` with ``x == scale*cmul(*vectors)``. There are as many vectors as the highest grade of x says,
    or two more if the form vanishes on the subspace of that part.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import factor_versor
    >>> e1, e2 = CliffordAlgebra(2).generators
    >>> factor_versor(2 + 4*e1*e2)
    (2, [e1 - 2*e2, e1])

    See Also
    ========

    is_versor, factor_blade
    """
    setting = Setting(x)
    versor, precision = enter_versor(setting, x), setting.precision
    sizes = list(components(versor).values())
    # Rounding may have left a trace in higher grades, which would cost two more vectors. Try without it first.
    for start, forgiving in ((versor, True), (snapped(setting, versor), False)):
        found = _peeled(setting, start, forgiving)
        if found and (not precision.bits or precision.vanishes(components(cmul(*found) - versor).values(), sizes)):
            return precision.rounded(found[0]), [setting.leave(v) for v in found[1:]]
    raise NoClosedFormError(f"No factors of {x} were found. Give exact coefficients, or values for its symbols.")


def _top(setting: Setting, x: Expr) -> list[Expr]:
    """A basis of the subspace that ``x`` moves, whose blade is the part of the highest grade."""
    return list(echelon(setting, grade(x, max(grades(x))))[1].values())


def _peeled(setting: Setting, x: Expr, forgiving: bool) -> list[Expr] | None:
    """The scale and the vectors. Dividing by an invertible vector of the highest part lowers the grade by one.

    The vector is chosen so that the next highest part has an invertible vector too, which at most two directions spoil.
    """

    def up_to(y: Expr, k: int) -> Expr:
        while forgiving and k and setting.has_grades(y, *range(k)):
            k -= 1
        return grade(y, *range(k + 1))

    def can_go_on(y: Expr) -> bool:
        return y != 0 and (y.is_commutative or next(non_null(setting, _top(setting, y)), None) is not None)

    x = up_to(x, max(grades(x)))
    vectors: list[Expr] = []
    while not x.is_commutative:
        k = max(grades(x))
        choices, k = (_top(setting, x), k - 1) if can_go_on(x) else (list(setting.generators), k + 1)
        for v in (primitive(setting, choice) for choice in non_null(setting, choices)):
            if can_go_on(rest := up_to(tidied(x * v / dot(v, v)), k)):
                break
        else:
            return None
        x, vectors = rest, [v, *vectors]
    return [x, *vectors]
