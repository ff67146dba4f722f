"""Functions of the regular representation in mpmath, and closed forms as numbers."""

from functools import cache

import mpmath
from sympy import S, lambdify

from sympy_clifford import coefficients
from tests.support import left_multiplication


def by_matrix(function, algebra, x):
    """The function of the regular representation, from mpmath, applied to 1."""
    with mpmath.workdps(30):
        matrix = mpmath.matrix(left_multiplication(algebra, x).evalf(30).tolist())
        return sum(S(value) * blade for value, blade in zip(function(matrix)[:, 0], algebra.basis()))


@cache
def _images(algebra, blade):
    return [[(key, complex(c)) for key, c in coefficients(blade * other).items()] for other in algebra.basis()]


def by_series(algebra, x):
    """The coefficients of exp(x) for a small x, from its series in Python's complex numbers. It is quick."""
    basis = list(algebra.basis())
    parts = [(complex(c), _images(algebra, blade)) for blade, c in coefficients(x).items()]
    term = dict.fromkeys(basis, 0) | {S.One: 1}
    total = dict(term)
    for k in range(1, 45):
        old, term = term, dict.fromkeys(basis, 0)
        for c, images in parts:
            for value, image in zip(old.values(), images):
                for key, entry in image if value else ():
                    term[key] += c * entry * value / k
        total = {key: total[key] + term[key] for key in basis}
    return list(total.values())


def column(algebra, x):
    """The coefficients of all blades."""
    return [coefficients(x).get(blade, S.Zero) for blade in algebra.basis()]


def numeric(algebra, x, symbols, module="mpmath", cse=True):
    """`column` as a function of some symbols."""
    return lambdify(symbols, column(algebra, x), module, cse=cse)


def agree(found, expected, tolerance=1e-9):
    """Whether two lists of numbers do."""
    return all(abs(complex(x) - complex(y)) < tolerance for x, y in zip(found, expected, strict=True))
