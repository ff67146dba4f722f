"""Numbers with error bounds.

The real and the imaginary part each have a radius of their own, so that a number on a branch cut is known to lie on it.
A function's error is found by evaluating it at the edges of its arguments, which shows a jump or a pole between them.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

from mpmath import MPContext

#: An ``mpf`` or ``mpc`` of some context.
Numeric: TypeAlias = Any

# How many of the last bits mpmath's own results are distrusted.
_SLACK = 8


class NoValue(ArithmeticError):
    """The expression is undefined at the point, too close to a singularity to tell, or cannot be evaluated."""


@lru_cache(maxsize=32)
def context(bits: int) -> MPContext:
    """mpmath at a fixed precision, apart from the global one."""
    mp = MPContext()
    mp.prec = bits
    return mp


class Ball(NamedTuple):
    """A number within ``re_error`` of ``re`` and ``im_error`` of ``im``."""

    re: Numeric
    im: Numeric
    re_error: Numeric
    im_error: Numeric

    @property
    def middle(self) -> Numeric:
        return self.re.context.mpc(self.re, self.im) if self.im else self.re

    @property
    def error(self) -> Numeric:
        return self.re_error + self.im_error

    @property
    def is_nonzero(self) -> bool:
        """Whether 0 is well outside."""
        return abs(self.re) > 2 * self.re_error or abs(self.im) > 2 * self.im_error

    @property
    def is_real(self) -> bool | None:
        return False if abs(self.im) > 2 * self.im_error else None if self.im_error else True


def around(mp: MPContext, value: Numeric, re_error: Numeric = 0, im_error: Numeric = 0) -> Ball:
    """The ball of a rounded ``value``. A part that is exactly 0 was not rounded."""
    if not mp.isfinite(value):
        raise NoValue
    re, im = mp.mpf(value.real), mp.mpf(value.imag)
    last = mp.ldexp(abs(re) + abs(im), _SLACK - mp.prec)
    return Ball(re, im, re_error + (last if re else re), im_error + (last if im else im))


def total(mp: MPContext, terms: Sequence[Ball]) -> Ball:
    """The sum."""
    re, im, re_errors, im_errors = zip(*terms)
    errors = (
        mp.fsum(given) + mp.ldexp(mp.fsum(parts, absolute=True), 1 - mp.prec)
        for given, parts in ((re_errors, re), (im_errors, im))
    )
    return Ball(mp.fsum(re), mp.fsum(im), *errors)


def product(mp: MPContext, x: Ball, y: Ball) -> Ball:
    """x y."""

    def times(a: Numeric, r: Numeric, b: Numeric, s: Numeric) -> tuple[Numeric, Numeric]:
        if not ((a or r) and (b or s)):
            return mp.zero, mp.zero
        value = a * b
        return value, abs(a) * s + (abs(b) + s) * r + mp.ldexp(abs(value), 2 - mp.prec)

    (ac, r), (bd, s), (ad, u), (bc, v) = (
        times(x[i], x[i + 2], y[j], y[j + 2]) for i, j in ((0, 0), (1, 1), (0, 1), (1, 0))
    )
    return Ball(ac - bd, ad + bc, r + s, u + v)


def image(mp: MPContext, function: Callable[..., Numeric], arguments: Sequence[Ball]) -> Ball:
    """``function`` of the arguments."""
    middles = [x.middle for x in arguments]
    value = function(*middles)
    re_error = im_error = mp.zero
    for k, x in enumerate(arguments):
        for step in filter(None, (x.re_error, x.im_error and x.im_error * mp.j)):
            edges = [function(*middles[:k], middles[k] + side, *middles[k + 1 :]) - value for side in (step, -step)]
            re_error += 2 * max(abs(edge.real) for edge in edges)
            im_error += 2 * max(abs(edge.imag) for edge in edges)
    if not re_error + im_error <= max(mp.ldexp(1, -8), mp.ldexp(abs(value), -20)):
        raise NoValue
    return around(mp, value, re_error, im_error)
