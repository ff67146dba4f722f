"""Operations on floats: work on their exact binary values, and round each number of the result once.

So what vanishes identically is exactly 0. The result has the highest precision among the floats, as in SymPy's own
arithmetic. A number to which no float contributes stays exact: it is the same when all floats are left out.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from .floats import floats_in, nearest_float, scaled
from .form import Form
from .polynomial import Coefficient, Polynomial, Terms, divide, plain
from .relations import related, related_terms


def exactly(function: Callable[..., Terms], form: Form, *operands: Terms, degree: int = 1) -> Terms:
    """``function(*operands, form)``, which must be homogeneous of this ``degree`` in each operand.

    Floats whose sizes differ by thousands of digits are left to ``function``, which then rounds at each step.
    """
    if not (form.bits or any(floats_in(x.values()) for x in operands)):
        return function(*operands, form)
    parts = [part for x in operands if (part := scaled(x)) is not None]
    if len(parts) < len(operands) or form.binary is None:
        return function(*operands, form)
    exponent, bits = degree * sum(part.exponent for part in parts), max(form.bits, *[part.bits for part in parts])
    result = function(*[part.terms for part in parts], form.binary)
    exact: Terms = {}
    if all(part.exact for part in parts):
        exact = related_terms(function(*[part.exact for part in parts], form.without_floats))
    values = ((key, related(c)) for key, c in result.items())
    return {key: _rounded(c, exact.get(key, 0), bits, exponent) for key, c in values if c}


def _rounded(c: Coefficient, exact: Coefficient, bits: int, exponent: int) -> Coefficient:
    kept = exact if type(exact) is Polynomial else {(): exact}
    out = Polynomial()
    for monomial, number in c.items() if type(c) is Polynomial else [((), c)]:
        if kept.get(monomial) == number:
            out[monomial] = divide(number, 1 << -exponent)
        elif isinstance(number, (int, Fraction)):
            out[monomial] = nearest_float(number, bits, exponent)
        else:  # a float that came out of a variable, as from the square of sqrt(t + 0.5)
            out[monomial] = number * nearest_float(1, bits, exponent)
    return plain(out)
