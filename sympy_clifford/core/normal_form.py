"""Between an expression and its coefficients: `split` and `assemble`, and for the kernel `read` and `write`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from sympy import Add, Expr, Mul, Order, S, SympifyError, default_sort_key, sympify

from .. import core
from ..errors import AlgebraMismatchError, OperandError
from ..kernel.polynomial import Terms, is_rational, pruned
from ..scalars.conversion import expanded, to_coefficient, to_expr
from ..scalars.rational_functions import are_independent
from ..sympy_private import canonical_key, raw_operation
from .detection import check_scalar
from .nodes import Element, Monomial, Sum, Term, Word
from .space import SCALARS, Space, contains, join
from .written import Written, from_settled, has_blades, kernel_terms, rational_arguments, settled


class Parts(dict[Expr, Expr]):
    """``{key: coefficient}``, shared between callers and so never changed.

    A key is 1 or a monomial of ``space``. If ``opaque``, it may also be an order term, or a word: a product with an
    unknown noncommutative factor in it.
    """

    __slots__ = ("opaque", "read", "space")
    opaque: bool
    read: tuple[Space, Terms] | None
    space: Space


def _parts(coefficients: Mapping[Expr, Expr]) -> Parts:
    parts = Parts(coefficients)
    space, opaque = SCALARS, False
    for key in parts:
        if isinstance(key, Monomial):
            if key._space is not space:
                space = join(space, key._space)
        elif key is not S.One:
            opaque = True
    parts.space, parts.opaque, parts.read = space, opaque, None
    return parts


def operand(value: Any) -> Expr:
    """A user's argument as an expression."""
    if isinstance(value, Element):
        return value
    if isinstance(value, str):
        raise OperandError(f"Expected an element or a scalar, not the text {value[:40]!r}. Read text with A.parse.")
    if getattr(value, "is_Matrix", False):
        raise OperandError("Expected an element or a scalar, not a matrix. To work entry by entry, use M.applyfunc.")
    try:
        expr = sympify(value, strict=True)
    except SympifyError:
        expr = None
    if not isinstance(expr, Expr):
        raise OperandError(f"Expected an element or a scalar, not an object of type {type(value).__name__}.")
    return expr


def scalar(value: Any, what: str) -> Expr:
    """A user's argument as a commutative expression. ``what`` names it in the error."""
    expr = operand(value)
    if expr.is_commutative:
        check_scalar(expr)
    else:
        expr = normalized(core.evaluation.evaluate_functions(expr, strict=False))
    if not expr.is_commutative:
        raise OperandError(f"{what} must be a commutative scalar, but {expr} is noncommutative.")
    return expr


def has_order(expr: Expr) -> bool:
    """Whether a commutative expression is an order term, or a sum with one."""
    return expr.is_Order or (expr.is_Add and Order in map(type, expr.args))


def split(expr: Expr) -> Parts:
    """The coefficients of any expression, plain and unevaluated nodes included."""
    if type(expr) is Sum:
        try:
            return expr._parts
        except AttributeError:
            source = expr._source
            expr._parts = parts = _parts(collect(_pairs(expr)) if source is None else source.coefficients())
            return parts
    if expr.is_commutative and not has_order(expr):
        if not expr.is_Atom:
            check_scalar(expr)
        return _parts({} if expr is S.Zero else {S.One: expr})
    return _parts(collect(_pairs(expr)))


def _pairs(expr: Expr) -> Iterable[tuple[Expr, Expr]]:
    for term in Add.make_args(expr):
        if type(term) is Term:
            args = term.args
            yield args[-1], args[0] if len(args) == 2 else raw_operation(Mul, args[:-1], True)
        elif isinstance(term, Monomial) or term.is_Order:
            yield term, S.One
        elif term.is_commutative:
            yield S.One, term
        else:
            reduced = term if type(term) is Word else core.arithmetic.reevaluate(term)
            if reduced.is_Add or reduced.is_commutative or isinstance(reduced, (Term, Monomial)):
                yield from _pairs(reduced)
            else:
                factors = Mul.make_args(reduced)
                scalars = [f for f in factors if f.is_commutative]
                yield word(tuple(f for f in factors if not f.is_commutative)), Mul(*scalars, evaluate=True)


def collect(pairs: Iterable[tuple[Expr, Expr]]) -> dict[Expr, Expr]:
    """The coefficients of equal keys added up, without zeros."""
    groups: dict[Expr, list[Expr]] = {}
    for key, coefficient in pairs:
        groups.setdefault(key, []).append(coefficient)
    sums = ((key, group[0] if len(group) == 1 else add_scalars(group)) for key, group in groups.items())
    return {key: coefficient for key, coefficient in sums if not vanishes(coefficient)}


def is_long(coefficient: Expr) -> bool:
    """Whether a sum has so many terms that the kernel adds and scales it faster than SymPy does."""
    return coefficient.is_Add and len(coefficient.args) > 8


def add_scalars(scalars: list[Expr]) -> Expr:
    """The sum. A factored 2*(a + b) is opened first, or ``Add`` would not cancel it against a and b."""
    if all(c.is_Rational for c in scalars) or (any(map(is_long, scalars)) and not any(map(has_order, scalars))):
        return to_expr(sum(to_coefficient(distributed(c), expand=False) for c in scalars), expand=False)
    return Add(*map(distributed, scalars), evaluate=True)


def distributed(coefficient: Expr) -> Expr:
    """A number times a sum multiplied out, as SymPy does unless it is told not to."""
    args = coefficient.args
    return Mul(*args, evaluate=True) if coefficient.is_Mul and len(args) == 2 and args[1].is_Add else coefficient


def vanishes(coefficient: Expr) -> bool:
    """Whether a coefficient is the number zero."""
    return coefficient is S.Zero or (coefficient.is_Float and not coefficient)


def word(factors: tuple[Expr, ...]) -> Expr:
    """The product of factors in canonical order, some of which are unknown and noncommutative."""
    return raw_operation(Word if Word._holds(factors) else Mul, factors, False) if len(factors) > 1 else factors[0]


def make_term(key: Expr, coefficient: Expr) -> Expr:
    """A key times a non-zero coefficient."""
    if coefficient is S.One:
        return key
    factors = coefficient.args if coefficient.is_Mul else (coefficient,)
    if isinstance(key, Monomial):
        return raw_operation(Term, (*factors, key), False)
    return word((*factors, *Mul.make_args(key)))


def leads(term: Expr) -> bool:
    """Whether a term comes first in a sum, ahead of the canonical order."""
    return term.is_Number or term is S.ComplexInfinity


def _sum(terms: list[Expr], scalar_part: Expr) -> Expr:
    scalars = [] if vanishes(scalar_part) else list(Add.make_args(scalar_part))
    if not terms:
        return scalar_part if scalars else S.Zero
    lead = [scalars.pop(0)] if scalars and leads(scalars[0]) else []
    args = (*lead, *sorted(terms + scalars, key=canonical_key))
    return raw_operation(Sum if Sum._holds(args) else Add, args, False) if len(args) > 1 else args[0]


def assemble(coefficients: Mapping[Expr, Expr]) -> Expr:
    """The element with these coefficients, each of which stays as it is."""
    parts = _parts({key: c for key, c in coefficients.items() if not vanishes(c)})
    if any(c is S.NaN for c in parts.values()):
        return S.NaN
    if any(map(has_order, parts.values())) or (parts.opaque and any(key.is_Order for key in parts)):
        return _assemble_series(parts)
    space, scalar_part = parts.space, parts.get(S.One, S.Zero)
    if len(parts) > 1 and not parts.opaque and all(c.is_Rational for c in parts.values()):
        result = _rational_sum(space, to_terms(parts, space))
    else:
        result = _sum([make_term(key, c) for key, c in parts.items() if key is not S.One], scalar_part)
    if type(result) is Sum:
        result._parts = parts
    return result


def normalized(expr: Expr) -> Expr:
    """``expr`` in normal form, also if SymPy built it without evaluating."""
    return expr if kernel_terms(expr) else assemble(split(expr))


def map_coefficients(function: Callable[[Expr], Expr], expr: Expr) -> Expr:
    """``expr`` with ``function`` applied to each coefficient. Unknown factors and order terms stay as they are."""
    return assemble({key: c if key.is_Order else function(c) for key, c in split(expr).items()})


def _assemble_series(parts: Parts) -> Expr:
    """One order term stands for the remainder in all blades, and absorbs what it covers in each."""
    orders = [key * term for key, c in parts.items() if key.is_Order for term in Add.make_args(c)]
    order = Add(*orders, *[c.getO() for key, c in parts.items() if has_order(c) and not key.is_Order])
    kept = {key: (expanded(c.removeO()) + order).removeO() for key, c in parts.items() if not key.is_Order}
    terms = [make_term(key, c) for key, c in kept.items() if key is not S.One and not vanishes(c)]
    return _sum(terms, kept.get(S.One, S.Zero) + order)


def is_unknown(key: Expr) -> bool:
    """Whether a key is a word or an order term."""
    return key is not S.One and not isinstance(key, Monomial)


def printed_order(key: Expr) -> tuple[Any, ...]:
    """The place of a key in print: 1, the monomials by grade and labels, and then the unknown ones."""
    return (2, default_sort_key(key)) if is_unknown(key) else (0,) if key is S.One else (1, key._grade_order())


def known_parts(value: Any) -> Parts:
    """`split` for a user's argument, which must be a combination of monomials once its functions are evaluated."""
    expr = operand(value)
    parts = split(expr)
    if parts.opaque:
        parts = split(core.evaluation.evaluate_functions(expr))
    if parts.opaque:
        raise unknown_blades(next(filter(is_unknown, parts)))
    return parts


def unknown_blades(key: Expr) -> OperandError:
    """The error for a word or an order term where blades are needed."""
    if key.is_Order:
        return OperandError(f"The blades hidden in {key} are unknown. Drop the order term with x.removeO() first.")
    return OperandError(
        f"The blades of {key} are unknown. Put an element in place of each noncommutative symbol with subs. "
        "A function of an element has a value only if it is holomorphic."
    )


def to_terms(parts: Parts, space: Space, expand: bool = True) -> Terms:
    """``parts`` for the kernel. ``space`` must hold them."""
    cached = parts.read
    if expand and cached and cached[0] is space:
        return cached[1]
    key_of, one = space.key, S.One
    terms = {0 if m is one else key_of(m): value for m, c in parts.items() if (value := to_coefficient(c, expand))}
    if expand:
        parts.read = space, terms
    return terms


def space_of_value(value: Any) -> Space:
    """The space of a user's argument."""
    return (kernel_terms(value) or known_parts(value)).space


def read(*values: Any, expand: bool = True) -> tuple[Space, list[Terms]]:
    """The common space of a user's arguments, and the terms of each."""
    operands = [kernel_terms(value) or known_parts(value) for value in values]
    space = SCALARS
    for found in operands:
        space = join(space, found.space)
    return space, [_terms(found, space, expand) for found in operands]


def read_in(space: Space, value: Any, expand: bool = True) -> Terms:
    """The terms of a user's argument, which must lie in ``space``."""
    found = kernel_terms(value) or known_parts(value)
    if not contains(space, found.space):
        raise AlgebraMismatchError(f"Expected an element of {space}, but got one of {found.space}.")
    return _terms(found, space, expand)


def _terms(found: Parts | Written, space: Space, expand: bool) -> Terms:
    """The polynomials may be the element's own, so the caller must not change them."""
    return to_terms(found, space, expand) if isinstance(found, Parts) else dict(found.terms)


def write(space: Space, terms: Terms, expand: bool = True) -> Expr:
    """The expression for the kernel's ``terms``. It may keep their polynomials, so these must not change later."""
    if has_blades(space) and (kept := settled(terms)) is not None:
        return from_settled(space, kept)
    if is_rational(terms):
        return _rational_sum(space, pruned(terms))
    scalar_part = to_expr(terms[0], expand) if 0 in terms else S.Zero
    pairs = [(space.monomial(key), to_expr(c, expand)) for key, c in terms.items() if key]
    if scalar_part is S.NaN or any(c is S.NaN for _, c in pairs):
        return S.NaN
    return _sum([make_term(monomial, c) for monomial, c in pairs if not vanishes(c)], scalar_part)


def _rational_sum(space: Space, terms: Terms) -> Expr:
    args = rational_arguments(space, terms)
    return raw_operation(Sum, args, False) if len(args) > 1 else args[0] if args else S.Zero


def is_opaque(expr: Expr) -> bool:
    """Whether ``expr`` has unknown factors or order terms."""
    return kernel_terms(expr) is None and split(expr).opaque


def equal_in_kernel(x: object, y: object) -> list[Expr] | None:
    """The keys of two results of the kernel that are the same polynomials in plain symbols. It builds no coefficient.

    None says nothing about ``x`` and ``y``.
    """
    left, right = kernel_terms(x), kernel_terms(y)
    if left is None or left != right or not are_independent(left.terms.values()):
        return None
    return list(map(left.space.basis_element, left.terms))
