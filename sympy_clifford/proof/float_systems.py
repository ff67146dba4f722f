"""Systems with floats, whose equations may depend on each other only up to rounding.

Exact elimination would take that rounding for a contradiction. So only those equations are solved exactly that the
others do not already imply to within the rounding of their input.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache

from mpmath.libmp import prec_to_dps
from sympy import Add, Dummy, Expr, Float, Rational, S, default_sort_key, re

from ..errors import NoClosedFormError, UndecidedError
from ..scalars.balls import Numeric
from ..scalars.elimination import echelon
from ..scalars.floats import binary_value, exact, magnitude, negligible, noise, rounded
from ..scalars.sampling import nodes
from ..scalars.zero_test import UNDEFINED
from .equations import Equation, by_monomials, is_monomial
from .polynomial_systems import Solution, from_echelon

Solver = Callable[[list[Expr]], list[Solution]]


def float_solutions(equations: list[Equation], symbols: Sequence[Dummy], bits: int, solver: Solver) -> list[Solution]:
    """Exact solutions of a system that is the same to within rounding. ``solver`` solves exact ones."""
    inside = set(symbols)
    polys = [by_monomials(e.value, inside) for e in equations]
    monomials = {m for poly in polys for m in poly}
    is_linear = monomials <= {*symbols, S.One}
    if not is_linear and (short := _with_short_fractions(equations, bits)) is not None and (found := solver(short)):
        return found
    values = [exact(e.value) for e in equations]
    if all(is_monomial(m, inside) for m in monomials):
        order = [*sorted(monomials - {*symbols, S.One}, key=default_sort_key, reverse=True), *symbols, S.One]
        columns = {m: k for k, m in enumerate(order)}
        sizes = cache(lambda peers: _sizes(peers, inside))
        rows = echelon(
            [{columns[m]: c for m, c in poly.items()} for poly in polys],
            bits,
            [_uncertainties(poly, sizes(e.peers), columns, bits) for poly, e in zip(polys, equations)],
        )
        if is_linear:
            return from_echelon(rows, symbols)
        values = [order[k] + Add(*[c * order[j] for j, c in row.items()]) for k, row in rows.items()]
        equations = [Equation(value, (value,)) for value in reversed(values)]
    try:
        return _merged(_one_by_one(equations, inside, bits, solver), bits)
    except NoClosedFormError:
        if len(values) > len(symbols):
            raise
        return _merged(solver(values), bits)


def _sizes(peers: tuple[Expr, ...], symbols: set[Dummy]) -> dict[Expr, Numeric]:
    """The largest coefficient that each monomial has in any blade."""
    sizes: dict[Expr, Numeric] = {}
    for peer in peers:
        for m, c in by_monomials(peer, symbols).items():
            sizes[m] = max(sizes.get(m, 0), magnitude(c))
    return sizes


def _uncertainties(
    poly: dict[Expr, Expr], sizes: dict[Expr, Numeric], columns: dict[Expr, int], bits: int
) -> dict[int, Numeric]:
    """A float with only a few bits may be what is left of larger ones that cancelled, in any monomial."""
    found = {columns[m]: max(sizes.get(m, 0), magnitude(c)) for m, c in poly.items()}
    for m, c in poly.items():
        if c.is_Float and abs(binary_value(c).numerator) < noise(bits) * 2**bits:
            found[columns[m]] = max([found[columns[m]], *sizes.values()])
    return found


def _with_short_fractions(equations: list[Equation], bits: int) -> list[Expr] | None:
    """The equations with the short fraction or decimal that each float is the rounding of, if each has one."""
    fractions = {}
    for number in (x for x in nodes(e.value for e in equations) if x.is_Float):
        value = binary_value(number)
        decimal = Fraction(str(Float(number, max(prec_to_dps(bits) - 4, 1))))
        near = [
            x for x in (value.limit_denominator(2 ** (bits // 4)), decimal) if abs(x / value - 1) < 2.0 ** (3 - bits)
        ]
        if not near:
            return None
        fractions[number] = Rational(near[0])
    return [e.value.xreplace(fractions) for e in equations]


def fits(equation: Equation, solution: Solution, bits: int) -> bool:
    """Whether what is left of an equation is no more than the rounding of its input."""
    residue = exact(equation.value).xreplace(solution)
    terms = [term.xreplace(solution) for peer in (equation.value, *equation.peers) for term in Add.make_args(peer)]
    return not residue.has(*UNDEFINED) and negligible(residue, [x for x in terms if not x.has(*UNDEFINED)], bits)


def _one_by_one(equations: list[Equation], symbols: set[Dummy], bits: int, solver: Solver) -> list[Solution]:
    """Add an equation for as long as some family of solutions does not meet it."""
    chosen: list[Equation] = []
    found: list[Solution] = []
    while True:
        wanted = []
        for one in solver([exact(e.value) for e in chosen]):
            missed = [e for e in equations if e not in chosen and not fits(e, one, bits)]
            decided = [e for e in missed if nodes([e.value.xreplace(one)]).isdisjoint(symbols)]
            if not missed:
                found.append(one)
            elif not decided:
                wanted += missed
            elif all(fits(e, one, 2 * bits // 3) for e in decided):
                raise UndecidedError(
                    "The equations agree to most of the digits of their floats, but not to all, so it is open whether "
                    "they have a solution. Give exact coefficients, or leave out an equation that the others imply."
                )
        if not wanted:
            return found
        chosen.append(wanted[0])


def _merged(solutions: list[Solution], bits: int) -> list[Solution]:
    """Rounding splits a double root into two that agree to half of the digits. Their mean is good to all."""
    groups: list[list[Solution]] = []
    for one in solutions:
        for group in groups:
            first = group[0]
            if one.keys() == first.keys() and all(
                negligible(x - first[s], [x], (bits + 16) // 2) for s, x in one.items()
            ):
                group.append(one)
                break
        else:
            groups.append([one])
    return [{s: Add(*[one[s] for one in group]) / len(group) for s in group[0]} for group in groups]


def adjusted(solution: Solution, equations: list[Equation], bits: int) -> Solution:
    """``solution`` with values made real, whole or 0 where its unknowns ask for that and the equations allow it."""
    for unknown, value in solution.items():
        if not (unknown.is_real and value.is_number):
            continue
        near = re(rounded(value, 2 * bits))
        choices = [near.round() if unknown.is_integer else exact(near)]
        choices += [S.Zero] if (unknown * near).is_nonpositive and unknown.is_zero is None else []
        for choice in reversed(choices):
            if all(fits(e, solution | {unknown: choice}, bits) for e in equations):
                solution = solution | {unknown: choice}
                break
    return solution
