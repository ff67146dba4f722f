"""The kinds of case. Each draws a problem, gives it to the package, and raises `Wrong` if the oracle disagrees."""

from contextlib import suppress

from sympy import Eq, Rational, S, atan, cos, cosh, exp, log, root, sin, sqrt, symbols

from sympy_clifford import (
    NotInvertibleError,
    check_identity,
    clifford_apply,
    clifford_exp,
    clifford_solve,
    inverse,
    reverse,
)

from .oracle import TINY, Undefined, Unsure, combine, distance, independent, mp, size

ONE = {(): mp.one}
FUNCTIONS = {
    "exp": (exp, 30),
    "log": (log, 16),
    "sqrt": (sqrt, 16),
    "cos": (cos, 4),
    "cosh": (cosh, 4),
    "atan": (atan, 8),
    "cube root": (lambda z: z ** Rational(1, 3), 4),
    "1/z": (lambda z: 1 / z, 6),
    "root(-1, 3)*z": (lambda z: root(-1, 3) * z, 3),
}


class Wrong(AssertionError):
    """The package and the oracle disagree."""


class Undecided(Exception):
    """The verdict is None."""


def require(holds, message, point=None):
    if not holds:
        raise Wrong(f"{message} at {point.values}" if point and point.values else message)


def tolerance(draw):
    return 1e-9 if draw.has_floats else 1e-25


def agree(draw, x, y, scale=0):
    draw.comparisons += 1
    return distance(x, y) <= tolerance(draw) * max(size(x), size(y), scale)


def each_point(draw, *inputs):
    """The points at which the input is defined: each with the representation and the values of ``inputs`` there."""
    for given in draw.points():
        with suppress(Undefined):
            point, algebra = draw.point(given)
            yield point, algebra, *map(point.element, inputs)


def value_at(draw, point, result):
    """The value of a result, or None. At some special points SymPy substitutes, as it does for a user."""
    is_special = point.values and all(value.is_Atom for value in point.values.values())
    with suppress(Undefined):
        return point.element(result.xreplace(point.values) if is_special and draw.random.random() < 0.2 else result)
    return None


def is_excused(conditions, point, slack):
    """Whether a condition fails at the point."""
    try:
        return any(abs(point(condition)) <= slack for condition in conditions)
    except Undefined:
        return True


def product(draw):
    draw.algebra({1: 1, 2: 3, 3: 4, 4: 1})
    x, y = draw.element(4), draw.element(4)
    draw.note(x=x, y=y)
    result = x * y
    for point, algebra, u, v in each_point(draw, x, y):
        found = value_at(draw, point, result)
        require(found is not None and agree(draw, found, algebra.times(u, v), size(u) * size(v)), "x*y", point)


def inverses(draw):
    draw.algebra({1: 2, 2: 5, 3: 4, 4: 1})
    x = draw.element(2 if draw.kind == "tied" else 4)
    draw.note(x=x)
    try:
        result = inverse(x)
    except NotInvertibleError:
        point, algebra, u = next(each_point(draw, x))
        draw.comparisons += 1
        require(min(abs(z) for z, _ in algebra.spectrum(u)[1]) < 1e3 * tolerance(draw), "called singular", point)
        return
    for k, (point, algebra, u) in enumerate(each_point(draw, x)):
        if (found := value_at(draw, point, result)) is None:
            require(k, "the inverse is undefined", point)
        else:
            require(agree(draw, algebra.times(u, found), ONE, size(u) * size(found)), "x*inverse(x)", point)


def functions(draw):
    name = draw.pick({name: weight for name, (_, weight) in FUNCTIONS.items()})
    is_bivector = name == "exp" and draw.random.random() < 0.4
    draw.algebra({2: 4, 3: 8, 4: 3, 5: 1} if is_bivector else {1: 3, 2: 7, 3: 2})
    most = 3 if is_bivector or draw.kind in ("rational", "floats") else 2
    x, f = draw.element(most, [2] if is_bivector else None), FUNCTIONS[name][0]
    if draw.kind == "floats" and draw.random.random() < 0.1:
        x *= 1e-30
    draw.note(f=name, x=x)
    try:
        result = clifford_apply(f, x)
    except (NotImplementedError, OverflowError):
        raise
    except ValueError:
        point, algebra, u = next(each_point(draw, x))
        draw.comparisons += 1
        with suppress(Undefined):
            algebra.apply(f, u)
            require(_is_singular(f, algebra, u, 1e-6 if draw.has_floats else TINY), "called singular", point)
        return
    for k, (point, algebra, u) in enumerate(each_point(draw, x)):
        try:
            expected = algebra.apply(f, u)
        except Undefined:
            require(k or draw.has_floats, "a value at a singularity", point)
            continue
        except Unsure:
            continue
        found = value_at(draw, point, result)
        if found is None or not agree(draw, found, expected, 1e-6 if size(u) > 1e-6 else 0):
            problem = "undefined" if found is None else "a wrong value"
            require(k and not is_bivector, problem, point)
            value = f(x) if name in ("exp", "log", "sqrt", "atan", "cube root", "cos", "cosh") else result
            conditions = check_identity(value, value).conditions
            require(is_excused(conditions, point, tolerance(draw)), f"{problem}, and no condition says so,", point)


def _is_singular(f, algebra, x, slack):
    _, roots, scale = algebra.spectrum(x)
    return any(abs((z * scale) ** 2 + 1 if f is atan else z) < slack for z, _ in roots)


def linear_systems(draw):
    """u X - X v = u w - w v, which w solves. The solutions must be right, and as many as the oracle's rank allows."""
    A = draw.algebra({1: 1, 2: 6, 3: 2})
    blades, u = draw.blades(draw.random.randint(1, 3)), draw.element(2)
    v = draw.random.choice([S.Zero, u, draw.element(2)])
    unknowns = symbols(f"x:{len(blades)}")
    X, w = A.element(dict(zip(blades, unknowns))), A.element({blades[0]: draw.coefficient()})
    draw.note(u=u, v=v, X=X, w=w)
    solutions = clifford_solve(u * X + w * v - (X * v + u * w), list(unknowns))
    point, algebra, left, right, planted = next(each_point(draw, u, v, w))

    def image(x):
        return combine((1, algebra.times(left, x)), (-1, algebra.times(x, right)))

    scale = size(left) + size(right)
    nullity = sum(map(bool, independent((image({b: 1}) for b in blades), lambda _: tolerance(draw) * 1e-3 * scale)))
    require([len(one) for one in solutions] == [len(blades) - nullity], f"{solutions}, but {nullity} are free", point)
    point.values |= {x: draw.generic_value(x) for x in unknowns}
    found = {blade: point(S(solutions[0].get(x, x))) for blade, x in zip(blades, unknowns)}
    require(agree(draw, image(found), image(planted), scale * size(found)), f"{solutions} does not solve it", point)


def quadratic_systems(draw):
    """X² = w². The solutions must be right, meet their assumptions, and include w."""
    A = draw.algebra({1: 2, 2: 3})
    blades = draw.blades(draw.random.randint(1, 2))
    values = [draw.coefficient() for _ in blades]
    is_real = draw.random.random() < 0.5 and all(x.is_real for x in [*values, *A.form])
    unknowns = symbols(f"x:{len(blades)}", real=is_real or None)
    X, w = (A.element(dict(zip(blades, c))) for c in (unknowns, values))
    draw.note(X=X, w=w, real=is_real)
    solutions = clifford_solve(Eq(X * X, w * w, evaluate=False), list(unknowns))
    point, algebra, planted = next(each_point(draw, w))
    point.values |= dict(zip(unknowns, values))
    is_included = False
    for one in solutions:
        with suppress(Undefined):
            found = {blade: point(S(one.get(x, x))) for blade, x in zip(blades, unknowns)}
            squares = algebra.times(found, found), algebra.times(planted, planted)
            require(agree(draw, *squares, size(found) ** 2), f"{one} does not solve it", point)
            if is_real and all(value.is_number for value in one.values()):
                require(not any(c.imag for c in found.values()), f"{one} is not real")
            is_included |= distance(found, planted) <= tolerance(draw) ** 0.5 * size(planted)
    require(is_included, f"{solutions} misses w", point)


def _law(draw, x, y):
    """Two sides that are equal, and how the oracle computes their value."""
    name = draw.pick({"associative": 4, "square": 3, "reverse": 2, "inverse": 3, "exp": 1, "disguised": 2})
    draw.note(law=name)
    if name == "associative":
        return (x * y) * x, x * (y * x), lambda algebra, u, v: algebra.times(algebra.times(u, v), u)
    if name == "square":
        return (x + y) * x, x * x + y * x, lambda algebra, u, v: algebra.times(combine((1, u), (1, v)), u)
    if name == "reverse":
        return reverse(reverse(y) * reverse(x)), x * y, lambda algebra, u, v: algebra.times(u, v)
    if name == "inverse":
        return x * inverse(x), S.One, lambda algebra, u, v: ONE
    if name == "exp":
        return clifford_exp(y) * clifford_exp(-y), S.One, lambda algebra, u, v: ONE
    angle = draw.coefficient()
    return x * sin(angle) ** 2 + cos(angle) ** 2 * x, x, lambda algebra, u, v: u


def verdicts(draw):
    """A law, to one side of which something may be added. The verdict must agree with the value of that."""
    draw.algebra({1: 1, 2: 5, 3: 3})
    x, y = draw.element(3), draw.element(2)
    extra = draw.random.choice([S.Zero, S.Zero, draw.element(1), x * y - y * x])
    draw.note(x=x, y=y, extra=extra)
    lhs, rhs, expected = _law(draw, x, y)
    verdict = check_identity(lhs, rhs + extra)
    if verdict.holds is None:
        raise Undecided
    if verdict.holds is False:
        values = verdict.counterexample
        for symbol, value in values.items():
            require(all(getattr(value, f"is_{k}") is v for k, v in symbol.assumptions0.items()), f"{symbol} = {value}")
        point, _ = draw.point(values)
        draw.comparisons += 1
        require(size(point.element(extra)) > (1e-14 if draw.has_floats else 0), "refuted", point)
        require(distance(point.element(lhs), point.element(rhs + extra)) > 0, "no counterexample", point)
        return
    for point, algebra, u, v, added in each_point(draw, x, y, extra):
        if not is_excused(verdict.conditions, point, tolerance(draw)):
            found, scale = value_at(draw, point, lhs), (1 + size(u) + size(v)) ** 3
            require(found is not None, "proved, but undefined", point)
            require(agree(draw, found, combine((1, expected(algebra, u, v)), (1, added)), scale), "proved", point)


CASES = {product: 14, inverses: 24, functions: 24, linear_systems: 12, quadratic_systems: 2, verdicts: 22}
