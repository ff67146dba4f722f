"""Elements as numeric functions. An element goes in and comes out as the sequence of its coefficients.

SymPy's ``lambdify`` gets one flat list of symbols and one of scalars. This file takes the user's arguments apart and
puts the result together; `lambdify_backend` makes the function in between.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from sympy import Derivative, Dummy, Expr, Indexed, S, Symbol, Tuple, ordered
from sympy.core.function import AppliedUndef

from ..core.evaluation import evaluating
from ..core.matrices import explicit
from ..core.nodes import ScalarValued
from ..core.normal_form import operand
from ..errors import ArgumentError, OperandError
from ..operations.projections import coefficients
from ..scalars.zero_test import is_zero
from .lambdify_backend import compiled

_UNKNOWNS = (Symbol, Indexed, AppliedUndef, Derivative, ScalarValued)


@evaluating
def clifford_lambdify(args: Any, expr: Any, modules: Any = None) -> Callable[..., Any]:
    """A numeric function for ``expr``, which works out each common subexpression once.

    Parameters
    ==========

    args : a symbol, an element, or a list of symbols, elements and lists of symbols. The function takes an element as
        the sequence of its coefficients in printed order. Each of those must be a symbol, or a multiple of one.
    expr : an element or a scalar, or a list or matrix of them
    modules : ``"math"``, ``"numpy"``, ``"mpmath"``, or whatever else SymPy's ``lambdify`` takes. The default is NumPy
        if it is installed. With NumPy any number may be an array, and all results have the common shape.

    Returns
    =======

    A function. It gives an element as the list of its non-zero coefficients in printed order, and a scalar as a
    number. Its attribute ``blades`` holds the blades of that list, or the blades of each if ``expr`` is a list.

    Examples
    ========

    >>> from sympy.abc import t
    >>> from sympy_clifford import CliffordAlgebra, clifford_exp, clifford_lambdify, sandwich
    >>> A = CliffordAlgebra(2)
    >>> v = A.multivector("v", 1)
    >>> turn = clifford_lambdify([t, v], sandwich(clifford_exp(-t*A.blade(1, 2)/2), v), "math")
    >>> [round(c, 4) for c in turn(0.5, [1, 0])], turn.blades
    ([0.8776, 0.4794], (e1, e2))

    See Also
    ========

    coefficients, CliffordAlgebra.coordinates
    """
    given = list(args) if _is_sequence(args) else [args]
    slots = [_coefficients_of(argument) for argument in given]
    sizes = [len(slot) if isinstance(slot, list) else None for slot in slots]
    inputs, values = _inputs([c for slot in slots for c in (slot if isinstance(slot, list) else [slot])])
    outputs: list[Expr] = []
    result = _layout(expr, outputs)
    core, pack = compiled(inputs, _substituted(outputs, values, inputs), result.spans, modules), result.pack

    def function(*arguments: Any) -> Any:
        if len(arguments) != len(sizes):
            raise OperandError(f"This function takes {len(sizes)} arguments, not {len(arguments)}: {given}.")
        flat = []
        for argument, size, model in zip(arguments, sizes, given):
            if size is None:
                flat.append(argument)
            elif _length(argument) == size:
                flat.extend(argument)
            else:
                raise ArgumentError(f"Expected a sequence of {size} numbers for {model}, not {argument!r:.80}.")
        return pack(core(flat))

    function.blades = result.blades  # type: ignore[attr-defined]
    function.__doc__ = f"A function made by clifford_lambdify. It takes {given}, and gives the blades {result.blades}."
    return function


def _is_sequence(value: Any) -> bool:
    return isinstance(value, (list, tuple, Tuple)) or getattr(value, "is_Matrix", False)


def _length(value: Any) -> int | None:
    try:
        return None if isinstance(value, (str, dict, set)) else len(value)
    except TypeError:
        return None


def _coefficients_of(argument: Any) -> Expr | list[Expr]:
    """The scalar that one number stands for, or the scalars that a sequence does."""
    if _is_sequence(argument):
        return [operand(entry) for entry in explicit(argument)]
    argument = operand(argument)
    return argument if argument.is_commutative else list(coefficients(argument).values())


def _inputs(scalars: list[Expr]) -> tuple[list[Dummy], dict[Expr, Expr]]:
    """A new symbol for each number that the function takes, and the user's unknowns in terms of those."""
    inputs, values = [Dummy() for _ in scalars], {}
    for c, symbol in zip(scalars, inputs):
        factor, unknown = c.as_independent(*_UNKNOWNS, as_Add=False)
        if not (isinstance(unknown, _UNKNOWNS) and unknown.is_commutative):
            raise ArgumentError(
                f"An argument, or each coefficient of an element among the arguments, must be a symbol or a multiple "
                f"of one, but one is {c}. Pass the symbols themselves, as in [(x, y, z)], or use A.multivector."
            )
        if unknown in values:
            raise ArgumentError(f"{unknown} stands twice in the arguments. Give each place its own symbol.")
        values[unknown] = symbol / factor
    return inputs, values


def _substituted(outputs: list[Expr], values: dict[Expr, Expr], inputs: list[Dummy]) -> list[Expr]:
    """``outputs`` in terms of ``inputs`` alone."""
    found = Tuple(*outputs)
    missing = found.atoms(Derivative) - values.keys()
    if not missing:
        found = found.xreplace(values)
        missing = found.free_symbols - set(inputs) - {entry.base.label for entry in found.atoms(Indexed)}
    if missing:
        names = ", ".join(map(str, ordered(missing)))
        raise ArgumentError(f"The expression also depends on {names}. Add that to the arguments, or substitute for it.")
    return list(found)


class _Layout(NamedTuple):
    """The blades of a result, the function that picks it from the flat list of values, and where each element lies."""

    blades: tuple[Any, ...]
    pack: Callable[[list[Any]], Any]
    spans: list[slice]


def _layout(expr: Any, outputs: list[Expr]) -> _Layout:
    """Append the scalars to compute to ``outputs``."""
    if _is_sequence(expr):
        entries = explicit(expr).tolist() if getattr(expr, "is_Matrix", False) else expr
        parts = [_layout(entry, outputs) for entry in entries]
        blades, spans = tuple(part.blades for part in parts), [span for part in parts for span in part.spans]
        return _Layout(blades, lambda values: [part.pack(values) for part in parts], spans)
    start, found = len(outputs), coefficients(expr)
    if found.keys() <= {S.One}:
        outputs.append(found.get(S.One, S.Zero))
        return _Layout((), lambda values: values[start], [slice(start, start + 1)])
    blades = tuple(_nonzero(found))
    outputs += [found[blade] for blade in blades]
    end = len(outputs)
    return _Layout(blades, lambda values: values[start:end], [slice(start, end)])


def _nonzero(found: dict[Expr, Expr]) -> Iterator[Expr]:
    return (blade for blade, c in found.items() if not is_zero(c))
