"""Coefficients that hold scalar parts of unknown multivectors."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from sympy import (
    Add,
    Basic,
    Derivative,
    Dummy,
    Expr,
    Indexed,
    Lambda,
    Limit,
    Mul,
    S,
    Subs,
    cancel,
    factor,
    simplify,
    together,
)
from sympy.concrete.expr_with_limits import ExprWithLimits

from ..scalars.conversion import expanded
from .nodes import ScalarPart, whole_power
from .polarization import Term

#: What may bind a symbol within a scalar part.
BINDERS = (Derivative, ExprWithLimits, Lambda, Limit, Subs)


def nodes_in(expr: Basic, stop: Any = ScalarPart) -> list[Basic]:
    """The different nodes of ``expr``, apart from those within a node of the class ``stop``."""
    nodes, seen = [expr], {expr}
    for node in nodes:
        for argument in () if isinstance(node, stop) else node.args:
            if argument not in seen:
                seen.add(argument)
                nodes.append(argument)
    return nodes


def masked(expr: Expr) -> tuple[Expr, dict[Expr, Expr]]:
    """A scalar with symbols for its scalar parts, and the way back. An integral or the like of one is masked whole."""
    whole = (ScalarPart, *BINDERS)
    parts = sorted(
        (node for node in nodes_in(expr, whole) if isinstance(node, whole) and node.has(ScalarPart)), key=str
    )
    symbols = {part: Dummy(f"s{k:06}") for k, part in enumerate(parts)}
    return expr.xreplace(symbols), {symbol: part for part, symbol in symbols.items()}


def without_denominators(parts: dict[Expr, Expr]) -> dict[Expr, Expr]:
    """The coefficients, times a common denominator if a scalar part stands in one."""
    if not any(whole_power(node)[1] < 0 and node.has(ScalarPart) for c in parts.values() for node in nodes_in(c)):
        return parts
    keys = {key: Dummy() for key in parts}
    total, back = masked(Add(*[keys[key] * c for key, c in parts.items()]))
    numerator = together(total).as_numer_denom()[0]
    zeros = dict.fromkeys(keys.values(), S.Zero)
    return {key: numerator.xreplace(zeros | {symbol: S.One}).xreplace(back) for key, symbol in keys.items()}


def polynomial_terms(parts: dict[Expr, Expr]) -> Iterable[Term]:
    """The terms of an element. A label holds a scalar part only where that is no factor, as in a root."""
    for key, c in parts.items():
        for term in Add.make_args(expanded(c)):
            number, rest = term.as_coeff_Mul(rational=True)
            factors = Mul.make_args(rest)
            inside = [f for f in factors if isinstance(whole_power(f)[0], ScalarPart) and whole_power(f)[1] > 0]
            if number:
                yield Term(number, Mul(*[f for f in factors if f not in inside]), Mul(*inside, key))


def _is_plain(node: Basic) -> bool:
    """Whether a node can be part of a polynomial in symbols and scalar parts."""
    power = whole_power(node)[1] if isinstance(node, Expr) else 1
    return (
        node.is_Add
        or node.is_Mul
        or node.is_Number
        or node.is_Symbol
        or power > 1
        or isinstance(node, (ScalarPart, Indexed))
    )


def is_polynomial(c: Expr) -> bool:
    """Whether a scalar is a polynomial over the rationals in scalar parts alone."""
    return all(
        node.is_Add
        or node.is_Mul
        or node.is_Rational
        or isinstance(node, ScalarPart)
        or (node.is_Pow and whole_power(node)[1] > 1)
        for node in nodes_in(c)
    )


def tidied(c: Expr) -> Expr:
    """A polynomial in the scalar parts expanded, with simplified coefficients; a fraction in lowest terms."""
    nodes = nodes_in(c, (ScalarPart, Indexed))
    if all(map(_is_plain, nodes)):
        products = (node for node in nodes if node.is_Mul or node.is_Pow)
        return expanded(c) if any(argument.is_Add for node in products for argument in node.args) else c
    if not any(isinstance(node, ScalarPart) for node in nodes):
        return _simplified(c)
    if (polynomial := _by_scalar_parts(c)) is not None:
        return polynomial
    hidden, back = masked(c)
    c = _simplified(hidden).xreplace(back)
    return c if (polynomial := _by_scalar_parts(c)) is None else polynomial


def _by_scalar_parts(c: Expr) -> Expr | None:
    """`tidied` for a polynomial in the scalar parts; None for anything else."""
    groups: dict[Expr, list[Expr]] = {}
    for number, label, product in polynomial_terms({S.One: c}):
        groups.setdefault(product, []).append(number * label)
    if any(label.has(ScalarPart) for group in groups.values() for label in group):
        return None
    return Add(*[_spread(_simplified(Add(*group)), product) for product, group in groups.items()])


def _simplified(c: Expr) -> Expr:
    """A rational function has one form: an expanded numerator over a factored denominator."""
    if not _is_fraction(c):
        c = simplify(c)
    if not _is_fraction(c):
        return c
    numerator, denominator = cancel(c).as_numer_denom()
    return numerator / factor(denominator)


def _is_fraction(c: Expr) -> bool:
    return all(_is_plain(node) or node is S.ImaginaryUnit or whole_power(node)[1] < 0 for node in nodes_in(c, Indexed))


def _spread(c: Expr, product: Expr) -> Expr:
    return Add(*[term * product for term in Add.make_args(c)])
