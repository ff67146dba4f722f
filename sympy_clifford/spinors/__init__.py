"""The structure behind spinors: idempotents and ideals, scalar products and their groups, and conjugations."""

from .central import center
from .charge import charge_conjugation
from .groups import automorphism_group
from .ideals import field_basis, ideal_basis, idempotent_factors, is_primitive, radon_hurwitz
from .products import spinor_product
from .transposes import hermitian_conjugate, transposition

__all__ = [
    "automorphism_group",
    "center",
    "charge_conjugation",
    "field_basis",
    "hermitian_conjugate",
    "ideal_basis",
    "idempotent_factors",
    "is_primitive",
    "radon_hurwitz",
    "spinor_product",
    "transposition",
]
