"""The Clifford product: the choice between its algorithms.

Costs are counted in pairs of integer terms under a diagonal form. They are fitted to the break-even points that
``python -m tests.benchmarks.thresholds`` prints.
"""

from __future__ import annotations

from functools import partial
from math import comb

from .. import limits
from . import fast
from .by_monomial import count_monomials, multiply_layers
from .collector import making
from .coupled import active_rows, multiply_coupled
from .dense import dense_shape, multiply_dense
from .diagonal import multiply_diagonal
from .estimates import check_independent_product
from .expanded import multiply_expanded
from .floats import floats_in
from .form import Form
from .lookahead import check_pairs
from .masks import support
from .modular import multiply_in_one_variable, multiply_modular
from .polynomial import Polynomial, Terms, clear_denominators, divide, is_rational, size, variables
from .rounding import exactly

# Below this many pairs of terms no preparation pays.
_FEW_PAIRS = 32

# One product of N × N matrices, transforms included, costs N² (A + N / B) + C.
_DENSE_A, _DENSE_B, _DENSE_C = 12, 128, 250

# A pair of terms costs this much under squares other than ±1, and this much for each row with entries off the diagonal.
_SCALED_PAIR, _COUPLED_PAIR = 2, 4

# Residues of RESIDUE bits take three times as long as short ones; a pair of integers of PAIR bits, twice as long.
_RESIDUE_BITS, _PAIR_BITS = 700, 360

# A call of FLINT costs PAIR, and it multiplies monomials SPEED times faster. Converting to it and back pays from WORK
# products of monomials on, if MERGING of them or more go into each term of the result.
_FLINT_PAIR, _FLINT_SPEED, _FLINT_WORK, _FLINT_MERGING = 15, 10, 3000, 8


def multiply(x: Terms, y: Terms, form: Form) -> Terms:
    """The product of two elements."""
    if not form.bits and is_rational(x) and is_rational(y):
        return _multiply_rational(x, y, form)
    return exactly(_multiply_exact, form, x, y)


def wedge(x: Terms, y: Terms, form: Form) -> Terms:
    """The exterior product, which is the Clifford product of the zero form."""
    return multiply(x, y, Form(form.dimension, {}))


def dense_cost(x: Terms, y: Terms, form: Form) -> int:
    """The time of `multiply_dense`."""
    products, n = dense_shape(x, y, form)
    return products * _matrix_cost(n)


def modular_cost(generators: int, form: Form) -> int:
    """The time of `multiply_modular` on the generators in a mask."""
    n, null = generators.bit_count(), (generators & form.radical).bit_count()
    steps = sum((columns & generators).bit_count() for i, columns in form.coupled_rows if generators >> i & 1)
    return 3**null * 2 * _matrix_cost(1 << (n - null + 1) // 2) + (steps + 8 << n) + 20 * n * (steps + n)


def _matrix_cost(n: int) -> int:
    return n * n * (_DENSE_A + n // _DENSE_B) + _DENSE_C


def _multiply_exact(x: Terms, y: Terms, form: Form) -> Terms:
    if is_rational(x) and is_rational(y):
        return _multiply_rational(x, y, form)
    work = size(x) * size(y)
    if work >= _FEW_PAIRS and not form.is_symbolic and not floats_in([*x.values(), *y.values()]):
        products = count_monomials(x) * count_monomials(y)
        layered = work >= _FEW_PAIRS * products
        cost = min(work, products * _integer_cost(x, y, form)) if layered else work
        limits.check("work", cost, "This product")
        if _FLINT_PAIR * len(x) * len(y) + work // _FLINT_SPEED < cost and _merges(x, y, work) and fast.library():
            return _multiply_in_flint(x, y, form)
        if layered:
            limits.check("terms", products, "This product")
            return multiply_layers(x, y, partial(_multiply_rational, form=form))
    if work > limits.current["terms"] and not form.null:
        limits.check("work", work, "This product")
        check_independent_product(x, y)
    with making(work):
        if form.couplings and active_rows(x, y, form):
            return _by_pairs(x, y, form, work)
        limits.check("work", work, "This product")
        if work > limits.current["terms"]:
            check_pairs(x, y, form.null)
        return multiply_expanded(x, y, form)


def _merges(x: Terms, y: Terms, work: int) -> bool:
    """Whether the product is sure to be short for its ``work``, and within the limit."""
    if work < _FLINT_WORK:
        return False
    degree = sum(max([len(m) for c in z.values() if type(c) is Polynomial for m in c], default=0) for z in (x, y))
    monomials = comb(len(variables([*x.values(), *y.values()])) + degree, degree)
    return monomials << (support(x) | support(y)).bit_count() <= min(work // _FLINT_MERGING, limits.current["terms"])


def _multiply_in_flint(x: Terms, y: Terms, form: Form) -> Terms:
    ring = fast.Polynomials([*x.values(), *y.values()])
    x, y = ({key: ring.packed(c) for key, c in terms.items()} for terms in (x, y))
    product = _by_pairs(x, y, form.mapped(lambda c: c if type(c) is int else ring.packed(c)), len(x) * len(y))
    return {key: ring.unpacked(c) for key, c in product.items()}


def _integer_cost(x: Terms, y: Terms, form: Form) -> int:
    """The time of the quickest product of integers on the blades of ``x`` and ``y``."""
    return min(len(x) * len(y), modular_cost(support(x) | support(y), form))


def _multiply_rational(x: Terms, y: Terms, form: Form) -> Terms:
    if len(x) * len(y) < _FEW_PAIRS:
        return _by_pairs(x, y, form, len(x) * len(y))
    (x, p), (y, q) = clear_denominators(x), clear_denominators(y)
    product = _multiply_integers(x, y, form)
    return product if p * q == 1 else {mask: divide(c, p * q) for mask, c in product.items()}


def _multiply_integers(x: Terms, y: Terms, form: Form) -> Terms:
    pairs = len(x) * len(y)
    generators = support(x) | support(y)
    rows = active_rows(x, y, form) if form.couplings else []
    scaled = generators & ~(form.unit | form.null)
    cost = pairs * (_COUPLED_PAIR * len(rows) or (_SCALED_PAIR if scaled else 1))
    if cost <= _DENSE_C or cost >> (generators & ~form.radical).bit_count() == 0:
        return _by_pairs(x, y, form, pairs)
    dense = cost if rows else dense_cost(x, y, form)
    if (rows or scaled) and _residues_pay(x, y, modular_cost(generators, form), min(cost, dense)):
        limits.check("work", min(pairs, modular_cost(generators, form)), "This product")
        limits.check("terms", min(pairs, 1 << generators.bit_count()), "This product")
        by_residues = multiply_modular if form.is_rational_on(generators) else multiply_in_one_variable
        if (product := by_residues(x, y, form, _multiply_integers)) is not None:
            return product
    if not rows and dense < pairs:
        limits.check("work", dense, "This product")
        return multiply_dense(x, y, form)
    return _by_pairs(x, y, form, pairs)


def _residues_pay(x: Terms, y: Terms, modular: int, other: int) -> bool:
    """The costs are those for short integers. Every residue is as long as the longest product, and is divided."""
    if modular >= other:
        return False
    left, right = ([c.bit_length() for c in z.values()] for z in (x, y))
    length = max(left) + max(right)
    slower = 1 + length // _RESIDUE_BITS + length**2 // _RESIDUE_BITS**2
    return modular * slower < other + sum(left) * sum(right) // _PAIR_BITS**2


def _by_pairs(x: Terms, y: Terms, form: Form, work: int) -> Terms:
    limits.check("work", work, "This product")
    rows = active_rows(x, y, form) if form.couplings else []
    if not rows and work > limits.current["terms"] and is_rational(x) and is_rational(y):
        check_pairs(x, y, form.null)
    return multiply_coupled(x, y, form, rows) if rows else multiply_diagonal(x, y, form)
