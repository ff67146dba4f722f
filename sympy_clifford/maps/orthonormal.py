"""The way from a real non-degenerate form to generators of square ±1, on which all work with spinors is done."""

from __future__ import annotations

from sympy import I, S

from ..core.algebra import CliffordAlgebra, space_of
from ..core.blade import BladeSpace
from ..errors import FormError
from .algebra_map import Isomorphism
from .generators import linear_change, space_with
from .units import expose


def regular_signature(A: CliffordAlgebra) -> tuple[int, int]:
    """(p, q), or an error if the form is degenerate."""
    p, q, r = space_of(A).algebra.signature
    if r:
        raise FormError(
            f"The form is degenerate, with the signature {(p, q, r)}, so the algebra is not a matrix algebra and has "
            "no spinor representation. Split off the null generators with graded_split."
        )
    return p, q


def orthonormal(A: CliffordAlgebra) -> Isomorphism:
    """The isomorphism onto an algebra with a diagonal form of 1 and -1."""
    p, q = regular_signature(A)
    found = expose(space_of(A), [1] * p + [-1] * q)
    if found is None:
        raise FormError("No orthonormal basis was found. Give values to the form's symbols with A.specialize.")
    return found[0]


def to_split(source: BladeSpace) -> Isomorphism:
    """From orthonormal generators to the squares 1, -1, 1, …, by factors I. That algebra's field is the scalars."""
    squares = [S.NegativeOne**i for i in range(source.dimension)]
    target = space_with({(i, i): square for i, square in enumerate(squares)}, source.naming)
    old, new = ([{i: S.One if source.entries[i, i] == s else unit} for i, s in enumerate(squares)] for unit in (I, -I))
    return linear_change(source, target, old, new)
