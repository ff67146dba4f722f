"""The expression classes of an element: a `Monomial`, a `Term` (coefficient times monomial), a `Word` or a `Sum`.

All but the first are a ``Mul`` or an ``Add`` in every respect. They exist because SymPy consults only the direct
arguments of a new node for operators, hooks and postprocessors.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NoReturn

from sympy import Add, Expr, Mul, S, SympifyError, sympify
from sympy.core.parameters import global_parameters

from ..errors import OperandError
from ..sympy_private import Transparent, sympy_callers, watched_args
from . import guards
from .calculus_hooks import Calculus
from .services import services
from .space import Space


def _operator(service: str, held: Callable[[Expr, Expr], Expr], reflected: bool = False) -> Any:
    """An operator that calls a service, or builds the ``held`` node while SymPy's evaluation is switched off."""

    def operator(self: Element, other: Any) -> Any:
        if not isinstance(other, Expr):
            try:
                other = sympify(other, strict=True)
            except SympifyError:
                return NotImplemented
        if not isinstance(other, Expr) or other.is_Matrix:
            return NotImplemented
        if sympy_callers(1):
            guards.check_caller()
            if (total := self._summed()) is not None:
                return total
        function = getattr(arithmetic, service) if global_parameters.evaluate else held
        return function(other, self) if reflected else function(self, other)

    return operator


def _refused(symbol: str, advice: str) -> Any:
    def operator(self: Expr, other: object = None) -> NoReturn:
        raise OperandError(
            f"The operator {symbol} is not defined for Clifford elements, because it would mean something else "
            f"whenever they are scalars. Use {advice}."
        )

    return operator


class Element(Calculus):
    """An element that is not a scalar."""

    __slots__ = ()

    # Above Expr's 10, so that scalars defer to elements, and below ImmutableMatrix's 10.001.
    _op_priority = 10.0005

    __add__ = _operator("add", Add)
    __radd__ = _operator("add", Add, reflected=True)
    __sub__ = _operator("subtract", lambda x, y: Add(x, -y))
    __rsub__ = _operator("subtract", lambda x, y: Add(x, -y), reflected=True)
    __mul__ = _operator("multiply", Mul)
    __rmul__ = _operator("multiply", Mul, reflected=True)
    __truediv__ = _operator("divide", lambda x, y: Mul(x, y**-1))
    __rtruediv__ = _operator("divide", lambda x, y: Mul(x, y**-1), reflected=True)

    def __neg__(self) -> Expr:
        return self * S.NegativeOne

    def __xor__(self, other: Any) -> Expr:
        return services.wedge(self, other)

    def __rxor__(self, other: Any) -> Expr:
        return services.wedge(other, self)

    __invert__ = _refused("~", "reverse(x)")
    __or__ = __ror__ = _refused("|", "scalar_product(x, y), left_contract(x, y) or right_contract(x, y)")
    __and__ = __rand__ = _refused("&", "A.meet(x, y)")
    __lshift__ = __rlshift__ = _refused("<<", "left_contract(x, y)")
    __rshift__ = __rrshift__ = _refused(">>", "right_contract(x, y) or sandwich(r, x)")

    def __copy__(self) -> Expr:
        return self

    def __deepcopy__(self, memo: object) -> Expr:
        return self


class Factor(Element):
    """An element that is neither a sum nor a product. Unless it is a `Monomial`, it keeps its place in a `Word`."""

    __slots__ = ()
    is_commutative = False


class ScalarValued(Expr):
    """A node that holds elements and whose value is a scalar, such as a scalar product of unknown multivectors."""

    __slots__ = ()
    is_commutative = True


class Monomial(Factor):
    """A basis element other than 1."""

    __slots__ = ()
    _space: Space

    # Every traversal of an expression with an element in it comes by here.
    args = watched_args({"_rebuild": guards.watch_cse, "bottom_up": guards.watch_trigsimp})

    def _grade_order(self) -> tuple[Any, ...]:
        """The place in a printed sum. It begins with the grade."""
        raise NotImplementedError


class Term(Transparent, Element, Mul):
    """Commutative factors and then one monomial."""

    __slots__ = ()

    @classmethod
    def _holds(cls, args: tuple[Expr, ...]) -> bool:
        return isinstance(args[-1], Monomial) and all(factor.is_commutative for factor in args[:-1])

    def _sympystr(self, printer: Any) -> str:
        if self.args[0] is S.NegativeOne and len(self.args) == 2:
            return "-" + printer._print(self.args[1])  # a tensor needs no brackets here
        return printer._print_Mul(self)


class Word(Transparent, Element, Mul):
    """A product with monomials and unknown noncommutative factors in it, which keep their order."""

    __slots__ = ()

    @classmethod
    def _holds(cls, args: tuple[Expr, ...]) -> bool:
        return any(isinstance(factor, Factor) for factor in args) and not Term._holds(args)

    def _eval_power(self, exponent: Expr) -> None:
        return None


class HeldProduct(Transparent, Element, Mul):
    """A product of elements that SymPy was told not to evaluate, such as 2*(e1 + e2) from ``together``."""

    __slots__ = ()


class HeldSum(Transparent, Element, Add):
    """A sum of elements that SymPy was told not to evaluate."""

    __slots__ = ()


class Sum(Transparent, Element, Add):
    """A sum with an element in it. ``_parts`` is unset until someone asks for the coefficients."""

    __slots__ = ("_parts",)

    @classmethod
    def _holds(cls, args: tuple[Expr, ...]) -> bool:
        return any(isinstance(term, Element) for term in args)

    def as_ordered_terms(self, order: Any = None, data: bool = False) -> Any:
        """The terms as they are printed: scalars, monomials by grade and then by labels, and the rest."""
        if data:
            return super().as_ordered_terms(order, data)
        scalars = [term for term in self.args if term.is_commutative]
        scalars = Add(*scalars, evaluate=False).as_ordered_terms(order) if scalars else []
        elements = [term for term in self.args if isinstance(term, (Term, Monomial))]
        elements.sort(key=lambda term: Mul.make_args(term)[-1]._grade_order())
        words = [term for term in self.args if not (term.is_commutative or isinstance(term, (Term, Monomial)))]
        return sorted(scalars + elements + words, key=lambda term: term.is_Order)


# The nodes and their arithmetic need each other, so the arithmetic is imported once the classes exist.
from . import arithmetic  # noqa: E402
