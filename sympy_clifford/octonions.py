"""The octonions, as the scalars and vectors of Cl(0,7) with a product of their own.

Seven triples, the lines of a Fano plane, fix the product: (i, j, k) says e_i ∘ e_j = e_k, and the same in cyclic order.
With v the sum of their blades, x ∘ y is the part of grades 0 and 1 of x y (1 - v).
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations, product
from typing import Any

from sympy import Expr, ImmutableMatrix, sqrt

from .core.algebra import CliffordAlgebra, space_of
from .core.evaluation import evaluating
from .core.naming import whole_number
from .core.normal_form import read_in, write
from .errors import ArgumentError, NotInvertibleError, OperandError
from .kernel.polynomial import Terms, combine
from .operations.coordinates import as_terms, as_vector
from .operations.scalar_division import over
from .operations.span import significant
from .scalars.conversion import to_expr
from .scalars.floats import exact, float_precision, rounded
from .scalars.relations import shortened

__all__ = ["Octonions"]

Triples = tuple[tuple[int, ...], ...]
#: The sign and the number of the product of two units, of which 1 has the number 0.
Table = dict[tuple[int, int], tuple[int, int]]

_DEFAULT = ((1, 3, 7), (1, 2, 4), (1, 5, 6), (2, 3, 5), (2, 6, 7), (3, 4, 6), (4, 5, 7))
_MASKS = [0, *[1 << i for i in range(7)]]


def _checked_triples(given: Any) -> Triples:
    rows = list(given.tolist() if hasattr(given, "tolist") else given) if isinstance(given, Iterable) else [given]
    if not all(isinstance(row, (list, tuple)) for row in rows):
        raise OperandError(f"Octonions takes a list of seven triples such as {list(_DEFAULT)}, not {given!r}.")
    triples = tuple(tuple(whole_number(label, "A label in a triple") for label in row) for row in rows)
    if len(triples) != 7:
        raise ArgumentError(f"The octonions need seven triples, not {len(triples)}.")
    seen: dict[tuple[int, int], tuple[int, ...]] = {}
    for triple in triples:
        if len(triple) != 3 or len(set(triple) & set(range(1, 8))) != 3:
            raise ArgumentError(f"A triple has three different labels from 1 to 7, which {triple} has not.")
        for pair in combinations(sorted(triple), 2):
            if pair in seen:
                raise ArgumentError(
                    f"The triples {seen[pair]} and {triple} both hold the labels {pair}. Each pair belongs in one."
                )
            seen[pair] = triple
    return triples


def _table(triples: Triples) -> Table:
    """The products of the units, or an error if the norm is not multiplicative."""
    table = {(i, i): (-1, 0) for i in range(1, 8)} | {pair: (1, i) for i in range(8) for pair in ((0, i), (i, 0))}
    for a, b, c in triples:
        for i, j, k in ((a, b, c), (b, c, a), (c, a, b)):
            table[i, j], table[j, i] = (1, k), (-1, k)
    # The norm is multiplicative if it is so on sums of two units. For these it fails where i k = j l and i l = j k,
    # or both with a minus sign; then one of the products with e_k ± e_l is 0.
    for (i, j), (k, m) in product(combinations(range(8), 2), repeat=2):
        (s, first), (t, second) = table[i, k], table[j, m]
        if first == second and s * t == table[i, m][0] * table[j, k][0]:
            raise ArgumentError(
                f"With these triples (e{i} + e{j})∘(e{k} {'-' if s == t else '+'} e{m}) is 0, so the norm is not "
                "multiplicative and they do not give the octonions. Reverse some of them, or use the default."
            )
    return table


class Octonions:
    """The octonions. Each is a scalar plus a vector of ``.algebra``, so ``+`` and scalar factors work as ever.

    The product is `mul`, and not ``*``, which stays the Clifford product. The conjugate is `clifford_conjugate`.

    Parameters
    ==========

    triples : seven triples (i, j, k), each of which says e_i ∘ e_j = e_k. They must make the norm multiplicative. The
        default is (1,3,7), (1,2,4), (1,5,6), (2,3,5), (2,6,7), (3,4,6), (4,5,7).

    Examples
    ========

    >>> from sympy_clifford.octonions import Octonions
    >>> octonions = Octonions()
    >>> e1, e2, e3 = octonions.algebra.generators[:3]
    >>> octonions.mul(octonions.mul(e1, e2), e3), octonions.mul(e1, octonions.mul(e2, e3))
    (-e6, e6)
    """

    def __init__(self, triples: Any = None) -> None:
        self._triples = _checked_triples(_DEFAULT if triples is None else triples)
        self._table = _table(self._triples)
        self._space = space_of(CliffordAlgebra(0, 7))

    @property
    def algebra(self) -> CliffordAlgebra:
        """Cl(0,7), whose generators are the imaginary units."""
        return self._space.algebra

    def _read(self, *values: Any) -> tuple[list[Terms], int | None]:
        """The exact terms of each octonion, and the precision of their floats."""
        vectors = [as_vector(read_in(self._space, x)) for x in values]
        for x, vector in zip(values, vectors):
            higher = {mask: c for mask, c in vector.items() if mask not in _MASKS}
            if significant(higher, vector.values(), float_precision(vector.values())):
                raise OperandError(
                    f"An octonion is a scalar plus a vector, but {x} has higher grades. "
                    "Multiply octonions with mul, since * is the Clifford product."
                )
        terms = [as_terms({mask: exact(v[mask]) for mask in _MASKS if mask in v}) for v in vectors]
        return terms, float_precision(c for vector in vectors for c in vector.values())

    def _write(self, x: Terms, bits: int | None) -> Expr:
        return write(self._space, x if bits is None else as_terms({k: rounded(to_expr(c), bits) for k, c in x.items()}))

    def _multiply(self, x: Terms, y: Terms) -> Terms:
        pairs = ((c * d, self._table[a.bit_length(), b.bit_length()]) for a, c in x.items() for b, d in y.items())
        return combine((c, {_MASKS[k]: sign}) for c, (sign, k) in pairs)

    @evaluating
    def mul(self, x: Any, y: Any) -> Expr:
        """The product x ∘ y, which is neither commutative nor associative.

        Returns
        =======

        An octonion.

        Examples
        ========

        >>> from sympy_clifford.octonions import Octonions
        >>> e1, e2 = Octonions().algebra.generators[:2]
        >>> Octonions().mul(1 + e1, e2)
        e2 + e4

        See Also
        ========

        associator, table
        """
        (left, right), bits = self._read(x, y)
        return self._write(self._multiply(left, right), bits)

    @evaluating
    def associator(self, x: Any, y: Any, z: Any) -> Expr:
        """(x ∘ y) ∘ z - x ∘ (y ∘ z).

        Returns
        =======

        An octonion without a scalar part. It changes sign when two arguments are swapped.

        Examples
        ========

        >>> from sympy_clifford.octonions import Octonions
        >>> Octonions().associator(*Octonions().algebra.generators[:3])
        -2*e6

        See Also
        ========

        mul
        """
        (a, b, c), bits = self._read(x, y, z)
        times = self._multiply
        return self._write(combine([(1, times(times(a, b), c)), (-1, times(a, times(b, c)))]), bits)

    @evaluating
    def norm(self, x: Any) -> Expr:
        """The root of x ∘ x̄, which is the sum of the squares of the coefficients. These are not conjugated.

        Returns
        =======

        A scalar.

        Examples
        ========

        >>> from sympy_clifford.octonions import Octonions
        >>> Octonions().norm(3 + 4*Octonions().algebra.blade(7))
        5

        See Also
        ========

        inverse
        """
        (terms,), bits = self._read(x)
        return rounded(sqrt(shortened(to_expr(sum(c * c for c in terms.values())))), bits)

    @evaluating
    def inverse(self, x: Any) -> Expr:
        """x̄ over the square of the norm. If that is zero, as it can be with complex coefficients, there is none.

        Returns
        =======

        An octonion.

        Examples
        ========

        >>> from sympy_clifford.octonions import Octonions
        >>> Octonions().inverse(1 + Octonions().algebra.blade(7))
        1/2 - e7/2

        See Also
        ========

        norm
        """
        (terms,), bits = self._read(x)
        squares = [c * c for c in terms.values()]
        total = shortened(to_expr(sum(squares)))
        if not significant({0: total}, map(to_expr, squares), bits):
            raise NotInvertibleError(f"{x} has no inverse, since its norm is zero.")
        result = over(self._space, {mask: -c if mask else c for mask, c in terms.items()}, total)
        return result if bits is None else self._write(read_in(self._space, result), bits)

    @evaluating
    def table(self) -> ImmutableMatrix:
        """The products of the units.

        Returns
        =======

        An 8 × 8 matrix, with e_i ∘ e_j at [i, j]. Row and column 0 are those of 1.

        Examples
        ========

        >>> from sympy_clifford.octonions import Octonions
        >>> Octonions().table()[1, :]
        Matrix([[e1, -1, e4, e7, -e2, e6, -e5, -e3]])

        See Also
        ========

        mul
        """
        return ImmutableMatrix([[self._write(self._multiply({a: 1}, {b: 1}), None) for b in _MASKS] for a in _MASKS])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Octonions) and self._table == other._table

    def __hash__(self) -> int:
        return hash(frozenset(self._table.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return Octonions, (self._triples,)

    def __repr__(self) -> str:
        return f"Octonions({'' if self._triples == _DEFAULT else list(self._triples)})"
