"""Floats: their exact values, rounding once, and what rounding can explain. The policy is in doc/floats.md."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction

from mpmath import mag, mpf
from mpmath.libmp import from_rational, prec_to_dps
from sympy import Add, Expr, Float, Function, Mul, Pow, Rational, S

from .. import limits
from ..sympy_private import precision
from .balls import NoValue, Numeric
from .conversion import expanded
from .evaluation import Evaluator
from .sampling import Sampler, nodes

# How many of a float's last bits a chain of operations is taken to spoil; of a short float, a third at most.
_GUARD_BITS = 10

# Generic points: integers, and then fractions. A rounding error is small at all of them.
_ATTEMPTS = (0, 2, 4)


def _floats(exprs: Iterable[Expr]) -> list[Float]:
    return [node for node in nodes(exprs) if node.is_Float]


def binary_value(number: Float) -> Fraction:
    """The fraction that a float is."""
    check_magnitude(number)
    rational = Rational(number)
    return Fraction(rational.p, rational.q)


def exact(expr: Expr) -> Expr:
    """``expr`` with each float replaced by the fraction that it is."""
    values = {number: Rational(binary_value(number)) for number in _floats([expr])}
    return expr.xreplace(values) if values else expr


def check_magnitude(number: Float) -> None:
    """Refuse to make a fraction of a float with an enormous exponent: exact work takes powers and gcds of it."""
    if number:
        limits.check("bits", 64 * abs(mag(number.num)), "The exact value of this float")


def float_precision(exprs: Iterable[Expr]) -> int | None:
    """The lowest precision, in bits, of the floats in ``exprs``; None if there are none."""
    return min(map(precision, _floats(exprs)), default=None)


def noise(bits: int) -> Numeric:
    """The share of a number's size that rounding to ``bits`` is taken to explain."""
    return mpf(2) ** (min(_GUARD_BITS, bits // 3) - bits)


def rounded(expr: Expr, bits: int | None) -> Expr:
    """An exact result with each number in it rounded once. Exponents, indices, 0 and bare symbols stay exact."""
    if bits is None or expr is S.Zero:
        return expr
    if expr.is_Rational:
        return Float(from_rational(expr.p, expr.q, bits, "n"), precision=bits)
    if expr.is_number:
        re, im = (part if part.is_Rational or not part.is_Float else Rational(part) for part in _parts(expr, bits))
        return rounded(re, bits) + rounded(im, bits) * S.ImaginaryUnit if re.is_Rational and im.is_Rational else expr
    if (expr.is_Mul or expr.is_Pow) and (balanced := _balanced(expr)) != expr:
        return rounded(balanced, bits)
    if expr.is_Add or expr.is_Mul:
        numbers = [arg for arg in expr.args if arg.is_number]
        number = expr.func(*numbers, evaluate=all(x.is_Number for x in numbers))
        kept = not numbers or (expr.is_Mul and number is S.NegativeOne)
        rest = [rounded(arg, bits) for arg in expr.args if not arg.is_number]
        return expr.func(number if kept else rounded(number, bits), *rest)
    if expr.is_Pow:
        base, exponent = expr.args
        return rounded(base, bits) ** (exponent if exponent.is_Rational else rounded(exponent, bits))
    if expr.is_Piecewise:
        return expr.func(*[(rounded(value, bits), condition) for value, condition in expr.args])
    if isinstance(expr, Function):
        return expr.func(
            *[rounded(arg, bits) if isinstance(arg, Expr) and not arg.is_Integer else arg for arg in expr.args]
        )
    return expr


def _balanced(product: Expr) -> Expr:
    """Clearing the denominators of binary fractions leaves sums with huge integers. Take those out again."""
    factors = []
    for factor in Mul.make_args(product):
        base, exponent = factor.args if factor.is_Pow else (factor, S.One)
        numbers = [abs(term.as_coeff_Mul()[0]) for term in base.args] if base.is_Add and exponent.is_Rational else []
        if numbers and all(number.is_Integer for number in numbers) and (size := max(numbers)) > 2**20:
            factors += [Pow(size, exponent, evaluate=exponent.is_Integer), (base / size) ** exponent]
        else:
            factors.append(factor)
    return Mul(*factors, evaluate=False) if len(factors) > len(Mul.make_args(product)) else product


def _parts(number: Expr, bits: int) -> tuple[Expr, Expr]:
    """The real and the imaginary part to more than ``bits``. A part that stays within its error bound is 0."""
    for working in (2 * bits + 40, 8 * bits + 400):
        try:
            ball = Evaluator({}, working).ball(number)
        except NoValue:
            return number.evalf(prec_to_dps(bits) + 5).as_real_imag()
        pairs = [(ball.re, ball.re_error), (ball.im, ball.im_error)]
        if all(error * 2 ** (bits + 8) <= abs(part) for part, error in pairs):
            break
    re, im = (Float(part, precision=working) if abs(part) > 2 * error else S.Zero for part, error in pairs)
    return re, im


def magnitude(expr: Expr) -> Numeric:
    """The absolute value of a number. Symbols and functions of them count as 1, and a sum as its largest term."""
    if expr.is_Rational:
        return mpf(abs(expr.p)) / expr.q
    if expr.is_number:
        try:
            return mpf(abs(Evaluator({}).ball(expr).middle))
        except NoValue:
            return mpf(1)
    if expr.is_Add:
        return max(map(magnitude, expr.args))
    if expr.is_Mul:
        return mpf(1).context.fprod(map(magnitude, expr.args))
    return (magnitude(expr.base) or mpf(1)) ** mpf(expr.exp) if expr.is_Pow and expr.exp.is_Number else mpf(1)


def negligible(value: Expr, inputs: Iterable[Expr], bits: int | None) -> bool:
    """Whether ``value`` is no more than the rounding, to ``bits``, of the largest of ``inputs``. False without bits."""
    if bits is None:
        return False
    inputs = list(inputs)
    return has_negligible_terms(value, inputs, bits) or _is_small_at_points(value, inputs, bits)


def has_negligible_terms(value: Expr, inputs: Iterable[Expr], bits: int) -> bool:
    """`negligible`, judged by the numbers in front of the terms alone."""
    bound = noise(bits) * max(map(magnitude, inputs), default=0)
    return all(magnitude(term) <= bound for term in Add.make_args(expanded(value)))


def _is_small_at_points(value: Expr, inputs: list[Expr], bits: int) -> bool:
    """The terms of a value such as sin(t)² + 1.0 cos(t)² - 1 cancel only once they are evaluated."""
    if value.is_Number or all(factor.is_Atom for factor in Mul.make_args(value)):
        return False
    sampler, seen = Sampler([value, *inputs]), False
    for attempt in _ATTEMPTS[: 1 if sampler.is_constant else None]:
        if (found := sampler.draw(attempt)) is None:
            continue
        try:
            ball, *sizes = map(Evaluator(found[0], 2 * bits + 40, noise(bits)).ball, found[1])
        except NoValue:
            continue
        if abs(ball.middle) > ball.error + noise(bits) * max((abs(size.middle) for size in sizes), default=0):
            return False
        seen = True
    return seen


def rounds_to_zero(difference: Expr, operands: Iterable[Expr]) -> bool:
    """`negligible` at the precision of the floats in ``operands``."""
    operands = list(operands)
    return negligible(difference, operands, float_precision(operands))
