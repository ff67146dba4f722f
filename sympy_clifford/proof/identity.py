"""Deciding an identity blade by blade."""

from __future__ import annotations

from collections.abc import Iterable
from math import prod

from sympy import Basic, Expr, ImmutableMatrix, Pow, S

from ..core.evaluation import evaluate_functions, evaluating
from ..core.matrices import explicit
from ..core.nodes import Factor, Monomial
from ..core.normal_form import Parts, assemble, equal_in_kernel, is_unknown, normalized, operand, printed_order, split
from ..core.space import SCALARS, Space, join
from ..errors import AlgebraMismatchError, NoClosedFormError
from ..operations.unknown import has_unknowns
from ..scalars.balls import Numeric
from ..scalars.conversion import to_expr
from ..scalars.floats import float_precision, magnitude
from ..scalars.sampling import nodes
from .judge import Judge
from .progress import reporting, stage
from .verdict import Side, Step, Verdict

Cell = tuple[int, int] | None


@evaluating
def check_identity(lhs: object, rhs: object) -> Verdict:
    """Decide whether two elements, tensors or matrices are equal for all values of their symbols.

    Functions of elements are evaluated first. Beside a square matrix, a scalar is that multiple of the identity. A
    claim about unknown multivectors (`MultivectorSymbol`) is decided for every dimension and every symmetric form.

    Returns
    =======

    Verdict
        Its ``holds`` is True from exact reasoning alone, and False with a verified counterexample. Anything else is
        None, floats that differ only by rounding included. Its ``conditions`` say where the claim was not examined,
        because a side or the closed form of a function is not valid there.

    Examples
    ========

    >>> from sympy import cos, sin
    >>> from sympy.abc import t
    >>> from sympy_clifford import CliffordAlgebra, check_identity
    >>> e1, e2 = CliffordAlgebra(2).generators
    >>> check_identity((cos(t)*e1 + sin(t)*e2)**2, 1)
    Claim: sin(t)**2 + cos(t)**2 = 1
    Left:  sin(t)**2 + cos(t)**2
    Right: 1
      coefficient of 1: equal by rewriting in exponentials
    Proved.

    See Also
    ========

    prove, prove_for_vectors, clifford_solve, Verdict
    """
    if (keys := equal_in_kernel(lhs, rhs)) is not None:
        return _equal_polynomials((lhs, rhs), keys)
    with reporting("check_identity"):
        claim = _comparable(lhs, rhs)
        if has_unknowns(*claim):
            from .every_dimension import decide_unknowns  # not loaded with the package

            return decide_unknowns(claim)
        return _decided(claim)


def _equal_polynomials(claim: tuple[Side, Side], keys: list[Expr]) -> Verdict:
    """There are no conditions to look for, so neither side has to build its nodes."""
    steps = tuple(Step(key, True, "equal in normal form") for key in sorted(keys, key=printed_order))
    return Verdict(claim=claim, sides=claim, difference=S.Zero, steps=steps, conditions=(), counterexample=None)


def plainly_differ(lhs: object, rhs: object) -> bool:
    """Whether two sides differ at the first points tried, by more than rounding. No proof is looked for."""
    left, right = ([split(_evaluated(entry)) for entry in _entries(side).values()] for side in _comparable(lhs, rhs))
    pairs = list(zip(left, right))
    unequal = ((a.get(key, S.Zero), b.get(key, S.Zero)) for a, b in pairs if a != b for key in {**a, **b})
    if left == right or any(parts.opaque for parts in left + right):
        return False
    judge = _judge(pairs, [])
    return any(judge.plainly_differ(x, y) for x, y in unequal)


def _decided(claim: tuple[Side, Side]) -> Verdict:
    stage("evaluating the two sides")
    given = [_entries(side) for side in claim]
    left, right = ({cell: _evaluated(entry) for cell, entry in entries.items()} for entries in given)
    pairs = {cell: (split(left[cell]), split(right[cell])) for cell in left}
    judge = _judge(list(pairs.values()), [entry for entries in given for entry in entries.values()])
    steps: list[Step] = []
    open_terms: dict[Cell, dict[Expr, tuple[Expr, Expr]]] = {cell: {} for cell in pairs}
    count = sum(len({*a, *b}) for a, b in pairs.values())
    for cell, (a, b) in pairs.items():
        # Unknown factors may hide any blade, so beside one that does not cancel, no difference refutes the claim.
        hidden = any(key.is_Order or a.get(key) != b.get(key) for key in {*a, *b} if is_unknown(key))
        for key in sorted({*a, *b}, key=printed_order):
            x, y = a.get(key, S.Zero), b.get(key, S.Zero)
            if judge.counterexample is None:
                stage(f"comparing coefficient {len(steps) + 1} of {count}")
                steps.append(Step(key, *judge.decide(x, y, key, hidden), cell))
            if judge.counterexample is not None or not steps[-1].holds:
                open_terms[cell][key] = x, y

    def difference() -> Side:
        entries = {cell: assemble({key: x - y for key, (x, y) in terms.items()}) for cell, terms in open_terms.items()}
        return _from_entries(claim[0], entries)

    return Verdict(
        claim=claim,
        sides=(_from_entries(claim[0], left), _from_entries(claim[0], right)),
        difference=difference,
        steps=tuple(steps),
        conditions=tuple(judge.conditions),
        counterexample=judge.counterexample,
    )


def _comparable(lhs: object, rhs: object) -> tuple[Side, Side]:
    sides = [explicit(side) for side in (lhs, rhs)]
    shapes = {side.shape for side in sides if getattr(side, "is_Matrix", False)}
    if len(shapes) > 1:
        raise AlgebraMismatchError(f"Cannot compare matrices of the shapes {sides[0].shape} and {sides[1].shape}.")
    for k, side in enumerate(sides):
        if not getattr(side, "is_Matrix", False):
            sides[k] = side = operand(side)
            for rows, columns in shapes:
                if not side.is_commutative or (rows != columns and side != 0):
                    raise AlgebraMismatchError(f"Cannot compare {side} with a matrix. Give a matrix on both sides.")
                sides[k] = ImmutableMatrix.eye(rows, columns) * side
    return sides[0], sides[1]


def _entries(side: Side) -> dict[Cell, Expr]:
    if not side.is_Matrix:
        return {None: side}
    return {(i, j): side[i, j] for i in range(side.rows) for j in range(side.cols)}


def _evaluated(expr: Expr) -> Expr:
    try:
        return normalized(evaluate_functions(expr))
    except NoClosedFormError:
        return normalized(evaluate_functions(expr, strict=False))


def _from_entries(model: Side, entries: dict[Cell, Expr]) -> Side:
    return ImmutableMatrix(*model.shape, list(entries.values())) if model.is_Matrix else entries[None]


def _function_values(entries: Iterable[Expr]) -> dict[Basic, Parts]:
    """The closed form of each function of an element, before anything in it cancels against the rest."""
    words = [key for entry in entries for key in split(entry) if is_unknown(key)]
    functions: list[Basic] = [x for x in nodes(words) if isinstance(x, Factor) and not isinstance(x, Monomial)]
    return {function: split(evaluate_functions(function, strict=False)) for function in functions}


def _judge(pairs: list[tuple[Parts, Parts]], given: list[Expr]) -> Judge:
    """The judge of these values of the ``given`` entries."""
    space, functions = SCALARS, _function_values(given)
    for parts in (parts for pair in pairs for parts in pair):
        space = join(space, parts.space)
    values = [c for pair in pairs for parts in pair for c in parts.values()]
    is_difference = not all(any(pair[side] for pair in pairs) for side in (0, 1))

    def size() -> Numeric:
        """That of the numbers that went into the sides, as far as it can be told."""
        sizes = {function: max([1, *map(magnitude, parts.values())]) for function, parts in functions.items()}
        factors = max([prod(sizes.values()), *[_largest_term(entry, sizes) for entry in given]]) if functions else 0
        return max(factors, _usual_size(values, space) if is_difference else 0)

    return Judge(values, [c for parts in functions.values() for c in parts.values()], size)


def _largest_term(expr: Expr, sizes: dict[Basic, Numeric]) -> Numeric:
    """The size of ``expr`` if nothing cancelled, given the ``sizes`` of the functions in it."""
    if expr.is_commutative:
        return magnitude(expr)
    if expr.is_Add or expr.is_Mul:
        terms = [_largest_term(argument, sizes) for argument in expr.args]
        return max(terms) if expr.is_Add else prod(terms)
    if expr.func is Pow and expr.exp.is_Integer and expr.exp > 0:
        return _largest_term(expr.args[0], sizes) ** int(expr.exp)
    # The rounding of an angle turns its exponential.
    return sizes.get(expr, 1) * max([1, *[_largest_term(x, sizes) for x in expr.args if isinstance(x, Expr)]])


def _usual_size(values: list[Expr], space: Space) -> Numeric:
    """Beside a bare 0, a side may be a difference of products of numbers near 1, unless it is too small for that."""
    if max(map(magnitude, values), default=0) * 2 ** ((float_precision(values) or 0) + 10) < 1:
        return 0
    entries = [to_expr(c) for c in space.form.entries.values()]
    return max([1, *map(magnitude, entries)]) ** space.dimension if float_precision(entries) else 1
