"""A user's idempotent: its checks, its ideals and its field.

Multiplication by an idempotent f projects onto its ideal, so the ideal's dimension is the trace of that map: 2^n times
the scalar part of f in the dotted basis. It is smallest just where f is primitive. An idempotent with complex
coefficients lies in the complexified algebra, where the smallest ideals may be half as large.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from sympy import Expr, I, Pow, S, im

from .. import limits
from ..core.algebra import CliffordAlgebra, space_of
from ..core.normal_form import read_in, write
from ..errors import ArgumentError, UndecidedError
from ..kernel.masks import positions
from ..kernel.polynomial import Terms, size
from ..kernel.spinor import Spinors
from ..kernel.wick import contract_pairs
from ..operations.coordinates import as_vector
from ..operations.span import Span, agree, lowest, significant
from ..scalars.floats import float_precision, magnitude, negligible
from ..scalars.signs import at_real_values, is_nonnegative
from .orthonormal import regular_signature

# By how much the scalar part must exceed the rounding in the square.
_MARGIN = 16


def _imaginary_part(c: Expr) -> Expr:
    """Symbols count as real unless they are known not to be, and so do their roots and functions that can be real."""
    real = at_real_values(c)
    if c.is_number or c.has(I) or any(symbol.is_real is False for symbol in c.free_symbols):
        return im(real)
    roots = (power for power in real.atoms(Pow) if power.exp.is_Rational and not power.exp.is_Integer)
    return im(real) if any(is_nonnegative(-root.base) for root in roots) else S.Zero


class Idempotent:
    """An element that was checked to be its own square."""

    def __init__(self, A: CliffordAlgebra, f: Any) -> None:
        self.space = space = space_of(A)
        self.terms = terms = read_in(space, f)
        self.element = write(space, terms)
        self.vector = as_vector(terms)
        self.bits = float_precision([*self.vector.values(), *space.entries.values()])
        square, self._sizes = space.multiply(terms, terms), self._summands(terms, terms)
        if not agree(as_vector(square), self.vector, self._sizes):
            raise ArgumentError(
                f"{self.element} is not idempotent: its square is {write(space, square)}. An idempotent is equal to "
                "its square, as (1 + u)/2 is for u**2 = 1, or primitive_idempotent(A)."
            )
        self._dotted = as_vector(contract_pairs(terms, space.form.antisymmetric, -1))
        if terms and negligible(self._dotted.get(0, S.Zero) / _MARGIN, self._sizes, self.bits):
            raise self._too_coarse("whether it is idempotent")

    def _summands(self, x: Terms, y: Terms) -> list[Expr]:
        """With floats, the largest of what is added up in x y. It can be far larger than x, y and the product."""
        if self.bits is None:
            return []
        largest = sorted(as_vector(x).items(), key=lambda item: magnitude(item[1]))[-4:]
        return [c for key, _ in largest for c in as_vector(self.space.multiply({key: x[key]}, y)).values()]

    def _too_coarse(self, question: str) -> UndecidedError:
        return UndecidedError(
            f"The floats in {self.element} are too coarse to tell {question}. "
            "Give exact coefficients, or floats with more digits."
        )

    def is_in_ideal(self, x: Terms) -> bool:
        """Whether x f = x."""
        return agree(as_vector(self.space.multiply(x, self.terms)), as_vector(x), self._summands(x, self.terms))

    @cached_property
    def is_complex(self) -> bool:
        """Whether it lies outside the real algebra."""
        parts = {key: _imaginary_part(c) for key, c in self._dotted.items()}
        return bool(significant(parts, self._dotted.values(), self.bits))

    @cached_property
    def dimension(self) -> int | None:
        """That of its left ideal and of its right ideal, if the scalar part is plainly a number."""
        trace = lowest(self._dotted.get(0, S.Zero) * 2**self.space.dimension)
        return int(abs(trace).round()) if trace.is_number else None

    def halvings(self, p: int, q: int) -> int:
        """The k for which primitive idempotents have the scalar part 2^-k."""
        return (p + q + 1) // 2 if self.is_complex else len(Spinors(space_of(CliffordAlgebra(p, q)).form).commuting)

    def is_primitive(self, p: int, q: int) -> bool:
        """Null generators do not matter: they span a nilpotent ideal, modulo which idempotents keep their kind."""
        return agree({0: self._dotted.get(0, S.Zero)}, {0: S.Half ** self.halvings(p, q)}, self._sizes)

    def check_primitive(self) -> None:
        """An error unless the form is non-degenerate and the idempotent is primitive."""
        p, q = regular_signature(self.space.algebra)
        if not self.is_primitive(p, q):
            count = None if self.dimension is None else self.dimension >> p + q - self.halvings(p, q)
            cause = "zero" if count == 0 else f"the sum of {count or 'several'} primitive idempotents"
            where = " of the complexified algebra" * self.is_complex
            raise ArgumentError(
                f"The idempotent {self.element} is not primitive: it is {cause}{where}. Multiply it by further "
                "factors (1 + u)/2 that commute with it, or use primitive_idempotent(A)."
            )

    def check_count(self, found: int, wanted: int | None) -> None:
        """The theory gives the size of each basis. Only rounding can make a search fall short of it."""
        if wanted is not None and found != wanted:
            raise self._too_coarse("which of its multiples are independent")

    def ideal(self, left: bool = True) -> Iterator[Terms]:
        """The b f, or the f b, that are independent of those before them, for the blades b in the order of the basis.

        If b is left out, then so is each blade that holds it. So only blades that extend kept ones are tried.
        """
        n, span = self.space.dimension, Span()
        limits.check("terms", (self.dimension or 0) * size(self.terms), "A basis of this ideal")
        candidates = [0]
        while candidates:
            kept: dict[int, None] = {}
            for mask in candidates:
                if len(span) == self.dimension:
                    return
                product = self.space.multiply(*(({mask: 1}, self.terms) if left else (self.terms, {mask: 1})))
                if span.add(as_vector(product), self.vector.values()):
                    kept[mask] = None
                    yield product
            longer = (mask | 1 << j for mask in kept for j in range(mask.bit_length(), n))
            candidates = [mask for mask in longer if all(mask ^ 1 << i in kept for i in positions(mask))]
        self.check_count(len(span), self.dimension)

    def field(self) -> list[Terms]:
        """The f b f that are independent of those before them. The idempotent must be primitive."""
        spinors = Spinors(space_of(CliffordAlgebra(*regular_signature(self.space.algebra))).form)
        wanted, span = 1 if self.is_complex else 1 << len(spinors.units), Span()
        found: list[Terms] = []
        for spinor in self.ideal() if wanted > 1 else [self.terms]:
            product = self.space.multiply(self.terms, spinor) if found else self.terms
            if span.add(as_vector(product), self._summands(self.terms, spinor)):
                found.append(product)
            if len(found) == wanted:
                break
        self.check_count(len(found), wanted)
        return found
