"""Sums over a frame. With μ for both γ^μ and γ_μ, and v a vector, they follow from four rules:

μ·μ = d,    (μ·v) μ = v,    μ X_k μ = (-1)^k (d - 2k) X_k,    μ W v μ = 2 v W - (μ W μ) v.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import count
from typing import Any

from sympy import Add, Expr, Mul, S

from .. import limits
from ..core.arithmetic import add_all
from ..core.normal_form import scalar
from ..errors import ArgumentError, OperandError
from ..operations.products import scalar_product
from ..operations.projections import grade
from ..operations.unknown import has_unknowns
from ..scalars.conversion import expanded
from .grades import VECTOR
from .linear import NODE_WORK, combination, factors_of, letters_of, space_within, terms_of
from .nodes import FrameSum, Node, Pending, ScalarPart, grades_of, held, is_plain_vector, whole_power
from .symbols import BOUND, MultivectorSymbol, fresh_symbol, make_symbol
from .vectors import canonical, is_explicit


def frame_sum(expr: Any, mu: Any, d: Any) -> Any:
    """`symbols.frame_sum`."""
    indices = list(mu) if isinstance(mu, (list, tuple)) else [mu]
    for index in indices:
        if not isinstance(index, MultivectorSymbol) or index._grades != VECTOR:
            raise OperandError(f"The index of a frame sum is a vector symbol, as vector_symbols gives; not {index!r}.")
    d = scalar(d, "The dimension d")
    if has_unknowns(d):
        raise OperandError(f"The dimension d cannot depend on unknown multivectors, as {d} does.")
    if getattr(expr, "is_Matrix", False):
        return expr.applyfunc(lambda entry: frame_sum(entry, indices, d))
    for done, index in enumerate(indices):
        parts = terms_of(expr)
        space_within(parts)
        steps = sum(len(factors_of(key)) ** 2 for key in parts) * (len(indices) - done)  # if the rest cost as much
        limits.check("work", steps * NODE_WORK, "This frame sum")
        expr = combination(pair for key, c in parts.items() for pair in _summed_terms(c, key, index, d))
    return expr


def _summed_terms(c: Expr, key: Expr, mu: Expr, d: Expr) -> list[tuple[Expr, Expr]]:
    """Pairs of a coefficient and a sum. Terms that agree in the factors with ``mu`` are summed together."""
    groups: dict[tuple[Expr, ...], list[Expr]] = {}
    for term in Add.make_args(expanded(c)) if _degree(c, mu) != 0 else [c]:
        degrees = _degree(term, mu), _degree(key, mu)
        if degrees not in ((0, 2), (1, 1), (2, 0)):
            raise ArgumentError(
                f"Each term of a frame sum must have {mu} in exactly two places, but {term * key} does not. "
                "Add what is not summed outside of frame_sum, and use another symbol for each further pair."
            )
        inside = tuple(f for f in factors_of(term) if _degree(f, mu))
        groups.setdefault(inside, []).append(Mul(*[f for f in factors_of(term) if f not in inside]))
    return [(Add(*rest), _summed(letters_of(Mul(*inside)), key, mu, d)) for inside, rest in groups.items()]


@lru_cache(maxsize=4096)
def _degree(expr: Expr, mu: Expr) -> int | None:
    """In how many places ``mu`` stands; None if ``expr`` is no homogeneous polynomial in it."""
    if expr == mu or not expr.args or (isinstance(expr, FrameSum) and expr.args[1] == mu):
        return int(expr == mu)
    degrees = [_degree(argument, mu) for argument in expr.args]
    if None in degrees or set(degrees) == {0}:
        return None if None in degrees else 0
    total = sum(filter(None, degrees))
    if expr.is_Mul or (isinstance(expr, (Node, ScalarPart)) and not isinstance(expr, Pending)):
        return total
    n = whole_power(expr)[1]
    return total * n if n > 1 else degrees[0] if expr.is_Add and len(set(degrees)) == 1 else None


def _put(expr: Expr, mu: Expr, value: Expr) -> Expr:
    """``value`` in place of ``mu``, where that is not bound, and so that no inner sum captures an index in it."""
    if _degree(expr, mu) == 0 or expr == mu:
        return value if expr == mu else expr
    if isinstance(expr, FrameSum):
        body, index, d = expr.args
        fresh = fresh_symbol(index.name, VECTOR)
        return frame_sum(_put(_put(body, index, fresh), mu, value), fresh, d)
    return expr.func(*[_put(argument, mu, value) for argument in expr.args])


def _summed(scalars: list[Expr], key: Expr, mu: Expr, d: Expr) -> Expr:
    """The sum for the product of scalar parts, each with ``mu`` in it, and a key."""
    for k, part in enumerate(scalars):
        letters = letters_of(Mul(*part.args)) if len(part.args) > 2 else list(part.args)
        if part.args == (mu, mu):
            return d * key
        if _degree(part, mu) == 2:
            return grade(_in_product(Mul(*letters), mu, d), 0) * key
        if mu in letters:
            place = letters.index(mu)
            vector = grade(Mul(*letters[place + 1 :], *letters[:place]), 1)
            return _put(Mul(*scalars[:k], *scalars[k + 1 :], key), mu, vector)
    return _unevaluated(Mul(*scalars, key), mu, d) if scalars else _in_product(key, mu, d)


def _in_product(key: Expr, mu: Expr, d: Expr) -> Expr:
    """The sum for a key with both places in it. The factors before the first and after the last stay outside."""
    letters = letters_of(key)
    places = [k for k, letter in enumerate(letters) if _degree(letter, mu)]
    first, last = places[0], places[-1]
    core, between = Mul(*letters[first : last + 1]), letters[first + 1 : last]
    plain = all(map(is_plain_vector, between)) or len(between) == 1 or not is_explicit(core)
    if letters[first] == letters[last] == mu and plain:
        value = _around(between, mu, d)
    elif is_explicit(core):
        value = frame_sum(canonical(core), mu, d)
    else:
        value = _unevaluated(core, mu, d)
    return Mul(*letters[:first], value, *letters[last + 1 :])


def _around(inner: Sequence[Expr], mu: Expr, d: Expr) -> Expr:
    """μ W μ, for the product W of ``inner``. Two or three vectors give the forms that books have."""
    each = [grades_of(letter) == VECTOR for letter in inner]
    if each == [True] * 2:
        return 4 * scalar_product(*inner) + (d - 4) * Mul(*inner)
    if each == [True] * 3:
        return -2 * Mul(*inner[::-1]) + (4 - d) * Mul(*inner)
    start, end = (each.index(False), len(each) - each[::-1].index(False)) if False in each else (0, min(len(each), 3))
    if (start, end) == (0, len(inner)):
        whole, grades = Mul(*inner), grades_of(Mul(*inner))
        if not grades.is_finite:
            return _unevaluated(Mul(mu, whole, mu), mu, d)
        return add_all((-1) ** k * (d - 2 * k) * grade(whole, k) for k in grades.members())
    # The vectors at the end are moved out one by one, and then those at the start.
    head, tail, n = inner[:end], inner[end:], len(inner)
    terms = [Mul(2 * (-1) ** (n - 1 - k), inner[k], *inner[:k], *inner[k + 1 :]) for k in range(end, n)]
    terms += [Mul(2 * (-1) ** (n - end + k), *head[:k], *head[k + 1 :], head[k], *tail) for k in range(start)]
    terms += [Mul((-1) ** (n - end + start), *inner[:start], _around(inner[start:end], mu, d), *tail)]
    return add_all(terms)


def _unevaluated(term: Expr, mu: Expr, d: Expr) -> Expr:
    """The node, with an index whose name nothing else in ``term`` has."""
    if _degree(term, mu) != 2 or term.is_Add:
        return frame_sum(term, mu, d)
    taken = {symbol.name for symbol in term.atoms(MultivectorSymbol) if symbol != mu}
    taken |= {node.args[1].name for node in term.atoms(FrameSum)}
    name = next(name for k in count(1) if (name := mu.name if k == 1 else f"{mu.name}{k}") not in taken)
    index = make_symbol(name, VECTOR, BOUND)
    return combination(
        (c, _node(inside, key, index, d))
        for key, coefficient in terms_of(_put(term, mu, index)).items()
        for c, inside in (t.as_independent(index, as_Add=False) for t in Add.make_args(expanded(coefficient)))
    )


def _node(inside: Expr, key: Expr, index: Expr, d: Expr) -> Expr:
    node = held(FrameSum, grades_of(key), inside * key, index, d)
    return grade(node, 0) if key is S.One else node
