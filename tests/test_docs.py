"""Every example in the README and the manual runs. The README's test command is run by ``.ci/run``."""

import ast
import doctest
import json
import re
import runpy
from importlib import import_module
from pathlib import Path

import pytest
import sympy

import sympy_clifford
from sympy_clifford import limits
from tests import notebook

ROOT = Path(__file__).parent.parent
PAGES = {path.name: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *ROOT.glob("doc/*.md")]}
SCRIPTS = sorted(ROOT.glob("doc/examples/*.py"))
PRELUDE = "from sympy import *\nfrom sympy_clifford import *\na, b, t = symbols('a b t')"

TOPICS = ["calculus", "geometry", "hopf", "octonions", "spinors"]


def _module(topic):
    return import_module(f"sympy_clifford.{topic}".rstrip("."))


@pytest.mark.parametrize("name", sorted(name for name in PAGES if ">>>" in PAGES[name]))
def test_page(name):
    names = {}
    if name not in ("README.md", "tutorial.md"):
        exec(PRELUDE, names)
    examples = doctest.DocTestParser().get_doctest(re.sub("(?m)^```.*", "", PAGES[name]), names, name, name, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(examples)
    assert outcome.failed == 0 < outcome.attempted


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda path: path.name)
def test_script(script, capsys):
    runpy.run_path(str(script))
    assert capsys.readouterr().out
    assert f"examples/{script.name}" in PAGES["examples.md"]


@pytest.mark.parametrize("topic", ["", *TOPICS])
def test_reference_lists_every_public_name(topic):
    page = ROOT / "doc" / (f"api/{topic}.md" if topic else "api.md")
    listed = re.findall(r"\.\. auto\w+:: (\w+)(?![\w.])", page.read_text(encoding="utf-8"))
    shared = set(sympy_clifford.__all__) if topic else set()
    assert set(listed) - shared == set(_module(topic).__all__) - shared


def test_star_imports_shadow_nothing():
    seen = {name: getattr(sympy, name) for name in sympy.__all__}
    for module in map(_module, ["", *TOPICS]):
        for name in module.__all__:
            assert seen.setdefault(name, getattr(module, name)) is getattr(module, name), name


def test_public_functions_say_what_comes_back_with_an_example_and_related_calls():
    functions = {name: getattr(module, name) for module in map(_module, ["", *TOPICS]) for name in module.__all__}
    docs = {name: f.__doc__ for name, f in functions.items() if not isinstance(f, type)}
    assert not [(name, part) for name in docs for part in ("Returns", ">>>", "See Also") if part not in docs[name]]


def test_notebook_runs_and_is_the_tutorial():
    stored = json.loads(notebook.NOTEBOOK.read_text(encoding="utf-8"))
    assert stored == notebook.build(), "write it again with python -m tests.notebook"
    names = {}
    for cell in (cell for cell in stored["cells"] if cell["cell_type"] == "code"):
        assert notebook.run(cell["source"], names) == (cell["outputs"][0]["data"] if cell["outputs"] else {})


def test_stated_limits_are_the_real_ones():
    assert all(f"| `{name}` | {value:,} |" in PAGES["limits.md"] for name, value in limits.current.items())


def test_imports_point_down():
    order = ["errors", "limits sympy_private deferral", "kernel", "scalars", "core", "operations", "functions", "maps"]
    order += ["abstract", "parsing proof", "bridge", "geometry calculus spinors hopf octonions"]
    layers = {name: level for level, names in enumerate(order) for name in names.split()}
    for path in ROOT.glob("sympy_clifford/*/*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == 2:
                imported = (node.module or node.names[0].name).split(".")[0]
                assert layers[imported] < layers[path.parent.name] or imported == path.parent.name, path
