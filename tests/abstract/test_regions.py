"""The formulas for test blades give what the concrete operations give on those blades."""

from itertools import product
from random import Random

import pytest
from sympy import Mul, S

from sympy_clifford import CliffordAlgebra, MultivectorSymbol, frame_sum
from sympy_clifford.abstract.coefficients import polynomial_terms
from sympy_clifford.abstract.linear import terms_of
from sympy_clifford.abstract.polarization import homogeneous_parts, polarized
from sympy_clifford.abstract.regions import Regions
from sympy_clifford.abstract.signs import Sign
from sympy_clifford.abstract.sizes import EVEN_SUM, ODD_SUM

from .claims import d, mu, nu, random_function


def value_at(regions, sizes):
    total = regions.total
    for r, n in enumerate(sizes):
        total = regions.search.fixed(total, r, n)
    return sum((Mul(c, formula[0][0], *formula[0][1]) for formula, c in total.items()), S.Zero)


def check_formulas(seed):
    """The number of test blades with a value other than 0, among those that were tried."""
    random = Random(seed)
    count, indices = random.randint(1, 3), [mu, nu][: seed % 3]
    xs = [MultivectorSymbol(name) for name in "XYZ"[:count]]
    places = [*range(count), *[count + k for k in range(len(indices))] * 2]
    f = random_function(random, random.sample(places, len(places)))
    parts = homogeneous_parts(polynomial_terms(terms_of(frame_sum(f([*xs, mu, nu]), indices, d))))
    nonzero = 0
    for arguments, terms in parts.items():
        regions = polarized(arguments, terms, lambda steps: None)
        for _ in range(3 if indices else 8):
            sizes = [random.choice([0, 0, 0, 1, 1, 2] + [3, 5, 6] * (len(indices) < 2)) for _ in regions.owners]
            A = CliffordAlgebra(sum(sizes) + 1, start=0)
            blades = [A.blade(*labels) for labels in regions.blades(sizes)]
            alone = A.blade(*[g for g in range(sum(sizes)) if sum(g in b for b in regions.blades(sizes)) == 1])
            expected = sum(f([*blades, *frame]) for frame in product(A.generators, repeat=len(indices)))
            assert value_at(regions, sizes).subs(d, A.dimension) * alone == expected
            nonzero += expected != 0
    return nonzero


def test_formulas_agree_with_the_concrete_operations():
    assert sum(map(check_formulas, range(60))) > 30


@pytest.mark.parametrize("seed", range(40))
def test_search_meets_every_value(seed):
    """Against all sizes up to 14, for sums of random formulas in three sizes."""
    random = Random(seed)
    regions = Regions([S.Zero] * 2, 0, lambda steps: None)
    for label in range(3):
        pairs = sum(random.getrandbits(1) << 3 * r + s for r, s in ((0, 1), (0, 2), (1, 2)))
        sign = Sign(0, random.getrandbits(3), random.getrandbits(3), pairs)
        conditions = [(random.randint(1, 7), random.choice([1, 2, 5, 32, 128, EVEN_SUM, ODD_SUM]))]
        regions.search.add(regions.total, 1, label, sign, conditions[: random.getrandbits(2)], ())

    def values(total, r):
        if r == 3:
            return {frozenset((formula[0], c) for formula, c in total.items())}
        following = {frozenset(regions.search.fixed(total, r, n).items()) for n in range(15)}
        return {value for rest in following for value in values(dict(rest), r + 1)}

    found = {
        frozenset((k, s * c) for k, c in v.items()) for _, v in regions.search.values(regions.total) for s in (1, -1)
    }
    assert values(regions.total, 0) - {frozenset()} <= found


def test_search_goes_far_enough_for_polynomials():
    """(n - 3)(n - 7) (1 - (-1)^n)(1 - (-1)^C(n, 2)) is 0 for every n below 11."""
    regions = Regions([S.Zero], 0, lambda steps: None)
    for linear, binomial, (degree, c) in product((0, 1), (0, 1), enumerate((21, -10, 1))):
        regions.search.add(regions.total, c, "label", Sign(linear ^ binomial, linear, binomial), [], (0,) * degree)
    assert list(regions.search.values(regions.total)) == [((11,), {"label": 128})]
