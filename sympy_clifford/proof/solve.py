"""Solving equations between elements for scalar unknowns."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from sympy import Abs, Add, Dummy, Expr, I, Indexed, Piecewise, Symbol, conjugate, default_sort_key, im, re

from ..core.evaluation import evaluating
from ..core.normal_form import known_parts
from ..errors import ArgumentError, NoClosedFormError, OperandError
from ..scalars.elimination import tidy
from ..scalars.floats import float_precision, negligible, rounded
from ..scalars.sampling import nodes
from ..scalars.zero_test import UNDEFINED, find_witness, is_zero
from .assumptions import demand, strictness
from .equations import Equation, for_all_values, is_polynomial, scalar_equations, worked_out
from .float_systems import adjusted, float_solutions
from .polynomial_systems import Solution, polynomial_solutions
from .progress import reporting, stage
from .transcendental import transcendental_solutions
from .unsolvable import check_unsolvable


@evaluating
def clifford_solve(equations: object, unknowns: object, for_all: object = ()) -> list[Solution]:
    """Solve for scalar symbols, blade by blade. Other symbols count as generic.

    A polynomial system gets all its solutions; any other gets the principal ones. If none is found and there may
    be others, it raises.

    Parameters
    ==========

    equations : an ``Eq``, an element or matrix that is to be zero, or a list of these
    unknowns : a symbol, an element or matrix whose coefficients are symbols, or a list of these
    for_all : the same; the solutions must hold for all values of these symbols, and so do not depend on them

    Returns
    =======

    list of dict
        The solutions that meet the unknowns' assumptions. An unknown that a solution does not mention is free, among
        the values at which the others are defined and meet theirs.

    Examples
    ========

    >>> from sympy.abc import a, b
    >>> from sympy_clifford import CliffordAlgebra, clifford_solve
    >>> A = CliffordAlgebra(1)
    >>> x = a + b*A.blade(1)
    >>> clifford_solve(x*x - x, [a, b])
    [{a: 0, b: 0}, {a: 1/2, b: -1/2}, {a: 1/2, b: 1/2}, {a: 1, b: 0}]
    >>> y = A.multivector("y")
    >>> clifford_solve(x*y - y, x, for_all=y)
    [{a: 1, b: 0}]

    See Also
    ========

    check_identity, inverse
    """
    wanted, anything = _symbols(unknowns, "The unknowns"), set(_symbols(() if for_all is None else for_all, "for_all"))
    if both := anything.intersection(wanted):
        raise ArgumentError(f"{min(both, key=str)} is both an unknown and in for_all. Leave it out of one of them.")
    with reporting("clifford_solve"):
        given = [worked_out(equation, wanted, anything) for equation in scalar_equations(equations)]
        bits = float_precision(c for equation in given for c in equation.peers)
        if anything:
            given = [part for equation in given for part in for_all_values(equation, anything, wanted)]
        found = _without_special_cases(list(_solutions(given, sorted(wanted, key=strictness), bits)), bits)
    found = [{s: _shown(s, one[s], bits) for s in wanted if s in one} for one in found]
    return sorted(found, key=lambda one: default_sort_key(tuple(one.values())))


def _shown(unknown: Expr, value: Expr, bits: int | None) -> Expr:
    return value if unknown.is_rational and value.is_Rational else rounded(value, bits)


def _symbols(given: object, what: str) -> list[Expr]:
    if isinstance(given, set):
        given = sorted(given, key=str)
    if getattr(given, "is_Matrix", False) or (isinstance(given, Iterable) and not isinstance(given, (str, Expr))):
        return list(dict.fromkeys(symbol for item in given for symbol in _symbols(item, what)))  # type: ignore[attr-defined]
    found = list(known_parts(given).values())
    if not all(isinstance(c, (Symbol, Indexed)) for c in found):
        raise OperandError(
            f"{what} must be scalar symbols, or elements with one for each coefficient, not {given}. "
            "Make an ansatz such as A.multivector('x')."
        )
    return list(dict.fromkeys(found))


def _solutions(given: list[Equation], unknowns: list[Expr], bits: int | None, sure: bool = True) -> Iterator[Solution]:
    """The solutions that meet the assumptions, and at which the equations are defined.

    If ``sure``, finding none is an error unless there are none.
    """
    inside = nodes(x for x in nodes(e.value for e in given) if isinstance(x, (Abs, conjugate, im, re)))
    if split := [unknown for unknown in unknowns if unknown in inside and not unknown.is_real]:
        yield from _by_real_parts(given, unknowns, split, bits)
        return
    names = {unknown: Dummy() for unknown in unknowns}
    back = {name: unknown for unknown, name in names.items()}
    peers = {e.peers: tuple(c.xreplace(names) for c in e.peers) for e in given} if bits else {}
    renamed = [_cleared(Equation(e.value.xreplace(names), peers.get(e.peers, ())), back) for e in given]
    solver = partial(_exactly, back=back)
    found = float_solutions(renamed, list(back), bits, solver) if bits else solver([e.value for e in renamed])
    stage("checking the solutions")
    is_empty = True
    for one in found:
        one = {back[s]: value.xreplace(back) for s, value in one.items()}
        for case in _meeting_assumptions(adjusted(one, given, bits) if bits else one, unknowns, bits):
            if _is_defined([*case.values(), *[e.value for e in given]], case):
                is_empty = False
                yield case
    if sure and is_empty and not all(is_polynomial(e.value, back) for e in renamed):
        check_unsolvable([e.value.xreplace(back) for e in renamed], unknowns)


def _by_real_parts(
    given: list[Equation], unknowns: list[Expr], split: list[Expr], bits: int | None
) -> Iterator[Solution]:
    """An equation that conjugates the unknowns ``split`` is one for their real and imaginary parts."""
    parts = {unknown: (Dummy(real=True), Dummy(real=True)) for unknown in split}
    sums = {unknown: x + I * y for unknown, (x, y) in parts.items()}
    real = [x for pair in parts.values() for x in pair]
    equations = [Equation(e.value.xreplace(sums), tuple(c.xreplace(sums) for c in e.peers)) for e in given]
    for one in _solutions(equations, [unknown for unknown in unknowns if unknown not in parts] + real, bits):
        if not all(x in one for x in real):
            raise NoClosedFormError(
                f"The solutions are a family with real parameters. Write {split[0]} as r + I*s, with real unknowns."
            )
        values = {unknown: sums[unknown].xreplace(one) for unknown in split}
        yield from _meeting_assumptions({s: x for s, x in one.items() if s not in real} | values, unknowns, bits)


def _cleared(equation: Equation, symbols: Solution) -> Equation:
    """``equation`` without denominators, if there are unknowns in them."""
    below = [x.base for x in nodes([equation.value]) if x.is_Pow and x.exp.is_negative]
    if nodes(below).isdisjoint(symbols):
        return equation
    above = equation.value.as_numer_denom()[0]
    return Equation(above, Add.make_args(above))


def _exactly(equations: list[Expr], back: Solution) -> list[Solution]:
    if not all(is_polynomial(e, back) for e in equations):
        return transcendental_solutions(equations, back)
    found = polynomial_solutions(equations, list(back))
    stage("checking the solutions")
    if any(find_witness(e.xreplace(one), attempts=2) is not None for one in found for e in equations):
        raise NoClosedFormError(
            "The solutions that were found hold only for some values of the other symbols. "
            "Give those values, or assumptions such as positive=True."
        )
    return found


def _is_defined(values: Sequence[Expr], solution: Solution) -> bool:
    def chosen(*pairs: Expr) -> Expr:
        return Piecewise(*[(value, condition.xreplace(solution)) for value, condition in pairs])

    values = [value.replace(Piecewise, chosen) for value in values]
    below = [x.base.xreplace(solution) for x in nodes(values) if x.is_Pow and x.exp.is_negative]
    return nodes(x.xreplace(solution) for x in values).isdisjoint(UNDEFINED) and not any(map(is_zero, below))


def _meeting_assumptions(solution: Solution, unknowns: list[Expr], bits: int | None) -> Iterator[Solution]:
    free = [unknown for unknown in unknowns if unknown not in solution]
    for unknown, value in solution.items():
        if (needed := demand(unknown, value, free)) == 0:
            continue
        if nodes([needed]).isdisjoint(free):
            return
        for case in _solutions([Equation(needed, ())], free, None, sure=False):
            if case and _is_defined(list(solution.values()), case):
                narrowed = {s: tidy(x.xreplace(case)) for s, x in solution.items()} | case
                yield from _meeting_assumptions(narrowed, unknowns, bits)
        return
    yield solution


def _without_special_cases(solutions: list[Solution], bits: int | None) -> list[Solution]:
    def covers(family: Solution, one: Solution) -> bool:
        values = [(one.get(s, s), value.xreplace(one)) for s, value in family.items()]
        return all(
            not value.has(*UNDEFINED) and (is_zero(own - value) or negligible(own - value, [own], bits))
            for own, value in values
        )

    kept: list[Solution] = []
    for one in sorted(solutions, key=len):
        if not any(covers(family, one) for family in kept):
            kept.append(one)
    return kept
