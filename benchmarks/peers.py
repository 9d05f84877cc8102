"""Proven balls against Arb's own, and against PARI and SciPy, which prove nothing."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial
from math import comb, cos, cosh, pi, sin, sinh

from cypari2 import Pari
from measuring import compare, floats, measure, require_agreement
from scipy.integrate import quad
from scipy.special import beta, betainc, hyp2f1

import sage_randpoly as rp

from sage.rings.complex_arb import ComplexBall, ComplexBallField
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

# All external integrals are one vector-valued integrand, and all internal ones another, so that
# each node takes one hypergeometric function.
PARI_PROGRAM = """
(n, d, a, bits) -> localbitprec(bits);
my(W = (p) -> sqrt(Pi) * gamma((p + 1)/2) / gamma(p/2 + 1), w = W(a), f = vector(d),
   ms = [m | m <- [1..d], (d - m) % 2 == 0], pairs = concat([[[m, k] | k <- [1..m]] | m <- ms]),
   external = intnum(s = 0, 1,
     my(c = sqrt(1 - s^2), t = s * hypergeom([1/2, (1 - a)/2], [3/2], s^2) / w);
     [((1/2 + t)^(n - m) + (1/2 - t)^(n - m)) * c^(a*m - 1) | m <- ms]),
   internal = intnum(u = 0, [oo, a + 2],
     my(s = sinh(u), c = cosh(u), ca = c^-a,
        F = 1/2 + I * s * hypergeom([1/2, (1 - a)/2], [3/2], -s^2) / w);
     [2 * real(F^(q[1] - q[2])) * ca^q[1] / c^2 | q <- pairs]));
for(j = 1, #pairs, my([m, k] = pairs[j]);
  f[k] += 2 * binomial(n, m) * external[(m + 1) \\ 2] / W(a*m)
            * binomial(m, k) * internal[j] / W(a*m + 1));
f
"""


def hull_by_scipy(n: int, d: int, a: float) -> list[float]:
    def W(p: float) -> float:
        return beta(0.5, (p + 1) / 2)

    @cache
    def external(m: int) -> float:
        def integrand(x: float) -> float:
            return betainc((a + 1) / 2, (a + 1) / 2, (1 + sin(x)) / 2) ** (n - m) * cos(x) ** (
                a * m
            )

        return comb(n, m) * quad(integrand, -pi / 2, pi / 2, epsabs=0, epsrel=1e-13)[0] / W(a * m)

    def internal(m: int, k: int) -> float:
        def integrand(u: float) -> float:
            F = complex(0.5, sinh(u) * hyp2f1(0.5, (1 - a) / 2, 1.5, -(sinh(u) ** 2)) / mass)
            return ((F * cosh(u) ** -a) ** (m - k)).real * cosh(u) ** (-a * k - 2)

        if m - k < 2:
            return comb(m, k) / 2 ** (m - k)
        return comb(m, k) * 2 * quad(integrand, 0, 12, epsabs=1e-14, epsrel=1e-13)[0] / W(a * m + 1)

    mass = W(a)
    return [
        2 * sum(external(m) * internal(m, k) for m in range(d, k - 1, -2)) for k in range(1, d + 1)
    ]


def hull_by_arb(n: int, d: int, a: Rational, bits: int) -> list[ComplexBall]:
    """Both ranges are cut where the rest is about 2^-bits. Its radius leaves that rest out."""
    field = ComplexBallField(bits + 20)
    half, alpha = field(1) / 2, field(a)

    def W(p: Rational) -> ComplexBall:
        return field.pi().sqrt() * field((p + 1) / 2).gamma() / field(p / 2 + 1).gamma()

    def series(z: ComplexBall, is_analytic: bool) -> ComplexBall:
        if is_analytic and z.imag().contains_zero() and not z.real() < 1:  # the branch cut
            return field("nan")
        return z.hypergeometric([half, (1 - alpha) / 2], [3 * half]) / mass

    def integral(integrand: Callable[..., ComplexBall], decay: Rational) -> ComplexBall:
        return field.integral(integrand, 0, 1 + 7 * bits / (10 * decay), rel_tol=QQ(2) ** -bits)

    @cache
    def external(m: int) -> ComplexBall:
        def integrand(u: ComplexBall, is_analytic: bool) -> ComplexBall:
            t = u.tanh() * series(u.tanh() ** 2, is_analytic)
            weight = u.cosh().pow(-alpha * m - 1, is_analytic)
            return ((half + t) ** (n - m) + (half - t) ** (n - m)) * weight

        return comb(n, m) * integral(integrand, a * m + 1) / W(a * m)

    def internal(m: int, k: int) -> ComplexBall:
        def integrand(u: ComplexBall, is_analytic: bool) -> ComplexBall:
            t = field(0, 1) * u.sinh() * series(-(u.sinh() ** 2), is_analytic)
            weight = u.cosh().pow(-alpha * m - 2, is_analytic)
            return ((half + t) ** (m - k) + (half - t) ** (m - k)) * weight

        if m - k < 2:
            return field(comb(m, k)) / 2 ** (m - k)
        return comb(m, k) * integral(integrand, a * k + 2) / W(a * m + 1)

    mass = W(a)
    return [
        2 * sum(external(m) * internal(m, k) for m in range(d, k - 1, -2)).real()
        for k in range(1, d + 1)
    ]


def main() -> None:
    pari = Pari(size=10**9)
    by_pari = pari(PARI_PROGRAM.replace("\n", " "))
    for n, d in ((20, 3), (30, 10)):
        hull, alpha = rp.BetaPolytope(n, d, 0.3), pari(f"{d} + 3/5")
        for bits in (53, 333, 1000):
            ours = measure(partial(hull.expected_f_vector, bits), floats)
            theirs = measure(partial(by_pari, n, d, alpha, bits), floats)
            require_agreement(ours.result, theirs.result)
            compare(f"{hull._as_input()}, {bits} bits / PARI", ours, theirs, 1 / 5)
        ours = measure(hull.expected_f_vector, floats)
        theirs = measure(partial(hull_by_scipy, n, d, float(alpha)), floats)
        require_agreement(ours.result, theirs.result, tolerance=1e-10)
        compare(f"{hull._as_input()}, 53 bits / SciPy", ours, theirs)
        theirs = measure(partial(hull_by_arb, n, d, d + QQ(3) / 5, 53), floats)
        require_agreement(ours.result, theirs.result)
        compare(f"{hull._as_input()}, 53 bits / Arb", ours, theirs)


if __name__ == "__main__":
    main()
