"""The shortcuts for long elements, against the maps term by term."""

from fractions import Fraction

import pytest

from sympy_clifford.kernel.form import Form
from sympy_clifford.kernel.polynomial import combine
from sympy_clifford.kernel.substitution import on_field, outermorphism, twist
from sympy_clifford.scalars.conversion import to_coefficient
from tests.kernel.test_product import dense
from tests.support import a

SYMBOL = to_coefficient(a)
MAPS = {
    "permutation": lambda x: outermorphism(x, [{(3 * i + 2) % 7: i - 9} for i in range(7)], 7),
    "two generators to one": lambda x: outermorphism(x, [{i // 2: SYMBOL} for i in reversed(range(7))], 4),
    "twist": lambda x: twist(x, 5, Form(2, {(0, 0): 1, (1, 1): -3}), {3: Fraction(1, 3)}, 3),
    "symbolic twist": lambda x: twist(x, 5, Form(2, {(0, 0): SYMBOL}), {3: 1}, SYMBOL),
    "field": lambda x: on_field(x, 2, 2, 3, lambda y: outermorphism(y, [{0: Fraction(1, 2), 2: 1}, {1: 3}], 3)),
    "symbolic field": lambda x: on_field(x, 2, 2, 1, lambda y: outermorphism(y, [{0: SYMBOL}, {0: 1}], 1)),
}


@pytest.mark.parametrize("name", MAPS)
def test_long_element_agrees_with_its_terms(name):
    x = {mask: Fraction(c, 3) if mask % 5 else c for mask, c in dense(7, 1).items()}
    expected = combine((1, MAPS[name]({mask: c})) for mask, c in x.items())
    assert combine([(1, MAPS[name](x)), (-1, expected)]) == {}
    assert expected
