"""Duals, which need a non-degenerate form, and the complement and meet, which need none."""

from __future__ import annotations

from functools import partial, reduce
from typing import Any

from sympy import Expr, S

from ..core import forms
from ..core.blade import BladeSpace
from ..core.diagonalize import Diagonalization
from ..core.evaluation import evaluating
from ..core.normal_form import read_in, write
from ..errors import FormError
from ..kernel.contraction import scalar_product
from ..kernel.form import Form
from ..kernel.lookahead import check_chain
from ..kernel.masks import wedge_sign
from ..kernel.polynomial import Terms
from ..kernel.product import wedge
from ..kernel.wick import contract_pairs
from ..scalars.conversion import to_expr
from ..scalars.floats import float_precision
from ..scalars.zero_test import is_zero
from .scalar_division import over


def volume(form: Form) -> tuple[Terms, Expr]:
    """The volume element ω, which is the dotted wedge of all generators, and its square ±det g."""
    top = {(1 << form.dimension) - 1: 1}
    return contract_pairs(top, form.antisymmetric), to_expr(scalar_product(top, top, form.symmetric).get(0, 0))


def _is_degenerate_in_floats(space: BladeSpace) -> bool:
    """Whether the determinant is only rounding, judged as the signature is."""
    if float_precision(space.entries.values()) is None:
        return False
    n = space.dimension
    found = Diagonalization(forms.symmetric_part(space.entries), n, range(n))
    return any(found.square(k) == 0 for k in range(n))


def _volume(space: BladeSpace) -> tuple[Terms, Expr]:
    omega, square = volume(space.form)
    if is_zero(square) or _is_degenerate_in_floats(space):
        raise FormError(
            "The form is degenerate, so its volume element has no inverse and there is no dual. "
            "Use A.complement(x), which needs no form."
        )
    return omega, square


@evaluating
def dual(space: BladeSpace, x: Any) -> Expr:
    """x ω⁻¹."""
    omega, square = _volume(space)
    return over(space, space.multiply(read_in(space, x), omega), square)


@evaluating
def undual(space: BladeSpace, x: Any) -> Expr:
    """x ω."""
    omega, _ = _volume(space)
    return over(space, space.multiply(read_in(space, x), omega), S.One)


def _complement(x: Terms, dimension: int, inverse: bool = False) -> Terms:
    top = (1 << dimension) - 1
    return {top ^ a: c * (wedge_sign(top ^ a, a) if inverse else wedge_sign(a, top ^ a)) for a, c in x.items()}


@evaluating
def complement(space: BladeSpace, x: Any) -> Expr:
    """The right complement."""
    return write(space, _complement(read_in(space, x, expand=False), space.dimension), expand=False)


@evaluating
def meet(space: BladeSpace, values: list[Any]) -> Expr:
    """The regressive product."""
    factors = [_complement(read_in(space, value), space.dimension) for value in values]
    multiply = partial(wedge, form=space.form)
    check_chain(factors, multiply, "This meet")
    product = reduce(multiply, factors, space.one)
    return write(space, _complement(product, space.dimension, inverse=True))
