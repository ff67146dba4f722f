"""The one registry behind ``x.rewrite(...)``, `periodicity_map` and `clifford_simplify`."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from inspect import signature
from typing import Any

from sympy import Expr, FunctionClass, Pow, preorder_traversal

from ..core.algebra import CliffordAlgebra, space_of
from ..core.evaluation import evaluating
from ..core.matrices import MatrixSpace
from ..core.nodes import Factor, Monomial, ScalarValued
from ..core.normal_form import split
from ..core.space import SCALARS, join
from ..core.tensor import GradedTensorProduct, TensorProduct
from ..errors import ArgumentError, OperandError
from . import periodicity
from .algebra_map import AlgebraMap, recorded
from .recipes import stored_as
from .splits import graded_split, ungraded_split

Factory = Callable[..., AlgebraMap]

_BUILT_IN: dict[str, Factory] = {
    "swap": periodicity.swap,
    "shift4": periodicity.shift4,
    "hyperbolic": periodicity.hyperbolic,
    "mod4": periodicity.mod4,
    "mod8": periodicity.mod8,
    "even": periodicity.even,
}
_rules = dict(_BUILT_IN)
_SPLITS: dict[type, Factory] = {
    GradedTensorProduct: lambda A, split: graded_split(A, split),
    TensorProduct: lambda A, split: ungraded_split(A, split),
}


def register_rewrite(name: str, factory: Factory) -> None:
    """Add a rule, or replace one of your own. ``factory(A, **options)`` returns the map for the algebra A.

    Returns
    =======

    Nothing. From then on ``x.rewrite``, `periodicity_map` and `clifford_simplify` take the name.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, orthogonalize, register_rewrite
    >>> register_rewrite("diagonal", orthogonalize)
    >>> CliffordAlgebra([[1, 1], [1, 0]]).blade(2).rewrite("diagonal")
    e1 + e2

    See Also
    ========

    periodicity_map, lift
    """
    if not isinstance(name, str) or not name or not callable(factory):
        raise OperandError("register_rewrite takes a name, and a function from an algebra to an algebra map.")
    if name in _BUILT_IN:
        raise ArgumentError(f"The rule {name!r} is built in and cannot be replaced. Choose another name.")
    _rules[name] = factory


@stored_as("periodicity_map")
@evaluating
def periodicity_map(A: CliffordAlgebra, rule: str, **options: Any) -> Any:
    """The isomorphism of a rule. It takes the last generators that fit, and positive ones if ``sign`` is not given.

    ============  ==================================  ===================
    rule          map                                 options
    ============  ==================================  ===================
    "swap"        Cl(p,q) → Cl(q+1,p-1)
    "shift4"      Cl(p,q) → Cl(p-4,q+4)               sign
    "hyperbolic"  Cl(p+1,q+1) → Cl(p,q) ⊗ Cl(1,1)     times, matrix
    "mod4"        Cl(p+4,q) → Cl(p,q) ⊗ Cl(4,0)       sign, times, matrix
    "mod8"        Cl(p+8,q) → Cl(p,q) ⊗ Cl(8,0)       sign, times, matrix
    "even"        Cl(p,q) → even part of Cl(p,q+1)
    ============  ==================================  ===================

    Returns
    =======

    An `Isomorphism`. A form without the block that the rule needs raises a `FormError`.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra, periodicity_map
    >>> A = CliffordAlgebra(2, 1)
    >>> periodicity_map(A, "hyperbolic", matrix=True)(A.blade(1) + 2*A.blade(3))
    Matrix([
    [e1,  -2],
    [ 2, -e1]])

    See Also
    ========

    register_rewrite, ungraded_split, spinor_representation
    """
    return map_for(space_of(A).algebra, rule, options)


def is_rule(rule: object) -> bool:
    """Whether ``rule`` is ours rather than one of SymPy's."""
    return isinstance(rule, AlgebraMap) or (isinstance(rule, (str, type)) and (rule in _rules or rule in _SPLITS))


def check_rule(rule: object) -> None:
    """Refuse a rule that is not ours."""
    if not is_rule(rule):
        raise ArgumentError(f"There is no rule {rule!r}. The known rules are {', '.join(map(repr, _rules))}.")


def map_for(algebra: Any, rule: Any, options: dict[str, Any]) -> AlgebraMap:
    """The map that a name, a tensor class or a map stands for."""
    check_rule(rule)
    factory = (lambda A: rule) if isinstance(rule, AlgebraMap) else _rules.get(rule) or _SPLITS[rule]
    try:
        signature(factory).bind(algebra, **options)
    except TypeError as error:
        known = ", ".join(list(signature(factory).parameters)[1:]) or "none"
        raise ArgumentError(f"Wrong options for this rule: {error}. Its options are: {known}.") from None
    made = factory(algebra, **options)
    if not isinstance(made, AlgebraMap):
        raise OperandError(f"The rule {rule!r} must return an algebra map, such as lift(A, images), not {made!r}.")
    return recorded(made, "periodicity_map", algebra, rule, **options) if rule in _BUILT_IN else made


@evaluating
def rewrite_element(x: Expr, rule: Any, options: dict[str, Any]) -> Any:
    """``x.rewrite(rule)``, or None to let SymPy rewrite the arguments."""
    if not is_rule(rule):
        return None
    parts = split(x)
    space = parts.space
    if parts.opaque or space is SCALARS:
        space = reduce(join, (monomial._space for monomial in _monomials(x)), SCALARS)
    if space is SCALARS and not isinstance(rule, AlgebraMap):
        return None
    made = map_for(None if space is SCALARS else space.algebra, rule, options)
    # Around unknown factors SymPy puts each image in its place. That needs a linear map to elements, and nodes that
    # every algebra map respects, which a wedge or a reverse is not.
    in_place = parts.opaque and not (made._replaced or isinstance(made._target, MatrixSpace))
    nodes = x.atoms(Factor, ScalarValued) if in_place else ()
    respected = all(
        isinstance(n, Monomial) or n.func is Pow or isinstance(n.func, FunctionClass) for n in nodes if _monomials(n)
    )
    return None if in_place and respected else made(x)


def _monomials(x: Expr) -> list[Monomial]:
    """Those anywhere in ``x``, but for the blades inside a tensor."""
    found, walk = [], preorder_traversal(x)
    for node in walk:
        if isinstance(node, Monomial):
            found.append(node)
            walk.skip()
    return found
