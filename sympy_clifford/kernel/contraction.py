"""Contractions: e_i ⌋ e_j = B[i, j] = e_i ⌊ e_j, a derivation of the wedge, and (u ∧ v) ⌋ w = u ⌋ (v ⌋ w)."""

from __future__ import annotations

from .. import limits
from .coupled import active_rows, check_determinant
from .diagonal import multiply_diagonal
from .form import Form
from .masks import positions
from .polynomial import Terms, add_to, combine, pruned, size
from .rounding import exactly
from .wick import reverse_wedge


def left_contract(x: Terms, y: Terms, form: Form) -> Terms:
    """x ⌋ y."""
    return exactly(_left_contract, form, x, y)


def _left_contract(x: Terms, y: Terms, form: Form) -> Terms:
    limits.check("work", size(x) * size(y), "This contraction")
    if not active_rows(x, y, form):
        return multiply_diagonal(x, y, form, keep=lambda a, b: not a & ~b)
    return combine((c, _contract_blade(a, y, form)) for a, c in x.items())


def right_contract(x: Terms, y: Terms, form: Form) -> Terms:
    """x ⌊ y, the mirror image of the left contraction under the transposed form."""
    transposed = Form(form.dimension, {(j, i): c for (i, j), c in form.entries.items()})
    return reverse_wedge(left_contract(reverse_wedge(y), reverse_wedge(x), transposed))


def scalar_product(x: Terms, y: Terms, form: Form) -> Terms:
    """The scalar part of x y, to which only blades of equal grade contribute."""
    return exactly(_scalar_product, form, x, y)


def _scalar_product(x: Terms, y: Terms, form: Form) -> Terms:
    if not active_rows(x, y, form):
        return combine((form.scale(a, form.sign(a, a)) * c, {0: y[a]}) for a, c in x.items() if a in y)
    limits.check("work", size(x) * size(y), "This scalar product")

    def partners(a: int) -> Terms:
        signs = form.commuting(a)
        return {b: -c if (signs & b).bit_count() & 1 else c for b, c in y.items() if b.bit_count() == a.bit_count()}

    return combine((c, _contract_blade(a, partners(a), form)) for a, c in x.items())


def _contract_blade(a: int, y: Terms, form: Form) -> Terms:
    y = {b: c for b, c in y.items() if b.bit_count() >= a.bit_count()}
    if y and a.bit_count() > 7:
        check_determinant(a, max(y, key=int.bit_count), form)
    for i in reversed(positions(a)):
        out: Terms = {}
        for b, c in y.items():
            for place, j in enumerate(positions(b)):
                if (i, j) in form.entries:
                    entry = form.entries[i, j]
                    add_to(out, b ^ 1 << j, (-entry if place & 1 else entry) * c)
        y = pruned(out)
        limits.check("terms", size(y), "This contraction")
    return y
