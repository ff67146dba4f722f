"""Points, lines, planes and screw motion in projective geometric algebra. Give a file name to get the picture."""

import sys
from itertools import combinations, product
from pathlib import Path

from sympy import Rational, diag, pi, sqrt, symbols

from sympy_clifford import CliffordAlgebra, check_identity, clifford_exp, clifford_lambdify, sandwich, wedge
from sympy_clifford.geometry import bivector_split, inner_product, norm, normalize, rotor_log, transform

# A vector is a plane. The wedge intersects, and the regressive product joins.
A = CliffordAlgebra(diag(0, 1, 1, 1), start=0)
e0, e1, e2, e3 = A.generators
join = A.meet


def plane(a, b, c, d):
    """a x + b y + c z + d = 0."""
    return a * e1 + b * e2 + c * e3 + d * e0


def point(x, y, z):
    return wedge(plane(1, 0, 0, -x), plane(0, 1, 0, -y), plane(0, 0, 1, -z))


def position(P):
    weight, *coordinates = A.coordinates(
        P, [point(0, 0, 0), *[point(*row) - point(0, 0, 0) for row in diag(1, 1, 1).tolist()]]
    )
    return [c / weight for c in coordinates]


origin = point(0, 0, 0)
slope = normalize(join(point(1, 0, 0), point(0, 1, 0), point(0, 0, 1)))
diagonal = join(origin, point(1, 1, 1))
print("The diagonal meets the plane", slope, "at", position(wedge(diagonal, slope)))
assert position(wedge(diagonal, slope)) == [Rational(1, 3)] * 3
assert norm(join(origin, point(1, 2, 2))) == 3 and norm(join(origin, slope)) == 1 / sqrt(3)

# The inner product is the perpendicular from a point to a plane. A plane reflects.
assert position(wedge(inner_product(origin, slope), slope)) == [Rational(1, 3)] * 3
assert position(transform(slope, origin)) == [Rational(2, 3)] * 3

# Turn about an upright line, and shift. Any such motion is one screw, which the logarithm finds.
upright = wedge(e1, e2)
motor = clifford_exp(-5 * pi / 12 * upright) * clifford_exp(-e0 * (e1 + 2 * e3) / 2)
turn, shift = bivector_split(rotor_log(motor))
print("The screw turns by", 2 * norm(turn), "and its shift is the exponential of", shift)
assert check_identity(2 * norm(turn), 5 * pi / 6) and shift == -e0 * e3

t, x, y, z = symbols("t x y z", real=True)
path = clifford_exp(t * (turn + shift).evalf())
move = clifford_lambdify([t, x, y, z], position(sandwich(path, point(x, y, z))), "math")
assert all(abs(u - v) < 1e-12 for u, v in zip(move(1, 3, 0, 0), position(transform(motor, point(3, 0, 0)))))


def picture():
    """A cube on its way along the screw, the track of its centre, and the axis."""

    def line(points, style):
        places = " ".join(f"{225 + 45 * u:.1f},{400 - 33 * w - 18 * v:.1f}" for u, v, w in points)
        return f'<polyline points="{places}" {style}/>'

    foot = [float(c) for c in position(wedge(turn, e3))]
    shapes = [line([(*foot[:2], -1), (*foot[:2], 11)], 'stroke="#555" stroke-dasharray="6 4"')]
    shapes += [line([move(k / 20, 3, 0, 0) for k in range(97)], 'stroke="#c60" stroke-width="2"')]
    corners = list(product((2.65, 3.35), (-0.35, 0.35), (-0.35, 0.35)))
    edges = [(p, q) for p, q in combinations(corners, 2) if sum(u != v for u, v in zip(p, q)) == 1]
    for k in range(17):
        shapes += [line([move(0.3 * k, *corner) for corner in edge], 'stroke="#247"') for edge in edges]
    start = '<svg xmlns="http://www.w3.org/2000/svg" width="420" height="460" fill="none">'
    return "\n".join([start, '<rect width="420" height="460" fill="white"/>', *shapes, "</svg>\n"])


svg = picture()
if __name__ == "__main__" and sys.argv[1:]:
    Path(sys.argv[1]).write_text(svg, encoding="utf-8")
