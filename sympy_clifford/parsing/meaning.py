"""The value of a syntax tree in an algebra."""

from __future__ import annotations

import re
from fractions import Fraction
from typing import Any

from sympy import Derivative, Expr, Float, IndexedBase, Integer, O, Piecewise, S, Symbol, Tuple, cbrt, sqrt

from ..core.arithmetic import add_all
from ..core.blade import BladeSpace
from ..core.normal_form import operand, split
from ..core.space import Space, contains
from ..core.tensor import TensorSpace, blade_factors, tensor_product, tensor_space
from ..errors import OperandError, ParseError, TextLimitError
from ..operations.products import cmul
from . import bounds
from .chain import Link, Value, evaluate_chain
from .names import OPERATIONS, SCALAR_FUNCTIONS, Scope
from .syntax import Node, syntax_tree
from .tokens import Source, Token


def parse(space: Space, text: Any, symbols: Any) -> Expr:
    """`CliffordAlgebra.parse` and `TensorAlgebra.parse`."""
    if not isinstance(text, str):
        raise OperandError(f"parse takes a str, not {type(text).__name__}. Decode bytes first.")
    source = Source(text)
    tree = syntax_tree(source)
    reader = _Reader(source, Scope(source, space, symbols))
    with source.reporting(tree.token.position):
        return reader.value(tree, space).expr


class _Reader:
    def __init__(self, source: Source, scope: Scope) -> None:
        self.source = source
        self.scope = scope

    def error(self, token: Token, message: str) -> ParseError:
        return self.source.error(token.position, message)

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
            if not contains(space, split(known).space):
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
        with self.source.reporting(node.token.position):
            return Value((base[tuple(index.expr for index in indices)],))

    def items(self, node: Node, space: Space) -> Value:
        raise self.error(node.token, "A comma separates arguments, and cannot stand here")

    def minus(self, node: Node, space: Space) -> Value:
        return self.value(node.children[0], space).negated()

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
        return Value((tensor_product(tuple(operands), space.graded),), True)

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
        with self.source.reporting(token.position):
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
        links = []
        for operator, child in zip((node.token._replace(kind="*"), *node.links), node.children):
            negative = child.kind == "minus"
            links.append(Link(operator, negative, self.value(child.children[0] if negative else child, space)))
        return evaluate_chain(self.source, links)
