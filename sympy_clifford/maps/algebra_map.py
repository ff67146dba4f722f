"""Algebra maps. Each is a function on the kernel's terms, so a chain of them builds no expression on the way."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from sympy import Expr, sstr

from ..core.matrices import MatrixSpace, read_value, write_value
from ..core.space import Space, contains
from ..errors import AlgebraMismatchError, FormError, OperandError
from ..kernel.polynomial import Coefficient, Terms, combine, pruned, variables
from ..kernel.substitution import Linear
from ..scalars.conversion import to_coefficient, to_expr
from ..scalars.floats import rounds_to_zero
from ..scalars.rational_functions import as_fraction, is_rational_function, reduced
from ..scalars.zero_test import is_zero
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

    def __call__(self, x: Any) -> Any:
        terms = self._forward(read_value(self._source, x, expand=self._cancels))
        if self._cancels:
            terms = pruned({key: to_coefficient(reduced(c), expand=False) for key, c in terms.items()})
        return write_value(self._target, terms, expand=False)

    def __matmul__(self, first: AlgebraMap) -> AlgebraMap:
        if not isinstance(first, AlgebraMap):
            return NotImplemented
        return recorded(self._after(first), "compose", *first._factors(), *self._factors())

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
            carry = _chain(first._forward, lambda x: read_value(self._source, write_value(first._target, x)))
            return make_map(first._source, self._target, _chain(carry, self._forward), conditions, cancels)
        forward = _chain(first._forward, self._forward)
        if isinstance(self, Isomorphism) and isinstance(first, Isomorphism):
            backward = _chain(self._backward, first._backward)
            both = make_isomorphism(first._source, self._target, forward, backward, conditions, cancels)
            both._stages = (first._stages or (first,)) + (self._stages or (self,))
            return both
        return make_map(first._source, self._target, forward, conditions, cancels)

    def verify(self) -> bool:
        """Whether the images of the generators provably multiply as the generators do."""
        return self._broken_relation() is None

    def _broken_relation(self) -> tuple[Terms, Terms, Terms] | None:
        """Two generators whose product is not preserved, and the defect."""
        generators = _generators(self._source)
        images = list(map(self._forward, generators))
        for a, left in zip(generators, images):
            for b, right in zip(generators, images):
                expected, found = self._forward(self._source.multiply(a, b)), self._target.multiply(left, right)
                if not _equal(expected, found, left, right):
                    return a, b, combine([(1, found), (-1, expected)])
        return None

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

    def inverse(self) -> Isomorphism:
        """The inverse map."""
        inverse = make_isomorphism(
            self._target, self._source, self._backward, self._forward, self._conditions, self._cancels
        )
        inverse._reversed = not self._reversed
        inverse._stages = tuple(stage.inverse() for stage in reversed(self._stages))
        if self._recipe and self._recipe.name == "inverse":
            inverse._recipe = self._recipe.arguments[0]._recipe
        else:
            inverse._recipe = Recipe("inverse", (self,), {})
        return inverse

    def transport(self, f: Callable[..., Any]) -> Callable[..., Any]:
        """The operation on the codomain that corresponds to ``f``, such as `reverse` or `wedge`, on the domain.

        Examples
        ========

        >>> from sympy_clifford import CliffordAlgebra, reverse, ungraded_split
        >>> A = CliffordAlgebra(3)
        >>> iso = ungraded_split(A, 1)
        >>> image = iso(A.blade(1))
        >>> iso.transport(reverse)(image), reverse(image)
        (e1 ⊗ e12, -e1 ⊗ e12)
        """
        return _Transported(self, f)

    def verify(self) -> bool:
        """Whether the generator relations hold, and the inverse sends each generator back."""
        # The inverse of a map that is not onto, such as "even", is not defined on all generators of its domain.
        if any(stage._reversed for stage in self._stages):
            return all(stage.verify() for stage in self._stages)
        return self.inverse().verify() if self._reversed else super().verify() and self._returns()

    def _returns(self) -> bool:
        images = [(x, self._forward(x)) for x in _generators(self._source)]
        return all(_equal(self._backward(image), x, image) for x, image in images)


stored_as("Isomorphism")(Isomorphism)
stored_as("inverse")(lambda iso: iso.inverse())
stored_as("transport")(lambda iso, f: iso.transport(f))


class _Transported:
    """An operation carried over by an isomorphism."""

    def __init__(self, iso: Isomorphism, operation: Callable[..., Any]) -> None:
        self._iso, self._back, self._operation = iso, iso.inverse(), operation

    def __call__(self, *values: Any, **options: Any) -> Any:
        return self._iso(self._operation(*map(self._back, values), **options))

    def __reduce__(self) -> tuple[Any, ...]:
        return rebuild, ("transport", (self._iso, self._operation), {})


class _Chain(tuple[Linear, ...]):
    """Functions in the order in which they are applied. It is flat, so that no length exhausts the stack."""

    def __call__(self, x: Terms) -> Terms:
        for step in self:
            x = step(x)
        return x


def _chain(first: Linear, second: Linear) -> Linear:
    left, right = (f if isinstance(f, _Chain) else (f,) for f in (first, second))
    return _Chain(left + right)


def _generators(space: Space) -> list[Terms]:
    """For matrices: the diagonal ones of each generator, and the matrix units next to the diagonal."""
    generators: list[Terms] = [{key | 1 << i: 1 for key in space.one} for i in range(space.dimension)]
    if isinstance(space, MatrixSpace):
        n = space.size
        generators += [{k * (n + 1) + step << space.dimension: 1} for k in range(n - 1) for step in (1, n)]
    return generators


def _equal(x: Terms, y: Terms, *sources: Terms) -> bool:
    """Whether x = y provably, or up to the rounding of floats as large as they and their ``sources`` have."""
    defects = combine([(1, x), (-1, y)]).values()
    left = [to_expr(c) for c in defects if not is_rational_function(c) or as_fraction(c)[0]]
    operands = [to_expr(c) for terms in (x, y, *sources) for c in terms.values()] if left else []
    return all(rounds_to_zero(defect, operands) or is_zero(defect) for defect in left)


def has_fractions(coefficients: Iterable[Coefficient]) -> bool:
    """Whether multiplying by these can leave something to cancel."""
    return any(not v.expr.as_numer_denom()[1].is_Number for v in variables(coefficients))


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
    return copy


@stored_as("compose")
def compose(first: Isomorphism, *others: Isomorphism) -> Isomorphism:
    """The isomorphisms in the order in which they are applied."""
    for other in others:
        first = other @ first  # type: ignore[assignment]
    return first
