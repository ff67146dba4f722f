"""The exponential and other functions of an element, in closed form."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sympy import (
    Abs,
    Expr,
    I,
    MatrixBase,
    Max,
    Min,
    Mod,
    Piecewise,
    S,
    arg,
    ceiling,
    conjugate,
    exp,
    floor,
    frac,
    im,
    re,
    sign,
)

from ..core.matrices import common_space, read_value
from ..core.normal_form import assemble, known_parts, map_coefficients, read, split
from ..core.space import SCALARS
from ..errors import OperandError
from ..kernel.polynomial import variables
from ..scalars.conversion import to_expr
from ..scalars.floats import float_precision
from .exponential import exponential
from .float_interpolation import apply_numerically
from .preparation import Exact, decimal_value
from .residues import apply_exactly, common_factor, finite, z

NOT_HOLOMORPHIC = (Abs, Max, Min, Mod, Piecewise, arg, ceiling, conjugate, floor, frac, im, re, sign)


def clifford_exp(x: Any) -> Expr:
    """The exponential, in closed form. Where none is found it raises; it never truncates a series.

    If x is a sum of commuting parts with scalar squares, the result holds for all values of the symbols. Otherwise it
    holds where its denominators are not zero.

    Examples
    ========

    >>> from sympy.abc import t
    >>> from sympy_clifford import CliffordAlgebra, clifford_exp
    >>> A = CliffordAlgebra(3, 1)
    >>> clifford_exp(t*A.blade(1, 2)), clifford_exp(t*A.blade(3, 4))
    (cos(t) + sin(t)*e12, cosh(t) + sinh(t)*e34)
    """
    return clifford_apply(exp, x)


def clifford_apply(f: Callable[[Expr], Any], x: Any) -> Expr:
    """A function of an element: the polynomial in x that agrees with f, and its derivatives, on the eigenvalues of x.

    f is a SymPy function, or any callable that takes a symbol. Each eigenvalue takes SymPy's principal branch, so
    ``log`` and ``sqrt`` of a real element are real unless it has a negative eigenvalue.

    Examples
    ========

    >>> from sympy import log, sqrt
    >>> from sympy_clifford import CliffordAlgebra, clifford_apply
    >>> e1, e2 = CliffordAlgebra(2).generators
    >>> clifford_apply(log, e1*e2), clifford_apply(sqrt, 5 + 4*e1)
    (pi*e12/2, 2 + e1)
    """
    function = f(z) if callable(f) else None
    if not isinstance(function, (Expr, int)) or not S(function).is_commutative:
        raise OperandError(f"Expected a function from scalars to scalars, such as sin or lambda z: 1/z, not {f!r}.")
    function = S(function)
    if any(node.has(z) for node in function.atoms(*NOT_HOLOMORPHIC)):
        raise OperandError(
            f"{str(function).replace('_z', 'z')} is not holomorphic, so it does not extend to elements through their "
            "eigenvalues. To apply it to each coefficient, go through coefficients(x)."
        )
    if getattr(x, "is_Matrix", False):
        space = common_space([x])
        exact = Exact(space, read_value(space, x), decimal_value)
        result = exact.rounded(apply_exactly(function, exact, S.Zero, *common_factor(exact.terms)))
        return type(x)(result) if isinstance(x, MatrixBase) else result
    x = assemble(known_parts(x))
    bits = float_precision([x])
    if bits and all(c.is_number for c in split(x).values()):
        x = map_coefficients(lambda c: c if c.is_Number else c.evalf(bits // 3 + 2), x)
    space, (terms,) = read(x)
    if space is SCALARS:
        return finite(function.subs(z, x), function, x)
    exact = Exact(space, terms)
    symbols = {v.expr for v in variables([*exact.terms.values(), *exact.ring.form.entries.values()])}
    if exact.bits and symbols <= {I} and function.free_symbols <= {z}:
        return apply_numerically(function, exact, min(exact.bits, bits or exact.bits))
    if exact.bits:
        exact = Exact(space, terms, decimal_value)
    shift = to_expr(exact.terms.get(0, 0))
    rest = {key: c for key, c in exact.terms.items() if key}
    if function == exp(z):
        return exact.rounded(exp(shift) * exponential(exact, rest))
    return exact.rounded(apply_exactly(function, exact, shift, *common_factor(rest)))
