"""The Clifford product: the choice between its three algorithms."""

from __future__ import annotations

from .. import limits
from .coupled import active_rows, multiply_coupled
from .dense import dense_shape, multiply_dense
from .diagonal import multiply_diagonal
from .estimates import check_independent_product
from .form import Form
from .polynomial import Terms, clear_denominators, divide, is_rational, size

# Below this many pairs of terms no preparation pays.
_FEW_PAIRS = 32

# One product of N × N matrices, transforms included, takes as long as N² (A + N / B) + C pairs of terms.
# Fitted to the break-even points that `python -m tests.benchmarks.thresholds` prints.
_DENSE_A, _DENSE_B, _DENSE_C = 12, 128, 250


def multiply(x: Terms, y: Terms, form: Form) -> Terms:
    """The product of two elements."""
    if len(x) * len(y) < _FEW_PAIRS or not (is_rational(x) and is_rational(y)):
        return _multiply(x, y, form, integers=False)
    (x, p), (y, q) = clear_denominators(x), clear_denominators(y)
    product = _multiply(x, y, form, integers=True)
    return product if p * q == 1 else {mask: divide(c, p * q) for mask, c in product.items()}


def dense_cost(x: Terms, y: Terms, form: Form) -> int:
    """The time of `multiply_dense`, in units of one pair of terms."""
    products, n = dense_shape(x, y, form)
    return products * (n * n * (_DENSE_A + n // _DENSE_B) + _DENSE_C)


def _multiply(x: Terms, y: Terms, form: Form, integers: bool) -> Terms:
    pairs = len(x) * len(y)
    rows = active_rows(x, y, form) if form.couplings else []
    if integers and not rows and pairs > _DENSE_C and (cost := dense_cost(x, y, form)) < pairs:
        limits.check("work", cost, "This product")
        return multiply_dense(x, y, form)
    work = pairs if integers else size(x) * size(y)
    limits.check("work", work, "This product")
    if work > limits.current["terms"] and not (form.null or integers):
        check_independent_product(x, y)
    return multiply_coupled(x, y, form, rows) if rows else multiply_diagonal(x, y, form)


def wedge(x: Terms, y: Terms, form: Form) -> Terms:
    """The exterior product, which is the Clifford product of the zero form."""
    return multiply(x, y, Form(form.dimension, {}))
