"""Operations are defined on keys, the products of factors without a coefficient, and extended linearly."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import reduce
from itertools import product
from math import prod
from typing import Any

from sympy import Expr, Mul, S

from .. import limits
from ..core.arithmetic import power
from ..core.blade import BladeSpace
from ..core.evaluation import evaluate_functions
from ..core.nodes import Monomial
from ..core.normal_form import assemble, collect, operand, split, unknown_blades
from ..core.space import SCALARS, Space, join
from ..errors import FormError, OperandError
from ..operations.unknown import rules_for
from ..scalars.conversion import expanded, to_expr
from ..scalars.zero_test import is_zero
from .nodes import whole_power

#: One step on expression nodes takes about as long as this many coefficient products of the kernel.
NODE_WORK = 1000


def check_space(space: Space) -> None:
    """Refuse an algebra whose elements an unknown multivector does not stand for."""
    if space is SCALARS:
        return
    if not isinstance(space, BladeSpace):
        raise OperandError("Unknown multivectors stand for elements of one algebra, not for tensors.")
    if not all(is_zero(to_expr(c)) for c in space.form.antisymmetric.entries.values()):
        raise FormError(
            f"The rules for unknown multivectors need a symmetric form, and that of {space} is not one. "
            "Compute with generic elements of that algebra, such as A.multivector('x'), or use prove(fn, A)."
        )


def space_within(values: Iterable[Expr]) -> Space:
    """The algebra of the blades anywhere in ``values``, which must have a symmetric form."""
    space = SCALARS
    for blade in {blade for value in values for blade in value.atoms(Monomial)}:
        space = join(space, blade._space)
    check_space(space)
    return space


def terms_of(x: Any) -> dict[Expr, Expr]:
    """The coefficients of a user's argument, by keys made of blades and of factors that hold unknown multivectors."""
    parts = split(evaluate_functions(operand(x)))
    powers = {f for key in parts for f in factors_of(key) if whole_power(f)[0].is_Mul and whole_power(f)[1] > 1}
    if powers:
        for f in powers:
            limits.check("work", whole_power(f)[1] ** 2 * NODE_WORK, "Writing out this power")
        return terms_of(assemble(parts).xreplace({f: power(*whole_power(f)) for f in powers}))
    for key in parts:
        for factor in factors_of(key):
            if not (isinstance(factor, Monomial) or rules_for(factor)):
                raise unknown_blades(factor)
    return parts


def factors_of(key: Expr) -> tuple[Expr, ...]:
    """The factors of a key, of which 1 has none."""
    return () if key is S.One else Mul.make_args(key)


def letters_of(product: Expr) -> list[Expr]:
    """The factors of a product, with positive powers written out."""
    letters = []
    for factor in factors_of(product):
        base, n = whole_power(factor)
        if n > 1:
            limits.check("work", n * n * NODE_WORK, "Writing out this power")
            letters += [base] * n
        else:
            letters.append(factor)
    return letters


def combination(pairs: Iterable[tuple[Expr, Expr]]) -> Expr:
    """The sum of coefficient times value."""
    terms = [(c, value) for c, value in pairs if value is not S.Zero]
    if len(terms) == 1 and terms[0][0] is S.One:
        return terms[0][1]
    return assemble(collect((key, _times(c, d)) for c, x in terms for key, d in split(x).items()))


def _times(c: Expr, d: Expr) -> Expr:
    """A product of two coefficients is expanded, as in the concrete operations."""
    return c * d if c.is_Number or d.is_Number else expanded(c * d)


def multilinear(function: Callable[..., Expr], *operands: Any) -> Expr:
    """``function`` of keys, extended to a user's arguments."""
    terms = [terms_of(x) for x in operands]
    space_within(key for parts in terms for key in parts)
    count = prod(map(len, terms))
    limits.check("terms", count, "This operation on unknown multivectors")
    limits.check("work", count * NODE_WORK, "This operation on unknown multivectors")
    choices = product(*[parts.items() for parts in terms])
    return combination(
        (reduce(_times, [c for _, c in chosen]), function(*[key for key, _ in chosen])) for chosen in choices
    )
