"""Clifford algebras of any bilinear form, as SymPy expressions.

Further topics are imported on demand: ``geometry``, ``calculus``, ``spinors``, ``hopf`` and ``octonions``.
"""

import sys
from typing import TYPE_CHECKING

from . import wiring  # noqa: F401
from .abstract.symbols import MultivectorSymbol, frame_sum, vector_symbols
from .core.algebra import CliffordAlgebra
from .core.blade import Blade
from .core.tensor import GradedTensorProduct, TensorProduct
from .core.tensor_algebra import TensorAlgebra
from .deferral import defer_names
from .errors import AlgebraMismatchError, CliffordError, FormError, LimitError, NotInvertibleError, ParseError
from .limits import set_limits
from .operations.involutions import clifford_conjugate, involute, reverse
from .operations.products import (
    anticommutator,
    cmul,
    commutator,
    dotted_wedge,
    left_contract,
    right_contract,
    sandwich,
    scalar_product,
    wedge,
)
from .operations.projections import coefficients, even_part, grade, odd_part, to_words

if TYPE_CHECKING:
    from .bridge.lambdify import clifford_lambdify
    from .functions.apply import clifford_apply, clifford_exp
    from .functions.inverse import inverse
    from .functions.minimal_polynomial import clifford_minpoly
    from .maps.algebra_map import AlgebraMap, Isomorphism
    from .maps.chessboard import periodic_table
    from .maps.generators import orthogonalize
    from .maps.lift import lift
    from .maps.registry import periodicity_map, register_rewrite
    from .maps.spinors import classify, gamma_matrices, primitive_idempotent, spinor_basis, spinor_representation
    from .maps.splits import graded_split, ungraded_split
    from .operations.hopf import antipode, coproduct, counit, pairing
    from .operations.slots import gswitch, map_slot, merge_slots, switch
    from .operations.wedge_exp import wedge_exp
    from .proof.identity import check_identity
    from .proof.prove import prove, prove_for_vectors
    from .proof.simplify import clifford_simplify
    from .proof.solve import clifford_solve
    from .proof.verdict import Verdict

defer_names(
    sys.modules[__name__],
    {
        "bridge.lambdify": "clifford_lambdify",
        "functions.apply": "clifford_apply clifford_exp",
        "functions.inverse": "inverse",
        "functions.minimal_polynomial": "clifford_minpoly",
        "maps.algebra_map": "AlgebraMap Isomorphism",
        "maps.chessboard": "periodic_table",
        "maps.generators": "orthogonalize",
        "maps.lift": "lift",
        "maps.registry": "periodicity_map register_rewrite",
        "maps.spinors": "classify gamma_matrices primitive_idempotent spinor_basis spinor_representation",
        "maps.splits": "graded_split ungraded_split",
        "operations.hopf": "antipode coproduct counit pairing",
        "operations.slots": "gswitch map_slot merge_slots switch",
        "operations.wedge_exp": "wedge_exp",
        "proof.identity": "check_identity",
        "proof.prove": "prove prove_for_vectors",
        "proof.simplify": "clifford_simplify",
        "proof.solve": "clifford_solve",
        "proof.verdict": "Verdict",
    },
)

__all__ = [
    "AlgebraMap",
    "AlgebraMismatchError",
    "Blade",
    "CliffordAlgebra",
    "CliffordError",
    "FormError",
    "GradedTensorProduct",
    "Isomorphism",
    "LimitError",
    "MultivectorSymbol",
    "NotInvertibleError",
    "ParseError",
    "TensorAlgebra",
    "TensorProduct",
    "Verdict",
    "anticommutator",
    "antipode",
    "check_identity",
    "classify",
    "clifford_apply",
    "clifford_conjugate",
    "clifford_exp",
    "clifford_lambdify",
    "clifford_minpoly",
    "clifford_simplify",
    "clifford_solve",
    "cmul",
    "coefficients",
    "commutator",
    "coproduct",
    "counit",
    "dotted_wedge",
    "even_part",
    "frame_sum",
    "gamma_matrices",
    "grade",
    "graded_split",
    "gswitch",
    "inverse",
    "involute",
    "left_contract",
    "lift",
    "map_slot",
    "merge_slots",
    "odd_part",
    "orthogonalize",
    "pairing",
    "periodic_table",
    "periodicity_map",
    "primitive_idempotent",
    "prove",
    "prove_for_vectors",
    "register_rewrite",
    "reverse",
    "right_contract",
    "sandwich",
    "scalar_product",
    "set_limits",
    "spinor_basis",
    "spinor_representation",
    "switch",
    "to_words",
    "ungraded_split",
    "vector_symbols",
    "wedge",
    "wedge_exp",
]
