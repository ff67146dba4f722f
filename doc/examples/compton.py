"""Compton scattering: the squared amplitude, summed over spins and polarizations, in d dimensions."""

from sympy import cancel, factor, symbols

from sympy_clifford import frame_sum, grade, reverse, vector_symbols
from sympy_clifford import scalar_product as dot

# An electron p and a photon k become an electron p + k - l and a photon l. A vector stands for its slashed matrix.
p, k, l, mu, nu = vector_symbols("p k l mu nu")  # noqa: E741
d, m, x, y = symbols("d m x y")

# All four are on their mass shells, which leaves x = p·k and y = p·l.
kinematics = {dot(p, p): m**2, dot(k, k): 0, dot(l, l): 0, dot(p, k): x, dot(p, l): y, dot(k, l): x - y}

# The two diagrams, without the charge. With real momenta, the Dirac adjoint of a product of gammas is its reverse.
amplitude = mu * (p + k + m) * nu / (2 * x) - nu * (p - l + m) * mu / (2 * y)
chain = frame_sum(amplitude * (p + m) * reverse(amplitude), [mu, nu], d)
trace = cancel(4 * dot(p + k - l + m, chain).subs(kinematics))

# In four dimensions, a quarter of it is the formula from which the Klein-Nishina cross section follows.
difference = 1 / x - 1 / y
four = 8 * (y / x + x / y + 2 * m**2 * difference + m**4 * difference**2)
assert cancel(trace.subs(d, 4) - four) == 0
print("In four dimensions the trace is", four)
print("In d dimensions it is more by", factor(trace - four))

# The Ward identity: a photon that is polarized along its own momentum does not scatter.
gauge = amplitude.subs(nu, k)
unphysical = grade((p + k - l + m) * frame_sum(gauge * (p + m) * reverse(gauge), mu, d), 0)
assert cancel(unphysical.subs(kinematics)) == 0
print("The Ward identity holds for every d.")
