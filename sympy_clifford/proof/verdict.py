"""The result of checking an identity, which prints as a short proof."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from sympy import Expr, ImmutableMatrix, Pow, S, Symbol, latex, sstr
from sympy.printing.printer import Printer

from ..errors import UndecidedError
from ..scalars.sampling import Point

Side: TypeAlias = Expr | ImmutableMatrix

_MOST_TERMS = 8
_MOST_STEPS = 16


class Step(NamedTuple):
    """How the coefficient of ``blade`` in the difference was decided. ``entry`` is (row, column) in a matrix."""

    blade: Expr
    holds: bool | None
    reason: str
    entry: tuple[int, int] | None = None


class Verdict:
    """The outcome of `check_identity`, `prove` or `prove_for_vectors`. ``bool`` raises if it is undecided.

    Attributes
    ==========

    holds : True, False or None
    difference : the left side minus the right, without the coefficients that were proved zero
    counterexample : if refuted, values for ``subs`` at which the sides differ; otherwise None
    conditions : the expressions that were assumed not to be zero
    steps : for each blade that was examined, its ``blade``, ``holds``, ``reason`` and matrix ``entry``

    Examples
    ========

    >>> from sympy.abc import a
    >>> from sympy_clifford import CliffordAlgebra, check_identity
    >>> e1 = CliffordAlgebra(1).blade(1)
    >>> verdict = check_identity((1 + a*e1)**2, 1 + a**2)
    >>> verdict.holds, verdict.difference, verdict.counterexample
    (False, 2*a*e1, {a: 7})

    See Also
    ========

    check_identity, prove, prove_for_vectors
    """

    def __init__(
        self,
        *,
        claim: tuple[Side, Side],
        sides: tuple[Side, Side],
        difference: Side | Callable[[], Side],
        steps: tuple[Step, ...],
        conditions: tuple[Expr, ...],
        counterexample: Point | None,
    ) -> None:
        answers = {step.holds for step in steps}
        self.holds = False if False in answers else None if None in answers else True
        self._difference = difference
        self.counterexample = counterexample
        self.conditions = conditions
        self.steps = steps
        self._claim = claim
        self._sides = sides
        #: What the claim is about, if it came from a function: a sentence, and the function's arguments.
        self._scope = ""
        self._arguments: dict[str, Expr] = {}

    @property
    def difference(self) -> Side:
        """The left side minus the right, without the coefficients that were proved zero. It is built on demand."""
        if not isinstance(self._difference, (Expr, ImmutableMatrix)):
            self._difference = self._difference()
        return self._difference

    def __getstate__(self) -> dict[str, object]:
        state = vars(self) | {"difference": self.difference}
        return {name: value for name, value in state.items() if name != "_difference"}

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update({"_difference" if name == "difference" else name: x for name, x in state.items()})

    def __bool__(self) -> bool:
        if self.holds is None:
            raise UndecidedError(
                "The identity was neither proved nor refuted. Print the verdict to see which coefficient is open, "
                "and test `verdict.holds is True` where undecided is to count as false."
            )
        return self.holds

    def _lines(self, show: Callable[[Side], str], text: Callable[[str], str], unequal: str) -> list[str]:
        def short(value: Side) -> str:
            return show(_abridged(value))

        claim = text(self._scope) if self._scope else f"{short(self._claim[0])} = {short(self._claim[1])}"
        lines = [text("Claim: ") + claim]
        lines += [text("  with ") + f"{show(Symbol(name))} = {short(x)}" for name, x in self._arguments.items()]
        lines += [text(label) + short(side) for label, side in zip(("Left:  ", "Right: "), self._sides)]
        shown = sorted(self.steps, key=lambda step: step.holds is True)[:_MOST_STEPS]
        for step in (step for step in self.steps if step in shown):
            place = f" in entry {step.entry}" if step.entry else ""
            lines.append(text("  coefficient of ") + show(step.blade) + text(f"{place}: {step.reason}"))
        if len(self.steps) > _MOST_STEPS:
            lines.append(text(f"  and {len(self.steps) - _MOST_STEPS} more; see .steps"))
        lines += [text("Assuming ") + short(condition) + unequal + "0" for condition in self.conditions]
        if self.counterexample:
            values = [f"{show(key)} = {show(value)}" for key, value in self.counterexample.items()]
            rows = [", ".join(values[k : k + _MOST_TERMS]) for k in range(0, len(values), _MOST_TERMS)]
            lines += [text("Counterexample: ") + rows[0], *[text("  ") + row for row in rows[1:4]]]
            lines += [text("  and more; see .counterexample")] * (len(rows) > 4)
        return [*lines, text({True: "Proved.", False: "Refuted.", None: "Undecided."}[self.holds])]

    def __repr__(self) -> str:
        return "\n".join(self._lines(sstr, str, " != "))

    def _latex(self, printer: Printer) -> str:
        lines = self._lines(printer._print, lambda words: rf"\text{{{words}}}", r" \neq ")
        return r"\begin{array}{l} " + r" \\ ".join(lines) + r" \end{array}"

    def _repr_latex_(self) -> str:
        return f"${latex(self)}$"


class _FirstTerms(Expr):
    """The first terms of a sum, followed by the number of those left out. It is only ever printed."""

    is_commutative = True

    def _joined(self, printer: Printer, rest: str) -> str:
        left_out, *terms = self.args
        texts = [printer._print(term) for term in terms] + ([rest % left_out] if left_out else [])
        return " + ".join(texts).replace("+ -", "- ").replace("-  ", "- ")

    def _sympystr(self, printer: Printer) -> str:
        return self._joined(printer, "... (%s more)")

    def _latex(self, printer: Printer) -> str:
        return self._joined(printer, r"\ldots \text{ (%s more)}")


class _Factors(Expr):
    """A product with an abridged factor. It is only ever printed."""

    is_commutative = True

    def _sympystr(self, printer: Printer) -> str:
        return "*".join(f"({printer._print(f)})" if _is_sum(f) else printer._print(f) for f in self.args)

    def _latex(self, printer: Printer) -> str:
        return " ".join(rf"\left({printer._print(f)}\right)" if _is_sum(f) else printer._print(f) for f in self.args)


def _is_sum(expr: Expr) -> bool:
    return expr.is_Add or isinstance(expr, _FirstTerms)


def _abridged(value: Side, most: int = _MOST_TERMS) -> Side:
    """``value`` with its long sums cut short, at any depth."""
    if getattr(value, "is_Matrix", False):
        if max(value.shape) > 4:
            return Symbol(f"({value.rows}x{value.cols} matrix)")
        return value.applyfunc(lambda entry: _abridged(entry, most // 2))
    if value.is_Add:
        terms = value.as_ordered_terms() if len(value.args) < 200 else list(value.args)
        kept = [_abridged(term, max(most // 2, 2)) for term in terms[:most]]
        return value if kept == terms else _FirstTerms(S(len(terms) - len(kept)), *kept)
    if value.is_Mul or value.is_Pow:
        args = [_abridged(argument, most) for argument in value.args]
        if args != list(value.args):
            return _Factors(*args) if value.is_Mul else Pow(_Factors(args[0]), args[1], evaluate=False)
    return value
