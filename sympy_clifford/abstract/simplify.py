"""Simplification: the canonical form for vectors, and for other unknowns the shortest of some equal forms.

The values on test blades give all linear relations between the terms of one degree, and between them and the single
operations on the same unknowns. Any of the forms that those relations allow is equal to the expression.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from sympy import QQ, Expr, Mul, S, preorder_traversal
from sympy.polys.matrices import DomainMatrix

from ..core.arithmetic import add_all
from ..core.evaluation import evaluate_functions
from ..core.nodes import Monomial
from ..core.normal_form import assemble, map_coefficients, split
from ..errors import LimitError, NotInvertibleError, OperandError
from ..operations.involutions import clifford_conjugate, involute, reverse
from ..operations.products import left_contract, right_contract, scalar_product, wedge
from ..operations.projections import even_part, grade, odd_part
from ..operations.unknown import UnknownElement, rules_for
from .coefficients import nodes_in, polynomial_terms, tidied
from .decision import budget
from .inverses import without_inverses
from .linear import factors_of, space_within, terms_of
from .nodes import ScalarPart, whole_power
from .polarization import Term, homogeneous_parts, polarized
from .vectors import canonical, is_explicit

# Looking for relations is given up after this many steps, which take some tenths of a second.
_MOST_STEPS = 150_000

# The canonical form of more vectors beside another unknown has too many terms to be the shorter form.
_LONGEST_RUN = 6


def simplify_unknowns(expr: Expr) -> Expr:
    """`clifford_simplify` for an expression with unknown multivectors."""
    nodes = nodes_in(expr)
    scalar_parts = [node for node in nodes if isinstance(node, ScalarPart)]
    space_within(node for node in nodes if isinstance(node, (Monomial, ScalarPart)))
    if expr.is_commutative and all(part.is_dot for part in scalar_parts):
        return tidied(expr)
    expr = _inside_functions(evaluate_functions(expr, strict=False))
    known, foreign = _separated(expr)
    plain = without_inverses(known, [])
    if all(map(is_explicit, terms_of(plain))) and all(part.is_dot for part in plain.atoms(ScalarPart)):
        return map_coefficients(tidied, canonical(plain) + foreign)
    forms = [assemble(terms_of(known))]
    runs = [list(run) for key in terms_of(plain) for explicit, run in groupby(factors_of(key), is_explicit) if explicit]
    if all(len(run) <= _LONGEST_RUN for run in runs):
        forms += [x for x in [_with_canonical_runs(plain)] if len(split(x)) <= 4 * len(split(known))]
    shortest = min((map_coefficients(tidied, _by_relations(x)) for x in dict.fromkeys(forms)), key=_length)
    return shortest + map_coefficients(tidied, foreign)


def _separated(expr: Expr) -> tuple[Expr, Expr]:
    """The terms that the rules cover, and those with other noncommutative factors or an order."""
    parts: tuple[dict[Expr, Expr], dict[Expr, Expr]] = {}, {}
    for key, c in split(expr).items():
        try:
            terms_of(key * c)
        except OperandError:
            parts[1][key] = c
        else:
            parts[0][key] = c
    return assemble(parts[0]), assemble(parts[1])


def _inside_functions(expr: Expr) -> Expr:
    def is_function(node: Expr) -> bool:
        return bool(rules_for(node)) and not (node.is_Add or node.is_Mul or isinstance(node, UnknownElement))

    def simplified(f: Expr) -> Expr:
        args = [simplify_unknowns(a) if rules_for(a) else a for a in f.args]
        if args[0] is S.Zero and whole_power(f)[1] < 0:
            raise NotInvertibleError(f"{f.args[0]} has no inverse: it is zero in every algebra.")
        return f.func(*args)

    return expr.replace(is_function, simplified)


def _with_canonical_runs(expr: Expr) -> Expr:
    """Each run of explicit factors in canonical form."""
    return add_all(
        Mul(
            c,
            *[
                canonical(Mul(*run)) if explicit else Mul(*run)
                for explicit, run in groupby(factors_of(key), is_explicit)
            ],
        )
        for key, c in terms_of(expr).items()
    )


def _length(expr: Expr) -> tuple[int, int]:
    """The number of symbols and operations, and then that of minus signs."""
    nodes = [node for node in preorder_traversal(expr) if isinstance(node, Expr) and not node.is_Mul]
    numbers = [node for node in nodes if node.is_Number]
    return len(nodes) - len(numbers), sum(bool(number.is_negative) for number in numbers)


def _by_relations(expr: Expr) -> Expr:
    if expr.has(Monomial):
        return expr
    parts = homogeneous_parts(polynomial_terms(terms_of(expr)))
    return add_all(_shortest(arguments, part) for arguments, part in parts.items())


def _single_operations(arguments: tuple[Expr, ...]) -> Iterator[Expr]:
    if len(arguments) == 1:
        (x,) = arguments
        yield from (x, grade(x, 0), *[f(x) for f in (reverse, involute, clifford_conjugate, even_part, odd_part)])
    if len(arguments) == 2:
        for x, y in (arguments, arguments[::-1]):
            yield from (f(x, y) for f in (scalar_product, wedge, left_contract, right_contract, Mul))


def _shortest(arguments: tuple[Expr, ...], terms: list[Term]) -> Expr:
    """The shortest form that is found for the terms of one degree."""
    given = add_all(number * label * product for number, label, product in terms)
    if not arguments:
        return given
    own = sorted({term.product: None for term in terms}, key=_length)
    # An operation may give another unknown, as reverse(exp(B)) is exp(-B).
    candidates = [term for x in _single_operations(arguments) for term in polynomial_terms(terms_of(x))]
    others = [term.product for term in homogeneous_parts(candidates).get(arguments, [])]
    products = list(dict.fromkeys(own + others))
    try:
        values = _values(arguments, products)
    except LimitError:
        return given
    forms, first = [given], list(range(len(own)))
    for order in (first, first[::-1], *[[k, *first] for k in range(len(own), len(products))]):
        reduced, pivots = values.extract(range(values.shape[0]), order).rref()
        rows = reduced.to_Matrix()
        column = {products[k]: place for place, k in enumerate(order)}
        forms.append(
            add_all(
                number * label * rows[row, column[product]] * products[order[pivot]]
                for number, label, product in terms
                for row, pivot in enumerate(pivots)
                if rows[row, column[product]]
            )
        )
    return min((map_coefficients(tidied, form) for form in dict.fromkeys(forms)), key=_length)


def _values(arguments: tuple[Expr, ...], products: list[Expr]) -> DomainMatrix:
    """A matrix whose columns have the same linear relations as the products."""

    def check(steps: int) -> None:
        if steps > _MOST_STEPS:
            raise LimitError

    regions = polarized(arguments, [Term(1, k, product) for k, product in enumerate(products)], budget(check))
    rows = {(0,) * len(products)}
    for _, value in regions.search.values(regions.total):
        for dimensions in {factors for _, factors in value}:
            rows.add(tuple(value.get((k, dimensions), 0) for k in range(len(products))))
    reduced, pivots = DomainMatrix.from_list(sorted(rows), QQ).rref()
    return reduced[: max(len(pivots), 1), :]
