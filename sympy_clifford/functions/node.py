"""The one node for a function or a power of an element.

Nearly all of SymPy's rules for ``exp``, ``sin`` and ``Pow`` assume commutativity. It has none for this node, which gets
only those that are true. `bridge` sends every way of building such a function to `function_of`.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, SupportsIndex

from sympy import (
    Abs,
    Basic,
    E,
    Expr,
    Mul,
    Pow,
    S,
    acot,
    acoth,
    adjoint,
    cacheit,
    conjugate,
    exp,
    expand_log,
    im,
    log,
    re,
    sign,
    sqrt,
)
from sympy.core.function import AppliedUndef
from sympy.printing.codeprinter import CodePrinter
from sympy.printing.precedence import precedence
from sympy.printing.pretty.stringpict import prettyForm
from sympy.printing.printer import Printer

from ..core import arithmetic
from ..core.evaluation import evaluate_functions
from ..core.nodes import Element, Factor, Word
from ..core.normal_form import assemble, is_unknown, map_coefficients, normalized, split
from ..core.one_variable import NOT_HOLOMORPHIC, applied, by_scalar_rule
from ..core.words import commute, is_known
from ..deferral import Deferred
from ..errors import CommutativityError, NoClosedFormError
from ..sympy_private import raw_function, raw_node
from . import node_calculus

if TYPE_CHECKING:
    from . import apply
else:
    apply = Deferred("functions.apply")

_NO_OTHER_HINT = dict.fromkeys(("power_base", "power_exp", "mul", "log", "multinomial", "basic"), False)


def function_of(function: type[Expr], args: tuple[Basic, ...], evaluate: bool = True) -> Expr:
    """``function(*args)``, for a class of SymPy functions or ``Pow``, and arguments with an element in them."""
    found = _by_rules(function, args) if evaluate else None
    if found is not None:
        return found
    node = raw_node(ElementFunction, args)
    node._function = function
    return node


def _by_rules(function: type[Expr], args: tuple[Basic, ...]) -> Expr | None:
    x = args[0]
    if function in (Abs, adjoint):
        return Element._eval_Abs(x) if function is Abs else Element._eval_adjoint(x)
    if function in (conjugate, re, im):
        return _of_coefficients(function, x)
    if function is sign:
        return _sign(x)
    if function is Pow:
        if x is E:
            return exp(args[1])
        if args[1] in (0, 1) and args[1].is_Integer:
            return x if args[1] else S.One
        x = x if x.is_commutative or isinstance(x, Factor) else normalized(x)
        if x.is_commutative != args[0].is_commutative:
            return Pow(x, args[1], evaluate=True)
        if isinstance(x, Word) and args[1].is_Integer and x.args[0].is_commutative:
            scalars, factors = x.args_cnc(split_1=False)
            return Mul(*scalars) ** args[1] * Mul(*factors) ** args[1]
        if isinstance(x, Element) and (power := x._eval_power(args[1])) is not None:
            return power
    if not function.__module__ or not function.__module__.startswith("sympy."):
        return None if issubclass(function, AppliedUndef) else function.eval(*args)  # a user's class knows its rules
    return applied(function, args) if _has_true_rules(function) else None


def _is_holomorphic(function: type[Expr]) -> bool:
    return not issubclass(function, (AppliedUndef, *NOT_HOLOMORPHIC))


def _has_true_rules(function: type[Expr]) -> bool:
    """SymPy takes acot and acoth to be odd, which they are not at the eigenvalue 0."""
    return _is_holomorphic(function) and function not in (acot, acoth)


def _of_coefficients(function: type[Expr], x: Expr) -> Expr | None:
    value = evaluate_functions(x, strict=False)
    parts = split(value)
    if not parts.opaque:
        return map_coefficients(function, value)
    known = {key: c for key, c in parts.items() if key.is_Order or not is_unknown(key)}
    if not known:
        return x.args[0] if function is conjugate and x.func is conjugate else None
    return map_coefficients(function, assemble(known)) + function(value - assemble(known))


def _sign(x: Expr) -> Expr | None:
    """Where the square is a scalar s other than 0, each eigenvalue has the size sqrt(|s|)."""
    square = x * x if is_known(x) else x
    return x / sqrt(Abs(square)) if square.is_commutative and square.is_zero is False else None


class ElementFunction(Factor):
    __doc__ = Element.__doc__
    __slots__ = ("_function",)
    _function: type[Expr]

    def __new__(cls, *args: Basic) -> ElementFunction:
        raise CommutativityError(
            "This algorithm of SymPy cannot rebuild a function of a Clifford element. Evaluate it first with doit()."
        )

    @property
    def func(self) -> type[Expr]:
        return self._function

    @property
    def base(self) -> Expr:
        return self._as_printed().base

    @property
    def exp(self) -> Expr:
        return self._as_printed().exp

    @property
    def name(self) -> str:
        return self.func.name

    def _hashable_content(self) -> tuple[Any, ...]:
        return self.func.__name__, *self.args, hash(self.func)

    def __reduce_ex__(self, protocol: SupportsIndex) -> tuple[Any, ...]:
        return self.func, self.args

    # It prints and sorts as SymPy's node would.

    def _as_printed(self) -> Expr:
        return raw_function(self.func, self.args)

    def _for_printer(self) -> Expr:
        """A printer looks at the base of a power too, to write sin²x."""
        return raw_function(self.func, tuple(a._as_printed() if isinstance(a, Factor) else a for a in self.args))

    @property
    def _inverts_function(self) -> bool:
        """Whether a printer would write it as sin⁻¹x, which reads as the inverse function."""
        base, n = self._as_power()
        is_call = isinstance(base, ElementFunction) and base.func not in (exp, Pow)
        return is_call and n.is_Integer and n.is_negative

    def _latex(self, printer: Printer, **options: Any) -> str:
        if not self._inverts_function:
            return printer._print(self._for_printer(), **options)
        return rf"\left({printer._print(self.args[0])}\right)^{{{self.args[1]}}}"

    def _pretty(self, printer: Printer) -> prettyForm:
        if not self._inverts_function:
            return printer._print(self._for_printer())
        return prettyForm(*printer._print(self.args[0]).parens()) ** printer._print(self.args[1])

    def _fcode(self, printer: CodePrinter) -> str:
        """The printer's own method builds the function again, and would get this node back."""
        shown = self._for_printer()
        return printer._print(shown) if self.func is Pow else CodePrinter._print_Function(printer, shown)

    @property
    def precedence(self) -> int:
        return precedence(self._as_printed())

    def sort_key(self, order: Any = None) -> tuple[Any, ...]:
        return self._as_printed().sort_key(order)

    # Its value

    @property
    def _places(self) -> list[int]:
        return [k for k, a in enumerate(self.args) if isinstance(a, Expr) and not a.is_commutative]

    def _with(self, place: int, argument: Expr) -> Expr:
        return self.func(*self.args[:place], argument, *self.args[place + 1 :])

    @cacheit
    def _value(self) -> Expr:
        places = self._places
        if not places or not all(is_known(self.args[k]) for k in places) or issubclass(self.func, AppliedUndef):
            return self
        if self.func in (conjugate, re, im, sign) and (value := _by_rules(self.func, self.args)) is not None:
            return value
        if self.func is Pow and 1 in places and self.args[0] != 0 and commute(*self.args):
            return apply.clifford_exp(evaluate_functions(log(self.args[0])) * self.args[1])
        if len(places) > 1 or not (_is_holomorphic(self.func) or self.func is sign):
            reason = "has several elements in it" if len(places) > 1 else "is not holomorphic"
            raise NoClosedFormError(
                f"{self} has no value as an element, because the function {reason}. "
                "To apply it to each coefficient, go through coefficients(x)."
            )
        if self.func is Pow and self.args[1].is_Integer:
            return self._reevaluated()
        return apply.clifford_apply(lambda z: self._with(places[0], z), self.args[places[0]])

    def _reevaluated(self) -> Expr:
        whole_power = self.func is Pow and self.args[1].is_Integer
        return Pow(*self.args, evaluate=True) if whole_power and not isinstance(self.args[0], Word) else self

    def doit(self, **hints: Any) -> Expr:
        if self.func is not Pow and self.func.doit.__module__.partition(".")[0] != "sympy":
            return self._as_printed().doit(**hints)  # a user's class
        done = self.func(*[a.doit(**hints) for a in self.args]) if hints.get("deep", True) else self
        return evaluate_functions(done, strict=False)

    # The rules that are true

    def _as_power(self) -> tuple[Expr, Expr]:
        return (E, self.args[0]) if self.func is exp else self.args if self.func is Pow else (self, S.One)

    def _function_of(self) -> tuple[Expr, ...] | None:
        plain = all(isinstance(a, Expr) for a in self.args) and (len(self._places) == 1 or self.func is Pow)
        return self.args if plain and _has_true_rules(self.func) else None

    def _by_scalar_rule(self, rule: Callable[[Expr], Expr]) -> Expr:
        return by_scalar_rule(rule, self) if self._function_of() else self

    def _eval_rewrite(self, rule: Any, args: tuple[Expr, ...], **hints: Any) -> Expr:
        node = self.func(*args)
        if not isinstance(node, ElementFunction):
            return node
        return node._by_scalar_rule(lambda f: f.rewrite(node.func, rule, **hints))

    def _eval_expand_trig(self, **hints: Any) -> Expr:
        return self._by_scalar_rule(lambda f: f.expand(trig=True, deep=False, **_NO_OTHER_HINT))

    def _eval_expand_log(self, **hints: Any) -> Expr:
        return self._by_scalar_rule(lambda f: expand_log(f, deep=False)) if self.func is log else self

    def _eval_expand_multinomial(self, **hints: Any) -> Expr:
        x, n = self._as_power()
        return arithmetic.power(x, int(n)) if isinstance(x, Word) and n.is_Integer and n > 0 else self

    def _eval_subs(self, old: Any, new: Any) -> Expr | None:
        if old == self.func and callable(new):
            return new(*[a.subs(old, new) for a in self.args])
        if isinstance(old, ElementFunction) and self.func in (exp, Pow) and old.func in (exp, Pow):
            (base, p), (other, q) = self._as_power(), old._as_power()
            key, c = next(iter(split(q).items()))
            ratio = split(p).get(key, S.Zero) / c
            if base == other and ratio.is_Integer and p == ratio * q:
                return new**ratio
        return None

    def _eval_derivative(self, symbol: Expr) -> Expr | None:
        return node_calculus.derivative(self, symbol)

    def _taylor(self, x: Expr, n: int) -> Expr | None:
        return node_calculus.taylor(self, x, n)
