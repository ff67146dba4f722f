"""Whether a coefficient is zero for all values of its symbols. Yes needs an exact argument, no a verified value."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache

from sympy import Expr, Mul, S, exp, minimal_polynomial, simplify
from sympy.functions.elementary.hyperbolic import HyperbolicFunction
from sympy.functions.elementary.trigonometric import TrigonometricFunction
from sympy.polys.polyerrors import BasePolynomialError

from ..kernel.polynomial import Coefficient
from .balls import NoValue, Numeric
from .conversion import expanded, to_coefficient, to_expr
from .evaluation import Evaluator, substitute
from .floats import exact
from .preparation import prepared
from .rational_functions import Expansions, as_fraction, is_nested, is_rational_function
from .relations import numerator
from .sampling import ATTEMPTS, Point, Sampler, nodes, sample

__all__ = ["UNDEFINED", "Point", "find_witness", "is_zero", "sample", "substitute", "why_zero", "why_zero_formally"]

UNDEFINED = (S.NaN, S.ComplexInfinity, S.Infinity, S.NegativeInfinity)

# The working precisions in bits. The second is tried at the first points only: it finds what is tiny everywhere.
_ROUGH, _FINE = 128, 2048


def is_zero(expr: Expr) -> bool | None:
    """True if ``expr`` vanishes identically, False if it is non-zero somewhere, None if neither could be shown.

    Only values that meet the assumptions count, and a float is the fraction that it is.
    """
    return bool(expr.is_zero) if expr.is_Number else _is_zero(exact(expr))


@lru_cache(maxsize=512)
def _is_zero(expr: Expr) -> bool | None:
    if not is_nested(expr) and is_rational_function(c := to_coefficient(expr)):
        return not as_fraction(c)[0]
    # A node that no number can be put into, such as a scalar product of unknown vectors, brings its own test.
    if own := next((node._zero_test for node in nodes([expr]) if hasattr(node, "_zero_test")), None):
        return own(expr)
    if find_witness(expr, attempts=2) is not None:
        return False
    if why_zero(expr):
        return True
    if find_witness(expr) is not None:
        return False
    # Atoms without a value, such as units, may still be known not to be zero.
    return False if all(f.as_base_exp()[0].is_Atom for f in Mul.make_args(expr)) and expr.is_zero is False else None


def why_zero_formally(c: Coefficient) -> str | None:
    """`why_zero` for an expanded coefficient, by the steps that need no relation."""
    if is_rational_function(c):
        return "expanding" if not c else None if as_fraction(c)[0] else "clearing denominators"
    return "expanding" if to_expr(c) == 0 else None


def why_zero(expr: Expr) -> str | None:
    """The exact step that turns ``expr`` into 0, in words, or None. It must be defined somewhere."""
    if reason := why_zero_formally(Expansions()(expr)):
        return reason
    for form in _forms(expr):
        for angles, reason in ((False, "clearing denominators"), (True, "rewriting in exponentials")):
            above, denominators = numerator(form, angles)
            if denominators and not angles and find_witness(S.One, denominators) is None:
                return None
            if above == 0:
                return reason
    # What is left is slow, and SymPy's simplify is not always right: first look everywhere for a value.
    if find_witness(expr) is not None:
        return None
    if above.is_number and above.is_algebraic:
        try:
            if minimal_polynomial(above).is_Symbol:
                return "its minimal polynomial"
        except (BasePolynomialError, NotImplementedError):
            pass
    above = expanded(expr.as_numer_denom()[0])
    if above.has(TrigonometricFunction, HyperbolicFunction, exp):
        exponential = above.rewrite([TrigonometricFunction, HyperbolicFunction], exp).expand()
        if exponential.as_numer_denom()[0].expand() == 0:
            return "rewriting in exponentials"
    return "SymPy's simplify" if simplify(expr) == 0 or simplify(above) == 0 else None


def _forms(expr: Expr) -> Iterator[Expr]:
    yield expr
    if (other := prepared(expr)) != expr and nodes([other]).isdisjoint(UNDEFINED):
        yield other


def find_witness(
    expr: Expr,
    nonzero: Sequence[Expr] = (),
    finite: Sequence[Expr] = (),
    attempts: int = ATTEMPTS,
    *,
    fixed: Point | None = None,
    blur: Numeric = 0,
) -> Point | None:
    """Values that respect the assumptions, at which ``expr`` and ``nonzero`` are not 0 and ``finite`` is defined.

    Some of them may be ``fixed``. With ``blur``, that must stay so if each float changes by this share of its size.
    """
    sampler = Sampler([expr, *nonzero, *finite])
    for attempt in range(1 if sampler.is_constant else attempts):
        if (found := sampler.draw(attempt, fixed)) is None:
            continue
        point, exprs = found
        for bits in (_ROUGH, _FINE) if attempt < 3 < attempts else (_ROUGH,):
            values = map(Evaluator(point, bits, blur).ball, exprs)
            try:
                if all(value.is_nonzero or k > len(nonzero) for k, value in enumerate(values)):
                    return point
            except NoValue:
                continue
    return None
