"""The inverse of a linear algebra map between algebras of one dimension.

Such a map is bijective if it reaches the generators of its codomain. The images of the blades are taken grade by
grade, until those around each generator have no more terms than there are images. That square system gives the
generator's preimage. So a map of vectors to vectors needs the vectors alone, in any dimension.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from math import comb

from sympy import Dummy, Expr, S, cos, cosh, sin, sinh

from .. import limits
from ..core.diagonalize import nonzero_conditions
from ..core.space import Space, masks_by_grade
from ..errors import NotInvertibleError
from ..kernel.matrix import to_cells
from ..kernel.polynomial import Terms, combine
from ..kernel.substitution import Linear, homomorphism
from ..scalars.conversion import to_coefficient, to_expr
from ..scalars.elimination import Row, echelon, float_size, tidy, undecided
from ..scalars.floats import float_precision, rounded
from ..scalars.zero_test import is_zero
from .relations import matrix_size

# What the image of a blade, a term of it and a step of the elimination cost, in products of small integers.
_BLADE_COST, _TERM_COST, _STEP_COST = 250_000, 20_000, 50


def invert(source: Space, target: Space, forward: Linear) -> tuple[Linear, list[Expr]]:
    """The inverse, and the expressions that it takes to be non-zero."""
    size, n = matrix_size(target), target.dimension
    if excess := (matrix_size(source) ** 2 << source.dimension) - (size**2 << n):
        hint = " Coefficients may be complex; for real ones, see spinor_representation." * (excess > 0 and not n)
        raise NotInvertibleError(
            f"The map has no inverse: it is not {'one to one' if excess > 0 else 'onto'}, "
            f"since {source} and {target} differ in dimension.{hint}"
        )
    limits.check("work", _TERM_COST * size**2, "The inverse of this map")
    rows, columns, vectors = (
        [i * size << n for i in range(size)],
        [j << n for j in range(size)],
        [1 << i for i in range(n)],
    )
    found = _preimages(source, forward, {*rows, *columns, *vectors})
    terms = {key: {k: to_coefficient(c) for k, c in row.items()} for key, row in found.items()}
    images = [terms[key] for key in vectors]

    def backward(y: Terms) -> Terms:
        """A matrix is the sum of E_i0 y_ij E_0j, with each entry in the top left corner."""
        parts = []
        for (i, j), entry in to_cells(y, size, n).items():
            x = homomorphism(entry, target.form, images, terms[0], source.multiply)
            parts.append((1, source.multiply(source.multiply(terms[rows[i]], x), terms[columns[j]]) if i or j else x))
        return combine(parts)

    denominators = dict.fromkeys(c.as_numer_denom()[1] for row in found.values() for c in row.values())
    return backward, [condition for value in denominators for condition in nonzero_conditions(value)]


def _layers(space: Space) -> Iterator[tuple[int, Iterable[int]]]:
    """The keys of a basis, grade by grade, and how many there are of each grade."""
    n, cells = space.dimension, range(matrix_size(space) ** 2)
    for grade in range(n + 1):
        keys = (cell << n | mask for mask in masks_by_grade(n, [grade]) for cell in cells)
        yield comb(n, grade) * matrix_size(space) ** 2, keys


def _preimages(source: Space, forward: Linear, wanted: set[int]) -> dict[int, Row]:
    images: dict[int, Row] = {}
    found: dict[int, Row] = {}
    terms = 0
    for count, keys in _layers(source):
        each = max(terms // max(len(images), 1), 1)
        limits.check("work", (len(images) + count) * max(_BLADE_COST, _TERM_COST * each), "The inverse of this map")
        for key in keys:
            values = ((k, to_expr(c)) for k, c in forward({key: 1}).items())
            images[key] = {k: value for k, value in values if not is_zero(value)}
            terms += len(images[key])
        for blades, reached in _blocks(images):
            if len(blades) > len(reached):
                raise _singular()
            if len(blades) == len(reached) and (new := reached & wanted - found.keys()):
                found |= _solve({key: images[key] for key in blades}, reached, sorted(new))
        if len(found) == len(wanted):
            return found
    raise _singular()


def _blocks(images: dict[int, Row]) -> Iterator[tuple[set[int], set[int]]]:
    """The groups of blades that share no key of their images with another group, each with those keys."""
    users: dict[int, list[int]] = {}
    for blade, image in images.items():
        for key in image:
            users.setdefault(key, []).append(blade)
    left = set(images)
    while left:
        queue = [left.pop()]
        reached: set[int] = set()
        for blade in queue:
            for key in images[blade].keys() - reached:
                reached.add(key)
                queue += left.intersection(users[key])
                left.difference_update(users[key])
        yield set(queue), reached


def _solve(images: dict[int, Row], keys: set[int], wanted: list[int]) -> dict[int, Row]:
    """The preimages of some keys under a square block.

    Sines and cosines count as independent until the end. Then only the determinant is left in a denominator, and not
    a pivot that vanishes at some angles.
    """
    values = [value for image in images.values() for value in image.values()]
    limits.check("work", _STEP_COST * len(values) * len(images), "The inverse of this map")
    frozen = {f: Dummy() for value in values for f in value.atoms(sin, cos, sinh, cosh)}
    thawed, bits, blades = {dummy: f for f, dummy in frozen.items()}, float_precision(values), sorted(images)
    rows: dict[int, Row] = {key: {} for key in sorted(keys)}
    for column, blade in enumerate(blades):
        for key, value in images[blade].items():
            rows[key][column] = value.xreplace(frozen)
    for column, key in enumerate(wanted, len(blades)):
        rows[key][column] = S.One
    uncertain = [{j: float_size(value) for j, value in row.items()} for row in rows.values() if bits]
    solved = echelon(rows.values(), bits, uncertain)
    if set(solved) != set(range(len(blades))):
        raise _singular()

    def value_of(fraction: Expr) -> Expr:
        above, below = (part.xreplace(thawed) for part in fraction.as_numer_denom())
        if (vanishes := is_zero(below)) is not False:
            raise _singular() if vanishes else undecided(below)
        return rounded(tidy(tidy(above) / tidy(below)), bits)

    return {
        key: {blades[k]: value for k, row in solved.items() if column in row and (value := value_of(row[column])) != 0}
        for column, key in enumerate(wanted, len(blades))
    }


def _singular() -> NotInvertibleError:
    return NotInvertibleError(
        "The map has no inverse: the images of the blades are linearly dependent, so it sends some element to 0."
    )
