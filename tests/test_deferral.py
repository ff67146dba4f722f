import pickle
import subprocess
import sys
from pathlib import Path

import sympy_clifford

ROOT = Path(sympy_clifford.__file__).parent.parent
_FRESH = """
import sys, sympy_clifford as sc
assert not [name for name in sys.modules if name.startswith(("sympy_clifford.parsing", "sympy_clifford.proof"))]
A = sc.CliffordAlgebra(2)
assert A.parse("1/(2 + e1)").rewrite("swap") == sc.inverse(2 + A.blade(1).rewrite("swap"))
assert set(sc.__all__) <= vars(sc).keys() & set(dir(sc))
"""


def test_upper_layers_load_on_first_use():
    subprocess.run([sys.executable, "-c", _FRESH], check=True, cwd=ROOT)
    assert not hasattr(sympy_clifford, "no_such_name")


def test_a_map_opens_before_its_module_was_asked_for():
    A = sympy_clifford.CliffordAlgebra(3)
    maps = [sympy_clifford.spinor_representation(A), sympy_clifford.graded_split(A, 1).inverse()]
    code = "import pickle, sys; print(pickle.load(sys.stdin.buffer))"
    for stored in maps:
        output = subprocess.check_output(
            [sys.executable, "-X", "utf8", "-c", code], input=pickle.dumps(stored), cwd=ROOT
        )
        assert output.decode().strip() == str(stored)
