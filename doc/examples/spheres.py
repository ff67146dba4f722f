"""Circles and spheres in the conformal model of space: through points, intersected, inverted and moved."""

from sympy import Matrix, Rational, diag, log, pi, sqrt

from sympy_clifford import CliffordAlgebra, check_identity, clifford_exp, involute, wedge
from sympy_clifford.geometry import bivector_split, blade_meet, is_blade, normalize, rotor_log, transform

# e4 is the origin and e5 the point at infinity. Both are null.
A = CliffordAlgebra(diag(1, 1, 1, Matrix([[0, -1], [-1, 0]])))
e1, e2, e3, o, n = A.generators


def point(*coordinates):
    p = A.vector([*coordinates, 0, 0])
    return o + p + p * p * n / 2


def centre(X):
    """The centre of a sphere or a circle is the image of infinity in it."""
    image = X * n * X
    return [image.coeff(e) / image.coeff(o) for e in (e1, e2, e3)]


def radius(X):
    carrier = wedge(X, n)
    return sqrt(X * involute(X) / carrier**2)


# The wedge of points is the round thing through them, and with n the flat one.
sphere = wedge(point(5, 0, 0), point(0, 5, 0), point(0, 0, 5), point(-3, -4, 0))
plane = wedge(point(0, 0, 3), point(1, 0, 3), point(0, 1, 3), n)
assert (centre(sphere), radius(sphere)) == ([0, 0, 0], 5) and wedge(point(0, 3, 4), sphere) == 0

circle = A.meet(sphere, plane)
print("The plane z = 3 cuts the sphere in a circle about", centre(circle), "of radius", radius(circle))
assert is_blade(circle) and (centre(circle), radius(circle)) == ([0, 0, 3], 4)

# Two circles on one sphere do not span the space, so their common points need blade_meet.
meridian = wedge(point(5, 0, 0), point(0, 0, 5), point(-5, 0, 0))
pair = blade_meet(circle, meridian)
assert A.meet(circle, meridian, sphere) == 0 and wedge(point(4, 0, 3), pair) == wedge(point(-4, 0, 3), pair) == 0

# A sphere is also a versor: the inversion in it takes the plane to a sphere through the centre.
image = transform(A.dual(sphere), plane)
print("The inverse of the plane has the centre", centre(image), "and the radius", radius(image))
assert wedge(o, image) == 0 and radius(image) == Rational(25, 6)

# Translations, rotations and dilations are rotors. The logarithm takes one apart, and gives the way there.
shift, turn, double = 3 * n * e3, -pi / 4 * e1 * e2, log(2) / 2 * wedge(o, n)
screw = normalize(7 * clifford_exp(shift) * clifford_exp(turn))
assert set(bivector_split(rotor_log(screw))) == {shift, turn}
halfway = clifford_exp(rotor_log(screw) / 2)
assert check_identity(halfway**2, screw)
assert check_identity(transform(halfway, point(1, 0, 0)), point(1 / sqrt(2), 1 / sqrt(2), 3))
assert check_identity(radius(transform(clifford_exp(double), circle)), 8)
