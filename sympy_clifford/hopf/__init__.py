"""The Grassmann Hopf algebra, and its deformation by a form on the product and another on the coproduct."""

from ..operations.hopf import antipode, coproduct, counit, pairing
from .clifford import clifford_antipode, clifford_coproduct
from .convolution import contract_slots, convolve
from .grassmann import bracket, evaluation, from_dotted, to_dotted

__all__ = [
    "antipode",
    "bracket",
    "clifford_antipode",
    "clifford_coproduct",
    "contract_slots",
    "convolve",
    "coproduct",
    "counit",
    "evaluation",
    "from_dotted",
    "pairing",
    "to_dotted",
]
