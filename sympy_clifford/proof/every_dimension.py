"""Verdicts on claims about unknown multivectors, which hold for every dimension and every symmetric form."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from sympy import Expr, S, default_sort_key

from ..abstract.decision import Finding, examine
from ..abstract.grades import ALL, read_grades
from ..abstract.inverses import recording_inverses
from ..abstract.linear import space_within
from ..abstract.nodes import FrameSum
from ..abstract.symbols import BOUND, MultivectorSymbol, fresh_symbol
from ..core.algebra import CliffordAlgebra
from ..core.normal_form import assemble
from ..core.space import SCALARS
from ..errors import LimitError
from ..operations.unknown import has_unknowns
from .claims import Claim
from .identity import _comparable, _entries, check_identity
from .low_dimensions import find_counterexample, nodes_of
from .prove import _generic
from .verdict import Side, Step, Verdict, _abridged

_EVERYWHERE = "in every dimension and for every symmetric form"


class UnknownsVerdict(Verdict):
    """A verdict on unknown multivectors. ``_algebra`` is the counterexample's, and ``_sides`` the values there."""

    _algebra: CliffordAlgebra | None = None
    _symbols: Sequence[MultivectorSymbol] = ()

    def _lines(self, show: Callable[[Any], str], text: Callable[[str], str], unequal: str) -> list[str]:
        def short(value: Side) -> str:
            return show(_abridged(value))

        kinds: dict[str, list[str]] = {}
        for x in self._symbols:
            kinds.setdefault(_kind(x), []).append(show(x))
        lines = [text("Claim: ") + f"{short(self._claim[0])} = {short(self._claim[1])}"]
        lines += [text("  for ") + ", ".join(names) + text(f" of {kind}") for kind, names in kinds.items()]
        lines += [text(f"  {self._scope}")]
        reasons = dict.fromkeys(step.reason for step in self.steps if step.holds is self.holds is not False)
        lines += [text(f"  {reason}") for reason in reasons]
        lines += [text("Assuming ") + short(condition) + unequal + "0" for condition in self.conditions]
        if self.counterexample is not None:
            values = ", ".join(f"{show(key)} = {short(value)}" for key, value in self.counterexample.items())
            lines += [text("Counterexample in ") + show(self._algebra) + text(": ") + values]
            lines += [text(label) + short(side) for label, side in zip(("Left:  ", "Right: "), self._sides)]
        return [*lines, text({True: "Proved.", False: "Refuted.", None: "Undecided."}[self.holds])]


def _kind(x: MultivectorSymbol) -> str:
    grades = x._grades
    if grades.is_finite:
        return f"grade{'s' * (grades.single is None)} {grades}"
    return "any grades" if grades == ALL else f"{grades} grades"


def _symbols_in(claim: tuple[Side, Side]) -> list[MultivectorSymbol]:
    nodes = set(nodes_of(claim))
    return sorted((x for x in nodes if isinstance(x, MultivectorSymbol) and x._scope != BOUND), key=default_sort_key)


def decide_unknowns(
    claim: tuple[Side, Side], first: Sequence[MultivectorSymbol] = (), nonzero: Sequence[Expr] = ()
) -> UnknownsVerdict:
    """`check_identity` for sides with unknown multivectors. A counterexample has values for ``first`` in any case.

    ``nonzero`` are conditions that the sides no longer show.
    """
    if claim[0].is_Matrix:
        claim = claim[0].as_immutable(), claim[1].as_immutable()
    symbols = list(dict.fromkeys([*first, *_symbols_in(claim), *[x for c in nonzero for x in _symbols_in((c, c))]]))
    space = space_within(claim)
    verdict = _everywhere(claim, symbols, nonzero) if space is SCALARS else _within(space.algebra, claim, symbols)
    verdict._symbols, verdict.conditions = symbols, tuple(dict.fromkeys([*verdict.conditions, *nonzero]))
    return verdict


def _verdict(claim: tuple[Side, Side], steps: Sequence[Step], conditions: Sequence[Expr]) -> UnknownsVerdict:
    proved = all(step.holds for step in steps)
    return UnknownsVerdict(
        claim=claim,
        sides=claim,
        difference=claim[1] * 0 if proved and claim[1].is_Matrix else S.Zero if proved else claim[0] - claim[1],
        steps=tuple(steps),
        conditions=tuple(dict.fromkeys(conditions)),
        counterexample=None,
    )


def _everywhere(claim: tuple[Side, Side], symbols: list[MultivectorSymbol], nonzero: Sequence[Expr]) -> UnknownsVerdict:
    left, right = map(_entries, claim)
    steps: list[Step] = []
    conditions: list[Expr] = []
    found = None
    for cell in left:
        too_large = None
        try:
            finding = examine(left[cell], right[cell])
        except LimitError as error:
            finding, too_large = Finding(None, ""), error
        conditions += finding.conditions
        if not finding.holds and (found := find_counterexample(claim, symbols, finding, nonzero)):
            steps.append(Step(S.One, False, "different", cell))
            break
        if too_large:
            raise too_large
        reason = finding.reason
        if finding.differs and any(side.has(FrameSum) for side in claim):
            reason += " whose dimension is the d of each frame sum"
        steps.append(Step(S.One, finding.holds, reason, cell))
    verdict = _verdict(claim, steps, conditions)
    verdict._scope = _EVERYWHERE
    if found:
        verdict._algebra, verdict.counterexample = found.algebra, found.values
        verdict._sides = tuple(side.subs(found.verdict.counterexample) for side in found.verdict._sides)
    return verdict


def _within(A: CliffordAlgebra, claim: tuple[Side, Side], symbols: list[MultivectorSymbol]) -> UnknownsVerdict:
    """Beside elements of an algebra, an unknown can stand only for an element of that algebra."""
    generic = {x: _generic(A, x.name, x.grades) for x in symbols}
    values = {x: assemble(parts) for x, parts in generic.items()}
    sides = [side.xreplace(values) for side in claim]
    concrete: Verdict
    if has_unknowns(*sides):
        concrete = _verdict(claim, [Step(S.One, None, "undecided, because dummies stand for multivectors")], ())
    else:
        concrete = check_identity(*sides)
    steps = [step._replace(reason=f"with generic elements, {step.reason}") for step in concrete.steps]
    verdict = _verdict(
        claim, steps or [Step(S.One, True, "with generic elements, both sides are 0")], concrete.conditions
    )
    verdict._scope = f"in {A}"
    if concrete.counterexample is not None:
        coefficients = {c: S.One for parts in generic.values() for c in parts.values()}
        point = coefficients | concrete.counterexample
        verdict._algebra, verdict._sides = A, tuple(side.subs(point) for side in concrete._sides)
        verdict.counterexample = {x: value.xreplace(point) for x, value in values.items()}
        verdict.counterexample |= {key: value for key, value in point.items() if key not in coefficients}
    return verdict


def prove_everywhere(claim: Claim, grades: dict[str, Any]) -> Verdict:
    """`prove` with no algebra. The arguments differ from every symbol that the function itself may use."""
    chosen = [read_grades(grades.get(name)) for name in claim.names]
    values = [fresh_symbol(name, g) if g else S.Zero for name, g in zip(claim.names, chosen)]
    arguments = [x for x in values if x is not S.Zero]
    with recording_inverses() as inverses:
        sides = claim.sides(values)
    nonzero = [c for x in inverses if space_within([x]) is SCALARS for c in examine(x, x).conditions]
    verdict = decide_unknowns(_comparable(*sides), arguments, nonzero)
    plain = {x: MultivectorSymbol(x.name, x.grades) for x in arguments}
    plain = {x: symbol for x, symbol in plain.items() if symbol not in verdict._symbols}
    verdict.conditions = tuple(condition.xreplace(plain) for condition in verdict.conditions)
    verdict._difference = verdict.difference.xreplace(plain)
    if verdict.counterexample:
        verdict.counterexample = {plain.get(key, key): value for key, value in verdict.counterexample.items()}
    return verdict
