"""The product of elements with polynomial coefficients under a diagonal form, monomial by monomial.

Each product of two monomials goes straight into the coefficient that it belongs to, with no polynomial on the way.
"""

from __future__ import annotations

from typing import Any

from .. import limits
from .form import Form
from .polynomial import Coefficient, Polynomial, Terms, variables

Items = list[tuple[tuple[Any, ...], Any]]

# The terms are counted after this many products of monomials.
_BETWEEN_CHECKS = 1 << 17


def multiply_expanded(x: Terms, y: Terms, form: Form) -> Terms:
    """The product under the diagonal of ``form``."""
    left, right = variables([*x.values(), *form.squares.values()]), variables(y.values())
    # Where all variables on the left come first, two monomials need only be joined.
    in_order = not left or not right or max(left) <= min(right)
    row = [(b, _items(c)) for b, c in y.items()]
    out: dict[int, dict[tuple[Any, ...], Any]] = {}
    done = 0
    for a, coefficient in x.items():
        signs, special = form.sign_mask(a), a & ~form.unit
        scaled: dict[int, tuple[Items, Items]] = {}
        for b, second in row:
            if (common := special & b) not in scaled:
                items = _items(form.scale(common, coefficient))
                scaled[common] = items, [(m, -c) for m, c in items]
            if (total := out.get(a ^ b)) is None:
                total = out[a ^ b] = {}
            for m, c in scaled[common][(signs & b).bit_count() & 1]:
                for n, d in second:
                    monomial = m + n if in_order else tuple(sorted(m + n))
                    total[monomial] = total.get(monomial, 0) + c * d
                if (done := done + len(second)) > _BETWEEN_CHECKS:
                    done = 0
                    limits.check("terms", sum(map(len, out.values())), "This product")
    return {key: c for key, total in out.items() if (c := _without_zeros(total))}


def _items(c: Coefficient) -> Items:
    return list(c.items()) if type(c) is Polynomial else [((), c)] if c else []


def _without_zeros(total: dict[tuple[Any, ...], Any]) -> Polynomial:
    return Polynomial(total if all(total.values()) else {m: n for m, n in total.items() if n})
