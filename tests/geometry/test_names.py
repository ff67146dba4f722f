import re
from importlib import import_module
from pathlib import Path

import pytest
import sympy

import sympy_clifford


@pytest.mark.parametrize("topic", ["geometry", "calculus"])
def test_names_are_documented_and_shadow_nothing(topic):
    names = import_module(f"sympy_clifford.{topic}").__all__
    assert not set(names) & {*sympy.__all__, *sympy_clifford.__all__}
    page = (Path(__file__).parents[2] / "doc" / "api" / f"{topic}.md").read_text(encoding="utf-8")
    assert sorted(re.findall(r"\.\. auto\w+:: (\w+)$", page, re.MULTILINE)) == sorted(names)
