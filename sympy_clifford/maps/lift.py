"""The universal property: images of the generators that satisfy their relations define an algebra map.

A substitution in the form and the coefficients gives one too, which fixes the generators.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

from sympy import Add, Derivative, Expr, Idx, Indexed, IndexedBase, MatrixBase, S
from sympy.core.function import AppliedUndef
from sympy.matrices.expressions.matexpr import MatrixElement

from ..core.algebra import CliffordAlgebra, algebra_of, space_of
from ..core.evaluation import evaluating
from ..core.forms import checked_entry
from ..core.matrices import common_space, read_value, write_value
from ..core.normal_form import scalar
from ..errors import ArgumentError, CliffordError, FormError, NotInvertibleError, OperandError
from ..kernel.lookahead import check_chain, may_be_large
from ..kernel.masks import positions
from ..kernel.polynomial import Terms, pruned
from ..kernel.substitution import homomorphism
from ..scalars.conversion import to_coefficient, to_expr
from ..scalars.floats import rounds_to_zero
from ..scalars.zero_test import is_zero, substitute
from .algebra_map import AlgebraMap, make_map, recorded
from .recipes import stored_as
from .relations import broken_relation, has_fractions


@stored_as("lift")
@evaluating
def lift(A: CliffordAlgebra, images: Any) -> AlgebraMap:
    """The algebra map with these images of the generators: elements, tensors or matrices.

    ``images`` is a list, or a dictionary by generator. They must satisfy x_i x_j + x_j x_i = B[i, j] + B[j, i].

    Returns
    =======

    An `AlgebraMap`, with ``.inverse()`` if it is bijective. Images that break a relation raise a `FormError`.

    Examples
    ========

    >>> from sympy import Matrix
    >>> from sympy_clifford import CliffordAlgebra, lift
    >>> A = CliffordAlgebra(2)
    >>> lift(A, [Matrix([[0, 1], [1, 0]]), Matrix([[1, 0], [0, -1]])])(3 + A.blade(1, 2))
    Matrix([
    [3, -1],
    [1,  3]])

    See Also
    ========

    Isomorphism, orthogonalize, spinor_representation
    """
    source = space_of(A)
    if isinstance(images, Mapping):
        if set(images) != set(A.generators):
            raise ArgumentError(f"The keys of the images must be the generators {A.generators}.")
        images = [images[generator] for generator in A.generators]
    if isinstance(images, str) or not isinstance(images, Iterable):
        raise OperandError("lift takes a list with one image for each generator.")
    images = list(islice(images, source.dimension + 1))
    if len(images) != source.dimension:
        count = "more" if len(images) > source.dimension else len(images)
        raise ArgumentError(f"The algebra has {source.dimension} generators, but there are {count} images.")
    target = common_space(images)
    terms = [read_value(target, image) for image in images]
    data = [*target.form.entries.values(), *[c for image in terms for c in image.values()]]

    def forward(x: Terms) -> Terms:
        if x and may_be_large(target.dimension):
            word = [terms[i] for i in positions(max(x, key=int.bit_count))]
            check_chain(word, target.multiply, "The image of this element")
        return homomorphism(x, source.form, terms, target.one, target.multiply)

    made = make_map(source, target, forward, cancels=has_fractions(data))
    broken = broken_relation(source, target, made._forward)
    if broken:
        a, b, defect = (write_value(space, x) for space, x in zip((source, source, target), broken))
        relation = f"{a}**2 = {a * a}" if a == b else f"{b}*{a} + {a}*{b} = {a * b + b * a}"
        raise FormError(
            f"The images break the relation {relation}: their left side exceeds the right by {defect}, which is not "
            "provably zero. Give images that square and anticommute as the generators do."
        )
    return recorded(made, "lift", A, [x.as_immutable() if isinstance(x, MatrixBase) else x for x in images])


@stored_as("specialize")
@evaluating
def specialize(A: CliffordAlgebra, values: Any) -> AlgebraMap:
    """The map that substitutes ``values``, all at once, in the form and in the coefficients."""
    if not isinstance(values, Mapping):
        raise OperandError("specialize takes a dictionary from symbols to values, such as {t: 2}.")
    rules = {_variable(old): scalar(new, "A value") for old, new in values.items()}
    source = space_of(A)

    def forward(x: Terms) -> Terms:
        return pruned({key: to_coefficient(_value(to_expr(c, False), rules), False) for key, c in x.items()})

    entries = {pair: checked_entry(_value(entry, rules, FormError)) for pair, entry in source.entries.items()}
    target = algebra_of({pair: entry for pair, entry in entries.items() if not entry.is_zero}, source.naming)
    made = recorded(make_map(source, space_of(target), forward), "specialize", A, rules)
    made._replaced = frozenset(rules)
    return made


def _variable(given: Any) -> Expr:
    """What is replaced must be free: a*b → 1 would change the product of a and b, and neither factor."""
    old = scalar(given, "What is replaced")
    inner = old.expr if isinstance(old, Derivative) else old
    if isinstance(inner, (Indexed, IndexedBase, Idx, MatrixElement, AppliedUndef)) or (
        old.is_Atom and (old.is_transcendental or not old.is_number)
    ):
        return old
    raise ArgumentError(
        f"Only a symbol can be given a value: replacing {old} would not respect products. "
        "Solve for one symbol and replace that, as in {b: 1/a} for a*b = 1."
    )


def _value(expr: Expr, rules: dict[Expr, Expr], error: type[CliffordError] = NotInvertibleError) -> Expr:
    """``expr`` at the given values, which must not be a pole."""
    value = substitute(expr, rules)
    denominators = ([substitute(term, rules) for term in Add.make_args(base)] for base in _denominators(expr))
    undefined = value.has(S.NaN, S.ComplexInfinity) and not expr.has(S.NaN, S.ComplexInfinity)
    if undefined or any(is_zero(total := Add(*terms)) or rounds_to_zero(total, terms) for terms in denominators):
        raise error(f"{expr} is not finite at these values. Choose others, or cancel it or take its limit first.")
    return value


def _denominators(expr: Expr) -> set[Expr]:
    inner = (
        {base for arg in expr.args for base in _denominators(arg)}
        if expr.is_Add or expr.is_Mul or expr.is_Pow
        else set()
    )
    return inner | {expr.base} if expr.is_Pow and expr.exp.is_negative else inner
