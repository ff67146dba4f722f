"""Products with factors whose blades are unknown. Neighbours merge where that is right, and nothing changes places."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import product

from sympy import Expr, Mul, Pow, S

from .. import core
from ..errors import CliffordError, NotInvertibleError
from ..scalars.zero_test import is_zero
from .nodes import Element, Factor, Monomial, Sum, Term
from .normal_form import assemble, has_order, is_opaque, is_unknown, split, word
from .services import services


def is_known(expr: Expr) -> bool:
    """Whether ``expr`` is a combination of monomials and nothing else."""
    return isinstance(expr, (Monomial, Term)) or not is_opaque(expr)


def multiply_all(factors: Iterable[Expr]) -> Expr:
    """The product in normal form: neighbours multiplied, and sums distributed until only words are left."""
    scalars: list[Expr] = []
    chain: list[Expr] = []
    waiting = list(factors)[::-1]
    if any(map(has_order, waiting)):
        total = S.One
        for factor in waiting:
            total = core.arithmetic.multiply(factor, total) if total is not S.One else factor
        return total
    while waiting:
        factor = waiting.pop()
        if not (factor.is_commutative or factor.is_Mul or isinstance(factor, (Monomial, Sum))):
            factor = core.arithmetic.reevaluate(factor)
        if factor.is_commutative:
            scalars.append(factor)
        elif factor.is_Mul:
            waiting += factor.args[::-1]
        elif chain and (merged := merge(chain[-1], factor)) is not None:
            chain.pop()
            waiting.append(merged)
        else:
            chain.append(factor)
    coefficient = Mul(*scalars, evaluate=True)
    if len(chain) < 2:
        return core.arithmetic.scale(chain[0], coefficient) if chain else coefficient
    for place, factor in enumerate(chain):
        if factor.is_Add:
            before, after = chain[:place], chain[place + 1 :]
            terms = (multiply_all((coefficient, c, *before, key, *after)) for key, c in split(factor).items())
            return core.arithmetic.add_all(terms)
    return assemble({word(tuple(chain)): coefficient})


def merge(left: Expr, right: Expr) -> Expr | None:
    """The product of two neighbours if they are both known, or powers of one base; None if they stay apart."""
    if isinstance(left, Element) and isinstance(right, Element) and is_known(left) and is_known(right):
        return core.arithmetic.multiply(left, right)
    (base, p), (other, q) = _as_power(left), _as_power(right)
    if base != other or (left.is_Add and right.is_Add):
        return None
    exponent = core.arithmetic.add_all((p, q))
    # As in SymPy, powers stay apart if their exponents only make a sum.
    if exponent.is_Add and (p.is_commutative or len(split(exponent)) > max(len(split(p)), len(split(q)))):
        return None
    if not (commute(p, q) and commute(base, p) and commute(base, q)):
        return None
    if (p.is_negative or q.is_negative) and not (p.is_negative and q.is_negative) and is_zero_divisor(base):
        return None  # so that the negative power stays, and fails when it is evaluated
    return Pow(base, exponent, evaluate=True)


def is_zero_divisor(x: Expr) -> bool:
    """Whether an element is known to have no inverse."""
    try:
        value = core.evaluation.evaluate_functions(x)
        if not x.is_commutative and is_known(value):
            services.quotient(S.One, value)
    except CliffordError as error:
        return isinstance(error, NotInvertibleError)
    return False


def _as_power(factor: Expr) -> tuple[Expr, Expr]:
    return factor._as_power() if isinstance(factor, Factor) else factor.as_base_exp()


def commute(x: Expr, y: Expr) -> bool:
    """Whether x y = y x is certain."""
    if x == y or all(_commute(a, b) for a, b in product(_ingredients(x), list(_ingredients(y)))):
        return True
    return not (is_known(x) and is_known(y)) and _commutator_vanishes(x, y)


def _ingredients(expr: Expr) -> Iterator[Expr]:
    """Expressions such that what commutes with all of them commutes with ``expr``."""
    parts = split(expr)
    known = {key: c for key, c in parts.items() if key is not S.One and not is_unknown(key)}
    if known:
        yield assemble(known)
    for key in filter(is_unknown, parts):
        for factor in Mul.make_args(key):
            inner = factor._function_of() if isinstance(factor, Factor) else None
            yield from [factor] if inner is None else (a for argument in inner for a in _ingredients(argument))


def _commute(x: Expr, y: Expr) -> bool:
    return x == y or (is_known(x) and is_known(y) and _commutator_vanishes(x, y))


def _commutator_vanishes(x: Expr, y: Expr) -> bool:
    multiply = core.arithmetic.multiply
    return all(is_zero(c) for c in split(core.arithmetic.subtract(multiply(x, y), multiply(y, x))).values())
