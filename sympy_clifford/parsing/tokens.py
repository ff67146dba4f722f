"""Text to tokens, with the many ways to type an operator reduced to one."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import NamedTuple
from unicodedata import normalize

from ..errors import TextLimitError
from .source import LINE_BREAKS, Source

_LONGEST_TOKEN = 4300  # Python refuses to read or print a longer integer

#: Maple's neutral operators. Each may stand between its operands, or before them as a function.
NEUTRAL = ("&c", "&cQ", "&w", "&dw", "&t")


class Token(NamedTuple):
    """``kind`` is "number", "name", "direction", "end" or the operator itself.

    ``spaced`` says whether space precedes it, and ``new_line`` whether it begins a line.
    """

    kind: str
    text: str
    position: int
    spaced: bool = False
    new_line: bool = False


# One character for one, so that positions stay true.
_SAME = str.maketrans(
    {"\ufeff": " ", "\u200b": " ", "∗": "*", "⋅": "·", "∙": "·", "⁄": "/", "∕": "/", "⋀": "∧", "⨂": "⊗"}
    | dict.fromkeys("−–‐‑﹣－", "-")
)
_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉,⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789_0123456789-")
_NAME = r"[^\W\d₀-₉⁰¹²³⁴⁵⁶⁷⁸⁹](?:[^\W⁰¹²³⁴⁵⁶⁷⁸⁹]|(?<=[₀-₉]),(?=[₀-₉]))*"
# A # begins one of Maple's comments, unless it could be the slot of a pure function in Mathematica.
_TOKEN = re.compile(
    rf"""(?P<space>(?:\s|\\\r?\n)+|\#(?![0-9]|[^{LINE_BREAKS}]*&\s*\Z)[^{LINE_BREAKS}]*)
      | (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+|\*\^[-+]?[0-9]+)?)
      | (?P<superscript>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)
      | (?P<raised>𝐞[⁰¹²³⁴⁵⁶⁷⁸⁹ᴬᴮᶜᴰᴱᶠᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾ]+)
      | (?P<direction>dir='(?:\+-?|-)')
      | (?P<name>{_NAME}(?:~(?![\w(]))?|∞)
      | (?P<quoted>`&?[^\W\d]\w*`)
      | (?P<neutral>&[A-Za-z]\w*)
      | (?P<operator>\*\*|:=|[<>]=?|⊗\u0302?|[-+*/^·∧()\[\],;:&|~])""",
    re.VERBOSE,
)


def _odd_names(names: Collection[str]) -> re.Pattern[str] | None:
    """A pattern for the names that would not come out as one token, such as x^0 and x_{12}. The longest wins."""
    odd = [
        name
        for name in names
        if not (name.isidentifier() and name == name.translate(_DIGITS))
        and re.search(r"[^-+*/^()\[\],.\s0-9]", name)  # or it would capture the numbers and operators of any text
    ]
    ends = [r"(?!\w|\.[0-9])" if re.match(r"\w", name[-1]) else "" for name in odd]
    patterns = sorted(zip(odd, ends), key=lambda pair: -len(pair[0]))
    return re.compile("|".join(re.escape(name) + end for name, end in patterns)) if odd else None


def _neutral(word: str, names: Collection[str], spaced: bool) -> str | None:
    """The operator that ``word`` begins with. The rest is an operand in x&cy, and wherever it surely is one."""
    if word in (*NEUTRAL, "&C"):
        return word
    rest = word[2:]
    operand = not spaced or rest in names or re.fullmatch(r"Id|(?:[^\W\d]+[0-9₀-₉]|[0-9])\w*", rest)
    return word[:2] if word[:2] in NEUTRAL and operand and not re.fullmatch(r"&cQ\w*|&[cw]m|&cco", word) else None


def tokenize(source: Source, names: Collection[str]) -> list[Token]:
    """The tokens, the last of which is the end. ``names`` are those that the caller and the algebra define."""
    raw, origin = source.joined()
    text, odd = raw.translate(_SAME), _odd_names(names)
    tokens: list[Token] = []
    start, spaced, new_line = 0, False, False
    while start < len(text):
        match = (odd and odd.match(raw, start)) or _TOKEN.match(text, start)
        kind, word = (match.lastgroup or "odd", match[0]) if match else ("", "")
        position = origin[start]
        if kind == "neutral" and not (word := _neutral(word, names, spaced or not tokens) or ""):
            raise source.error(position, f"This operator is not known. Those of Maple are {', '.join(NEUTRAL)}")
        if not kind or (kind == "name" and word != "∞" and not word.rstrip("~").translate(_DIGITS).isidentifier()):
            raise source.error(position, f"Unknown syntax {text[start]!r}. Use numbers, names, + - * / ^ and ( )")
        start += len(word)
        if kind == "space":
            spaced, new_line = True, new_line or any(map(word.__contains__, LINE_BREAKS))
            continue
        if len(word) > _LONGEST_TOKEN:
            raise source.error(position, f"A number or name is longer than {_LONGEST_TOKEN} characters", TextLimitError)
        if kind == "superscript":
            tokens.append(Token("**", word, position))
        tokens.append(Token(*_plain(kind, word), position, spaced, new_line))
        spaced = new_line = False
    return [*tokens, Token("end", "", len(source.text))]


def _plain(kind: str, word: str) -> tuple[str, str]:
    """The kind and the text of the token for a word."""
    if kind in ("operator", "neutral"):
        return word.replace("&C", "&c"), word.replace("&C", "&c")
    if kind == "superscript":
        return "number", word.translate(_DIGITS)
    if kind == "raised":
        return "name", word[0] + normalize("NFKC", word[1:]).upper()
    if kind == "quoted":
        return "name", word[1:-1].replace("&C", "&c")
    if kind == "name":
        return "name", word.rstrip("~").translate(_DIGITS)
    return "name" if kind == "odd" else kind, word
