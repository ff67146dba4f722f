"""Every public call of SymPy is right, unevaluated or refused on elements, with a cold and with a warm cache.

By default a seeded tenth of the names meet one case each. ``SWEEP=names pytest tests/bridge/test_sweep.py`` gives every
name one case, and ``SWEEP=all`` every case.
"""

import os
import warnings
from itertools import product
from random import Random

import pytest
from sympy import PolynomialError
from sympy.core.cache import clear_cache

from sympy_clifford import CliffordError
from tests.bridge import sweep

CLASSES, NAMES = sweep.read_classes(), sweep.public_names()
# The other classes make little use of the operand.
_BY_OPERAND = ("keeps", "own")


def _cases(name):
    operands = list(sweep.OPERANDS) if CLASSES[name] in _BY_OPERAND else ["element", "commutator"]
    cases = list(product(sweep.KINDS, operands))
    random, extent = Random(name), os.environ.get("SWEEP")
    case = random.choice(cases)
    return cases if extent == "all" else [case] if extent == "names" or random.random() < 0.1 else []


def _outcome(name, kind, x):
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # many of the names are deprecated, or get arguments that are
            sweep.CHECKS[CLASSES[name]](name, kind, x)
    except (CliffordError, PolynomialError) as error:
        return type(error)
    return None


def test_every_name_is_classed():
    assert not [name for name in NAMES if name not in CLASSES], "give these a class in names.txt"
    assert {name for name in CLASSES if CLASSES[name] == "own"} == set(sweep.OWN)


@pytest.mark.parametrize(
    ("name", "kind", "operand"),
    [(name, *case) for name in NAMES if CLASSES.get(name) in sweep.CHECKS for case in _cases(name)],
)
def test_call(name, kind, operand):
    c = sweep.KINDS[kind]
    x = sweep.OPERANDS[operand](c.u, c.v)
    clear_cache()
    assert _outcome(name, c, x) == _outcome(name, c, x)
