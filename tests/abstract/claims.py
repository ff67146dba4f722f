"""Random expressions as functions, which can be given unknown multivectors or concrete elements alike."""

from operator import add, mul

from sympy import S, symbols

from sympy_clifford import (
    CliffordAlgebra,
    MultivectorSymbol,
    clifford_conjugate,
    coefficients,
    even_part,
    grade,
    involute,
    left_contract,
    odd_part,
    reverse,
    right_contract,
    scalar_product,
    vector_symbols,
    wedge,
)

a, b, c, mu, nu = vector_symbols("a b c mu nu")
X, Y, Z = symbols("X Y Z", cls=MultivectorSymbol)
B, R = MultivectorSymbol("B", 2), MultivectorSymbol("R", "even")
d, t = symbols("d t")

GRADES = [None, None, None, 1, 1, 2, 3, "even", "odd", (0, 1), (1, 2), 0]
BINARY = [mul, mul, mul, wedge, wedge, left_contract, right_contract, scalar_product]
UNARY = [reverse, reverse, involute, clifford_conjugate, even_part, odd_part]
UNARY += [lambda x, k=k: grade(x, *k) for k in ((0,), (1,), (2,), (3,), (0, 2))]

#: Orthogonal, degenerate and non-orthogonal forms.
SYMMETRIC = [
    CliffordAlgebra(2, 2),
    CliffordAlgebra(2, 1, 2),
    CliffordAlgebra([[1, 2, 0, 1], [2, 0, 3, 0], [0, 3, -2, 1], [1, 0, 1, 0]]),
]


def random_function(random, places, sums=False):
    """A function of a list of multivectors, with one operand for each of ``places``, in that order."""
    if len(places) == 1:
        first, second, operation = (lambda xs: xs[places[0]]), None, None
    else:
        cut = random.randrange(1, len(places))
        first, second = (random_function(random, part, sums) for part in (places[:cut], places[cut:]))
        operation = random.choice(BINARY + [add] * 2 * sums)
    outer = random.choice(UNARY) if random.random() < 0.3 else S
    return lambda xs: outer(operation(first(xs), second(xs)) if operation else first(xs))


def random_value(random, A, grades, most=64):
    """An element with these grades and integer coefficients."""
    labels = [getattr(blade, "indices", ()) for blade in coefficients(A.multivector("x", grades))]
    chosen = random.sample(labels, min(most, len(labels)))
    return A.element({blade: random.choice([-1, 1]) * random.randint(1, 30) for blade in chosen})


def random_symbols(random, seed):
    """One to three symbols, which for every fourth seed are all vectors."""
    return [MultivectorSymbol(name, 1 if seed % 4 == 0 else random.choice(GRADES)) for name in "XYZ"[: 1 + seed % 3]]
