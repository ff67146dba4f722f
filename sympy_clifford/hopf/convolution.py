"""Maps that are put together from a coproduct and a product, and the contraction of two slots."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import Any

from sympy import Expr

from ..core.arithmetic import add_all
from ..core.evaluation import evaluating
from ..core.normal_form import known_parts, operand
from ..core.space import SCALARS
from ..errors import ArgumentError, OperandError
from ..operations.hopf import coproduct
from ..operations.products import wedge
from ..operations.slotwise import blades_by_slot, replace_slots, slot_count

Linear = Callable[[Expr], Any]
Bilinear = Callable[[Expr, Expr], Any]


class Convolution:
    """The map that `convolve` returns. A pickle holds that call, and not this class."""

    def __init__(self, f: Linear, g: Linear, coproduct: Linear, product: Bilinear) -> None:
        self._maps = f, g, coproduct, product

    @evaluating
    def __call__(self, x: Any) -> Expr:
        f, g, coproduct, product = self._maps
        parts = known_parts(coproduct(x))
        if parts.space is not SCALARS and slot_count(parts.space) != 2:
            raise ArgumentError(
                f"A convolution needs a coproduct with two slots, but that of {x} has {slot_count(parts.space)}. "
                "To convolve in one slot of a tensor, use map_slot."
            )
        f, g = cache(f), cache(g)
        pairs = ((c, *blades_by_slot(key, 2)) for key, c in parts.items())
        return add_all(c * operand(product(f(a), g(b))) for c, a, b in pairs)

    def __reduce__(self) -> tuple[Any, ...]:
        return convolve, self._maps

    def __repr__(self) -> str:
        return f"convolve({', '.join(getattr(f, '__name__', None) or repr(f) for f in self._maps)})"


def convolve(f: Linear, g: Linear, coproduct: Linear = coproduct, product: Bilinear = wedge) -> Callable[[Any], Expr]:
    """The convolution of two linear maps: (f ⋆ g)(x) = Σ product(f(x₍₁₎), g(x₍₂₎)), with no further sign.

    Its unit is `counit`. For the Clifford convolution, pass ``lambda x: clifford_coproduct(A, C, x)`` and `cmul`.

    Returns
    =======

    A function of one element. It can be pickled if the four maps can.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.hopf import antipode, convolve
    >>> x = sum(CliffordAlgebra(2).basis())
    >>> convolve(lambda y: y, lambda y: y)(x), convolve(antipode, lambda y: y)(x)
    (1 + 2*e1 + 2*e2 + 4*e12, 1)

    See Also
    ========

    clifford_coproduct, clifford_antipode, sympy_clifford.CliffordAlgebra.operator_matrix
    """
    for function in (f, g, coproduct, product):
        if not callable(function) or (isinstance(function, Expr) and not function.is_Function):
            raise OperandError(f"convolve takes functions, not {function!r}. Make one of a matrix with A.operator(M).")
    return Convolution(f, g, coproduct, product)


def contract_slots(f: Bilinear, t: Any, i: int = 1) -> Expr:
    """Apply a bilinear map with scalar values to slots i and i + 1, and remove both: a ⊗ b ⊗ c ↦ f(a, b) c.

    Returns
    =======

    A scalar, an element or a tensor: it has two slots less than t.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, TensorProduct
    >>> from sympy_clifford.hopf import contract_slots, pairing
    >>> contract_slots(pairing, TensorProduct(*CliffordAlgebra.generic(3).generators), 2)
    B[2, 3]*e1

    See Also
    ========

    sympy_clifford.merge_slots, sympy_clifford.pairing, evaluation
    """
    return replace_slots(f, t, i, count=2, width=0)
