"""Showing that a system which is not polynomial has no solution. That no principal one was found does not show it."""

from __future__ import annotations

from sympy import Dummy, Expr, Function, Mul, S, cos, cosh, exp, log, sin, sinh, solveset

from ..errors import NoClosedFormError
from ..scalars.signs import is_real, never_zero
from ..scalars.zero_test import is_zero
from .equations import by_monomials, is_polynomial, marked_sum
from .polynomial_systems import polynomial_solutions


def check_unsolvable(equations: list[Expr], unknowns: list[Expr]) -> None:
    """Return only if there is no solution."""
    if any(map(never_zero, equations)) or _fails_as_polynomials(equations, unknowns):
        return
    if any(_has_no_root(e, unknowns) for e in equations):
        return
    raise NoClosedFormError(
        f"No principal solution of the coefficient equations {equations} was found, but there may be others, as after "
        "a whole turn. Try nsolve, or give the unknowns assumptions such as positive=True."
    )


def _fails_as_polynomials(equations: list[Expr], unknowns: list[Expr]) -> bool:
    """Whether there is no solution even if each function is an unknown, tied only by laws such as sin² + cos² = 1."""
    system = list(by_monomials(*marked_sum(equations)).values())
    factors = {f for e in system for m in by_monomials(e, unknowns) for f in Mul.make_args(m) if f != 1}
    bases = {f.base if f.is_Pow and f.exp.is_Integer and f.exp > 0 else f for f in factors}
    laws = []
    for odd, even, sign in ((sin, cos, 1), (sinh, cosh, -1)):
        for angle in {f.args[0] for f in bases if isinstance(f, (odd, even))}:
            bases |= {odd(angle), even(angle)}
            laws.append(even(angle) ** 2 + sign * odd(angle) ** 2 - 1)
    roots = [f for f in bases if _is_root(f) and is_polynomial(f.base, unknowns)]
    bases |= {unknown for unknown in unknowns for root in roots if root.has(unknown)}
    names = {f: Dummy() for f in sorted(bases, key=str)}
    reciprocals = {Dummy(): name for f, name in names.items() if isinstance(f, exp)}
    system = [e.xreplace(names) for e in system + laws] + [a * b - 1 for a, b in reciprocals.items()]
    system += [names[root] ** root.exp.q - root.base.xreplace(names) for root in roots]
    if any(e.has(*unknowns) for e in system):
        return False
    solutions = polynomial_solutions(system, [*reciprocals, *names.values()])
    return not any(all(_is_possible(f, one.get(name, name)) for f, name in names.items()) for one in solutions)


def _is_root(f: Expr) -> bool:
    return f.is_Pow and f.exp.is_Rational and f.exp.p == 1


def _is_possible(f: Expr, value: Expr) -> bool:
    """Whether a function can have this value, for generic values of the symbols in it."""
    is_below_zero = value.is_extended_nonpositive and is_zero(value) is False
    if is_below_zero and (f.is_nonnegative or _is_root(f)):
        return False
    return not (f.is_real and value.is_number and is_real(value) is False) and not (f.is_positive and value == 0)


def _has_no_root(equation: Expr, unknowns: list[Expr]) -> bool:
    """SymPy's ``solveset`` says so only where it knows all roots."""
    inside = [unknown for unknown in unknowns if equation.has(unknown)]
    if len(inside) != 1 or not inside[0].is_Symbol or equation.free_symbols != set(inside):
        return False
    (x,) = inside
    if not equation.atoms(Function) <= equation.atoms(sin, cos, sinh, cosh, exp, log):
        return False
    if x.is_real and not equation.is_extended_real:  # over the reals it takes all values to be real too
        return False
    return solveset(equation, x, S.Reals if x.is_real else S.Complexes) is S.EmptySet
