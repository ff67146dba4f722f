"""The methods of a `CliffordAlgebra` that need its top grade. `operations.duality` does the work."""

from __future__ import annotations

from typing import Any

from sympy import Expr

from .blade import BladeSpace
from .services import services


class DualMethods:
    """Duals, the complement and the meet."""

    __slots__ = ()
    _space: BladeSpace

    def dual(self, x: Any) -> Expr:
        """x ω⁻¹, where the volume element ω is the dotted wedge of the generators. The form must not be degenerate.

        Returns
        =======

        An element.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> A = CliffordAlgebra(3)
        >>> A.dual(A.blade(1, 2)), A.undual(A.blade(3))
        (e3, e12)

        See Also
        ========

        undual, complement
        """
        return services.dual(self._space, x)

    def undual(self, x: Any) -> Expr:
        """x ω, the inverse of `dual`.

        Returns
        =======

        An element.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> A = CliffordAlgebra(1, 1)
        >>> A.undual(1), A.undual(A.blade(1))
        (e12, e2)

        See Also
        ========

        dual
        """
        return services.undual(self._space, x)

    def complement(self, x: Any) -> Expr:
        """The linear map for which b ∧ complement(b) is the pseudoscalar, for each blade b. It needs no form.

        Returns
        =======

        An element.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra
        >>> A = CliffordAlgebra(2, 0, 1)
        >>> A.complement(1 + A.blade(2))
        -e13 + e123

        See Also
        ========

        meet, dual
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
