"""The norm of an element, the unit versor that belongs to it, and the inner product of geometric algebra."""

from __future__ import annotations

from typing import Any

from sympy import Abs, Expr, I, Pow, S, sqrt

from ..core.evaluation import evaluating
from ..errors import ArgumentError, NotInvertibleError
from ..functions.apply import clifford_apply
from ..functions.square_roots import real_sign
from ..kernel.masks import support
from ..operations.involutions import reverse
from ..operations.products import left_contract, right_contract
from ..operations.projections import grade
from ..scalars.signs import is_nonnegative, is_real
from .arithmetic import tidy
from .lipschitz import is_lipschitz
from .setting import Setting, components, dot, grades, over, tidied
from .versors import versor_verdict


@evaluating
def inner_product(x: Any, y: Any) -> Expr:
    """The sum of the parts of grade ``|r - s|`` of the products x_r y_s. A scalar multiplies.

    Returns
    =======

    x⌋y + x⌊y, with the scalar part counted once.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import inner_product
    >>> e1, e2 = CliffordAlgebra(2).generators
    >>> inner_product(e1, e1*e2), inner_product(e1*e2, e1), inner_product(2, e1)
    (e2, -e2, 2*e1)

    See Also
    ========

    sympy_clifford.left_contract, sympy_clifford.scalar_product
    """
    right = right_contract(x, y)
    return left_contract(x, y) + (right - grade(right, 0))


@evaluating
def norm_squared(x: Any) -> Expr:
    """The scalar part of x x̃. Coefficients are not conjugated.

    Returns
    =======

    A scalar, which may be negative or zero if the form is not positive definite.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import norm, norm_squared
    >>> x = CliffordAlgebra(1, 1).vector([3, 5])
    >>> norm_squared(x), norm(x)
    (-16, 4)

    See Also
    ========

    norm, normalize
    """
    setting = Setting(x)
    return setting.precision.rounded(_norm_squared(setting, x))


def _norm_squared(setting: Setting, x: Any) -> Expr:
    y = setting.enter(x)
    if setting.is_symmetric:
        return setting.size(y)
    return grade(setting.twisted(tidied(y * reverse(y)), 1), 0)


@evaluating
def norm(x: Any) -> Expr:
    """The square root of the absolute value of `norm_squared`. Declare symbols as real to be rid of ``Abs``.

    Returns
    =======

    A scalar that is 0 or more.

    Examples
    ========

    >>> from sympy import symbols
    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import norm
    >>> norm(CliffordAlgebra(2).vector(symbols("x y", real=True)))
    sqrt(x**2 + y**2)

    See Also
    ========

    norm_squared, normalize
    """
    setting = Setting(x)
    value = _norm_squared(setting, x)
    size = next((s * value for s in (1, -1) if is_nonnegative(s * value)), None)
    return setting.precision.rounded(setting.precision.root(Abs(value) if size is None else size))


@evaluating
def normalize(x: Any) -> Expr:
    """The unit versor (± x x̃)^(-1/2) x. If x x̃ is a real scalar, this is x/norm(x).

    Otherwise x must be even or odd, as a motor is whose coefficients have drifted, and more than its size changes. The
    sign is that of the scalar part of x x̃. In spacetime an even element gets +, and so becomes the rotor of a spinor,
    unless x x̃ is within a tenth of a negative scalar.

    Returns
    =======

    An element y with y ỹ = 1 or -1. A null element raises `NotInvertibleError`.

    Examples
    ========

    >>> from sympy_clifford import CliffordAlgebra
    >>> from sympy_clifford.geometry import normalize
    >>> e = CliffordAlgebra(3, 0, 1).blade
    >>> normalize(3*e(1) + 4*e(2)), normalize(2 + 6*e(1, 4) + e(1, 2, 3, 4))
    (3*e1/5 + 4*e2/5, 1 + 3*e14)

    See Also
    ========

    norm, is_versor
    """
    setting = Setting(x)
    y = setting.enter(x)
    if _has_drifted(setting, y):
        return _unit_versor(setting, y, x)
    if setting.is_null(y):
        raise NotInvertibleError(f"{x} is null, so it cannot be normalized: its product with its reverse is 0.")
    return setting.leave(unit(setting, y))


def _has_drifted(setting: Setting, x: Expr) -> bool:
    """Whether x x̃ is no scalar. Rounding is held against x x̃, since a far translation makes x large."""
    product = tidied(x * reverse(x))
    if grades(product) <= {0}:
        return False
    if not (setting.precision.bits and is_lipschitz(setting, x)):
        return True
    return not (_is_large(x) or setting.is_null(x) or setting.has_grades(product, 0))


def _is_large(x: Expr) -> bool:
    """Whether ``x`` has more than five generators. With fewer, x x̃ = ±1 makes a versor of an even or odd element."""
    return support(components(x)).bit_count() > 5


def _sign(value: Expr) -> Expr:
    """The factor that makes a real value positive; 1 for a complex one."""
    if value.has(I) and not is_real(value):
        return S.One
    return S(real_sign(value) or Abs(value) / value)


def unit(setting: Setting, x: Expr) -> Expr:
    """``x`` divided by its norm, which is not zero."""
    value = setting.size(x)
    return _divided(x, setting.precision.root(_sign(value) * value))


def _divided(x: Expr, divisor: Expr) -> Expr:
    """Roots of symbols stay as they are, in one denominator."""
    if not divisor.is_number:
        return x / divisor
    return tidied(x / divisor) if all(power.base.is_Rational for power in divisor.atoms(Pow)) else over(x, divisor)


def _is_spinor(s: Expr, q: Expr) -> bool:
    """Whether s + N is like a complex number, as in spacetime, and is not what a negative scalar has drifted to."""
    return q != 0 and real_sign(q) == -1 and real_sign(s**2 + 100 * q) != 1


def _unit_versor(setting: Setting, x: Expr, shown: object) -> Expr:
    """If x x̃ = s + N with a scalar N², and d² = s² - N², then (s + N)^(-1/2) = (s + d - N)/(d √(2 s + 2 d))."""
    refusal = ArgumentError(f"There is no unit versor for {shown}. To scale it to the norm 1, use x/norm(x).")
    main = setting.precision.pivot(components(x)).bit_count() % 2
    if not setting.has_grades(x, *range(main, max(grades(x)) + 1, 2)):
        raise refusal
    x = grade(x, *range(main, max(grades(x)) + 1, 2))
    product = tidied(x * reverse(x))
    s, root = grade(product, 0), setting.precision.root
    rest = product - s
    if not setting.has_grades(tidied(rest * rest), 0):
        y = clifford_apply(lambda z: 1 / sqrt(z), setting.leave(_sign(s or S.One) * product)) * setting.leave(x)
        check = Setting(y)
        if not versor_verdict(check, check.enter(y)):
            raise refusal
        return y
    q = dot(rest, rest)
    determinant = tidy(s**2 - q)
    if setting.precision.is_small(determinant, [s**2, q]):
        raise NotInvertibleError(f"{shown} cannot be normalized: its product with its reverse has no inverse.")
    if real_sign(determinant) == -1:
        raise refusal
    sign = S.One if s == 0 or (main == 0 and _is_spinor(s, q)) else _sign(s)
    if q == 0:
        y = _divided(tidied((1 - rest / (2 * s)) * x), root(sign * s))
    else:
        d = root(determinant)
        y = _divided(tidied((sign * s + d - sign * rest) * x), d * root(2 * (sign * s + d)))
    if _is_large(x) and not versor_verdict(setting, tidied(y)):
        raise refusal
    return setting.leave(y)
