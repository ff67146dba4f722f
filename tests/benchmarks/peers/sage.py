"""Sage's Clifford algebras, with the conversion of the result to SymPy."""

import passagemath_combinat  # noqa: F401  (each of these sets up its part of Sage)
import passagemath_modules  # noqa: F401
import passagemath_singular  # noqa: F401
import sympy
from sage.algebras.clifford_algebra import CliffordAlgebra
from sage.data_structures.bitset import FrozenBitset
from sage.quadratic_forms.quadratic_form import DiagonalQuadraticForm, QuadraticForm
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ


def _rational(c):
    return sympy.Rational(int(c.numerator()), int(c.denominator()))


def _to_sympy(x):
    ring = x.base_ring()
    names = [] if ring is QQ else [sympy.Symbol(name) for name in ring.variable_names()]

    def convert(c):
        if ring is QQ:
            return _rational(c)
        terms = c.dict().items()
        return sympy.Add(*[sympy.Mul(_rational(n), *[names[i] ** k for i, k in e.sparse_iter()]) for e, n in terms])

    return {sum(1 << i for i in blade): convert(c) for blade, c in x.monomial_coefficients().items()}


def _build(squares, *elements):
    names = [str(c) for x in elements for c in x.values() if isinstance(c, sympy.Symbol)]
    ring = PolynomialRing(QQ, names) if names else QQ
    values = dict(zip(names, ring.gens()))
    algebra = CliffordAlgebra(DiagonalQuadraticForm(ring, squares))

    def blade(mask):
        return FrozenBitset([i for i in range(len(squares)) if mask >> i & 1]) if mask else FrozenBitset()

    return [algebra._from_dict({blade(m): values.get(str(c)) or QQ(str(c)) for m, c in x.items()}) for x in elements]


def product(squares, x, y):
    x, y = _build(squares, x, y)
    return lambda: _to_sympy(x * y), lambda result: [result]


def inverse(squares, x):
    (x,) = _build(squares, x)
    return lambda: _to_sympy(~x), lambda result: [result]


def pseudoscalar(n, symmetric):
    """Sage's basis is the words, so the wedge of the generators is built as (v u ± u v)/2, one vector at a time."""

    def run():
        pairs = [(i, j) for i in range(n) for j in range(i, n)]
        ring = PolynomialRing(QQ, [f"g{i}{j}" for i, j in pairs])
        algebra = CliffordAlgebra(
            QuadraticForm(ring, n, [g if i == j else 2 * g for (i, j), g in zip(pairs, ring.gens())])
        )
        top = algebra.one()
        for k, v in enumerate(algebra.gens()):
            top = (top * v + (-1) ** k * v * top) * ring(QQ((1, 2)))
        return _to_sympy(top * top)

    return run, lambda result: [result]
