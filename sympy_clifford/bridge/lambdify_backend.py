"""Scalars as a function from a list of numbers to a list of numbers, right where plain ``lambdify`` is not.

Closed forms have two traps. A ``Piecewise`` guards a division by zero, which must not be taken out of it as a common
subexpression. And cosh(√q) is real for q < 0, though the way to it is not.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from sys import float_info
from typing import Any

import mpmath
from sympy import Basic, Dummy, Expr, Float, Function, I, Piecewise, Pow, Tuple, cse, lambdify, log, numbered_symbols
from sympy.concrete.expr_with_limits import ExprWithLimits

from ..errors import ArgumentError, OperandError
from ..functions.float_cases import with_tolerance

Numeric = Callable[[list[Any]], list[Any]]

# A square root that may leave the real numbers.
_root = Function("complex_root")

_PLAIN = {int, float}
_SEQUENCES = {list, tuple, range}

# An imaginary part of up to this many roundings is taken for none.
_ROUNDINGS = 64


def compiled(inputs: list[Dummy], outputs: list[Expr], spans: list[slice], modules: Any) -> Numeric:
    """The function that takes the values of ``inputs`` to those of ``outputs``. Each of ``spans`` is one element."""
    modules = _modules(modules)
    names = {getattr(module, "__name__", module) for module in modules if not isinstance(module, dict)}
    exprs = Tuple(*outputs)
    # Printed with 15 digits, a float would lose its last bits.
    exprs = exprs.xreplace({f: Float(f, 17) for f in exprs.atoms(Float) if f == Float(f, 15)})
    exprs = with_tolerance(exprs, float_info.mant_dig) if names & {"math", "numpy", "scipy"} else exprs
    rooted = _with_complex_roots(exprs, inputs)
    has_roots = rooted != exprs
    # Closed forms in symbols that may be complex hold log(a + I*b) beside log(a - I*b).
    branched = [*exprs.atoms(log), *[power for power in exprs.atoms(Pow) if not power.exp.is_Integer]]
    doubtful = spans if has_roots or any(node.args[0].has(I) and node.free_symbols for node in branched) else []

    def build(helpers: dict[str, Any], chosen: Tuple = rooted) -> Numeric:
        return lambdify([inputs], list(chosen), [*modules[:-1], helpers, modules[-1]], cse=_common_subexpressions)

    if names & {"numpy", "scipy"}:
        numpy = import_module("numpy")
        core = build({"complex_root": numpy.emath.sqrt})
        return _on_arrays(numpy, core, exprs.has(Piecewise), doubtful)
    if names == {"mpmath"}:
        return _on_numbers(build({"complex_root": mpmath.sqrt}), mpmath.mpmathify, doubtful, mpmath.mp.eps)
    if names == {"math"}:
        core = build(_complex_math() if has_roots or exprs.has(I) else {})
        return _on_numbers(core, None, doubtful, float_info.epsilon)
    return build({}, exprs)


def _modules(modules: Any) -> list[Any]:
    """A user's modules as a list that ends in a library, not in a dictionary."""
    chosen = list(modules) if isinstance(modules, (list, tuple)) else [] if modules is None else [modules]
    if all(isinstance(module, dict) for module in chosen):
        return chosen + ([name for name in ("scipy", "numpy") if find_spec(name)] or ["math"])
    for module in chosen:
        if isinstance(module, str) and not (module.isidentifier() and find_spec(module)):
            raise ArgumentError(f"The module {module!r} is not installed. Use 'math' or 'mpmath', or install it.")
    return chosen


def _with_complex_roots(exprs: Tuple, inputs: list[Dummy]) -> Tuple:
    """Mark each square root of what may be negative for real inputs."""
    real = {symbol: Dummy(real=True) for symbol in inputs}
    halves = (power for power in exprs.atoms(Pow) if power.exp.is_Rational and power.exp.q == 2)
    doubtful = {power.base for power in halves if not power.base.xreplace(real).is_nonnegative}

    def marked(node: Basic) -> Any:
        if node.is_Pow and node.base in doubtful and node.exp.is_Rational and node.exp.q == 2:
            return _root(marked(node.base)) ** node.exp.p
        return node.func(*map(marked, node.args)) if node.args else node

    return marked(exprs) if doubtful else exprs


def _common_subexpressions(outputs: list[Expr]) -> tuple[list[tuple[Expr, Expr]], list[Expr]]:
    """``cse`` that takes nothing out of a branch, a sum or an integral."""
    exprs = Tuple(*outputs)
    names = {node: Dummy() for node in exprs.atoms(Piecewise, ExprWithLimits)}
    exprs = exprs.xreplace(names)
    used = exprs.free_symbols
    steps, results = cse(list(exprs), numbered_symbols(cls=Dummy))
    return [(name, node) for node, name in names.items() if name in used] + steps, results


def _complex_math() -> dict[str, Any]:
    """The functions of ``math``, each of which turns to ``cmath`` where it must."""

    def either(real: Callable[..., float], other: Callable[..., complex]) -> Callable[..., complex]:
        def function(*values: Any) -> complex:
            try:
                return real(*values)
            except (TypeError, ValueError):
                return other(*values)

        return function

    names = [name for name in dir(cmath) if name[0] != "_" and callable(getattr(math, name, None))]
    functions = {name: either(getattr(math, name), getattr(cmath, name)) for name in names}
    return functions | {"complex_root": functions["sqrt"]}


def _real_if_possible(values: list[Any], epsilon: Any, anywhere: Callable[[Any], Any] = bool) -> list[Any]:
    """The coefficients of one element without imaginary parts, if rounding explains them all."""
    noise = _ROUNDINGS * epsilon * sum(map(abs, values))
    # A comparison with nan is false, so a point where nothing is defined keeps no other point complex.
    return [value.real for value in values] if not any(anywhere(abs(v.imag) > noise) for v in values) else values


def _as_python(value: Any) -> Any:
    """2*[1, 2] would be a longer list and no error, and NumPy's integers overflow."""
    if type(value) in _SEQUENCES:
        raise OperandError("Expected a number, not a sequence. To compute with arrays, use modules='numpy'.")
    return value.item() if type(value).__module__ == "numpy" and value.shape == () else value


def _on_numbers(core: Numeric, convert: Callable[[Any], Any] | None, doubtful: list[slice], epsilon: Any) -> Numeric:
    def function(values: list[Any]) -> list[Any]:
        if not _PLAIN.issuperset(map(type, values)):
            values = list(map(_as_python, values))
        results = core(list(map(convert, values)) if convert else values)
        for span in doubtful:
            results[span] = _real_if_possible(results[span], epsilon)
        return results

    return function


def _on_arrays(numpy: Any, core: Numeric, has_branches: bool, doubtful: list[slice]) -> Numeric:
    """NumPy computes every branch at every point, so a division by zero in one must neither raise nor warn."""
    scalars = _PLAIN | {numpy.float64}

    def as_floats(value: Any) -> Any:
        array = numpy.asarray(value)
        return (array.astype(float) if array.dtype.kind in "biu" else array)[()]

    def shaped(result: Any, shape: tuple[int, ...]) -> Any:
        return numpy.array(numpy.broadcast_to(result, shape))[()]

    def function(values: list[Any]) -> list[Any]:
        if not (has_branches or doubtful) and scalars.issuperset(map(type, values)):
            return core(values)
        values = list(map(as_floats, values))
        shape = numpy.broadcast_shapes(*map(numpy.shape, values))
        with numpy.errstate(**({"divide": "ignore", "invalid": "ignore"} if has_branches else {})):
            results = core(values)
            for span in doubtful:
                results[span] = _real_if_possible(results[span], float_info.epsilon, numpy.any)
        return [shaped(result, shape) for result in results]

    return function
