"""Signs as formulas in the sizes n_r of blocks of orthonormal generators.

E_r is the product of the generators in block r, and a mask stands for the product of its E_r in rising order. Since
E_r E_s = (-1)^(n_r n_s) E_s E_r and E_r² = (-1)^C(n_r, 2), every sign that can arise is a `Sign`.
"""

from __future__ import annotations

from typing import NamedTuple

from ..kernel.masks import positions


class Sign(NamedTuple):
    """-1 to the power  constant + Σ n_r + Σ C(n_r, 2) + Σ n_r n_s,  with one bit for each summand that is present.

    The bit of n_r n_s, for r < s, is number r × width + s.
    """

    constant: int = 0
    linear: int = 0
    binomial: int = 0
    pairs: int = 0

    def times(self, other: Sign) -> Sign:
        return Sign(*[a ^ b for a, b in zip(self, other)])


class Blocks:
    """The signs for ``width`` blocks."""

    def __init__(self, width: int) -> None:
        self.width = width
        self.full = (1 << width) - 1

    def of_product(self, left: int, right: int) -> Sign:
        """The sign in  left × right = ± (left xor right)."""
        pairs = sum((left >> r + 1) << r + 1 + r * self.width for r in positions(right))
        return Sign(binomial=left & right, pairs=pairs)

    def of_involution(self, negated: frozenset[int], mask: int) -> Sign:
        """The sign for the grade N = Σ n_r: (-1)^N, (-1)^C(N, 2), or their product."""
        reversal = self.of_product(mask, mask) if 2 in negated else Sign()
        return reversal._replace(linear=mask if 1 in negated else 0)

    def _without(self, sign: Sign, r: int) -> tuple[int, int]:
        """The blocks that r is paired with, and the other pairs."""
        row = sign.pairs >> r * self.width & self.full
        column = [s for s in range(r) if sign.pairs >> s * self.width + r & 1]
        pairs = sign.pairs ^ row << r * self.width ^ sum(1 << s * self.width + r for s in column)
        return row | sum(1 << s for s in column), pairs

    def at_one(self, sign: Sign, r: int) -> Sign:
        """The formula for n_r = 1."""
        partners, pairs = self._without(sign, r)
        keep = ~(1 << r)
        return Sign(sign.constant ^ sign.linear >> r & 1, sign.linear & keep ^ partners, sign.binomial & keep, pairs)

    def shifted(self, sign: Sign, r: int) -> Sign:
        """The formula with n_r - 1 in place of n_r. Here C(n - 1, 2) = C(n, 2) - n + 1."""
        partners, _ = self._without(sign, r)
        constant = sign.constant ^ (sign.linear ^ sign.binomial) >> r & 1
        return Sign(constant, sign.linear ^ partners ^ sign.binomial & 1 << r, sign.binomial, sign.pairs)
