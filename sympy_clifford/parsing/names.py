"""What a name means: the caller's own, a blade, a symbol of the form, a constant, a function, or a new symbol."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import Any

import sympy
from sympy import Basic, Expr, IndexedBase, S, Symbol
from sympy.core.function import AppliedUndef

from ..core.blade import BladeSpace
from ..core.space import Space
from ..core.tensor import blade_factors
from ..errors import FormError, OperandError
from ..functions.inverse import inverse
from ..operations import involutions, products
from .tokens import Source, Token

_CONSTANTS = {"I": S.ImaginaryUnit, "E": S.Exp1, "oo": S.Infinity, "zoo": S.ComplexInfinity, "nan": S.NaN}
_CONSTANTS |= dict.fromkeys(("pi", "Pi", "π"), S.Pi) | {"ⅈ": S.ImaginaryUnit, "ℯ": S.Exp1}
_CONSTANTS |= {name: getattr(S, name) for name in ("EulerGamma", "GoldenRatio", "Catalan")}

_TRIGONOMETRIC = [name + h for name in ("sin", "cos", "tan", "cot", "sec", "csc") for h in ("", "h")]
_OTHERS = ["exp", "log", "ln", "sqrt", "cbrt", "sinc", "atan2", "Abs", "sign", "re", "im", "arg", "conjugate", "erf"]
_OTHERS += ["gamma", "factorial", "Derivative", "Piecewise", "Eq", "Ne", "CRootOf", "O"]

SCALAR_FUNCTIONS = {name: getattr(sympy, name) for name in _TRIGONOMETRIC + _OTHERS} | {"abs": sympy.Abs}
SCALAR_FUNCTIONS |= {arc + name: getattr(sympy, "a" + name) for arc in ("a", "arc") for name in _TRIGONOMETRIC}

# Our name first, and then CLIFFORD's.
OPERATIONS: dict[str, Any] = {
    name: function
    for function, names in (
        (products.cmul, "cmul &c"),
        (products.wedge, "wedge &w"),
        (products.left_contract, "left_contract LC"),
        (products.right_contract, "right_contract RC"),
        (involutions.reverse, "reverse reversion"),
        (involutions.involute, "involute gradeinv"),
        (involutions.clifford_conjugate, "clifford_conjugate conjugation"),
        (inverse, "inverse cinv"),
    )
    for name in names.split()
}

# Names of functions that are just as common for symbols, which they are without brackets.
_ALSO_SYMBOLS = {"gamma", "O", "re", "im", "arg", "sign", "LC", "RC"}


def _by_name(symbols: Any) -> dict[str, Any]:
    if isinstance(symbols, Mapping):
        named = dict(symbols)
    else:
        several = isinstance(symbols, Iterable) and not isinstance(symbols, (str, IndexedBase))
        items = [item.func if isinstance(item, AppliedUndef) else item for item in (symbols if several else [symbols])]
        named = {getattr(item, "name", None): item for item in items}
    if not all(isinstance(name, str) and not isinstance(value, str) for name, value in named.items()):
        raise OperandError(
            "symbols must be a list of SymPy symbols and functions, or a dictionary from names to values."
        )
    return named


class Scope:
    """The names that a text may use."""

    def __init__(self, source: Source, space: Space, symbols: Any) -> None:
        self.source = source
        self.given = {} if symbols is None else _by_name(symbols)
        self.in_form: dict[str, set[Any]] = {}
        for entry in {entry for factor in blade_factors(space) for entry in factor.entries.values()}:
            bases = entry.atoms(IndexedBase)
            plain = entry.atoms(Symbol) - {base.label for base in bases}
            for item in (*bases, *plain, *(call.func for call in entry.atoms(AppliedUndef))):
                self.in_form.setdefault(item.name, set()).add(item)

    def known(self, token: Token) -> Any:
        """The caller's or the form's meaning of a name, or None."""
        if token.text in self.given:
            return self.given[token.text]
        found = self.in_form.get(token.text, ())
        if len(found) > 1:
            raise self.source.error(token.position, "The form has two symbols of this name. Pass one in symbols=[...]")
        return next(iter(found), None)

    def scalar(self, token: Token) -> Basic:
        """A name that is neither known nor a blade."""
        if token.text in _CONSTANTS:
            return _CONSTANTS[token.text]
        if (token.text in SCALAR_FUNCTIONS or token.text in OPERATIONS) and token.text not in _ALSO_SYMBOLS:
            advice = "Put its arguments in brackets; if it is a scalar, pass it in symbols=[...]"
            raise self.source.error(token.position, f"{token.text} is a function. {advice}")
        if re.fullmatch(r"e[0-9]+(?:(?:_|w?e)[0-9]+)*", token.text):
            raise self.source.error(
                token.position, "This algebra has no blade of this name. If it is a scalar, pass it in symbols=[...]"
            )
        return Symbol(token.text)

    def blade(self, token: Token, space: BladeSpace) -> Expr | None:
        """The blade of ``space`` that a name stands for, or None if it does not look like one."""
        naming, text = space.naming, token.text
        if naming.names is not None:
            return space.algebra.blade(text) if text in naming.names else None
        prefix = re.escape(naming.prefix)
        if not re.match(prefix + "_?[0-9]", text):
            return None
        part = prefix + "([0-9]+(?:_[0-9]+)*)"
        if not re.fullmatch(f"{part}(?:w{part})*", text):
            e = naming.prefix
            advice = f"Write {e}1, {e}1_2, {e}1w{e}2 or {e}1*{e}2; if it is a scalar, pass it in symbols=[...]"
            raise self.source.error(token.position, f"This name is not a blade. {advice}")
        labels = []
        for digits in re.findall("(?:^|w)" + part, text):
            group = [int(d) for d in (digits if naming.one_digit and "_" not in digits else digits.split("_"))]
            if len(set(group)) < len(group) or (not naming.one_digit and re.search("(^|_)0[0-9]", digits)):
                raise self.source.error(token.position, f"The labels {digits} are repeated, or out of range")
            labels += group
        try:
            return space.algebra.blade(*labels)
        except FormError as error:
            hint = "" if naming.one_digit else f" Separate the labels of a blade, as in {naming.prefix}1_2."
            raise self.source.error(token.position, f"{error}{hint}".rstrip(".")) from None
