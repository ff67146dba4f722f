"""Repeated vectors in an orthonormal frame, against polarization."""

from random import Random

from sympy import QQ
from sympy.polys.matrices import DomainMatrix

from sympy_clifford import MultivectorSymbol, check_identity, grade, inverse, left_contract, scalar_product
from sympy_clifford.abstract import repeats
from sympy_clifford.abstract.coefficients import polynomial_terms
from sympy_clifford.abstract.linear import terms_of
from sympy_clifford.abstract.polarization import Term, homogeneous_parts, polarized

from .claims import GRADES, X, Y, a, b, c, random_function


def row_space(values, count):
    rows = {tuple(value.get((k, ()), 0) for k in range(count)) for value in values}
    reduced, pivots = DomainMatrix.from_list([[0] * count, *rows], QQ).rref()
    return reduced[: len(pivots), :].to_list()


def test_both_ways_find_the_same_linear_relations(monkeypatch, seeds=range(12)):
    monkeypatch.setattr(repeats, "_FEW_PLACES", 0)
    relations = 0
    for seed in seeds:
        random = Random(seed)
        xs = [a, b, MultivectorSymbol("X", random.choice(GRADES)), MultivectorSymbol("Y", random.choice(GRADES))]
        places = random.choice([[0, 0, 2], [0, 0, 2, 3], [0, 0, 2, 2], [0, 0, 1, 1, 2], [0, 0, 0, 2]])
        total = sum(random_function(random, random.sample(places, len(places)))(xs) for _ in range(30))
        for arguments, part in homogeneous_parts(polynomial_terms(terms_of(total))).items():
            terms = [Term(1, k, term.product) for k, term in enumerate(part)]
            regions = polarized(arguments, terms, lambda steps: None)
            expected = row_space((value for _, value in regions.search.values(regions.total)), len(terms))
            assert row_space(repeats.values_on_frame(arguments, terms, lambda steps: None), len(terms)) == expected
            relations += len(terms) - len(expected)
    assert relations > len(seeds)


def test_a_versor_gives_an_outermorphism():
    def image(x, versor=a * b):
        return versor * x * inverse(versor)

    verdict = check_identity(image(X ^ Y), image(X) ^ image(Y))
    assert verdict.holds is True and "orthonormal frame" in str(verdict)
    assert verdict.conditions == (scalar_product(a, a), scalar_product(b, b))
    assert check_identity(image(left_contract(X, Y)), left_contract(image(X), image(Y))).holds is True
    assert check_identity(grade(image(X, a * b * c), 3), image(grade(X, 3), a * b * c)).holds is True
    assert check_identity(grade(image(X, a * b * c), 3), -image(grade(X, 3), a * b * c)).holds is False
