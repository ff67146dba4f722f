"""Square matrices over an algebra, as terms whose key holds the row and column above the mask."""

from __future__ import annotations

from collections.abc import Mapping

from .polynomial import Terms, add_to, pruned
from .power import Product

Cells = Mapping[tuple[int, int], Terms]


def to_cells(terms: Terms, size: int, dimension: int) -> dict[tuple[int, int], Terms]:
    """The non-zero entries of a matrix over an algebra on ``dimension`` generators."""
    cells: dict[tuple[int, int], Terms] = {}
    low = (1 << dimension) - 1
    for key, c in terms.items():
        cells.setdefault(divmod(key >> dimension, size), {})[key & low] = c
    return cells


def from_cells(cells: Cells, size: int, dimension: int) -> Terms:
    """The inverse of `to_cells`."""
    return {(i * size + j) << dimension | mask: c for (i, j), entry in cells.items() for mask, c in entry.items()}


def multiply_matrices(x: Terms, y: Terms, size: int, dimension: int, multiply: Product) -> Terms:
    """The matrix product, with ``multiply`` on the entries. Its results must be new, since they are added to."""
    rows: dict[int, list[tuple[int, Terms]]] = {}
    for (k, j), entry in to_cells(y, size, dimension).items():
        rows.setdefault(k, []).append((j, entry))
    out: dict[tuple[int, int], Terms] = {}
    for (i, k), left in to_cells(x, size, dimension).items():
        for j, right in rows.get(k, ()):
            product = multiply(left, right)
            if (total := out.setdefault((i, j), product)) is not product:
                for mask, c in product.items():
                    add_to(total, mask, c)
    return pruned(from_cells(out, size, dimension))
