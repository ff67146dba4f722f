"""How a node prints: as the call that makes it in ``str`` and ``srepr``, and as in books in LaTeX and ``pprint``."""

from __future__ import annotations

from typing import Any

from sympy import Expr
from sympy.printing.precedence import PRECEDENCE, precedence
from sympy.printing.pretty.stringpict import prettyForm, stringPict
from sympy.printing.printer import Printer

from ..core.normal_form import word

# By function: in LaTeX, and in Unicode.
_INFIX = {
    "wedge": (r" \wedge ", "∧"),
    "left_contract": (r" \mathbin{\lrcorner} ", "⌋"),
    "right_contract": (r" \mathbin{\llcorner} ", "⌊"),
    "dot": (r" \cdot ", "∙"),
}
_ACCENTS = {
    "reverse": (r"\widetilde", "\N{COMBINING TILDE}"),
    "involute": (r"\widehat", "\N{COMBINING CIRCUMFLEX ACCENT}"),
    "clifford_conjugate": (r"\overline", "\N{COMBINING OVERLINE}"),
}
_PARITIES = {"even_part": "+", "odd_part": "-"}
_SUBSCRIPTS = str.maketrans("0123456789+-", "₀₁₂₃₄₅₆₇₈₉₊₋")


class Printed(Expr):
    """The printing hooks. An infix operation brings its own brackets, as a named blade does."""

    __slots__ = ()

    def _call(self) -> tuple[str, tuple[Any, ...]]:
        """The public function that makes the node, and its arguments."""
        raise NotImplementedError

    def _sympystr(self, printer: Printer) -> str:
        name, args = self._call()
        return f"{name}({', '.join(printer._print(argument) for argument in args)})"

    _sympyrepr = _sympystr

    def _notation(self) -> tuple[str, tuple[Any, ...]]:
        """`_call`, with every projection as "grade"."""
        name, args = self._call()
        if name == "scalar_product":
            return ("dot", args) if self.is_dot else ("grade", (word(args), 0))
        return ("grade", (*args, _PARITIES[name])) if name in _PARITIES else (name, args)

    def _latex(self, printer: Printer, exp: str | None = None) -> str:
        name, args = self._notation()
        first = printer._print(args[0])
        if name in _INFIX:
            operands = [rf"\left({printer._print(x)}\right)" if _is_product(x) else printer._print(x) for x in args]
            text = rf"\left({_INFIX[name][0].join(operands)}\right)"
        elif name in _ACCENTS:
            text = f"{_ACCENTS[name][0]}{{{first}}}"
        elif name == "grade":
            text = rf"\left\langle {first} \right\rangle_{{{args[1]}}}"
        elif name == "frame_sum":
            text = rf"\left(\sum_{{{printer._print(args[1])}}}^{{{printer._print(args[2])}}} {first}\right)"
        else:
            text = first
        return text if exp is None else f"{text}^{{{exp}}}"

    def _pretty(self, printer: Printer) -> prettyForm:
        name, args = self._notation()
        if printer._use_unicode and name in _INFIX:
            operands = [_bracketed(printer._print(x)) if _is_product(x) else printer._print(x) for x in args]
            return _bracketed(_joined(operands, _INFIX[name][1]))
        if printer._use_unicode and name in _ACCENTS and args[0].is_Symbol:
            text = str(printer._print(args[0]))
            return prettyForm(text[0] + _ACCENTS[name][1] + text[1:])
        if printer._use_unicode and name == "grade":
            return _joined(["⟨", printer._print(args[0]), "⟩" + str(args[1]).translate(_SUBSCRIPTS)])
        name, args = self._call()
        return _joined([name, _bracketed(_joined([printer._print(x) for x in args], ", "))])


def _is_product(x: Expr) -> bool:
    """Whether an operand prints as a product, as a blade of named generators may."""
    return x.is_Mul or precedence(x) <= PRECEDENCE["Mul"] + 1


def _joined(parts: list[Any], separator: str = "") -> prettyForm:
    return prettyForm(
        *stringPict.next(*[piece for part in parts for piece in (separator, part) if piece != ""][bool(separator) :])
    )


def _bracketed(form: prettyForm) -> prettyForm:
    return prettyForm(*form.parens())
