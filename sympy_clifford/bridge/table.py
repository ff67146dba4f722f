"""Every wrapper. Each decides by its arguments, and calls the original untouched when no element is in them."""

from __future__ import annotations

from sympy.printing.printer import Printer

from ..core.nodes import Element, HeldProduct, HeldSum
from ..sympy_private import register_postprocessor
from . import construction, linear, matrices, searching, simplification
from .wrapping import Wrapper, on_elements, refused

_SOLVE = "Use clifford_solve, with an ansatz such as A.multivector('x') for an unknown element."
_M = "matrices.matrixbase:MatrixBase"

WRAPPERS = (
    Wrapper(":Add.flatten :Mul.flatten", construction.flatten, "the sum or product in normal form"),
    Wrapper(":Pow.__new__", construction.power, "the power, or our node for it"),
    Wrapper("core.function:Application.__new__", construction.application, "our node for the function"),
    Wrapper(":Trace.__new__", on_elements(construction.trace), "the sum of the diagonal, at once"),
    Wrapper(":Order.__new__", on_elements(linear.order), "one order term for all blades"),
    Wrapper(":Basic._has", searching.has, "finds our node by its function"),
    Wrapper(":Basic.atoms", searching.atoms, "finds our node by its function"),
    Wrapper(":Basic.replace", searching.replace, "finds our node by its function"),
    Wrapper("core.basic:_make_find_query", searching.find_query, "finds our node by its function"),
    Wrapper(":Basic.matches :Pow.matches", searching.matches, "finds our node by its function"),
    Wrapper(":Limit.doit", on_elements(linear.limit), "blade by blade"),
    Wrapper(":Integral.doit", on_elements(linear.integral), "blade by blade"),
    Wrapper(":Sum.doit", on_elements(linear.summation), "blade by blade"),
    Wrapper(":Integral.evalf :Integral.n :Sum.evalf :Sum.n", on_elements(linear.numerically), "blade by blade"),
    Wrapper(
        "integrals.transforms:IntegralTransform.doit :LaplaceTransform.doit :InverseLaplaceTransform.doit",
        on_elements(linear.transform),
        "blade by blade",
    ),
    Wrapper(":Product.doit", on_elements(linear.product), "the factors in order, or unevaluated"),
    Wrapper("polys.polytools:_symbolic_factor", on_elements(simplification.symbolic_factor), "blade by blade"),
    Wrapper(":Rel._eval_simplify :Eq._eval_simplify", on_elements(simplification.relation), "side by side"),
    Wrapper("simplify.cse_main:tree_cse", on_elements(simplification.tree_cse), "names scalars only"),
    Wrapper("simplify.fu:bottom_up", on_elements(simplification.scalars_only), "rewrites scalars only"),
    Wrapper(
        matrices.algorithms("determinant", "decompositions", "eigen", "inverse", "reductions", "solvers", "subspaces"),
        refused("linear algebra", matrices.LINEAR_ALGEBRA),
        "refused",
    ),
    Wrapper("matrices.matrixbase:_inv", on_elements(matrices.inv), "the inverse"),
    Wrapper("matrices.matrixbase:_solve matrices.matrixbase:_LUsolve", on_elements(matrices.solve), "`M.inv()*b`"),
    Wrapper(f"{_M}.pow", on_elements(matrices.power), "the power"),
    Wrapper(f"{_M}.exp", on_elements(matrices.exp), "the exponential"),
    Wrapper(f"{_M}.log", on_elements(matrices.log), "the logarithm"),
    Wrapper(f"{_M}.analytic_func", on_elements(matrices.analytic_func), "the function"),
    Wrapper(
        "matrices.expressions.kronecker:matrix_kronecker_product :KroneckerProduct.__new__",
        refused("Kronecker product", "Build the blocks with a*M for each entry a."),
        "refused",
    ),
    Wrapper("solvers.solvers:sympify solvers.solveset:sympify", refused("solver", _SOLVE), "refused"),
    Wrapper(
        "solvers.ode.ode:_desolve",
        refused("dsolve", "Solve the equations of coefficients(x), or use clifford_exp."),
        "refused",
    ),
)

for _wrapper in WRAPPERS:
    _wrapper.install()

register_postprocessor(Element, HeldSum)
register_postprocessor(Element, HeldProduct)
Printer._print_ElementFunction = lambda printer, node, **options: printer._print(node._for_printer(), **options)
