"""Tokens to a tree. From loose to tight: sums, tensor products, and chains of products and powers.

A chain stays flat, because whether ``^`` is a power or a wedge depends on what its operands turn out to be.
"""

from __future__ import annotations

from typing import NamedTuple

from ..errors import TextLimitError
from .tokens import Source, Token, tokenize

_DEEPEST = 64

TENSOR_SIGNS = ("⊗", "⊗\u0302", "&t")
TENSOR_CALLS = ("&t", "TensorProduct", "GradedTensorProduct")
_CHAIN = ("*", "·", "/", "&c", "&w", "∧", "^", "**")


class Node(NamedTuple):
    """``kind`` is number, name, index, call, items, minus, sum, tensor or chain.

    ``links`` are the operators between the children, or the indices of a call. ``width`` counts its tensor slots.
    """

    kind: str
    token: Token
    children: tuple[Node, ...] = ()
    links: tuple[Token, ...] = ()
    width: int = 1


def _node(kind: str, token: Token, children: list[Node], links: list[Token] | None = None) -> Node:
    widths = [child.width for child in children]
    width = sum(widths) if kind == "tensor" else max(widths, default=1)
    return Node(kind, token, tuple(children), tuple(links or ()), width)


class _Parser:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.tokens = tokenize(source)[::-1]
        self.depth = 0

    def accept(self, *kinds: str) -> Token | None:
        return self.tokens.pop() if self.tokens[-1].kind in kinds else None

    def expect(self, kind: str, what: str) -> Token:
        token = self.accept(kind)
        if token is None:
            raise self.source.error(self.tokens[-1].position, f"Expected {what}")
        return token

    def sum(self) -> Node:
        first = self.tokens[-1]
        self.depth += 1
        if self.depth > _DEEPEST:
            raise self.source.error(first.position, f"More than {_DEEPEST} brackets are open", TextLimitError)
        terms = [self.tensor()]
        while self.tokens[-1].kind in ("+", "-"):
            terms.append(self.tensor())
        self.depth -= 1
        return terms[0] if len(terms) == 1 else _node("sum", first, terms)

    def tensor(self) -> Node:
        slots, signs = [self.chain()], []
        while sign := self.accept(*TENSOR_SIGNS):
            signs.append(sign)
            slots.append(self.chain())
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
        return _node("minus", first, [self.primary()]) if negative else self.primary()

    def items(self, closing: str) -> list[Node]:
        found = [self.sum()]
        while self.accept(","):
            found.append(self.sum())
        self.expect(closing, f"an operator or the closing {closing!r}")
        return found

    def primary(self) -> Node:
        if token := self.accept("number"):
            return Node("number", token)
        if token := self.accept("("):
            items = self.items(")")
            return items[0] if len(items) == 1 else _node("items", token, items)
        token = self.accept("&c", "&w", "&t") or self.expect("name", "a number, a name or '('")
        form = []
        if token.text in ("cmul", "&c") and self.accept("["):
            form = [self.expect("name", "the name of a form")]
            self.expect("]", "the closing ']'")
        elif self.accept("["):
            return _node("index", token, self.items("]"))
        ahead = self.tokens[-1]
        if token.kind == "name" and not form and (ahead.kind != "(" or ahead.new_line):
            return Node("name", token)
        self.expect("(", "'('")
        if token.text in TENSOR_CALLS:
            return _node("tensor", token, self.items(")"), [token])
        return _node("call", token, self.items(")"), form)


def syntax_tree(source: Source) -> Node:
    """The tree of one expression, which may end in ``;`` or ``:`` as in Maple."""
    parser = _Parser(source)
    tree = parser.sum()
    parser.expect("end", "the end of the text" if parser.accept(";", ":") else "an operator or the end of the text")
    return tree
