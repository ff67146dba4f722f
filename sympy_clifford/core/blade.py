"""Basis blades: the wedges of generators, as noncommutative symbols."""

from __future__ import annotations

from functools import cached_property
from itertools import combinations, count
from typing import Any, SupportsIndex

from sympy import Expr, S, Symbol
from sympy.core.parameters import global_parameters
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.pretty.stringpict import prettyForm
from sympy.printing.printer import Printer

from ..errors import OperandError
from ..kernel.form import Form
from ..kernel.masks import positions
from ..scalars.conversion import to_coefficient
from ..sympy_private import NoncommutativeSymbol, raw_node, raw_operation
from .forms import Entries
from .naming import Naming
from .nodes import Element, Monomial, Term
from .space import Space

_serials = count()
_SUBSCRIPTS = str.maketrans("0123456789_", "₀₁₂₃₄₅₆₇₈₉,")


class BladeSpace(Space):
    """The inside of a `CliffordAlgebra`. The key of a blade is its mask."""

    def __init__(self, algebra: Any, entries: Entries, naming: Naming) -> None:
        self.algebra = algebra
        self.entries = entries
        self.naming = naming
        self.dimension = naming.dimension
        self.serial = next(_serials)

    @cached_property
    def form(self) -> Form:  # type: ignore[override]
        return Form(self.dimension, {pair: c for pair, entry in self.entries.items() if (c := to_coefficient(entry))})

    def __str__(self) -> str:
        text = repr(self.algebra)
        return text if len(text) < 120 else f"{text[:80]} ... {text[-30:]}"

    def key(self, monomial: Expr) -> int:
        return monomial._mask

    def monomial(self, key: int) -> Expr:
        blade = raw_node(Blade)
        blade._space = self
        blade._mask = key
        return blade


class Blade(Monomial, NoncommutativeSymbol):  # type: ignore[override]  # is_commutative is a constant here
    """A basis blade. ``Blade(A, 1, 2)`` is ``A.blade(1, 2)``.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> e1, e2, e3 = CliffordAlgebra(3).generators
    >>> (e1*e3).indices, e1.algebra
    ((1, 3), CliffordAlgebra(3, 0))

    See Also
    ========

    CliffordAlgebra.blade, CliffordAlgebra.basis, coefficients
    """

    __slots__ = ("_mask", "_space")
    _mask: int
    _space: BladeSpace

    def __new__(cls, algebra: Any, *labels: int) -> Any:
        if not isinstance(getattr(algebra, "_space", None), BladeSpace):
            raise OperandError(f"A blade belongs to a CliffordAlgebra, not to {algebra!r}. Use A.blade(1, 2).")
        return algebra.blade(*labels)

    @property
    def algebra(self) -> Any:
        """The algebra that the blade belongs to."""
        return self._space.algebra

    @property
    def indices(self) -> tuple[int, ...]:
        """The labels of its generators, in rising order."""
        return self._space.naming.labels(self._mask)

    @property
    def name(self) -> str:
        """The blade as it is printed."""
        return self._space.naming.text(self._mask)

    def _hashable_content(self) -> tuple[int, int]:
        return self._mask, self._space.serial

    def __reduce_ex__(self, protocol: SupportsIndex) -> tuple[Any, ...]:
        return Blade, (self.algebra, *self.indices)

    def copy(self) -> Blade:
        return self

    as_dummy = copy  # a blade is a constant, and no name that another could take the place of

    def __mul__(self, other: Any) -> Any:
        if type(other) is Blade and other._space is self._space and global_parameters.evaluate:
            a, b, form = self._mask, other._mask, self._space.form
            if not (form.couplings or a & b & ~form.unit):
                if a == b:
                    return S.One if form.sign(a, b) > 0 else S.NegativeOne
                blade = self._space.monomial(a ^ b)
                return blade if form.sign(a, b) > 0 else raw_operation(Term, (S.NegativeOne, blade), False)
        return Element.__mul__(self, other)

    def _grade_order(self) -> tuple[Any, ...]:
        return self._mask.bit_count(), positions(self._mask)

    def _explicit_names(self) -> list[Symbol]:
        names = self._space.naming.names
        return [Symbol(names[i]) for i in positions(self._mask)] if names else []

    @property
    def _is_named_product(self) -> bool:
        """Whether the blade is the plain product of several named generators, and is best shown as one."""
        if not self._space.naming.names or self._mask.bit_count() < 2:
            return False
        return not any(pair in self._space.entries for pair in combinations(positions(self._mask), 2))

    @property
    def precedence(self) -> int:
        return PRECEDENCE["Mul"] + 1 if self._is_named_product else PRECEDENCE["Atom"]

    def _sympyrepr(self, printer: Printer) -> str:
        return f"{printer._print(self.algebra)}.blade({', '.join(map(str, self.indices))})"

    def _latex(self, printer: Printer) -> str:
        naming, chosen = self._space.naming, printer._settings.get("symbol_names", {})
        if self in chosen:
            return chosen[self]
        if self._is_named_product:
            return printer._settings["mul_symbol_latex"].join(map(printer._print, self._explicit_names()))
        if naming.names:
            text = r" \wedge ".join(map(printer._print, self._explicit_names()))
            return rf"\left({text}\right)" if self._mask.bit_count() > 1 else text
        prefix = printer._print(Symbol(naming.prefix.rstrip("_") or "_"))
        labels = ("" if naming.one_digit else ",").join(map(str, self.indices))
        return f"{{{prefix}}}_{{{labels}}}" if "_" in prefix else f"{prefix}_{{{labels}}}"

    def _pretty(self, printer: Printer) -> prettyForm:
        if self._is_named_product:
            return prettyForm.__mul__(*map(printer._print, self._explicit_names()))
        if self._space.naming.names and self._mask.bit_count() > 1:
            wedge = "∧" if printer._use_unicode else "^"
            return prettyForm("(" + wedge.join(str(printer._print(name)) for name in self._explicit_names()) + ")")
        if self._space.naming.names or not printer._use_unicode:
            return printer._print(Symbol(self.name))
        prefix = self._space.naming.prefix
        labels = self.name[len(prefix) :].translate(_SUBSCRIPTS)
        return prettyForm(f"{printer._print(Symbol(prefix.rstrip('_') or '_'))}{labels}")
