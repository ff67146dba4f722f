"""The orthogonal matrix that a matrix of floats stands for.

A large boost M is orthogonal only up to its rounding times its size, and reflections would pass that defect on. So it
is removed first, by Newton's method with the least change in the entries: the step is ḡ M̄ S, for the symmetric S with
P S + S P̄ = g - Mᵀ g M and P = (g M)ᵀ ḡ M̄. In the eigenvectors of P that is a division.
"""

from __future__ import annotations

from collections.abc import Iterator
from random import Random

import mpmath
from sympy import ImmutableMatrix, Rational, sympify

from .. import limits
from ..errors import ArgumentError
from ..scalars.floats import exact, noise
from .setting import Setting

# Each step doubles the correct digits, once there are any.
_MOST_STEPS = 12


def is_sound(setting: Setting, M: ImmutableMatrix) -> bool:
    """Whether the defect of M is no more than the rounding of the form, and so does no harm."""
    g = setting.inner.algebra.form
    return bool(setting.precision.vanishes(M.T * g * M - g, g.values()))


def orthogonal_neighbours(setting: Setting, M: ImmutableMatrix) -> Iterator[ImmutableMatrix]:
    """The orthogonal matrix nearest to M, and that nearest to a copy of M with other last bits."""
    g, bits = setting.inner.algebra.form, setting.precision.bits
    if not bits or not all(entry.is_number for entry in (*M, *g)):
        raise ill_conditioned()
    limits.check("work", 200_000 * M.rows**3, "The orthogonal matrix nearest to these floats")
    random, working = Random(0), 2 * setting.precision.surplus * bits
    shaken = ImmutableMatrix(*M.shape, [x * (1 + Rational(random.randint(-64, 64), 64 << bits)) for x in M])
    for start in (M, shaken):
        with mpmath.workprec(working):
            given, form = (mpmath.matrix(X.evalf(working // 3).tolist()) for X in (start, g))
            found = _newton(given, form, mpmath.ldexp(1, -working // 2))
            if found is None or _size(found - given) > noise(bits) * _size(given):
                raise ill_conditioned()
            entries = [exact(sympify(entry)) for entry in found]
        yield ImmutableMatrix(*M.shape, entries)


def ill_conditioned() -> ArgumentError:
    """The refusal of such a matrix."""
    return ArgumentError(
        "The matrix is too ill-conditioned: its floats do not determine a versor. Give exact entries or floats with "
        "more digits, or convert the factors of the matrix one by one and multiply their versors."
    )


def _size(M: mpmath.matrix) -> mpmath.mpf:
    return mpmath.mnorm(M, "f")


def _newton(M: mpmath.matrix, g: mpmath.matrix, tolerance: mpmath.mpf) -> mpmath.matrix | None:
    for _ in range(_MOST_STEPS):
        defect = g - M.T * g * M
        if _size(defect) <= tolerance * _size(g):
            return M
        slope = (g * M).conjugate()
        values, Q = mpmath.eigh(slope.H * slope)
        S = Q.H * defect * Q.conjugate()
        for i in range(M.rows):
            for j in range(M.rows):
                total = values[i] + values[j]
                S[i, j] = S[i, j] / total if total > tolerance * _size(g) ** 2 else 0
        M = M + slope * Q * S * Q.T
    return None
