"""Matrices with Clifford entries: the algorithms that have one right answer get it, and the others refuse."""

from __future__ import annotations

from functools import reduce
from operator import mul
from typing import TYPE_CHECKING, Any

from sympy import Expr, Inverse, MatrixBase, MatrixExpr, NonSquareMatrixError, ShapeError, Transpose, sympify
from sympy import log as sympy_log
from sympy.matrices import matrixbase
from sympy.matrices.exceptions import NonInvertibleMatrixError

from ..core.detection import holds_element
from ..core.matrices import common_space, multiply_entries, read_value, write_value
from ..core.normal_form import is_opaque
from ..deferral import Deferred
from ..errors import NotInvertibleError
from ..kernel.power import power as power_of_terms
from .wrapping import Function, refusal

if TYPE_CHECKING:
    from ..functions import apply, inverse
else:
    apply, inverse = Deferred("functions.apply"), Deferred("functions.inverse")

LINEAR_ALGEBRA = "inverse(M), M.solve(b) and clifford_minpoly(M, t) work; gamma_matrices leads to complex matrices."


class _SingularMatrixError(NotInvertibleError, NonInvertibleMatrixError):
    """Callers may expect SymPy's error or ours."""


def algorithms(modules: tuple[str, ...], but: tuple[str, ...]) -> str:
    """The globals through which the methods of a matrix reach these modules of ``sympy.matrices``."""
    wanted = {f"sympy.matrices.{module}" for module in modules}
    found = {name: home for name, f in vars(matrixbase).items() if (home := getattr(f, "__module__", None)) in wanted}
    if set(found.values()) != wanted:
        raise ImportError(f"This version of SymPy has moved the algorithms in {wanted - set(found.values())}.")
    return " ".join(name for name in found if name not in but)


def _square(M: MatrixBase) -> MatrixBase:
    if not M.is_square:
        raise NonSquareMatrixError("Only a square matrix has an inverse, powers and functions.")
    return M


def inv(original: Function, M: MatrixBase, *args: Any, **options: Any) -> MatrixBase:
    """The inverse, whichever method was asked for."""
    try:
        return type(M)(inverse.inverse(_square(M)))
    except NotInvertibleError as error:
        raise _SingularMatrixError(*error.args) from None


def solve(original: Function, M: MatrixBase, rhs: MatrixBase, *args: Any, **options: Any) -> MatrixBase:
    """The x with M x = rhs."""
    if not M.is_square:
        raise refusal("solver for a matrix that is not square", "Use clifford_solve with an ansatz.")
    if rhs.rows != M.rows:
        raise ShapeError("The matrix and the right-hand side must have the same number of rows.")
    return inv(original, M) * rhs


def power(original: Function, M: MatrixBase, exponent: Any, method: str | None = None) -> MatrixBase:
    """By multiplying if the exponent is whole, and otherwise as a function of the matrix."""
    exponent = sympify(exponent, strict=True)
    if not exponent.is_commutative:
        raise refusal("power with an element as the exponent", "Use clifford_exp of a matrix.")
    if not (exponent.is_Number and (exponent % 1).is_zero):
        return type(M)(apply.clifford_apply(lambda z: z**exponent, _square(M)))
    base, count = inv(original, M) if exponent < 0 else M, abs(int(exponent))
    if count > 64 and base.is_square and not any(map(is_opaque, base.values())):  # the kernel knows when to stop
        space = common_space([base])
        return type(M)(write_value(space, power_of_terms(read_value(space, base), count, space.multiply)))
    return original(base, count, "multiply")


def exp(original: Function, M: MatrixBase) -> MatrixBase:
    """The exponential."""
    return type(M)(apply.clifford_exp(_square(M)))


def log(original: Function, M: MatrixBase, simplify: Any = None) -> MatrixBase:
    """The principal logarithm."""
    return type(M)(apply.clifford_apply(sympy_log, _square(M)))


def analytic_func(original: Function, M: MatrixBase, f: Any, x: Any) -> MatrixBase:
    """The function with the values ``f`` at ``x``."""
    return type(M)(apply.clifford_apply(lambda z: sympify(f, strict=True).subs(x, z), _square(M)))


def transposed(original: Function, node: MatrixExpr) -> MatrixExpr:
    """(M N)ᵀ is not Nᵀ Mᵀ if the entries do not commute."""
    done = node.doit()
    return done.T if isinstance(done, MatrixBase) else Transpose(node)


def inverted(original: Function, node: MatrixExpr) -> MatrixExpr:
    """Nor is the inverse of the transpose the transpose of the inverse."""
    done = node.doit()
    return done.inv() if isinstance(done, MatrixBase) else Inverse(node)


def product(original: Function, left: MatrixBase, right: MatrixBase) -> MatrixBase:
    """The product in the kernel, which builds no expression for the terms of an entry."""
    cells = multiply_entries(left, right)
    if cells is None:
        return original(left, right)
    return matrixbase.classof(left, right).from_dok(left.rows, right.cols, cells)


def entry(original: Function, node: MatrixExpr, i: Any, j: Any, **options: Any) -> Expr:
    """An entry of an unevaluated product, for which SymPy would sum products of entries that say they commute."""
    if not all(sympify(size).is_Integer for factor in node.args if factor.is_Matrix for size in factor.shape):
        return original(node, i, j, **options)
    return reduce(mul, [factor.as_explicit() if factor.is_Matrix else factor for factor in node.args])[i, j]


def hadamard(original: Function, node: MatrixExpr) -> MatrixExpr:
    """SymPy multiplies explicit factors in their order, and sorts the others."""
    if sum(map(holds_element, node.args)) > 1:
        raise refusal("Hadamard product of matrix expressions", "Use M.multiply_elementwise(N) on explicit matrices.")
    return original(node)
