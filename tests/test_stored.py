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
from sympy import I, ImmutableMatrix, Integral, Rational, Symbol, exp, sin, sqrt, srepr

import sympy_clifford
from sympy_clifford import CliffordAlgebra, GradedTensorProduct, TensorAlgebra, TensorProduct

FOLDER = Path(__file__).parent / "stored"
a, m, X = Symbol("a"), Symbol("m", positive=True), Symbol("X", commutative=False)
A, G, big = CliffordAlgebra(1, 2, 1, name="g", start=0), CliffordAlgebra.generic(2), CliffordAlgebra(8, 4)
named = CliffordAlgebra([[0, -m], [-1, 0]], names="o n")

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
}
STORED = [
    pytest.param(name, forms, id=f"{path.stem}: {name}")
    for path in sorted(FOLDER.glob("*.json"))
    for name, forms in json.loads(path.read_text(encoding="utf-8")).items()
]


def test_everything_is_stored():
    assert {case.values[0] for case in STORED} == set(OBJECTS)


@pytest.mark.parametrize(("name", "forms"), STORED)
def test_opens(name, forms):
    expected, algebra = OBJECTS[name]
    assert pickle.loads(b64decode(forms["pickle"])) == expected
    assert eval(forms["srepr"], vars(sympy) | vars(sympy_clifford)) == expected
    assert algebra is None or algebra.parse(forms["text"], [X, m]) == expected


def test_pickle_opens_in_a_process_that_has_imported_nothing():
    code = "import pickle, sys; x, y = pickle.load(sys.stdin.buffer); pickle.dump(x * y, sys.stdout.buffer)"
    pair = OBJECTS["tensor"][0], OBJECTS["tensor"][0] + 2
    root = Path(sympy_clifford.__file__).parent.parent
    output = subprocess.check_output([sys.executable, "-c", code], input=pickle.dumps(pair), cwd=root)
    assert pickle.loads(output) == pair[0] * pair[1]


if __name__ == "__main__":
    stored = {
        name: {"pickle": b64encode(pickle.dumps(x, 4)).decode(), "srepr": srepr(x), "text": str(x)}
        for name, (x, _) in OBJECTS.items()
    }
    with (FOLDER / f"{sys.argv[1]}.json").open("x", encoding="utf-8") as file:
        print(json.dumps(stored, indent=1, ensure_ascii=False), file=file)
