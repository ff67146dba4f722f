"""A chart: coordinates, the Clifford algebra of their frame, and the derivatives of fields in that algebra.

To SymPy's ``diff`` a blade is a constant. On a chart it turns from point to point, as the Levi-Civita connection says.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Any

from sympy import Expr, ImmutableMatrix, Symbol

from ..core.algebra import CliffordAlgebra
from ..core.evaluation import evaluating
from ..core.normal_form import operand
from ..errors import ArgumentError, OperandError
from ..kernel.contraction import left_contract
from ..kernel.form import Form
from ..kernel.polynomial import Terms, combine
from ..kernel.product import multiply, wedge
from ..scalars.conversion import to_coefficient
from ..scalars.float_factors import exact_factors
from .connection import Connection
from .fields import Fields
from .metric import checked_coordinates, checked_metric, induced_metric, inverse_metric, labels_of, unit_frame


class Chart:
    """Coordinates xⁱ with a metric, flat or curved, of any signature. The vector derivative is ∇ = Σ dxⁱ ∇ᵢ.

    Parameters
    ==========

    coords : distinct symbols
    metric : a symmetric, invertible matrix, whose entries may depend on the coordinates. Or an algebra with such a
        form, which then is the algebra of the chart.
    normalized : if False, the generators are the tangent vectors ∂/∂xⁱ. If True, they are these divided by their
        scale factors, and have the squares ±1; the metric must be diagonal.

    Examples
    ========

    >>> from sympy import diag, symbols
    >>> from sympy_clifford.calculus import Chart
    >>> r, theta = symbols("r theta", positive=True)
    >>> polar = Chart((r, theta), diag(1, r**2))
    >>> e_r, e_theta = polar.algebra.generators
    >>> polar.derivative(e_theta, theta), polar.div(r*e_r)
    (-r*e_r, 2)

    See Also
    ========

    Chart.from_embedding
    """

    @evaluating
    def __init__(self, coords: Any, metric: Any, normalized: bool = False) -> None:
        self._coords = checked_coordinates(coords)
        given = metric if isinstance(metric, CliffordAlgebra) else None
        self._metric = checked_metric(metric if given is None else given.form, self._coords)
        self._normalized = bool(normalized)
        inverse = inverse_metric(self._metric)
        exact = self._metric.applyfunc(exact_factors)
        form, scales = unit_frame(exact) if normalized else (self._metric, None)
        self._connection = Connection(self._coords, exact, inverse, scales)
        self._form = Form(form.rows, {pair: to_coefficient(exact_factors(g)) for pair, g in form.todok().items()})
        self._is_given = given is not None and form == self._metric
        names = [f"e_{label}" for label in labels_of(self._coords)]
        self._algebra = metric if self._is_given else CliffordAlgebra(form, names=names)
        self._fields = Fields(self._algebra, self._coords, self._metric)

    @classmethod
    @evaluating
    def from_embedding(cls, coords: Any, position: Any, normalized: bool = False) -> Chart:
        """The chart with the metric g(∂x/∂xⁱ, ∂x/∂xʲ), for a position x in a flat space of any dimension.

        ``position`` is a list of Cartesian components, or a vector of an algebra with a constant form.

        Returns
        =======

        A `Chart`. On a surface its derivatives are the intrinsic ones.

        Examples
        ========

        >>> from sympy import cos, sin
        >>> from sympy.abc import phi, theta
        >>> from sympy_clifford.calculus import Chart
        >>> sphere = Chart.from_embedding((theta, phi), [sin(theta)*cos(phi), sin(theta)*sin(phi), cos(theta)])
        >>> sphere.algebra.form.tolist(), sphere.laplacian(cos(theta))
        ([[1, 0], [0, sin(theta)**2]], -2*cos(theta))
        """
        coords = checked_coordinates(coords)
        return cls(coords, induced_metric(coords, position), normalized)

    @property
    def coords(self) -> tuple[Symbol, ...]:
        """The coordinates."""
        return self._coords

    @property
    def metric(self) -> ImmutableMatrix:
        """The metric in these coordinates, whether the frame is normalized or not."""
        return self._metric

    @property
    def algebra(self) -> CliffordAlgebra:
        """The algebra of the frame. The generator for a coordinate ``r`` is named ``e_r``."""
        return self._algebra

    @cached_property
    @evaluating
    def reciprocal(self) -> tuple[Expr, ...]:
        """The vectors eⁱ with eⁱ · eⱼ = δᵢⱼ, for the generators eⱼ."""
        return tuple(map(self._fields.write, self._connection.reciprocal))

    @evaluating
    def field(self, name: str, grades: Any = None) -> Expr:
        """A generic field. ``grades`` is a grade, several, "even" or "odd".

        Returns
        =======

        An element with one undefined function of the coordinates for each blade.

        Examples
        ========

        >>> from sympy import eye
        >>> from sympy.abc import x, y
        >>> from sympy_clifford.calculus import Chart
        >>> Chart((x, y), eye(2)).field("V", 1)
        V_x(x, y)*e_x + V_y(x, y)*e_y
        """
        return self._fields.generic(name, grades)

    @evaluating
    def derivative(self, F: Any, v: Any) -> Expr:
        """The covariant derivative of F along a vector v; or, if v is a coordinate xⁱ, along ∂/∂xⁱ.

        Returns
        =======

        A field with the grades of F.

        Examples
        ========

        >>> from sympy import diag, symbols
        >>> from sympy_clifford.calculus import Chart
        >>> r, theta = symbols("r theta", positive=True)
        >>> polar = Chart((r, theta), diag(1, r**2), normalized=True)
        >>> e_r, e_theta = polar.algebra.generators
        >>> polar.derivative(e_r, theta), polar.derivative(e_r, e_theta)
        (e_theta, e_theta/r)
        """
        field, connection = self._fields.read(F), self._connection
        if operand(v) in self._coords:
            return self._fields.write(connection.derivative(field, self._coords.index(v)), F)
        direction = self._fields.read(v)
        if any(mask.bit_count() != 1 for mask in direction):
            raise OperandError(
                f"A direction is a vector of the chart or one of the coordinates {self._coords}, not {v}."
            )
        return self._fields.write(connection.along(field, direction), F, v)

    @evaluating
    def grad(self, F: Any, side: str = "left") -> Expr:
        """The vector derivative ∇F = Σ dxⁱ ∇ᵢF, which is div F + curl F. With ``side="right"``, Σ (∇ᵢF) dxⁱ.

        Returns
        =======

        A field. That of a scalar is its gradient.

        Examples
        ========

        >>> from sympy import eye
        >>> from sympy.abc import x, y
        >>> from sympy_clifford.calculus import Chart
        >>> plane = Chart((x, y), eye(2))
        >>> V = plane.algebra.vector([x - y, x])
        >>> plane.grad(V), plane.grad(V, side="right")
        (1 + 2*wedge(e_x, e_y), 1 - 2*wedge(e_x, e_y))

        See Also
        ========

        div, curl, laplacian, derivative
        """
        if side not in ("left", "right"):
            raise ArgumentError(f"side is 'left' or 'right', not {side!r}.")
        product = multiply if side == "left" else lambda dx, dF, form: multiply(dF, dx, form)
        return self._fields.write(self._nabla(product, self._fields.read(F)), F)

    @evaluating
    def div(self, F: Any) -> Expr:
        """The divergence ∇⌋F.

        Returns
        =======

        A field in which each grade is lower by one.

        Examples
        ========

        >>> from sympy import diag
        >>> from sympy.abc import r, theta
        >>> from sympy_clifford.calculus import Chart
        >>> polar = Chart((r, theta), diag(1, r**2), normalized=True)
        >>> polar.div(polar.algebra.blade(1))
        1/r

        See Also
        ========

        grad, curl
        """
        return self._fields.write(self._nabla(left_contract, self._fields.read(F)), F)

    @evaluating
    def curl(self, F: Any) -> Expr:
        """The exterior derivative ∇∧F.

        In three dimensions the curl of vector analysis is its dual, ``chart.algebra.dual(chart.curl(V))``, if the
        frame is normalized and right-handed.

        Returns
        =======

        A field in which each grade is higher by one.

        Examples
        ========

        >>> from sympy import diag
        >>> from sympy.abc import r, theta
        >>> from sympy_clifford.calculus import Chart
        >>> polar = Chart((r, theta), diag(1, r**2), normalized=True)
        >>> polar.curl(polar.algebra.blade(2))
        wedge(e_r, e_theta)/r

        See Also
        ========

        grad, div
        """
        return self._fields.write(self._nabla(wedge, self._fields.read(F)), F)

    @evaluating
    def laplacian(self, F: Any) -> Expr:
        """∇(∇F) = div curl F + curl div F.

        On a curved chart this is the Hodge Laplacian, which differs from Σ gⁱʲ ∇ᵢ∇ⱼ by a term with the curvature.

        Returns
        =======

        A field with the grades of F.

        Examples
        ========

        >>> from sympy import diag
        >>> from sympy.abc import r, theta
        >>> from sympy_clifford.calculus import Chart
        >>> polar = Chart((r, theta), diag(1, r**2), normalized=True)
        >>> polar.laplacian(r**2), polar.laplacian(polar.algebra.blade(1))
        (4, -e_r/r**2)

        See Also
        ========

        grad, div, curl
        """
        field, orders = self._fields.read(F), [(left_contract, wedge), (wedge, left_contract)]
        return self._fields.write(combine((1, self._nabla(a, self._nabla(b, field))) for a, b in orders), F)

    def _nabla(self, product: Callable[[Terms, Terms, Form], Terms], field: Terms) -> Terms:
        derivative, differentials = self._connection.derivative, self._connection.differentials
        return combine((1, product(dx, derivative(field, i), self._form)) for i, dx in enumerate(differentials))

    def _arguments(self) -> tuple[Any, ...]:
        return self._coords, self._algebra if self._is_given else self._metric, self._normalized

    def __reduce__(self) -> tuple[Any, ...]:
        return Chart, self._arguments()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Chart) and self._arguments() == other._arguments()

    def __hash__(self) -> int:
        return hash(self._arguments())

    def __repr__(self) -> str:
        coords, metric, normalized = self._arguments()
        shown = metric if metric is self._algebra else metric.tolist()
        return f"Chart({coords}, {shown}{', normalized=True' * normalized})"
