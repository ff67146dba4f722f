"""FORM, a program of its own. Its time includes starting it, but neither printing nor reading the result."""

import re
import subprocess
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from sympy import Add, Mul, Symbol

from ..unknowns import dot, names_in


def _run(factors, printing):
    vectors, indices = names_in(factors)
    summands = [["m*gi_(1)" if name == "m" else f"g_(1,{name})" for name in factor] for factor in factors]
    lines = ["Off statistics;", "Symbols d,m;", "Dimension d;", "UnitTrace 1;"]
    lines += [f"{kind} {','.join(names)};" for kind, names in (("Vectors", vectors), ("Indices", indices)) if names]
    lines += ["Local F = " + "*".join(f"({'+'.join(terms)})" for terms in summands) + ";", "tracen,1;"]
    with TemporaryDirectory() as folder:
        Path(folder, "trace.frm").write_text("\n".join([*lines, "Print +s;" * printing, ".end", ""]))
        return subprocess.run(
            ["form", "-q", "trace.frm"], cwd=folder, capture_output=True, text=True, check=True
        ).stdout


@cache
def _factor(text):
    base, _, exponent = text.partition("^")
    value = int(base) if base.isdigit() else dot(*base.split(".")) if "." in base else Symbol(base)
    return value ** int(exponent or 1)


def value(factors):
    """The trace as a sum that is not evaluated, which would take far longer than FORM does."""
    text = re.sub(r"[\s;]", "", _run(factors, printing=True).partition("F =")[2])
    terms = [(int(sign + "1"), *map(_factor, term.split("*"))) for sign, term in re.findall(r"([+-])([^+-]+)", text)]
    return Add(*[Mul(*term, evaluate=False) for term in terms], evaluate=False)


def trace(factors):
    return lambda: _run(factors, printing=False), lambda _: [{0: value(factors)}]
