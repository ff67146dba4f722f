"""What a name means. The caller's names come first, then those in the form, then blades, and then constants."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from sympy import Basic, Expr, Idx, Indexed, IndexedBase, MatrixSymbol, Symbol
from sympy.core.function import AppliedUndef

from ..core.space import Space
from ..core.tensor import blade_factors
from ..errors import OperandError
from .blades import check_scalar_name
from .doubts import Doubt
from .functions import CONSTANTS, FOREIGN_VALUES, NEVER_SYMBOLS
from .source import Source
from .tokens import Token

Table = dict[str, list[Any]]


def is_function(value: Any) -> bool:
    """Whether a value takes arguments."""
    return callable(value) and not isinstance(value, Expr)


def is_base(value: Any) -> bool:
    """Whether a value takes indices."""
    return isinstance(value, IndexedBase) or getattr(value, "is_Matrix", False)


def is_value(value: Any) -> bool:
    """Whether a value can stand on its own."""
    return not (is_function(value) or is_base(value))


def _by_name(items: Iterable[Any]) -> Table:
    """Each item under the name that it is printed with. A ``Dummy`` has two: _x, and x if that is free."""
    table: Table = {}
    named = [x.func if isinstance(x, AppliedUndef) else x.base if isinstance(x, Indexed) else x for x in items]
    for item in dict.fromkeys(named):
        table.setdefault(item.name if is_function(item) else str(item), []).append(item)
    return {str(item.name): [item] for item in named} | table


def _given(symbols: Any) -> Table:
    if isinstance(symbols, Mapping):
        if all(isinstance(name, str) and not isinstance(value, str) for name, value in symbols.items()):
            return {name: [value] for name, value in symbols.items()}
    else:
        several = isinstance(symbols, Iterable) and not isinstance(symbols, (str, IndexedBase, MatrixSymbol))
        items = list(symbols) if several else [symbols]
        if all(isinstance(getattr(item, "name", None), (str, Symbol)) for item in items):
            return _by_name(items)
    raise OperandError("symbols must be a list of SymPy symbols and functions, or a dictionary from names to values.")


def _in_form(space: Space) -> Table:
    items: set[Any] = set()
    for entry in {entry for factor in blade_factors(space) for entry in factor.entries.values()}:
        labelled = entry.atoms(IndexedBase, Idx, MatrixSymbol)
        items |= labelled | entry.atoms(AppliedUndef) | entry.atoms(Symbol) - {item.args[0] for item in labelled}
    return _by_name(items)


class Scope:
    """The names that a text may use. It collects the tokens that were read as plain ``symbols``, and its ``doubts``."""

    def __init__(self, source: Source, space: Space, symbols: Any) -> None:
        self.source = source
        self.given = {} if symbols is None else _given(symbols)
        self.in_form = _in_form(space)
        self.names = {*self.given, *self.in_form}
        self.names |= {name for factor in blade_factors(space) for name in factor.naming.names or ()}
        self.symbols: set[Token] = set()
        self.doubts: list[Doubt] = []

    def known(self, token: Token, *roles: Callable[[Any], bool]) -> Any:
        """The caller's or the form's meaning of a name, or None. One that fits a role comes before any other."""
        tables = [table.get(token.text, []) for table in (self.given, self.in_form)]
        for found in [[x for x in table if role(x)] for table in tables for role in roles] + tables:
            if len(found) > 1:
                raise self.source.error(token.position, "There are two symbols of this name. Pass one in symbols=[...]")
            if found:
                return found[0]
        return None

    def scalar(self, token: Token) -> Basic:
        """A name that is neither known nor a blade."""
        if token.text in CONSTANTS:
            return CONSTANTS[token.text]
        if token.text in NEVER_SYMBOLS:
            advice = "Put its arguments in brackets; if it is a scalar, pass it in symbols=[...]"
            raise self.source.error(token.position, f"{token.text} is a function. {advice}")
        if token.text in FOREIGN_VALUES:
            advice = "Write its value; if it is a scalar, pass it in symbols=[...]"
            self.doubts.append(Doubt(token, f"{token.text} has a meaning of its own elsewhere. {advice}", True))
        if token.text == "inf":
            message = "inf could be Python's infinity. Write oo; if it is a scalar, pass it in symbols=[...]"
            self.doubts.append(Doubt(token, message))
        check_scalar_name(self.source, token)
        self.symbols.add(token)
        return Symbol(token.text)
