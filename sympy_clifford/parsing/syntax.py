"""Tokens to a tree. From loose to tight: conditions, sums, tensor products, and chains of products and powers.

A chain stays flat, because whether ``^`` is a power or a wedge depends on what its operands turn out to be.
"""

from __future__ import annotations

from typing import NamedTuple

from ..errors import TextLimitError
from .operations import OPERATIONS
from .source import Source
from .tokens import NEUTRAL, Token

_DEEPEST = 64

TENSOR_SIGNS = ("⊗", "⊗\u0302", "&t")
TENSOR_CALLS = ("&t", "TensorProduct", "GradedTensorProduct")
_CHAIN = ("*", "·", "/", "&c", "&cQ", "&w", "&dw", "∧", "^", "**")
_LOGIC = ("<", "<=", ">", ">=", "&", "|")


class Node(NamedTuple):
    """``kind`` is number, name, index, call, minus, sum, tensor or chain; or, for what is only an argument, items,
    rows, condition or direction.

    ``links`` are the operators between the children, or a call's opening bracket and what follows its closing one.
    ``width`` counts its tensor slots. ``form`` is the K of f[K](x).
    """

    kind: str
    token: Token
    children: tuple[Node, ...] = ()
    links: tuple[Token, ...] = ()
    width: int = 1
    form: Node | None = None


def _node(kind: str, token: Token, children: list[Node], links: list[Token] | None = None) -> Node:
    widths = [child.width for child in children]
    width = sum(widths) if kind == "tensor" else max(widths, default=1)
    return Node(kind, token, tuple(children), tuple(links or ()), width)


class _Parser:
    def __init__(self, source: Source, tokens: list[Token], square_calls: bool) -> None:
        self.source = source
        self.tokens = tokens[::-1]
        self.square_calls = square_calls
        self.depth = 0

    def accept(self, *kinds: str) -> Token | None:
        return self.tokens.pop() if self.tokens[-1].kind in kinds else None

    def expect(self, kind: str, what: str) -> Token:
        token = self.accept(kind)
        if token is None:
            raise self.source.error(self.tokens[-1].position, f"Expected {what}")
        return token

    def argument(self) -> Node:
        if token := self.accept("direction"):
            return Node("direction", token)
        operands, links = [self.sum()], []
        while link := self.accept(*_LOGIC):
            links.append(link)
            operands.append(self.sum())
        return _node("condition", links[0], operands, links) if links else operands[0]

    def sum(self) -> Node:
        first = self.tokens[-1]
        terms = [self.tensor()]
        while self.tokens[-1].kind in ("+", "-"):
            terms.append(self.tensor())
        return terms[0] if len(terms) == 1 else _node("sum", first, terms)

    def tensor(self) -> Node:
        slots, signs = [self.chain()], []
        while sign := self.accept(*TENSOR_SIGNS):
            signs.append(sign)
            slots.append(self.chain())
            later = [link for link in slots[-1].links if link.kind in NEUTRAL]
            if sign.kind == "&t" and later:
                raise self.source.error(later[0].position, "Maple would take the &t before this first. Add brackets")
        return _node("tensor", signs[0], slots, signs) if signs else slots[0]

    def chain(self) -> Node:
        first = self.tokens[-1]
        operands, links = [self.signed()], []
        while True:
            ahead = self.tokens[-1]
            if ahead.kind in ("name", "(") and not ahead.new_line:
                links.append(ahead._replace(kind="*"))
            elif ahead.kind in _CHAIN:
                links.append(self.tokens.pop())
            else:
                return _node("chain", first, operands, links)
            operands.append(self.signed())

    def signed(self) -> Node:
        first, negative = self.tokens[-1], False
        while sign := self.accept("+", "-"):
            negative ^= sign.kind == "-"
        operand = _node("condition", sign, [self.primary()]) if (sign := self.accept("~")) else self.primary()
        return _node("minus", first, [operand]) if negative else operand

    def items(self, opening: Token) -> tuple[list[Node], bool]:
        """What stands before the closing bracket, and whether it is a single item without a comma."""
        closing = ")" if opening.kind == "(" else "]"
        self.depth += 1
        if self.depth > _DEEPEST:
            raise self.source.error(opening.position, f"More than {_DEEPEST} brackets are open", TextLimitError)
        found: list[Node] = []
        comma = None
        while self.tokens[-1].kind != closing and (comma or not found):
            found.append(self.argument())
            comma = self.accept(",")
        self.expect(closing, f"an operator or the closing {closing!r}")
        self.depth -= 1
        return found, len(found) == 1 and not comma

    def primary(self) -> Node:
        if token := self.accept("number"):
            return Node("number", token)
        if token := self.accept("(", "["):
            items, single = self.items(token)
            kind = "rows" if token.kind == "[" else "items"
            return items[0] if single and kind == "items" else _node(kind, token, items)
        token = self.accept(*NEUTRAL) or self.expect("name", "a number, a name or '('")
        form = None
        if opening := self.accept("["):
            indices, single = self.items(opening)
            if not (single and token.text in OPERATIONS and self.tokens[-1].kind == "("):
                return _node("index", token, indices)
            form = indices[0]
        ahead = self.tokens[-1]
        apart = ahead.new_line or (ahead.spaced and self.square_calls)
        if token.text not in NEUTRAL and not form and (ahead.kind != "(" or apart):
            return Node("name", token)
        opening = self.expect("(", "'('")
        arguments = self.items(opening)[0]
        if token.text in TENSOR_CALLS and arguments:
            return _node("tensor", token, arguments, [token]) if len(arguments) > 1 else arguments[0]
        return _node("call", token, arguments, [opening, self.tokens[-1]])._replace(form=form)


def bare(node: Node) -> Node:
    """What a chain of one operand holds."""
    while node.kind == "chain" and not node.links:
        node = node.children[0]
    return node


def syntax_tree(source: Source, tokens: list[Token], square_calls: bool) -> Node:
    """The tree of one expression. As in Maple, it may follow a prompt and ``name :=``, and end in ``;`` or ``:``.

    With ``square_calls``, as in Mathematica, a round bracket after a space is a factor and never an argument.
    """
    parser = _Parser(source, tokens, square_calls)
    parser.accept(">")
    tree = parser.sum()
    if bare(tree).kind in ("name", "index") and parser.accept(":="):
        tree = parser.sum()
    parser.expect("end", "the end of the text" if parser.accept(";", ":") else "an operator or the end of the text")
    return tree
