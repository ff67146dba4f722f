"""Limits, sums, integrals and transforms are linear, and blades are constants: they go blade by blade."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from sympy import And, Expr, Integral, Limit, Max, Min, Mul, Order, Product, S, Sum, ordered, residue
from sympy import Function as Undefined
from sympy.integrals.transforms import IntegralTransform, IntegralTransformError

from .. import limits
from ..core.arithmetic import add_all
from ..core.calculus_hooks import near
from ..core.detection import holds_element
from ..core.evaluation import evaluate_functions
from ..core.normal_form import Parts, assemble, split, unknown_blades
from ..core.series import expandable
from ..core.services import Approach
from ..scalars.zero_test import UNDEFINED
from .wrapping import Function, refusal

# SymPy adds up to 100 terms before it looks for a formula. With the index inside a function, a formula costs more.
_LONGEST_DIRECT = 1000


def _parts(expr: Expr, hints: dict[str, Any]) -> Parts:
    return split(evaluate_functions(expr.doit(**hints) if hints.get("deep", True) else expr, strict=False))


def _by_blades(
    parts: Parts, variables: Iterable[Expr], scalar: Callable[[Expr], Expr], held: Callable[[Expr], Expr]
) -> Expr:
    """``scalar`` of each coefficient. Factors that depend on the variables stay together under ``held``."""
    done, left = [], []
    for key, c in parts.items():
        if key.is_Order:
            done.append(scalar(key))
        elif key.has(*variables):
            left.append(c * key)
        else:
            done.append(scalar(c) * key)
    return add_all([*done, held(add_all(left))] if left else done)


def _check_bounds(node: Expr) -> None:
    if holds_element(node.args[1:]):
        raise refusal(f"{type(node).__name__} with an element as a variable or bound", "Go through coefficients(x).")


def with_limits(original: Function, cls: type[Expr], function: Any, *limits: Any, **options: Any) -> Any:
    """The function and limits of a new sum, product or integral.

    SymPy reads the limits for a stand-in, or it would take blades for variables and fold cases out of order.
    """
    if holds_element(limits):
        raise refusal(f"{cls.__name__} with an element as a variable or bound", "Go through coefficients(x).")
    if not isinstance(function, Expr) or function.is_Matrix:
        return original(cls, function, *limits, **options)
    variables = ordered(symbol for symbol in function.free_symbols if symbol.is_commutative)
    _, read, orientation = original(cls, Undefined("f")(*variables), *limits, **options)
    if type(function) is cls:
        return function.function, [*function.limits, *read], orientation
    return function, read, orientation


def at_infinity(original: Function, expr: Expr, x: Expr, *args: Any) -> Expr | None:
    """The limits behind ``gruntz`` and ``limit_seq``."""
    parts = split(evaluate_functions(expr))
    if parts.opaque:
        raise refusal("limit of unknown noncommutative factors", "Use limit, or put elements in first.")
    scalar = near(lambda c: original(c, x, *args), Approach(x, S.Infinity), parts)
    found = {key: scalar(c) for key, c in parts.items()}
    return None if None in found.values() else assemble(found)


class Pole:
    """What ``residue`` works on. It wants one term for each power, so the series has only the one that it looks for."""

    def __init__(self, expr: Expr) -> None:
        self._expr = expr

    def subs(self, x: Expr, shifted: Expr) -> Pole:
        return Pole(self._expr.subs(x, shifted))

    def nseries(self, x: Expr, n: int) -> Expr:
        parts = split(expandable(self._expr, x, 0)[0])
        scalar = near(lambda c: residue(c, x, 0), Approach(x, S.Zero, "+-"), parts)
        return assemble({key: scalar(c) / x for key, c in parts.items()})


def pole(original: Function, expr: Any) -> Any:
    """The first step of ``residue``."""
    return Pole(expr) if isinstance(expr, Expr) and not expr.is_Matrix else original(expr)


def limit(original: Function, node: Limit, **hints: Any) -> Any:
    """``Limit.doit``."""
    _check_bounds(node)
    expr, *point = node.args
    if expr.is_Matrix:
        return expr.applyfunc(lambda entry: Limit(entry, *point).doit(**hints))
    parts = _parts(expr, hints)
    if any(key.has(point[0]) and not key.is_Order for key in parts):
        return node
    scalar = near(lambda c: Limit(c, *point).doit(**hints), Approach(point[0], point[1], str(point[2])), parts)
    value = _by_blades(parts, (), scalar, lambda rest: rest)
    # Infinite multiples of unknown factors may cancel.
    return node if parts.opaque and value.has(*UNDEFINED) else value


def integral(original: Function, node: Integral, **hints: Any) -> Any:
    """``Integral.doit``."""
    if not hints.get("integrals", True):
        return node
    if node.function.is_Matrix:
        return node.function.applyfunc(lambda entry: Integral(entry, *node.limits).doit(**hints))
    return _by_blades(
        _parts(node.function, hints),
        node.variables,
        lambda c: Integral(c, *node.limits).doit(**hints),
        lambda rest: Integral(rest, *node.limits),
    )


def summation(original: Function, node: Sum, **hints: Any) -> Any:
    """``Sum.doit``. A short sum is added up as it stands, which needs no closed form for x**k."""
    if node.function.is_Matrix:
        return node.function.applyfunc(lambda entry: Sum(entry, *node.limits).doit(**hints))
    (k, first, last), *outer = node.limits
    count = last - first + 1
    in_factors = any(key.has(k) for key in split(node.function))
    if count.is_Integer and 0 <= count <= (_LONGEST_DIRECT if in_factors else 100):
        total = add_all(node.function.subs(k, first + i) for i in range(count))
        return Sum(total, *outer).doit(**hints) if outer else total.doit(**hints) if hints.get("deep", True) else total
    return _by_blades(
        _parts(node.function, hints),
        node.variables,
        lambda c: Sum(c, *node.limits).doit(**hints),
        lambda rest: Sum(rest, *node.limits),
    )


def numerically(original: Function, node: Integral | Sum, *args: Any, **options: Any) -> Expr:
    """``evalf`` of an integral or a sum."""
    return _by_blades(
        _parts(node.function, {}),
        node.variables,
        lambda c: node.func(c, *node.limits).evalf(*args, **options),
        lambda rest: node.func(rest, *node.limits),
    )


def product(original: Function, node: Product, **hints: Any) -> Expr:
    """``Product.doit``: the factors in rising order, or a power if they are all the same."""
    value = node.function
    for place, (k, first, last) in enumerate(node.limits):
        count = last - first + 1
        if not value.has(k):
            value = value**count
        elif count.is_Integer:
            limits.check("work", 10_000 * abs(int(count)), "This Product")
            factors = (value.subs(k, min(first, last + 1, key=lambda n: n - first) + i) for i in range(abs(count)))
            value = Mul(*[factor if count > 0 else factor**-1 for factor in factors])
        else:
            return node.func(value, *node.limits[place:])
    return value.doit(**hints) if hints.get("deep", True) else value


def transform(original: Function, node: IntegralTransform, **hints: Any) -> Any:
    """``doit`` of an integral transform. The result holds where that of every coefficient does."""
    _check_bounds(node)
    parts = split(evaluate_functions(node.function))
    if any(key.has(node.function_variable) for key in parts):
        raise IntegralTransformError(type(node).__name__, node.function, "A noncommutative factor is not constant.")
    found = [node.func(c, *node.args[1:]).doit(**hints) for c in parts.values() or [S.Zero]]
    rows = [one if isinstance(one, tuple) else (one,) for one in found]
    value = add_all(row[0] * key for row, key in zip(rows, parts))
    if min(map(len, rows)) == 1:
        return value
    *regions, conditions = zip(*[row[1:] for row in rows])
    return value, *map(_common_region, regions), And(*conditions)


def _common_region(regions: tuple[Any, ...]) -> Any:
    """Half-planes are given by their left edges, and strips by both."""
    if isinstance(regions[0], Expr):
        return Max(*regions)
    return Max(*[left for left, _ in regions]), Min(*[right for _, right in regions])


def order(original: Function, cls: type[Order], expr: Any, *args: Any, **options: Any) -> Expr:
    """``Order``: one order term stands for all blades."""
    if holds_element(args):
        raise refusal("order term with an element as its variable", "Give a scalar variable.")
    parts = split(evaluate_functions(expr))
    variables = [symbol for symbol in ordered(expr.free_symbols) if symbol.is_commutative]
    if any(key.has(*variables) and not key.is_Order for key in parts):
        raise refusal("order of a noncommutative factor", "Give the order of its coefficients.")
    return add_all(cls(key if key.is_Order else c, *args or variables, **options) for key, c in parts.items())


def coeff(original: Function, node: Expr, *args: Any, **options: Any) -> Expr:
    """``coeff`` of a node that waits for ``doit``."""
    value = evaluate_functions(node)
    if value == node:
        raise unknown_blades(node)
    return value.coeff(*args, **options)


def product_value(original: Function, node: Product, *args: Any, **options: Any) -> Expr:
    """``Product.evalf``, for which SymPy would take logarithms."""
    value = node.doit()
    return value if isinstance(value, Product) else value.evalf(*args, **options)
