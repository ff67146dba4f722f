import pickle

import pytest
from sympy import I, Matrix, Rational, cos, diag, sin, sqrt

from sympy_clifford import (
    CliffordAlgebra,
    FormError,
    GradedTensorProduct,
    Isomorphism,
    LimitError,
    NotInvertibleError,
    TensorProduct,
    check_identity,
    clifford_exp,
    coefficients,
    inverse,
    lift,
    periodicity_map,
    reverse,
    sandwich,
    wedge,
)
from tests.support import ALGEBRAS, a, b, c, close, random_element, same, t

A, SPACE, PLANE = CliffordAlgebra(2), CliffordAlgebra(3), CliffordAlgebra(2, 0, 1)
e1, e2 = A.generators
X, Z = Matrix([[0, 1], [1, 0]]), diag(1, -1)


def inner(algebra, u):
    return lift(algebra, [u * e * inverse(u) for e in algebra.generators])


@pytest.mark.parametrize("name", [name for name in ALGEBRAS if name != "generic"])
def test_an_inner_automorphism_is_undone_by_the_inverse_element(name):
    algebra = ALGEBRAS[name]
    u, x = 5 + algebra.blade(1) + algebra.blade(2, 3), b * random_element(algebra, 3) + 2
    back = inner(algebra, u).inverse()
    assert isinstance(back, Isomorphism)
    assert same(back(x), inverse(u) * x * u)
    assert back(0) == 0


def built_in(rule, algebra, **options):
    iso = periodicity_map(algebra, rule, **options)
    return lift(algebra, [iso(e) for e in algebra.generators]), iso


@pytest.mark.parametrize(
    ("rule", "algebra", "options"),
    [
        ("swap", CliffordAlgebra(9, 11), {}),
        ("shift4", CliffordAlgebra(5, 0, 1), {}),
        ("hyperbolic", CliffordAlgebra(diag(Matrix([[a, b], [c, 0]]), 1, -1)), {}),
        ("hyperbolic", CliffordAlgebra(diag(Matrix([[a, b], [c, 0]]), 1, -1)), {"matrix": True}),
        ("mod4", CliffordAlgebra(4), {"matrix": True}),
    ],
)
def test_against_the_periodicity_maps(rule, algebra, options):
    made, iso = built_in(rule, algebra, **options)
    x = random_element(algebra, 5)
    assert same(made.inverse()(iso(x)), x)


@pytest.mark.parametrize(
    "images",
    [
        [X, Z],
        [X, Matrix([[0, -I], [I, 0]])],
        [GradedTensorProduct(1, CliffordAlgebra(1).blade(1)), GradedTensorProduct(CliffordAlgebra(1).blade(1), 1)],
        [(e1 + e2) / sqrt(2), (e1 - e2) / sqrt(2)],
        [I * e1 * e2, e1],
    ],
)
def test_codomains_of_every_kind(images):
    made, x = lift(A, images), 2 + a * e1 - e2 + 3 * e1 * e2
    assert same(made.inverse()(made(x)), x)
    assert made.inverse().verify()
    for stored in (made.inverse(), made.inverse().inverse()):
        assert repr(pickle.loads(pickle.dumps(stored))) == repr(stored)


def test_rotations_leave_no_denominator():
    turns = [(a, (1, 2)), (b, (2, 3)), (c, (1, 2))]
    for algebra, motor in (
        (SPACE, [cos(angle) + sin(angle) * SPACE.blade(*plane) for angle, plane in turns]),
        (PLANE, [cos(t) + sin(t) * PLANE.blade(1, 2), 1 + a * PLANE.blade(1, 3)]),
    ):
        r = motor[0] * motor[1]
        back = lift(algebra, [sandwich(r, e) for e in algebra.generators]).inverse()
        image = back(algebra.blade(1))
        assert back.conditions == ()
        assert all(value.as_numer_denom()[1] == 1 for value in coefficients(image).values())
        assert check_identity(image, sandwich(reverse(r), algebra.blade(1)))


def test_conditions_floats_and_transport():
    null = CliffordAlgebra(0, 0, 2)
    f1, f2 = null.generators
    stretch = lift(null, [a * f1 + f2, f1 + b * f2])
    assert stretch.inverse().conditions == (a * b - 1,)
    assert same(stretch.inverse()(f1 * f2), f1 * f2 / (a * b - 1))
    r = clifford_exp(0.3 * SPACE.blade(1, 2) + 0.7 * SPACE.blade(1, 3))
    back, x = lift(SPACE, [sandwich(r, e) for e in SPACE.generators]).inverse(), random_element(SPACE, 2)
    assert close(back(x), sandwich(reverse(r), x))
    assert back.verify()
    assert lift(A, [X, Z]).transport(wedge)(X, X) == 0 * X
    assert (lift(A, [X, Z]) @ lift(A, [e2, -e1])).inverse()(Z) == e1


def test_vectors_alone_are_needed_in_any_dimension():
    big = CliffordAlgebra(40)
    first, second, *others = big.generators
    back = lift(big, [*others, (3 * first + 4 * second) / 5, (4 * first - 3 * second) / 5]).inverse()
    assert back(first) == Rational(3, 5) * big.blade(39) + Rational(4, 5) * big.blade(40)


NULL = CliffordAlgebra(0, 0, 2)
f1, f2 = NULL.generators


@pytest.mark.parametrize(
    ("made", "message"),
    [
        (lambda: lift(A, SPACE.generators[:2]), "not onto"),
        (lambda: lift(SPACE, [X, Matrix([[0, -I], [I, 0]]), Z]), "not one to one.*spinor_representation"),
        (lambda: lift(SPACE, [*SPACE.generators[:2], I * SPACE.blade(1, 2)]), "dependent"),
        (lambda: lift(CliffordAlgebra(1), [TensorProduct(e1, 1)]), "not onto"),
        (lambda: lift(NULL, [f1, 0]), "dependent"),
        (lambda: lift(NULL, [f1, f1 * f2]), "dependent"),
        (lambda: lift(NULL, [sin(t) * f1 + (1 + cos(t)) * f2, (1 - cos(t)) * f1 + sin(t) * f2]), "dependent"),
        (lambda: lift(NULL, [0.1 * f1 + 0.3 * f2, 0.3 * f1 + 0.9 * f2]), "dependent"),
        (lambda: lift(A, [e2, e1]) @ A.specialize({a: 1}), "substitutes"),
    ],
)
def test_no_inverse(made, message):
    with pytest.raises(NotInvertibleError, match=message):
        made().inverse()


def test_substitutions_as_isomorphisms():
    exchange = A.specialize({a: b, b: a})
    assert Isomorphism(exchange, exchange).inverse()(a * e1) == b * e1
    with pytest.raises(FormError, match="not inverse"):
        Isomorphism(A.specialize({a: 2}), A.specialize({}))


def test_an_inverse_that_needs_too_many_blades():
    big = CliffordAlgebra(30)
    others = big.generators[:-1]
    with pytest.raises(LimitError):
        lift(big, [*others, I * big.pseudoscalar]).inverse()
