"""Numbers, and the letters that may stand right behind them: 2e1, 2j, 1_000 and Mathematica's 2.5*^-7."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from itertools import pairwise

from sympy import Expr, Float, Integer

from ..core.naming import Naming
from ..errors import TextLimitError
from .functions import is_kingdon
from .source import Source
from .tokens import Token


def number(source: Source, token: Token, namings: Iterable[Naming]) -> Expr:
    """An integer, or a float with as many digits as were written."""
    text = token.text
    mantissa, letter, exponent = (*re.split(r"([eE]|\*\^)", text), "", "")[:3]
    for naming in namings if letter else ():
        names = naming.names or ()
        if (exponent.isdigit() and letter == naming.prefix) or letter in names or letter + exponent in names:
            advice = f"Write {mantissa}*{letter}{exponent} for a product, or {mantissa}E+{exponent} for a float"
            raise source.error(token.position, f"This could be a float or a multiple of a blade. {advice}")
    if len(exponent.lstrip("+-")) > 5:
        raise source.error(token.position, "The exponent of this float is too large", TextLimitError)
    if mantissa.lstrip("-").isdigit() and letter in ("", "*^"):
        return Integer(int(mantissa)) * Integer(10) ** int(exponent or 0)
    digits = len(mantissa.replace(".", "").lstrip("0"))
    return Float(text.replace("*^", "e"), max(digits, 15))


def with_python_numbers(source: Source, tokens: list[Token], names: Collection[str]) -> list[Token]:
    """The tokens, with the j of Python's complex numbers as the imaginary unit. Its other literals are refused.

    A j is a symbol if it is defined, if it also stands on its own, or if other letters follow numbers, as in 2i + 3j.
    """
    pairs = enumerate(pairwise(tokens), 1)
    suffixes = [k for k, (a, b) in pairs if (a.kind, b.kind) == ("number", "name") and not b.spaced]
    imaginary = [k for k in suffixes if tokens[k].text == "j"]
    for k in suffixes:
        literal = r"_[0-9].*" + r"|x[0-9a-fA-F]+|[bo][0-7]+" * (tokens[k - 1].text == "0")
        if tokens[k].text not in names and re.fullmatch(literal, tokens[k].text):
            raise source.error(tokens[k].position, "Write a number in decimal digits alone, and * before a name")
    kingdon = is_kingdon(tokens)
    if "j" in names or (not kingdon and sum(token.text == "j" for token in tokens) > len(imaginary)):
        return tokens
    if len(suffixes) > len(imaginary) and not (kingdon or any(_is_printed_complex(tokens, k) for k in imaginary)):
        return tokens
    tokens = list(tokens)
    for k in imaginary:
        if not (kingdon or _is_printed_complex(tokens, k)):
            advice = f"Write {tokens[k - 1].text}*I or {tokens[k - 1].text}*j"
            raise source.error(tokens[k].position, f"This could be an imaginary number or a multiple of j. {advice}")
        tokens[k] = tokens[k]._replace(text="ⅈ")
    return tokens


def _is_printed_complex(tokens: list[Token], k: int) -> bool:
    """Whether the j at ``k`` ends something like (1+2j), with its brackets and without spaces."""
    around = tokens[max(k - 5, 0) : k + 2]
    shape = "".join(" " * token.spaced + token.kind for token in around)
    return re.search(r"\(-?number[-+]numbername\)$", shape) is not None
