"""One case for one library, in a process of its own. Its arguments: library, number of the case, seconds."""

import gc
import json
import os
import resource
import signal
import sys
from hashlib import sha256
from importlib import import_module
from time import process_time

from sympy import Add, Basic, MatrixBase, S
from sympy.core.cache import clear_cache

from .cases import CASES

_PRIME = 2**61 - 1

#: The exit status of a call that ran out of time.
TOO_SLOW = 24


def _residue(expr, seen):
    """The value modulo a prime, at a point that depends only on the symbols' names."""
    if expr not in seen:
        if expr.is_Rational:
            value = expr.p * pow(expr.q, -1, _PRIME)
        elif expr.is_Pow and expr.exp.is_Integer:
            value = pow(_residue(expr.base, seen), int(expr.exp), _PRIME)
        elif expr.is_Add or expr.is_Mul:
            value = int(expr.is_Mul)
            for part in (_residue(argument, seen) for argument in expr.args):
                value = value + part if expr.is_Add else value * part % _PRIME
        else:
            text = f"{float(expr):.7e}" if expr.is_Float else str(expr)
            value = int(sha256(text.encode()).hexdigest(), 16)
        seen[expr] = value % _PRIME
    return seen[expr]


def fingerprint(elements):
    """A short text that is the same for equal lists of ``{mask: coefficient}``, with floats to eight digits."""
    seen = {}
    values = [sorted((m, r) for m, c in x.items() if (r := _residue(S(c), seen))) for x in elements]
    return sha256(repr(values).encode()).hexdigest()


def _build_nodes(result):
    """Ask each element for its arguments, which makes it build all its nodes."""
    if isinstance(result, (list, tuple, MatrixBase)):
        return list(map(_build_nodes, result))
    return result.args if isinstance(result, Basic) else None


def _now():
    """The CPU time of this process, and of the programs that it has run."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return process_time() + children.ru_utime + children.ru_stime


def _stop_at(deadline):
    """Look at the clock now and then. A timer on CPU time would make Linux count that time in steps of 4 ms."""
    signal.signal(signal.SIGALRM, lambda *_: process_time() > deadline and os._exit(TOO_SLOW))
    signal.setitimer(signal.ITIMER_REAL, 0.5, 0.5)


def measure(library, case, limit):
    """The figures of one call. After ``limit`` seconds of it the process ends."""
    name = (case.modules or {}).get(library, "ours" if library == "ours" else f"peers.{library}")
    if library == "ours":  # what loads on first use has a row of its own
        vars(import_module("sympy_clifford"))
        import_module("sympy_clifford.parsing.meaning")
    run, read = getattr(import_module(f".{name}", __package__), case.kind)(*case.arguments())
    Add(S.One, S.Pi)  # SymPy imports its tensor and calculus modules in the first sum, whoever makes it
    clear_cache()
    gc.collect(1)  # or the garbage of the set-up may fall due within a short call
    _stop_at(process_time() + limit)
    start = _now()
    result = run()
    if library == "ours" and case.nodes:
        _build_nodes(result)
    seconds = _now() - start
    signal.setitimer(signal.ITIMER_REAL, 0)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    elements = read(result)
    terms = sum(len(Add.make_args(S(c))) for x in elements for c in x.values())
    return {"seconds": seconds, "megabytes": peak, "terms": terms, "answer": fingerprint(elements)}


def main():
    library, number, limit = sys.argv[1:]
    print(json.dumps(measure(library, CASES[int(number)], int(limit))), flush=True)
    os._exit(0)  # taking a large result apart can take longer than making it
