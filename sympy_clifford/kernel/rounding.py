"""Operations on floats: work on their exact binary values, and round each number of the result once.

So what vanishes identically is exactly 0. A number has the highest precision among the floats that contribute to it,
as in SymPy's own arithmetic, and stays exact if none does. Floats do not contribute if it is the same without them.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from sympy import Float

from .floats import floats_in, nearest_float, scaled
from .form import Form
from .polynomial import Coefficient, Polynomial, Terms, divide, plain
from .relations import related_terms


def exactly(function: Callable[..., Terms], form: Form, *operands: Terms, degree: int = 1) -> Terms:
    """``function(*operands, form)``, which must be homogeneous of this ``degree`` in each operand.

    Floats whose sizes differ by thousands of digits are left to ``function``, which then rounds at each step.
    """
    if not (form.bits or any(floats_in(x.values()) for x in operands)):
        return function(*operands, form)
    parts = [part for x in operands if (part := scaled(x)) is not None]
    if len(parts) < len(operands) or form.binary is None:
        return function(*operands, form)
    exponent = degree * sum(part.exponent for part in parts)
    results: dict[int, Terms] = {}
    for bits in sorted(form.precisions.union(*[part.precisions for part in parts])):
        form_so_far = form.binary[max(b for b in form.binary if b <= bits)] if form.binary else form
        if all(kept := [part.up_to(bits) for part in parts]):
            results[bits] = related_terms(function(*kept, form_so_far))
    if not results:
        return {}
    highest, result = results.popitem()
    return {
        key: _rounded(c, highest, exponent, [(bits, z[key]) for bits, z in results.items() if key in z])
        for key, c in result.items()
    }


def _rounded(c: Coefficient, highest: int, exponent: int, coarser: list[tuple[int, Coefficient]]) -> Coefficient:
    """``coarser`` holds, for rising precisions, what ``c`` is without the finer floats."""
    out = Polynomial()
    for monomial, number in c.items() if type(c) is Polynomial else [((), c)]:
        bits = highest
        for fewer, d in reversed(coarser):
            without = (d if type(d) is Polynomial else {(): d}).get(monomial)
            if (type(without) is Float) == (type(number) is Float) and without == number:
                bits = fewer
        if not bits:
            out[monomial] = divide(number, 1 << -exponent)
        elif isinstance(number, (int, Fraction)):
            out[monomial] = nearest_float(number, bits, exponent)
        else:  # a float that came out of a variable, as from the square of sqrt(t + 0.5)
            out[monomial] = number * nearest_float(1, bits, exponent)
    return plain(out)
