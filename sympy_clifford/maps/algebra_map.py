"""Algebra maps. Each is a function on the kernel's terms, so a chain of them builds no expression on the way."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any, TypeVar

from sympy import Expr, sstr

from .. import limits
from ..core.evaluation import evaluating
from ..core.matrices import read_value, write_value
from ..core.space import Space, contains
from ..errors import AlgebraMismatchError, FormError, NotInvertibleError, OperandError
from ..kernel.polynomial import combine, pruned
from ..kernel.substitution import Linear
from ..scalars.conversion import to_coefficient
from ..scalars.rational_functions import reduced
from . import relations
from .composites import Transported, chained
from .inversion import invert
from .recipes import Recipe, rebuild, stored_as

Map = TypeVar("Map", bound="AlgebraMap")


class AlgebraMap:
    """A homomorphism of algebras. Call it on an element; ``g @ f`` applies f and then g.

    Maps come from `lift`, `CliffordAlgebra.specialize` and the functions that return an `Isomorphism`.
    """

    _source: Any  # a Space; the code that builds a map knows of which kind
    _target: Any
    _forward: Linear
    _conditions: tuple[Expr, ...]
    #: Whether the map multiplies by symbolic fractions, so that its values need reducing.
    _cancels: bool
    #: The symbols that it substitutes for. Without any, it is linear.
    _replaced: frozenset[Expr] = frozenset()
    #: The public call that made it. The steps inside such a call have none.
    _recipe: Recipe | None = None

    def __init__(self) -> None:
        raise OperandError("Build an algebra map with lift(A, images).")

    @property
    def domain(self) -> Any:
        """The algebra that the map takes elements from. For matrices it has ``size`` and ``entries``."""
        return self._source.algebra

    @property
    def codomain(self) -> Any:
        """The algebra that its values lie in. For matrices it has ``size`` and ``entries``."""
        return self._target.algebra

    @property
    def conditions(self) -> tuple[Expr, ...]:
        """The expressions that were assumed not to be zero."""
        return self._conditions

    @evaluating
    def __call__(self, x: Any) -> Any:
        size = max(map(relations.matrix_size, (self._source, self._target)))
        limits.check_matrix(size, size, "This matrix")
        terms = self._forward(read_value(self._source, x, expand=self._cancels))
        if self._cancels:
            terms = pruned({key: to_coefficient(reduced(c), expand=False) for key, c in terms.items()})
        return write_value(self._target, terms, expand=False)

    def __matmul__(self, first: AlgebraMap) -> AlgebraMap:
        if not isinstance(first, AlgebraMap):
            return NotImplemented
        both = recorded(self._after(first), "compose", *first._factors(), *self._factors())
        both._replaced = first._replaced | self._replaced
        return both

    def _factors(self) -> tuple[AlgebraMap, ...]:
        return self._recipe.arguments if self._recipe and self._recipe.name == "compose" else (self,)

    def _after(self, first: AlgebraMap) -> AlgebraMap:
        if not contains(self._source, first._target):
            raise AlgebraMismatchError(
                f"Cannot compose: in g @ f, f is applied first and gives elements of {first._target}, "
                f"but g takes those of {self._source}."
            )
        conditions, cancels = first._conditions + self._conditions, first._cancels or self._cancels
        if first._target != self._source:
            carry = chained(first._forward, lambda x: read_value(self._source, write_value(first._target, x)))
            return make_map(first._source, self._target, chained(carry, self._forward), conditions, cancels)
        forward = chained(first._forward, self._forward)
        if isinstance(self, Isomorphism) and isinstance(first, Isomorphism):
            backward = chained(self._backward, first._backward)
            both = make_isomorphism(first._source, self._target, forward, backward, conditions, cancels)
            both._stages = (first._stages or (first,)) + (self._stages or (self,))
            return both
        return make_map(first._source, self._target, forward, conditions, cancels)

    @evaluating
    def verify(self) -> bool:
        """Whether the images of the generators provably multiply as the generators do.

        With floats they must do so up to rounding, and rounding must leave some digits of each product.
        """
        return relations.broken_relation(self._source, self._target, self._forward) is None

    @evaluating
    def inverse(self) -> Isomorphism:
        """The inverse map.

        Returns
        =======

        An `Isomorphism`, whose ``.conditions`` hold its symbolic denominators. A map that is not bijective raises a
        `NotInvertibleError`.

        Examples
        ========

        >>> from sympy import cos, sin
        >>> from sympy.abc import t
        >>> from sympy_clifford import CliffordAlgebra, lift
        >>> A = CliffordAlgebra(2)
        >>> e1, e2 = A.generators
        >>> lift(A, [cos(t)*e1 + sin(t)*e2, cos(t)*e2 - sin(t)*e1]).inverse()(e1)
        cos(t)*e1 - sin(t)*e2

        See Also
        ========

        lift, transport
        """
        return self._inverse

    @cached_property
    def _inverse(self) -> Isomorphism:
        if self._replaced:
            raise NotInvertibleError(
                "A map that substitutes for symbols has no inverse of its own. "
                "If another substitution undoes it, join the two with Isomorphism(f, g)."
            )
        backward, conditions = invert(self._source, self._target, self._forward)
        conditions = [*self._conditions, *conditions]
        made = make_isomorphism(self._target, self._source, backward, self._forward, conditions, cancels=True)
        return recorded(made, "inverse", self)

    def transport(self, f: Callable[..., Any]) -> Callable[..., Any]:
        """The operation on the codomain that corresponds to ``f``, such as `reverse` or `wedge`, on the domain.

        Returns
        =======

        The function (x, y, …) ↦ φ(f(φ⁻¹(x), φ⁻¹(y), …)), where φ is this map, which must have an inverse.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra, reverse, ungraded_split
        >>> A = CliffordAlgebra(3)
        >>> iso = ungraded_split(A, 1)
        >>> image = iso(A.blade(1))
        >>> iso.transport(reverse)(image), reverse(image)
        (e1 ⊗ e12, -e1 ⊗ e12)

        See Also
        ========

        inverse
        """
        return Transported(self, f)

    def __reduce__(self) -> tuple[Any, ...]:
        if self._recipe is None:
            raise OperandError("This map was not made by a public call, so it cannot be stored. Build it with lift.")
        return rebuild, tuple(self._recipe)

    def __copy__(self: Map) -> Map:
        return self

    def __deepcopy__(self: Map, memo: object) -> Map:
        return self

    def __repr__(self) -> str:
        conditions = "".join(f", {sstr(condition)} != 0" for condition in self._conditions)
        return f"<{type(self).__name__}: {self._source} -> {self._target}{conditions}>"


class Isomorphism(AlgebraMap):
    """An algebra map with an inverse. ``Isomorphism(f, g)`` makes one of two maps, and checks that they are inverse.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, Isomorphism, lift
    >>> A = CliffordAlgebra(2)
    >>> e1, e2 = A.generators
    >>> turn = Isomorphism(lift(A, [e2, -e1]), lift(A, [-e2, e1]))
    >>> turn.inverse()(e2)
    e1
    """

    _backward: Linear
    #: Whether this is the inverse of the map that was constructed.
    _reversed = False
    #: The maps that it was composed of.
    _stages: tuple[Isomorphism, ...] = ()

    @evaluating
    def __init__(self, forward: AlgebraMap, backward: AlgebraMap) -> None:
        if not (isinstance(forward, AlgebraMap) and isinstance(backward, AlgebraMap)):
            raise OperandError("Isomorphism takes two algebra maps. Build each with lift(A, images).")
        if (forward._source, forward._target) != (backward._target, backward._source):
            raise AlgebraMismatchError(f"The second map must go back from {forward._target} to {forward._source}.")
        vars(self).update(vars(backward @ forward), _target=forward._target, _forward=forward._forward)
        self._backward, self._stages = backward._forward, ()
        self._recipe = Recipe("Isomorphism", (forward, backward), {})
        if not (self._returns() and self.inverse()._returns()):
            raise FormError("The two maps are not inverse to each other: a generator does not come back to itself.")

    @cached_property
    def _inverse(self) -> Isomorphism:
        inverse = make_isomorphism(
            self._target, self._source, self._backward, self._forward, self._conditions, self._cancels
        )
        inverse._reversed, inverse._replaced = not self._reversed, self._replaced
        inverse._stages = tuple(stage.inverse() for stage in reversed(self._stages))
        name, arguments, _ = self._recipe or ("", (), {})
        undone = name == "inverse" and isinstance(arguments[0], Isomorphism)
        inverse._recipe = arguments[0]._recipe if undone else Recipe("inverse", (self,), {})
        return inverse

    @evaluating
    def verify(self) -> bool:
        """Whether the generator relations hold, and the inverse sends each generator back."""
        # The inverse of a map that is not onto, such as "even", is not defined on all generators of its domain.
        if any(stage._reversed for stage in self._stages):
            return all(stage.verify() for stage in self._stages)
        return self.inverse().verify() if self._reversed else super().verify() and self._returns()

    def _returns(self) -> bool:
        symbols = [combine([(to_coefficient(symbol), self._source.one)]) for symbol in self._replaced]
        return relations.returns(relations.generators(self._source) + symbols, self._forward, self._backward)


stored_as("Isomorphism")(Isomorphism)
stored_as("inverse")(lambda iso: iso.inverse())


def make_map(
    source: Space,
    target: Space,
    forward: Linear,
    conditions: Iterable[Expr] = (),
    cancels: bool = False,
    cls: type[Any] = AlgebraMap,
) -> Any:
    """A map from a function on terms, which must leave its argument unchanged."""
    made = object.__new__(cls)
    vars(made).update(_source=source, _target=target, _forward=forward, _cancels=cancels)
    made._conditions = tuple(dict.fromkeys(conditions))
    return made


def make_isomorphism(
    source: Space,
    target: Space,
    forward: Linear,
    backward: Linear,
    conditions: Iterable[Expr] = (),
    cancels: bool = False,
) -> Isomorphism:
    """An isomorphism from a function on terms and its inverse."""
    made = make_map(source, target, forward, conditions, cancels, Isomorphism)
    made._backward = backward
    return made


def recorded(made: Map, name: str, /, *arguments: Any, **options: Any) -> Map:
    """``made`` as the result of the call that is `stored_as` this name."""
    copy = object.__new__(type(made))
    vars(copy).update(vars(made), _recipe=Recipe(name, arguments, options))
    vars(copy).pop("_inverse", None)
    return copy


@stored_as("compose")
def compose(first: Isomorphism, *others: Isomorphism) -> Isomorphism:
    """The isomorphisms in the order in which they are applied."""
    for other in others:
        first = other @ first  # type: ignore[assignment]
    return first
