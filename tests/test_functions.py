"""A function of the vertices as a quantity."""

import math
import pickle
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest
from helpers import IN_SQUARE, OF_FORMAT_3, ONE_OF_EACH, name_of, sampler_of

import sage_randpoly as rp
from sage_randpoly.sampling._simulation import stream

from sage.misc.latex import latex
from sage.modules.free_module_element import vector
from sage.rings.rational_field import QQ


def area_and_sides(vertices):
    x, y = vertices.T
    return (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2, len(vertices)


def is_obtuse(vertices):
    squares = sorted(((vertices - np.roll(vertices, 1, axis=0)) ** 2).sum(axis=1))
    return squares[2] > squares[0] + squares[1]


def sometimes_fails(vertices):
    return 1 / int(len(vertices) < 7)


@pytest.mark.parametrize(
    "model", [*ONE_OF_EACH, *OF_FORMAT_3, rp.BetaSimplex(2, 0, d=3)], ids=name_of
)
def test_it_gets_the_coordinates_of_random_element(model):
    seen = []
    model.measurements(1, 5, quantity=lambda vertices: seen.append(vertices) or 0)
    exact = sampler_of(model).draw(stream(5, 0)).polyhedron().vertices_list()
    (vertices,) = seen
    assert np.allclose(
        sorted(vertices.tolist()), sorted(np.array(exact, float).tolist()), atol=1e-9
    )


@pytest.mark.parametrize(
    "model", [IN_SQUARE, rp.BetaVoronoiCell(2, 1), rp.GaussianSimplex(3)], ids=name_of
)
def test_a_polygon_comes_counterclockwise(model):
    rows = model.measurements(50, 1, quantity=area_and_sides)
    contents = model.measurements(50, 1, quantity="face_contents")
    assert rows == pytest.approx(contents[:, [2, 0]], rel=1e-9)


def test_its_estimate_prints_and_saves():
    """Three of four Gaussian triangles are obtuse."""
    estimate = rp.GaussianSimplex(3).simulate(2000, 1, quantity=is_obtuse)
    assert abs(estimate.mean - 0.75) < 3.5 * estimate.standard_error and estimate.expected is None
    assert repr(estimate).startswith("Simulated is_obtuse of GaussianSimplex(3), 2000 samples")
    assert "is obtuse" in latex(estimate)
    joint = IN_SQUARE.simulate(20, 1, quantity=lambda v: vector(QQ, [len(v), 1]))
    assert len(joint.mean) == len(joint.variance) == 2 and "unknown" in repr(joint)
    single = IN_SQUARE.simulate(20, 1, quantity=lambda v: [len(v)])
    assert len(single.mean) == 1
    for each in (estimate, joint, single):
        opened = pickle.loads(pickle.dumps(each))
        assert opened == each and repr(opened) == repr(each) and each.__reduce__()[1][0] == 3


@pytest.mark.parametrize(
    ("function", "error", "message"),
    [
        (sometimes_fails, ValueError, "quantity raised ZeroDivisionError.* on the vertices"),
        (lambda v: v[:, 0], ValueError, r"of one length, not \d numbers and then \d numbers"),
        (lambda v: 1 if len(v) % 2 else [1], ValueError, "of one length"),
        (lambda v: [1, math.inf], ValueError, "finite"),
        (lambda v: math.nan, ValueError, "finite"),
        (lambda v: [], ValueError, "finite"),
        *(
            (lambda v, x=x: x, TypeError, "must return")
            for x in (None, "1", 1j, np.eye(2), [1, [2]])
        ),
    ],
)
def test_a_bad_function_is_named(function, error, message):
    with pytest.raises(error, match=message):
        rp.BallPolytope(10, 2).simulate(300, 1, quantity=function)


def test_lengths_are_compared_between_blocks():
    calls = iter(range(200))
    with pytest.raises(ValueError, match="1 numbers and then 2"):
        IN_SQUARE.measurements(200, quantity=lambda v: [0] * (1 + next(calls) // 100))


def test_processes():
    model = rp.BallPolytope(10, 2)
    with ProcessPoolExecutor(2) as pool:
        shared = model.simulate(300, 1, quantity=area_and_sides, executor=pool)
        assert shared == model.simulate(300, 1, quantity=area_and_sides)
        late = eval("lambda v: 0", globals())
        late.__qualname__, globals()["defined_too_late"] = "defined_too_late", late
        for function in (lambda v: 0, late):
            with pytest.raises(TypeError, match="can be sent to a process"):
                model.simulate(300, quantity=function, executor=pool)
        with pytest.raises(ValueError, match="quantity raised ZeroDivisionError"):
            model.simulate(10**5, 1, quantity=sometimes_fails, executor=pool)
        assert model.simulate(300, 1, quantity=area_and_sides, executor=pool) == shared


def test_no_worker_goes_on_after_an_error():
    calls = []

    def slow(vertices):
        calls.append(time.sleep(0.001))
        return 1 / (len(calls) != 50)

    with ThreadPoolExecutor(3) as threads:
        with pytest.raises(ValueError, match="quantity raised"):
            IN_SQUARE.simulate(10**5, quantity=slow, executor=threads)
        when_it_returned = len(calls)
    assert len(calls) == when_it_returned < 1000
