"""Where a SymPy algorithm assumes commutativity and has no hook, an element notices who is using it.

Each check is made from a method that the algorithm is bound to call. ``doc/sympy.md`` lists the outcome for users, and
``tests/core/test_guards.py`` fails if a new release of SymPy gets around one.
"""

from __future__ import annotations

from itertools import combinations

from sympy import Basic, Dummy, Expr, Mul, exp, log
from sympy.functions.elementary.hyperbolic import HyperbolicFunction
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from ..errors import ArgumentError, CommutativityError
from ..scalars.zero_test import is_zero
from ..sympy_private import sympy_caller, sympy_callers

_FUNCTIONS = ("sympy.core.function", "sympy.core.power", "sympy.functions")
_TRIGONOMETRIC = (TrigonometricFunction, HyperbolicFunction)

_EVALUATE = "Evaluate functions of elements first, with clifford_simplify."
_LINEAR = "Use inverse(M), clifford_minpoly(M, t) or clifford_solve; or go to complex matrices with gamma_matrices."
_SOLVE = "Use clifford_solve, with an ansatz such as A.multivector('x') for an unknown element."

# By module, or by module and function: what is refused, and the way out.
_REFUSED = {
    "sympy.matrices.determinant": ("determinant", _LINEAR),
    "sympy.matrices.decompositions": ("decomposition", _LINEAR),
    "sympy.matrices.solvers": ("linear solver", "Use inverse(M)*b."),
    "sympy.matrices.eigen": ("eigenvalue search", _LINEAR),
    "sympy.matrices.inverse": ("matrix inverse", "Use inverse(M)."),
    "sympy.matrices.reductions": ("row reduction", _LINEAR),
    "sympy.matrices.expressions.kronecker": ("Kronecker product", "Build the blocks with a*M for each entry a."),
    "sympy.matrices.expressions.matexpr._postprocessor": ("Mul of a matrix", "Write x*M or M*x."),
    "sympy.solvers.solvers": ("solver", _SOLVE),
    "sympy.solvers.solveset": ("solver", _SOLVE),
    "sympy.solvers.ode.ode": ("dsolve", "Solve the equations of coefficients(x), or use clifford_exp."),
    "sympy.integrals.integrals._eval_integral": ("integration of this expression", _EVALUATE),
    "sympy.core.evalf.evalf_sum": ("numerical summation", "Call doit() first, which sums blade by blade."),
}


def _core():  # type: ignore[no-untyped-def]
    from . import arithmetic

    return arithmetic


def _refuse(what: str, advice: str) -> CommutativityError:
    return CommutativityError(f"SymPy's {what} assumes commutativity, so it is refused for Clifford elements. {advice}")


def check_caller() -> None:
    """Refuse to take part in an algorithm of the table."""
    callers = sympy_callers(16)
    if (
        callers
        and callers[0].module.endswith(".exponential")
        and callers[0].name == "eval"
        and callers[0]["cls"] is exp
    ):
        _check_logarithms(callers[0]["arg"])
    for caller in reversed(callers):
        entry = _REFUSED.get(caller.module) or _REFUSED.get(f"{caller.module}.{caller.name}")
        if caller.name == "linear_coeffs":  # simplify(Eq(...)) tries it, and moves on only after a ValueError
            raise ArgumentError(f"The equation is not linear in SymPy's sense. {_SOLVE}")
        if entry:
            raise _refuse(*entry)


def _check_logarithms(exponent: Expr) -> None:
    """exp(log(x) + y) is x exp(y) only if they commute."""
    if exponent.is_Add and exponent.has(log) and not _all_commute(tuple(_noncommutative_atoms(exponent))):
        raise _refuse("rule for exp(log(x) + y)", _EVALUATE)


def commute(x: Expr, y: Expr) -> bool:
    """Whether x y = y x is certain."""
    commutator = _core().split(_core().subtract(_core().multiply(x, y), _core().multiply(y, x)))
    return not commutator.opaque and all(is_zero(c) for c in commutator.values())


def _all_commute(values: tuple[Expr, ...]) -> bool:
    return all(commute(x, y) for x, y in combinations(values, 2))


def merges_exponents(x: Expr, y: Expr) -> bool:
    """Whether ``Mul`` is adding x and y in order to turn exp(x) exp(y) into exp(x + y), which would be wrong.

    It leaves the factors alone if the sum is an ``Add``.
    """
    return bool(sympy_caller("flatten", "sympy.core.mul", 2)) and not commute(x, y)


def check_chain_rule(x: Expr, derivative: Expr) -> None:
    """The derivative of f(x) is f'(x) x' only if x commutes with x'."""
    if sympy_caller("_eval_derivative", _FUNCTIONS) and not commute(x, derivative):
        raise _refuse(f"chain rule, for the argument {x},", _EVALUATE)


def check_expansion(x: Expr, symbol: Expr) -> None:
    """The series of f(x) comes from that of f only if all values of x commute."""
    if sympy_caller("_eval_nseries", _FUNCTIONS, 3) and not commute(x, x.xreplace({symbol: Dummy()})):
        raise _refuse(f"series of a function, for the argument {x},", _EVALUATE)


def check_addition_theorem(x: Expr) -> None:
    """``expand_trig`` visits the argument of a function before the function."""
    callers = sympy_callers(2)
    if len(callers) == 2 and callers[1].name == "_expand_hint":
        function = callers[1]["expr"]
        if isinstance(function, _TRIGONOMETRIC) and not _all_commute(x.args):
            raise _refuse(f"expansion of {function}", _EVALUATE)


def check_complex_parts(x: Expr, parts: tuple[Expr, ...]) -> None:
    """The real and imaginary parts of f(x) come from formulas in which those of x commute, or even have a sign."""
    caller = sympy_caller("as_real_imag", _FUNCTIONS, 3)
    if caller and not (isinstance(caller["self"], (exp, *_TRIGONOMETRIC)) and parts and _all_commute(parts)):
        raise _refuse(f"real and imaginary part of a function, for the argument {x},", _EVALUATE)


def check_indefinite_product() -> None:
    """``Product.doit`` asks whether its term is a polynomial once it has decided not to multiply it out."""
    if sympy_caller("_eval_product", "sympy.concrete.products"):
        raise _refuse("formula for a long or symbolic Product", "Multiply the factors with cmul(*factors).")


def watch_trigsimp() -> None:
    """Trigonometric identities hold for functions of elements only if all that is around them commutes."""
    callers = sympy_callers(200)
    visited = [caller["rv"] for caller in callers if caller.name == "bottom_up"]
    in_trigsimp = any(caller.module in ("sympy.simplify.fu", "sympy.simplify.trigsimp") for caller in callers)
    if in_trigsimp and any(isinstance(node, _TRIGONOMETRIC) for node in visited):
        whole = visited[-1]
        functions = sorted((f for f in whole.atoms(*_TRIGONOMETRIC) if not f.is_commutative), key=str)
        alone = len(functions) == 1 and all(len(product.args_cnc()[1]) < 2 for product in whole.atoms(Mul))
        if not alone and not _all_commute(tuple(_noncommutative_atoms(whole))):
            raise _refuse(f"trigonometric simplification of {functions[0]}", _EVALUATE)


def _noncommutative_atoms(expr: Basic) -> set[Expr]:
    if expr.is_Atom:
        return {expr} if expr.is_commutative is False else set()
    return set().union(*map(_noncommutative_atoms, expr.args))


def watch_cse() -> None:
    """``cse`` replaces what repeats by commutative symbols. Take everything noncommutative off its list."""
    caller = sympy_caller("_rebuild", "sympy.simplify.cse_main")
    if caller:
        repeated = caller["to_eliminate"]
        repeated -= {expr for expr in repeated if isinstance(expr, Expr) and not expr.is_commutative}
