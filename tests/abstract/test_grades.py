"""Sets of grades against Python's sets."""

from itertools import product

from sympy_clifford.abstract.grades import ALL, ENDLESS, EVEN, ODD, from_text, only, union

SETS = [only(0), only(1), only(4), only(0, 1), only(1, 3, 7), EVEN, ODD, ALL, union([(3, ENDLESS), (2, 2)])]


def test_operations():
    for x, y in product(SETS, repeat=2):
        pairs = list(product(x.members(30), y.members(30)))
        expected = {
            x.times(y): {k for r, s in pairs for k in range(abs(r - s), r + s + 1, 2)},
            x.wedge(y): {r + s for r, s in pairs},
            x.onto(y): {s - r for r, s in pairs if s >= r},
            x.common(y): {r for r, s in pairs if r == s},
        }
        for found, grades in expected.items():
            assert found.members(12) == sorted(k for k in grades if k <= 12)
        assert x.residues() == {k % 4 for k in x.members(30)}


def test_text():
    assert all(from_text(str(x)) == x for x in SETS[:-1])
