"""Gives `core.services` its functions. Importing any part of the package runs this module."""

from .bridge import table  # noqa: F401  (it installs the wrappers)
from .core.services import services
from .functions.inverse import quotient
from .maps.lift import specialize
from .maps.registry import rewrite_element
from .operations import coordinates, duality
from .operations.products import wedge
from .parsing.meaning import parse

services.wedge = wedge
services.quotient = quotient
services.rewrite = rewrite_element
services.dual = duality.dual
services.undual = duality.undual
services.complement = duality.complement
services.meet = duality.meet
services.coordinates = coordinates.coordinates
services.operator_matrix = coordinates.operator_matrix
services.operator = coordinates.Operator
services.parse = parse
services.specialize = specialize
