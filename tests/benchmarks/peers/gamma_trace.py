"""SymPy's own ``gamma_trace``, which knows four dimensions only, and so gets only traces without indices."""

from sympy import Add, Mul
from sympy.physics.hep.gamma_matrices import GammaMatrix, LorentzIndex, gamma_trace
from sympy.tensor.tensor import Tensor, TensorHead, tensor_indices

from ..unknowns import dot


def trace(factors):
    indices = tensor_indices(f"i0:{len(factors)}", LorentzIndex)
    product = 1
    for (name,), index in zip(factors, indices):
        product = product * TensorHead(name, [LorentzIndex])(index) * GammaMatrix(-index)

    def read(result):
        terms = []
        for term in result.expand().doit().args:
            pairs = {}
            for tensor in term.atoms(Tensor):
                pairs.setdefault(tensor.indices[0].name, []).append(tensor.head.name)
            terms.append(Mul(term.coeff / 4, *[dot(*pair) for pair in pairs.values()]))
        return [{0: Add(*terms)}]

    return lambda: gamma_trace(product), read
