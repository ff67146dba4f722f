"""Sums, products and powers in normal form, for the operators and for SymPy's own ``Add`` and ``Mul``."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import chain

from sympy import Expr, Mul, Pow, S

from .. import limits
from ..errors import NotInvertibleError
from ..kernel.polynomial import Polynomial, Terms, plain
from ..kernel.power import raised
from ..scalars.conversion import expanded, to_coefficient, to_expr
from . import words
from .detection import check_scalar
from .nodes import Factor, Monomial, Sum, Term
from .normal_form import (
    Parts,
    assemble,
    collect,
    has_order,
    is_long,
    is_opaque,
    map_coefficients,
    normalized,
    read,
    split,
    to_terms,
    write,
)
from .running_sum import with_term
from .services import services
from .space import SCALARS, Space, join
from .written import from_settled, kernel_terms, settled


def add_all(values: Iterable[Expr]) -> Expr:
    """The sum of any number of expressions."""
    values = list(values)
    if any(map(kernel_terms, values)) and (total := _add_in_kernel(values)) is not None:
        return total
    return assemble(collect(chain.from_iterable(split(value).items() for value in values)))


def _add_in_kernel(values: list[Expr]) -> Expr | None:
    """The sum, if each coefficient is multiplied out and has only variables that the kernel can write."""
    space: Space = SCALARS
    total: Terms = {}
    for value in values:
        found = kernel_terms(value) or split(value)
        if isinstance(found, Parts) and found.opaque:
            return None
        space = join(space, found.space)
        terms = settled(to_terms(found, found.space, expand=False)) if isinstance(found, Parts) else found.terms
        if terms is None:
            return None
        if len(terms) > len(total):
            total, terms = dict(terms), total
        for key, c in terms.items():
            if key not in total:
                total[key] = c
            elif c := total.pop(key) + c:
                total[key] = plain(c) if type(c) is Polynomial else c
    return from_settled(space, total)


def add(x: Expr, y: Expr) -> Expr:
    """x + y."""
    if type(x) is Sum and not y.is_Add and not kernel_terms(x) and (total := with_term(x, y)) is not None:
        return total
    return add_all((x, y))


def subtract(x: Expr, y: Expr) -> Expr:
    """x - y."""
    return add(x, scale(y, S.NegativeOne))


def scale(x: Expr, factor: Expr) -> Expr:
    """``x`` times a scalar, which multiplies each coefficient without expanding it."""
    if has_order(factor):
        return _multiply_opaque(split(x), split(factor))
    if factor is S.One:
        return normalized(x)
    if factor.is_Rational and (found := kernel_terms(x)):
        number = to_coefficient(factor)
        return from_settled(found.space, {key: c * number for key, c in found.terms.items()} if number else {})
    if not factor.is_Atom:
        check_scalar(factor)
    return assemble({key: _scaled(c, factor) for key, c in split(x).items()})


def _scaled(coefficient: Expr, factor: Expr) -> Expr:
    if factor.is_Rational and (coefficient.is_Rational or is_long(coefficient)):
        return to_expr(to_coefficient(coefficient, expand=False) * to_coefficient(factor), expand=False)
    return factor if coefficient is S.One else Mul(factor, coefficient, evaluate=True)


def multiply(x: Expr, y: Expr) -> Expr:
    """x y."""
    if x.is_commutative:
        return x * y if y.is_commutative else scale(y, x)
    if y.is_commutative:
        return scale(x, y)
    if is_opaque(x) or is_opaque(y):
        merged = None if x.is_Mul or y.is_Mul or not (x.is_Add or y.is_Add) else words.merge(x, y)
        return _multiply_opaque(split(x), split(y)) if merged is None else merged
    space, (left, right) = read(x, y)
    return write(space, space.multiply(left, right))


def _multiply_opaque(left: Parts, right: Parts) -> Expr:
    limits.check("terms", len(left) * len(right), "A product with unknown factors")
    pairs: list[tuple[Expr, Expr]] = []
    for m, c in left.items():
        for n, d in right.items():
            orders = [key for key in (m, n) if key.is_Order]
            product = {Mul(*orders): S.One} if orders else split(words.multiply_all((m, n)))
            pairs += [(key, expanded(c * d * e)) for key, e in product.items()]
    return assemble(collect(pairs))


def divide(x: Expr, y: Expr) -> Expr:
    """x times the inverse of y."""
    if y.is_commutative and y.is_zero:
        raise NotInvertibleError(f"Cannot divide {x} by zero.")
    if not y.is_commutative and not is_opaque(y) and not is_opaque(x):
        return services.quotient(x, y)
    return multiply(x, Pow(y, S.NegativeOne))


def power(x: Expr, exponent: int) -> Expr | None:
    """An integer power, or None for a negative one of an element that is partly unknown."""
    opaque = is_opaque(x)
    if exponent == 0:
        return S.One
    if exponent < 0:
        return None if opaque else services.quotient(S.One, power(x, -exponent))
    if opaque:
        limits.check("terms", len(split(x)) ** min(exponent, 64), "A power with unknown factors")
        limits.check("work", 100 * exponent**2, "A power with unknown factors")
        result = x
        for _ in range(exponent - 1):
            result = multiply(result, x)
        return result
    if type(x) is Term and exponent > 64:
        ((monomial, coefficient),) = split(x).items()
        unit = power(monomial, exponent)
        return S.Zero if unit == 0 else scale(unit, expanded(scalar_power(coefficient, exponent)))
    space, (terms,) = read(x)
    return write(space, raised(terms, exponent, space.form))


def scalar_power(base: Expr, exponent: Expr | int) -> Expr:
    """A power of a scalar, refused if a number in it would be too long."""
    size = abs(S(exponent))
    if size.is_Rational:
        for factor in Mul.make_args(base):
            number, inner = factor.args if factor.is_Pow else (factor, S.One)
            if number.is_Rational and inner.is_Rational:
                bits = max(abs(number.p), number.q).bit_length() - 1
                limits.check("bits", int(bits * abs(inner) * size), "This power")
    return Pow(base, exponent)


def reevaluate(expr: Expr) -> Expr:
    """A noncommutative node that SymPy built without us, or was told not to evaluate, in normal form."""
    if expr.is_Add:
        return add_all(expr.args)
    if expr.is_Mul:
        return multiply_all(expr.args)
    if isinstance(expr, Factor):
        return expr._reevaluated()
    if expr.is_Pow and expr.exp.is_Integer:
        return Pow(assemble(split(expr.base)), expr.exp, evaluate=True)
    return expr


def multiply_all(factors: Sequence[Expr]) -> Expr:
    """The product of any number of expressions. Its coefficients are expanded if it has several elements."""
    scalars = [factor for factor in factors if factor.is_commutative]
    others = [factor for factor in factors if not factor.is_commutative]
    if not others or any(map(has_order, scalars)) or not all(isinstance(f, (Monomial, Term, Sum)) for f in others):
        return words.multiply_all(factors)
    if len(others) > 1 and not all(map(words.is_known, others)):
        return words.multiply_all(factors)
    coefficient = Mul(*scalars, evaluate=True)
    if len(others) == 1:
        return scale(others[0], coefficient)
    product = reduce(multiply, others[1:], scale(others[0], coefficient))
    return product if len(others) == 2 else map_coefficients(expanded, product)
