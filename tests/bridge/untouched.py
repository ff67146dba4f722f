"""Show that SymPy without an element is as it was: ``python -m tests.bridge.untouched [tests|speed]``.

It runs a part of SymPy's own tests, and times some scalar work, in fresh processes with and without this package.
"""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time
from xml.etree import ElementTree

import sympy
from sympy.core.cache import clear_cache

_PARTS = ("core", "functions", "simplify", "series", "matrices")
_ROUNDS = 12
_ENVIRONMENT = os.environ | {"PYTHONHASHSEED": "0", "PYTHONPATH": str(Path(__file__).parents[2])}


def _outcomes(imported, parts):
    root = Path(sympy.__file__).parent
    with TemporaryDirectory() as folder:
        report = Path(folder) / "report.xml"
        command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", f"--junitxml={report}"]
        command += ["-p", "sympy_clifford"] * imported + ["-m", "not slow and not tooslow", f"--rootdir={root}"]
        command += [str(root / part) for part in parts]
        subprocess.run(command, cwd=folder, env=_ENVIRONMENT, capture_output=True, check=False)
        cases = ElementTree.parse(report).iter("testcase")
        return {(c.get("classname"), c.get("name")): c[0].tag if len(c) else "passed" for c in cases}


def compare_tests(parts=_PARTS):
    without, beside = (_outcomes(imported, parts) for imported in (False, True))
    different = [name for name in without | beside if without.get(name) != beside.get(name)]
    passed = sum(outcome == "passed" for outcome in without.values())
    print(f"{len(without)} tests of SymPy {sympy.__version__}, of which {passed} pass; {len(different)} differ")
    for name in different:
        print(*name, without.get(name), "->", beside.get(name))
    return passed and not different


def _work():
    x, y, z = sympy.symbols("x y z")
    sin, cos, exp = sympy.sin, sympy.cos, sympy.exp
    M = sympy.Matrix(4, 4, lambda i, j: x ** (i * j % 3) + i * y - j)
    return {
        "sums and products": lambda: [(x + k) * y * z**k + sin(k * x) for k in range(2000)],
        "expand": lambda: ((x + y + z + 1) ** 12).expand(),
        "simplify": lambda: sympy.simplify((sin(x) ** 4 - cos(x) ** 4) / (exp(y) + 1) + (x**2 - 1) / (x + 1)),
        "series": lambda: (exp(sin(x)) / cos(x * y)).series(x, 0, 6),
        "integrate": lambda: sympy.integrate(x**2 * exp(x) * sin(x), x),
        "matrices": lambda: ((M * M).expand(), M.det()),
        "solve": lambda: sympy.solve([x**2 + y**2 - 5, x * y - 2], [x, y]),
    }


def _time_once():
    for work in _work().values():
        work()  # SymPy imports what it needs
        clear_cache()
        start = process_time()
        work()
        print(process_time() - start)


def compare_speed():
    """The least CPU time of each kind of work, over processes that take turns."""
    runs = {"pass": [], "import sympy_clifford": []}
    for _ in range(_ROUNDS):
        for first, found in runs.items():
            code = f"{first}; from {__spec__.name} import _time_once; _time_once()"
            found.append(
                list(map(float, subprocess.check_output([sys.executable, "-c", code], env=_ENVIRONMENT).split()))
            )
    without, beside = ([min(times) for times in zip(*found)] for found in runs.values())
    for name, a, b in [*zip(_work(), without, beside), ("all", sum(without), sum(beside))]:
        print(f"{name:18} {a * 1000:7.1f} ms {b / a - 1:+6.1%}")
    return sum(beside) < 1.03 * sum(without)


if __name__ == "__main__":
    what = sys.argv[1:2] or ["tests", "speed"]
    passed = [compare_tests(sys.argv[2:] or _PARTS) if one == "tests" else compare_speed() for one in what]
    sys.exit(not all(passed))
