"""Tensor products of elements.

Ungraded: (a ⊗ b)(c ⊗ d) = a c ⊗ b d. Graded: (a ⊗̂ b)(c ⊗̂ d) = (-1)^(|b| |c|) a c ⊗̂ b d.
"""

from __future__ import annotations

from functools import cached_property, lru_cache
from itertools import accumulate, product
from math import prod
from typing import Any, SupportsIndex

from sympy import Add, Expr, Mul, S
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.pretty.stringpict import prettyForm
from sympy.printing.printer import Printer

from .. import limits
from ..errors import AlgebraMismatchError
from ..kernel.form import Form
from ..sympy_private import raw_node
from .blade import Blade, BladeSpace
from .nodes import Factor, Monomial
from .normal_form import assemble, collect, known_parts, operand, split
from .space import SCALARS, Space, join


class TensorSpace(Space):
    """The inside of a tensor product. A key is the masks of the slots side by side, the first slot lowest.

    An element does not know the algebra of a slot in which it has only 1: that factor is then `SCALARS`.
    """

    def __init__(self, factors: tuple[Space, ...], graded: bool) -> None:
        self.factors = factors
        self.graded = graded
        *self.offsets, self.dimension = accumulate((factor.dimension for factor in factors), initial=0)
        self._fields = [(offset, (1 << factor.dimension) - 1) for offset, factor in zip(self.offsets, factors)]

    @cached_property
    def form(self) -> Form:  # type: ignore[override]
        entries = {
            (offset + i, offset + j): c
            for offset, factor in zip(self.offsets, self.factors)
            for (i, j), c in factor.form.entries.items()
        }
        return Form(self.dimension, entries, () if self.graded else tuple(self.offsets[1:]))

    @property
    def algebra(self) -> Any:
        from .tensor_algebra import tensor_algebra  # that module builds on this one

        return tensor_algebra(self)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, TensorSpace) and (self.factors, self.graded) == (other.factors, other.graded)

    def __hash__(self) -> int:
        return hash((self.factors, self.graded))

    def __str__(self) -> str:
        sign = " ⊗̂ " if self.graded else " ⊗ "
        return sign.join("1" if factor is SCALARS else str(factor) for factor in self.factors)

    def masks(self, key: int) -> list[int]:
        """The blade in each slot."""
        return [key >> offset & low for offset, low in self._fields]

    def key(self, monomial: Expr) -> int:
        return sum(slot._mask << offset for slot, offset in zip(monomial.args, self.offsets) if slot is not S.One)

    def monomial(self, key: int) -> Expr:
        slots = [factor.basis_element(mask) for factor, mask in zip(self.factors, self.masks(key))]
        return raw_node(GradedTensorProduct if self.graded else TensorProduct, tuple(slots))

    def rank(self, key: int) -> Any:
        return self.masks(key)

    def join(self, other: Space) -> Space:
        if not isinstance(other, TensorSpace):
            return super().join(other)
        if self.graded != other.graded:
            raise mixed_kinds()
        if len(self.factors) != len(other.factors):
            raise AlgebraMismatchError(
                f"Cannot combine a tensor of {len(self.factors)} slots with one of {len(other.factors)}. "
                "Fill the missing slots with 1."
            )
        return tensor_space(tuple(map(join, self.factors, other.factors)), self.graded)


@lru_cache(maxsize=256)
def tensor_space(factors: tuple[Space, ...], graded: bool) -> TensorSpace:
    """The space with these factors."""
    return TensorSpace(factors, graded)


def mixed_kinds() -> AlgebraMismatchError:
    """The error for graded and ungraded tensors in one expression."""
    return AlgebraMismatchError(
        "Cannot mix graded and ungraded tensors: they multiply with different signs. "
        "Use GradedTensorProduct throughout, or TensorProduct throughout."
    )


class _Slots(Expr):
    """What every tensor node shares: its arguments are its slots."""

    __slots__ = ()
    precedence = PRECEDENCE["Add"]  # bracketed as a factor, and not as a term
    _graded: bool

    def _sympystr(self, printer: Printer) -> str:
        sign = " ⊗̂ " if self._graded else " ⊗ "  # without the spaces, many fonts put the hat on the next letter
        return sign.join(printer.parenthesize(slot, PRECEDENCE["Mul"]) for slot in self.args)

    def _sympyrepr(self, printer: Printer) -> str:
        return f"{self.func.__name__}({', '.join(map(printer._print, self.args))})"

    def _latex(self, printer: Printer) -> str:
        sign = r" \mathbin{\hat{\otimes}} " if self._graded else r" \otimes "
        return sign.join(printer.parenthesize(slot, PRECEDENCE["Mul"]) for slot in self.args)

    def _pretty(self, printer: Printer) -> prettyForm:
        sign = (" ⊗̂ " if self._graded else " ⊗ ") if printer._use_unicode else (" (x^) " if self._graded else " (x) ")
        result, *slots = (printer._print(slot) for slot in self.args)
        for slot in slots:
            result = prettyForm(*result.right(sign, slot))
        result.binding = (prettyForm.MUL + prettyForm.ADD) / 2  # bracketed as a factor, and not after a sign
        return result

    def __reduce_ex__(self, protocol: SupportsIndex) -> tuple[Any, ...]:
        return self.func, self.args


class BasisTensor(_Slots, Monomial):
    """A blade or 1 in each slot."""

    __slots__ = ()
    is_commutative = False
    is_Atom = True  # like a blade, so that cse and its kin leave it in place

    def __new__(cls, *slots: Any) -> Any:
        return tensor_product(slots, cls._graded)

    @property
    def _space(self) -> TensorSpace:  # type: ignore[override]
        return tensor_space(tuple([SCALARS if slot is S.One else slot._space for slot in self.args]), self._graded)

    def _grade_order(self) -> tuple[Any, ...]:
        slots: list[Any] = [(0, []) if slot is S.One else slot._grade_order() for slot in self.args]
        return sum(grade for grade, _ in slots), slots


class TensorProduct(BasisTensor):
    """The ungraded tensor product a ⊗ b ⊗ …: multilinear, associative, and multiplied slot by slot.

    A scalar fills one slot, even if it came from a longer tensor as ``coproduct(1)`` does. To state the places, use
    `TensorAlgebra.embed`.

    Returns
    =======

    The tensor in normal form: a sum of coefficients times tensors of blades.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, TensorProduct
    >>> e1, e2 = CliffordAlgebra(2).generators
    >>> (TensorProduct(e1, 1) + TensorProduct(1, e2))**2
    2 + 2*(e1 ⊗ e2)

    See Also
    ========

    GradedTensorProduct, TensorAlgebra, map_slot, ungraded_split
    """

    __slots__ = ()
    _graded = False


class GradedTensorProduct(BasisTensor):
    """The graded tensor product a ⊗̂ b ⊗̂ …, in which odd elements of different slots anticommute.

    A scalar fills one slot, even if it came from a longer tensor as ``coproduct(1)`` does. To state the places, use
    `TensorAlgebra.embed`.

    Returns
    =======

    The tensor in normal form: a sum of coefficients times tensors of blades.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, GradedTensorProduct
    >>> e1, e2 = CliffordAlgebra(2).generators
    >>> GradedTensorProduct(1, e2)*GradedTensorProduct(e1, 1)
    -e1 ⊗̂ e2

    See Also
    ========

    TensorProduct, TensorAlgebra, map_slot, graded_split
    """

    __slots__ = ()
    _graded = True


class _HeldTensor(_Slots, Factor):
    """A tensor with an unknown factor in a slot. It becomes an element once ``subs`` puts one there."""

    __slots__ = ()
    _graded = False

    @property
    def func(self) -> type[Expr]:
        return GradedTensorProduct if self._graded else TensorProduct

    def _eval_derivative(self, symbol: Expr) -> Expr:
        args = self.args
        return Add(*[self.func(*args[:k], slot.diff(symbol), *args[k + 1 :]) for k, slot in enumerate(args)])


class _HeldGradedTensor(_HeldTensor):
    __slots__ = ()
    _graded = True


def _slot_terms(value: Any, graded: bool) -> list[tuple[tuple[Expr, ...], Expr]]:
    """The slots that each term of an operand fills, and its coefficient."""
    parts = split(operand(value))
    if any(key.is_Order for key in parts):
        known_parts(value)
    tensors = [key for key in parts if isinstance(key, _Slots)]
    if any(tensor._graded != graded for tensor in tensors):
        raise mixed_kinds()
    ones = (S.One,) * (len(tensors[0].args) if tensors else 1)
    return [(key.args if isinstance(key, _Slots) else ones if key is S.One else (key,), c) for key, c in parts.items()]


def tensor_product(values: tuple[Any, ...], graded: bool) -> Expr:
    """The tensor product of a user's operands."""
    operands = [_slot_terms(value, graded) for value in values]
    limits.check("terms", prod(map(len, operands)), "This tensor product")
    pairs = []
    for choice in product(*operands):
        slots = tuple(slot for filled, _ in choice for slot in filled)
        if all(slot is S.One for slot in slots):
            key = S.One
        elif len(slots) == 1:
            key = slots[0]
        elif all(slot is S.One or type(slot) is Blade for slot in slots):
            key = raw_node(GradedTensorProduct if graded else TensorProduct, slots)
        else:
            key = raw_node(_HeldGradedTensor if graded else _HeldTensor, slots)
        pairs.append((key, Mul(*[c for _, c in choice], evaluate=True)))
    return assemble(collect(pairs))


def blade_factors(space: Space) -> list[BladeSpace]:
    """The Clifford algebras that ``space`` is made of."""
    factors = space.factors if isinstance(space, TensorSpace) else [space]
    return [factor for factor in factors if isinstance(factor, BladeSpace)]
