"""What users stored with a release opens in every later one.

The files in ``stored/`` are never changed. A release that stores something new adds a file, with
``python -m tests.test_stored NAME``.
"""

import json
import pickle
import subprocess
import sys
from base64 import b64decode, b64encode
from pathlib import Path

import pytest
import sympy
from sympy import I, ImmutableMatrix, Integral, Ne, Piecewise, Rational, Symbol, cosh, diag, exp, sin, sinh, sqrt, srepr
from sympy.functions.elementary.piecewise import ExprCondPair

import sympy_clifford as sc
from sympy_clifford import CliffordAlgebra, GradedTensorProduct, TensorAlgebra, TensorProduct
from sympy_clifford.calculus import Chart
from sympy_clifford.geometry import outermorphism
from sympy_clifford.hopf import clifford_antipode, convolve
from sympy_clifford.octonions import Octonions
from sympy_clifford.spinors import automorphism_group

FOLDER = Path(__file__).parent / "stored"
a, m, X = Symbol("a"), Symbol("m", positive=True), Symbol("X", commutative=False)
A, G, big = CliffordAlgebra(1, 2, 1, name="g", start=0), CliffordAlgebra.generic(2), CliffordAlgebra(8, 4)
named = CliffordAlgebra([[0, -m], [-1, 0]], names="o n")
E, (u, v), Y = CliffordAlgebra(3), sc.vector_symbols("u v"), sc.MultivectorSymbol("Y")
R = sc.MultivectorSymbol("R", "even")
e1, e2, e3 = E.generators
q = a**2 - m**2
ratio = Piecewise((sinh(sqrt(q)) / sqrt(q), Ne(q, 0)), (1, True))

# name: the object, and the algebra that reads its printed text
OBJECTS = {
    "signature": (A, None),
    "generic": (G, None),
    "symmetric": (CliffordAlgebra.generic(2, "g", True), None),
    "matrix form": (named, None),
    "tensor algebra": (TensorAlgebra(G, A, graded=True), None),
    "blade": (big.blade(1, 12), big),
    "element": (Rational(1, 3) + (a + I) * A.blade(0) - sqrt(2) * sin(a) * A.blade(1, 3) / a + 0.25 * A.blade(2), A),
    "product": (G.pseudoscalar**2, G),
    "names": (a * named.blade(1) * named.blade(2), named),
    "unknown factors": (G.blade(1) * X * exp(G.blade(2)) + 1, G),
    "tensor": (TensorProduct(1 + G.blade(1), a - A.blade(0, 1)), TensorAlgebra(G, A)),
    "graded tensor": (GradedTensorProduct(G.blade(2), 2, named.pseudoscalar), TensorAlgebra(G, G, named, graded=True)),
    "unknown slot": (TensorProduct(X, G.blade(1)), None),
    "integral": (Integral(a * G.blade(1), a), None),
    "matrix": (ImmutableMatrix([[G.blade(1), 1]]), None),
    "functions": (sqrt(2 + e1) * sin(a * e2) ** 2 + 2**e3 - (1 + exp(e1)) ** -1 * e2**m, E),
    "closed form": (cosh(sqrt(q)) + ratio * (a * e1 + m * e1 * e2), E),
    "unknown multivectors": (a * (u ^ Y) * R + sc.left_contract(u, Y) - sc.right_contract(Y, v) * sc.inverse(u), E),
    "unknown involutions": (sc.reverse(Y) * sc.involute(Y) + sc.clifford_conjugate(Y), E),
    "unknown parts": (sc.grade(Y * R, 2) + sc.scalar_product(u, v) * sc.odd_part(Y) + sc.grade(Y * R, 0), E),
    "frame sum": (sc.frame_sum(u * Y * u, u, m), E),
}

_turn = sc.lift(E, [e2, -e1, e3])
_x = 1 + a * e1 + e2 * e3


def _verdict(found):
    return found.holds, found.conditions, found.counterexample is None, str(found)


# What only a pickle holds. name: how to make it, and what is to be the same about it
PICKLED = {
    "lift": (lambda: _turn, lambda f: f(_x)),
    "composite": (lambda: sc.graded_split(E, 1) @ _turn.inverse(), lambda f: f(_x)),
    "isomorphism": (lambda: sc.Isomorphism(_turn, sc.lift(E, [-e2, e1, e3])), lambda f: f.inverse()(_x)),
    "specialize": (lambda: E.specialize({a: 2}), lambda f: f(_x)),
    "orthogonalize": (lambda: sc.orthogonalize(G), lambda f: f(G.pseudoscalar)),
    "periodicity": (lambda: sc.periodicity_map(big, "mod8", matrix=True), lambda f: f(big.blade(1, 12))),
    "transport": (lambda: sc.ungraded_split(E, 1).transport(sc.reverse), lambda f: f(sc.ungraded_split(E, 1)(_x))),
    "spinors": (lambda: sc.spinor_representation(E, idempotent=(1 + e3) / 2), lambda f: f(_x)),
    "subscript": (lambda: sc.reverse["K"], lambda f: f(_x)),
    "operator": (lambda: E.operator(diag(*range(8))), lambda f: f(_x)),
    "outermorphism": (lambda: outermorphism(E, diag(1, a, 3)), lambda f: f(_x)),
    "antipode": (lambda: clifford_antipode(E, diag(2, 0, 3)), lambda f: f(_x)),
    "convolution": (lambda: convolve(sc.reverse, sc.involute), lambda f: f(_x)),
    "octonions": (Octonions, lambda found: found.table()),
    "group": (lambda: automorphism_group(E), str),
    "chart": (lambda: Chart([m, a], diag(1, m**2)), lambda chart: chart.laplacian(m**3 * sin(a))),
    "verdict": (lambda: sc.check_identity(e1 / a, e2), _verdict),
    "proof": (lambda: sc.prove(lambda x, y: (x * y, y * x), CliffordAlgebra(2)), _verdict),
    "proof for every dimension": (lambda: sc.prove(lambda B: (B ^ B, 0), B=2), _verdict),
}
STORED = [
    pytest.param(name, forms, id=f"{path.stem}: {name}")
    for path in sorted(FOLDER.glob("*.json"))
    for name, forms in json.loads(path.read_text(encoding="utf-8")).items()
]


def test_everything_is_stored():
    assert {case.values[0] for case in STORED} == {*OBJECTS, *PICKLED}


@pytest.mark.parametrize(("name", "forms"), STORED)
def test_opens(name, forms):
    if name in PICKLED:
        make, observe = PICKLED[name]
        assert observe(pickle.loads(b64decode(forms["pickle"]))) == observe(make())
        return
    expected, algebra = OBJECTS[name]
    assert pickle.loads(b64decode(forms["pickle"])) == expected
    assert eval(forms["srepr"], vars(sympy) | vars(sc) | {"ExprCondPair": ExprCondPair}) == expected
    assert algebra is None or algebra.parse(forms["text"], [X, m, u, v, Y, R]) == expected


def test_pickle_opens_in_a_process_that_has_imported_nothing():
    code = "import pickle, sys; x, y = pickle.load(sys.stdin.buffer); pickle.dump(x * y, sys.stdout.buffer)"
    pair = OBJECTS["tensor"][0], OBJECTS["tensor"][0] + 2
    root = Path(sc.__file__).parent.parent
    output = subprocess.check_output([sys.executable, "-c", code], input=pickle.dumps(pair), cwd=root)
    assert pickle.loads(output) == pair[0] * pair[1]


if __name__ == "__main__":
    stored = {
        name: {"pickle": b64encode(pickle.dumps(x, 4)).decode(), "srepr": srepr(x), "text": str(x)}
        for name, (x, _) in OBJECTS.items()
    } | {name: {"pickle": b64encode(pickle.dumps(make(), 4)).decode()} for name, (make, _) in PICKLED.items()}
    stored = {name: forms for name, forms in stored.items() if name not in {case.values[0] for case in STORED}}
    with (FOLDER / f"{sys.argv[1]}.json").open("x", encoding="utf-8") as file:
        print(json.dumps(stored, indent=1, ensure_ascii=False), file=file)
