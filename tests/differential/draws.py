"""Random forms, elements and points. Most are small, so that many cases fit into little time."""

from itertools import combinations
from random import Random

from sympy import Float, I, Rational, S, Symbol, cos, cosh, exp, pi, sin, sinh, sqrt, symbols

from sympy_clifford import CliffordAlgebra

from .oracle import Point, representation

a, b = symbols("a b")
r, s = symbols("r s", real=True)
p = Symbol("p", positive=True)

HALF = S.Half
INTEGERS = [S(k) for k in (1, -1, 2, -2, 3, 1, -1)]
POOLS = {
    "rational": [*INTEGERS, HALF, Rational(-2, 3), Rational(3, 5), Rational(4, 5)],
    "complex": [*INTEGERS[:3], I, -I, 2 * I, 1 + I, HALF - I],
    "roots": [*INTEGERS[:3], sqrt(2), -sqrt(3), 1 + sqrt(2), sqrt(2) / 2, pi, pi / 2],
    "symbols": [*INTEGERS[:2], a, b, -a, a + 1, a * b, 1 / a],
    "real symbols": [*INTEGERS[:2], r, s, -r, p, r - s, sqrt(p), 2 * r],
    "tied": [S.One, cos(r), sin(r), cos(r), sin(r), cosh(s), sinh(s), exp(s), sin(r) ** 2 + cos(r) ** 2, cos(2 * r)],
}
KINDS = {"rational": 40, "floats": 22, "complex": 8, "complex floats": 6, "roots": 5}
KINDS |= {"symbols": 6, "real symbols": 6, "tied": 4, "floats and symbols": 3}
FORMS = {"signature": 50, "degenerate": 15, "symmetric": 12, "non-symmetric": 13, "same kind": 10}

# Zero, equal values, angles at which a sine or cosine vanishes, and points on the cuts of log and atan.
SPECIAL = {
    "complex": [S.Zero, S.Zero, S.One, S.NegativeOne, I, 2 * I, S(-2), pi],
    "real": [S.Zero, S.Zero, S.One, S.NegativeOne, S(-2), pi, pi / 2],
    "positive": [S.One, S(2), pi],
}


class Draw:
    """The random choices of one case, which depend on the seed and its number alone."""

    def __init__(self, seed, number):
        self.random = Random(f"{seed} {number}")
        self.kind = self.pick(KINDS)
        self.has_floats = "floats" in self.kind
        self.notes = [self.kind]
        self.comparisons = 0
        self.symbols = set()

    def pick(self, weights):
        return self.random.choices(list(weights), list(weights.values()))[0]

    def note(self, **values):
        """Keep the input, to be printed if the case fails."""
        self.notes.append(values)

    def coefficient(self):
        random = self.random
        if not self.has_floats:
            value = random.choice(POOLS[self.kind])
        else:
            value = Float(random.choice([random.uniform(-2, 2), random.randint(1, 20) / 10, -1.0, 0.5]))
            value += Float(random.uniform(-2, 2)) * I if "complex" in self.kind and random.random() < 0.6 else 0
            value *= random.choice([1, r, s]) if "symbols" in self.kind else 1
        self.symbols |= value.free_symbols
        return value

    def algebra(self, dimensions):
        random, n, shape = self.random, self.pick(dimensions), self.pick(FORMS)
        squares = [1, 1, -1, 0, 0] if shape == "degenerate" else [1, 1, -1]
        rows = [[S(random.choice(squares) if i == j else 0) for j in range(n)] for i in range(n)]
        for _ in range(0 if shape in ("signature", "degenerate") else random.randint(1, 2)):
            i, j = random.randrange(n), random.randrange(n)
            rows[i][j] = self.coefficient() if shape == "same kind" else random.choice([*INTEGERS, HALF, S.Zero])
            if shape == "symmetric" or (shape == "same kind" and random.random() < 0.6):
                rows[j][i] = rows[i][j]
        self.rows, self.A = rows, CliffordAlgebra(rows)
        self.note(form=rows)
        return self.A

    def blades(self, count, grades=None):
        n = len(self.rows)
        blades = [c for k in range(n + 1) if grades is None or k in grades for c in combinations(range(1, n + 1), k)]
        return self.random.sample(blades, min(count, len(blades)))

    def element(self, most, grades=None):
        count = self.random.randint(1, most) if self.random.random() < 0.99 else 0
        return self.A.element({blade: self.coefficient() for blade in self.blades(count, grades)})

    def generic_value(self, symbol):
        numerator = self.random.randint(20, 200)
        value = Rational(numerator + 102 * (numerator == 101), 101)  # 1 is a special value
        value *= 1 if symbol.is_positive else self.random.choice([1, -1])
        return value if symbol.is_real or self.random.random() < 0.5 else value + I * self.random.randint(1, 9) / 7

    def point(self, given=None):
        """A random point with the ``given`` values, and the representation there."""
        point = Point({x: self.generic_value(x) for x in sorted(self.symbols, key=str)} | (given or {}))
        return point, representation(tuple(tuple(map(point, row)) for row in self.rows))

    def special_values(self):
        values, shared = {}, self.random.choice([None, None, S.Zero, S.One, Rational(3, 4)])
        for x in sorted(self.symbols, key=str):
            if shared is not None and (shared or not x.is_positive):
                values[x] = shared
            elif self.random.random() < 0.8:
                values[x] = self.random.choice(
                    SPECIAL["positive" if x.is_positive else "real" if x.is_real else "complex"]
                )
        return values

    def points(self):
        """What to give to `point`: nothing at first, and then special values."""
        return [{}, *[self.special_values() for _ in range(3 if self.symbols else 0)]]
