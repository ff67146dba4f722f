"""Sphinx settings. The pages are Markdown that also reads well unbuilt."""

import re

project = "sympy_clifford"
html_title = project
extensions = ["myst_parser", "sphinx.ext.autodoc"]
exclude_patterns = ["_build"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 2
default_role = "code"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
html_show_copyright = False
html_theme_options = {"page_width": "1200px"}


def _sympy_sections(app, what, name, obj, options, lines):
    """SymPy's docstring sections as rubrics, and its ``name : meaning`` lines as a list."""
    text = re.sub(r"(?m)^(Parameters|Attributes|Examples)\n=+$", r".. rubric:: \1", "\n".join(lines))
    entry = re.compile(r"(?m)^(\w+(?:, \w+)*) : (.*(?:\n    .*)*)")
    lines[:] = entry.sub(lambda found: f"- **{found[1]}**: {' '.join(found[2].split())}", text).split("\n")


def setup(app):
    app.connect("autodoc-process-docstring", _sympy_sections)
