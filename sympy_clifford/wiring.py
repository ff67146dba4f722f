"""Gives `core.services` its functions, and installs the wrappers. Importing any part of the package runs this."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .bridge import table  # noqa: F401
from .core.services import services
from .deferral import Deferred
from .operations.products import wedge

if TYPE_CHECKING:
    from .functions import case_derivative, float_cases, inverse, nearby
    from .maps import lift, registry
    from .operations import coordinates, duality
    from .parsing import meaning
else:
    case_derivative, nearby = map(Deferred, ("functions.case_derivative", "functions.nearby"))
    float_cases = Deferred("functions.float_cases")
    inverse, lift, registry = map(Deferred, ("functions.inverse", "maps.lift", "maps.registry"))
    coordinates, duality, meaning = map(Deferred, ("operations.coordinates", "operations.duality", "parsing.meaning"))


def _provide() -> None:
    services.wedge = wedge
    services.quotient = inverse.quotient
    services.rewrite = registry.rewrite_element
    services.derivatives = case_derivative.derivatives
    services.by_cases = nearby.by_cases
    services.rounded_zeros = float_cases.rounded_zeros
    services.dual = duality.dual
    services.undual = duality.undual
    services.complement = duality.complement
    services.meet = duality.meet
    services.coordinates = coordinates.coordinates
    services.operator_matrix = coordinates.operator_matrix
    services.operator = coordinates.Operator
    services.parse = meaning.parse
    services.specialize = lift.specialize


_provide()
