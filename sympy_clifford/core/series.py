"""The series of an expression with functions of elements in it, which needs no closed form where Taylor's will do."""

from __future__ import annotations

from sympy import Expr, Mul, Order, S, ceiling, sin, sinc

from .. import core
from ..errors import NoClosedFormError
from .nodes import Factor
from .normal_form import assemble, map_coefficients, split


def expandable(expr: Expr, x: Expr, n: int | None) -> tuple[Expr, Expr]:
    """An expression with ``x`` in its coefficients only, and the order term that it differs from ``expr`` by.

    With a whole ``n`` the two may differ by O(x**n) at 0. Otherwise they are equal.
    """
    if not _has_in_factors(expr, x):
        return expr, S.Zero
    if n is not None:
        # SymPy has no leading term for sinc.
        plain = expr.replace(lambda node: isinstance(node, sinc) and node.has(x), lambda f: sin(*f.args) / f.args[0])
        if (polynomial := taylor(plain, x, n)) is not None:
            return polynomial, Order(x**n, x)
    value = core.evaluation.evaluate_functions(expr)
    if _has_in_factors(value, x):
        raise not_found(expr, x)
    return value, S.Zero


def not_found(expr: Expr, x: Expr) -> NoClosedFormError:
    """The error where neither Taylor's formula nor a closed form applies."""
    return NoClosedFormError(
        f"No series of {expr} was found, since the factors with {x} in them may not commute. "
        "Put elements in place of the noncommutative symbols first."
    )


def _has_in_factors(expr: Expr, x: Expr) -> bool:
    return any(key.has(x) and not key.is_Order for key in split(expr))


def taylor(expr: Expr, x: Expr, n: int) -> Expr | None:
    """``expr`` up to O(x**n), with each factor that depends on ``x`` replaced by its Taylor polynomial."""
    terms = []
    for key, c in split(expr).items():
        if key.has(x) and not key.is_Order:
            degree = c.leadterm(x)[1] if c.is_meromorphic(x, S.Zero) else None
            if degree is None or not degree.is_Rational:
                return None
            order, product = n + max(0, int(ceiling(-degree))), S.One
            for factor in Mul.make_args(key):
                if factor.has(x):
                    factor = factor._taylor(x, order) if isinstance(factor, Factor) else None
                if factor is None:
                    return None
                product = truncated(product * factor, x, order)
            terms.append(c * product)
        else:
            terms.append(assemble({key: c}))
    return core.arithmetic.add_all(terms)


def truncated(expr: Expr, x: Expr, n: int) -> Expr:
    """The terms below x**n, for coefficients that are polynomials in ``x``."""
    return map_coefficients(lambda c: (c.expand() + Order(x**n, x)).removeO(), expr)
