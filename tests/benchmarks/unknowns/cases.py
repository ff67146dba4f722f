"""The cases, for the list in ``..cases``, which passes in its two classes."""

from . import COMPTON, CROSSED, distinct


def unknown_cases(Case, Target):
    modules = {"ours": "unknowns.ours", "sympy": "peers.gamma_trace"}

    def case(name, kind, argument=(), peers=(), seconds=None):
        return Case(name, kind, lambda: argument, peers, seconds and Target(seconds), modules)

    return [
        case("trace of 6 vectors", "trace", (distinct(6),), ("form", "sympy")),
        case("trace of 8 vectors", "trace", (distinct(8),), ("form", "sympy")),
        case("trace of 12 vectors", "trace", (distinct(12),), ("form",), 0.25),
        case("trace of 14 vectors", "trace", (distinct(14),), ("form",), 3),
        case("trace of 8 vectors and 3 crossed indices, d dimensions", "trace", (CROSSED,), ("form",)),
        case("trace of Compton's interference term, d dimensions", "trace", (COMPTON,), ("form",)),
        case("every dimension: three multivectors, grade by grade", "three_multivectors", seconds=2),
        case("every dimension: a⌋(XYZ) by the product rule", "derivation", seconds=2),
        case("every dimension: prove a claim on eight vectors", "eight_vectors", (8,), seconds=2),
        case("every dimension: refute a claim on eight vectors", "eight_vectors", (7,), seconds=2),
    ]
