"""The minimal polynomial of an element, with its variables taken as independent.

The degree comes from a cheap image of the element modulo a prime, which can only understate it. The coefficients come
from traces, or else from a linear system. The result is then verified exactly, so chance never affects it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from random import Random
from typing import Any

from sympy import QQ, ring
from sympy.polys.matrices import DomainMatrix

from .. import limits
from ..errors import NoClosedFormError
from .estimates import check_powers
from .lookahead import check_chain, may_be_large
from .polynomial import Coefficient, Polynomial, Terms, combine, divide, evaluate, pruned, variables
from .ring import Ring

_PRIMES = (2**31 - 1, 2**61 - 1, 2**89 - 1, 2**127 - 1, 2**521 - 1)


class Shadow:
    """Elements at a random point, modulo a prime."""

    def __init__(self, x: Terms, within: Ring, prime: int = _PRIMES[1]) -> None:
        random = Random(prime)
        self.prime = prime
        self._point = {v: random.randrange(prime) for v in variables([*x.values(), *within.form.entries.values()])}
        self.ring = within._replace(form=within.form.mapped(self._residue))
        self.element = self.reduce(x)

    def _residue(self, coefficient: Coefficient) -> int:
        value, half = evaluate(coefficient, self._point), self.prime // 2
        if type(value) is not int:
            value = value.numerator * pow(value.denominator, self.prime - 2, self.prime)
        return (value + half) % self.prime - half

    def reduce(self, x: Terms) -> Terms:
        """The image of ``x``."""
        return pruned({key: self._residue(c) for key, c in x.items()})

    def pivots(self, x: Terms) -> list[int]:
        """As many keys as ``x`` has independent powers, such that those powers are independent on these keys alone."""
        prime, power = self.prime, self.ring.one
        if may_be_large(self.ring.form.dimension):
            check_chain([x] * 128, lambda a, b: self.reduce(self.ring.multiply(a, b)), "The minimal polynomial")
        rows: list[tuple[int, Terms]] = []
        while True:
            limits.check("work", 10 * len(rows) ** 2 * len(power), "The minimal polynomial")
            row = dict(power)
            for pivot, other in rows:
                if multiple := row.get(pivot, 0) % prime:
                    for key, c in other.items():
                        row[key] = row.get(key, 0) - multiple * c
            row = pruned({key: c % prime for key, c in row.items()})
            if not row:
                return [pivot for pivot, _ in rows]
            pivot = min(row)
            scale = pow(row[pivot], -1, prime)
            rows.append((pivot, {key: c * scale % prime for key, c in row.items()}))
            power = self.reduce(self.ring.multiply(power, x))


def from_traces(
    traces: list[Coefficient], tidy: Callable[[Coefficient], Coefficient] = lambda c: c
) -> list[Coefficient]:
    """Newton's identities: the monic polynomial, lowest coefficient first, whose roots have these mean powers."""
    degree, highest_first = len(traces), [1]
    for k in range(1, degree + 1):
        total: Coefficient = 0
        for c, trace in zip(reversed(highest_first), traces):
            total += c * trace
        highest_first.append(divide(-degree * tidy(total), k))
    return highest_first[::-1]


def minimal_polynomial(x: Terms, within: Ring) -> tuple[list[Coefficient], list[Terms]]:
    """The coefficients, lowest first, and the powers of ``x`` up to the degree."""
    powers = [within.one, x]
    for prime in _PRIMES:
        shadow = Shadow(x, within, prime)
        pivots = shadow.pivots(shadow.element)
        while len(powers) <= len(pivots):
            check_powers(powers, len(pivots))
            powers.append(within.multiply(powers[-1], x))
        used = powers[: len(pivots) + 1]
        # Traces suffice if all eigenvalues are equally frequent.
        coefficients = from_traces([within.trace(power) for power in used[1:]])
        if not combine(zip(coefficients, used)):
            return coefficients, used
        coefficients = _solve(used, pivots)
        if not combine(zip(coefficients, used)):
            return coefficients, used
    raise NoClosedFormError("The minimal polynomial could not be verified. Scale the element and try again.")


def _solve(powers: list[Terms], pivots: list[int]) -> list[Coefficient]:
    """The combination of lower powers that cancels the highest on ``pivots``. Its coefficients are polynomials."""
    bridge = Bridge(c for power in powers for c in power.values())
    rows = [[bridge.packed(power.get(key, 0)) for power in powers] for key in pivots]
    system = DomainMatrix(rows, (len(pivots), len(powers)), bridge.domain)
    if not bridge.variables:  # the solution is short, while the minors of an elimination without fractions are huge
        return [bridge.unpacked(-c) for c in system.rref(method="GJ")[0][:, -1:].to_list_flat()] + [1]
    solution, denominator = system[:, :-1].solve_den(system[:, -1:])
    return [bridge.unpacked(-bridge.domain.quo(c, denominator)) for c in solution.to_list_flat()] + [1]


class Bridge:
    """SymPy's polynomial ring on the variables of some exact coefficients, for its division and gcd."""

    def __init__(self, coefficients: Iterable[Coefficient]) -> None:
        self.variables = variables(coefficients)
        self.domain = ring([f"x{v}" for v in self.variables], QQ)[0].to_domain() if self.variables else QQ

    def packed(self, c: Coefficient) -> Any:
        """A coefficient as an element of ``domain``."""
        items = c.items() if type(c) is Polynomial else [((), c)]
        terms = {tuple(map(m.count, self.variables)): QQ(n.numerator, n.denominator) for m, n in items}
        return self.domain.ring.from_dict(terms) if self.variables else terms.get((), QQ.zero)

    def unpacked(self, element: Any) -> Coefficient:
        """The inverse of `packed`."""
        if not self.variables:
            return _number(element)
        monomials = (tuple(sorted(v for v, k in zip(self.variables, powers) for _ in range(k))) for powers in element)
        return Polynomial(zip(monomials, map(_number, element.values())))


def _number(rational: Any) -> int | Fraction:
    return divide(int(rational.numerator), int(rational.denominator))
