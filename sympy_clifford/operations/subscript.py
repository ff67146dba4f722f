"""The subscript ``f[K]``: an operation on the same blades under another form K.

The operands are carried, blade for blade, to the algebra of K, and the result is carried back. So any function of
elements or of matrices of them gets its subscript from the decorator `Subscriptable`, with no code of its own.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import update_wrapper
from inspect import signature
from itertools import accumulate, product
from operator import getitem, or_
from typing import Any

from sympy import S

from .. import limits
from ..core import forms
from ..core.algebra import algebra_of
from ..core.blade import BladeSpace
from ..core.evaluation import evaluating
from ..core.normal_form import assemble, known_parts, operand
from ..core.space import SCALARS, Space, join
from ..errors import FormError, OperandError
from ..kernel.masks import positions, support


class Subscriptable:
    """A function f of elements that also has ``f[K]``. Its result uses only the generators in its operands."""

    __name__: str
    __wrapped__: Callable[..., Any]
    __iter__ = None  # or Python would take __getitem__ for an endless sequence

    def __init__(self, function: Callable[..., Any]) -> None:
        update_wrapper(self, function)

    def __call__(self, *args: Any, **keywords: Any) -> Any:
        return self.__wrapped__(*args, **keywords)

    def __getitem__(self, form: Any) -> UnderForm:
        return UnderForm(self, form)

    def __get__(self, instance: object, owner: type | None = None) -> Subscriptable:
        return self  # which makes it a routine for help(), doctest and Sphinx

    def __reduce__(self) -> str:
        return self.__name__

    def __repr__(self) -> str:
        return self.__name__

    def needed_entries(self, supports: list[int]) -> list[tuple[int, int]]:
        """The masks of the rows and columns of K that matter, given the generators in each operand."""
        return [(support(supports), support(supports))]

    def ignores_form(self, operands: tuple[Any, ...]) -> bool:
        """Whether the result is the same under every form, whatever the operands hold."""
        return False


class SubscriptableProduct(Subscriptable):
    """A product, which needs K[i, j] only for e_i in one factor and e_j in a later one."""

    def needed_entries(self, supports: list[int]) -> list[tuple[int, int]]:
        return list(zip(accumulate(supports, or_), supports[1:]))

    def ignores_form(self, operands: tuple[Any, ...]) -> bool:
        return sum(_is_matrix(x) or not operand(x).is_commutative for x in operands) < 2


class UnderForm:
    """``operation[form]``. The form is a matrix, or an ``IndexedBase`` or a name, which are indexed by label."""

    _size: int | None

    def __init__(self, operation: Subscriptable, form: Any) -> None:
        self.operation = operation
        self.__name__ = f"{operation.__name__}[K]"
        self._size, self._entries = forms.matrix_entries(form) if forms.is_matrix_like(form) else (None, {})
        self._base = forms.generic_base(form) if self._size is None else {}

    @property
    def __signature__(self) -> Any:
        return signature(self.operation)

    def __reduce__(self) -> tuple[Any, ...]:
        return getitem, (
            self.operation,
            self._base if self._size is None else forms.to_matrix(self._entries, self._size),
        )

    def __repr__(self) -> str:
        form = self._base if self._size is None else forms.to_matrix(self._entries, self._size).tolist()
        return f"{self.operation}[{form}]"

    @evaluating
    def __call__(self, *args: Any, **keywords: Any) -> Any:
        operands = self.__signature__.bind(*args, **keywords).args if keywords else args
        if self.operation.ignores_form(operands):
            return self.operation(*operands)
        entries = [[known_parts(entry) for entry in (_explicit(x) if _is_matrix(x) else [x])] for x in operands]
        space = SCALARS
        for parts in (parts for group in entries for parts in group):
            space = join(space, parts.space)
        if space is SCALARS:
            return self.operation(*operands)
        if not isinstance(space, BladeSpace):
            raise OperandError(
                f"{self.__name__} takes elements of one algebra, not tensors. Use merge_slots or map_slot."
            )
        supports = [support(space.key(m) for parts in group for m in parts if m is not S.One) for group in entries]
        other = self._algebra(space, self.operation.needed_entries(supports))
        return _carried(self.operation(*[_carried(x, other._space) for x in operands]), space)

    def _algebra(self, space: BladeSpace, blocks: list[tuple[int, int]]) -> Any:
        """The algebra whose form is K within the ``blocks``, and 0 outside."""
        if self._size is None:
            limits.check("terms", sum(a.bit_count() * b.bit_count() for a, b in blocks), "A generic form")
            start = space.naming.start
            pairs = (pair for rows, columns in blocks for pair in product(positions(rows), positions(columns)))
            entries = {(i, j): self._base[start + i, start + j] for i, j in pairs}
        elif self._size == space.dimension:
            entries = self._entries
        else:
            raise FormError(
                f"The form K is {self._size} × {self._size}, but the algebra has {space.dimension} generators."
            )
        try:
            return algebra_of(entries, space.naming)
        except FormError:  # a symbol of K has the name of a blade
            return algebra_of(entries, space.naming._replace(prefix="blade of K ", names=None))


def _is_matrix(value: Any) -> bool:
    return getattr(value, "is_Matrix", False)


def _explicit(matrix: Any) -> Any:
    return matrix.as_explicit() if hasattr(matrix, "as_explicit") else matrix


def _carried(value: Any, space: Space) -> Any:
    """The same coefficients on the blades of ``space``."""
    if _is_matrix(value):
        return _explicit(value).applyfunc(lambda entry: _carried(entry, space))
    parts = known_parts(value)
    return assemble({m if m is S.One else space.monomial(parts.space.key(m)): c for m, c in parts.items()})
