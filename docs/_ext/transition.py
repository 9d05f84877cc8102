"""Draw the transition of sparse recovery when the manual is built."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from scipy.optimize import linprog

import sage_randpoly as rp

TRIALS = 100


def success_rate(n, d, k, nonnegative, random):
    """The vector has k ones, so it is recovered if no solution has a norm below k."""
    successes = 0
    for A in random.standard_normal((TRIALS, d, n)):
        columns = A if nonnegative else np.hstack([A, -A])
        found = linprog(np.ones(columns.shape[1]), A_eq=columns, b_eq=A[:, :k].sum(axis=1))
        successes += found.fun > k - 1e-6
    return successes / TRIALS


def draw_panel(axes, nonnegative, middle):
    """Draw the range of k/d around its ``middle``."""
    for n, offsets, color in (
        (100, range(-12, 13), "#6baed6"),
        (1000, range(-42, 43, 6), "#1f3b57"),
    ):
        ks = np.array(offsets) + round(middle * n / 2)
        exact = [
            rp.sparse_recovery_probability(n, n // 2, k, 12, nonnegative=nonnegative) for k in ks
        ]
        axes.plot(2 * ks / n, [float(x.mid()) for x in exact], color=color, label=f"exact, n = {n}")
    random, ks = np.random.default_rng(0), np.arange(-12, 13, 3) + round(middle * 50)
    rates = [success_rate(100, 50, k, nonnegative, random) for k in ks]
    axes.plot(ks / 50, rates, "o", color="#b2182b", markersize=4, label="linear programs, n = 100")
    axes.set(xlabel="k / d", title="nonnegative" if nonnegative else "signed")


def draw_limit(axes):
    shares, ks = np.linspace(0, 1, 51) ** 2, [2, 10, 25, 50, 80, 120]
    for nonnegative, color, label in (
        (False, "#1b7837", "signed"),
        (True, "#762a83", "nonnegative"),
    ):
        limits = [rp.sparse_recovery_threshold(x, 20, nonnegative=nonnegative) for x in shares]
        axes.plot(shares, [float(x.mid()) for x in limits], color=color, label=label)
        ds = [rp.sparse_recovery_measurements(200, k, 0.95, nonnegative=nonnegative) for k in ks]
        axes.plot(np.array(ks) / 200, np.array(ds, float) / 200, "s", color=color, markersize=3)
    axes.set(xlabel="k / n", ylabel="d / n", title="measurements needed", xlim=(0, 1), ylim=(0, 1))
    axes.legend(frameon=False, loc="lower right")


def draw(app):
    figure = Figure(figsize=(10, 3.5), layout="constrained")
    left, right, limit = figure.subplots(1, 3)
    right.sharey(left)
    draw_limit(limit)
    draw_panel(left, False, 0.386)
    draw_panel(right, True, 0.558)
    left.set(ylabel="probability of recovery")
    figure.legend(
        *left.get_legend_handles_labels(), loc="outside lower center", ncols=3, frameon=False
    )
    folder = Path(app.srcdir) / "gallery"
    folder.mkdir(exist_ok=True)
    figure.savefig(folder / "transition.png", dpi=120)


def setup(app):
    app.connect("builder-inited", draw)
