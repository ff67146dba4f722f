"""Changes of basis by contraction within a blade, and the involutions that rest on them.

`contract_pairs` with the antisymmetric part F of B turns a wedge into the dotted wedge, and so carries Cl(g) onto
Cl(B). With B itself it turns the word e_i e_j … (i < j < …) into the wedge basis. Its inverse is the same with -M.
"""

from __future__ import annotations

from .. import limits
from .estimates import check_choices
from .form import Form
from .masks import positions, support
from .polynomial import Terms, add_to, pruned, size
from .rounding import exactly


def contract_pairs(x: Terms, form: Form, factor: int = 1) -> Terms:
    """The sum over all ways to replace pairs e_i ∧ e_j, i < j, of each blade by ``factor`` times M[i, j]."""
    touched = support(x)
    if len(form.couplings) > 12 and x:
        _check_matchings(max(x, key=int.bit_count), form)
    out = {mask: 0 + c for mask, c in x.items()}
    sizes = [len(out)]
    for i, columns in form.coupled_rows:
        if not (touched >> i & 1 and (touched & columns) >> i):
            continue
        for j, entry in form.couplings[i].items():
            if j > i and touched >> j & 1:
                pair, between = 1 << i | 1 << j, (1 << j) - (2 << i)
                signed = (factor * entry, -factor * entry)
                for mask, c in [item for item in out.items() if item[0] & pair == pair]:
                    add_to(out, mask ^ pair, signed[(mask & between).bit_count() & 1] * c)
        limits.check("terms", size(out), "This change of basis")
        sizes.append(len(out))
        limits.check_trend(sizes, touched.bit_count() // 2, 1 << touched.bit_count(), "This change of basis")
    return pruned(out)


def _check_matchings(blade: int, form: Form) -> None:
    """Refuse at once where there are clearly too many ways to pair off the generators of ``blade``."""
    rows = [[c for j, c in form.couplings.get(i, {}).items() if blade >> j & 1] for i in positions(blade)]
    degrees = sorted(map(len, rows), reverse=True)
    check_choices([degree + 1 - k for k, degree in list(enumerate(degrees))[::2]], rows, "This change of basis")


def involute(x: Terms) -> Terms:
    """The grade involution."""
    return {mask: -c if mask.bit_count() & 1 else c for mask, c in x.items()}


def reverse_wedge(x: Terms, cuts: tuple[int, ...] = ()) -> Terms:
    """Reversion in the exterior algebra, slot by slot if there are ``cuts``."""
    if not cuts:
        return {mask: -c if mask.bit_count() & 2 else c for mask, c in x.items()}
    slots = [(1 << end) - (1 << start) for start, end in zip((0, *cuts), cuts)] + [-1 << cuts[-1]]
    return {mask: -c if sum((mask & s).bit_count() >> 1 for s in slots) & 1 else c for mask, c in x.items()}


def reverse(x: Terms, form: Form) -> Terms:
    """The anti-automorphism that fixes vectors: to Cl(g), a sign for each grade, and back."""
    return exactly(_reverse, form, x) if form.couplings and form.antisymmetric.entries else reverse_wedge(x, form.cuts)


def _reverse(x: Terms, form: Form) -> Terms:
    return contract_pairs(reverse_wedge(x, form.cuts), form.antisymmetric, 2)
