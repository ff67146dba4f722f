"""The exponential and other functions of an element, in closed form: the choice between the ways to find one."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sympy import Basic, Expr, Float, I, MatrixBase, Rational, exp
from sympy.core.function import AppliedUndef

from ..core.evaluation import evaluating
from ..core.matrices import common_space, explicit, read_value
from ..core.normal_form import assemble, known_parts
from ..core.one_variable import NOT_HOLOMORPHIC
from ..core.space import SCALARS, Space
from ..errors import NoClosedFormError
from ..kernel.polynomial import Terms, variables
from ..scalars.conversion import to_coefficient, to_expr
from ..scalars.floats import float_precision, rounded
from .combinations import Written, common_factor, each, from_value, to_value, uncased, without_trace, without_zeros
from .commuting import check_spectrum
from .exponential import by_addition, exponential
from .float_exponential import exponential_numerically
from .float_input import as_typed, rounded_formulas, typed_value
from .float_interpolation import apply_numerically
from .preparation import Exact, nudged
from .projectors import by_projectors
from .quadratic import halves_of, null_case, scalar_case, split_case, study_forms
from .rational import by_arithmetic, is_polynomial
from .residues import by_residues
from .rotors import by_angles
from .square_roots import real_sign
from .trigonometry import tidy_if_short
from .values import scalar_function, taylor_coefficient, z

__all__ = ["NOT_HOLOMORPHIC", "clifford_apply", "clifford_exp"]

_EXP = exp(z)


@evaluating
def clifford_exp(x: Any) -> Any:
    """The exponential, 1 + x + x²/2 + ..., of an element, a tensor or a square matrix with such entries.

    Returns
    =======

    A closed form. Where none is found it raises; it never truncates a series. For a bivector in up to five dimensions,
    and for a sum of commuting parts with scalar squares, the result holds at all values of the symbols. Otherwise it
    holds where its denominators are not zero.

    Examples
    ========

    >>> from sympy.abc import t
    >>> from sympy_clifford import CliffordAlgebra, clifford_exp
    >>> A = CliffordAlgebra(3, 1)
    >>> clifford_exp(t*A.blade(1, 2)), clifford_exp(t*A.blade(3, 4))
    (cos(t) + sin(t)*e12, cosh(t) + sinh(t)*e34)

    See Also
    ========

    clifford_apply, clifford_simplify, wedge_exp
    """
    return _apply(_EXP, x)


@evaluating
def clifford_apply(f: Callable[[Expr], Any], x: Any) -> Any:
    """A function of an element: the polynomial in x that agrees with f, and its derivatives, on the eigenvalues of x.

    f is a holomorphic SymPy function, or any callable that makes one from a symbol, and may hold other symbols. x is
    an element, a tensor or a square matrix with such entries.

    Returns
    =======

    A closed form, which holds where its denominators are not zero. Each eigenvalue takes SymPy's principal branch, so
    ``log`` and ``sqrt`` of a real element are real unless it has a negative eigenvalue. If f is singular at an
    eigenvalue, it raises.

    Examples
    ========

    >>> from sympy import log, sqrt
    >>> from sympy.abc import t
    >>> from sympy_clifford import CliffordAlgebra, clifford_apply
    >>> e1, e2 = CliffordAlgebra(2).generators
    >>> clifford_apply(log, e1*e2), clifford_apply(sqrt, 5 + 4*e1)
    (pi*e12/2, 2 + e1)
    >>> clifford_apply(lambda z: z**t, e1*e2)
    cos(pi*t/2) + sin(pi*t/2)*e12

    See Also
    ========

    clifford_exp, clifford_minpoly, clifford_simplify, inverse
    """
    return _apply(scalar_function(f), x)


def _apply(function: Expr, given: Any) -> Any:
    x = explicit(given)
    is_matrix = isinstance(x, MatrixBase)
    x = x if is_matrix else assemble(known_parts(x))
    space = common_space([x])
    if space is SCALARS:
        return taylor_coefficient(function, x)
    terms = read_value(space, x)
    if is_matrix and not x.rows:
        return x
    value = to_value(space, _with_floats(function, space, terms))
    return type(x)(value) if is_matrix and not isinstance(x, Basic) else value


def _with_floats(function: Expr, space: Space, terms: Terms) -> Written:
    """f(x) at the lowest precision of the floats in both, if there are any."""
    exact = Exact(space, terms)
    others = [v.expr for v in variables([*exact.terms.values(), *exact.ring.form.entries.values()]) if v.expr is not I]
    floats = float_precision([function, *others]) if others or function is not _EXP else None
    bits = min(filter(None, (exact.bits, floats)), default=None)
    if bits is None:
        return _exactly(function, exact)
    function = function.xreplace({number: Rational(typed_value(number)) for number in function.atoms(Float)})
    if others and all(value.is_number for value in others) and not variables(exact.ring.form.entries.values()):
        terms = {key: to_coefficient(_as_float(to_expr(c), bits)) for key, c in terms.items()}
        exact = Exact(space, {key: c for key, c in terms.items() if c})
        others = [v.expr for v in variables(exact.terms.values()) if v.expr is not I]
    if not (others or function.free_symbols - {z} or function.has(AppliedUndef) or is_polynomial(function)):
        if function == _EXP:
            return exponential_numerically(exact, bits)
        return apply_numerically(function, exact, lambda: nudged(terms, exact), bits)
    found = _exactly(function, exact if is_polynomial(function) else as_typed(space, terms))
    return dict(zip(found, rounded_formulas(list(found.values()), bits)))


def _as_float(number: Expr, bits: int) -> Expr:
    return number if number.is_Number else rounded(number, bits)


def _exactly(function: Expr, exact: Exact) -> Written:
    exact.terms = without_zeros(exact.terms)
    if function == _EXP and exact.ring.size == 1:
        return from_value(exact.space, exponential(exact))
    if (found := by_arithmetic(function, exact)) is not None:
        return found
    if (found := by_addition(function, exact)) is not None:
        return found
    return each(tidy_if_short, uncased(_by_eigenvalues(function, exact), exact, function))


def _by_eigenvalues(function: Expr, exact: Exact) -> Written:
    """The first way that applies. The earlier ones give shorter results, and hold at more values."""
    halves = halves_of(function)
    check_spectrum(exact.terms, exact.ring)
    if (found := scalar_case(halves, exact, exact.terms)) is not None:
        return found
    if (found := by_angles(function, exact)) is not None:
        return found
    form = None
    for form in study_forms(exact.terms, exact.ring):
        if form.d == 0 or real_sign(form.d) > 0:
            return (null_case if form.d == 0 else split_case)(halves, exact, form)
    if (found := by_projectors(function, exact)) is not None:
        return found
    shift, rest = without_trace(exact.terms, exact.ring)
    try:
        return by_residues(function, exact, shift, *common_factor(rest))
    except NoClosedFormError:
        if form is None:
            raise
        return split_case(halves, exact, form)
