"""Solving equations between elements for scalar unknowns.

SymPy's ``solve`` may drop the special solutions of a polynomial system with infinitely many. So such a system is split
here into triangular ones: by the factors of a lexicographic Gröbner basis, and by whether a leading coefficient
vanishes. Where none does, the least basis element in each unknown determines it (Gianni and Kalkbrener).
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from mpmath.libmp import prec_to_dps
from sympy import (
    Dummy,
    Eq,
    Expr,
    Indexed,
    Poly,
    S,
    Symbol,
    cancel,
    default_sort_key,
    factor_list,
    groebner,
    linsolve,
    nfloat,
    roots,
    solve,
)
from sympy.core.assumptions import check_assumptions

from ..core.diagonalize import tidy
from ..core.normal_form import known_parts, operand
from ..errors import NoClosedFormError, OperandError
from ..functions.node import evaluate_functions
from ..scalars.conversion import expanded, to_coefficient
from ..scalars.floats import as_decimals, float_precision
from ..scalars.rational_functions import are_independent
from ..scalars.zero_test import UNDEFINED, is_zero

Solution = dict[Expr, Expr]


def clifford_solve(equations: Any, unknowns: Any) -> list[Solution]:
    """Solve for scalar symbols, blade by blade. An unknown that a solution does not mention is free.

    ``equations`` is an ``Eq``, an element or matrix that is to be zero, or a list of these. ``unknowns`` is a symbol,
    a list of symbols, or an element whose symbols they are. Other symbols count as generic. A polynomial system gets
    all its solutions; any other is left to SymPy's ``solve``, which gives principal ones.

    Examples
    ========

    >>> from sympy.abc import a, b
    >>> from sympy_clifford import CliffordAlgebra, clifford_solve
    >>> x = a + b*CliffordAlgebra(1).blade(1)
    >>> clifford_solve(x*x - x, [a, b])
    [{a: 0, b: 0}, {a: 1/2, b: -1/2}, {a: 1/2, b: 1/2}, {a: 1, b: 0}]
    """
    names = {unknown: Dummy() for unknown in _unknowns(unknowns)}
    given = list(_scalar_equations(equations))
    bits = float_precision(given)
    given = list(map(as_decimals, given))
    fractions = [e.xreplace(names).as_numer_denom() for e in given]
    numerators, symbols = [expanded(numerator) for numerator, _ in fractions], list(names.values())
    if all(e.is_polynomial(*symbols) for e in numerators):
        back = {dummy: unknown for unknown, dummy in names.items()}
        found = [{back[s]: v.xreplace(back) for s, v in one.items()} for one in _polynomial(numerators, symbols)]
    else:
        found = _transcendental(given, list(names))
    found = _without_special_cases([one for one in found if _is_valid(one, given)])
    found = [{unknown: one[unknown] for unknown in names if unknown in one} for one in found]
    found.sort(key=lambda one: default_sort_key(tuple(one.values())))
    return [{s: nfloat(v, prec_to_dps(bits)) for s, v in one.items()} for one in found] if bits else found


def _unknowns(unknowns: Any) -> list[Expr]:
    found: list[Expr] = []
    several = isinstance(unknowns, Iterable) and not isinstance(unknowns, str)
    for item in sorted(unknowns, key=str) if isinstance(unknowns, set) else unknowns if several else [unknowns]:
        for c in known_parts(item).values():
            if not isinstance(c, (Symbol, Indexed)):
                raise OperandError(
                    f"The unknowns must be scalar symbols, or elements with one for each coefficient, not {item}. "
                    "Make an ansatz such as A.multivector('x')."
                )
            found.append(c)
    return list(dict.fromkeys(found))


def _scalar_equations(equations: Any) -> Iterator[Expr]:
    if isinstance(equations, bool):
        raise OperandError("An equation is True or False, as == gives. Write Eq(lhs, rhs), or lhs - rhs.")
    if equations in (S.true, S.false):
        yield S.Zero if equations else S.One
    elif isinstance(equations, Eq):
        yield from _scalar_equations(equations.lhs - equations.rhs)
    elif isinstance(equations, (list, tuple, set)) or getattr(equations, "is_Matrix", False):
        for equation in equations:
            yield from _scalar_equations(equation)
    else:
        yield from known_parts(evaluate_functions(operand(equations))).values()


def _transcendental(equations: list[Expr], unknowns: list[Expr]) -> list[Solution]:
    try:
        return solve([e for e in equations if e.has(*unknowns)], unknowns, dict=True)
    except NotImplementedError as error:
        raise NoClosedFormError(f"SymPy cannot solve the coefficient equations {equations}. Try nsolve.") from error


def _polynomial(equations: list[Expr], symbols: list[Dummy]) -> list[Solution]:
    polys = [Poly(e, *symbols, Dummy()) for e in equations]
    if not are_independent(to_coefficient(c) for poly in polys for c in poly.coeffs()):
        polys = [Poly.from_dict({m: tidy(c) for m, c in poly.terms()}, *poly.gens) for poly in polys]
    equations = [poly.as_expr() for poly in polys if not poly.is_zero]
    if not equations or not symbols:
        return [] if equations else [{}]
    if all(poly.is_linear for poly in polys):
        return [{s: v for s, v in zip(symbols, values) if s != v} for values in linsolve(equations, symbols)]
    return list(_decompose(equations, symbols, set()))


def _decompose(equations: list[Expr], symbols: list[Dummy], seen: set[tuple[Any, ...]]) -> Iterator[Solution]:
    basis = equations
    options = {"extension": True} if all(e.free_symbols <= set(symbols) for e in equations) else {}
    # The graded order is far cheaper, and often already shows a factor to split by.
    for order in ("grevlex", "lex"):
        basis = list(groebner(basis, *symbols, order=order, field=True, **options).exprs)
        if not all(g.has(*symbols) for g in basis) or (order, *basis) in seen:
            return
        seen.add((order, *basis))
        for g in reversed(basis):
            factors = [pair for pair in factor_list(g.as_numer_denom()[0])[1] if pair[0].has(*symbols)]
            if len(factors) > 1 or factors[0][1] > 1:
                for factor, _ in factors:
                    yield from _decompose([*basis, factor], symbols, seen)
                return
    least = {next(s for s in symbols if g.has(s)): g for g in basis}
    solutions: list[Solution] = [{}]
    for symbol, g in reversed(least.items()):
        leading = Poly(g, symbol).LC()
        solutions = [
            one | {symbol: root}
            for one in solutions
            if not is_zero(leading.xreplace(one))
            for root in _all_roots(Poly(g.xreplace(one), symbol))
        ]
        if leading.has(*symbols):
            yield from _decompose([*basis, leading], symbols, seen)
    yield from solutions


def _all_roots(poly: Poly) -> list[Expr]:
    if poly.degree() == 1:
        return [cancel(-poly.TC() / poly.LC())]
    rational = poly.domain.is_ZZ or poly.domain.is_QQ
    found = roots(poly, cubics=not rational, quartics=not rational)
    if sum(found.values()) == poly.degree():
        return list(found)
    if rational:
        return list(dict.fromkeys(poly.all_roots()))
    raise NoClosedFormError(f"The solutions need the roots of {poly.as_expr()}, which have no closed form. Try nsolve.")


def _is_valid(solution: Solution, equations: list[Expr]) -> bool:
    if any(check_assumptions(value, **unknown.assumptions0) is False for unknown, value in solution.items()):
        return False
    residues = [e.xreplace(solution) for e in equations]
    return not any(residue.has(*UNDEFINED) or is_zero(expanded(residue)) is False for residue in residues)


def _without_special_cases(solutions: list[Solution]) -> list[Solution]:
    def covers(family: Solution, one: Solution) -> bool:
        values = [(one.get(s, s), value.xreplace(one)) for s, value in family.items()]
        return all(not value.has(*UNDEFINED) and is_zero(own - value) for own, value in values)

    kept: list[Solution] = []
    for one in sorted(solutions, key=len):
        if not any(covers(family, one) for family in kept):
            kept.append(one)
    return kept
