"""The constructors. Every sum, product, power and function passes here, so the test for an element is written out."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from inspect import unwrap
from operator import mul
from typing import Any

from sympy import (
    Abs,
    Add,
    Derivative,
    Expr,
    MatrixBase,
    Mul,
    Pow,
    Subs,
    adjoint,
    cacheit,
    conjugate,
    exp,
    im,
    re,
    sympify,
    transpose,
)
from sympy.core.parameters import global_parameters
from sympy.integrals.transforms import IntegralTransform

from ..core import arithmetic
from ..core.detection import hidden_element, holds_element
from ..functions.node import function_of
from .wrapping import Function, refusal

# These ask the matrix for their value.
_OF_MATRICES = (Abs, adjoint, conjugate, exp, im, re, transpose)


def flatten(original: Function) -> Function:
    """``Add.flatten`` or ``Mul.flatten``, which run only when SymPy evaluates."""

    def wrapper(cls: type[Expr], seq: Sequence[Expr]) -> Any:
        for argument in seq:
            if not argument.is_commutative and holds_element(argument):
                if (result := _combined(cls, seq)) is not None:
                    return ([result], [], None) if result.is_commutative else ([], [result], None)
                break
        return original(cls, seq)

    return wrapper


def _combined(cls: type[Expr], seq: Sequence[Expr]) -> Expr | None:
    matrices = [argument for argument in seq if argument.is_Matrix]
    if cls not in (Add, Mul) or not all(isinstance(argument, Expr) for argument in seq):
        return None
    if not matrices:
        return arithmetic.add_all(seq) if cls is Add else arithmetic.multiply_all(seq)
    if cls is Add or not any(holds_element(argument) for argument in seq if not argument.is_Matrix):
        return None
    if all(isinstance(matrix, MatrixBase) for matrix in matrices):
        return reduce(mul, seq)
    raise refusal("product with a matrix expression", "Write x*M.as_explicit().")


def _takes_element(args: Sequence[Any]) -> bool:
    """Matrices are left to SymPy, which hands their entries on."""
    return holds_element(args) and not any(getattr(argument, "is_Matrix", False) for argument in args)


def power(original: Function) -> Function:
    """``Pow.__new__``, inside its cache, so that a cached power costs no more than before."""
    uncached = unwrap(original)

    def wrapper(cls: type[Expr], b: Any, e: Any, evaluate: bool | None = None) -> Expr:
        if not (getattr(b, "is_commutative", True) and getattr(e, "is_commutative", True)) and _takes_element((b, e)):
            args = sympify(b, strict=True), sympify(e, strict=True)
            if isinstance(args[0], Expr) and isinstance(args[1], Expr):
                return function_of(Pow, args, global_parameters.evaluate if evaluate is None else evaluate)
        return uncached(cls, b, e, evaluate)

    return cacheit(wrapper)


def application(original: Function) -> Function:
    """``Application.__new__``, through which every function of SymPy is built."""

    def wrapper(cls: type[Expr], *args: Any, **options: Any) -> Expr:
        if holds_element(args) and issubclass(cls, Expr) and not issubclass(cls, IntegralTransform):
            if _takes_element(args):
                return function_of(cls, tuple(map(sympify, args)), options.get("evaluate", global_parameters.evaluate))
            if cls not in _OF_MATRICES:
                raise refusal(f"{cls.__name__} of a matrix", "Use clifford_apply(f, M) or M.applyfunc(f).")
        return original(cls, *args, **options)

    return wrapper


def substitution(original: Function, cls: type[Expr], *args: Any, **options: Any) -> Expr:
    """``Subs``, which says it commutes if the expression does, whatever is to go in. So elements go in at once."""
    node = original(cls, *args, **options)
    if not (isinstance(node, Subs) and node.is_commutative):
        return node
    if node.expr.has(Derivative):
        raise hidden_element(node)
    return node.doit(deep=False)


def trace(original: Function, cls: type[Expr], matrix: Any) -> Expr:
    """``Trace``: the sum of the diagonal at once, since the node would commute."""
    return sympify(matrix).as_explicit().trace()
