"""Grade parts of keys. The scalar part commutes, and does not change when the factors in it are rotated."""

from __future__ import annotations

from sympy import Expr, Mul, S
from sympy.core.symbol import Str

from .. import limits
from ..core import words
from ..core.normal_form import word
from ..operations import products
from ..operations.unknown import rules_for
from ..sympy_private import raw_node
from . import vectors
from .grades import SCALAR, Grades, only
from .linear import NODE_WORK, combination, factors_of, multilinear
from .nodes import Involution, Projection, ScalarPart, grades_of, held, is_plain_vector, whole_power
from .products import place_of, wedge_of


def projected(key: Expr, wanted: Grades) -> Expr:
    """The part of a key with the ``wanted`` grades, which are finitely many, or all of one parity."""
    possible = grades_of(key)
    kept = possible.common(wanted)
    if not kept:
        return S.Zero
    if kept == SCALAR:
        return scalar_part(key)
    if kept == possible:
        return key
    if kept.single is None and wanted.is_finite:
        return combination((S.One, projected(key, only(k))) for k in kept.members())
    if kept.single is not None:
        wanted = kept
        each = [grades_of(factor).single for factor in factors_of(key)]
        if None not in each and sum(k or 0 for k in each) == kept.single:
            return wedge_of(*factors_of(key))
        if isinstance(key, Involution):
            return (-1 if kept.lowest % 4 in key.negated else 1) * projected(key.args[0], kept)
    if isinstance(key, Projection):
        return projected(key.args[0], wanted.common(key.wanted))
    return held(Projection, kept, key, Str(str(wanted)))


def scalar_part(*keys: Expr) -> Expr:
    """The scalar part of the product of one key or two."""
    factors = tuple(factor for key in keys for factor in factors_of(key))
    if not rules_for(*factors):
        return products.scalar_product(keys[0], Mul(*keys[1:]))
    if len(factors) == 2 and all(map(is_plain_vector, factors)):
        return vectors.dot(*factors)
    if not SCALAR.within(grades_of(word(factors))):
        return S.Zero
    if all(map(vectors.is_explicit, factors)):
        return vectors.scalar_part(factors)
    if len(factors) == 1 and isinstance(factors[0], (Involution, Projection)):
        return scalar_part(factors[0].args[0])
    if len(factors) == 1 and whole_power(factors[0])[1] == 2:
        factors = (factors[0].args[0],) * 2
    limits.check("work", len(factors) ** 2 * NODE_WORK // 10, "The scalar part of this product")
    rotations = [factors[k:] + factors[:k] for k in range(len(factors))]
    for rotated in rotations if len(factors) > 2 else ():
        if (merged := words.merge(*rotated[:2])) is not None:
            return multilinear(scalar_part, Mul(merged, *rotated[2:]))
    places = {factor: place_of(factor) for factor in factors}
    return raw_node(ScalarPart, min(rotations, key=lambda rotated: [places[f] for f in rotated]))
