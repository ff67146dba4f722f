"""The group {g : α(g) g = 1}, named by the kind of the spinor product β(ψ, φ) = s α(ψ) φ that it keeps.

Swapping the spinors gives β(φ, ψ) = ε σ(β(ψ, φ)), where α(s) = ε s and σ(κ) = s α(κ) s⁻¹ on the field. So ε and the
units that σ negates give the kind. If s = 1, the spinor basis d f is orthogonal, with the squares α(d) d, which are all
1, or half of them -1. Otherwise it is a null basis, and the signature is split too.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Callable
from typing import Any

from sympy import Expr, latex
from sympy.printing.printer import Printer

from ..core.algebra import CliffordAlgebra, space_of
from ..core.evaluation import evaluating
from ..kernel.spinor import Spinors
from ..maps.orthonormal import regular_signature
from ..operations.involutions import reverse
from .products import blade_signs, commutation


@dataclasses.dataclass(frozen=True, repr=False)
class ClassicalGroup:
    """``copies`` of the ``family`` "O", "U", "Sp", "SO*" or "GL", of matrices of a ``size`` over a ``field``.

    ``signature`` is that of the form which the group keeps, if it has one. A pickle holds the call that made it.
    """

    family: str
    field: str
    size: int
    signature: tuple[int, int] | None
    copies: int
    _arguments_of_call: tuple[Any, ...] = dataclasses.field(compare=False)

    @property
    def dimension(self) -> int:
        """As a real Lie group."""
        n, units = self.size, 1 << "RCH".index(self.field)
        if self.family == "GL":
            return units * n * n
        diagonal = {"O": 0, "U": 1, "SO*": 1, "Sp": 3 if self.field == "H" else units}[self.family]
        return self.copies * (units * n * (n - 1) // 2 + diagonal * n)

    def _arguments(self, field: str) -> str:
        if self.signature:
            return ",".join(str(count) for count in self.signature if count)
        return str(2 * self.size) if self.family == "SO*" else f"{self.size},{field}"

    def __reduce__(self) -> tuple[Any, ...]:
        return automorphism_group, self._arguments_of_call

    def __repr__(self) -> str:
        return f"{self.family}({self._arguments(self.field)}){' on each half' * (self.copies - 1)}"

    def _latex(self, printer: Printer) -> str:
        name = r"\mathrm{SO}^*" if self.family == "SO*" else rf"\mathrm{{{self.family}}}"
        arguments = self._arguments(rf"\mathbb{{{self.field}}}")
        return r" \times ".join([f"{name}({arguments})"] * self.copies)

    def _repr_latex_(self) -> str:
        return f"${latex(self)}$"


@evaluating
def automorphism_group(A: CliffordAlgebra, involution: Callable[[Any], Expr] = reverse) -> ClassicalGroup:
    """The group {g : α(g) g = 1} of `spinor_product`. α is `reverse`, `clifford_conjugate` or `transposition`.

    Sp(n,R) and Sp(n,C) have n × n matrices. Sp(p,q) and SO*(2n) have quaternionic ones, of the sizes p + q and n.

    Returns
    =======

    An object that prints as the group's name. It has ``.family``, ``.field``, ``.size``, ``.signature``,
    ``.copies`` (2 if it acts on each half of a semisimple algebra) and the real ``.dimension``.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, clifford_conjugate
    >>> from sympy_clifford.spinors import automorphism_group
    >>> group = automorphism_group(CliffordAlgebra(2, 3), clifford_conjugate)
    >>> group, group.dimension
    (U(2,2), 16)

    See Also
    ========

    spinor_product, sympy_clifford.classify
    """
    standard = CliffordAlgebra(*regular_signature(A))
    form, call = space_of(standard).form, (standard, involution)
    sign, spinors = blade_signs(involution, form), Spinors(form)
    field, size = "RCH"[len(spinors.units)], spinors.size
    s = spinors.carrier([sign(t) < 0 for t in spinors.commuting])
    if s is None:
        return ClassicalGroup("GL", field, size, None, 1, call)
    symmetric = sign(s) > 0
    conjugates = all(sign(unit) * commutation(form, s, unit) < 0 for unit in spinors.units)
    if field == "H":
        family, hermitian = ("Sp", True) if symmetric == conjugates else ("SO*", False)
    elif field == "C" and conjugates:
        family, hermitian = "U", True
    else:
        family, hermitian = "O" if symmetric else "Sp", symmetric and field == "R"
    definite = not s and all(sign(d) == form.sign(d, d) for d in spinors.shifts)
    signature = (size, 0) if definite else (size // 2, size // 2)
    return ClassicalGroup(family, field, size, signature if hermitian else None, 1 if spinors.simple else 2, call)
