"""The principal solutions of a system that is not polynomial, each checked by substitution."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from sympy import Abs, Add, Dummy, Expr, I, Ne, S, Tuple, atan2, cos, cosh, log, ordered, sin, sinh, solve
from sympy.core.assumptions import check_assumptions

from ..errors import NoClosedFormError
from ..functions.cases import as_filled
from ..scalars.balls import NoValue
from ..scalars.conversion import expanded
from ..scalars.elimination import tidy, undecided
from ..scalars.evaluation import Evaluator, substitute
from ..scalars.relations import shortened
from ..scalars.sampling import Point, Sampler, nodes
from ..scalars.signs import at_real_values, is_real
from ..scalars.zero_test import UNDEFINED, is_zero
from .conditions import special_points
from .equations import by_monomials, is_monomial, is_polynomial, marked_sum
from .polynomial_systems import Solution, polynomial_solutions
from .progress import stage

# The whole turns that are added to an angle until it meets the assumptions, as for an integer.
_TURNS = sorted(range(-30, 31), key=lambda k: (abs(k), -k))


def transcendental_solutions(equations: list[Expr], back: Solution) -> list[Solution]:
    """Solve for the keys of ``back``, which stand for its values."""
    stage("solving a system that is not polynomial")
    parts = [by_monomials(shortened(e), back) for e in equations]
    equations = [e for part in parts if (e := sum(m * c for m, c in part.items() if not is_zero(c))) != 0]
    for constant in (e for e in equations if nodes([e]).isdisjoint(back)):
        if is_zero(constant) is None:
            raise undecided(constant)
        return []
    return _principal(equations, back) + [one for case in _special_cases(equations) for one in _in_case(case, back)]


def _special_cases(equations: list[Expr]) -> Iterator[list[Expr]]:
    """The system on each set where a closed form gives way to its limit, which SymPy's solver passes over."""
    filled = filter(None, map(as_filled, nodes(equations)))
    for condition in ordered({one.nonzero for one in filled if isinstance(one.nonzero, Ne)}):
        q = condition.lhs - condition.rhs
        there = [e.xreplace({condition: S.false, ~condition: S.true}) for e in equations]
        yield [q, *[e.subs(q, 0) for e in there]]


def _in_case(equations: list[Expr], back: Solution) -> list[Solution]:
    if any(e.has(*UNDEFINED) for e in equations):
        return []
    if all(is_polynomial(e, back) for e in equations):
        return polynomial_solutions(equations, list(back))
    return _principal([e for e in equations if e != 0], back)


def _principal(equations: list[Expr], back: Solution) -> list[Solution]:
    found = _by_angles(equations, back) if len(equations) > 1 else None
    if found is None:
        names = {unknown: name for name, unknown in back.items()}
        given = [e.xreplace(back) for e in equations]
        try:
            solved = solve(given, list(names), dict=True) if given else [{}]
        except NotImplementedError as error:
            raise NoClosedFormError(f"SymPy cannot solve the coefficient equations {given}. Try nsolve.") from error
        found = [{names[s]: value.xreplace(names) for s, value in one.items()} for one in solved]
    return [one for one in found if all(_holds(substitute(e, one).xreplace(back), one, back) for e in equations)]


def _by_angles(equations: list[Expr], back: Solution) -> list[Solution] | None:
    """The cos and sin of an unknown angle are two unknowns on a circle. None if that gives no polynomial system."""
    symbols = list(back)
    marked, marks = marked_sum(equations)
    angles: dict[Expr, tuple[Expr, Expr, Dummy, Dummy]] = {}
    circles = []
    for f in sorted((x for x in nodes([marked]) if isinstance(x, (sin, cos, sinh, cosh)) and x.has(*symbols)), key=str):
        scale, symbol = f.args[0].as_independent(*symbols, as_Add=False)
        if not marked.has(f):
            continue
        if symbol not in symbols or symbol in angles:
            return None
        even, odd, unit = (cos, sin, I) if isinstance(f, (sin, cos)) else (cosh, sinh, S.One)
        c, s = Dummy(), Dummy()
        marked = marked.xreplace({even(*f.args): c, odd(*f.args): s})
        while marked.has(c, s) and (doubled := _in_double_angle(marked, c, s, unit**2)) is not None:
            marked, scale = doubled, 2 * scale
        angles[symbol] = scale, unit, c, s
        circles.append(c**2 - unit**2 * s**2 - 1)
    system = list(by_monomials(marked, marks).values())
    unknowns = [s for s in symbols if s not in angles] + [x for angle in angles.values() for x in angle[2:]]
    if not angles or not nodes(system).isdisjoint(angles):
        return None
    if not all(is_polynomial(e, unknowns) for e in system):
        return None
    found = []
    for one in polynomial_solutions(system + circles, unknowns):
        if not all(c in one and s in one for _, _, c, s in angles.values()):
            return None
        values = {}
        for symbol, (scale, unit, c, s) in angles.items():
            angle = _angle(one[c], one[s], unit)
            turns = ((angle + 2 * k * S.Pi * I / unit) / scale for k in _TURNS)
            allowed = (x for x in turns if check_assumptions(x, **back[symbol].assumptions0) is not False)
            values[symbol] = next(allowed, angle / scale)
        found.append({s: one[s] for s in symbols if s in one} | values)
    return found


def _in_double_angle(expr: Expr, c: Dummy, s: Dummy, sign: Expr) -> Expr | None:
    """A polynomial of even degrees in c and s, with c² = 1 + sign s², in the same functions of twice their angle."""
    total = S.Zero
    for monomial, factor in by_monomials(expr, (c, s)).items():
        i, j = (monomial.as_powers_dict().get(x, 0) for x in (c, s))
        if (i + j) % 2 or not is_monomial(monomial, (c, s)):
            return None
        total += factor * ((c + 1) / 2) ** (i // 2) * (sign * (c - 1) / 2) ** (j // 2) * (s / 2) ** (i % 2)
    return expanded(total)


def _angle(c: Expr, s: Expr, unit: Expr) -> Expr:
    """An angle with this cos and sin, or cosh and sinh."""
    even, odd = (cos, sin) if unit is I else (cosh, sinh)
    for f in sorted(nodes([c]), key=str):
        for angle in [x for u in f.args for x in (u, -u, u + S.Pi * I / unit)] if isinstance(f, even) else ():
            if is_zero(even(angle) - c) and is_zero(odd(angle) - s):
                return angle
    if unit is I and is_real(at_real_values(c)) and is_real(at_real_values(s)):
        return atan2(s, c)
    return log(tidy(c + unit * s)) / unit


def _holds(residue: Expr, solution: Solution, back: Solution) -> bool:
    """Whether a residue is zero. If it is so only for some values of its symbols, neither answer would be right."""
    if residue.has(*UNDEFINED):
        return False
    if (answer := is_zero(residue)) or residue.is_number:
        return answer is not False
    sampler = Sampler([residue])
    radicands = [Abs(x.base, evaluate=False) for x in nodes([residue]) if x.is_Pow and not x.exp.is_Integer]
    special = _vanishing(sampler.draw(0, point) for point in special_points(Add(residue, *radicands, evaluate=False)))
    if answer is None and all(special):
        return True
    # A zero at one point may be chance, and that on a border is common.
    if answer is None or sum(special) > 1 or sum(_vanishing(map(sampler.draw, range(24)))) > 5:
        shown = {back[s]: value.xreplace(back) for s, value in solution.items()}
        raise NoClosedFormError(
            f"{shown} is a solution only for the values at which {residue} is zero. "
            "Declare the symbols with assumptions such as positive=True."
        )
    return False


def _vanishing(draws: Iterable[tuple[Point, Tuple] | None]) -> list[bool]:
    """Whether the value is zero, at each distinct point that has one."""
    answers = {}
    for point, (value,) in filter(None, draws):
        try:
            answers[frozenset(point.items())] = not Evaluator(point).ball(value).is_nonzero
        except NoValue:
            continue
    return list(answers.values())
