"""The operations that stay as they are while their operands are unknown.

An operand is a product of factors without a coefficient. Calling a class, as SymPy does when it rebuilds an expression,
is calling the public operation, so a node is evaluated as soon as that is possible. `held` makes the node itself.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from typing import Any, NoReturn, SupportsIndex

from sympy import Add, Dummy, Expr, Mul, Order, Pow, S, ceiling
from sympy.core.symbol import Str
from sympy.printing.printer import Printer

from ..core import series
from ..core.nodes import Factor, Monomial, ScalarValued
from ..core.normal_form import split, word
from ..errors import OperandError
from ..operations import involutions, products, projections
from ..sympy_private import raw_node
from .grades import ALL, EVEN, ODD, SCALAR, VECTOR, Grades, from_text, only, union
from .printing import Printed
from .symbols import MultivectorSymbol, Unknown, loaded

# A leading term is looked for below this degree.
_LEADING_ORDERS = 4


class _Operation(Printed):
    __slots__ = ()
    _operation: Callable[..., Expr]

    def __new__(cls, *args: Any) -> Any:
        return cls._operation(*args)

    def __reduce_ex__(self, protocol: SupportsIndex) -> tuple[Any, ...]:
        return type(self), self.args

    def _call(self) -> tuple[str, tuple[Any, ...]]:
        return self._operation.__name__, self.args

    def _eval_derivative(self, symbol: Expr) -> Expr | None:
        """The product rule. An operand depends on a scalar only through a function in it, such as exp(t B)."""
        args = self.args
        if isinstance(symbol, Unknown):
            return None if self.is_commutative else symbol._eval_derivative(symbol)
        if isinstance(self, FrameSum) and args[2].has(symbol):
            return None
        places = [k for k, argument in enumerate(args) if argument.has(symbol)]
        return Add(*[self.func(*args[:k], args[k].diff(symbol), *args[k + 1 :]) for k in places])

    def _taylor(self, x: Expr, n: int) -> Expr | None:
        """The operation is linear in each operand, so it takes their Taylor polynomials."""
        if isinstance(self, FrameSum) and self.args[2].has(x):
            return None
        args = [series.taylor(argument, x, n) if argument.has(x) else argument for argument in self.args]
        return None if None in args else series.truncated(self.func(*args), x, n)


class Node(_Operation, Unknown):
    """An operation whose value need not be a scalar."""

    __slots__ = ("_grades",)


def held(cls: type[Node], grades: Grades, *args: Any) -> Expr:
    """The node with these arguments, or 0 if it can have no grade."""
    if not grades:
        return S.Zero
    node = raw_node(cls, args)
    node._grades = grades
    return node


class Wedge(Node):
    __slots__ = ()
    _operation = staticmethod(products.wedge)


class LeftContraction(Node):
    __slots__ = ()
    _operation = staticmethod(products.left_contract)


class RightContraction(Node):
    __slots__ = ()
    _operation = staticmethod(products.right_contract)


class Involution(Node):
    """``negated`` holds the grades modulo 4 whose sign it changes."""

    __slots__ = ()
    negated: frozenset[int]


class Involute(Involution):
    __slots__ = ()
    _operation, negated = staticmethod(involutions.involute), frozenset({1, 3})


class Reverse(Involution):
    __slots__ = ()
    _operation, negated = staticmethod(involutions.reverse), frozenset({2, 3})


class Conjugate(Involution):
    __slots__ = ()
    _operation, negated = staticmethod(involutions.clifford_conjugate), frozenset({1, 2})


class Projection(Node):
    """One grade, or the even or odd part. The second argument is text, so that ``subs`` and ``evalf`` pass it by."""

    __slots__ = ()

    @staticmethod
    def _operation(x: Expr, wanted: Str) -> Expr:
        by_parity = {"even": projections.even_part, "odd": projections.odd_part}.get(wanted.name)
        return by_parity(x) if by_parity else projections.grade(x, int(wanted.name))

    @property
    def wanted(self) -> Grades:
        return from_text(self.args[1].name)

    def _call(self) -> tuple[str, tuple[Any, ...]]:
        x, k = self.args[0], self.wanted.single
        return (f"{self.wanted}_part", (x,)) if k is None else ("grade", (x, k))


class FrameSum(Node):
    """The arguments of `frame_sum`, with a symbol for the index that occurs nowhere outside."""

    __slots__ = ()

    @staticmethod
    def _operation(expr: Expr, mu: Expr, d: Expr) -> Expr:
        return loaded("frames").frame_sum(expr, mu, d)

    @property
    def free_symbols(self) -> set[Expr]:
        return super().free_symbols - {self.args[1]}

    def _call(self) -> tuple[str, tuple[Any, ...]]:
        return "frame_sum", self.args


class Pending(Node):
    """The dummies that SymPy puts in place of a symbol for a while. The value that follows them is checked."""

    __slots__ = ()

    @staticmethod
    def _operation(value: Expr, name: Str, grades: Str) -> Expr:
        return loaded("substitution").accepted(name.name, from_text(grades.name), value)

    def _call(self) -> tuple[str, tuple[Any, ...]]:
        return "", self.args[:1]


class ScalarPart(_Operation, ScalarValued):
    """The scalar part of the product of its arguments."""

    __slots__ = ()
    is_inert = True

    @staticmethod
    def _operation(*factors: Expr) -> Expr:
        *first, last = factors
        return products.scalar_product(Mul(*first), last) if first else projections.grade(last, 0)

    @property
    def is_dot(self) -> bool:
        """Whether it is the scalar product of two plain vectors."""
        return len(self.args) == 2 and all(map(is_plain_vector, self.args))

    _diff_wrt = is_dot

    def _call(self) -> tuple[str, tuple[Any, ...]]:
        return ("scalar_product", self.args) if len(self.args) == 2 else ("grade", (word(self.args), 0))

    @staticmethod
    def _zero_test(expr: Expr) -> bool | None:
        """The zero test for any scalar with such a node in it."""
        return loaded("decision").vanishes(expr)

    def _eval_subs(self, old: Expr, new: Expr) -> Expr | None:
        """SymPy's changes of variable put a Dummy for a factor such as exp(t B). It would be pulled out as a scalar."""
        hides = isinstance(new, Dummy) and new.is_commutative and not old.is_commutative and not is_symbol(old)
        return self if hides else None

    def _eval_nseries(self, x: Expr, n: Any, logx: Expr | None = None, cdir: Expr | int = 0) -> Expr:
        order = max(int(ceiling(n)), 1)
        if (polynomial := self._taylor(x, order)) is None:
            raise series.not_found(self, x)
        return polynomial + Order(x**order, x)

    def _eval_as_leading_term(self, x: Expr, logx: Expr | None = None, cdir: Expr | int = 0) -> Expr:
        if (polynomial := self._taylor(x, _LEADING_ORDERS)) is not None:
            polynomial = polynomial.expand()
            for k in range(_LEADING_ORDERS):
                if (is_zero := self._zero_test(c := polynomial.coeff(x, k))) is None:
                    break
                if not is_zero:
                    return c * x**k
        raise series.not_found(self, x)

    def _pythoncode(self, printer: Printer) -> NoReturn:
        raise OperandError(f"{self} has no code. Make it an argument of the function, or put elements in with subs.")

    _numpycode = _mpmathcode = _pythoncode

    def _eval_power(self, exponent: Expr) -> Expr | None:
        inverts = exponent.is_Integer and exponent.is_negative and self.is_dot and self.args[0] == self.args[1]
        return loaded("inverses").inverse_square(self, exponent) if inverts else None


def is_symbol(factor: Expr) -> bool:
    """Whether a factor is an unknown by itself."""
    return isinstance(factor, (MultivectorSymbol, Pending))


def is_plain_vector(factor: Expr) -> bool:
    """Whether a factor is a vector symbol or a generator."""
    return (is_symbol(factor) or isinstance(factor, Monomial)) and grades_of(factor) == VECTOR


def whole_power(factor: Expr) -> tuple[Expr, int]:
    """The base and exponent of an integer power, and otherwise the factor and 1."""
    if (factor.is_Pow or factor.func is Pow) and factor.args[1].is_Integer:
        return factor.args[0], int(factor.args[1])
    return factor, 1


def grades_of(x: Expr) -> Grades:
    """A set that holds every grade that ``x`` can have."""
    if isinstance(x, Unknown):
        return x._grades
    if x.is_commutative:
        return SCALAR
    if isinstance(x, Monomial):
        return only(x._space.key(x).bit_count())
    if x.is_Add:
        return union(run for key in split(x) for run in grades_of(key).runs)
    if x.is_Mul:
        return reduce(Grades.times, map(grades_of, x.args))
    base, n = whole_power(x)
    if n != 1:
        inner = grades_of(base)
        if inner in (SCALAR, VECTOR):
            return inner if n % 2 else SCALAR
        if 0 < n <= 16:
            return reduce(Grades.times, [inner] * n)
        return ALL if inner.parity is None else ODD if inner.parity and n % 2 else EVEN
    # A holomorphic function of x is a polynomial in x.
    arguments = x._function_of() if isinstance(x, Factor) else None
    return EVEN if arguments and all(grades_of(a).parity == 0 for a in arguments) else ALL
