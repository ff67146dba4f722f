"""Every use of SymPy's internals, apart from the ``_eval_`` and printing hooks that it documents for subclasses.

``tests/core/test_sympy_private.py`` fails if any of them moves.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cmp_to_key, lru_cache
from typing import Any, SupportsIndex

from sympy import Add, Basic, Expr, Float, Integer, MatrixBase, Mul, Pow, S, Symbol
from sympy.core.basic import ordering_of_classes

_new = object.__new__

# Nodes built directly. The caller vouches that the arguments are evaluated and in canonical order.


def raw_node(cls: type[Expr], args: tuple[Expr, ...] = ()) -> Any:
    """An instance of ``cls`` with these arguments."""
    node = _new(cls)
    node._assumptions = cls.default_assumptions
    node._mhash = None
    node._args = args
    return node


def raw_operation(cls: type[Expr], args: tuple[Expr, ...], commutative: bool) -> Any:
    """A node that stores whether it commutes, as a sum or a product of at least two arguments does."""
    node = _new(cls)
    node._assumptions = cls.default_assumptions
    node._mhash = None
    node._args = args
    node.is_commutative = commutative
    return node


def deferred_operation(cls: type[Expr], source: object) -> Any:
    """A noncommutative instance of a `Deferred` class, which will ask ``source.arguments()`` when it needs them."""
    node = _new(cls)
    node._assumptions = cls.default_assumptions
    node._mhash = None
    node._arguments = None
    node._source = source
    node.is_commutative = False
    return node


def raw_float(value: tuple[int, int, int, int], bits: int) -> Float:
    """The float for a non-zero number of mpmath, which is rounded to this precision already."""
    node = raw_node(Float)
    node._mpf_ = value
    node._prec = bits
    return node


def integer(value: int) -> Expr:
    """``Integer(value)``, without the detour through SymPy's cache."""
    if -2 < value < 2:
        return (S.Zero, S.One, S.NegativeOne)[value]
    node = raw_node(Integer)
    node.p = value
    return node


def precision(number: Float) -> int:
    """The precision of a float, in bits."""
    return number._prec


# The canonical order of the arguments of Add and Mul, after a leading number.

canonical_key = cmp_to_key(Basic.compare)

_RANKS = {name: f"{index:03}" for index, name in enumerate(ordering_of_classes)}
PRODUCT_RANK, SUM_RANK = _RANKS["Mul"], _RANKS["Add"]


def class_rank(cls: type[Basic]) -> str:
    """The first entry of the `order_key` of its instances."""
    return _RANKS.get(cls.__name__) or "~" + cls.__name__


def number_key(number: Expr) -> tuple[Any, ...]:
    """`order_key` for a rational number or a float, which is not worth caching."""
    return _RANKS[type(number).__name__], 2, *number._hashable_content()


@lru_cache(maxsize=4096, typed=True)
def order_key(expr: Basic) -> tuple[Any, ...]:
    """A tuple that sorts as `canonical_key` does, many times faster. Raises TypeError where there is none."""
    content = expr._hashable_content()
    if frozenset in map(type, content):
        raise TypeError("a set has no order")
    parts = [order_key(part) if isinstance(part, Basic) else part for part in content]
    return (class_rank(type(expr)), len(content), *parts)


# Subclasses that SymPy takes for their base class.


class Transparent(Expr):
    """Mixin for a subclass of Add or Mul that is equal to the plain node, and turns plain when it is rebuilt."""

    __slots__ = ()
    _plain: type[Expr]

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        cls._plain = Add if issubclass(cls, Add) else Mul
        cls.__name__ = cls._plain.__name__  # the hash, the canonical order and srepr go by this name

    def __new__(cls, *args: Expr, **options: Any) -> Any:
        return cls._plain(*args, **options)

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, self._plain) and self._args == other._args)

    __hash__ = Basic.__hash__

    def __reduce_ex__(self, protocol: SupportsIndex) -> tuple[Any, ...]:
        return self._plain, self._args

    @property
    def func(self) -> type[Expr]:
        return self._plain

    @classmethod
    def _holds(cls, args: tuple[Expr, ...]) -> bool:
        """Whether a node with these arguments belongs to the subclass."""
        return False

    @classmethod
    def _from_args(cls, args: Iterable[Expr], is_commutative: bool | None = None) -> Expr:
        args = tuple(args)
        if len(args) > 1 and cls._holds(args):
            return raw_operation(cls, args, False)
        return cls._plain._from_args(args)


class Deferred(Expr):
    """Mixin for a node that may build its arguments late. A subclass has the slots ``_arguments`` and ``_source``.

    Threads that ask at the same time may each build them. The results are equal, so it does not matter whose stay.
    """

    __slots__ = ()
    _arguments: Any
    _source: Any

    @property
    def _args(self) -> tuple[Expr, ...]:
        if self._arguments is None:
            self._arguments = self._source.arguments()
        return self._arguments

    @_args.setter
    def _args(self, args: tuple[Expr, ...]) -> None:
        self._arguments, self._source = args, None


_template = Symbol("e", commutative=False)


class NoncommutativeSymbol(Symbol):
    """A symbol whose assumptions belong to its class, so that `raw_node` can make one."""

    __slots__ = ()
    is_commutative = False
    _assumptions0 = _template._assumptions0
    _assumptions_orig = _template._assumptions_orig
    _diff_wrt = False


class CheckedSymbol(NoncommutativeSymbol):
    """A symbol that sees what ``subs`` and ``xreplace`` put in its place."""

    __slots__ = ()

    def _accept(self, value: Any) -> Any:
        """What takes the place of the symbol when ``value`` is to. It raises if that will not do."""
        raise NotImplementedError

    def _subs(self, old: Any, new: Any, **hints: Any) -> Any:
        return self._accept(new) if old == self else self

    def _xreplace(self, rule: Any) -> tuple[Any, bool]:
        return (self._accept(rule[self]), True) if self in rule else (self, False)


class RewrittenWhole(Expr):
    """Mixin that shows ``rewrite`` the whole expression before its arguments."""

    __slots__ = ()

    def _rewrite_whole(self, rule: object, options: dict[str, Any]) -> Any:
        """The result, or None to let SymPy go on."""
        raise NotImplementedError

    def _rewrite(self, pattern: Any, rule: Any, method: str, **hints: Any) -> Any:
        result = None if pattern else self._rewrite_whole(rule, {k: v for k, v in hints.items() if k != "deep"})
        return super()._rewrite(pattern, rule, method, **hints) if result is None else result


def register_postprocessor(cls: type[Expr], held: type[Transparent]) -> None:
    """Make each plain sum or product, as ``held`` is one, an instance of it if an instance of ``cls`` is in it.

    Only a node that SymPy was told not to evaluate is still plain at that point.
    """

    def postprocess(node: Expr) -> Expr:
        if type(node) is not held._plain or any(argument.is_Matrix for argument in node.args):
            return node  # SymPy's postprocessor for matrices takes it, before or after this one
        return raw_operation(held, node.args, False)

    Basic._constructor_postprocessor_mapping.setdefault(cls, {})[held.__name__] = [postprocess]


def raw_function(function: type[Expr], args: tuple[Basic, ...]) -> Expr:
    """SymPy's own node for a function or a power of noncommutative arguments. It must never reach an algorithm."""
    return raw_operation(Pow, args, False) if function is Pow else raw_node(function, args)


def has_general_entries(matrix: MatrixBase) -> bool:
    """False if the matrix is stored over the integers or the rationals."""
    stored = getattr(matrix, "_rep", None)
    return stored is None or not (stored.domain.is_ZZ or stored.domain.is_QQ)
