"""Conditions for a Piecewise into which real and complex numbers can be put."""

from __future__ import annotations

import sympy
from sympy import Basic, Expr, Function, Ge, Le, Mul, Ne, S
from sympy.printing.printer import Printer

from ..scalars.zero_test import UNDEFINED, is_zero
from .square_roots import is_real_formula


class re(Function):
    """The real part, in a condition. It prints as SymPy's does, and pickles name it.

    SymPy's own multiplies a formula out, and ``lambdify`` lacks it in the module ``math``. The code printers would put
    it in the place of a subclass.
    """

    is_extended_real = True

    @classmethod
    def eval(cls, value: Expr) -> Expr | None:
        if not value.is_number or value.has(*UNDEFINED):
            return None
        return S.Zero if is_zero(value) else value if value.is_Number else sympy.re(value.evalf())

    def _pythoncode(self, printer: Printer) -> str:
        return f"({printer._print(self.args[0])}).real"

    def _ccode(self, printer: Printer) -> str:
        """The symbols of compiled code are real."""
        return f"({printer._print(self.args[0])})"

    _numpycode = _mpmathcode = _lambdacode = _pythoncode
    _cxxcode = _fcode = _ccode


def is_nonpositive(value: Expr) -> Basic:
    """``value`` ≤ 0; for a complex one, its real part."""
    return value <= 0 if is_real_formula(value) else Le(re(value), 0, evaluate=False)


def is_nonnegative(value: Expr) -> Basic:
    """``value`` ≥ 0; for a complex one, its real part."""
    return value >= 0 if is_real_formula(value) else Ge(re(value), 0, evaluate=False)


def is_nonzero(value: Expr) -> Basic:
    """``value`` ≠ 0, without its numerical factors."""
    return Ne(Mul(*[factor for factor in Mul.make_args(value) if not factor.is_number]), 0)
