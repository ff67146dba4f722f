"""Sphinx settings. The pages are Markdown that also reads well unbuilt."""

import re
from functools import cache
from importlib import import_module

from docutils import nodes
from sphinx.addnodes import pending_xref

project = "sympy_clifford"
html_title = project
extensions = ["myst_parser", "sphinx.ext.autodoc"]
exclude_patterns = ["_build"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 2
default_role = "code"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
toc_object_entries = False
html_show_copyright = False
html_theme_options = {"page_width": "1200px"}

_TOPICS = ("", ".calculus", ".geometry", ".hopf", ".octonions", ".spinors")


@cache
def _targets():
    """The entry of the API reference for each public name, and for ``A.method``."""
    found = {}
    for module in (import_module(project + topic) for topic in reversed(_TOPICS)):
        found |= {name: f"{module.__name__}.{name}" for name in module.__all__}
    methods = [name for name in dir(import_module(project).CliffordAlgebra) if name[0] != "_"]
    return found | {
        f"{owner}.{m}": f"{project}.CliffordAlgebra.{m}" for m in methods for owner in ("A", "CliffordAlgebra")
    }


def _is_foreign(page, literal):
    """The tables of the migration page have other systems' names in all but their last two columns."""
    cell = literal.parent.parent
    return page == "migration" and isinstance(cell, nodes.entry) and cell.parent.index(cell) < len(cell.parent) - 2


def _link_names(app, doctree):
    """Link code that begins with a public name to the API reference."""
    for literal in list(doctree.findall(nodes.literal)):
        name = re.match(r"[\w.]*(?=$|[(\[])|", literal.astext())[0]
        linked = isinstance(literal.parent, (nodes.reference, nodes.title, pending_xref))
        if name in _targets() and not linked and not _is_foreign(app.env.docname, literal):
            link = pending_xref("", refdomain="py", reftype="obj", reftarget=_targets()[name], refdoc=app.env.docname)
            literal.replace_self(link)
            link += literal


def _sympy_sections(app, what, name, obj, options, lines):
    """SymPy's docstring sections as rubrics, its ``name : meaning`` lines as a list, and related calls as code."""
    text, _, related = "\n".join(lines).partition("See Also\n========\n")
    text = re.sub(r"(?m)^(Parameters|Attributes|Returns|Raises|Examples)\n=+$", r".. rubric:: \1", text)
    entry = re.compile(r"(?m)^(\w+(?:, \w+)*) : (.*(?:\n    .*)*)")
    text = entry.sub(lambda found: f"- **{found[1]}**: {' '.join(found[2].split())}", text)
    if related:
        names = re.sub(r"(?m)(?<![`\w.])(\w[\w.]*)(?=,|$| : )", r"``\1``", related.strip())
        text += "\n.. rubric:: See Also\n\n" + names + "\n"
    lines[:] = text.split("\n")


def setup(app):
    app.connect("autodoc-process-docstring", _sympy_sections)
    app.connect("doctree-read", _link_names)
