"""All solutions of a polynomial system with exact coefficients.

SymPy's ``solve`` may drop the special solutions of a system with infinitely many. So a system is split here into
triangular ones: by the factors of a lexicographic Gröbner basis, and by whether a leading coefficient vanishes. Where
none does, the least basis element in each unknown determines it (Gianni and Kalkbrener).

A constant such as sin(t) may be tied to others, so nothing may be divided by it unseen. It is one more variable of the
basis, after the unknowns, and the zero test decides whatever depends on such variables alone.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from sympy import Dummy, Expr, I, Poly, S, cos, cosh, factor_list, groebner, linsolve, roots, sin, sinh

from .. import limits
from ..errors import NoClosedFormError
from ..kernel.polynomial import variables
from ..scalars.conversion import to_coefficient
from ..scalars.elimination import Row, echelon, tidy, undecided
from ..scalars.rational_functions import is_rational_function
from ..scalars.sampling import nodes
from ..scalars.zero_test import is_zero
from .equations import by_monomials
from .progress import stage

Solution = dict[Expr, Expr]


def polynomial_solutions(equations: Sequence[Expr], symbols: Sequence[Dummy]) -> list[Solution]:
    """Families that cover all complex solutions. The earlier ``symbols`` are written in terms of the later."""
    polys = [by_monomials(e, set(symbols)) for e in equations]
    are_plain = all(is_rational_function(to_coefficient(c)) for poly in polys for c in poly.values())
    polys = [{m: x for m, c in poly.items() if (x := c if are_plain else tidy(c)) != 0} for poly in polys]
    columns = {s: k for k, s in enumerate([*symbols, S.One])}
    is_linear = all(m in columns for poly in polys for m in poly)
    if is_linear and not (are_plain and symbols):
        stage(f"eliminating in {len(polys)} linear equations")
        return from_echelon(echelon({columns[m]: c for m, c in poly.items()} for poly in polys), symbols)
    equations = [sum(m * c for m, c in poly.items()) for poly in polys if poly]
    if is_linear:
        stage(f"solving {len(polys)} linear equations")
        found = linsolve(equations, list(symbols)) if equations else [symbols]
        return [{s: v for s, v in zip(symbols, values) if s != v} for values in found]
    # SymPy's polynomials are dense in each unknown.
    degrees = [sum(k for k in m.as_powers_dict().values() if k.is_Integer) for poly in polys for m in poly if m != 1]
    limits.check("work", int(max(degrees, default=0)) ** 2, "An equation of this degree")
    system = _System(equations, symbols)
    return list(system.decompose(system.equations))


def from_echelon(rows: dict[int, Row], symbols: Sequence[Dummy]) -> list[Solution]:
    """The solution of a linear system whose last column holds the constants."""
    terms = [*symbols, S.One]
    if len(symbols) in rows:
        return []
    return [{terms[k]: -sum((c * terms[j] for j, c in row.items()), S.Zero) for k, row in rows.items()}]


def _vanishes(value: Expr) -> bool:
    if (answer := is_zero(value)) is None:
        raise undecided(value)
    return answer


class _System:
    """``equations`` has a variable for each tied constant, and the relations among them that are easy to see."""

    def __init__(self, equations: Sequence[Expr], symbols: Sequence[Dummy]) -> None:
        self.symbols = list(symbols)
        self.seen: set[tuple[object, ...]] = set()
        self._names: dict[Expr, Dummy] = {}
        self._relations: list[Expr] = []
        constants = [v.expr for v in variables(map(to_coefficient, equations)) if v.expr not in symbols]
        # Factoring over a field with I in it is slow.
        are_algebraic = all(c.is_number and c.is_algebraic and not c.has(I, sin, cos) for c in constants)
        self.options = {"extension": True} if are_algebraic else {}
        self.equations = list(equations) if are_algebraic else [self._named(e).as_numer_denom()[0] for e in equations]
        for odd, even, sign in ((sin, cos, 1), (sinh, cosh, -1)):
            for f in [f for f in self._names if isinstance(f, odd) and even(*f.args) in self._names]:
                self._relations.append(self._names[even(*f.args)] ** 2 + sign * self._names[f] ** 2 - 1)
        self.equations += self._relations
        self.values = {name: constant for constant, name in self._names.items()}

    def _named(self, expr: Expr) -> Expr:
        if expr.is_Add or expr.is_Mul or (expr.is_Pow and expr.exp.is_Integer):
            return expr.func(*map(self._named, expr.args))
        if is_rational_function(to_coefficient(expr)):
            return expr
        if expr.is_Pow and expr.exp.is_Rational and expr.exp.p != 1:
            return self._named(expr.base ** (S.One / expr.exp.q)) ** expr.exp.p
        if expr not in self._names:
            name = self._names[expr] = Dummy()
            if expr is I or (expr.is_Pow and expr.exp.is_Rational):
                base, degree = (S.NegativeOne, 2) if expr is I else (self._named(expr.base), expr.exp.q)
                self._relations.append((name**degree - base).as_numer_denom()[0])
        return self._names[expr]

    def _has_unknown(self, expr: Expr) -> bool:
        return not nodes([expr]).isdisjoint(self.symbols)

    def decompose(self, basis: list[Expr]) -> Iterator[Solution]:
        # The graded order is far cheaper, and often already shows a factor to split by.
        for order in ("grevlex", "lex"):
            stage(f"Gröbner basis {len(self.seen) + 1}, of {len(basis)} equations in {len(self.symbols)} unknowns")
            basis = list(groebner(basis, *self.symbols, *self.values, order=order, field=True, **self.options).exprs)
            constant = [g for g in basis if not self._has_unknown(g)]
            if (order, *basis) in self.seen or not all(_vanishes(g.xreplace(self.values)) for g in constant):
                return
            self.seen.add((order, *basis))
            for g in reversed(basis):
                if (factors := None if g in constant else self._factors(g)) is not None:
                    for factor in factors:
                        yield from self.decompose([*basis, factor])
                    return
        least = {next(s for s in self.symbols if g.has(s)): g for g in basis if g not in constant}
        solutions: list[Solution] = [{}]
        for symbol, g in reversed(least.items()):
            leading = Poly(g, symbol).LC()
            solutions = [
                one | {symbol: root}
                for one in solutions
                if not _vanishes(leading.xreplace(one | self.values))
                for root in _all_roots(g.xreplace(one | self.values), symbol)
            ]
            if self._has_unknown(leading) or _vanishes(leading.xreplace(self.values)):
                yield from self.decompose([*basis, leading])
        yield from solutions

    def _factors(self, g: Expr) -> list[Expr] | None:
        """The factors of which one must vanish for ``g`` to; None if there is nothing to split."""
        factors = [pair for pair in factor_list(g.as_numer_denom()[0])[1] if pair[0].has(*self.symbols, *self.values)]
        if len(factors) == 1 and factors[0][1] == 1:
            return None
        return [f for f, _ in factors if self._has_unknown(f) or _vanishes(f.xreplace(self.values))]


def _all_roots(equation: Expr, symbol: Dummy) -> list[Expr]:
    coefficients = Poly(equation, symbol).all_coeffs()
    if len(coefficients) == 2:
        return [tidy(-coefficients[1] / coefficients[0])]
    poly = Poly([S.Zero if is_zero(c) else c for c in coefficients], Dummy("x"))
    rational = poly.domain.is_ZZ or poly.domain.is_QQ
    found = roots(poly, cubics=not rational, quartics=not rational)
    if sum(found.values()) == poly.degree():
        return list(found)
    if rational:
        return list(dict.fromkeys(poly.all_roots()))
    raise NoClosedFormError(f"The solutions need the roots of {poly.as_expr()}, which have no closed form. Try nsolve.")
