"""The universal property: images of the generators that satisfy their relations define an algebra map."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from sympy import MatrixBase

from ..core.algebra import CliffordAlgebra, algebra_of, space_of
from ..core.forms import checked_entry
from ..core.matrices import common_space, read_value, write_value
from ..core.normal_form import scalar
from ..errors import ArgumentError, FormError, OperandError
from ..kernel.polynomial import Terms, pruned
from ..kernel.substitution import homomorphism
from ..scalars.conversion import to_coefficient, to_expr
from ..scalars.zero_test import substitute
from .algebra_map import AlgebraMap, has_fractions, make_map, recorded
from .recipes import stored_as


@stored_as("lift")
def lift(A: CliffordAlgebra, images: Any) -> AlgebraMap:
    """The algebra map with these images of the generators: elements, tensors or matrices.

    ``images`` is a list, or a dictionary by generator. They must satisfy x_i x_j + x_j x_i = B[i, j] + B[j, i].

    Examples
    ========

    >>> from sympy import Matrix
    >>> from sympy_clifford import CliffordAlgebra, lift
    >>> A = CliffordAlgebra(2)
    >>> lift(A, [Matrix([[0, 1], [1, 0]]), Matrix([[1, 0], [0, -1]])])(3 + A.blade(1, 2))
    Matrix([
    [3, -1],
    [1,  3]])
    """
    source = space_of(A)
    if isinstance(images, Mapping):
        if set(images) != set(A.generators):
            raise ArgumentError(f"The keys of the images must be the generators {A.generators}.")
        images = [images[generator] for generator in A.generators]
    if isinstance(images, str) or not isinstance(images, Iterable):
        raise OperandError("lift takes a list with one image for each generator.")
    images = list(images)
    if len(images) != source.dimension:
        raise ArgumentError(f"The algebra has {source.dimension} generators, but there are {len(images)} images.")
    target = common_space(images)
    terms = [read_value(target, image) for image in images]
    data = [*target.form.entries.values(), *[c for image in terms for c in image.values()]]
    made = make_map(
        source,
        target,
        lambda x: homomorphism(x, source.form, terms, target.one, target.multiply),
        cancels=has_fractions(data),
    )
    broken = made._broken_relation()
    if broken:
        a, b, defect = (write_value(space, x) for space, x in zip((source, source, target), broken))
        relation = f"{a}**2 = {a * a}" if a == b else f"{b}*{a} + {a}*{b} = {a * b + b * a}"
        raise FormError(
            f"The images break the relation {relation}: their left side exceeds the right by {defect}, which is not "
            "provably zero. Give images that square and anticommute as the generators do."
        )
    return recorded(made, "lift", A, [x.as_immutable() if isinstance(x, MatrixBase) else x for x in images])


@stored_as("specialize")
def specialize(A: CliffordAlgebra, values: Any) -> AlgebraMap:
    """The map that substitutes ``values``, all at once, in the form and in the coefficients."""
    if not isinstance(values, Mapping):
        raise OperandError("specialize takes a dictionary from symbols to values, such as {t: 2}.")
    rules = {scalar(old, "What is replaced"): scalar(new, "A value") for old, new in values.items()}
    source = space_of(A)

    def forward(x: Terms) -> Terms:
        return pruned({key: to_coefficient(substitute(to_expr(c, False), rules), False) for key, c in x.items()})

    entries = {pair: checked_entry(substitute(entry, rules)) for pair, entry in source.entries.items()}
    target = algebra_of({pair: entry for pair, entry in entries.items() if not entry.is_zero}, source.naming)
    return recorded(make_map(source, space_of(target), forward), "specialize", A, rules)
