"""The nodes that are built directly are those that SymPy's own Mul and Add build."""

from random import Random

from sympy import Abs, Add, E, Function, I, Mul, Rational, S, Symbol, cos, evaluate, exp, expand, log, pi, sqrt, srepr

from sympy_clifford.scalars.conversion import to_coefficient, to_expr
from tests.support import a, b, t

r, f = Symbol("r", positive=True), Function("f")(t)
FACTORS = [a, b, t, r, f, pi, cos(t), I, sqrt(2), sqrt(3), sqrt(6), S(2) ** Rational(1, 3), S(12) ** Rational(2, 3)]
FACTORS += [1 / t, t**-2, sqrt(t), t ** Rational(3, 2), 1 / sqrt(r), 1 / f, 1 / cos(t), sqrt(pi), 1 / (a + b), t**40]
FACTORS += [exp(t), exp(-t), exp(t / 2), exp(a + t), exp(I * t), exp(2), exp(I * pi / 3), E, log(t), Abs(r - 1), 2**t]


def test_products_are_sympys_own():
    random = Random(0)
    for _ in range(300):
        pool = random.sample(FACTORS, 4)
        terms = [[random.choice([S(1), S(-1), S(3), S.Half]), *random.choices(pool, k=k)] for k in (0, 1, 2, 3, 3, 4)]
        total = 0
        for factors in terms:
            product = 1
            for factor in factors:
                product = product * to_coefficient(factor)
            total += product
        found, expected = to_expr(total), Add(*[Mul(*factors) for factors in terms])
        assert found == expected or (Abs(r - 1) in pool and expand(found - expected) == 0), srepr(expected)


def test_power_of_a_root_is_multiplied_out():
    root = to_coefficient(sqrt(a + 1 / t))
    assert to_expr(root * root * root * to_coefficient(t)) == a * t * sqrt(a + 1 / t) + sqrt(a + 1 / t)


def test_combinations_do_not_depend_on_the_evaluate_flag():
    root = to_coefficient(sqrt(1009))
    with evaluate(False):
        square = to_expr(root * root)
    assert square == 1009
