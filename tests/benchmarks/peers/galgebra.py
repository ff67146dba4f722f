"""galgebra, which works on SymPy expressions."""

from galgebra.ga import Ga
from sympy import Add, Matrix, Mul, Symbol, diag


def _algebra(form):
    return Ga(" ".join(f"e{i}" for i in range(form.rows)), g=form)


def _gram(n):
    return _algebra(Matrix(n, n, lambda i, j: Symbol(f"g{min(i, j)}{max(i, j)}")))


def _masks(ga):
    return [sum(1 << i for i in indices) for indices in ga.indexes.flat]


def _read(x):
    masks = dict(zip(x.Ga.blades.flat, _masks(x.Ga)))
    found = {}
    for term in Add.make_args(x.blade_rep().obj.expand(deep=False)):
        scalars, blade = term.args_cnc()
        found.setdefault(masks[Mul(*blade)], []).append(Mul(*scalars))
    return [{mask: Add(*terms) for mask, terms in found.items()}]


def table(n):
    def run():
        ga = _gram(n)
        blades = [ga.mv(blade) for blade in ga.blades.flat]
        return [(a * b).blade_rep() for a in blades for b in blades]

    return run, lambda cells: [_read(x)[0] for x in cells]


def pseudoscalar(n, symmetric):
    def run():
        top = _gram(n).E()
        return (top * top).blade_rep()

    return run, _read


def inverse(squares, x):
    ga = _algebra(diag(*squares))
    x = ga.mv(Add(*[x[mask] * blade for mask, blade in zip(_masks(ga), ga.blades.flat)]))
    return x.hitzer_inverse, _read
