"""Text to tokens, with the many ways to type an operator reduced to one."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from sympy.polys.polyerrors import BasePolynomialError

from .. import limits
from ..errors import CliffordError, LimitError, NotInvertibleError, ParseError, TextLimitError

_LONGEST_TOKEN = 4000  # Python refuses to read a longer integer

# What SymPy raises for arguments that a function does not take.
_REFUSALS = (TypeError, ValueError, LookupError, AttributeError, NotImplementedError, BasePolynomialError)


class Token(NamedTuple):
    """``kind`` is "number", "name", "end" or the operator itself. ``new_line`` says whether it begins a line."""

    kind: str
    text: str
    position: int
    new_line: bool = False


class Source(NamedTuple):
    """The user's text, for error messages."""

    text: str

    def error(self, position: int, message: str, cls: type[ParseError] = ParseError) -> ParseError:
        """An error that shows the place."""
        line = self.text.count("\n", 0, position) + 1
        column = position - self.text.rfind("\n", 0, position)
        near = f"at {self.text[position : position + 20]!r}" if position < len(self.text) else "at the end"
        return cls(f"{message} (position {position}: line {line}, column {column}, {near})", position)

    @contextmanager
    def reporting(self, position: int) -> Iterator[None]:
        """Give a place to the errors of SymPy and of the operations."""
        try:
            yield
        except (ParseError, NotInvertibleError):
            raise
        except (LimitError, RecursionError, OverflowError) as error:
            raise self.error(position, str(error).rstrip("."), TextLimitError) from error
        except (CliffordError, *_REFUSALS) as error:
            raise self.error(position, f"This has no value: {str(error).strip().rstrip('.')}") from error


# One character for one, so that positions stay true.
_SAME = str.maketrans(
    {"\ufeff": " ", "\u200b": " ", "∗": "*", "⋅": "·", "∙": "·", "⁄": "/", "∕": "/", "⋀": "∧", "⨂": "⊗"}
    | dict.fromkeys("−–‐‑﹣－", "-")
)
_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉,⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789_0123456789-")
_TOKEN = re.compile(
    r"""(?P<space>(?:\s|\\\r?\n)+)
      | (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
      | (?P<superscript>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)
      | (?P<name>[^\W\d₀-₉⁰¹²³⁴⁵⁶⁷⁸⁹](?:[^\W⁰¹²³⁴⁵⁶⁷⁸⁹]|(?<=[₀-₉]),(?=[₀-₉]))*)
      | (?P<operator>\*\*|&[cwt]|⊗\u0302?|[-+*/^·∧()\[\],;:])""",
    re.VERBOSE,
)


def tokenize(source: Source) -> list[Token]:
    """The tokens, the last of which is the end."""
    if len(source.text) > limits.current["text"]:
        message = f"The text is longer than {limits.current['text']:,} characters. Raise that with set_limits(text=...)"
        raise source.error(limits.current["text"], message, TextLimitError)
    text = source.text.translate(_SAME)
    tokens, position, new_line = [], 0, False
    while position < len(text):
        match = _TOKEN.match(text, position)
        kind, word = (match.lastgroup, match[0]) if match else ("", "")
        if kind == "name" and not word.translate(_DIGITS).isidentifier():
            kind = ""
        if not kind:
            raise source.error(position, f"Unknown syntax {text[position]!r}. Use numbers, names, + - * / ^ and ( )")
        if kind == "superscript":
            tokens += [Token("**", word, position), Token("number", word.translate(_DIGITS), position)]
        elif kind != "space":
            plain = word.translate(_DIGITS) if kind == "name" else word
            tokens.append(Token(word if kind == "operator" else kind, plain, position, new_line))
        if kind != "space" and len(word) > _LONGEST_TOKEN:
            raise source.error(position, f"A number or name is longer than {_LONGEST_TOKEN} characters", TextLimitError)
        new_line = kind == "space" and ("\n" in word or "\r" in word)
        position += len(word)
    return [*tokens, Token("end", "", len(text))]
