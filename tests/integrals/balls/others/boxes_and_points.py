"""The check of an integrand of ``rules/_adaptive.py``."""

from proofs import C, R, draws, is_below


def check_bounds(count, case, end=1):
    """``case`` gives an integrand on [0, end], and its continuation to complex points."""
    shares = []
    for draw in draws(count):
        (f, continued), middle = case(draw), draw.within(0, end)
        across = draw.size(-9, 0)
        up = draw.choice([0, across, draw.size(-9, 1)])
        x = draw.dyadic(1 / 64, end)
        assert f.value(R(x)).overlaps(continued(C(x)).real())
        assert is_below(abs(f.value(R(x))), f.supremum)
        bound = f.bound(C(R(middle).add_error(across), R(0).add_error(up)))
        if bound is not None and bound.is_finite():
            z = C(middle + draw.within(-across, across), draw.within(-up, up))
            if (value := abs(continued(z))).accuracy() > 20:
                assert is_below(value, bound), (z, middle, across, up)
                shares.append(float((value / bound.above_abs()).mid()))
    assert len(shares) > count / 2 and max(shares) > 0.1
