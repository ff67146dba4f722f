"""The tensor product of Clifford algebras."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sympy import Expr, latex
from sympy.printing.printer import Printer

from ..errors import AlgebraMismatchError, ArgumentError
from .algebra import CliffordAlgebra, space_of
from .basis import Basis, tensor_basis
from .evaluation import evaluating
from .naming import whole_number
from .normal_form import known_parts, read_in, write
from .services import services
from .space import SCALARS, Space
from .tensor import TensorSpace, mixed_kinds, tensor_space
from .vector_space import VectorSpace


class TensorAlgebra(VectorSpace):
    """The tensor product of two or more Clifford algebras, graded or not.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, TensorAlgebra
    >>> A, B = CliffordAlgebra(1), CliffordAlgebra(0, 1, name="f")
    >>> T = TensorAlgebra(A, B)
    >>> list(T.basis())
    [1, 1 ⊗ f1, e1 ⊗ 1, e1 ⊗ f1]
    >>> T.embed(2 + B.blade(1), 2)
    2 + 1 ⊗ f1
    """

    __slots__ = ("_space",)
    _space: TensorSpace

    def __init__(self, *factors: Any, graded: bool = False) -> None:
        spaces: list[Space] = []
        for factor in factors:
            if isinstance(factor, TensorAlgebra) and factor.graded != bool(graded):
                raise mixed_kinds()
            spaces += factor._space.factors if isinstance(factor, TensorAlgebra) else [space_of(factor)]
        if len(spaces) < 2:
            raise ArgumentError("A tensor algebra needs two factors or more. With one, use that algebra itself.")
        self._space = tensor_space(tuple(spaces), bool(graded))

    @property
    def factors(self) -> tuple[CliffordAlgebra, ...]:
        """The algebra of each slot."""
        return tuple(factor.algebra for factor in self._space.factors)

    @property
    def graded(self) -> bool:
        """Whether odd elements of different slots anticommute."""
        return self._space.graded

    def basis(self) -> Basis:
        """The tensors of basis blades: lazily, starting at 1, the last slot changing fastest.

        Returns
        =======

        A lazy sequence of tensors.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra, TensorAlgebra
        >>> T = TensorAlgebra(CliffordAlgebra(2), CliffordAlgebra(1, name="f"))
        >>> len(T.basis()), T.basis()[-1]
        (8, e12 ⊗ f1)

        See Also
        ========

        embed, coordinates
        """
        return tensor_basis(self._space)

    @evaluating
    def embed(self, x: Any, slot: int) -> Expr:
        """``x`` in a slot, counted from 1, and 1 in the others. A tensor fills that slot and the next ones.

        A product of such factors is a tensor product in which each has its stated place, even if it is a scalar.

        Returns
        =======

        An element of this algebra.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra, TensorAlgebra, coproduct
        >>> A = CliffordAlgebra(1)
        >>> T = TensorAlgebra(A, A, A, A, graded=True)
        >>> T.embed(coproduct(1), 1)*T.embed(coproduct(A.blade(1)), 3)
        1 ⊗̂ 1 ⊗̂ 1 ⊗̂ e1 + 1 ⊗̂ 1 ⊗̂ e1 ⊗̂ 1

        See Also
        ========

        TensorProduct, GradedTensorProduct, map_slot
        """
        space, own = self._space, known_parts(x).space
        start, total = whole_number(slot, "The slot") - 1, len(space.factors)
        if not 0 <= start < total:
            raise ArgumentError(f"There is no slot {slot}: the slots run from 1 to {total}.")
        part = space.factors[start]
        if isinstance(own, TensorSpace):
            if start + len(own.factors) > total:
                raise AlgebraMismatchError(
                    f"A tensor of {len(own.factors)} slots does not fit from slot {slot} on: there are {total} in all."
                )
            part = tensor_space(space.factors[start : start + len(own.factors)], space.graded)
        terms = read_in(part, x, expand=False)
        return write(space, {key << space.offsets[start]: c for key, c in terms.items()}, expand=False)

    @evaluating
    def parse(self, text: str, symbols: Any = None) -> Expr:
        """Read a tensor such as ``e1⊗f2`` or ``&t(e1, f2)``; see `CliffordAlgebra.parse`.

        Returns
        =======

        A tensor.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra, TensorAlgebra
        >>> T = TensorAlgebra(CliffordAlgebra(2), CliffordAlgebra(1, name="f"))
        >>> T.parse("&t(e1, f1) + 2")
        2 + e1 ⊗ f1

        See Also
        ========

        embed
        """
        return services.parse(self._space, text, symbols)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, TensorAlgebra) and self._space == other._space

    def __hash__(self) -> int:
        return hash(self._space)

    def __getstate__(self) -> dict[str, Any]:
        return {"factors": self.factors, "graded": self.graded}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._space = TensorAlgebra(*state["factors"], graded=state["graded"])._space

    def _call(self, show: Callable[[object], str]) -> str:
        return f"TensorAlgebra({', '.join(map(show, self.factors))}{', graded=True' * self.graded})"

    def __repr__(self) -> str:
        return self._call(repr)

    def _sympyrepr(self, printer: Printer) -> str:
        return self._call(printer._print)

    def _latex(self, printer: Printer) -> str:
        return (r" \mathbin{\hat{\otimes}} " if self.graded else r" \otimes ").join(map(printer._print, self.factors))

    def _repr_latex_(self) -> str:
        return f"${latex(self)}$"


def tensor_algebra(space: TensorSpace) -> TensorAlgebra:
    """The algebra of a space. A slot whose algebra is unknown gets the one without generators."""
    factors = (CliffordAlgebra(0) if factor is SCALARS else factor.algebra for factor in space.factors)
    return TensorAlgebra(*factors, graded=space.graded)
