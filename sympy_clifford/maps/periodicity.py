"""The isomorphisms of the paper's Theorem 2. Each needs only the block that it works on; the rest is arbitrary."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache, partial
from itertools import accumulate
from typing import Any

from sympy import S

from .. import limits
from ..core import forms
from ..core.algebra import CliffordAlgebra, space_of
from ..core.blade import BladeSpace
from ..core.matrices import MatrixSpace
from ..core.naming import whole_number
from ..core.space import SCALARS
from ..core.tensor import TensorSpace, blade_factors, tensor_space
from ..errors import AlgebraMismatchError, ArgumentError
from ..kernel.form import Form
from ..kernel.polynomial import Terms
from ..kernel.spinor import Spinors
from ..kernel.substitution import on_field, twist
from .algebra_map import Isomorphism, compose, make_isomorphism
from .generators import renamed, space_with, standard_order
from .lift import lift
from .spinors import represent
from .units import isolate


def _choices(sign: Any, size: int) -> list[list[int]]:
    if sign not in (None, 1, -1):
        raise ArgumentError(f"sign is 1 for positive generators or -1 for negative ones, not {sign!r}.")
    return [[s] * size for s in (1, -1) if sign in (None, s)]


def _negated(space: BladeSpace, block: range) -> BladeSpace:
    """The algebra with the opposite form on a block. Its generators are new ones, so they lose explicit names."""
    entries = {pair: -entry if pair[0] in block else entry for pair, entry in space.entries.items()}
    return space_with(entries, space.naming._replace(names=None))


def swap(A: CliffordAlgebra) -> Isomorphism:
    """Cl(p,q) → Cl(q+1,p-1). With u the last positive generator, u ↦ u and e ↦ e u for each other one."""
    first = isolate(space_of(A), "swap", [1])
    k = first._target.dimension - 1
    target = _negated(first._target, range(k))

    def function(x: Terms) -> Terms:
        return twist(x, k, Form(1, {(0, 0): 1}), {1: 1}, -1)

    return compose(first, make_isomorphism(first._target, target, function, function), standard_order(target))


def shift4(A: CliffordAlgebra, sign: int | None = None) -> Isomorphism:
    """Cl(p,q) → Cl(p-4,q+4), or back. Each of four generators goes to e ω, with ω the product of the four."""
    first = isolate(space_of(A), "shift4", *_choices(sign, 4))
    space = first._target
    k = space.dimension - 4
    target = _negated(space, range(k, k + 4))
    old, new = (CliffordAlgebra(*((4, 0) if s.entries[k, k] == 1 else (0, 4))) for s in (space, target))
    there, back = (lift(a, [e * b.pseudoscalar for e in b.generators])._forward for a, b in ((old, new), (new, old)))
    middle = make_isomorphism(
        space, target, lambda x: on_field(x, k, 4, 4, there), lambda x: on_field(x, k, 4, 4, back)
    )
    return compose(first, middle, standard_order(target))


def even(A: CliffordAlgebra) -> Isomorphism:
    """Cl(p,q) → the even part of Cl(p,q+1). With u the new generator, e ↦ e u."""
    source = space_of(A)
    k, block = source.dimension, Form(1, {(0, 0): -1})
    target = space_with(source.entries | {(k, k): S.NegativeOne}, source.naming._replace(dimension=k + 1, names=None))

    def backward(x: Terms) -> Terms:
        if any(mask.bit_count() & 1 for mask in x):
            raise AlgebraMismatchError("The element is outside the image, the even part. Take even_part(x) first.")
        return twist(x, k, block, {1: -1}, 1)

    embedding = make_isomorphism(source, target, lambda x: twist(x, k, block, {1: 1}, 1), backward)
    return compose(embedding, standard_order(target))


def hyperbolic(A: CliffordAlgebra, times: int = 1, matrix: bool = False) -> Isomorphism:
    """Cl(p+1,q+1) → Cl(p,q) ⊗ Cl(1,1), or Mat(2, Cl(p,q))."""
    return _split_blocks(A, "hyperbolic", [[1, -1]], times, matrix)


def mod4(A: CliffordAlgebra, sign: int | None = None, times: int = 1, matrix: bool = False) -> Isomorphism:
    """Cl(p+4,q) → Cl(p,q) ⊗ Cl(4,0), or Mat(2, Cl(p,q) ⊗ ℍ); likewise for Cl(0,4)."""
    return _split_blocks(A, "mod4", _choices(sign, 4), times, matrix)


def mod8(A: CliffordAlgebra, sign: int | None = None, times: int = 1, matrix: bool = False) -> Isomorphism:
    """Cl(p+8,q) → Cl(p,q) ⊗ Cl(8,0), or Mat(16, Cl(p,q)); likewise for Cl(0,8)."""
    return _split_blocks(A, "mod8", _choices(sign, 8), times, matrix)


def _split_blocks(A: CliffordAlgebra, rule: str, choices: Sequence[list[int]], times: Any, matrix: bool) -> Isomorphism:
    """Theorem 3 again and again on the first slot. Each block has ω² = 1, so the rest keeps its form."""
    source, times = space_of(A), whole_number(times, "times")
    if times < 1:
        raise ArgumentError(f"times must be 1 or more, not {times}.")
    iso = isolate(source, rule, *[signs * min(times, source.dimension + 1) for signs in choices])
    space, width = iso._target, len(choices[0])
    starts = range(space.dimension - times * width, space.dimension, width)
    rest = space_with(forms.block(space.entries, range(starts[0])), renamed(space.naming, range(starts[0])))
    squares = {(i, i): space.entries[starts[0] + i, starts[0] + i] for i in range(width)}
    blocks = [space_with(squares, renamed(space.naming, range(start, start + width))) for start in starts]
    form, omega = blocks[0].form, {(1 << width) - 1: 1}

    def function(x: Terms, order: Iterable[int]) -> Terms:
        limits.check("work", 100 * times * len(x), "This periodicity map")
        for start in order:
            n = start + width
            x = on_field(x, 0, n, n, partial(twist, start=start, block=form, odd=omega, pair=1))
        return x

    target = tensor_space((rest, *blocks), False)
    split = make_isomorphism(space, target, partial(function, order=starts[::-1]), partial(function, order=starts))
    return compose(iso, split, _to_matrices(target)) if matrix else compose(iso, split)


def _to_matrices(source: TensorSpace) -> Isomorphism:
    """Replace each slot but the first by its spinor matrices. The last slot gives the outermost blocks."""
    rest, *blocks = blade_factors(source)
    spinors = represent(blocks[0], Spinors(blocks[0].form))
    width, field = blocks[0].dimension, spinors._target.entries
    bits = (width - field.dimension) // 2
    entries = rest if field is SCALARS else tensor_space((rest, *[field] * len(blocks)), False)
    # A spinor matrix of a simple algebra has keys as wide as the blades: field, column, row. Gather each kind.
    starts = source.offsets[1:]
    fields = [(0, rest.dimension)] + [
        (start + offset, size)
        for offset, size in ((0, field.dimension), (field.dimension, bits), (field.dimension + bits, bits))
        for start in starts
    ]
    places = list(accumulate((size for _, size in fields), initial=0))
    moves = [(old, new, (1 << size) - 1) for (old, size), new in zip(fields, places)]

    size = 1 << bits * len(blocks)

    @cache
    def pattern(blade: int) -> int:
        """The matrices of two blades have their entries in the same places, or in none of the same."""
        return min(spinors._forward({blade: 1}))

    def forward(x: Terms) -> Terms:
        if size * len(x) > limits.current["terms"]:
            low, top = (1 << rest.dimension) - 1, (1 << width) - 1
            patterns = {(key & low, *[pattern(key >> start & top) for start in starts]) for key in x}
            limits.check("terms", size * len(patterns), "This matrix")
        for start in starts:
            x = on_field(x, start, width, width, spinors._forward)
        return {sum((key >> old & low) << new for old, new, low in moves): c for key, c in x.items()}

    def backward(x: Terms) -> Terms:
        limits.check("terms", size * len({key & (1 << rest.dimension) - 1 for key in x}), "The element of this matrix")
        x = {sum((key >> new & low) << old for old, new, low in moves): c for key, c in x.items()}
        for start in starts:
            x = on_field(x, start, width, width, spinors._backward)
        return x

    return make_isomorphism(source, MatrixSpace(size, entries), forward, backward)
