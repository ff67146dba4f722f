"""What a Clifford algebra and a tensor algebra offer alike, as vector spaces."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from sympy import Expr, ImmutableMatrix

from .services import services
from .space import Space


class VectorSpace:
    """Coordinates and matrices of linear maps, in ``basis()`` or in other independent elements."""

    __slots__ = ()
    _space: Space

    def coordinates(self, x: Any, basis: Iterable[Any] | None = None) -> ImmutableMatrix:
        """The scalars c_i with x = Σ c_i b_i, where the b_i are the algebra's basis or any independent elements.

        An ``x`` outside their span is an error; with floats, one that is further outside than rounding explains.
        For a basis with symbols, the result holds wherever that basis is independent.

        Returns
        =======

        A column, as an immutable matrix.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> A = CliffordAlgebra(2)
        >>> e1, e2 = A.generators
        >>> A.coordinates(3 + 5*e2).T
        Matrix([[3, 0, 5, 0]])
        >>> A.coordinates(4*e1, [e1 + e2, e1 - e2]).T
        Matrix([[2, 2]])

        See Also
        ========

        operator_matrix, sympy_clifford.coefficients
        """
        return services.coordinates(self._space, x, basis)

    def operator_matrix(self, f: Callable[[Expr], Any], basis: Iterable[Any] | None = None) -> ImmutableMatrix:
        """The matrix M of a linear map, with f(b_j) = Σ M[i, j] b_i. The map must keep the span of ``basis``.

        Returns
        =======

        A square immutable matrix, whose columns are the coordinates of the images.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> A = CliffordAlgebra(2)
        >>> A.operator_matrix(lambda x: x*A.blade(1, 2), A.basis(1))
        Matrix([
        [0, -1],
        [1,  0]])

        See Also
        ========

        coordinates, operator
        """
        return services.operator_matrix(self._space, f, basis)

    def operator(self, M: Any, basis: Iterable[Any] | None = None) -> Callable[[Any], Expr]:
        """The linear map b_j ↦ Σ M[i, j] b_i, on the whole algebra or on the span of ``basis``.

        Returns
        =======

        A function of one element. It keeps M as ``.matrix``.

        Examples
        ========

        >>> from sympy import diag
        >>> from sympy_clifford import CliffordAlgebra
        >>> A = CliffordAlgebra(2)
        >>> A.operator(diag(1, 2, 2, 4))(sum(A.basis()))
        1 + 2*e1 + 2*e2 + 4*e12

        See Also
        ========

        operator_matrix, sympy_clifford.lift
        """
        return services.operator(self, M, basis)
