"""Every wrapper. Each decides by its arguments, and calls the original untouched when no element is in them."""

from __future__ import annotations

from sympy.printing.printer import Printer

from ..core.nodes import Element, HeldProduct, HeldSum
from ..sympy_private import register_postprocessor
from . import construction, linear, matrices, scalar_parts, searching, simplification
from .wrapping import Wrapper, answered, on_elements, refused

_SOLVE = "Use clifford_solve, with an ansatz such as A.multivector('x') for an unknown element."
_FINDS, _BY_BLADES = "finds our node by its function", "blade by blade"
_WAITING = ("Derivative", "Integral", "Limit", "Piecewise", "Product", "Subs", "Sum", "UnevaluatedExpr")
_GLOBAL = "matrices.matrixbase:"
_INVERSES = ("_inv", "_inv_ADJ", "_inv_block", "_inv_CH", "_inv_GE", "_inv_LDL", "_inv_LU", "_inv_QR")
_SOLVERS = ("_solve", "_LUsolve", "_cramer_solve")
_ALGORITHMS = ("decompositions", "determinant", "eigen", "inverse", "reductions", "solvers", "subspaces")
_SCALARS = "Give it scalars, such as the values of coefficients(x)."


def _within(prefix: str, names: str) -> str:
    return " ".join(prefix + name for name in names.split())


WRAPPERS = (
    Wrapper(":Add.flatten :Mul.flatten", construction.flatten, "the sum or product in normal form"),
    Wrapper(":Pow.__new__", construction.power, "the power, or our node for it"),
    Wrapper("core.function:Application.__new__", construction.application, "our node for the function"),
    Wrapper(":Trace.__new__", on_elements(construction.trace), "the sum of the diagonal, at once"),
    Wrapper(":Subs.__new__", on_elements(construction.substitution), "elements go into a scalar at once"),
    Wrapper(":Order.__new__", on_elements(linear.order), "one order term for all blades"),
    Wrapper("concrete.expr_with_limits:_common_new", on_elements(linear.with_limits), "blades are no variables"),
    Wrapper(":Basic._has", searching.has, _FINDS),
    Wrapper(":Basic.atoms", searching.atoms, _FINDS),
    Wrapper(":Basic.replace", searching.replace, _FINDS),
    Wrapper("core.basic:_make_find_query", searching.find_query, _FINDS),
    Wrapper(":Basic.matches :Pow.matches", searching.matches, _FINDS),
    Wrapper(":Limit.doit", on_elements(linear.limit), _BY_BLADES),
    Wrapper("series.gruntz:limitinf series.limitseq:_limit_seq", on_elements(linear.at_infinity), _BY_BLADES),
    Wrapper("series.residues:sympify", on_elements(linear.pole), _BY_BLADES),
    Wrapper(":Integral.doit", on_elements(linear.integral), _BY_BLADES),
    Wrapper(":Sum.doit", on_elements(linear.summation), _BY_BLADES),
    Wrapper(":Integral.evalf :Integral.n :Sum.evalf :Sum.n", on_elements(linear.numerically), _BY_BLADES),
    Wrapper(
        "integrals.transforms:IntegralTransform.doit integrals.transforms:HankelTypeTransform.doit "
        ":LaplaceTransform.doit :InverseLaplaceTransform.doit",
        on_elements(linear.transform),
        _BY_BLADES,
    ),
    Wrapper("polys.polytools:_symbolic_factor", on_elements(simplification.symbolic_factor), _BY_BLADES),
    Wrapper(
        "simplify.gammasimp:_gammasimp simplify.combsimp:_gammasimp",
        on_elements(simplification.of_coefficients),
        _BY_BLADES,
    ),
    Wrapper(":Product.doit", on_elements(linear.product), "the factors in order, or unevaluated"),
    Wrapper(":Product.evalf :Product.n", on_elements(linear.product_value), "the factors in order, or unevaluated"),
    Wrapper(" ".join(f":{cls}.coeff" for cls in _WAITING), on_elements(linear.coeff), "evaluates first"),
    Wrapper(":Product._eval_derivative :Sum.is_zero :Product.is_zero", answered(lambda node: None), "no answer"),
    Wrapper(
        "simplify.simplify:sum_simplify simplify.simplify:product_simplify core.exprtools:_factor_sum_int",
        answered(lambda expr: expr),
        "unchanged",
    ),
    Wrapper(":Rel._eval_simplify :Eq._eval_simplify", on_elements(simplification.relation), "side by side"),
    Wrapper("simplify.cse_main:tree_cse", on_elements(simplification.tree_cse), "names scalars only"),
    Wrapper("simplify.fu:bottom_up", on_elements(simplification.scalars_only), "rewrites scalars only"),
    Wrapper(_within(_GLOBAL, " ".join(_INVERSES)), on_elements(matrices.inv), "the inverse"),
    Wrapper(_within(_GLOBAL, " ".join(_SOLVERS)), on_elements(matrices.solve), "`M.inv()*b`"),
    Wrapper("matrices.repmatrix:RepMatrix._eval_matrix_mul", on_elements(matrices.product), "the product, faster"),
    Wrapper("matrices.expressions.hadamard:canonicalize", on_elements(matrices.hadamard), "sorts one factor at most"),
    Wrapper(":MatMul._entry", on_elements(matrices.entry), "the entry of the product"),
    Wrapper(":MatrixBase.pow", on_elements(matrices.power), "the power"),
    Wrapper(":MatrixBase.exp", on_elements(matrices.exp), "the exponential"),
    Wrapper(":MatrixBase.log", on_elements(matrices.log), "the logarithm"),
    Wrapper(":MatrixBase.analytic_func", on_elements(matrices.analytic_func), "the function"),
    Wrapper(
        ":MatMul._eval_transpose :MatPow._eval_transpose :Inverse._eval_transpose",
        on_elements(matrices.transposed),
        "evaluates, and then transposes",
    ),
    Wrapper(":Transpose._eval_inverse", on_elements(matrices.inverted), "evaluates, and then inverts"),
    Wrapper(
        _within(_GLOBAL, matrices.algorithms(_ALGORITHMS, but=(*_INVERSES, *_SOLVERS, "_minor_submatrix"))),
        refused("linear algebra", matrices.LINEAR_ALGEBRA),
        "refused",
    ),
    Wrapper(":MatrixBase.project", refused("projection", matrices.LINEAR_ALGEBRA), "refused"),
    Wrapper(
        ":MatrixBase.berkowitz :Determinant.__new__ :Permanent.__new__ solvers.solvers:det_minor "
        "solvers.solvers:det_perm",
        refused("determinant", matrices.LINEAR_ALGEBRA),
        "refused",
    ),
    Wrapper(
        "matrices.expressions.kronecker:matrix_kronecker_product :KroneckerProduct.__new__",
        refused("Kronecker product", "Build the blocks with a*M for each entry a."),
        "refused",
    ),
    Wrapper(
        ":Product.change_index :Product.reorder_limit :Product._eval_rewrite_as_Sum",
        refused("rearrangement of a Product", "Multiply it out with doit()."),
        "refused",
    ),
    Wrapper(
        "matrices.expressions.matexpr:MatrixElement.__new__ :DotProduct.__new__",
        refused("unevaluated entry", "Evaluate the matrix with doit(), and index it with integers."),
        "refused",
    ),
    Wrapper(":Indexed.__new__ :IndexedBase.__new__", refused("indexed symbol", _SCALARS), "refused"),
    Wrapper(
        "solvers.solvers:sympify solvers.solveset:sympify solvers.solveset:_sympify solvers.inequalities:sympify",
        refused("solver", _SOLVE),
        "refused",
    ),
    Wrapper(
        "solvers.ode.ode:iterable solvers.pde:_desolve",
        refused("solver for differential equations", "Solve those of coefficients(x), or use clifford_exp."),
        "refused",
    ),
    Wrapper(
        "polys.polytools:_dict_from_expr polys.polytools:_parallel_dict_from_expr",
        on_elements(simplification.polynomial),
        "refused",
    ),
    Wrapper("series.formal:compute_fps", refused("formal power series", "Use series."), "refused"),
    Wrapper("functions.elementary.complexes:_polarify", refused("polar lift", _SCALARS), "refused"),
    Wrapper(":Expr.is_constant", scalar_parts.is_constant, "varies the multivectors in a scalar part too"),
    Wrapper("solvers.solvers:recast_to_symbols", scalar_parts.unknowns_of_solve, "refused within a scalar part"),
    Wrapper(
        "utilities.lambdify:_EvaluatorPrinter._preprocess",
        scalar_parts.arguments_of_lambdify,
        "a scalar part may be an argument",
    ),
)

for _wrapper in WRAPPERS:
    _wrapper.install()

register_postprocessor(Element, HeldSum)
register_postprocessor(Element, HeldProduct)
Printer._print_ElementFunction = lambda printer, node, **options: printer._print(node._for_printer(), **options)
