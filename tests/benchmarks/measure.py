"""One case for one library, in a process of its own: ``python -m tests.benchmarks.measure LIBRARY NUMBER``."""

import json
import resource
import sys
from hashlib import sha256
from importlib import import_module
from time import process_time

from sympy import Add, S
from sympy.core.cache import clear_cache

from .cases import CASES

_PRIME = 2**61 - 1


def _residue(expr, seen):
    """The value modulo a prime, at a point that depends only on the symbols' names."""
    if expr not in seen:
        if expr.is_Rational:
            value = expr.p * pow(expr.q, -1, _PRIME)
        elif expr.is_Pow:
            value = pow(_residue(expr.base, seen), int(expr.exp), _PRIME)
        elif expr.is_Add or expr.is_Mul:
            value = int(expr.is_Mul)
            for part in (_residue(argument, seen) for argument in expr.args):
                value = value + part if expr.is_Add else value * part % _PRIME
        else:
            value = int(sha256(str(expr).encode()).hexdigest(), 16)
        seen[expr] = value % _PRIME
    return seen[expr]


def fingerprint(elements):
    """A short text that is the same for equal lists of ``{mask: coefficient}``, however they are written."""
    seen = {}
    values = [sorted((m, r) for m, c in x.items() if (r := _residue(S(c), seen))) for x in elements]
    return sha256(repr(values).encode()).hexdigest()


def measure(library, case):
    module = import_module(".ours" if library == "ours" else f".peers.{library}", __package__)
    run, read = getattr(module, case.kind)(*case.arguments())
    Add(S.One, S.Pi)  # SymPy imports its tensor and calculus modules in the first sum, whoever makes it
    clear_cache()
    start = process_time()
    result = run()
    seconds = process_time() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    elements = read(result)
    terms = sum(len(Add.make_args(S(c))) for x in elements for c in x.values())
    return {"seconds": seconds, "megabytes": peak, "terms": terms, "answer": fingerprint(elements)}


if __name__ == "__main__":
    print(json.dumps(measure(sys.argv[1], CASES[int(sys.argv[2])])))
