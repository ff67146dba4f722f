"""A result of the kernel as a `Sum` that builds its nodes only when someone asks for them.

So a chain of products, sums and involutions stays in the kernel. That needs terms which say all there is to know about
the nodes: every variable is inert or tied, all that can combine has, and no coefficient vanishes.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from sympy import Expr, S

from .. import core
from ..kernel.collector import making
from ..kernel.polynomial import Polynomial, Terms, is_rational, plain, pruned, size, variables
from ..kernel.relations import Tied, related_terms
from ..scalars.building import built, by_key, coefficient_factors, keyed_product, keyed_rationals, keyed_summands
from ..sympy_private import class_rank, deferred_operation, raw_operation
from .nodes import Sum, Term
from .space import Space


class Written(NamedTuple):
    """The source of a `Sum`. ``terms`` is `settled`, has two keys or more, and never changes."""

    space: Space
    terms: Terms

    def coefficients(self) -> dict[Expr, Expr]:
        """The coefficient of each monomial."""
        with making(size(self.terms)):
            return {self.space.basis_element(key): built(c) for key, c in self.terms.items()}

    def arguments(self) -> tuple[Expr, ...]:
        """The terms of the sum, in SymPy's order."""
        terms, monomial = self.terms, self.space.monomial
        if is_rational(terms):
            with making(len(terms)):
                return rational_arguments(self.space, terms)
        with making(size(terms)):
            blades = class_rank(core.blade.Blade)
            scalar_part = Polynomial() + terms.get(0, 0)
            keyed = keyed_summands(scalar_part)
            lead = [keyed.pop(0)[1]] if () in scalar_part else []
            for key, c in terms.items():
                if key:
                    keyed.append(keyed_product([*coefficient_factors(c), ((blades, key), monomial(key))], Term))
            keyed.sort(key=by_key)
            return (*lead, *[term for _, term in keyed])


def rational_arguments(space: Space, terms: Terms) -> tuple[Expr, ...]:
    """`Written.arguments` for rational terms: by the number, then by the monomial, and bare monomials last."""
    groups: dict[Any, list[int]] = {}
    for key, c in terms.items():
        if key:
            groups.setdefault(c, []).append(key)
    monomial, rank = space.monomial, None if has_blades(space) else space.rank
    bare = sorted(groups.pop(1, []), key=rank)
    numbered = [(order, number, keys) for (order, number), keys in zip(keyed_rationals(groups), groups.values())]
    numbered.sort(key=by_key)
    products = [
        raw_operation(Term, (number, monomial(key)), False)
        for _, number, keys in numbered
        for key in (sorted(keys, key=rank) if keys[1:] else keys)
    ]
    return (*([built(terms[0])] if 0 in terms else []), *products, *map(monomial, bare))


def has_blades(space: Space) -> bool:
    """Whether it is the space of one Clifford algebra, whose monomials sort by their keys."""
    return type(space) is core.blade.BladeSpace


def settled(terms: Terms) -> Terms | None:
    """A copy of ``terms`` that a `Written` can hold, or None if there is none."""
    if is_rational(terms):
        return dict(terms) if all(terms.values()) else pruned(terms)
    found = variables(terms.values())
    if not _have_keys(found):
        return None
    if not any(isinstance(v, Tied) for v in found):
        return {key: plain(c) if type(c) is Polynomial else c for key, c in terms.items() if c}
    with making(size(terms)):
        terms = related_terms(terms)
    return terms if _have_keys(variables(terms.values())) else None


def _have_keys(found: Iterable[Any]) -> bool:
    return all(v.key for v in found)


def from_settled(space: Space, terms: Terms) -> Expr:
    """The element of a Clifford algebra with these terms, which it keeps."""
    source = Written(space, terms)
    if len(terms) > 1:
        return deferred_operation(Sum, source)
    if 0 in terms:
        return built(terms[0])
    return source.arguments()[0] if terms else S.Zero


def kernel_terms(x: object) -> Written | None:
    """The space and the terms of an element that came from the kernel. None for anything else."""
    return x._source if type(x) is Sum and type(x._source) is Written else None
