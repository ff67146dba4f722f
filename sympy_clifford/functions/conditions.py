"""Conditions for a Piecewise that are decided as soon as numbers, real or complex, stand in them."""

from __future__ import annotations

import sympy
from sympy import Abs, Add, Basic, Expr, Function, Le, Mul, Ne, Pow, S
from sympy.printing.printer import Printer

from ..scalars.signs import is_real
from ..scalars.zero_test import UNDEFINED, is_zero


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
    return value <= 0 if is_real(value) else Le(re(value), 0, evaluate=False)


def is_nonzero(value: Expr) -> Basic:
    """``value`` ≠ 0. SymPy leaves ``Ne((1 + I)**2, 1)`` open, but finds the modulus of such a number."""
    value = Mul(*[factor for factor in Mul.make_args(value) if not factor.is_number])
    has_root = any(power.base.free_symbols and not power.exp.is_Integer for power in value.atoms(Pow))
    return Ne(value if has_root or is_real(value) or not value.has(Add) else Abs(value), 0)
