"""Taking sinc and Piecewise out of a formula: at generic values, or where the pole that they cover cancels."""

from __future__ import annotations

from functools import lru_cache

from sympy import (
    Abs,
    Add,
    Dummy,
    Eq,
    Expr,
    Function,
    GreaterThan,
    I,
    LessThan,
    Mul,
    Ne,
    Piecewise,
    Pow,
    S,
    atan2,
    cancel,
    cos,
    cosh,
    sin,
    sinc,
    sinh,
)

from ..kernel.adjugate import lowest_terms
from ..kernel.polynomial import Polynomial, variables
from ..kernel.polynomial_division import content
from ..scalars.conversion import expanded, to_coefficient, variable
from ..scalars.signs import never_zero
from .cases import as_filled, has_two_branches, vanishing_factors
from .conditions import is_negative
from .length import is_longer, shortest
from .square_roots import plain_root, some_root
from .trigonometry import shortest_form

# SymPy's cancel takes seconds on longer expressions with roots in them.
_LONGEST_CANCELLED = 150


def _generic(node: Expr) -> tuple[Expr, Expr] | None:
    """The formula of a sinc or of a Piecewise with a limit, and what must not be zero for it."""
    if isinstance(node, sinc):
        return sin(node.args[0]) / node.args[0], node.args[0] ** 2
    filled = as_filled(node)
    if filled and isinstance(filled.nonzero, Ne) and filled.formula.as_numer_denom()[1] != 1:
        return filled.formula, Mul(*vanishing_factors(filled.nonzero))
    return None


def _ratio_of_sums(x: Expr, y: Expr) -> Expr | None:
    """x/y, if the terms differ by one number. SymPy writes 4 r² - 1 ≤ 0 as r² ≤ 1/4."""
    above, below = x.as_coefficients_dict(), y.as_coefficients_dict()
    ratios = {above[term] / below[term] for term in above} if above.keys() == below.keys() else set()
    return ratios.pop() if len(ratios) == 1 else None


def _branches(node: Expr) -> tuple[Expr, Expr]:
    """The two values of a Piecewise, without the Abs of that whose sign it asks for."""
    (below, condition), (above, _) = node.args
    for size in below.atoms(Abs) if isinstance(condition, Eq) else ():
        for value in (size.args[0], -size.args[0]):
            below = below.xreplace({size: -value}) if condition.canonical == is_negative(value).canonical else below
    for size in above.atoms(Abs) if isinstance(condition, (GreaterThan, LessThan)) else ():
        gap = condition.lts - condition.gts
        if size.free_symbols == gap.free_symbols and (ratio := _ratio_of_sums(size.args[0], gap)):
            value = size.args[0] if ratio > 0 else -size.args[0]
            below, above = below.xreplace({size: -value}), above.xreplace({size: value})
    return below, above


def without_signed_abs(node: Expr) -> Expr:
    """A Piecewise with `_branches` for its values."""
    return Piecewise(*zip(_branches(node), (node.args[0].cond, True))) if has_two_branches(node) else node


@lru_cache(maxsize=256)
def either_sign(node: Expr) -> Expr | None:
    """The second branch of a Piecewise whose two branches are one even function of a root, written in two ways."""
    if not has_two_branches(node):
        return None
    below, above = _branches(node)
    d = Dummy()
    for square in {power.base for power in above.atoms(Pow) if power.exp is S.Half}:
        values = [below.subs(plain_root(-square), way * I * d) for way in (1, -1)]
        if all(expanded(value - above.subs(plain_root(square), d)) == 0 for value in values):
            return above
    return None


def _without_abs(node: Expr) -> Expr:
    """|h ± sqrt(h² + k)| for k ≥ 0 has a known sign."""
    for term in Add.make_args(node.args[0]):
        rest, (way, root) = node.args[0] - term, term.as_coeff_Mul()
        fits = abs(way) == 1 and root.is_Pow and root.exp is S.Half and rest.is_extended_real
        if fits and any((root.base - h**2).is_extended_nonnegative for h in (rest, -rest)):
            return way * node.args[0]
    return node


def without_cases(value: Expr) -> tuple[Expr, list[Expr]]:
    """``value`` by its generic formulas, and what must not be zero for the two to be equal."""
    assumed: list[Expr] = []

    def generic(node: Expr) -> Expr:
        if isinstance(node, Abs):
            return _without_abs(node)
        if found := _generic(node):
            assumed.append(found[1])
            return found[0]
        either = either_sign(node)
        return node if either is None else either

    replaced = value.replace(lambda node: isinstance(node, (sinc, Piecewise, Abs)), generic)
    return replaced, list(dict.fromkeys(assumed))


@lru_cache(maxsize=256)
def is_continuous(node: Expr) -> bool:
    """Whether a sinc or Piecewise was shown to be the continuous extension of its generic formula."""
    found, filled = _generic(node), as_filled(node)
    if not (found and filled):
        return isinstance(node, sinc) or either_sign(without_inner_cases(node)) is not None
    if is_longer(node, 4 * _LONGEST_CANCELLED):
        return False
    d = Dummy()
    for root in (some_root(found[1]), some_root(-found[1]), found[1], plain_root(Abs(found[1]))):
        value, limit = (without_cases(branch)[0].subs(root, d) for branch in (filled.formula, filled.limit))
        value = value.subs(some_root(-(root**2)), I * d).subs(expanded(-(root**2)), -(d**2))
        functions = {f: Dummy() for f in value.atoms(sin, cos, sinh, cosh) if f.args[0].is_polynomial(d)}
        numerator, denominator = value.xreplace(functions).as_numer_denom()
        if (
            denominator.free_symbols != {d}
            or numerator.has(Piecewise)
            or not (numerator * denominator).is_polynomial(d)
        ):
            continue
        if expanded(value.series(d, 0, 1).removeO() - limit.subs(d, 0)) == 0:
            return True
    return False


def without_inner_cases(node: Expr) -> Expr:
    """A Piecewise with the generic formulas in its branches."""
    return Piecewise(*[(without_cases(value)[0], condition) for value, condition in node.args])


def outer_cases(value: Expr) -> list[Expr]:
    """The sinc and Piecewise nodes that stand in no function."""
    if isinstance(value, (sinc, Piecewise)):
        return [value]
    parts = value.args if value.is_Add or value.is_Mul or value.is_Pow else ()
    return list({node: None for part in parts for node in outer_cases(part)})


def without_needless_cases(value: Expr, trusted: bool = False, together: bool = False) -> Expr:
    """``value`` without those cases whose poles cancel.

    ``trusted`` cases are known to be continuous. With ``together``, poles may also cancel between different cases.
    """
    nodes = [node for node in outer_cases(value) if not is_longer(node, _LONGEST_CANCELLED) and not node.has(atan2)]
    if not nodes or is_longer(value, 10 * _LONGEST_CANCELLED) or is_longer(_masked(value)[0], _LONGEST_CANCELLED):
        return value
    for node in sorted(nodes, key=lambda node: -node.count_ops()):
        if (found := _generic(node)) and _may_cancel(value, node, found[1]):
            shorter = _cancelled(_replaced(value, node, found[0]), value)
            if shorter is not None and (trusted or is_continuous(node)):
                return without_needless_cases(shorter, trusted, together)
    signed = [node for node in nodes if not _generic(node)]
    if together and len(nodes) > 1 and nodes == outer_cases(value) and not _has_case_in_argument(value):
        shorter = _cancelled(without_cases(value)[0], value)
        roots = {power for node in signed for power in node.atoms(Pow) if not power.exp.is_Integer}
        if shorter is not None and not shorter.has(*roots) and all(map(is_continuous, _all_cases(value))):
            return shorter
    return value


def _replaced(value: Expr, node: Expr, new: Expr) -> Expr:
    """Only where ``node`` stands in no function. Inside one, a new pole would not be seen."""
    if value.is_Add or value.is_Mul or value.is_Pow:
        return value.func(*[_replaced(part, node, new) for part in value.args])
    return new if value == node else value


def _has_case_in_argument(value: Expr) -> bool:
    calls = [call for call in value.atoms(Function) if not isinstance(call, Piecewise)]
    return any(argument.has(sinc, Piecewise) for call in calls for argument in call.args)


def _all_cases(value: Expr) -> set[Expr]:
    """Those that `without_cases` may take out one by one."""
    return {node for node in value.atoms(sinc, Piecewise) if _generic(node) or node in outer_cases(value)}


def _may_cancel(value: Expr, node: Expr, zero: Expr) -> bool:
    """Whether what multiplies the highest power of ``node`` shares a factor with the ``zero`` that it covers."""
    marker = Dummy()
    c, mark = to_coefficient(_replaced(value, node, marker)), variable(marker)
    if type(c) is not Polynomial or type(divisor := to_coefficient(zero)) is not Polynomial:
        return False
    degree = max(monomial.count(mark) for monomial in c) if c else 0
    cofactor = Polynomial({monomial: n for monomial, n in c.items() if monomial.count(mark) == degree})
    roots = {v.expr.base for v in variables([cofactor]) if v.expr.is_Pow and v.expr.exp.is_positive}
    if any(
        cancel(root / zero).is_number or zero.has(root) for root in roots if not is_longer(root, _LONGEST_CANCELLED)
    ):
        return True
    return bool(content(cofactor) and content(divisor)) and lowest_terms({0: cofactor}, divisor)[1] != divisor


def _masked(value: Expr) -> tuple[Expr, dict[Expr, Expr]]:
    """Dummies in place of the functions, whose insides `cancel` would expand."""
    names = {node: Dummy() for node in value.atoms(sinc, Piecewise, sin, cos, sinh, cosh)}
    return value.xreplace(names), {dummy: node for node, dummy in names.items()}


def _cancelled(value: Expr, original: Expr) -> Expr | None:
    """``value`` in lowest terms, unless it has a pole that ``original`` lacks."""
    masked, names = _masked(shortest_form(value))
    masked = cancel(masked)
    extra = cancel(_masked(original)[0].as_numer_denom()[1] / masked.as_numer_denom()[1]).as_numer_denom()[1]
    if not never_zero(extra):
        return None
    return shortest(expanded(masked.xreplace(names)), shortest_form(masked.xreplace(names)))
