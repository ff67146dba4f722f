"""The value of a syntax tree in an algebra."""

from __future__ import annotations

import re
from fractions import Fraction
from typing import Any, NoReturn

from sympy import Expr, IndexedBase, S

from ..core.arithmetic import add_all
from ..core.blade import BladeSpace
from ..core.evaluation import evaluating
from ..core.normal_form import operand, split
from ..core.space import Space, contains
from ..core.tensor import TensorSpace, blade_factors, tensor_product, tensor_space
from ..errors import OperandError
from .blades import foreign_generators, named_blade
from .calls import CallReader
from .chain import Link, Value, check_operands, evaluate_chain, first_doubt
from .doubts import refuse_unless_printed
from .functions import is_kingdon, is_maple, is_mathematica
from .names import Scope, is_value
from .numbers import number, with_python_numbers
from .source import Source
from .syntax import Node, bare, syntax_tree
from .tokens import Token, tokenize


@evaluating
def parse(space: Space, text: Any, symbols: Any) -> Expr:
    """`CliffordAlgebra.parse` and `TensorAlgebra.parse`."""
    if not isinstance(text, str):
        raise OperandError(f"parse takes a str, not {type(text).__name__}. Decode bytes first.")
    source = Source(text)
    scope = Scope(source, space, symbols)
    tokens = with_python_numbers(source, tokenize(source, scope.names), scope.names)
    reader = _Reader(source, scope, tokens)
    with source.reporting(0):
        tree = bare(syntax_tree(source, tokens, reader.mathematica))
    with source.reporting(tree.token.position):
        if reader.is_matrix(tree):
            result = reader.matrix(tree, space)
            has_blades = not all(entry.is_commutative for entry in result)
        else:
            value = reader.value(tree, space)
            result, has_blades = value.expr, value.is_element
        doubts = scope.doubts + foreign_generators(source, tokens, scope.symbols, has_blades)
        refuse_unless_printed(source, doubts, result, has_blades)
        return result


class _Reader(CallReader):
    """One method for each kind of node."""

    def __init__(self, source: Source, scope: Scope, tokens: list[Token]) -> None:
        self.source = source
        self.scope = scope
        self.mathematica = is_mathematica(tokens, scope.names)
        self.maple = is_maple(tokens)
        self.kingdon = is_kingdon(tokens)

    def number(self, node: Node, space: Space) -> Value:
        return Value((number(self.source, node.token, (factor.naming for factor in blade_factors(space))),))

    def name(self, node: Node, space: Space) -> Value:
        token = node.token
        known = self.scope.known(token, is_value)
        if known is not None:
            if isinstance(known, IndexedBase) or not isinstance(known, (Expr, int, float, complex, Fraction)):
                raise self.error(token, f"{token.text} is not a scalar or an element: it needs indices or arguments")
            known = operand(known)
            if not contains(space, split(known).space):
                raise self.error(token, f"The value given for {token.text} does not lie in this algebra")
            return Value((known,), not known.is_commutative)
        if token.text == "inf" and self.kingdon:
            return Value((S.Infinity,))
        if token.text == "Id":
            return Value((S.One,), True)
        for factor in blade_factors(space):
            blade = named_blade(self.source, token, factor)
            if blade is not None and not isinstance(space, BladeSpace):
                raise self.error(token, "A blade must stand in a slot of a tensor, as in e1⊗1 or &t(e1, Id)")
            if blade is not None:
                return Value((blade,), True)
        return Value((self.scope.scalar(token),), False, token if re.fullmatch("e[a-z][0-9]*", token.text) else None)

    def items(self, node: Node, space: Space) -> NoReturn:
        raise self.error(node.token, "Expected one expression in these brackets. A comma separates arguments")

    def rows(self, node: Node, space: Space) -> NoReturn:
        raise self.error(node.token, "A list is not an element. Read its items one by one")

    def condition(self, node: Node, space: Space) -> NoReturn:
        advice = "For elements, write reverse(x), left_contract(x, y) or scalar_product(x, y)"
        raise self.error(node.token, f"{node.token.text} can only stand in the condition of a Piecewise. {advice}")

    def direction(self, node: Node, space: Space) -> NoReturn:
        raise self.error(node.token, "Only a Limit has a direction")

    def minus(self, node: Node, space: Space) -> Value:
        return self.value(node.children[0], space).negated()

    def sum(self, node: Node, space: Space) -> Value:
        terms = [self.value(child, space) for child in node.children]
        return Value((add_all(term.expr for term in terms),), any(t.is_element for t in terms), first_doubt(terms))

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
            slot = self.value(child, tensor_space(factors, space.graded) if child.width > 1 else factors[0])
            check_operands(self.source, [slot])
            operands += [slot.expr, *[S.One] * (child.width - 1)] if slot.expr.is_commutative else [slot.expr]
            start += child.width
        return Value((tensor_product(tuple(operands), space.graded),), True)

    def chain(self, node: Node, space: Space) -> Value:
        if not node.links:
            return self.value(node.children[0], space)
        links = []
        for operator, child in zip((node.token._replace(kind="*"), *node.links), node.children):
            negative = child.kind == "minus"
            if self.mathematica and operator.kind == "**":  # there it is a product, however it is spaced
                operator = operator._replace(spaced=True)
            links.append(Link(operator, negative, self.value(child.children[0] if negative else child, space)))
        for before, (operator, _, value) in zip(node.children, links[1:]):
            before = before.children[0] if before.kind == "minus" else before
            applied = before.kind == "index" and operator.text == "(" and not (operator.spaced or value.is_element)
            if applied and before.token.text not in self.scope.names and not self.mathematica:
                raise self.error(operator, "This could be a function with an index. Write * for a product")
        return evaluate_chain(self.source, space, links)
