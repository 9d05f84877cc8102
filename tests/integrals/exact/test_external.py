from proofs import draws

from sage_randpoly.integrals.exact._external import _coefficients_of_power

from sage.rings.integer_ring import ZZ


def test_a_streamed_power_against_repeated_products():
    """Streaming starts where the exponent is the square of the number of terms."""
    for draw in draws(30):
        factor = [ZZ(1), *(ZZ(draw.randint(1, 99)) for _ in range(draw.randint(1, 5)))]
        r = len(factor) ** 2 + draw.randint(-1, 1)
        assert list(_coefficients_of_power(factor, r)) == list(ZZ["y"].prod([ZZ["y"](factor)] * r))
