"""The product under the diagonal of a form, pair by pair: e_A e_B is a multiple of the blade A xor B."""

from __future__ import annotations

from collections.abc import Callable

from .. import limits
from .form import Form
from .polynomial import Terms, pruned, size

# Counting the terms costs as much as one row of the loop, so it is done this many pairs apart.
_PAIRS_BETWEEN_CHECKS = 1 << 19


def multiply_diagonal(x: Terms, y: Terms, form: Form, keep: Callable[[int, int], bool] | None = None) -> Terms:
    """The sum of the products of all pairs of terms, or of those that ``keep`` selects by their masks."""
    out: Terms = {}
    row = list(y.items())
    scales: Terms = {}
    pairs = 0
    for a, plus in x.items():
        if keep:
            row = [item for item in y.items() if keep(a, item[0])]
        minus = -plus
        signs = form.sign_mask(a)
        special = a & ~form.unit
        for b, c in row:
            if common := special & b:
                if common & form.null:
                    continue
                if common not in scales:
                    scales[common] = form.scale(common, 1)
                c = scales[common] * c
            c = (minus if (signs & b).bit_count() & 1 else plus) * c
            b ^= a
            if b in out:
                out[b] += c
            else:
                out[b] = c
        pairs += len(row)
        if pairs > _PAIRS_BETWEEN_CHECKS:
            pairs = 0
            scales.clear()
            limits.check("terms", size(out), "This product")
    return out if all(out.values()) else pruned(out)
