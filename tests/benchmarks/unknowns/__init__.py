"""Traces of gamma matrices and proofs for every dimension, as plain data that every library can take.

A trace is a list of factors, and a factor a list of summands: the mass ``m``, an index ``mu1``, ``mu2``, … that occurs
twice, or any other name for a slashed vector. Answers are for the trace of 1 equal to 1, in the symbols of `dot`.
"""

from sympy import Symbol


def factors(text):
    """The factors of a text such as "p+m mu1 q mu1"."""
    return [factor.split("+") for factor in text.split()]


def distinct(count):
    return factors(" ".join(f"p{k}" for k in range(1, count + 1)))


CROSSED = factors("mu1 p1 mu2 p2 mu3 p3 p4 mu1 p5 mu2 p6 mu3 p7 p8")
COMPTON = factors("q+m mu1 p+k+m mu2 p+m mu1 p+l+m mu2")


def names_in(trace):
    """The vectors and the indices."""
    names = sorted({name for factor in trace for name in factor} - {"m"})
    return [name for name in names if not name.startswith("mu")], [name for name in names if name.startswith("mu")]


def dot(u, v):
    """The symbol for the scalar product of the vectors with these names."""
    return Symbol(".".join(sorted((u, v))))
