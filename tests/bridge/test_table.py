"""The manual prints the table of wrappers. ``python -m tests.bridge.test_table`` gives its text."""

import re
from itertools import groupby
from pathlib import Path

import pytest

import sympy_clifford
from sympy_clifford.bridge.table import WRAPPERS
from sympy_clifford.bridge.wrapping import Wrapper


def _short(target):
    module, _, name = target.partition(":")
    return f"`{name}`" if "." in name else f"`{module.rpartition('.')[2]}.{name}`"


def as_markdown():
    lines = ["| Wrapped | With an element |", "|---|---|"]
    for effect, group in groupby(WRAPPERS, lambda wrapper: wrapper.effect):
        names = []
        for wrapper in group:
            targets = wrapper.targets.split()
            found_by_module = sum(target.startswith("matrices.matrixbase:") for target in targets) > 20
            names += ["the other algorithms in `matrixbase`"] if found_by_module else map(_short, targets)
        lines.append(f"| {', '.join(names)} | {effect} |")
    return "\n".join(lines)


def test_the_manual_has_the_table():
    assert as_markdown() in (Path(__file__).parents[2] / "doc" / "architecture.md").read_text(encoding="utf-8")


def test_a_missing_name_fails():
    with pytest.raises(AttributeError, match="no_such_method"):
        Wrapper(":Limit.no_such_method", lambda original: original, "").install()


def test_no_code_looks_at_the_call_stack():
    for path in Path(sympy_clifford.__file__).parent.rglob("*.py"):
        assert not re.search(r"_getframe|currentframe|f_back|inspect\.stack|traceback", path.read_text("utf-8")), path


if __name__ == "__main__":
    print(as_markdown())
