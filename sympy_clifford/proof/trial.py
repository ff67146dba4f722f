"""Refuting a claim about generic elements without computing with them.

The claim is tried on numbers. If it fails there, it is checked on elements with a few symbolic coefficients, the
others being 0. Only that check refutes, so a function that treats numbers and symbols differently does no harm.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from random import Random

from sympy import Expr, S, Tuple

from ..core.normal_form import assemble
from ..errors import UndecidedError
from ..scalars.evaluation import substitute
from ..scalars.zero_test import UNDEFINED, Point
from .claims import Claim
from .identity import check_identity, plainly_differ
from .progress import stage
from .verdict import Side, Verdict

#: The coefficient of each blade of a generic element, in printed order.
Generic = Mapping[Expr, Expr]


def refutation(claim: Claim, generic: Sequence[Generic]) -> Verdict | None:
    """A verified refutation, or None if the claim has to be decided in full."""
    stage("trying the claim on numbers")
    try:
        if not _fails_on_numbers(claim, generic):
            return None
        few = next((few for few in _few_terms(generic) if _fails_on_numbers(claim, few)), None)
        if few is None:
            return None
        arguments = list(map(assemble, few))
        verdict = check_identity(*claim.sides(arguments))
    except Exception:  # the user's function may raise anything at a special element; in full, it will raise again
        return None
    if verdict.counterexample is None:
        return None
    verdict.counterexample = completed(verdict.counterexample, few)
    verdict.counterexample |= {
        c: S.Zero for whole, kept in zip(generic, few) for b, c in whole.items() if b not in kept
    }
    verdict.steps = tuple(step for step in verdict.steps if step.holds is False)
    verdict._arguments = dict(zip(claim.names, arguments))
    verdict._difference = partial(_full_difference, claim, generic, verdict.difference, dict(verdict.counterexample))
    return verdict


def completed(point: Point, generic: Sequence[Generic]) -> Point:
    """``point`` with a value for each coefficient that the sides do not show. The function may still divide by it."""
    return _numbers(generic) | point


def _numbers(generic: Sequence[Generic]) -> Point:
    random = Random(1)
    return {c: S(random.randint(1, 99)) for element in generic for c in element.values()}


def _few_terms(generic: Sequence[Generic]) -> Iterator[list[Generic]]:
    """The first blades, which read best, and then more and more random ones."""
    random = Random(0)
    for attempt, count in enumerate((3, 2, 3, 4, 4, 6, 8, 12, 16, 32)):
        if any(len(element) > count for element in generic):
            choose = random.sample if attempt else lambda items, k: items[:k]
            yield [dict(choose(list(element.items()), min(count, len(element)))) for element in generic]


def _fails_on_numbers(claim: Claim, generic: Sequence[Generic]) -> bool:
    values = _numbers(generic)
    numbers = [assemble({blade: values[c] for blade, c in element.items()}) for element in generic]
    return plainly_differ(*claim.sides(numbers, on_numbers=True))


def _full_difference(claim: Claim, generic: Sequence[Generic], seen: Side, point: Mapping[Expr, Expr]) -> Side:
    """The difference for the generic elements. The function is called anew, so it is held to what it gave before."""
    difference = check_identity(*claim.sides(list(map(assemble, generic)))).difference
    now, before = (substitute(value, point).doit() for value in (difference, seen))
    if not Tuple(now, before).has(*UNDEFINED) and plainly_differ(now, before):
        raise UndecidedError(
            "The function gives other sides for generic elements than for those that refuted it: it branches on its "
            "arguments, or what it refers to has changed since. The counterexample stands, but there is no difference."
        )
    return difference
