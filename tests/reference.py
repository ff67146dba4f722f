"""A slow, plain Clifford product that shares nothing with the package: Chevalley's recursion on tuples of labels."""

from sympy import S, expand

from sympy_clifford import coefficients


def _combine(pairs):
    total = {}
    for factor, element in pairs:
        for blade, c in element.items():
            total[blade] = total.get(blade, S.Zero) + factor * c
    return {blade: value for blade, c in total.items() if (value := expand(c)) != 0}


def _contract(i, u, form):
    return _combine(
        ((-1) ** k * form(i, j) * c, {blade[:k] + blade[k + 1 :]: 1})
        for blade, c in u.items()
        for k, j in enumerate(blade)
    )


def _wedge(i, u):
    return {tuple(sorted((i, *b))): (-1) ** sum(j < i for j in b) * c for b, c in u.items() if i not in b}


def _blade_times(blade, u, form):
    """(e ∧ w) u = e (w u) - (e ⌋ w) u, and e v = e ∧ v + e ⌋ v."""
    if not blade:
        return u
    i, rest = blade[0], blade[1:]
    v = _blade_times(rest, u, form)
    return _combine(
        [(1, _wedge(i, v)), (1, _contract(i, v, form)), (-1, _times(_contract(i, {rest: 1}, form), u, form))]
    )


def _times(x, y, form):
    return _combine((c, _blade_times(blade, y, form)) for blade, c in x.items())


def as_tuples(x):
    return {() if blade == 1 else blade.indices: c for blade, c in coefficients(x).items()}


def product(A, x, y, form=None):
    """x y under the form of A, or under another matrix. Labels start at 1."""
    matrix = A.form if form is None else form
    return A.element(_times(as_tuples(x), as_tuples(y), lambda i, j: matrix[i - 1, j - 1]))
