"""The expression classes of an element: a `Monomial`, a `Term` (coefficient times monomial), a `Word` or a `Sum`.

All but the first are a ``Mul`` or an ``Add`` in every respect. They exist because SymPy consults only the direct
arguments of a new node for operators, hooks and postprocessors.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NoReturn

from sympy import Add, Derivative, Expr, Limit, Mul, S, Subs, SympifyError, sympify
from sympy.core.parameters import global_parameters
from sympy.printing.printer import Printer

from .. import core
from ..errors import OperandError
from ..sympy_private import Deferred, Transparent, canonical_key, raw_operation
from .calculus_hooks import Calculus
from .numbers_in import with_numbers
from .services import services
from .space import Space

_OPERATORS = (Derivative, Limit, Subs)

Binary = Callable[[Expr, Expr], Expr]


def _operator(evaluated: Binary, held: Binary) -> tuple[Any, Any]:
    """An operator and its reflection. They build the ``held`` node while SymPy's evaluation is switched off."""

    def method(reflected: bool) -> Callable[[Element, Any], Any]:
        def operator(self: Element, other: Any) -> Any:
            if not isinstance(other, Expr):
                try:
                    other = sympify(other, strict=True)
                except SympifyError:
                    return NotImplemented
            if not isinstance(other, Expr) or other.is_Matrix:
                return NotImplemented
            function = evaluated if global_parameters.evaluate else held
            return function(other, self) if reflected else function(self, other)

        return operator

    return method(False), method(True)


def _no_method(name: str, call: str) -> Any:
    def missing(self: Expr) -> NoReturn:
        raise AttributeError(
            f"An element has no method {name!r}, because a scalar is an ordinary SymPy expression and would lack it. "
            f"Use the function {call}."
        )

    return property(missing)


def _refused(symbol: str, advice: str) -> Any:
    def operator(self: Expr, other: object = None) -> NoReturn:
        raise OperandError(
            f"The operator {symbol} is not defined for Clifford elements, because it would mean something else "
            f"whenever they are scalars. Use {advice}."
        )

    return operator


class Element(Calculus):
    """An element of a Clifford algebra, or of a tensor product of them: a SymPy expression with blades in it.

    ``+``, ``-``, ``*``, ``/`` and ``**`` are those of the algebra, and ``^`` is the wedge. SymPy's ``simplify``,
    ``diff``, ``subs`` and the like act on the coefficients, and ``x.coeff(blade)`` gives one of them.

    Everything else is a function, since a scalar result is an ordinary expression: ``grade(x, k)``,
    ``coefficients(x)``, ``reverse(x)``, ``inverse(x)``, ``left_contract(x, y)``, ``clifford_exp(x)``,
    ``check_identity(x, y)``. ``help(sympy_clifford)`` lists them all.
    """

    __slots__ = ()

    # Above Expr's 10, so that scalars defer to elements, and below ImmutableMatrix's 10.001.
    _op_priority = 10.0005

    __add__, __radd__ = _operator(lambda x, y: core.arithmetic.add(x, y), Add)
    __sub__, __rsub__ = _operator(lambda x, y: core.arithmetic.subtract(x, y), lambda x, y: Add(x, -y))
    __mul__, __rmul__ = _operator(lambda x, y: core.arithmetic.multiply(x, y), Mul)
    __truediv__, __rtruediv__ = _operator(lambda x, y: core.arithmetic.divide(x, y), lambda x, y: Mul(x, y**-1))

    def __neg__(self) -> Expr:
        return self * S.NegativeOne

    def __xor__(self, other: Any) -> Expr:
        return NotImplemented if getattr(other, "ndim", 0) else services.wedge(self, other)  # an array takes over

    def __rxor__(self, other: Any) -> Expr:
        return services.wedge(other, self)

    __invert__ = _refused("~", "reverse(x)")
    __or__ = __ror__ = _refused("|", "scalar_product(x, y), left_contract(x, y) or right_contract(x, y)")
    __and__ = __rand__ = _refused("&", "A.meet(x, y)")
    __lshift__ = __rlshift__ = _refused("<<", "left_contract(x, y)")
    __rshift__ = __rrshift__ = _refused(">>", "right_contract(x, y) or sandwich(r, x)")

    # The methods that other packages have.
    grade = _no_method("grade", "grade(x, k)")
    inv = _no_method("inv", "inverse(x)")
    rev = _no_method("rev", "reverse(x)")
    reverse = _no_method("reverse", "reverse(x)")
    involute = _no_method("involute", "involute(x)")
    scalar = _no_method("scalar", "grade(x, 0)")
    even = _no_method("even", "even_part(x)")
    odd = _no_method("odd", "odd_part(x)")
    exp = _no_method("exp", "clifford_exp(x)")
    dual = _no_method("dual", "A.dual(x) of its algebra")
    norm = _no_method("norm", "norm(x) of sympy_clifford.geometry")
    normalized = _no_method("normalized", "normalize(x) of sympy_clifford.geometry")

    def __copy__(self) -> Expr:
        return self

    def __deepcopy__(self, memo: object) -> Expr:
        return self


Element.__name__ = "CliffordElement"  # SymPy's code printers take a class called Element for an entry of an array


class Factor(Element):
    """An element that is neither a sum nor a product. Unless it is a `Monomial`, it keeps its place in a `Word`."""

    __slots__ = ()

    @property
    def is_commutative(self) -> bool:
        """Not a constant, from which SymPy would deduce that the factor is never zero, nor any other scalar."""
        return False

    def _eval_power(self, exponent: Expr) -> Expr | None:
        return None

    def _eval_derivative(self, symbol: Expr) -> Expr | None:
        return None if self.has(symbol) else S.Zero

    def _value(self) -> Expr:
        """The factor in closed form, given that its arguments are. The error says why there is none."""
        return self

    def _reevaluated(self) -> Expr:
        """What the factor would have been, had SymPy's evaluation not been switched off."""
        return self

    def _as_power(self) -> tuple[Expr, Expr]:
        """A base and an exponent. Unlike ``as_base_exp``, it invites none of SymPy's rules for powers."""
        return self, S.One

    def _function_of(self) -> tuple[Expr, ...] | None:
        """The arguments, if the factor is a holomorphic function of them, and so commutes with all that they do."""
        return None

    def _taylor(self, x: Expr, n: int) -> Expr | None:
        """The Taylor polynomial at x = 0 below the degree n, if it can be had without a closed form."""
        return None

    def _as_printed(self) -> Expr:
        """The node that stands in for the factor in print."""
        return self


class ScalarValued(Expr):
    """A node that holds elements and whose value is a scalar, such as a scalar product of unknown multivectors."""

    __slots__ = ()
    is_commutative = True


class Monomial(Factor):
    """A basis element other than 1."""

    __slots__ = ()
    _space: Space

    _eval_power = Element._eval_power

    def _grade_order(self) -> tuple[Any, ...]:
        """The place in a printed sum. It begins with the grade."""
        raise NotImplementedError


class Term(Transparent, Element, Mul):
    """Commutative factors and then one monomial."""

    __slots__ = ()

    @classmethod
    def _holds(cls, args: tuple[Expr, ...]) -> bool:
        return isinstance(args[-1], Monomial) and all(factor.is_commutative for factor in args[:-1])

    def _sympystr(self, printer: Printer) -> str:
        if self.args[0] is S.NegativeOne and len(self.args) == 2:
            return "-" + printer._print(self.args[1])  # a tensor needs no brackets here
        return printer._print_Mul(self)

    def _latex(self, printer: Printer) -> str:
        return _latex_product(self, printer)


class Word(Transparent, Element, Mul):
    """A product with noncommutative factors whose blades are unknown. All its factors keep their order."""

    __slots__ = ()

    @classmethod
    def _holds(cls, args: tuple[Expr, ...]) -> bool:
        return any(map(core.detection.holds_element, args)) and not Term._holds(args)

    def _eval_power(self, exponent: Expr) -> None:
        return None

    def _latex(self, printer: Printer) -> str:
        return _latex_product(self, printer)


class _Bracketed(Expr):
    """An operator and its operand, which must not seem to act on the next factor too. It is only ever printed."""

    is_commutative = True

    def _latex(self, printer: Printer) -> str:
        return rf"\left({printer._print(self.args[0])}\right)"


def _latex_product(product: Expr, printer: Printer) -> str:
    *factors, last = product.args
    if not any(isinstance(f, _OPERATORS) for f in factors):
        return printer._print_Mul(product)
    shown = [_Bracketed(f) if isinstance(f, _OPERATORS) else f for f in factors]
    return printer._print_Mul(raw_operation(Mul, (*shown, last), False))


class HeldProduct(Transparent, Element, Mul):
    """A product of elements that SymPy was told not to evaluate, such as 2*(e1 + e2) from ``together``."""

    __slots__ = ()


class HeldSum(Transparent, Element, Add):
    """A sum of elements that SymPy was told not to evaluate."""

    __slots__ = ()


class Sum(Transparent, Deferred, Element, Add):
    """A sum with an element in it. ``_parts`` is unset until someone asks for the coefficients.

    One with a ``_source``, from `written` or `running_sum`, has no nodes until someone asks for those.
    """

    __slots__ = ("_arguments", "_parts", "_source")

    def __pow__(self, other: Any, mod: Any = None) -> Expr:
        if self._arguments is None and type(other) is int and other > 0 and mod is None and global_parameters.evaluate:
            return core.arithmetic.power(self, other)  # SymPy's cache would build the nodes, to hash them
        return super().__pow__(other, mod)

    def subs(self, *args: Any, **options: Any) -> Expr:
        if len(args) == 1 and options.keys() <= {"simultaneous"} and global_parameters.evaluate:
            result = with_numbers(self, args[0])
            if result is not None:
                return result
        return super().subs(*args, **options)

    subs.__doc__ = Expr.subs.__doc__

    @classmethod
    def _holds(cls, args: tuple[Expr, ...]) -> bool:
        return any(isinstance(term, Element) for term in args) or any(map(core.detection.holds_element, args))

    def as_ordered_terms(self, order: Any = None, data: bool = False) -> Any:
        """The terms as they are printed: scalars, monomials by grade and then by labels, and the rest."""
        if data:
            return super().as_ordered_terms(order, data)
        scalars = [term for term in self.args if term.is_commutative]
        scalars = Add(*scalars, evaluate=False).as_ordered_terms(order) if scalars else []
        elements = [term for term in self.args if isinstance(term, (Term, Monomial))]
        elements.sort(key=lambda term: Mul.make_args(term)[-1]._grade_order())
        words = [term for term in self.args if not (term.is_commutative or isinstance(term, (Term, Monomial)))]
        if words:
            printed = {term: _as_printed(term) for term in words}
            if not elements and not any(isinstance(f, Factor) for w in printed.values() for f in Mul.make_args(w)):
                return super().as_ordered_terms(order)
            words.sort(key=lambda term: canonical_key(printed[term]))
        return sorted(scalars + elements + words, key=lambda term: term.is_Order)


def _as_printed(term: Expr) -> Expr:
    factors = tuple(f._as_printed() if isinstance(f, Factor) else f for f in Mul.make_args(term))
    return raw_operation(Mul, factors, False) if term.is_Mul else factors[0]


for _class in (Term, Word, HeldProduct, HeldSum, Sum):
    _class.__doc__ = Element.__doc__  # what help(x) shows
