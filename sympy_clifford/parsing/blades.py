"""The spellings of a blade: e12, e1_2 and e₁₂, CLIFFORD's e1we2, galgebra's e_1 and kingdon's 𝐞₁₂."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise
from unicodedata import normalize

from sympy import Expr

from ..core.blade import BladeSpace
from ..errors import FormError
from .doubts import Doubt
from .source import Source
from .tokens import Token

SYMBOLIC_INDEX = (
    "A blade with a symbolic index belongs to no algebra. Use vector_symbols, and pass them in symbols=[...]"
)
_IF_SCALAR = "If it is a scalar, pass it in symbols=[...]"


def named_blade(source: Source, token: Token, space: BladeSpace) -> Expr | None:
    """The blade of ``space`` that a name stands for, or None if it does not look like one."""
    naming, text = space.naming, token.text
    if text in (naming.names or ()):
        return space.algebra.blade(text)
    if naming.prefix != "𝐞" and re.fullmatch("𝐞[0-9A-P]+", text):  # kingdon has one character for each label
        if len(set(text)) < len(text):
            raise source.error(token.position, f"The labels {text[1:]} are repeated")
        return blade(source, token, space, [int(label, 36) for label in text[1:]])
    prefix = re.escape(naming.prefix)
    if naming.names is not None or not re.match(prefix + "_?[0-9]", text):
        return None
    part = prefix + "_?([0-9]+(?:_[0-9]+)*)"
    if not re.fullmatch(f"{part}(?:w{part})*", text):
        check_symbolic_index(source, token)
        e = naming.prefix
        raise source.error(
            token.position, f"This name is not a blade. Write {e}1_2, {e}1w{e}2 or {e}1*{e}2. {_IF_SCALAR}"
        )
    labels = []
    for digits in re.findall("(?:^|w)" + part, text):
        group = [int(d) for d in (digits if naming.one_digit and "_" not in digits else digits.split("_"))]
        if len(set(group)) < len(group) or (not naming.one_digit and re.search("(^|_)0[0-9]", digits)):
            raise source.error(token.position, f"The labels {digits} are repeated, or out of range")
        labels += group
    return blade(source, token, space, labels)


def blade(source: Source, token: Token, space: BladeSpace, labels: Sequence[int]) -> Expr:
    """The wedge of the generators with these labels."""
    try:
        return space.algebra.blade(*labels)
    except FormError as error:
        hint = "" if space.naming.one_digit else f" Separate the labels of a blade, as in {space.naming.prefix}1_2."
        raise source.error(token.position, f"{error}{hint}".rstrip(".")) from None


def check_symbolic_index(source: Source, token: Token) -> None:
    """Refuse CLIFFORD's eiwej."""
    if re.fullmatch(r"e(?:[a-z][0-9]*|[0-9]+)(?:we(?:[a-z][0-9]*|[0-9]+))+", token.text) and re.search(
        r"(?:^|w)e[a-z]", token.text
    ):
        raise source.error(token.position, SYMBOLIC_INDEX)


def check_scalar_name(source: Source, token: Token) -> None:
    """Refuse as a symbol what is surely meant as a blade, though not one of this algebra."""
    check_symbolic_index(source, token)
    if re.fullmatch(r"e[0-9]+(?:(?:_|w?e)[0-9]+)*", normalize("NFKC", token.text)) or re.match("𝐞[^_]", token.text):
        raise source.error(token.position, f"This algebra has no blade of this name. {_IF_SCALAR}")


def foreign_generators(source: Source, tokens: list[Token], symbols: set[Token], has_blades: bool) -> list[Doubt]:
    """Refuse galgebra's e_x^e_y where the algebra has other names, and doubt x*e_x + y*e_y. One e_x is a scalar.

    ``symbols`` are the tokens that were read as plain symbols.
    """

    def doubt(token: Token) -> Doubt:
        advice = f"Give the algebra such names with CliffordAlgebra(..., names=...). {_IF_SCALAR}"
        return Doubt(token, f"{token.text} looks like a generator of galgebra. {advice}")

    likely = {token for token in symbols if re.fullmatch(r"(?:e|gamma|sigma)_[^\W_]+", token.text)}
    for a, b, c in zip(tokens, tokens[1:], tokens[2:]):
        if b.kind == "^" and a in likely and c in likely:
            raise source.error(a.position, doubt(a).message)
    # galgebra puts a generator last in its term.
    vectors = [a for a, b in pairwise(tokens) if a in likely and a.text[0] == "e" and b.kind not in ("**", "^", "*")]
    return [doubt(vectors[0])] if not has_blades and len({token.text for token in vectors}) > 1 else []
