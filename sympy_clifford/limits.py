"""Limits that turn work which cannot finish into a `LimitError`."""

from __future__ import annotations

import re
from contextlib import AbstractContextManager, ExitStack
from math import prod
from string import ascii_letters

from .errors import ArgumentError, LimitError

current: dict[str, int] = {"terms": 5_000_000, "work": 1_000_000_000, "bits": 10_000_000, "text": 1_000_000}

_UNITS = {"terms": "terms", "work": "coefficient products", "bits": "bits in one coefficient", "text": "characters"}

_RANGE = re.compile("([0-9]*):([0-9]+)|([a-zA-Z]?):([a-zA-Z])")

# A trend counts from this size on, and only a share of what it foretells is held against the limit.
SMALLEST_TREND, _TREND_MARGIN = 4096, 4


def check(name: str, amount: int, what: str) -> None:
    """Refuse the work described by ``what`` if ``amount`` exceeds the limit ``name``."""
    if amount > current[name]:
        size = f"{amount:,}" if amount < 10**15 else f"10^{int(amount.bit_length() * 0.30103)}"
        raise LimitError(
            f"{what} needs about {size} {_UNITS[name]}, over the limit of {current[name]:,}. "
            f"Use a smaller or more specific input, or raise the limit with set_limits({name}=...)."
        )


def check_matrix(rows: int, columns: int, what: str) -> None:
    """Refuse too large an immutable matrix. SymPy stores each of its entries several times, the zeros too.

    The default limit allows 8192 × 8192, which takes nearly 4 GB.
    """
    check("work", 149 * rows * columns // 10, what)


def check_names(names: object, what: str) -> None:
    """Refuse names for SymPy's ``symbols`` whose ranges, as in ``v:1000``, hold too many. Each counts as ten terms."""

    def count(names: object) -> int:
        if not isinstance(names, str):
            return sum(map(count, names)) if isinstance(names, (list, tuple, set)) else 0
        words = (_RANGE.findall(word) for word in re.split(r"[\s,]+", names.replace("\\:", "")))
        return sum(prod(_range_length(*ends) for ends in ranges) for ranges in words)

    check("terms", 10 * count(names), what)


def _range_length(first: str, end: str, first_letter: str, last_letter: str) -> int:
    if end:
        return max(int(end[:20]) - int(first[:20] or 0), 0)
    return max(ascii_letters.index(last_letter) - ascii_letters.index(first_letter or "a") + 1, 0)


def check_trend(sizes: list[int], steps: int, most: int, what: str) -> None:
    """Refuse a result that had these ``sizes`` after 0, 1, … of its ``steps``, and can have at ``most`` so many terms.

    Step k is taken to multiply the size by α/k + β, as it does for binomial coefficients and for powers.
    """
    k = len(sizes) - 1
    if k < 3 or sizes[-1] < SMALLEST_TREND or not 0 < sizes[-3] < sizes[-2] < sizes[-1]:
        return
    before, last = sizes[-2] / sizes[-3], sizes[-1] / sizes[-2]
    alpha = max(before - last, 0) * k * (k - 1)
    beta, estimate = min(before, last) - alpha / k, float(sizes[-1])
    while (k := k + 1) <= steps and alpha / k + beta > 1 and estimate < 1e30:
        estimate *= alpha / k + beta
    check("terms", min(int(estimate), most) // _TREND_MARGIN, what)


def set_limits(
    *, terms: int | None = None, work: int | None = None, bits: int | None = None, text: int | None = None
) -> AbstractContextManager[object]:
    """Change the limits, for all threads. Used in a ``with`` statement, it restores them at the end.

    Parameters
    ==========

    terms : the number of terms in a result, counting every monomial of every coefficient
    work : the number of coefficient products in one operation
    bits : the size of one number in a power
    text : the length of a text given to ``parse``

    Returns
    =======

    A context manager that restores the limits. They change at once, whether it is used or not.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, set_limits
    >>> with set_limits(terms=4):
    ...     CliffordAlgebra(3).multivector("a")
    Traceback (most recent call last):
    ...
    sympy_clifford.errors.LimitError: A generic element needs about 8 terms, over the limit of 4. ...

    See Also
    ========

    LimitError
    """
    given = {"terms": terms, "work": work, "bits": bits, "text": text}
    changes = {name: value for name, value in given.items() if value is not None}
    for name, value in changes.items():
        if not isinstance(value, int) or value < 1:
            raise ArgumentError(f"The limit {name} must be a positive integer such as 10**8, not {value!r}.")
    undo = ExitStack()
    undo.callback(current.update, {name: current[name] for name in changes})
    current.update(changes)
    return undo
