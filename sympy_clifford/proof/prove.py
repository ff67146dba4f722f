"""Identities for all elements of an algebra, and for all vectors of every algebra."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sympy import Dummy, Expr, IndexedBase
from sympy.printing.printer import Printer

from ..core.algebra import CliffordAlgebra, space_of
from ..core.evaluation import evaluating
from ..core.naming import RESERVED
from ..core.normal_form import assemble, printed_order, split
from ..errors import ArgumentError
from .claims import Claim
from .identity import check_identity
from .progress import reporting, stage
from .trial import completed, refutation
from .universal import check_carries_over
from .verdict import Verdict


class Unknown(Dummy):
    """A symbol that prints plainly, and yet differs from every symbol that the claim itself may use."""

    __slots__ = ()

    def _sympystr(self, printer: Printer) -> str:
        return self.name

    def _sympyrepr(self, printer: Printer) -> str:
        return f"Dummy({self.name!r}, dummy_index={self.dummy_index})"


def _generic(A: CliffordAlgebra, name: str, grades: object) -> dict[Expr, Expr]:
    """A new symbol for each blade. The scalar part of x is called x_s, since the verdict shows x itself too."""
    parts = sorted(split(A._generic(name, grades)).items(), key=lambda item: printed_order(item[0]))
    return {blade: Unknown(name + "_s" if c.name == name else c.name) for blade, c in parts}


def _check(claim: Claim, values: list[Expr]) -> Verdict:
    stage("computing the two sides for generic elements")
    return check_identity(*claim.sides(values))


@evaluating
def prove(fn: Callable[..., Any], A: Any = None, **grades: Any) -> Verdict:
    """Decide an identity for all elements of A. ``fn`` takes elements and returns ``(lhs, rhs)``.

    Each parameter gets a generic element. Its name as a keyword restricts it: ``x=1``, ``y=(0, 2)``, ``r="even"``.
    The claim is tried on numbers first, so ``fn`` is called more than once.

    Without A the parameters are unknown multivectors, and the verdict is for every dimension and every symmetric form.
    The counterexample then maps them, in order, to elements of the smallest algebra found.

    Returns
    =======

    Verdict
        As from `check_identity`. Its counterexample has a value for each coefficient of the generic elements.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, prove, reverse
    >>> A = CliffordAlgebra.generic(2)
    >>> prove(lambda x, y: (reverse(x*y), reverse(y)*reverse(x)), A).holds
    True
    >>> prove(lambda x, y: (x*y, y*x), A, x=1, y=1).holds
    False

    See Also
    ========

    check_identity, prove_for_vectors, Verdict
    """
    claim = Claim(fn)
    if "A" in claim.names and A is not None and not isinstance(A, CliffordAlgebra):
        A, grades = None, grades | {"A": A}  # the grades of a parameter of that name
    for name in grades:
        if name not in claim.names:
            known = ", ".join(claim.names)
            raise ArgumentError(f"The function has no parameter {name!r}. Its parameters are: {known}.")
    if A is None:
        from .every_dimension import prove_everywhere  # not loaded with the package

        with reporting("prove"):
            return prove_everywhere(claim, grades)
    space_of(A)
    generic = [_generic(A, name, grades.get(name)) for name in claim.names]
    with reporting("prove"):
        if (verdict := refutation(claim, generic)) is None:
            values = list(map(assemble, generic))
            verdict = _check(claim, values)
            verdict._arguments = dict(zip(claim.names, values))
            if verdict.counterexample is not None:
                verdict.counterexample = completed(verdict.counterexample, generic)
    verdict._scope = "the two sides are equal for all values of the coefficients"
    return verdict


@evaluating
def prove_for_vectors(fn: Callable[..., Any], symmetric: bool = True) -> Verdict:
    """Decide an identity for all vectors, under every form and in every dimension.

    ``fn`` gets the generators of the generic algebra on as many generators as it has parameters. That algebra maps
    into any other, with the generators going to any vectors, and the map respects products, contractions, grades and
    involutions. ``fn`` is also called on other vectors. It is refused if it asks for their algebra, as the dimension,
    the pseudoscalar and duals do, or if its values show conjugation, another form, coordinates or a branch.

    Returns
    =======

    Verdict
        As from `check_identity`. Its counterexample gives values to the entries ``B[i, j]`` of the form.

    Examples
    ========

    >>> from sympy_clifford import prove_for_vectors, scalar_product, wedge
    >>> prove_for_vectors(lambda a, b: (a*b - b*a, 2*wedge(a, b))).holds
    True
    >>> prove_for_vectors(lambda a, b: (a*b - b*a, 2*wedge(a, b)), symmetric=False).holds
    False

    See Also
    ========

    prove, check_identity, Verdict
    """
    claim = Claim(fn)
    names = claim.names
    form = next(name for name in ("B", "G", "B" + "_".join(names)) if name not in names)
    A = CliffordAlgebra.generic(
        len(names), IndexedBase(Unknown(form)), symmetric, names=names if RESERVED.isdisjoint(names) else None
    )
    with reporting("prove_for_vectors"):
        verdict = _check(claim, list(A.generators))
        check_carries_over(claim, A, verdict, symmetric)
    kind = "symmetric" if symmetric else "bilinear"
    verdict._scope = f"the two sides are equal for all vectors, under every {kind} form"
    return verdict
