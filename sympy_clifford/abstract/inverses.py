"""Powers and inverses. A vector's square is a scalar, so its inverse is v/(v·v) wherever that scalar is not 0."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, SupportsIndex

from sympy import Basic, Expr, Mul, Pow, S

from ..core.normal_form import operand, split
from ..errors import NotInvertibleError
from ..operations.involutions import clifford_conjugate, reverse
from ..operations.products import scalar_product
from ..operations.projections import grade
from ..operations.unknown import rules_for
from ..sympy_private import raw_operation
from .grades import SCALAR, VECTOR
from .linear import factors_of, terms_of
from .nodes import grades_of, is_symbol, whole_power
from .vectors import canonical, is_explicit

_recorded: ContextVar[list[Expr]] = ContextVar("recorded inverses")


class InverseSquare(Pow):
    """A negative power of v·v. It is SymPy's in every respect, but that a null vector raises instead of giving zoo."""

    __slots__ = ()

    def __new__(cls, base: Any, exponent: Any, evaluate: bool | None = None) -> Any:
        if S(base).is_zero and S(exponent).is_negative:
            raise NotInvertibleError("A vector whose square is 0 has no inverse, and this expression divides by one.")
        return Pow(base, exponent, evaluate)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Pow) and self.args == other.args

    __hash__ = Basic.__hash__

    def __reduce_ex__(self, protocol: SupportsIndex) -> tuple[Any, ...]:
        return Pow, self.args


InverseSquare.__name__ = "Pow"  # the hash, the canonical order and srepr go by this name


def inverse_square(square: Expr, exponent: Expr) -> Expr:
    """The power of v·v with a negative exponent."""
    return raw_operation(InverseSquare, (square, exponent), True)


def power(factor: Expr, n: int) -> Expr | None:
    """A power of a vector symbol; None for any other factor."""
    if is_symbol(factor) and grades_of(factor) == VECTOR:
        return scalar_product(factor, factor) ** (n // 2) * (factor if n % 2 else S.One)
    return None


def inverse(x: Any) -> Expr:
    """The inverse, factor by factor where ``x`` is a product."""
    parts = split(operand(x))
    if len(parts) != 1:
        result = Pow(x, S.NegativeOne)
    else:
        ((key, c),) = parts.items()
        result = Mul(1 / c, *[Pow(factor, S.NegativeOne) for factor in reversed(factors_of(key))])
    _recorded.get([]).append(result)
    return result


@contextmanager
def recording_inverses() -> Iterator[list[Expr]]:
    """A list that gets each result of `inverse`, which may cancel later and take its condition with it."""
    token = _recorded.set([])
    try:
        yield _recorded.get()
    finally:
        _recorded.reset(token)


def without_inverses(expr: Expr, conditions: list[Expr]) -> Expr:
    """``expr`` with each known inverse as an element over a scalar, which is appended to ``conditions``."""

    def is_inverse(node: Basic) -> bool:
        return bool(rules_for(node)) and whole_power(node)[1] < 0

    def known(node: Expr) -> Expr:
        base, n = whole_power(node)
        return _inverted(base, conditions) ** -n

    return expr.replace(is_inverse, known)


def _inverted(x: Expr, conditions: list[Expr]) -> Expr:
    parts = split(x)
    if not rules_for(x):
        return 1 / x
    if x.is_Mul:
        ((key, c),) = parts.items()
        conditions.append(c)
        return Mul(1 / c, *[_inverted(factor, conditions) for factor in reversed(factors_of(key))])
    if (power := whole_power(x))[1] > 1:
        return _inverted(power[0], conditions) ** power[1]
    found = None
    if grades_of(x) == SCALAR:
        found = S.One, grade(x, 0)
    elif grades_of(x) == VECTOR:
        found = x, scalar_product(x, x)
    elif all(map(is_explicit, terms_of(x))):
        products = ((y, canonical(x * y)) for y in (reverse(x), clifford_conjugate(x)))
        found = next((pair for pair in products if pair[1].is_commutative), None)
    if found is None:
        return 1 / x
    if found[1] is S.Zero:
        raise NotInvertibleError(f"{x} has no inverse: it is zero or a zero divisor in every algebra.")
    conditions.append(found[1])
    return found[0] / found[1]
