"""galgebra's side of the case of calculus."""

from galgebra.ga import Ga
from sympy import sin

from ..geometry import COORDS, at_a_point, r, theta


def spherical():
    def run():
        ga = Ga("e_r e_theta e_phi", g=[1, r**2, r**2 * sin(theta) ** 2], coords=COORDS, norm=True)
        V = ga.mv("V", "vector", f=True)
        return ga, V, ga.grad * (ga.grad * V)

    def read(result):
        ga, V, value = result
        masks = [sum(1 << i for i in indices) for indices in ga.indexes.flat]
        return [{mask: at_a_point(c, V.blade_coefs(ga.mv())) for mask, c in zip(masks, value.blade_coefs())}]

    return run, read
