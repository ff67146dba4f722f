"""The public entrance: symbols for unknown multivectors, and the sum over a frame."""

from __future__ import annotations

from functools import cache
from importlib import import_module
from itertools import count
from typing import Any, SupportsIndex

from sympy import Expr, S, symbols
from sympy.printing.printer import Printer

from .. import limits
from ..core.evaluation import evaluating
from ..errors import ArgumentError, OperandError
from ..operations.unknown import UnknownElement
from ..sympy_private import CheckedSymbol, raw_node
from .grades import ALL, VECTOR, Grades, read_grades

#: A symbol's ``_scope`` is 0 if a user made it, this if a frame sum binds it, and higher if it is used only briefly.
BOUND = 1
_scopes = count(BOUND + 1)


@cache
def loaded(module: str) -> Any:
    """A module of this folder that builds on the nodes, and that the nodes need in turn."""
    return import_module(f"{__package__}.{module}")


class Unknown(UnknownElement):
    """A factor with an unknown multivector in it. ``_grades`` holds every grade that it can have."""

    __slots__ = ()
    _grades: Grades

    @property
    def _rules(self) -> Any:
        return loaded("rules")

    def _eval_derivative(self, symbol: Expr) -> Expr | None:
        if isinstance(symbol, Unknown):
            raise OperandError(
                f"There is no derivative by the multivector {symbol}. For one in a direction H, put {symbol} + t*H "
                "in its place and differentiate by t."
            )
        return super()._eval_derivative(symbol)

    def _eval_power(self, exponent: Expr) -> Expr | None:
        return loaded("inverses").power(self, int(exponent)) if exponent.is_Integer else None


class MultivectorSymbol(Unknown, CheckedSymbol):  # type: ignore[override]
    """An unknown multivector of any algebra with a symmetric form, in any dimension.

    Every product, involution and projection takes it. ``subs`` puts an element in its place, and refuses one that has
    another grade or a form that is not symmetric.

    Parameters
    ==========

    name : the name, which prints as that of a ``Symbol`` does
    grades : a grade, several, "even" or "odd". By default it has all grades.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, MultivectorSymbol, reverse
    >>> X, B = MultivectorSymbol("X"), MultivectorSymbol("B", 2)
    >>> reverse(X*B)
    -B*reverse(X)
    >>> e1, e2 = CliffordAlgebra(2).generators
    >>> reverse(X*B).subs({X: 1 + e1, B: e1*e2})
    e2 - e12

    See Also
    ========

    vector_symbols, frame_sum, check_identity, clifford_simplify
    """

    __slots__ = ("_grades", "_scope")
    _scope: int

    def __new__(cls, name: str, grades: Any = None) -> Any:
        if not isinstance(name, str) or not name:
            raise ArgumentError(f"The name of a multivector is a text such as 'X', not {name!r}.")
        chosen = read_grades(grades)
        return make_symbol(name, chosen, 0) if chosen else S.Zero

    @property
    def grades(self) -> tuple[int, ...] | str | None:
        """Its grades in order, or "even" or "odd", or None if it has all."""
        if self._grades.is_finite:
            return tuple(self._grades.members())
        return None if self._grades == ALL else str(self._grades)

    def _hashable_content(self) -> tuple[Any, ...]:
        return self.name, self._grades.runs, self._scope

    def __reduce_ex__(self, protocol: SupportsIndex) -> tuple[Any, ...]:
        return (
            (_stored, (self.name, self.grades, self._scope)) if self._scope else (type(self), (self.name, self.grades))
        )

    def _sympyrepr(self, printer: Printer) -> str:
        grades = self.grades if self._grades.single is None else self._grades.single
        return f"MultivectorSymbol({self.name!r}{'' if grades is None else f', {grades!r}'})"

    # SymPy's solve differentiates by every symbol that it meets, so a scalar part gives an unevaluated derivative.
    _diff_wrt = True

    def _accept(self, value: Any) -> Expr:
        return loaded("substitution").accepted(self.name, self._grades, value)


# SymPy has deduced that a noncommutative symbol is not 0, but this one may be.
MultivectorSymbol.is_zero = Unknown.is_zero  # type: ignore[method-assign]


def make_symbol(name: str, grades: Grades, scope: int) -> MultivectorSymbol:
    """The symbol with these checked parts."""
    symbol = raw_node(MultivectorSymbol)
    symbol.name, symbol._grades, symbol._scope = name, grades, scope
    return symbol


def fresh_symbol(name: str, grades: Grades) -> MultivectorSymbol:
    """A symbol that differs from all others."""
    return make_symbol(name, grades, next(_scopes))


def _stored(name: str, grades: Any, scope: int) -> MultivectorSymbol:
    return make_symbol(name, read_grades(grades), scope)


def vector_symbols(names: Any) -> Any:
    """Unknown vectors: ``MultivectorSymbol(name, 1)`` for names given as to SymPy's ``symbols``.

    Returns
    =======

    One symbol for one name, and otherwise a tuple.

    Examples
    ========

    >>> from sympy_clifford import clifford_simplify, vector_symbols
    >>> a, b = vector_symbols("a b")
    >>> a*a, a ^ a, clifford_simplify(b*a)
    (scalar_product(a, a), 0, scalar_product(a, b) - wedge(a, b))
    >>> vector_symbols("p1:4")
    (p1, p2, p3)

    See Also
    ========

    MultivectorSymbol, frame_sum
    """
    limits.check_names(names, "This range of names")
    try:
        return symbols(names, cls=lambda name: make_symbol(name, VECTOR, 0))
    except (TypeError, ValueError) as error:
        raise ArgumentError(f"Give the names as to SymPy's symbols, such as 'a b' or 'p1:5', not {names!r}.") from error


@evaluating
def frame_sum(expr: Any, mu: Any, d: Any) -> Any:
    """Σ expr(γ^μ, γ_μ) over a frame of ``d`` dimensions, where the vector symbol ``mu`` stands in both places.

    Each term of ``expr`` must be quadratic in ``mu``, or in each symbol of a list. ``d`` is any scalar, such as
    ``4 - 2*epsilon``. A matrix is summed entry by entry.

    Returns
    =======

    An expression without ``mu``. A sum that depends on grades which are not known stays unevaluated until ``subs``
    puts elements in.

    Examples
    ========

    >>> from sympy.abc import d
    >>> from sympy_clifford import frame_sum, vector_symbols
    >>> a, b, mu, nu = vector_symbols("a b mu nu")
    >>> frame_sum(mu*a*b*mu, mu, d)
    4*scalar_product(a, b) + (d - 4)*a*b
    >>> frame_sum(mu*nu*mu*nu, [mu, nu], d)
    -d**2 + 2*d

    See Also
    ========

    vector_symbols, grade, clifford_simplify
    """
    return loaded("frames").frame_sum(expr, mu, d)
