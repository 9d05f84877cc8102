"""The exact engine against the printed formulas. Needs Maxima."""

from __future__ import annotations

from typing import Any

from measuring import compare, floats, measure, require_agreement

import sage_randpoly as rp

from sage.all import QQ, SR, LaurentSeriesRing, binomial, cos, gamma, integrate, pi, sqrt


def voronoi_as_printed(d: int) -> list[Any]:
    """Evaluate Theorem 2.8 for the even k only, which is all that the linear relations need."""
    ring = LaurentSeriesRing(QQ, "x")
    ratio = sqrt(pi) * gamma(QQ(d) / 2) / gamma(QQ(d + 1) / 2)
    values = []
    for k in range(d, 0, -2):
        sine = ring(ring.power_series_ring().gen().sin(d * k + 2))
        series = (sine ** (d - 1)).integral() ** (d - k) / sine ** (d * d + 1)
        values.append(d**d * binomial(d, k) * ratio**k * series.residue())
    return values


def disk_as_printed(n: int) -> list[Any]:
    """Evaluate the integral for twice the external angle sum at edges, which is f_0 = f_1."""
    x, y = SR.var("x y")
    F = integrate(cos(y) ** 2, y, algorithm="maxima")
    inner = (F(y=x) - F(y=-pi / 2)) * 2 / pi
    total = integrate(cos(x) ** 4 * inner ** (n - 2), x, -pi / 2, pi / 2, algorithm="maxima")
    return [(2 * binomial(n, 2) * total * 8 / (3 * pi)).n(300)] * 2


def main() -> None:
    integrate(cos(SR.var("x")), SR.var("x"), algorithm="maxima")  # Starting Maxima is not timed.
    ours = {d: measure(rp.PoissonVoronoiCell(d).expected_f_vector, floats) for d in (40, 100, 200)}
    printed = {d: measure(lambda d=d: voronoi_as_printed(d), floats) for d in (30, 40)}
    require_agreement(ours[40].result[::2], printed[40].result)
    compare("Voronoi d = 40 / Laurent series", ours[40], printed[40], 1 / 500)
    compare("Voronoi d = 100 / Laurent series at d = 30", ours[100], printed[30], 1 / 2)
    compare("Voronoi d = 200 / itself at d = 100", ours[200], ours[100], 25)
    print(f"Voronoi d = 200 peaks at {ours[200].megabytes:.0f} MB, Sage included; target 1000 MB")

    cell = rp.PoissonVoronoiCell(200)
    for name, dim in (("vertices", 0), ("facets", 199)):
        entry = measure(lambda dim=dim: cell.expected_number_of_faces(dim))
        compare(f"Voronoi d = 200, {name} / the whole vector", entry, ours[200], 1)

    maxima = measure(lambda: disk_as_printed(20), floats)
    disk = measure(rp.BallPolytope(20, 2).expected_f_vector, floats)
    require_agreement(disk.result, maxima.result)
    compare("BallPolytope(20, 2) / Maxima", disk, maxima, 1 / 1000)
    for n, d in ((300, 2), (100, 10), (3000, 3)):
        hull = measure(rp.BallPolytope(n, d).expected_f_vector)
        compare(f"BallPolytope({n}, {d}) / Maxima for (20, 2)", hull, maxima, 1 / 5)
    simplex = measure(rp.BetaSimplex(60, 0).expected_internal_angle_sums)
    compare("BetaSimplex(60, 0) / Maxima for (20, 2)", simplex, maxima, 1 / 5)


if __name__ == "__main__":
    main()
