"""Frame sums against published values, sums over concrete frames, and FORM."""

from itertools import product
from random import Random
from shutil import which

import pytest
from sympy import Matrix, Mul, expand

from sympy_clifford import (
    CliffordError,
    LimitError,
    MultivectorSymbol,
    check_identity,
    clifford_simplify,
    frame_sum,
    grade,
    inverse,
    left_contract,
    vector_symbols,
)
from sympy_clifford import scalar_product as dot

from ..benchmarks import unknowns
from ..benchmarks.measure import fingerprint
from ..benchmarks.peers import form
from .claims import SYMMETRIC, X, Y, a, b, c, d, mu, nu, random_function, random_symbols, random_value, t


def test_published_values():
    inner = [1, a, a * b, a * b * c]
    values = [d, (2 - d) * a, 4 * dot(a, b) + (d - 4) * a * b, -2 * c * b * a + (4 - d) * a * b * c]
    assert [frame_sum(mu * x * mu, mu, d) for x in inner] == values
    for k in range(7):
        blade = MultivectorSymbol("K", k)
        assert (
            expand(frame_sum(mu * blade * mu, mu, d) - (-1) ** k * (d - 2 * k) * (blade if k else grade(blade, 0))) == 0
        )
    assert frame_sum(mu * nu * mu * nu, [mu, nu], d) == expand(d * (2 - d))
    assert frame_sum(frame_sum(mu * nu * a * nu * mu, nu, d), mu, d) == expand((2 - d) ** 2) * a
    assert frame_sum(Matrix([mu * a * mu, 0]), mu, 4 - 2 * t) == Matrix([(2 * t - 2) * a, 0])
    assert frame_sum(dot(mu, X) * mu, mu, d) == grade(X, 1) and frame_sum(dot(mu, a) ** 2, mu, d) == a * a


def test_against_a_frame_and_its_reciprocal():
    """With one index the frame is not orthogonal, so the two places get different vectors."""
    nonzero = 0
    for seed in range(90):
        random, indices = Random(seed), [mu, nu][: 1 + seed % 2]
        xs, A = random_symbols(random, seed), SYMMETRIC[0 if seed % 2 else 2]
        places = random.choices(range(len(xs)), k=random.randint(1, 3)) + [len(xs) + k for k in range(2 * len(indices))]
        f = random_function(random, random.sample(places, len(places)))
        if (unsummed := f([*xs, mu, mu, nu, nu])) == 0:
            continue
        values = [random_value(random, A, x.grades, 3) for x in xs]
        frame = list(zip(A.generators, map(A.vector, A.form.inv().tolist())))
        expected = sum(f([*values, *sum(pairs, ())]) for pairs in product(frame, repeat=len(indices)))
        found = frame_sum(unsummed, indices, d)
        for x in (found, clifford_simplify(found)):
            assert expand(x.subs([*zip(xs, values), (d, A.dimension)])) == expected
        nonzero += expected != 0
    assert nonzero > 15


def test_the_index_is_bound():
    total = frame_sum(mu * X * mu, mu, d)
    assert total.subs(mu, a) == total and total.subs(X, mu) == (2 - d) * mu
    assert total.subs(X, total).subs(X, a) == expand((2 - d) ** 2) * a
    assert clifford_simplify(total - frame_sum(nu * X * nu, nu, d)) == 0
    assert check_identity(total.subs(X, Y * mu * Y), frame_sum(nu * Y * mu * Y * nu, nu, d)).holds is True
    assert frame_sum(mu ^ left_contract(mu, X), mu, d).subs(X, 1 + a + (a ^ b)) == a + 2 * (a ^ b)


@pytest.mark.parametrize(
    "arguments",
    [
        (mu * a, mu, d),
        (mu * mu + 1, mu, d),
        (mu * a * inverse(mu), mu, d),
        (mu**4, mu, d),
        (X * X, X, d),
        (mu * mu, "mu", d),
        (mu * mu, mu, a),
        (mu * mu, mu, a * a),
        (mu * mu, [mu, mu], d),
    ],
)
def test_bad_input(arguments):
    with pytest.raises(CliffordError):
        frame_sum(*arguments)


@pytest.mark.skipif(not which("form"), reason="FORM is not installed")
@pytest.mark.parametrize(
    "factors", [unknowns.distinct(10), unknowns.CROSSED, unknowns.COMPTON], ids=["distinct", "crossed", "Compton"]
)
def test_traces_agree_with_form(factors):
    from ..benchmarks.unknowns.ours import trace

    run, read = trace(factors)
    assert fingerprint(read(run())) == fingerprint([{0: form.value(factors)}]) != fingerprint([{}])


def test_the_indices_that_are_still_to_come_count_against_the_limit():
    indices = vector_symbols("m:40")
    with pytest.raises(LimitError, match="frame sum"):
        frame_sum(Mul(*indices, *indices), indices, d)


def test_a_huge_range_of_names_is_refused():
    with pytest.raises(LimitError, match="range of names"):
        vector_symbols("v:1000000000")
