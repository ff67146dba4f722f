"""Finding generators of square ±1 that are orthogonal to all others, which is what each periodicity rule needs."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import S, sqrt

from ..core.blade import BladeSpace
from ..core.diagonalize import sign_of
from ..errors import FormError
from ..scalars.relations import shortened
from .algebra_map import Isomorphism, compose
from .generators import diagonalize, identity, linear_change, reorder, space_with


def _free_generators(space: BladeSpace) -> dict[int, int]:
    """The sign of each generator that is coupled to no other, and whose square is known to have one."""
    signs = {}
    for i, *others in space.form.components:
        if not others:
            try:
                signs[i] = sign_of(space.entries.get((i, i), S.Zero))
            except FormError:
                continue
    return signs


def _choose(space: BladeSpace, signs: Sequence[int]) -> list[int] | None:
    """The last generators with these signs; those of square ±1 before those that need scaling."""
    free = _free_generators(space)
    pools = {}
    for sign in set(signs):
        fitting = sorted((i for i in free if free[i] == sign), key=lambda i: (space.entries[i, i] == sign, i))
        if len(fitting) < signs.count(sign):
            return None
        pools[sign] = iter(sorted(fitting[-signs.count(sign) :]))
    return [next(pools[sign]) for sign in signs]


def _normalize(space: BladeSpace, chosen: Sequence[int]) -> Isomorphism:
    signs = {i: sign_of(space.entries[i, i]) for i in chosen}
    lengths = {
        i: sqrt(shortened(sign * space.entries[i, i])) for i, sign in signs.items() if space.entries[i, i] != sign
    }
    if not lengths:
        return identity(space)
    target = space_with(
        space.entries | {(i, i): S(sign) for i, sign in signs.items()}, space.naming._replace(names=None)
    )
    old, new = ([{i: lengths.get(i, S.One) ** power} for i in range(space.dimension)] for power in (1, -1))
    return linear_change(space, target, old, new)


def expose(source: BladeSpace, signs: Sequence[int]) -> tuple[Isomorphism, list[int]] | None:
    """A map to an algebra with free generators of these squares, and those generators; None if there are none.

    Blocks of the form are orthogonalized only until there are enough: numeric ones first, from the last.
    """
    iso = identity(source)
    blocks = [block for block in source.form.components if len(block) > 1]
    symbolic = {i for (i, _), entry in source.entries.items() if not entry.is_number}
    blocks.sort(key=symbolic.isdisjoint)
    while (chosen := _choose(space := iso._target, signs)) is None:
        if not blocks:
            return None
        iso = compose(iso, diagonalize(space, sorted(blocks.pop()), only_sure=True))
    return compose(iso, _normalize(space, chosen)), chosen


def isolate(source: BladeSpace, rule: str, *choices: Sequence[int]) -> Isomorphism:
    """A map to an algebra that ends in free generators with the squares of the first choice that the form allows."""
    for signs in choices:
        if found := expose(source, signs):
            iso, chosen = found
            rest = sorted(set(range(source.dimension)) - set(chosen))
            return compose(iso, reorder(iso._target, rest + chosen))
    needs = " or ".join(f"Cl({signs.count(1)},{signs.count(-1)})" for signs in choices)
    try:
        signature = source.algebra.signature if min(map(len, choices)) <= source.dimension else None
    except FormError as error:
        raise FormError(f"The rule {rule!r} needs a block {needs}, and none was found. {error}") from None
    has = f"the signature {signature}" if signature else f"only {source.dimension} generators"
    raise FormError(f"The rule {rule!r} needs a block {needs}, but the algebra has {has}. Use another rule or sign.")
