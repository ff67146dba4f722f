"""The Clifford algebra of a bilinear form."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import accumulate
from math import comb
from threading import RLock
from typing import Any
from weakref import WeakValueDictionary

from sympy import Expr, ImmutableMatrix, Indexed, Symbol, latex, sstr

from .. import limits
from ..errors import ArgumentError, FormError, OperandError
from ..kernel.masks import sort_generators
from . import forms
from .basis import Basis, blade_basis
from .blade import BladeSpace
from .diagonalize import Diagonalization
from .forms import Entries
from .naming import Naming, make_naming, whole_number
from .normal_form import assemble, collect, scalar, split, write
from .services import services
from .space import masks_by_grade
from .vector_space import VectorSpace

_algebras: WeakValueDictionary[Any, CliffordAlgebra] = WeakValueDictionary()
_lock = RLock()


class CliffordAlgebra(VectorSpace):
    """The Clifford algebra Cl(B), in which x y = x ∧ y + B(x, y) for vectors.

    Algebras are immutable, and equal when form and naming agree.

    Parameters
    ==========

    p, q, r : the numbers of generators of square +1, -1 and 0, in this order. Or, in place of all three, any square
        matrix or nested list B.
    name : the prefix of the generators' names
    start : the first label
    names : one name for each generator, such as ``"a b c"``

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> e1, e2 = CliffordAlgebra(1, 1).generators
    >>> (e1 + 2*e2)*e2
    -2 + e12
    >>> o, n = CliffordAlgebra([[0, -1], [-1, 0]], names="o n").generators
    >>> o*n
    -1 + wedge(o, n)
    """

    __slots__ = ("__weakref__", "_space")
    _space: BladeSpace

    def __new__(
        cls, p: Any, q: int = 0, r: int = 0, *, name: str = "e", start: int = 1, names: Any = None
    ) -> CliffordAlgebra:
        if forms.is_matrix_like(p):
            if q != 0 or r != 0:
                raise FormError("Give either a matrix or the numbers p, q and r; not both.")
            dimension, entries = forms.matrix_entries(p)
        else:
            p, q, r = (forms.checked_dimension(value, what) for value, what in zip((p, q, r), "pqr"))
            dimension, entries = p + q + r, forms.signature_entries(p, q)
        return algebra_of(entries, make_naming(dimension, name, start, names))

    @classmethod
    def generic(
        cls, n: int, form: Any = "B", symmetric: bool = False, *, name: str = "e", start: int = 1, names: Any = None
    ) -> CliffordAlgebra:
        """The algebra of the form with the entries ``IndexedBase(form)[i, j]``, indexed by label.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> e1, e2 = CliffordAlgebra.generic(2).generators
        >>> e2*e1
        B[2, 1] - e12
        """
        naming = make_naming(forms.checked_dimension(n, "n"), name, start, names)
        return algebra_of(forms.generic_entries(form, naming, symmetric), naming)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("An algebra is immutable. Create another one with CliffordAlgebra(...).")

    @property
    def dimension(self) -> int:
        """The number of generators."""
        return self._space.dimension

    @property
    def generators(self) -> tuple[Expr, ...]:
        """The generators, in the order of their labels."""
        return tuple(self._space.monomial(1 << i) for i in range(self._space.dimension))

    @property
    def form(self) -> ImmutableMatrix:
        """The matrix B."""
        return forms.to_matrix(self._space.entries, self._space.dimension)

    @property
    def signature(self) -> tuple[int, int, int]:
        """(p, q, r) of the symmetric part of the form. A `FormError` if a sign cannot be decided.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> CliffordAlgebra([[0, 1], [0, 0]]).signature
        (1, 1, 0)
        """
        n = self._space.dimension
        signs = Diagonalization(forms.symmetric_part(self._space.entries), n, range(n), only_sure=True).signs()
        return signs.count(1), signs.count(-1), signs.count(0)

    @property
    def pseudoscalar(self) -> Expr:
        """The wedge of all generators."""
        return self._space.basis_element((1 << self._space.dimension) - 1)

    def blade(self, *labels: int) -> Expr:
        """The wedge of the generators with these labels, in this order.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> A = CliffordAlgebra(3)
        >>> A.blade(3, 1), A.blade(1, 1), A.blade()
        (-e13, 0, 1)
        """
        sign, mask = sort_generators(map(self._space.naming.position, labels))
        return self._space.basis_element(mask) if sign == 1 else write(self._space, {mask: sign})

    def basis(self, grade: int | None = None) -> Basis:
        """The blades, or those of one grade: lazily, by grade and then by labels, starting at 1.

        The result has a length and indices, and every loop over it starts afresh. ``next`` steps through it once.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> list(CliffordAlgebra(3).basis(2)), CliffordAlgebra(60).basis()[-2].indices[:3]
        ([e12, e13, e23], (2, 3, 4))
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

    def vector(self, coords: Iterable[Any]) -> Expr:
        """The vector with these coordinates.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> CliffordAlgebra.generic(3).vector([1, 0, -2])
        e1 - 2*e3
        """
        if isinstance(coords, (str, Mapping)) or not (isinstance(coords, Iterable) or forms.is_matrix_like(coords)):
            raise OperandError(
                f"vector takes a list of coordinates, not {coords!r}. For a generic one, use A.multivector(name, 1)."
            )
        values = [scalar(value, "A coordinate") for value in coords]
        if len(values) != self._space.dimension:
            raise ArgumentError(f"A vector of this algebra has {self._space.dimension} coordinates, not {len(values)}.")
        return assemble(dict(zip(self.generators, values)))

    def element(self, coefficients: Mapping[Any, Any]) -> Expr:
        """The element with these coefficients, by tuples of labels.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> CliffordAlgebra(3).element({(): 5, (2, 1): 3})
        5 - 3*e12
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

    def multivector(self, name: str, grades: Any = None) -> Expr:
        """A generic element, with one symbol for each blade. ``grades`` is a grade, several, "even" or "odd".

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> CliffordAlgebra(2).multivector("a")
        a + a_1*e1 + a_2*e2 + a_12*e12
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

    def multiplication_table(self) -> ImmutableMatrix:
        """The matrix of all products of two blades, in the order of `basis`.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> CliffordAlgebra.generic(1).multiplication_table().tolist()
        [[1, e1], [e1, B[1, 1]]]
        """
        space = self._space
        limits.check("terms", 1 << 2 * space.dimension, "The multiplication table")
        masks = list(masks_by_grade(space.dimension, self._grades(None)))
        return ImmutableMatrix([[write(space, space.multiply({a: 1}, {b: 1})) for b in masks] for a in masks])

    def dual(self, x: Any) -> Expr:
        """x ω⁻¹, where the volume element ω is the dotted wedge of the generators. The form must not be degenerate.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> A = CliffordAlgebra(3)
        >>> A.dual(A.blade(1, 2)), A.undual(A.blade(3))
        (e3, e12)
        """
        return services.dual(self._space, x)

    def undual(self, x: Any) -> Expr:
        """x ω, the inverse of `dual`."""
        return services.undual(self._space, x)

    def complement(self, x: Any) -> Expr:
        """The linear map for which b ∧ complement(b) is the pseudoscalar, for each blade b. It needs no form.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> A = CliffordAlgebra(2, 0, 1)
        >>> A.complement(1 + A.blade(2))
        -e13 + e123
        """
        return services.complement(self._space, x)

    def meet(self, x: Any = ..., y: Any = ..., *others: Any) -> Expr:
        """The regressive product of any number of elements: its complement is complement(x) ∧ complement(y) ∧ ….

        Returns
        =======

        An element. With no arguments it is the pseudoscalar, which is the unit of this product.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> A = CliffordAlgebra(0, 0, 3)
        >>> A.meet(A.blade(1, 2), A.blade(2, 3))
        e2
        >>> A.meet(A.blade(1, 2), A.blade(2, 3), A.blade(3, 1))
        1

        See Also
        ========

        complement, sympy_clifford.wedge
        """
        return services.meet(self._space, [value for value in (x, y) if value is not ...] + list(others))

    def parse(self, text: str, symbols: Any = None) -> Expr:
        """Read an element, in the printed form or in CLIFFORD's notation. The text is never run as Python.

        ``symbols`` is a list of symbols and functions, or a dictionary from names to values. Any other name means the
        symbol of that name in the form, or else a plain ``Symbol``.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> CliffordAlgebra.generic(2).parse("e1 &c e2 + x^2*e2we1 - Id;")
        B[1, 2] - 1 + (1 - x**2)*e12
        """
        return services.parse(self._space, text, symbols)

    def specialize(self, values: Mapping[Any, Any]) -> Any:
        """The map that substitutes in the form and in the coefficients alike; ``subs`` leaves the form alone.

        Examples
        ========

        >>> from sympy.abc import t
        >>> from sympy_clifford import CliffordAlgebra
        >>> A = CliffordAlgebra([[t]])
        >>> A.specialize({t: 2})(t*A.blade(1))**2
        8
        """
        return services.specialize(self, values)

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        """The arguments that make this algebra."""
        space = self._space
        signature = forms.as_signature(space.entries, space.dimension)
        form = (self.form.tolist(),) if signature is None else signature if signature[2] else signature[:2]
        return form, space.naming.keywords()

    def __getnewargs_ex__(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return self._arguments()

    def __getstate__(self) -> None:
        return None

    def _sympyrepr(self, printer: Any) -> str:
        return self._call(printer._print)

    def __repr__(self) -> str:
        return self._call(sstr)

    def _call(self, show: Any) -> str:
        space = self._space
        keywords = "".join(f", {key}={value!r}" for key, value in space.naming.keywords().items())
        corner = space.entries.get((0, 0))
        if isinstance(corner, Indexed) and len(space.entries) == space.dimension**2:
            base = corner.base
            for symmetric in (False, True):
                if base == type(base)(base.name) and _is_generic(space, base, symmetric):
                    options = ", symmetric=True" * symmetric + keywords
                    return f"CliffordAlgebra.generic({space.dimension}, {base.name!r}{options})"
        return f"CliffordAlgebra({', '.join(map(show, self._arguments()[0]))}{keywords})"

    def _latex(self, printer: Any) -> str:
        form = self._arguments()[0]
        if len(form) == 1:
            return rf"\mathrm{{Cl}}\left({printer._print(self.form)}\right)"
        return rf"\mathrm{{Cl}}_{{{','.join(map(str, form))}}}"

    def _repr_latex_(self) -> str:
        return f"${latex(self)}$"


def _is_generic(space: BladeSpace, base: Any, symmetric: bool) -> bool:
    start = space.naming.start
    return all(
        isinstance(entry, Indexed) and entry.args == (base, *(start + k for k in (sorted(pair) if symmetric else pair)))
        for pair, entry in space.entries.items()
    )


def algebra_of(entries: Entries, naming: Naming) -> CliffordAlgebra:
    """The one algebra with these checked entries and this naming."""
    key = (frozenset(entries.items()), naming)
    with _lock:
        algebra = _algebras.get(key)
        if algebra is None:
            for symbol in {s for entry in set(entries.values()) if not entry.is_Number for s in entry.atoms(Symbol)}:
                if naming.is_blade_name(symbol.name):
                    raise FormError(
                        f"The symbol {symbol} in the form clashes with the blade of that name. "
                        "Rename the symbol, or the generators with name=... or names=..."
                    )
            algebra = object.__new__(CliffordAlgebra)
            object.__setattr__(algebra, "_space", BladeSpace(algebra, entries, naming))
            _algebras[key] = algebra
        return algebra


def space_of(algebra: Any) -> BladeSpace:
    """The inside of a user's argument, which must be a Clifford algebra."""
    if not isinstance(algebra, CliffordAlgebra):
        raise OperandError(f"Expected a CliffordAlgebra such as CliffordAlgebra(3, 1), not {algebra!r}.")
    return algebra._space
