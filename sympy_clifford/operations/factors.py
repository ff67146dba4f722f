"""How a user's factors reach the kernel: in normal form, in time, and with floats rounded only once."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

from sympy import Expr, S

from ..core.evaluation import evaluate_functions
from ..core.nodes import Monomial, Sum, Term
from ..core.normal_form import is_opaque, normalized, operand, read, space_of_value, write
from ..core.space import Space
from ..errors import OperandError
from ..kernel import product
from ..kernel.floats import floats_in
from ..kernel.form import Form
from ..kernel.lookahead import check_chain, may_be_large
from ..kernel.polynomial import Terms, combine
from ..kernel.rounding import exactly

Bilinear = Callable[[Space, Terms, Terms], Terms]


def as_factor(value: Any) -> Any:
    """A user's argument, ready for ``*``: a matrix, or an expression in normal form with its functions evaluated."""
    if _is_known(value) or getattr(value, "is_Matrix", False):
        return value
    return normalized(evaluate_functions(operand(value), strict=False))


def _is_known(value: object) -> bool:
    return isinstance(value, (Monomial, Term)) or (type(value) is Sum and not is_opaque(value))


def rounded_once(function: Callable[..., Terms], *factors: Any) -> Expr | None:
    """``function`` of the terms of each factor and of the form, which is linear in each. None if there is no float."""
    if not all(map(_is_known, factors)):
        return None
    space, terms = read(*factors)
    if not (space.form.bits or any(floats_in(x.values()) for x in terms)):
        return None
    return write(space, exactly(function, space.form, *terms))


def product_of_terms(*arguments: Any) -> Terms:
    """The Clifford product of all arguments but the last, which is the form."""
    *factors, form = arguments
    return reduce(lambda x, y: product.multiply(x, y, form), factors)


def bracket(x: Any, y: Any, sign: int) -> Any:
    """x y + sign y x."""
    x, y = as_factor(x), as_factor(y)
    found = rounded_once(
        lambda a, b, form: combine([(1, product_of_terms(a, b, form)), (sign, product_of_terms(b, a, form))]), x, y
    )
    if found is None:
        return x * y + y * x if sign > 0 else x * y - y * x
    return found


def on_terms(function: Bilinear, x: Any, y: Any) -> Expr:
    """``function`` of the common space and the terms of a user's two arguments."""
    space, (left, right) = read(x, y)
    return write(space, function(space, left, right))


def folded(function: Bilinear, values: tuple[Any, ...]) -> Expr:
    """An associative product in which a scalar only scales, as it does under ``*``."""

    def step(x: Expr, y: Expr) -> Expr:
        return x * y if x.is_commutative or y.is_commutative else on_terms(function, x, y)

    return reduce(step, (as_factor(operand(value)) for value in values)) if values else S.One


def look_ahead(factors: Sequence[Any], function: Callable[[Terms, Terms, Form], Terms]) -> None:
    """Refuse a long product in time."""
    elements = [x for x in factors if _is_known(x)] if len(factors) > 4 else []
    if len(elements) > 4 and may_be_large(space_of_value(elements[0]).dimension):
        space, terms = read(*elements)
        check_chain(terms, lambda x, y: function(x, y, space.form), "This product")


def graded_form(space: Space, name: str) -> Form:
    """The form of a space on which the operation ``name`` is defined: any but that of ungraded tensors."""
    if space.form.cuts:
        raise OperandError(
            f"{name} is not defined on ungraded tensors. Use GradedTensorProduct, or carry the operation over with "
            f"iso.transport({name})."
        )
    return space.form
