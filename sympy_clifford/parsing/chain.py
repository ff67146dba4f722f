"""The value of a chain of factors, such as ``-2 x^2 e1^e2/3``."""

from __future__ import annotations

from typing import NamedTuple

from sympy import Expr, Mul, S

from ..errors import NotInvertibleError
from ..operations.products import wedge
from . import bounds
from .tokens import Source, Token

_WEDGES = {"&w", "∧", "^"}
_MAPLE = {"&c", "&w"}


class Value(NamedTuple):
    """The product of ``factors``, which are kept apart so that 1/(2*(a + b)) reads back as it was printed.

    ``is_element`` says whether the text names a blade, even if its value is a scalar.
    """

    factors: tuple[Expr, ...]
    is_element: bool = False

    @property
    def expr(self) -> Expr:
        """The product."""
        return self.factors[0] if len(self.factors) == 1 else Mul(*self.factors)

    def negated(self) -> Value:
        """The value with the other sign."""
        return Value((-self.expr,), True) if self.is_element else Value((S.NegativeOne, *self.factors))


class Link(NamedTuple):
    """One factor, with the operator and the minus sign in front of it. The first has the operator ``*``."""

    operator: Token
    negative: bool
    value: Value


def evaluate_chain(source: Source, links: list[Link]) -> Value:
    """Powers go first. Then the scalars move to the front, so that 2*e1 ∧ 3*e2 is a wedge."""
    scalars: list[Expr] = []
    elements: list[tuple[list[Token], Expr]] = []
    operators: list[Token] = []
    for operator, negative, value in _with_powers(source, links):
        scalars += [S.NegativeOne] * negative
        operators.append(operator)
        if operator.kind == "/":
            _check_divisor(source, operator, value)
            value = value._replace(factors=tuple(factor**-1 for factor in value.factors))
        if value.is_element:
            elements.append((operators, value.expr))
            operators = []
        else:
            scalars += value.factors
    if not elements:
        return Value(tuple(scalars))
    product = _product(source, elements)
    return Value((Mul(*scalars, product) if product.is_commutative else Mul(*scalars) * product,), True)


def _check_divisor(source: Source, operator: Token, divisor: Value) -> None:
    if divisor.expr.is_zero:
        raise NotInvertibleError(str(source.error(operator.position, "Cannot divide by zero")))


def _with_powers(source: Source, links: list[Link]) -> list[Link]:
    """From the right. A minus sign applies to the whole power that follows it."""
    done: list[Link] = []
    for link in reversed(links):
        if done and (
            done[-1].operator.kind == "**" or (done[-1].operator.kind == "^" and not done[-1].value.is_element)
        ):
            link = link._replace(value=_power(source, link.value, done.pop()))
        done.append(link)
    return done[::-1]


def _power(source: Source, base: Value, link: Link) -> Value:
    exponent = (link.value.negated() if link.negative else link.value).expr
    if link.operator.kind == "^" and base.is_element and not exponent.is_Integer:
        message = "This ^ could be a power or a wedge. Write ** for a power, or wedge(x, y)"
        raise source.error(link.operator.position, message)
    if exponent.is_negative:
        _check_divisor(source, link.operator, base)
    with source.reporting(link.operator.position):
        return Value((bounds.power(base.expr, exponent),), base.is_element or link.value.is_element)


def _product(source: Source, elements: list[tuple[list[Token], Expr]]) -> Expr:
    """Each element comes with the operators between it and the one before, which scalars may have separated."""
    product = elements[0][1]
    used: set[str] = set()
    for between, element in elements[1:]:
        named = [token for token in between if token.kind in _WEDGES | _MAPLE] or between[-1:]
        operator = named[-1]
        if [token.kind for token in between] == ["·"]:
            message = "Between elements, a dot could be an inner product. Write * or LC(x, y)"
            raise source.error(operator.position, message)
        used |= {token.kind for token in named}
        if used & _WEDGES and used - _WEDGES and not used <= _MAPLE:
            message = "Conventions differ on whether a wedge or a product goes first. Add brackets"
            raise source.error(operator.position, message)
        with source.reporting(operator.position):
            product = wedge(product, element) if operator.kind in _WEDGES else product * element
    return product
