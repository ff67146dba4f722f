"""The value of a chain of factors, such as ``-2 x^2 e1^e2/3``."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from sympy import Expr, Mul, S

from ..core.space import Space
from ..errors import NotInvertibleError, TextLimitError
from . import bounds
from .blades import SYMBOLIC_INDEX
from .operations import operate
from .source import Source
from .tokens import NEUTRAL, Token

_WEDGES = {"&w", "&dw", "∧", "^"}
_MAPLE = set(NEUTRAL)
_TALLEST = 32


class Value(NamedTuple):
    """The product of ``factors``, which are kept apart so that 1/(2*(a + b)) reads back as it was printed.

    ``is_element`` says whether the text names a blade, even if its value is a scalar. ``doubtful`` is a symbol such
    as ei that multiplies no blade: in an operand of a Clifford operation, Maple takes it for a generator.
    """

    factors: tuple[Expr, ...]
    is_element: bool = False
    doubtful: Token | None = None

    @property
    def expr(self) -> Expr:
        """The product."""
        return self.factors[0] if len(self.factors) == 1 else Mul(*self.factors)

    def negated(self) -> Value:
        """The value with the other sign."""
        return self._replace(factors=(-self.expr,) if self.is_element else (S.NegativeOne, *self.factors))


class Link(NamedTuple):
    """One factor, with the operator and the minus sign in front of it. The first has the operator ``*``."""

    operator: Token
    negative: bool
    value: Value


def first_doubt(values: Iterable[Value]) -> Token | None:
    """The first doubtful symbol."""
    return next((value.doubtful for value in values if value.doubtful), None)


def check_operands(source: Source, values: Iterable[Value]) -> None:
    """Refuse operands of a Clifford operation that have a doubtful symbol."""
    if token := first_doubt(values):
        raise source.error(token.position, f"{SYMBOLIC_INDEX}; likewise if it is a scalar")


def evaluate_chain(source: Source, space: Space, links: list[Link]) -> Value:
    """Powers go first. Then the scalars move to the front, so that 2*e1 ∧ 3*e2 is a wedge."""
    links = _with_powers(source, links)
    doubtful = _doubt(source, links)
    scalars: list[Expr] = []
    elements: list[tuple[list[Token], Expr]] = []
    operators: list[Token] = []
    for operator, negative, value in links:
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
    with source.reporting(links[0].operator.position):
        bounds.check_product(scalars)
    if not elements:
        return Value(tuple(scalars), False, doubtful)
    product = _product(source, space, elements)
    return Value((Mul(*scalars, product) if product.is_commutative else Mul(*scalars) * product,), True, doubtful)


def _doubt(source: Source, links: list[Link]) -> Token | None:
    """The doubtful symbol of a product. One in an operand of Maple's operators or of ∧ is refused."""
    operands: list[list[Value]] = [[]]
    for link in links:
        operands += [[]] * (link.operator.kind in (*NEUTRAL, "∧"))
        operands[-1].append(link.value)
    # A scalar beside an element is its coefficient.
    kept = [v for run in operands for v in ([v for v in run if v.is_element] or run)]
    if len(operands) > 1:
        check_operands(source, kept)
    return first_doubt(kept)


def _check_divisor(source: Source, operator: Token, divisor: Value) -> None:
    value = divisor.expr
    if (value.is_number or value.is_Atom) and value.is_zero:
        raise NotInvertibleError(str(source.error(operator.position, "Cannot divide by zero")))


def _with_powers(source: Source, links: list[Link]) -> list[Link]:
    """From the right. A minus sign applies to the whole power that follows it."""
    done: list[Link] = []
    height = 0
    for link in reversed(links):
        height = height + 1 if done and _is_power(source, link, done[-1]) else 0
        if height > _TALLEST:
            raise source.error(done[-1].operator.position, f"More than {_TALLEST} powers are stacked", TextLimitError)
        if height:
            exponent = done.pop()
            beside = {link.operator.kind, done[-1].operator.kind if done else ""}
            if link.value.is_element and beside & _MAPLE and exponent.operator.text in ("^", "**"):
                raise source.error(exponent.operator.position, "Maple takes &c and &w before a power. Add brackets")
            link = link._replace(value=_power(source, link.value, exponent))
        done.append(link)
    return done[::-1]


def _is_power(source: Source, left: Link, right: Link) -> bool:
    operator = right.operator
    if operator.kind == "**" and operator.spaced and left.value.is_element and right.value.is_element:
        message = "This could be a power or Mathematica's product. Write x**y without spaces, or x*y"
        raise source.error(operator.position, message)
    if operator.kind != "^" or not right.value.is_element:
        return operator.kind in ("**", "^")
    if left.value.is_element:
        return False
    if left.value.expr is not S.Exp1 and left.operator.kind != "^":
        raise source.error(operator.position, "This ^ could be a power or a wedge. Write ** for a power, or *")
    return left.value.expr is S.Exp1


def _power(source: Source, base: Value, link: Link) -> Value:
    exponent = (link.value.negated() if link.negative else link.value).expr
    if link.operator.kind == "^" and base.is_element and not exponent.is_Integer:
        message = "This ^ could be a power or a wedge. Write ** for a power, or wedge(x, y)"
        raise source.error(link.operator.position, message)
    if exponent.is_negative:
        _check_divisor(source, link.operator, base)
    with source.reporting(link.operator.position):
        return Value((bounds.power(base.expr, exponent),), base.is_element or link.value.is_element)


def _product(source: Source, space: Space, elements: list[tuple[list[Token], Expr]]) -> Expr:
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
        if not used <= _MAPLE and ((used & _WEDGES and used - _WEDGES) or used & {"&cQ", "&dw"}):
            message = "Conventions differ on whether a wedge or a product goes first. Add brackets"
            raise source.error(operator.position, message)
        name = operator.kind if operator.kind in _MAPLE else "&w" if operator.kind in _WEDGES else None
        with source.reporting(operator.position):
            product = operate(name, space, [product, element]) if name else product * element
    return product
