"""A seeded sweep over extreme parameters of every model: the time taken, against its estimate."""

from __future__ import annotations

import inspect
import random
import sys
import time
from unittest.mock import patch

from measuring import compare, measure, warm_up_sage

import sage_randpoly as rp
from sage_randpoly.support._cache import CACHE
from sage_randpoly.support._meter import expect

from sage.geometry.polyhedron.constructor import Polyhedron
from sage.rings.rational_field import QQ

REQUESTS = 600
LIMIT_SECONDS = 3
LEAST_ESTIMATE = 0.03  # Below it, nobody waits.

NAMES = {**vars(rp), "Polyhedron": Polyhedron, "Q": QQ}
TINY = ["Q(10)**-3", "Q(10)**-9", "Q(10)**-15", "Q(10)**-30", "Q(10)**-60", "Q(10)**-400"]
LARGE = ["Q(2001)/2", "10**4", "10**8", "10**8 + Q(1)/3", "10**30"]
POSITIVE = [*TINY, *LARGE, "Q(3)/10", "1 + Q(10)**-30", "2 - Q(10)**-400"]
# Each {x} is a positive number, so that it sets the distance from the critical value.
MODELS = [
    "BallPolytope({n}, {d})",
    "SpherePolytope({n}, {d})",
    "GaussianPolytope({n}, {d})",
    "HalfSpherePolytope({n}, {d})",
    "BetaPolytope({n}, {d}, {x} - 1)",
    "BetaPrimePolytope({n}, {d}, {x} + Q({d})/2)",
    "BetaSimplex({d} + 1, {x} - 1)",
    "BetaPrimeSimplex({d} + 1, {x} + Q({d})/2)",
    "GaussianSimplex({d} + 1)",
    "MixedBetaPolytope({{{x} - 1: {n}, {y} - Q(1)/2: 2}}, {d})",
    "SymmetricBetaPolytope({n}, {d}, {x} - 1)",
    "SymmetricGaussianPolytope({n}, {d})",
    "UniformPolytope({n}, Polyhedron([(0, 0), (1, 0), (1 + {x}, 1), (0, 1 + {y})]))",
    "UniformSimplex(2, Polyhedron([(0, 0), (1, 0), (1 + {x}, 1), (0, 1 + {y})]))",
    "RandomWalkPolytope({n}, {d})",
    "PoissonPolytope({d}, {x})",
    "PoissonZeroCell({d}, {x})",
    "PoissonHyperplaneCell({d}, {x})",
    "PoissonVoronoiCell({d}, {x})",
    "SectionalVoronoiCell({d}, {n})",
    "SphericalVoronoiCell({n}, {d})",
    "BetaVoronoiCell({d}, {x} - 1, {y})",
    "BetaPrimeVoronoiCell({d}, {x} + 1 + Q({d})/2, {y})",
    "GaussianVoronoiCell({d})",
    "DelaunaySimplex(BetaVoronoiCell({d}, {x} - 1), {y} - 1)",
    "HyperbolicVoronoiCell({d}, {x})",
    "HyperbolicZeroCell({d}, 2 * {d}**2 + {x})",
    "BetaStarPolytope({d}, {x} + Q({d} + 1)/2, {y})",
]
# A large or nearly critical β, and an ordinary one in its place.
PAIRS = [
    ("MixedBetaPolytope({0: 1, %s: 3}, 3).expected_internal_angle_sum(0, prec=10)", "Q(2001)/2"),
    ("MixedBetaPolytope([0, 0, 0, %s], 2).simplex_probability(prec=53)", "10**4"),
    ("MixedBetaPolytope({0: 10**6, %s: 2}, 3).expected_external_angle_sums(prec=13)", "10**8"),
    ("BetaStarPolytope(3, 2 + %s, 5).expected_f_vector(prec=20)", "Q(10)**-9"),
    ("BetaPolytope(10, 2, -1 + %s).expected_probability_content(prec=20)", "Q(10)**-400"),
]


def requests(seed: int) -> list[str]:
    choose, calls = random.Random(seed).choice, []
    for template in (MODELS * REQUESTS)[:REQUESTS]:
        d = choose([2, 3, 4, 4, 5, 6, 7, 20])
        n = choose([d + 2, d + 8, 1000, 10**6, 10**30])
        model = template.format(n=n, d=d, x=f"({choose(POSITIVE)})", y=f"({choose(POSITIVE)})")
        kind = NAMES[model.split("(")[0]]
        methods = {
            name: inspect.signature(getattr(kind, name)).parameters
            for name in dir(kind)
            if name[0] != "_" and inspect.isfunction(getattr(kind, name))
        }
        name = choose([x for x, parameters in methods.items() if "prec" in parameters])
        point = f"[{choose(POSITIVE)}] * {2 if 'Polyhedron' in model else d}, "
        firsts = {"dim": "0, ", "s": "2, ", "indices": "[0], ", "times": "[0], ", "point": point}
        argument = firsts.get([*methods[name]][1], "")
        calls.append(f"{model}.{name}({argument}prec={choose([10, 53, 53, 200])})")
    return calls


def time_and_estimate(call: str) -> tuple[float, float, str]:
    CACHE.clear()
    start, outcome = time.perf_counter(), "answered"
    with patch("sage_randpoly.evaluation._account.expect", wraps=expect) as estimates:
        try:
            eval(call, NAMES)
        except ValueError as error:
            outcome = "stopped" if "has taken" in str(error) else "refused"
    return time.perf_counter() - start, sum(x.args[0] for x in estimates.call_args_list), outcome


def main(seed: int) -> None:
    for call, extreme in PAIRS:
        ours, usual = (
            measure(lambda x=x, call=call: eval(call % x, NAMES)) for x in (extreme, "Q(3)/10")
        )
        compare((call % extreme).split(".")[0], ours, usual, 30)
    warm_up_sage()
    rp.set_cost_limits(seconds=LIMIT_SECONDS)
    rows = [(*time_and_estimate(call), call) for call in requests(seed)]
    rows.sort(key=lambda row: (row[2] != "stopped", -row[0] / max(row[1], LEAST_ESTIMATE)))
    for seconds, estimate, outcome, call in rows[:3]:
        ratio = seconds / max(estimate, LEAST_ESTIMATE)
        print(f"{ratio:6.1f} x its estimate: {seconds:5.2f} s, {outcome:8} {call}")
    outcomes = [row[2] for row in rows]
    print({outcome: outcomes.count(outcome) for outcome in ("answered", "refused", "stopped")})


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 0)
