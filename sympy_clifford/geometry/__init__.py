"""Blades as subspaces and versors as orthogonal maps, in any dimension and for any form."""

from .bivectors import bivector_split
from .blades import blade_join, blade_meet, factor_blade, is_blade
from .frames import project, reciprocal_frame, reject
from .logarithm import rotor_log
from .norms import inner_product, norm, norm_squared, normalize
from .orthogonal_maps import versor_from_matrix, versor_matrix
from .outermorphisms import outermorphism
from .quaternions import from_quaternion, to_quaternion
from .rotors import rotor_between
from .vahlen import is_vahlen, moebius, pseudodet
from .versors import factor_versor, is_versor, transform

__all__ = [
    "bivector_split",
    "blade_join",
    "blade_meet",
    "factor_blade",
    "factor_versor",
    "from_quaternion",
    "inner_product",
    "is_blade",
    "is_vahlen",
    "is_versor",
    "moebius",
    "norm",
    "norm_squared",
    "normalize",
    "outermorphism",
    "project",
    "pseudodet",
    "reciprocal_frame",
    "reject",
    "rotor_between",
    "rotor_log",
    "to_quaternion",
    "transform",
    "versor_from_matrix",
    "versor_matrix",
]
