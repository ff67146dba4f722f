"""What every isomorphism must satisfy, checked with the public operators."""

from itertools import product

from tests.support import random_element, same


def check_isomorphism(iso, seed=0, terms=3):
    A = iso.domain
    x, y = random_element(A, seed, terms), random_element(A, seed + 1, terms)
    assert iso.verify()
    assert iso.inverse().verify()
    assert same(iso(x * y), iso(x) * iso(y))
    assert iso.inverse()(iso(x)) == x
    return x, y


def check_all_pairs(iso):
    images = {blade: iso(blade) for blade in iso.domain.basis()}
    for x, y in product(images, repeat=2):
        assert same(iso(x * y), images[x] * images[y]), (x, y)
    assert all(iso.inverse()(image) == blade for blade, image in images.items())
