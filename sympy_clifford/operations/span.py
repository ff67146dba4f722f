"""Gaussian elimination on sparse vectors of scalars, in which the zero test decides every pivot and remainder.

The arithmetic is exact. Floats count as the decimals that they print as, and a remainder that their rounding explains
counts as zero. A symbolic pivot is one that does not vanish identically, so results hold for generic values.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TypeVar

from mpmath.libmp import prec_to_dps
from sympy import Add, Expr, Float, S, cancel, cos, cosh, count_ops, nfloat, radsimp, sin, sinh

from .. import limits
from ..errors import UndecidedError
from ..scalars.conversion import expanded
from ..scalars.floats import as_decimals, float_precision, rounds_to_zero
from ..scalars.zero_test import is_zero

Vector = dict[int, Expr]
Key = TypeVar("Key")


def lowest(value: Expr) -> Expr:
    """An exact scalar in lowest terms, with sin² + cos² = 1 used where that shortens it."""
    if value.is_Rational:
        return value
    if value.is_number:
        value = expanded(value if value.as_numer_denom()[1].is_Rational else radsimp(value))
    else:
        value = expanded(value) if value.is_polynomial() else cancel(value)
    for odd, even, sign in ((sin, cos, -1), (sinh, cosh, 1)):
        for f in sorted(value.atoms(odd), key=str):
            if value.has(g := even(f.args[0])):
                rules = {f**k: f ** (k % 2) * (sign * (g**2 - 1)) ** (k // 2) for k in range(2, 9)}
                value = min(value, cancel(value.xreplace(rules)), key=count_ops)
    return value


def rounded(value: Expr, bits: int | None) -> Expr:
    """An exact result as floats of this precision, if there is one."""
    return value if bits is None or value == 0 else nfloat(value, prec_to_dps(bits))


def linear_combination(pairs: Iterable[tuple[Expr, Mapping[int, Expr]]]) -> Vector:
    """The sum of the factors times the vectors, in lowest terms."""
    groups: dict[int, list[Expr]] = {}
    for factor, vector in pairs:
        for key, value in vector.items():
            groups.setdefault(key, []).append(factor * value)
    return {key: total for key, group in groups.items() if (total := lowest(Add(*group))) != 0}


def _size(value: Expr) -> Expr:
    """The largest number in the numerator over the largest in the denominator."""
    above, below = (
        max(abs(term.as_coeff_Mul()[0]) for term in Add.make_args(expanded(nfloat(part))))
        for part in value.as_numer_denom()
    )
    return above / below


def significant(vector: dict[Key, Expr], sources: Iterable[Expr] = (), bits: int | None = None) -> dict[Key, Expr]:
    """The entries that are surely not zero, nor the rounding of ``sources``. An error if there may be some unseen."""
    if bits is not None and vector:
        scale = [Float(max(map(_size, sources), default=0), precision=bits)]
        vector = {key: value for key, value in vector.items() if not rounds_to_zero(_size(value), scale)}
    verdicts = {key: is_zero(value) for key, value in vector.items()}
    sure = {key: vector[key] for key, verdict in verdicts.items() if verdict is False}
    for key, verdict in verdicts.items():
        if verdict is None and not sure:
            raise UndecidedError(
                f"The answer depends on whether {vector[key]} is zero, which could not be decided. "
                "Simplify the coefficients, or give values to their symbols."
            )
    return sure


def agree(x: Mapping[Key, Expr], y: Mapping[Key, Expr]) -> bool:
    """Whether two vectors are equal, up to the rounding of their floats."""
    bits = float_precision([*x.values(), *y.values()])
    x, y = _exact(x), _exact(y)
    difference = {key: d for key in {*x, *y} if (d := x.get(key, S.Zero) - y.get(key, S.Zero)) != 0}
    return not significant(difference, [*x.values(), *y.values()], bits)


def _exact(vector: Mapping[Key, Expr]) -> dict[Key, Expr]:
    return {key: value if value.is_Rational else as_decimals(value) for key, value in vector.items()}


class Span:
    """The span of a growing list of independent vectors. ``bits`` is the precision of their floats, if any."""

    def __init__(self) -> None:
        self.bits: int | None = None
        # By pivot: a row of the reduced echelon form without its pivot, and that row in terms of the given vectors.
        self._rows: dict[int, tuple[Vector, Vector]] = {}
        self._outside_pivots: set[int] = set()
        self._work = 0

    def __len__(self) -> int:
        return len(self._rows)

    def _reduce(self, given: Mapping[int, Expr]) -> tuple[Vector, Vector, Vector, int | None]:
        """The remainder, its significant entries, the coordinates of the part taken away, and the precision."""
        bits = min(filter(None, (self.bits, float_precision(given.values()))), default=None)
        vector = _exact(given)
        used = [(c, self._rows[key]) for key, c in vector.items() if key in self._rows]
        free = {key: c for key, c in vector.items() if key not in self._rows}
        rest = linear_combination([(S.One, free), *[(-c, row) for c, (row, _) in used]])
        found = linear_combination((c, combination) for c, (_, combination) in used)
        return rest, significant(rest, vector.values(), bits), found, bits

    def coordinates(self, vector: Mapping[int, Expr]) -> Vector | None:
        """The coordinates in the vectors added so far, by their number; None outside the span."""
        _, outside, found, bits = self._reduce(vector)
        return None if outside else {k: rounded(c, bits) for k, c in found.items() if not is_zero(c)}

    def add(self, vector: Mapping[int, Expr]) -> bool:
        """Append ``vector`` if it is independent of those before it."""
        rest, candidates, found, bits = self._reduce(vector)
        if not candidates:
            return False
        self.bits = bits
        if bits is None:
            pivot = min(candidates, key=lambda key: (not rest[key].is_Rational, not rest[key].is_number, key))
        else:
            pivot = max(candidates, key=lambda key: _size(rest[key]))
        scale = lowest(1 / rest.pop(pivot))
        row = linear_combination([(scale, rest)])
        combination = linear_combination([(-scale, found), (scale, {len(self): S.One})])
        for key, (old, old_combination) in self._rows.items() if pivot in self._outside_pivots else ():
            if (c := old.pop(pivot, None)) is not None:
                self._work += len(old) + len(row) + len(combination)
                limits.check("work", 100 * self._work, "This elimination")
                self._rows[key] = (
                    linear_combination([(S.One, old), (-c, row)]),
                    linear_combination([(S.One, old_combination), (-c, combination)]),
                )
        self._rows[pivot] = row, combination
        self._outside_pivots.update(row)
        return True
