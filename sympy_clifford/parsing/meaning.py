"""The value of a syntax tree in an algebra."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any, NamedTuple

from sympy import Derivative, Expr, Float, IndexedBase, Integer, Mul, O, Piecewise, S, Symbol, Tuple, cbrt, sqrt
from sympy.polys.polyerrors import BasePolynomialError

from ..core.arithmetic import add_all
from ..core.blade import BladeSpace
from ..core.normal_form import operand, split
from ..core.services import provide
from ..core.space import Space, contains
from ..core.tensor import TensorSpace, blade_factors, tensor_product, tensor_space
from ..errors import CliffordError, LimitError, NotInvertibleError, OperandError, ParseError, TextLimitError
from ..operations.products import cmul, wedge
from . import bounds
from .names import OPERATIONS, SCALAR_FUNCTIONS, Scope
from .syntax import Node, syntax_tree
from .tokens import Source, Token

_WEDGES = ("&w", "∧", "^")

# What SymPy raises for arguments that a function does not take.
_REFUSALS = (TypeError, ValueError, LookupError, AttributeError, NotImplementedError, BasePolynomialError)


class Value(NamedTuple):
    """The product of ``factors``, which are kept apart so that 1/(2*(a + b)) reads back as it was printed.

    ``is_element`` says whether the text names a blade, even if its value is a scalar.
    """

    factors: tuple[Expr, ...]
    is_element: bool = False

    @property
    def expr(self) -> Expr:
        return self.factors[0] if len(self.factors) == 1 else Mul(*self.factors)


@provide
def parse(space: Space, text: Any, symbols: Any) -> Expr:
    """`CliffordAlgebra.parse` and `TensorAlgebra.parse`."""
    if not isinstance(text, str):
        raise OperandError(f"parse takes a str, not {type(text).__name__}. Decode bytes first.")
    source = Source(text)
    tree = syntax_tree(source)
    reader = _Reader(source, Scope(source, space, symbols))
    with reader.reporting(tree.token):
        return reader.value(tree, space).expr


class _Reader:
    def __init__(self, source: Source, scope: Scope) -> None:
        self.source = source
        self.scope = scope

    def error(self, token: Token, message: str) -> ParseError:
        return self.source.error(token.position, message)

    @contextmanager
    def reporting(self, token: Token) -> Iterator[None]:
        """Give a place to the errors of SymPy and of the operations."""
        try:
            yield
        except (ParseError, NotInvertibleError):
            raise
        except (LimitError, RecursionError, OverflowError) as error:
            raise self.source.error(token.position, str(error).rstrip("."), TextLimitError) from error
        except (CliffordError, *_REFUSALS) as error:
            raise self.error(token, f"This has no value: {str(error).strip().rstrip('.')}") from error

    def value(self, node: Node, space: Space) -> Value:
        return getattr(self, node.kind)(node, space)

    def number(self, node: Node, space: Space) -> Value:
        text = node.token.text
        mantissa, letter, exponent = re.split("([eE])", text) if "e" in text.lower() else (text, "", "")
        for naming in (factor.naming for factor in blade_factors(space)):
            names = naming.names or ()
            if (exponent.isdigit() and letter == naming.prefix) or letter in names or letter + exponent in names:
                advice = f"Write {mantissa}*{letter}{exponent} for a product, or {mantissa}E+{exponent} for a float"
                raise self.error(node.token, f"This could be a float or a multiple of a blade. {advice}")
        if len(exponent.lstrip("+-")) > 4:
            raise self.source.error(node.token.position, "The exponent of this float is too large", TextLimitError)
        if text.lstrip("-").isdigit():
            return Value((Integer(int(text)),))
        digits = len(mantissa.replace(".", "").lstrip("0"))
        return Value((Float(text, max(digits, 15)),))

    def name(self, node: Node, space: Space) -> Value:
        token = node.token
        known = self.scope.known(token)
        if known is not None:
            if isinstance(known, IndexedBase) or not isinstance(known, (Expr, int, float, Fraction)):
                raise self.error(token, f"{token.text} is not a scalar or an element: it needs indices or arguments")
            known = operand(known)
            if known.is_Matrix or not contains(space, split(known).space):
                raise self.error(token, f"The value given for {token.text} does not lie in this algebra")
            return Value((known,), not known.is_commutative)
        if token.text == "Id":
            return Value((S.One,), True)
        for factor in blade_factors(space):
            blade = self.scope.blade(token, factor)
            if blade is not None and not isinstance(space, BladeSpace):
                raise self.error(token, "A blade must stand in a slot of a tensor, as in e1⊗1 or &t(e1, Id)")
            if blade is not None:
                return Value((blade,), True)
        return Value((self.scope.scalar(token),))

    def index(self, node: Node, space: Space) -> Value:
        indices = [self.value(child, space) for child in node.children]
        base = self.scope.known(node.token)
        blade_like = base is None and any(f.naming.prefix == node.token.text for f in blade_factors(space))
        if base is None and not blade_like and node.token.kind == "name":
            base = self.name(node, space).expr if node.token.text not in "EI" else Symbol(node.token.text)
        base = IndexedBase(base) if type(base) is Symbol else base
        if not isinstance(base, IndexedBase) or any(index.is_element for index in indices):
            raise self.error(node.token, "Only a scalar symbol takes indices, and they must be scalars")
        with self.reporting(node.token):
            return Value((base[tuple(index.expr for index in indices)],))

    def items(self, node: Node, space: Space) -> Value:
        raise self.error(node.token, "A comma separates arguments, and cannot stand here")

    def minus(self, node: Node, space: Space) -> Value:
        return _negated(self.value(node.children[0], space))

    def sum(self, node: Node, space: Space) -> Value:
        terms = [self.value(child, space) for child in node.children]
        return Value((add_all(term.expr for term in terms),), any(term.is_element for term in terms))

    def tensor(self, node: Node, space: Space) -> Value:
        if not isinstance(space, TensorSpace):
            raise self.error(node.token, "A tensor needs the algebra of each slot. Use TensorAlgebra(A, B, ...).parse")
        for sign in node.links:
            if sign.text in (("TensorProduct",) if space.graded else ("GradedTensorProduct", "⊗\u0302")):
                raise self.error(sign, f"This kind of tensor needs TensorAlgebra(..., graded={not space.graded})")
        if node.width != len(space.factors):
            slots = f"This tensor has {node.width} slots, and the algebra {len(space.factors)}"
            raise self.error(node.token, f"{slots}. To multiply tensors, put each in brackets")
        operands, start = [], 0
        for child in node.children:
            factors = space.factors[start : start + child.width]
            value = self.value(child, tensor_space(factors, space.graded) if child.width > 1 else factors[0]).expr
            operands += [value, *[S.One] * (child.width - 1)] if value.is_commutative else [value]
            start += child.width
        return Value((tensor_product((*operands,), space.graded),), True)

    def _argument(self, node: Node, space: Space) -> Any:
        """An argument of a SymPy function, which may be a tuple, or the condition True of a Piecewise."""
        inner = node.children[0] if node.kind == "chain" and len(node.children) == 1 else node
        if inner.kind == "items":
            return Tuple(*[self._argument(child, space) for child in inner.children])
        if inner.kind == "call" and inner.token.text in ("Eq", "Ne"):
            return SCALAR_FUNCTIONS[inner.token.text](*[self.value(child, space).expr for child in inner.children])
        return S.true if inner.kind == "name" and inner.token.text == "True" else self.value(node, space).expr

    def call(self, node: Node, space: Space) -> Value:
        token = node.token
        function = self.scope.known(token)
        with self.reporting(token):
            if function is None and token.text in OPERATIONS:
                function = OPERATIONS[token.text]
                if node.links:
                    form = self.scope.known(node.links[0])
                    function = cmul[node.links[0].text if form is None else form]
                values = [self.value(child, space) for child in node.children]
                return Value((function(*[v.expr for v in values]),), any(v.is_element for v in values))
            function = SCALAR_FUNCTIONS.get(token.text) if function is None else function
            if not callable(function) or isinstance(function, Expr):
                advice = "Write * before the bracket for a product, or pass the function in symbols=[...]"
                raise self.error(token, f"{token.text[:40]} is not a known function. {advice}")
            if function in (Piecewise, Derivative, O):
                arguments = [self._argument(child, space) for child in node.children]
            else:
                arguments = [self.value(child, space).expr for child in node.children]
            if function in (sqrt, cbrt) and len(arguments) > 1:
                raise self.error(token, f"{token.text} takes one argument")
            bounds.check_arguments(function, arguments)
            result = operand(function(*arguments))
        return Value((result,), not result.is_commutative)

    def chain(self, node: Node, space: Space) -> Value:
        if not node.links:
            return self.value(node.children[0], space)
        # Powers go first, from the right; a leading minus applies to the whole power.
        items: list[tuple[Token, Value]] = []
        for link, child in zip(reversed((node.token._replace(kind="*"), *node.links)), reversed(node.children)):
            value = self.value(child.children[0] if child.kind == "minus" else child, space)
            if items and (items[-1][0].kind == "**" or (items[-1][0].kind == "^" and not items[-1][1].is_element)):
                value = self._power(value, *items.pop())
            if child.kind == "minus" and link.kind == "*":
                items.append((link, value))
                value = Value((S.NegativeOne,))
            elif child.kind == "minus":
                value = _negated(value)
            items.append((link, value))
        return self._product(items[::-1])

    def _power(self, base: Value, link: Token, exponent: Value) -> Value:
        if link.kind == "^" and base.is_element and not exponent.expr.is_Integer:
            raise self.error(link, "This ^ could be a power or a wedge. Write ** for a power, or wedge(x, y)")
        if base.expr.is_zero and exponent.expr.is_negative:
            raise NotInvertibleError(str(self.error(link, "Cannot divide by zero")))
        with self.reporting(link):
            return Value((bounds.power(base.expr, exponent.expr),), base.is_element or exponent.is_element)

    def _product(self, items: list[Any]) -> Value:
        """Scalars move to the front, so that 2*e1 ∧ 3*e2 is a wedge. What remains is one kind of product."""
        scalars: list[Expr] = []
        steps: list[Any] = []
        between: list[Token] = []
        for link, value in items:
            if link.kind == "/":
                if value.expr.is_zero:
                    raise NotInvertibleError(str(self.error(link, "Cannot divide by zero")))
                value = (
                    Value((value.expr**-1,), True) if value.is_element else Value((*[f**-1 for f in value.factors],))
                )
            between.append(link)
            if not value.is_element:
                scalars += value.factors
                continue
            explicit = [token for token in between if token.kind in (*_WEDGES, "&c")] or between[-1:]
            steps += [(token, None) for token in explicit[:-1]] * bool(steps) + [(explicit[-1], value.expr)]
            if len(steps) > 1 and [token.kind for token in between] == ["·"]:
                raise self.error(link, "Between elements, a dot could be an inner product. Write * or LC(x, y)")
            between = []
        if not steps:
            return Value((*scalars,))
        kinds = {token.kind for token, _ in steps[1:]}
        if not kinds <= {"&c", "&w"} and kinds & {*_WEDGES} and kinds - {*_WEDGES}:
            raise self.error(steps[2][0], "Conventions differ on whether a wedge or a product goes first. Add brackets")
        result = steps[0][1]
        for token, expr in steps[1:]:
            with self.reporting(token):
                result = result if expr is None else wedge(result, expr) if token.kind in _WEDGES else result * expr
        return Value((Mul(*scalars, result) if result.is_commutative else Mul(*scalars) * result,), True)


def _negated(value: Value) -> Value:
    if value.is_element:
        return Value((-value.expr,), True)
    return value._replace(factors=(S.NegativeOne, *value.factors))
