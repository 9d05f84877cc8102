"""What users have saved must open in every later release, and in every Sage."""

import copy
import pickle
import pickletools
from pathlib import Path

import pytest
from helpers import HALF, ONE_OF_EACH, PI

import sage_randpoly as rp

from sage.functions.log import log
from sage.misc.functional import sqrt
from sage.misc.persist import dumps, load, loads
from sage.rings.rational_field import QQ
from sage.symbolic.constants import e, pi

FIXTURES = sorted((Path(__file__).parent / "data").glob("*.sobj"))


def stored_objects():
    return {
        "models": [
            *ONE_OF_EACH,
            rp.BetaPolytope(10**30, 2, sqrt(2)),
            rp.PoissonPolytope(2, pi / e + log(3)),
        ],
        "parents": [rp.PiRing(), rp.PiRing(-2), rp.PiRing(2), rp.PiRing().fraction_field()],
        "numbers": [rp.PiRing(2)(0), rp.PiRing(-2)(HALF), 3 / PI + QQ(10) ** 5000, 1 / (PI + 2)],
        "vector": rp.PoissonVoronoiCell(5).expected_f_vector(),
        "estimate": rp.Estimate(rp.BallPolytope(5, 2), "volume", 10, 2**63, [0.6], [0.1], [0.7]),
        "balls": rp.BetaPolytope(20, 3, 0.3).expected_f_vector(100),
    }


def assert_whole(opened):
    expected = stored_objects()
    balls, expected_balls = opened.pop("balls"), expected.pop("balls")
    assert opened == expected
    assert [type(model) for model in opened["models"]] == list(map(type, expected["models"]))
    assert [x.parent() for x in opened["numbers"]] == [x.parent() for x in expected["numbers"]]
    assert opened["vector"].base_ring() is rp.PiRing(2) and opened["vector"].is_immutable()
    assert all(x.overlaps(y) and x.accuracy() >= 96 for x, y in zip(balls, expected_balls))


@pytest.mark.parametrize(
    "round_trip",
    [lambda x: loads(dumps(x)), lambda x: pickle.loads(pickle.dumps(x)), copy.deepcopy],
)
def test_round_trip(round_trip):
    objects = round_trip(stored_objects())
    objects["vector"].set_immutable()  # a deep copy of a Sage vector is mutable
    assert_whole(objects)
    for quantity in ("f_vector", "volume"):
        estimate = rp.BallPolytope(6, 2).simulate(20, quantity=quantity)
        assert round_trip(estimate) == estimate and repr(round_trip(estimate)) == repr(estimate)


def test_fixtures_from_both_sages_open():
    assert len(FIXTURES) >= 2
    for path in FIXTURES:
        assert_whole(load(str(path)))


def test_pickles_hold_one_public_name_and_plain_data():
    def instructions(objects):
        return [
            (op.name, argument) for op, argument, _ in pickletools.genops(pickle.dumps(objects, 2))
        ]

    objects = stored_objects()
    names = {argument for op, argument in instructions(objects) if op == "GLOBAL"}
    assert {name for name in names if "randpoly" in name} == {"sage_randpoly.storage restore"}
    del objects["vector"], objects["balls"]  # Sage's own containers
    own = instructions(objects)
    assert {argument for op, argument in own if op == "GLOBAL"} == {"sage_randpoly.storage restore"}
    assert "BINFLOAT" not in dict(own)
