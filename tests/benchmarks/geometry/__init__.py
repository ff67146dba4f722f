"""The cases of calculus and of compiled functions, and what the libraries share in them."""

from collections import deque

from sympy import Derivative, Rational, acos, expand_trig, symbols
from sympy.core.function import AppliedUndef

COORDS = r, theta, phi = symbols("r theta phi", positive=True)

# In Cl(3,0,1), by mask: a unit motor and a point, in floats whose products are exact.
MOTOR = {0: 0.5, 3: 0.5, 5: 0.5, 9: 8.0, 6: 0.5, 10: 6.0, 12: 2.0, 15: 4.0}
POINT = {7: 1.0, 11: 2.0, 13: -1.0, 14: 3.0}


def last(results):
    """To keep all results would time the garbage collector too."""
    return deque(results, maxlen=1)[0]


def at_a_point(value, components):
    """A rational number, whatever the names of the ``components`` and the way the trigonometry is written."""
    explicit = {c: (k + 2) * r ** (k + 2) * phi**3 + r * phi**k for k, c in enumerate(components)}
    angular = {c: (theta - acos(Rational(4, 5)) + k + 2) ** 3 for k, c in enumerate(components)}
    assert value.atoms(AppliedUndef) <= explicit.keys()
    value = value.xreplace({c: explicit[c] * angular[c] for c in components})
    value = value.replace(Derivative, lambda *args: Derivative(*args).doit())
    return expand_trig(value).subs({r: 2, phi: 3, theta: acos(Rational(4, 5))})
