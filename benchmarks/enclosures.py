"""Proven balls against unproven quadrature, and against the exact route."""

from __future__ import annotations

from functools import cache
from typing import Any

from measuring import compare, floats, measure, require_agreement
from mpmath import mp

import sage_randpoly as rp


def hull_by_mpmath(n: int, d: int, beta: str) -> list[Any]:
    """Integrate with tanh-sinh at 30 digits, on ranges cut by hand to fit this one model."""
    mp.dps = 30
    a = 2 * mp.mpf(beta) + d

    @cache
    def W(p: Any) -> Any:
        return mp.beta(0.5, (p + 1) / 2)

    @cache
    def external_parts(u: Any) -> Any:
        tail = mp.betainc((a + 1) / 2, (a + 1) / 2, 0, 1 / (1 + mp.exp(2 * u)), regularized=True)
        return mp.log1p(-tail), mp.log(mp.cosh(u))

    @cache
    def internal_parts(u: Any) -> Any:
        s = mp.sinh(u)
        return mp.mpc(0.5, s * mp.hyp2f1(0.5, (1 - a) / 2, 1.5, -s * s) / W(a)), mp.cosh(u)

    @cache
    def external(m: int) -> Any:
        def integrand(u: Any) -> Any:
            log_F, log_cosh = external_parts(u)
            return count * mp.exp((n - m) * log_F - (a * m + 1) * log_cosh)

        count = mp.binomial(n, m)
        return mp.quad(integrand, [1, 1.5, 2, 3, 6]) / W(a * m)

    def internal(m: int, k: int) -> Any:
        def integrand(u: Any) -> Any:
            F, cosh = internal_parts(u)
            return (F ** (m - k)).real * cosh ** (-a * m - 2)

        if m - k < 2:
            return mp.binomial(m, k) / 2 ** (m - k)
        return mp.binomial(m, k) * 2 * mp.quad(integrand, [0, 0.5, 2, 8]) / W(a * m + 1)

    return [
        2 * sum(external(m) * internal(m, k) for m in range(d, k - 1, -2)) for k in range(1, d + 1)
    ]


def main() -> None:
    ours = measure(lambda: rp.BetaPolytope(10**6, 10, 0.3).expected_f_vector(100), floats)
    unproven = measure(lambda: hull_by_mpmath(10**6, 10, "0.3"), floats)
    require_agreement(ours.result, unproven.result)
    compare("BetaPolytope(10^6, 10, 3/10), 100 bits / mpmath", ours, unproven, 1 / 5)

    many, few = (
        measure(lambda n=n: rp.BallPolytope(n, 4).expected_f_vector(53)) for n in (10**12, 10**3)
    )
    compare("BallPolytope(10^12, 4), 53 bits / n = 10^3", many, few, 4)

    exact = {d: measure(rp.PoissonVoronoiCell(d).expected_f_vector, floats) for d in (100, 200)}
    balls = measure(lambda: rp.PoissonVoronoiCell(200).expected_f_vector(53), floats)
    require_agreement(balls.result[100:], exact[200].result[100:])  # The others overflow a float.
    compare("Voronoi d = 200, 53 bits / exact", balls, exact[200], 1 / 3)

    cell = rp.PoissonVoronoiCell(1000)
    dims = [*range(0, 1000, 50), 1, 2, 3, 10, 980, 990, 995, 997, 998, 999]
    entries = {j: measure(lambda j=j: cell.expected_number_of_faces(j, 53)) for j in dims}
    worst = max(dims, key=lambda j: entries[j].seconds)
    label = f"Voronoi d = 1000, worst of {len(dims)} entries ({worst}) / exact d = 100"
    compare(label, entries[worst], exact[100], 10)


if __name__ == "__main__":
    main()
