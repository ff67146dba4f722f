"""The methods by which a `CliffordAlgebra` makes its elements."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import accumulate, pairwise
from math import comb
from random import Random
from typing import Any

from sympy import Expr, ImmutableMatrix, Symbol

from .. import limits
from ..errors import ArgumentError, FormError, OperandError
from ..kernel.masks import sort_generators
from ..kernel.polynomial import size
from . import forms
from .basis import Basis, blade_basis
from .blade import BladeSpace
from .evaluation import evaluating
from .naming import whole_number
from .normal_form import assemble, collect, scalar, split, write
from .space import masks_by_grade


class ElementMethods:
    """Blades, vectors, generic elements and their table."""

    __slots__ = ()
    _space: BladeSpace

    @evaluating
    def blade(self, *labels: int) -> Expr:
        """The wedge of the generators with these labels, in this order.

        Returns
        =======

        A basis blade or its negative; 1 for no labels, and 0 if one is repeated.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> A = CliffordAlgebra(3)
        >>> A.blade(3, 1), A.blade(1, 1), A.blade()
        (-e13, 0, 1)

        See Also
        ========

        basis, element
        """
        sign, mask = sort_generators(map(self._space.naming.position, labels))
        return self._space.basis_element(mask) if sign == 1 else write(self._space, {mask: sign})

    def basis(self, grade: int | None = None) -> Basis:
        """The blades, or those of one grade: lazily, by grade and then by labels, starting at 1.

        The result has a length and indices, and every loop over it starts afresh. ``next`` steps through it once.

        Returns
        =======

        A lazy sequence of elements.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> list(CliffordAlgebra(3).basis(2)), CliffordAlgebra(60).basis()[-2].indices[:3]
        ([e12, e13, e23], (2, 3, 4))

        See Also
        ========

        blade, coordinates
        """
        return blade_basis(self._space, self._grades(grade))

    def _grades(self, grades: Any) -> list[int]:
        top = self._space.dimension
        if grades is None or grades in ("even", "odd"):
            return list(range(grades == "odd", top + 1, 1 if grades is None else 2))
        if isinstance(grades, str):
            raise ArgumentError(f"Grades are integers, 'even' or 'odd', not {grades!r}.")
        chosen = {whole_number(k, "A grade") for k in (grades if isinstance(grades, Iterable) else [grades])}
        if min(chosen, default=0) < 0:
            raise ArgumentError(f"A grade is 0 or more, not {min(chosen)}.")
        return sorted(k for k in chosen if k <= top)

    @evaluating
    def vector(self, coords: Iterable[Any]) -> Expr:
        """The vector with these coordinates.

        Returns
        =======

        The element Σ c_i e_i.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> CliffordAlgebra.generic(3).vector([1, 0, -2])
        e1 - 2*e3

        See Also
        ========

        element, multivector, coordinates
        """
        if isinstance(coords, (str, Mapping)) or not (isinstance(coords, Iterable) or forms.is_matrix_like(coords)):
            raise OperandError(
                f"vector takes a list of coordinates, not {coords!r}. For a generic one, use A.multivector(name, 1)."
            )
        values = [scalar(value, "A coordinate") for value in coords]
        if len(values) != self._space.dimension:
            raise ArgumentError(f"A vector of this algebra has {self._space.dimension} coordinates, not {len(values)}.")
        return assemble(dict(zip(self.basis(1), values)))

    @evaluating
    def element(self, coefficients: Mapping[Any, Any]) -> Expr:
        """The element with these coefficients, by tuples of labels.

        Returns
        =======

        The sum of each coefficient times the wedge of the generators with its labels.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> CliffordAlgebra(3).element({(): 5, (2, 1): 3})
        5 - 3*e12

        See Also
        ========

        vector, sympy_clifford.coefficients
        """
        if not isinstance(coefficients, Mapping):
            raise OperandError("element takes a dictionary from label tuples to coefficients, such as {(1, 2): 3}.")
        position = self._space.naming.position
        pairs = []
        for labels, value in coefficients.items():
            sign, mask = sort_generators(map(position, labels if isinstance(labels, tuple) else [labels]))
            coefficient = scalar(value, "A coefficient")
            pairs.append((self._space.basis_element(mask), coefficient if sign == 1 else sign * coefficient))
        return assemble(collect(pairs))

    @evaluating
    def multivector(self, name: str, grades: Any = None) -> Expr:
        """A generic element, with one symbol for each blade. ``grades`` is a grade, several, "even" or "odd".

        Returns
        =======

        An element whose coefficients are plain symbols, named after ``name`` and their blades.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> CliffordAlgebra(2).multivector("a")
        a + a_1*e1 + a_2*e2 + a_12*e12

        See Also
        ========

        element, sympy_clifford.prove
        """
        if not isinstance(name, str) or not name.isidentifier():
            raise ArgumentError(f"The name of a generic element is an identifier such as 'a', not {name!r}.")
        element = self._generic(name, grades)
        for symbol in split(element).values():
            if self._space.naming.is_blade_name(symbol.name):
                raise FormError(f"The coefficient {symbol} would clash with the blade of that name. Use another name.")
        return element

    def _generic(self, name: str, grades: Any) -> Expr:
        n, chosen = self._space.dimension, self._grades(grades)
        for count in accumulate(comb(n, k) for k in chosen) if grades is not None else [1 << n]:
            limits.check("terms", count, "A generic element")
        text = self._space.naming._replace(prefix=name + "_", names=None).text
        return assemble(
            {self._space.basis_element(m): Symbol(text(m) if m else name) for m in masks_by_grade(n, chosen)}
        )

    @evaluating
    def multiplication_table(self) -> ImmutableMatrix:
        """The matrix of all products of two blades, in the order of `basis`.

        Returns
        =======

        An immutable matrix of elements, with b_i b_j at [i, j].

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> CliffordAlgebra.generic(1).multiplication_table().tolist()
        [[1, e1], [e1, B[1, 1]]]

        See Also
        ========

        basis, operator_matrix
        """
        space = self._space
        limits.check("terms", 1 << 2 * space.dimension, "The multiplication table")
        masks = list(masks_by_grade(space.dimension, self._grades(None)))
        if space.form.couplings and space.dimension > 6:  # a product of blades then has many terms
            sample = Random(0).sample(masks, 16)
            terms = sum(size(space.multiply({a: 1}, {b: 1})) for a, b in pairwise(sample))
            limits.check("terms", terms * len(masks) ** 2 // 16, "The multiplication table")
        return ImmutableMatrix([[write(space, space.multiply({a: 1}, {b: 1})) for b in masks] for a in masks])
