"""Not a library for Clifford algebras but a floor: the polynomials of a proof in FLINT, with all signs known."""

from flint import fmpz_mpoly_ctx


def associativity(n):
    masks = range(1 << n)
    is_minus = [[sum((a >> i + 1).bit_count() for i in range(n) if b >> i & 1) & 1 for b in masks] for a in masks]
    context = fmpz_mpoly_ctx.get(("x", 3 << n), "lex")
    x, y, z = (context.gens()[k << n : k + 1 << n] for k in range(3))

    def times(left, right):
        out = [context.constant(0) for _ in masks]
        for a in masks:
            for b in masks:
                (out[a ^ b].isub if is_minus[a][b] else out[a ^ b].iadd)(left[a] * right[b])
        return out

    return lambda: times(times(x, y), z) == times(x, times(y, z)), lambda holds: [{0: int(holds)}]
