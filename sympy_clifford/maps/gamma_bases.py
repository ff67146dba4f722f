"""The Dirac, Weyl and Majorana bases, for generators of square ±1. They are Kronecker products of Pauli matrices.

With σ_k the matrices of half the size, time is σ3 ⊗ 1 (Dirac) or σ1 ⊗ 1 (Weyl), and space is σ2 ⊗ σ_k. A factor I makes
a square -1. Each of these is real or imaginary. If an imaginary X of square -1 anticommutes with just those of one
kind, then conjugation by 1 + X changes their kind, which gives the Majorana basis.
"""

from __future__ import annotations

from functools import reduce
from typing import NamedTuple

from sympy import Expr, I

from ..errors import FormError


class Pauli(NamedTuple):
    """I^phase X Z, where X flips the bits ``flips`` of a column's number, and Z is -1 for each bit in ``signs``."""

    phase: int = 0
    flips: int = 0
    signs: int = 0

    def times(self, other: Pauli) -> Pauli:
        """The matrix product."""
        phase = self.phase + other.phase + 2 * (self.signs & other.flips).bit_count()
        return Pauli(phase % 4, self.flips ^ other.flips, self.signs ^ other.signs)

    def entries(self, size: int) -> dict[tuple[int, int], Expr]:
        """Those that are not zero."""
        powers = [I**k for k in range(4)]
        return {(j ^ self.flips, j): powers[(self.phase + 2 * (j & self.signs).bit_count()) % 4] for j in range(size)}


def _sigmas(bit: int) -> tuple[Pauli, Pauli, Pauli]:
    return Pauli(0, 1 << bit, 0), Pauli(1, 1 << bit, 1 << bit), Pauli(0, 0, 1 << bit)


def _time(squares: list[int]) -> int:
    """The generator that is alone with its square, or else the first."""
    return next((i for i, square in enumerate(squares) if squares.count(square) == 1), 0)


def _in_blocks(squares: list[int], chiral: bool) -> list[Pauli]:
    bits, gammas = len(squares) // 2, [Pauli()]
    for bit in range(bits - 1):
        x, y, z = _sigmas(bit)
        gammas = [*map(x.times, gammas), y, z]
    if bits:
        x, y, z = _sigmas(bits - 1)
        gammas = [*map(y.times, gammas), x][: len(squares) - 1]
        gammas.insert(_time(squares), x if chiral else z)
    return [gamma.times(Pauli(int(square < 0))) for gamma, square in zip(gammas, squares)]


def dirac(squares: list[int]) -> list[Pauli]:
    """Time is diagonal."""
    return _in_blocks(squares, chiral=False)


def weyl(squares: list[int]) -> list[Pauli]:
    """The volume element is diagonal, and each generator swaps its two eigenspaces."""
    if len(squares) % 2:
        raise FormError(
            f"There is no Weyl basis in the odd dimension {len(squares)}: the volume element commutes with everything, "
            "so it does not split the spinors into two chiralities. Use basis='dirac'."
        )
    return _in_blocks(squares, chiral=True)


def majorana(squares: list[int]) -> list[Pauli]:
    """All real if that can be, and otherwise all imaginary."""
    gammas = dirac(squares)
    for kind in (0, 1):
        wrong = [gamma for gamma in gammas if gamma.phase % 2 != kind]
        if not wrong:
            return gammas
        if len(wrong) % 2 and len(gammas) % 2:
            continue
        blade = reduce(Pauli.times, [gamma for gamma in gammas if (gamma in wrong) != len(wrong) % 2], Pauli())
        turn = blade if blade.times(blade).phase else blade.times(Pauli(1))
        if turn.phase % 2:
            time = gammas[_time(squares)]
            back = time.times(time).times(time)
            return [time.times(turn.times(gamma) if gamma in wrong else gamma).times(back) for gamma in gammas]
    p, q = squares.count(1), squares.count(-1)
    raise FormError(
        f"There is no Majorana basis for the signature ({p}, {q}): real matrices of this size need p - q to be 0, 1 "
        f"or 2 modulo 8, and imaginary ones 0, 6 or 7, but it is {(p - q) % 8}. Use basis='dirac'."
    )


BASES = {"dirac": dirac, "weyl": weyl, "majorana": majorana}
