"""Volumes of cells from whole patches, on one core: against Voro++, and against single cells."""

from __future__ import annotations

import freud
import numpy as np
from measuring import Measurement, compare, measure, require_agreement

import sage_randpoly as rp

CELLS = {2: 10**6, 3: 2 * 10**5}
FOR_VORO = 50000  # in one periodic box; it is no faster in a larger one
SINGLE_CELLS = 2000


def per_million(work: Measurement, cells: int) -> Measurement:
    return work._replace(seconds=work.seconds * 10**6 / cells)


def volumes(cell: rp.PoissonVoronoiCell, cells: int, **options: str) -> Measurement:
    work = measure(lambda: cell.measurements(cells, 0, quantity="volume", **options), np.var)
    return per_million(work, cells)


def by_voro(d: int) -> Measurement:
    side, points = FOR_VORO ** (1 / d), np.zeros((FOR_VORO, 3))
    points[:, :d] = (np.random.default_rng(0).random((FOR_VORO, d)) - 0.5) * side
    box = freud.Box.square(side) if d == 2 else freud.Box.cube(side)

    def work() -> np.ndarray:
        freud.parallel.set_num_threads(1)
        return freud.locality.Voronoi().compute((box, points)).volumes

    return per_million(measure(work, np.var), FOR_VORO)


def main() -> None:
    for d, at_most in ((2, 1 / 3), (3, 3)):
        ours = volumes(rp.PoissonVoronoiCell(d), CELLS[d], algorithm="tessellation")
        theirs = by_voro(d)
        require_agreement([ours.result], [theirs.result], 0.04)
        compare(f"10^6 Voronoi cells in dimension {d}, against Voro++", ours, theirs, at_most)
    for beta in (0, 1, 5):
        cell = rp.BetaVoronoiCell(2, beta)
        ours = volumes(cell, CELLS[2] // 2, algorithm="tessellation")
        compare(
            f"10^6 of {cell._as_input()}, against single cells",
            ours,
            volumes(cell, SINGLE_CELLS),
            1 / 100,
        )
    cell = rp.BetaVoronoiCell(2, 4000)
    compare(
        f"two of {cell._as_input()}, against single cells",
        measure(lambda: cell.measurements(2, 0, algorithm="tessellation")),
        measure(lambda: cell.measurements(2, 0)),
    )


if __name__ == "__main__":
    main()
