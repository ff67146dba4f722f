"""Products under any rational form, through generators of square ±1 or 0.

Over the rationals an orthogonal basis has long numbers, and scaling it takes roots. Modulo a power of a prime
p ≡ 3 (mod 4) neither is so: one of d and -d is always a square. The modulus exceeds twice a bound on the result, so
the residues determine it. Wick's theorem gives the bound: each generator of x is contracted with one of y, or is not.
"""

from __future__ import annotations

from collections.abc import Callable
from math import lcm

from .floats import floats_in
from .form import Form
from .masks import positions, support
from .polynomial import Coefficient, Polynomial, Terms, divide, evaluate, plain, variables
from .polynomial_division import numbers

_PRIME = 2**30 - 41

#: (i, j, c) stands for e_i = f_i + c f_j; or, as a contraction, for e_i ∧ e_j ↦ e_i ∧ e_j + c.
Step = tuple[int, int, int]
Rows = dict[int, dict[int, Coefficient]]
Product = Callable[[Terms, Terms, Form], Terms]


def multiply_modular(x: Terms, y: Terms, form: Form, multiply: Product) -> Terms | None:
    """The product of integer elements, by ``multiply`` under a form of ±1 and 0. None if the prime divides a pivot."""
    generators = positions(support(x) | support(y))
    rows = _rows(generators, form)
    denominator, bound = _bound(x, y, rows)
    if not denominator % _PRIME:
        return None
    q = _PRIME ** (bound.bit_length() // 29 + 1)
    half = (q + 1) // 2
    b = {(i, j): c.numerator * pow(c.denominator, -1, q) for i, row in rows.items() for j, c in row.items()}
    g = {i: {j: (b.get((i, j), 0) + b.get((j, i), 0)) * half % q for j in generators} for i in generators}
    pairs = [(i, j, c) for i in generators for j in generators if i < j and (c := (b.get((i, j), 0) - g[i][j]) % q)]
    shears = _diagonalize(g, q)
    if shears is None:
        return None
    roots = {i: _root(g[i][i], q) for i in generators if g[i][i]}
    units = Form(form.dimension, {(i, i): sign for i, (sign, _) in roots.items()}, form.cuts)
    there = _products({i: roots[i][1] if i in roots else 1 for i in generators}, 1, q)
    back = _products({i: pow(roots[i][1], -1, q) if i in roots else 1 for i in generators}, denominator, q)

    def carried(terms: Terms) -> Terms:
        terms = dict(terms)
        _contract(terms, [(i, j, -c) for i, j, c in pairs], q)
        _shear(terms, shears, q)
        return {mask: c * there[mask] % q for mask, c in terms.items()}

    product = {mask: c * back[mask] % q for mask, c in multiply(carried(x), carried(y), units).items()}
    _shear(product, [(i, j, -c) for i, j, c in reversed(shears)], q)
    _contract(product, pairs, q)
    return {mask: divide(c - q if c >= half else c, denominator) for mask, c in product.items() if c}


def multiply_in_one_variable(x: Terms, y: Terms, form: Form, multiply: Product) -> Terms | None:
    """`multiply_modular` for a form with one variable, such as I or a root. None if it has more, or high powers.

    A power of 2 above the bound takes the variable's place, so the digits of the result are its coefficients.
    """
    rows = _rows(positions(support(x) | support(y)), form)
    entries = {(i, j): c for i, row in rows.items() for j, c in row.items()}
    found = variables(entries.values())
    polynomials = [c for c in entries.values() if type(c) is Polynomial]
    if len(found) != 1 or floats_in(polynomials) or any(len(m) > 2 for c in polynomials for m in c):
        return None
    denominator, bound = _bound(x, y, rows)
    base = 2 << bound.bit_length()
    numeric = Form(form.dimension, entries, form.cuts).mapped(lambda c: evaluate(c, {found[0]: base}))
    product = multiply_modular(x, y, numeric, multiply)
    if product is None:
        return None
    return {mask: divide(_digits(int(c * denominator), base, found[0]), denominator) for mask, c in product.items()}


def _digits(number: int, base: int, variable: object) -> Coefficient:
    polynomial = Polynomial()
    monomial: tuple[object, ...] = ()
    while number:
        number, digit = divmod(number + base // 2, base)
        if digit != base // 2:
            polynomial[monomial] = digit - base // 2
        monomial += (variable,)
    return plain(polynomial)


def _rows(generators: list[int], form: Form) -> Rows:
    return {i: {j: c for j in generators if (c := form.entries.get((i, j)))} for i in generators}


def _bound(x: Terms, y: Terms, rows: Rows) -> tuple[int, int]:
    """A common denominator of the product's numbers, and a bound on their numerators."""
    denominator, bound = 1, sum(map(abs, x.values())) * sum(map(abs, y.values()))
    for row in rows.values():
        found = list(numbers(row.values()))
        scale = lcm(*[number.denominator for number in found])
        denominator *= scale
        bound *= int(scale * (1 + sum(map(abs, found))))
    return denominator, bound


def _diagonalize(g: dict[int, dict[int, int]], q: int) -> list[Step] | None:
    """Make a symmetric matrix diagonal, in place, with entries that are 0 or invertible."""
    shears: list[Step] = []

    def shear(i: int, j: int, c: int) -> None:
        shears.append((i, j, c))
        g[i] = {k: (value - c * g[j][k]) % q for k, value in g[i].items()}
        for row in g.values():
            row[i] = (row[i] - c * row[j]) % q

    left = list(g)
    while left := [i for i in left if any(g[i].values())]:
        pivot = next((i for i in left if g[i][i] % _PRIME), None)
        if pivot is None:
            pair = next(((i, j) for i in left for j in left if g[i][j] % _PRIME), None)
            if pair is None:
                return None
            shear(*pair, 1)
            pivot = pair[0]
        left.remove(pivot)
        inverse = pow(g[pivot][pivot], -1, q)
        for i in left:
            if g[i][pivot]:
                shear(i, pivot, g[i][pivot] * inverse % q)
    return shears


def _root(square: int, q: int) -> tuple[int, int]:
    """A sign s and a number r with s r² = ``square``, by Newton's iteration from a root modulo the prime."""
    if square in (1, q - 1):
        return (1 if square == 1 else -1), 1
    sign = 1 if pow(square, _PRIME // 2, _PRIME) == 1 else -1
    square *= sign
    reciprocal = pow(square, (_PRIME - 3) // 4, _PRIME)
    while error := (1 - square * reciprocal * reciprocal) % q:
        reciprocal = (reciprocal + reciprocal * (error + (error & 1) * q >> 1)) % q
    return sign, square * reciprocal % q


def _products(factors: dict[int, int], first: int, q: int) -> Terms:
    """For each blade, ``first`` times the factors of its generators."""
    table = {0: first}
    for i, factor in factors.items():
        table.update({mask | 1 << i: c * factor % q for mask, c in table.items()})
    return table


def _shear(x: Terms, steps: list[Step], q: int) -> None:
    for i, j, c in steps:
        _add_moved(x, i, j, 1 << i, c, q)


def _contract(x: Terms, steps: list[Step], q: int) -> None:
    for i, j, c in steps:
        _add_moved(x, i, j, 1 << i | 1 << j, c, q)


def _add_moved(x: Terms, i: int, j: int, present: int, c: int, q: int) -> None:
    """Each blade that has just ``present`` of the generators i and j adds ±c times itself to that with the others."""
    both, between = 1 << i | 1 << j, (1 << max(i, j)) - (2 << min(i, j))
    signed, get = (c, -c), x.get
    for mask in [mask for mask in x if mask & both == present]:
        x[mask ^ both] = (get(mask ^ both, 0) + signed[(mask & between).bit_count() & 1] * x[mask]) % q
