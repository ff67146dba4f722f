"""The spinorial chessboard."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from sympy import latex
from sympy.printing.printer import Printer

from .. import limits
from ..core.algebra import CliffordAlgebra
from ..core.naming import whole_number
from ..errors import ArgumentError
from .spinors import Classification, classify


@cache
def _definite(p: int, q: int) -> Classification:
    return classify(CliffordAlgebra(p, q))


def _by_periodicity(p: int, q: int) -> Classification:
    """A block Cl(1,1) doubles the size of the matrices, and a block Cl(8,0) or Cl(0,8) multiplies it by 16."""
    planes = min(p, q)
    core = _definite((p - planes) % 8, (q - planes) % 8)
    return core._replace(size=core.size << planes + 4 * (abs(p - q) // 8))


class PeriodicTable:
    """``table[p, q]`` is the classification of Cl(p,q). It prints as text and as LaTeX."""

    def __init__(self, size: int) -> None:
        self._rows = [[_by_periodicity(p, q) for q in range(size)] for p in range(size)]

    def __getitem__(self, signature: tuple[int, int]) -> Classification:
        p, q = signature
        return self._rows[p][q]

    def _cells(self, corner: str, show: Callable[[object], str]) -> list[list[str]]:
        header = [corner, *map(str, range(len(self._rows)))]
        return [header] + [[str(p), *map(show, row)] for p, row in enumerate(self._rows)]

    def __repr__(self) -> str:
        cells = self._cells("p\\q", str)
        widths = [max(map(len, column)) for column in zip(*cells)]
        return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)

    def _latex(self, printer: Printer) -> str:
        header, *rows = (" & ".join(row) for row in self._cells(r"p \backslash q", printer._print))
        body = r" \\ ".join(rows)
        return rf"\begin{{array}}{{c|{'c' * len(rows)}}} {header} \\ \hline {body} \end{{array}}"

    def _repr_latex_(self) -> str:
        return f"${latex(self)}$"


def periodic_table(size: int = 8) -> PeriodicTable:
    """The type of Cl(p,q) for all p and q below ``size``. ``K(n)`` stands for the n × n matrices over K.

    Returns
    =======

    A table that prints as text and as LaTeX. ``table[p, q]`` is what `classify` gives for Cl(p,q).

    Examples
    ========

    >>> from sympy_clifford import periodic_table
    >>> periodic_table(3)
    p\\q  0     1          2
    0    R     C          H
    1    R+R   R(2)       C(2)
    2    R(2)  R(2)+R(2)  R(4)

    See Also
    ========

    classify, periodicity_map
    """
    size = whole_number(size, "The size")
    if size < 1:
        raise ArgumentError(f"The size of the table must be 1 or more, not {size}.")
    limits.check("work", 10 * size**3, "This table")
    return PeriodicTable(size)
