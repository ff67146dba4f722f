"""Involutions of keys. They are moved inward until they stand on a symbol, where two of them make a third or cancel."""

from __future__ import annotations

from sympy import Expr, Mul, S

from ..core.nodes import Factor
from ..operations.unknown import rules_for
from .grades import Grades
from .nodes import (
    Conjugate,
    FrameSum,
    Involute,
    Involution,
    LeftContraction,
    Projection,
    Reverse,
    RightContraction,
    Wedge,
    grades_of,
    held,
)

_MIRRORED = {Mul: Mul, Wedge: Wedge, LeftContraction: RightContraction, RightContraction: LeftContraction}


def involuted(kind: type[Involution], key: Expr) -> Expr:
    """The reverse or the grade involution of a key."""
    if not rules_for(key):
        return kind(key)
    if isinstance(key, Involution):
        return _on_symbol(kind.negated ^ key.negated, key.args[0])
    if (sign := _common_sign(kind.negated, grades_of(key))) is not None:
        return sign * key
    if key.func in _MIRRORED:
        images = [involuted(kind, argument) for argument in key.args]
        return _MIRRORED[key.func](*images[::-1]) if kind is Reverse else key.func(*images)
    if isinstance(key, (Projection, FrameSum)):
        return key.func(kind(key.args[0]), *key.args[1:])
    # A holomorphic function of x is a polynomial in x, and the same one for the image of x.
    arguments = key._function_of() if isinstance(key, Factor) else None
    if arguments and sum(not argument.is_commutative for argument in arguments) == 1:
        return key.func(*map(kind, arguments))
    return _on_symbol(kind.negated, key)


def _common_sign(negated: frozenset[int], grades: Grades) -> Expr | None:
    residues = grades.residues()
    return S.NegativeOne if residues <= negated else None if residues & negated else S.One


def _on_symbol(negated: frozenset[int], x: Expr) -> Expr:
    """The simplest involution that negates these grades of x, up to a common sign."""
    grades = grades_of(x)
    for kind in (None, Involute, Reverse):
        if (sign := _common_sign(negated ^ kind.negated if kind else negated, grades)) is not None:
            return sign * (held(kind, grades, x) if kind else x)
    return held(Conjugate, grades, x)
