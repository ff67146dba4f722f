"""What the arithmetic needs to know about an algebra: its basis, numbered by integer keys, and its product."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import Any

from sympy import Expr, S

from ..errors import AlgebraMismatchError
from ..kernel.form import Form
from ..kernel.masks import mask_of
from ..kernel.polynomial import Terms
from ..kernel.product import multiply


class Space:
    """The inside of a Clifford algebra or a tensor product of them. Key 0 is the scalar 1."""

    dimension: int
    form: Form
    #: The algebra as users see it.
    algebra: Any

    def __str__(self) -> str:
        return "the scalars"

    def key(self, monomial: Expr) -> int:
        """The key of a basis element other than 1."""
        raise NotImplementedError

    def monomial(self, key: int) -> Expr:
        """The basis element with a key other than 0."""
        raise NotImplementedError

    def basis_element(self, key: int) -> Expr:
        """The basis element with any key."""
        return self.monomial(key) if key else S.One

    def rank(self, key: int) -> Any:
        """The place of a basis element in SymPy's canonical order."""
        return key

    def join(self, other: Space) -> Space:
        """`join` for two different spaces, neither of which is the scalars."""
        raise AlgebraMismatchError(
            f"Cannot combine an element of {self} with an element of {other}. Build both in one algebra, carry one "
            "over with a map such as lift(...), or put them in the slots of a TensorProduct."
        )

    @property
    def one(self) -> Terms:
        """The unit."""
        return {0: 1}

    def multiply(self, x: Terms, y: Terms) -> Terms:
        """The product."""
        return multiply(x, y, self.form)


#: The space of an expression without blades. It lies in every other space.
SCALARS = Space()
SCALARS.dimension, SCALARS.form = 0, Form(0, {})


def join(left: Space, right: Space) -> Space:
    """The space that holds the elements of both."""
    if left is SCALARS or left is right:
        return right
    return left if right is SCALARS else left.join(right)


def contains(space: Space, other: Space) -> bool:
    """Whether the elements of ``other`` lie in ``space``."""
    try:
        return join(space, other) == space
    except AlgebraMismatchError:
        return False


def masks_by_grade(dimension: int, grades: range | list[int]) -> Iterator[int]:
    """The blades of these grades, by grade and then by labels."""
    return (mask_of(chosen) for grade in grades for chosen in combinations(range(dimension), grade))
