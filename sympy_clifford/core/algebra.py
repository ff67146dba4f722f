"""The Clifford algebra of a bilinear form."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from threading import RLock
from typing import Any
from weakref import WeakValueDictionary

from sympy import Expr, ImmutableMatrix, Indexed, Symbol, latex, sstr
from sympy.printing.printer import Printer

from ..errors import FormError, OperandError
from . import forms
from .algebra_duals import DualMethods
from .algebra_elements import ElementMethods
from .blade import BladeSpace
from .diagonalize import Diagonalization
from .evaluation import evaluating
from .forms import Entries
from .naming import Naming, make_naming
from .services import services
from .vector_space import VectorSpace

_algebras: WeakValueDictionary[Any, CliffordAlgebra] = WeakValueDictionary()
_lock = RLock()


class CliffordAlgebra(ElementMethods, DualMethods, VectorSpace):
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

    See Also
    ========

    generic, TensorAlgebra
    """

    __slots__ = ("__weakref__", "_space")
    _space: BladeSpace

    @evaluating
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
    @evaluating
    def generic(
        cls, n: int, form: Any = "B", symmetric: bool = False, *, name: str = "e", start: int = 1, names: Any = None
    ) -> CliffordAlgebra:
        """The algebra of the form with the entries ``IndexedBase(form)[i, j]``, indexed by label.

        Returns
        =======

        An algebra.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> e1, e2 = CliffordAlgebra.generic(2).generators
        >>> e2*e1
        B[2, 1] - e12

        See Also
        ========

        specialize, multivector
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
    @evaluating
    def form(self) -> ImmutableMatrix:
        """The matrix B."""
        return forms.to_matrix(self._space.entries, self._space.dimension)

    @property
    @evaluating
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

    @evaluating
    def parse(self, text: str, symbols: Any = None) -> Expr:
        """Read an element, in the printed form or in CLIFFORD's notation. The text is never run as Python.

        ``symbols`` is a list of symbols and functions, or a dictionary from names to values. Any other name means the
        symbol of that name in the form, or else a plain ``Symbol``.

        Returns
        =======

        An element, or an immutable matrix of elements if the whole text is ``Matrix([...])`` or Maple's
        ``matrix(...)``. Text that could be read in two ways raises a `ParseError`.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> CliffordAlgebra.generic(2).parse("e1 &c e2 + x^2*e2we1 - Id;")
        B[1, 2] - 1 + (1 - x**2)*e12

        See Also
        ========

        element
        """
        return services.parse(self._space, text, symbols)

    @evaluating
    def specialize(self, values: Mapping[Any, Any]) -> Any:
        """The map that substitutes in the form and in the coefficients alike; ``subs`` leaves the form alone.

        Returns
        =======

        An `AlgebraMap` to the algebra of the new form.

        Examples
        ========

        >>> from sympy.abc import t
        >>> from sympy_clifford import CliffordAlgebra
        >>> A = CliffordAlgebra([[t]])
        >>> A.specialize({t: 2})(t*A.blade(1))**2
        8

        See Also
        ========

        generic, sympy_clifford.lift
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

    def _sympyrepr(self, printer: Printer) -> str:
        return self._call(printer._print)

    def __repr__(self) -> str:
        return self._call(sstr)

    def _call(self, show: Callable[[object], str]) -> str:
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

    def _latex(self, printer: Printer) -> str:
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
