"""The tutorial as a notebook. After a change to the tutorial, ``python -m tests.notebook`` writes it again."""

import ast
import doctest
import json
import re
from pathlib import Path

PAGE = Path(__file__).parent.parent / "doc" / "tutorial.md"
NOTEBOOK = PAGE.with_suffix(".ipynb")


def run(source, names):
    """What Jupyter would show for a cell, by kind of display."""
    *statements, last = ast.parse(source).body
    if not isinstance(last, ast.Expr):
        exec(source, names)
        return {}
    exec(compile(ast.Module(statements, []), "cell", "exec"), names)
    names["_"] = value = eval(compile(ast.Expression(last.value), "cell", "eval"), names)
    rich = {"text/latex": value._repr_latex_()} if hasattr(value, "_repr_latex_") else {}
    return rich | {"text/plain": repr(value)}


def _sources(block):
    """One cell for each example with an output, together with the lines that lead up to it."""
    lines = ""
    for example in doctest.DocTestParser().get_examples(block):
        lines += example.source
        if example.want:
            yield lines.rstrip()
            lines = ""
    if lines:
        yield lines.rstrip()


def build():
    """The notebook, with the outputs of a fresh run."""
    cells, names, count = [], {}, 0
    for k, part in enumerate(re.split(r"(?ms)^```pycon\n(.*?)^```$", PAGE.read_text(encoding="utf-8"))):
        if k % 2 == 0:
            cells += [{"cell_type": "markdown", "source": part.strip()}] * bool(part.strip())
            continue
        for source in _sources(part):
            count += 1
            data = run(source, names)
            result = {"output_type": "execute_result", "execution_count": count, "data": data, "metadata": {}}
            cells.append(
                {"cell_type": "code", "execution_count": count, "source": source, "outputs": [result] * bool(data)}
            )
    return {
        "cells": [{"id": f"cell-{k}", "metadata": {}} | cell for k, cell in enumerate(cells)],
        "metadata": {
            "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
            "language_info": {"name": "python"},
        },
        "nbformat": 4,
        "nbformat_minor": 5,
    }


if __name__ == "__main__":
    NOTEBOOK.write_text(json.dumps(build(), indent=1, ensure_ascii=False) + "\n", encoding="utf-8")
