"""The canonical form of an expression in vectors: a sum of scalar products times wedges.

It is the expression's value in the algebra that has the vectors as generators and their scalar products as its form.
That algebra maps into any other with a symmetric form, and the map respects all the operations.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache, reduce
from itertools import combinations_with_replacement
from math import factorial, prod

from sympy import Expr, S

from .. import limits
from ..core.nodes import Monomial
from ..core.normal_form import assemble, split, word
from ..kernel import contraction, product
from ..kernel.form import Form
from ..kernel.masks import positions, sort_generators
from ..kernel.polynomial import Terms, combine
from ..operations import products
from ..scalars.conversion import to_coefficient, to_expr
from ..sympy_private import raw_node
from .linear import letters_of, terms_of
from .nodes import LeftContraction, Projection, RightContraction, ScalarPart, Wedge, is_plain_vector, whole_power
from .pfaffian import pfaffian
from .products import place_of, wedge_of

_BINARY = {
    Wedge: product.wedge,
    LeftContraction: contraction.left_contract,
    RightContraction: contraction.right_contract,
}

# The Pfaffian's expansion visits a Fibonacci number of subsets; a longer word in few vectors is better multiplied out.
_LONGEST_WITH_REPEATS = 14


@lru_cache(maxsize=4096)
def dot(u: Expr, v: Expr) -> Expr:
    """The scalar product of two vector symbols or generators."""
    if isinstance(u, Monomial) and isinstance(v, Monomial):
        return products.scalar_product(u, v)
    return raw_node(ScalarPart, tuple(sorted((u, v), key=place_of)))


def is_explicit(key: Expr) -> bool:
    """Whether a key is a polynomial in vector symbols and blades."""
    if key is S.One or isinstance(key, Monomial) or is_plain_vector(key):
        return True
    if key.is_Mul or key.func in _BINARY:
        return all(map(is_explicit, key.args))
    base, n = whole_power(key)
    return is_explicit(key.args[0]) if isinstance(key, Projection) else n > 1 and not base.is_Mul and is_explicit(base)


def _vectors_in(key: Expr) -> Iterator[Expr]:
    if isinstance(key, Monomial):
        yield from (key._space.monomial(1 << i) for i in positions(key._space.key(key)))
    elif is_plain_vector(key):
        yield key
    else:
        yield from (v for argument in key.args for v in _vectors_in(argument))


class _Universal:
    """The algebra that the vectors in an explicit key generate."""

    def __init__(self, key: Expr) -> None:
        self.vectors = sorted(set(_vectors_in(key)), key=place_of)
        self.index = {v: i for i, v in enumerate(self.vectors)}
        entries = {}
        for (i, u), (j, v) in combinations_with_replacement(enumerate(self.vectors), 2):
            if entry := to_coefficient(dot(u, v)):
                entries[i, j] = entries[j, i] = entry
        self.form = Form(len(self.vectors), entries)

    def value(self, key: Expr) -> Terms:
        if isinstance(key, Monomial) or is_plain_vector(key):
            sign, mask = sort_generators(self.index[v] for v in _vectors_in(key))
            return {mask: sign}
        if isinstance(key, Projection):
            kept = key.wanted.members(len(self.vectors))
            return {mask: c for mask, c in self.value(key.args[0]).items() if mask.bit_count() in kept}
        if key.func in _BINARY:
            return reduce(lambda x, y: _BINARY[key.func](x, y, self.form), map(self.value, key.args))
        return self.product(letters_of(key))

    def product(self, letters: Sequence[Expr]) -> Terms:
        _check_product(letters)
        total: Terms = {0: 1}
        for letter in reversed(letters):
            total = product.multiply(self.value(letter), total, self.form)
        return total


def _check_product(letters: Sequence[Expr]) -> None:
    """A product of n different vectors has one term for each way to pair off some of them."""
    counts = Counter(v for v in letters if is_plain_vector(v) and not isinstance(v, Monomial))
    before = ways = 1
    for n in range(1, counts.total()):
        before, ways = ways, ways + n * before
    repeats = prod(map(factorial, counts.values()))
    limits.check("terms", max(ways // repeats, 2 ** len(counts) // 2), "The canonical form of this product")


def scalar_part(factors: tuple[Expr, ...]) -> Expr:
    """The scalar part of a product of explicit factors, without the other grades."""
    letters = letters_of(word(factors))
    wedges = [letter.args if isinstance(letter, Wedge) else (letter,) for letter in letters]
    vectors = [v for wedge in wedges for v in wedge]
    symbols = all(is_plain_vector(v) and not isinstance(v, Monomial) for v in vectors)
    if symbols and len(vectors) <= max(_LONGEST_WITH_REPEATS, 2 * len(set(vectors))):
        return pfaffian(wedges, dot)
    algebra, half = _Universal(word(factors)), len(letters) // 2
    left, right = algebra.product(letters[:half]), algebra.product(letters[half:])
    return to_expr(contraction.scalar_product(left, right, algebra.form).get(0, 0))


def canonical(x: Expr) -> Expr:
    """``x`` with each explicit key in canonical form, and all coefficients expanded."""
    numbers: dict[Expr, int] = {}
    pairs = []
    for key, c in terms_of(x).items():
        terms: Terms = {}
        if is_explicit(key) and key.args:
            algebra = _Universal(key)
            for mask, value in algebra.value(key).items():
                for wedge, sign in split(wedge_of(*[algebra.vectors[i] for i in positions(mask)])).items():
                    terms[numbers.setdefault(wedge, len(numbers))] = int(sign) * value
        else:
            terms[numbers.setdefault(key, len(numbers))] = 1
        pairs.append((to_coefficient(c), terms))
    total = combine(pairs)
    return assemble({key: to_expr(total[k]) for key, k in numbers.items() if k in total})
