"""The product under a form with entries off the diagonal, by Wick's theorem.

The product x y is the wedge of what remains of x ⊗ y after every way of contracting a generator i of x with a
generator j of y, at the factor B[i, j]. The contractions commute, so they are made one row of B at a time, on states
(A, R) that stand for e_A ⊗ e_R. Equal states merge, which evaluates all minors of B at once. A generator that no
later row touches is settled: it moves from R to A under the diagonal of B. So a sparse form keeps few states.
"""

from __future__ import annotations

from .. import limits
from .estimates import check_choices
from .form import Form
from .masks import odd_above, positions, support
from .polynomial import Terms, add_to, combine, pruned, size

# The states of this many pairs of terms are held at once: more would merge better, and take more memory.
_PAIRS_AT_ONCE = 1 << 16


def active_rows(x: Terms, y: Terms, form: Form) -> list[tuple[int, int]]:
    """The rows that couple a generator of ``x`` to another one of ``y``, with the masks of their columns."""
    left, right = support(x), support(y)
    return [(i, columns & right) for i, columns in form.coupled_rows if left >> i & 1 and columns & right]


def multiply_coupled(x: Terms, y: Terms, form: Form, rows: list[tuple[int, int]]) -> Terms:
    """The product, given its `active_rows`."""
    if len(rows) > 7:
        check_determinant(max(x, key=int.bit_count), max(y, key=int.bit_count), form)
    items = list(x.items())
    step = max(1, _PAIRS_AT_ONCE // len(y))
    if step >= len(items):
        return _multiply(x, y, form, rows)
    return combine((1, _multiply(dict(items[k : k + step]), y, form, rows)) for k in range(0, len(items), step))


def check_determinant(a: int, b: int, form: Form) -> None:
    """Refuse at once where the minors of the rows ``a`` and columns ``b`` are clearly too large."""
    rows = [[c for j, c in form.couplings.get(i, {}).items() if b >> j & 1] for i in positions(a)]
    counts = sorted(map(len, filter(None, rows)))
    check_choices([count - k for k, count in enumerate(counts)], rows, "This product of blades")


def _multiply(x: Terms, y: Terms, form: Form, rows: list[tuple[int, int]]) -> Terms:
    n = form.dimension
    states: Terms = {}
    for a, plus in x.items():
        signs, minus = form.commuting(a), -plus
        for r, c in y.items():
            states[a << n | r] = (minus if (signs & r).bit_count() & 1 else plus) * c
    pending = [0]
    for i, columns in reversed(rows):
        pending.append(pending[-1] | 1 << i | columns)
    unsettled, sizes = support(y), [len(states)]
    for i, columns in [*rows, (0, 0)]:
        ready = unsettled & ~pending.pop()
        if ready:
            states = _settle(states, ready, form)
            unsettled ^= ready
        if columns:
            _contract_row(states, i, columns, form)
            if len(rows) > 5:
                limits.check("terms", size(states), "This product")
                sizes.append(len(states))
                limits.check_trend(sizes, len(rows) // 2, 1 << support(states).bit_count(), "This product")
    return {key >> n: c for key, c in states.items() if c}


def _contract_row(states: Terms, i: int, columns: int, form: Form) -> None:
    """Add the contractions of generator ``i``. They read only states with ``i`` and write only states without."""
    shift = form.dimension + i
    entries = [(1 << j, (c, -c)) for j, c in form.couplings[i].items() if columns >> j & 1]
    for key, c in [item for item in states.items() if item[0] >> shift & 1 and item[1]]:
        passed = (key >> shift + 1).bit_count()
        key ^= 1 << shift
        for bit, signed in entries:
            if key & bit:
                add_to(states, key ^ bit, signed[(passed + (key & bit - 1).bit_count()) & 1] * c)


def _settle(states: Terms, ready: int, form: Form) -> Terms:
    """Move the generators ``ready`` from R to A."""
    n = form.dimension
    low = (1 << n) - 1
    out: Terms = {}
    scales: Terms = {}
    for key, c in states.items():
        moved = key & ready
        if moved:
            a, rest = key >> n, key & low ^ moved
            swaps = ((odd_above(a) ^ a & form.negative) & moved).bit_count()
            if rest:
                swaps += (odd_above(moved) & rest).bit_count()
            if common := a & moved & ~form.unit:
                if common not in scales:
                    scales[common] = form.scale(common, 1)
                c = scales[common] * c
            if swaps & 1:
                c = -c
            key = (a ^ moved) << n | rest
        if c:
            add_to(out, key, c)
    return pruned(out)
