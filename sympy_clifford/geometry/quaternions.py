"""Rotors of a three-dimensional space as SymPy's quaternions.

The space is that of the first three generators of one square, +1 or -1, that are orthogonal to all others. Call them
x, y, z. The units i, j, k are then zy, xz, yx divided by that square, so q v q⁻¹ turns the coordinates as R v R⁻¹ does.
"""

from __future__ import annotations

from typing import Any

from sympy import Expr, Quaternion, S

from ..core.algebra import CliffordAlgebra, space_of
from ..core.evaluation import evaluating
from ..core.normal_form import assemble, known_parts, scalar, split
from ..errors import ArgumentError, FormError, OperandError
from .setting import Setting, components


def _units(setting: Setting) -> list[Expr]:
    """1, i, j, k in the inner algebra."""
    entries = setting.inner.entries
    coupled = {i for i, j in entries if i != j}
    found: dict[Expr, list[Expr]] = {S.One: [], S.NegativeOne: []}
    for i, generator in enumerate(setting.generators):
        square = entries.get((i, i))
        if square in found and i not in coupled:
            found[square].append(generator)
            if len(found[square]) == 3:
                x, y, z = found[square]
                return [S.One, square * z * y, square * x * z, square * y * x]
    raise FormError(
        f"Quaternions need three orthogonal generators that all have the square 1, or all -1, and {setting.outer} has "
        "none. Go over to such generators with orthogonalize or lift."
    )


@evaluating
def to_quaternion(R: Any) -> Quaternion:
    """The quaternion that rotates points as the rotor R does. In Cl(3,0), i, j and k are -e23, e13 and -e12.

    In a larger algebra, such as Cl(1,3) or Cl(3,0,1), R must lie in the first three generators of one square.

    Returns
    =======

    A SymPy ``Quaternion`` of the same norm. The map keeps sums and products.

    Examples
    ========

    >>> from sympy import Quaternion
    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import to_quaternion, transform
    >>> e1, e2, e3 = CliffordAlgebra(3).generators
    >>> q = to_quaternion(1 - e1*e2)
    >>> q, Quaternion.rotate_point((1, 0, 0), q), transform(1 - e1*e2, e1)
    (1 + 0*i + 0*j + 1*k, (0, 1, 0), e2)

    See Also
    ========

    from_quaternion
    """
    given = assemble(known_parts(R))
    if given.is_commutative:
        return Quaternion(given, 0, 0, 0)
    setting = Setting(given)
    x = components(setting.enter(given))
    signs = {mask: sign for unit in _units(setting) for mask, sign in components(unit).items()}
    if not setting.precision.vanishes([c for mask, c in x.items() if mask not in signs], x.values()):
        blades = ", ".join(str(setting.outer.basis_element(mask)) for mask in signs)
        raise ArgumentError(f"Only a combination of {blades} is a quaternion, and {R} is not one.")
    if setting.is_symmetric:
        x = components(given)
    parts = [sign * x.get(mask, S.Zero) for mask, sign in signs.items()]
    return Quaternion(*(parts if setting.is_symmetric else map(setting.precision.rounded, parts)))


@evaluating
def from_quaternion(A: CliffordAlgebra, q: Quaternion) -> Expr:
    """The rotor of A that rotates points as the quaternion q does. It is the inverse of `to_quaternion`.

    Returns
    =======

    An even element of the same norm.

    Examples
    ========

    >>> from sympy import Quaternion
    >>> from sympy.abc import t
    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import from_quaternion
    >>> from_quaternion(CliffordAlgebra(3), Quaternion.from_axis_angle((0, 0, 1), t))
    cos(t/2) - sin(t/2)*e12

    See Also
    ========

    to_quaternion
    """
    if not isinstance(q, Quaternion):
        raise OperandError(f"Expected a SymPy Quaternion such as Quaternion(1, 0, 0, 1), not {q!r}.")
    parts = [scalar(part, "A part of the quaternion") for part in q.args]
    setting = Setting(space=space_of(A), scalars=parts)
    terms = [(split(unit), setting.precision.exact(part)) for unit, part in zip(_units(setting), parts)]
    return setting.leave(assemble({blade: sign * part for unit, part in terms for blade, sign in unit.items()}))
