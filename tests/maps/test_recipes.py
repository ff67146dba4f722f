import copy
import pickle
import pickletools
from functools import reduce
from operator import matmul

import pytest
from sympy import Matrix, cos, diag, sin

from sympy_clifford import (
    CliffordAlgebra,
    CliffordError,
    Isomorphism,
    graded_split,
    lift,
    orthogonalize,
    periodicity_map,
    register_rewrite,
    reverse,
    ungraded_split,
)
from sympy_clifford.maps.recipes import rebuild
from tests.support import ALGEBRAS, a, b, random_element, t

A, G = CliffordAlgebra(2), ALGEBRAS["generic"]
e1, e2 = A.generators
TURN = lift(A, [e2, -e1])
register_rewrite("stored", lambda algebra: graded_split(algebra, 1))

MAPS = {
    "lift": lambda: lift(A, iter([cos(t) * e1 + sin(t) * e2, cos(t) * e2 - sin(t) * e1])),
    "matrices": lambda: lift(A, {e1: Matrix([[0, 1], [1, 0]]), e2: diag(1, -1)}),
    "specialize": lambda: CliffordAlgebra([[a, b], [0, 0]]).specialize({a: 2}),
    "orthogonalize": lambda: orthogonalize(G),
    "graded": lambda: graded_split(ALGEBRAS["degenerate"], 1),
    "ungraded": lambda: ungraded_split(ALGEBRAS["non-symmetric"], 1),
    "swap": lambda: periodicity_map(A, "swap"),
    "even": lambda: periodicity_map(G, "even"),
    "options": lambda: periodicity_map(CliffordAlgebra(1, 8), "mod4", sign=-1, times=2, matrix=True),
    "own rule": lambda: periodicity_map(A, "stored"),
    "composition": lambda: graded_split(A, 1) @ TURN,
    "inverse": lambda: periodicity_map(A, "swap").inverse(),
    "inverse twice": lambda: (graded_split(A, 1) @ orthogonalize(A)).inverse().inverse(),
    "pair": lambda: Isomorphism(TURN, lift(A, [-e2, e1])),
}


@pytest.mark.parametrize("name", MAPS)
def test_a_stored_map_is_the_same_map(name):
    made = MAPS[name]()
    stored = pickle.dumps(made)
    opened, x = pickle.loads(stored), a * random_element(made.domain, 1)
    assert (type(opened), repr(opened), opened(x)) == (type(made), repr(made), made(x))
    assert pickle.loads(pickle.dumps(opened))(x) == made(x)
    modules = {text for _, text, _ in pickletools.genops(stored) if str(text).startswith("sympy_clifford.maps")}
    assert modules == {"sympy_clifford.maps.recipes"}


def test_later_changes_to_the_arguments_are_not_stored():
    images = [Matrix([[0, 1], [1, 0]]), diag(1, -1)]
    made = lift(A, images)
    images[0][0, 0] = images[1] = 5
    assert pickle.loads(pickle.dumps(made))(e1) == Matrix([[0, 1], [1, 0]])


def test_long_compositions_and_transported_operations():
    many = reduce(matmul, [TURN] * 1201)
    assert pickle.loads(pickle.dumps(many))(e1) == e2
    assert copy.deepcopy(many) is many
    iso = ungraded_split(CliffordAlgebra(3), 1)
    x = iso(iso.domain.blade(1, 2))
    assert pickle.loads(pickle.dumps(iso.transport(reverse)))(x) == -x


def test_a_recipe_of_a_later_release():
    with pytest.raises(CliffordError, match="Upgrade"):
        rebuild("teleport", (A,), {})
