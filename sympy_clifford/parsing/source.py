"""The user's text: places in it for error messages, and its layout on lines."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from sympy.polys.polyerrors import BasePolynomialError

from .. import limits
from ..errors import CliffordError, LimitError, NotInvertibleError, ParseError, TextLimitError

# What SymPy raises for arguments that a function does not take.
_REFUSALS = (TypeError, ValueError, LookupError, AttributeError, NotImplementedError, ArithmeticError, AssertionError)

LINE_BREAKS = "\n\r\v\f\x85\u2028\u2029"

# Maple indents the rest of a long number. Between two names, an indented break could be nothing or a space.
_CONTINUATION = re.compile(r"(?<=[0-9])\\(?:\r\n?|\n)[ \t]+(?=[0-9])|(?:(?<!\w)\\|\\(?!\r?\n[ \t]+\w))(?:\r\n?|\n)")


class Source(NamedTuple):
    """The text as it was given."""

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
        except (CliffordError, BasePolynomialError, *_REFUSALS) as error:
            raise self.error(position, f"This has no value: {str(error).strip().rstrip('.')}") from error

    def joined(self) -> tuple[str, Sequence[int]]:
        """The text without the line breaks that follow a backslash, and where each character and the end came from."""
        if len(self.text) > (longest := limits.current["text"]):
            message = f"The text is longer than {longest:,} characters. Raise that with set_limits(text=...)"
            raise self.error(longest, message, TextLimitError)
        self._check_one_dimensional()
        if "\\" not in self.text:
            return self.text, range(len(self.text) + 1)
        dropped = {k for match in _CONTINUATION.finditer(self.text) for k in range(*match.span())}
        return _CONTINUATION.sub("", self.text), [k for k in range(len(self.text) + 1) if k not in dropped]

    def _check_one_dimensional(self) -> None:
        """Refuse fraction bars and raised exponents, in the places where they could pass for minus signs and terms."""
        lines = [match for match in re.finditer(f"[^{LINE_BREAKS}]+", self.text) if match[0].strip()]
        bars = [line for line in lines[1:-1] if line[0].strip()[0] == line[0].strip()[-1] == "-"]
        if len(lines) > 1 and lines[1][0].lstrip()[0] == "-" and (top := re.fullmatch(r"( +)[-\w ]+", lines[0][0])):
            bars += lines[:1] if re.fullmatch(r"[\w)\]] ?", lines[1][0][len(top[1]) - 1 : len(top[1]) + 1]) else []
        if bars:
            advice = "Paste it as one line: use str in Python, lprint in Maple or InputForm in Mathematica"
            raise self.error(bars[0].start(), f"This looks like a formula in two dimensions. {advice}")
