"""The regular representation in mpmath. It reads SymPy's expression trees, and shares no code with the package.

An element is ``{labels: number}``: the first column of its matrix. What cancels to 45 of the 60 digits counts as 0, so
that a point on a branch cut stays on it.
"""

from functools import cache, lru_cache

from mpmath import MPContext
from sympy import Add, Dummy, I, Mul, S, factorial

from sympy_clifford import Blade

mp = MPContext()
mp.dps = 60
TINY = mp.mpf(10) ** -45
_NAMES = {"Abs": "fabs", "conjugate": "conj"}


class Undefined(ArithmeticError):
    """There is no value at this point."""


class Unsure(Exception):
    """The eigenvalues are too close to each other to tell them apart."""


def chop(value, size):
    re, im = (part if abs(part) > TINY * size else mp.zero for part in (value.real, value.imag))
    return mp.mpc(re, im) if im else mp.mpf(re)


class Point:
    """The values of scalar expressions, given those of their symbols."""

    def __init__(self, values):
        self.values = values
        self._known = {}

    def __call__(self, x):
        if x not in self._known:
            try:
                value = self._value(x)
            except (ZeroDivisionError, OverflowError) as error:
                raise Undefined(x) from error
            if not mp.isfinite(value):
                raise Undefined(x)
            self._known[x] = chop(value, abs(value)) if value.imag else value.real
        return self._known[x]

    def _value(self, x):
        if x.is_Rational:
            return mp.mpf(x.p) / x.q
        if x.is_Symbol:
            return self(self.values[x])
        if x in (S.NaN, S.ComplexInfinity):
            raise Undefined(x)
        if x.is_Atom or type(x).__name__ == "ComplexRootOf":
            number = x if x.is_Float else x.evalf(65) if x.is_Atom else x.eval_approx(65)
            return mp.j if x is I else mp.mpc(*number.as_real_imag())
        if x.is_Piecewise:
            return self(next((value for value, condition in x.args if self._holds(condition)), S.NaN))
        args = [self(argument) for argument in x.args]
        if x.is_Add:
            return chop(mp.fsum(args), max(map(abs, args)))
        if x.is_Mul:
            return mp.fprod(args)
        if x.is_Pow:
            return mp.sqrt(args[0]) if x.exp is S.Half else mp.power(*args)
        name = type(x).__name__
        if name == "atan2" and (not any(args) or any(argument.imag for argument in args)):
            return -mp.j * mp.log((args[1] + mp.j * args[0]) / mp.sqrt(args[0] ** 2 + args[1] ** 2))
        value = {"Max": max, "Min": min}.get(name) or getattr(mp, _NAMES.get(name, name))
        return chop(value(*args), 1) if name in ("sin", "cos", "log") and abs(args[0]) > 0.5 else value(*args)

    def _holds(self, condition):
        if not condition.is_Relational:
            return bool(condition.func(*map(self._holds, condition.args))) if condition.args else bool(condition)
        left, right = self(condition.lhs), self(condition.rhs)
        gap = chop(left - right, abs(left) + abs(right))
        return bool(condition.func(int(mp.sign(gap.real or gap.imag)), 0))

    def element(self, x):
        """The coefficients of a sum of scalars times blades."""
        terms = {}
        for term in Add.make_args(S(x)):
            factors = Mul.make_args(term)
            blade = factors[-1] if isinstance(factors[-1], Blade) else None
            value = mp.fprod(self(f) for f in factors if f is not blade)
            terms.setdefault(blade.indices if blade else (), []).append(value)
        return {b: total for b, values in terms.items() if (total := chop(mp.fsum(values), max(map(abs, values))))}


def combine(*pairs):
    total = {}
    for factor, x in pairs:
        for blade, c in x.items():
            total[blade] = total.get(blade, 0) + (c if factor == 1 else factor * c)
    return total


def size(x):
    return max(map(abs, x.values()), default=mp.zero)


def distance(x, y):
    return size(combine((1, x), (-1, y)))


def independent(vectors, tolerance):
    """For each vector in turn: None if it is independent of those before it, and else a relation with them."""
    rows = []
    for k, vector in enumerate(vectors):
        relation, scale = {k: mp.one}, size(vector)
        for pivot, row, weights in rows:
            if c := vector.get(pivot):
                vector, relation = combine((1, vector), (-c, row)), combine((1, relation), (-c, weights))
        if size(vector) <= tolerance(scale):
            yield relation
        else:
            pivot = max(vector, key=lambda blade: abs(vector[blade]))
            reciprocal = mp.one / vector[pivot]  # the pivot may be an int, and Python would give a float
            rows.append((pivot, combine((reciprocal, vector)), combine((reciprocal, relation))))
            yield None


class Representation:
    """Cl(B) for a numerical B, by Chevalley's recursion."""

    def __init__(self, rows):
        self.rows = rows
        self._product = cache(self._product)

    def _contract(self, i, x):
        terms = ((k, j, blade, c) for blade, c in x.items() for k, j in enumerate(blade) if self.rows[i - 1][j - 1])
        return combine(*[((-1) ** k * self.rows[i - 1][j - 1], {b[:k] + b[k + 1 :]: c}) for k, j, b, c in terms])

    def _product(self, a, b):
        """(e ∧ w) b = e (w b) - (e ⌋ w) b, and e v = e ∧ v + e ⌋ v."""
        if not a:
            return {b: 1}
        i, v = a[0], self._product(a[1:], b)
        wedge = {tuple(sorted((i, *w))): (-1) ** sum(j < i for j in w) * c for w, c in v.items() if i not in w}
        return combine((1, wedge), (1, self._contract(i, v)), (-1, self.times(self._contract(i, {a[1:]: 1}), {b: 1})))

    def times(self, x, y):
        return combine(*[(c * d, found) for a, c in x.items() for b, d in y.items() if (found := self._product(a, b))])

    def spectrum(self, x):
        """The powers of x/s, the roots of their first relation with the multiplicity of each, and a scale s."""
        scale = size(x) or mp.one
        powers, unit = [{(): mp.one}], combine((1 / scale, x))

        def grow():
            while True:
                yield powers[-1]
                powers.append(self.times(unit, powers[-1]))

        relation = next(filter(None, independent(grow(), lambda length: TINY * max(length, 1))))
        return powers[:-1], _roots([relation.get(k, 0) for k in reversed(range(len(powers)))]), scale

    def apply(self, f, x):
        """f(x), as Hermite's interpolation on the eigenvalues. ``f`` takes a SymPy symbol."""
        powers, roots, scale = self.spectrum(x)
        nodes = [root for root, multiplicity in roots for _ in range(multiplicity)]
        table = [_taylor(f, 0, node * scale) for node in nodes]
        for order in range(1, len(nodes)):
            for i in reversed(range(order, len(nodes))):
                gap = nodes[i] - nodes[i - order]
                table[i] = (
                    (table[i] - table[i - 1]) / gap if gap else _taylor(f, order, nodes[i] * scale) * scale**order
                )
        weights = []
        for node, value in zip(reversed(nodes), reversed(table)):
            weights = [low - node * high for low, high in zip([value, *weights], [*weights, 0])]
        return combine(*zip(weights, powers))


@lru_cache(maxsize=512)
def representation(rows):
    return Representation([[int(x) if mp.isint(x) else x for x in row] for row in rows])


_z = Dummy()


@cache
def _derivative(f, order):
    return f(_z).diff(_z, order) / factorial(order) if order else f(_z)


def _taylor(f, order, z):
    point = Point({})
    point._known[_z] = z
    return point(_derivative(f, order))


def _roots(coefficients):
    """Roughly by Weierstrass' iteration, and then each cluster by Newton's on a derivative."""
    degree, rough = len(coefficients) - 1, [complex(c) for c in coefficients]
    radius = 1 + max(abs(c) ** (1 / k) for k, c in enumerate(rough) if k)
    guesses = [radius * (0.4 + 0.9j) ** k for k in range(1, degree + 1)]
    for _ in range(60):
        for k, z in enumerate(guesses):
            above, below = 0, 1
            for j, c in enumerate(rough):
                above, below = above * z + c, below * (z - guesses[j] if k != j < degree else 1)
            guesses[k] -= above / below if below else 0
    roots = []
    while guesses:
        cluster = [z for z in guesses if abs(z - guesses[0]) < 2e-3]
        guesses = [z for z in guesses if z not in cluster]
        poly, root = coefficients, mp.mpc(sum(cluster) / len(cluster))
        for _ in cluster[1:]:
            poly = [c * (len(poly) - 1 - k) for k, c in enumerate(poly[:-1])]
        for _ in range(2 if len(cluster) == 1 else 5):
            value, slope = mp.polyval(poly, root, derivative=True)
            root -= value / slope if slope else 0
        roots.append((chop(root, 1), len(cluster)))
    product = [mp.one]
    for root in (root for root, multiplicity in roots for _ in range(multiplicity)):
        product = [high - root * low for high, low in zip([*product, 0], [0, *product])]
    if max(abs(c - d) for c, d in zip(product, coefficients)) > TINY * radius**degree:
        raise Unsure
    return roots
