"""Names that are honest scalars here, and something else in another system: Gamma[x], e_x, inf.

What we print must read back. So such a name is a scalar if the text is just what we print for that reading, and any
other text with it is refused.
"""

from __future__ import annotations

from typing import NamedTuple

from sympy import Basic

from .source import Source
from .tokens import Token


class Doubt(NamedTuple):
    """A name and its refusal. With ``needs_blade``, a text of scalars alone is too likely the other system's."""

    token: Token
    message: str
    needs_blade: bool = False


def refuse_unless_printed(source: Source, doubts: list[Doubt], result: Basic, has_blades: bool) -> None:
    """Raise the first doubt that is not settled by the text being the print of ``result``, apart from spaces."""
    if doubts and "".join(source.text.split()) == "".join(str(result).split()):
        doubts = [doubt for doubt in doubts if doubt.needs_blade and not has_blades]
    if doubts:
        raise source.error(doubts[0].token.position, doubts[0].message)
