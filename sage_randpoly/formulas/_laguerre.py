r"""
Poisson-Voronoi tessellations, their sections, and the beta, beta' and Gaussian Laguerre ones.

A point (v, h) has the power `|x - v|^2 + h` at x. On average `m |t|^{q/2}` points have a power
below t, or a multiple of `e^{t/2}` for `q = \infty`. A section keeps q and m, so all sizes come
from the vertices of sections, and all counts from the angles of the dual simplex.
"""

from __future__ import annotations

from typing import NamedTuple

from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ

from ..evaluation._arithmetic import Arithmetic
from ..evaluation._balls import BallArithmetic
from ..evaluation._integrals import Internal
from ..integrals._terms import Factor, GammaLaw
from ..parameters._reals import Real
from ..support._types import Number
from ._families import GAUSSIAN, Family, beta_family, beta_prime_family
from ._moments import HALF, has_volume_moment, volume_law, volume_moment
from ._volumes import ball_volume, flag_coefficient


class Tessellation(NamedTuple):
    """
    ==================  ===========  ========================
    points              q            m / intensity
    ==================  ===========  ========================
    nuclei of R^D       D            κ_D
    c h^β, h > 0        d + 2 + 2β   π^(d/2) Γ(β+1)/Γ(q/2+1)
    c (-h)^-β, h < 0    d + 2 - 2β   π^(d/2) Γ(-q/2)/Γ(β)
    ==================  ===========  ========================
    """

    d: int
    q: Real
    intensity: Real
    is_section: bool = False  # of a Poisson-Voronoi tessellation, or all of one

    def family(self, weight: Real = 0) -> Family:
        """Return the family with the angles of the dual simplex, weighted by Vol^weight."""
        if self.q is Infinity:
            return GAUSSIAN
        alpha = self.q - 1 + weight
        return beta_family(alpha) if self.q > 0 else beta_prime_family(-alpha)

    def scale(self, arithmetic: Arithmetic, power: Real) -> Number:
        """Return the unit of length `m^{-1/q}` to this power."""
        d, q = self.d, self.q
        if q is Infinity:
            return 1
        if self.is_section:
            mass = ball_volume(arithmetic, int(QQ(q)))
        else:
            above, below = (q - d, q + 2) if q > 0 else (-q, d + 2 - q)
            gammas = arithmetic.gamma_quotient([HALF * d + 1, HALF * above], [HALF * below])
            mass = ball_volume(arithmetic, d) * gammas
        return arithmetic.power(mass, -power / q) * arithmetic.power(self.intensity, -power / q)


def _vertex_intensity(arithmetic: Arithmetic, q: Real, r: int) -> Number:
    r"""
    Return the vertices per unit volume in dimension r = n - 1, at m = 1.

    .. MATH::

        \rho_r = \frac{2\pi \kappa_r \, \Gamma(n - r/q)}{n |q| \, W(q)^n \, W(n(q - 1))}

    For q < 0 the two W are taken at `-q - 1` and `n(1 - q) - 1`. For `q = \infty` it is
    `r! \, \kappa_r / \sqrt{n (2\pi)^r}`.
    """
    n, circle = r + 1, 2 * arithmetic.pi
    if r == 0:
        return 1
    if q is Infinity:
        return arithmetic.gamma(n) * ball_volume(arithmetic, r) / (n * circle**r).sqrt()
    one, whole = (q, n * (q - 1)) if q > 0 else (-q - 1, n * (1 - q) - 1)
    masses = arithmetic.number(n * abs(q)) * arithmetic.power(arithmetic.W(one), n)
    factor = circle * ball_volume(arithmetic, r) / (masses * arithmetic.W(whole))
    return factor * arithmetic.gamma_quotient([n - r / q], [])


def _cell_intensity(arithmetic: Arithmetic, tiles: Tessellation) -> Number:
    r"""Return `\gamma_d = \rho_d \, \mathbb J(d + 1, 1)` at m = 1, or directly `1/\kappa_d`."""
    d, family = tiles.d, tiles.family()
    if tiles.is_section and tiles.q == d:
        return 1 / ball_volume(arithmetic, d)
    angles = (d + 1) * arithmetic.internal(family.a, d, family.N(d + 1))
    return angles * _vertex_intensity(arithmetic, tiles.q, d)


def _angle_means(arithmetic: Arithmetic, tiles: Tessellation, ks: list[int]) -> dict[int, Number]:
    r"""Return `\mathbb J(d + 1, k + 1) / \binom{d+1}{k+1}`."""
    d, family = tiles.d, tiles.family()
    return arithmetic.means(Internal(family.a, ks, lambda k: (d - k, family.N(d + 1))))[0]


def face_numbers(arithmetic: Arithmetic, tiles: Tessellation, ks: range) -> list[Number]:
    r"""
    Return the numbers of the typical cell's faces of codimension k.

    .. MATH::

        \mathbb E f_{d-k} = (k + 1) \, \mathbb J(d + 1, k + 1) / \mathbb J(d + 1, 1)
    """
    means = _angle_means(arithmetic, tiles, [0, *ks])
    return [arithmetic.binomial(tiles.d, k) * means[k] / means[0] for k in ks]


def face_intensities(arithmetic: Arithmetic, tiles: Tessellation) -> list[Number]:
    r"""Return the faces per unit volume, `\gamma_j = \rho_d \, \mathbb J(d + 1, d + 1 - j)`."""
    d, ks = tiles.d, list(range(tiles.d, -1, -1))
    means = _angle_means(arithmetic, tiles, ks)
    vertices = _vertex_intensity(arithmetic, tiles.q, d) * tiles.scale(arithmetic, -d)
    return [arithmetic.binomial(d + 1, k + 1) * means[k] * vertices for k in ks]


def _contents_per_cell(arithmetic: Arithmetic, tiles: Tessellation, js: range) -> list[Number]:
    r"""Return `\mu_j / \gamma_d`, for the j-volume `\mu_j = K(d, j) \rho_{d-j}` per unit volume."""
    d, cells = tiles.d, _cell_intensity(arithmetic, tiles)
    return [
        flag_coefficient(arithmetic, d, j)
        * _vertex_intensity(arithmetic, tiles.q, d - j)
        / cells
        * tiles.scale(arithmetic, j)
        for j in js
    ]


def face_contents(arithmetic: Arithmetic, tiles: Tessellation) -> list[Number]:
    r"""Return `\mathbb E L_j = (d + 1 - j) \, \mu_j / \gamma_d`."""
    contents = _contents_per_cell(arithmetic, tiles, range(tiles.d + 1))
    return [(tiles.d + 1 - j) * content for j, content in enumerate(contents)]


def intrinsic_volumes(arithmetic: Arithmetic, tiles: Tessellation, js: range) -> list[Number]:
    r"""Return `\mathbb E V_j = \mathbb J(d + 1 - j, 1) \, \mu_j / \gamma_d`."""
    d, family, proper = tiles.d, tiles.family(), js[js.start == 0 :]
    (means,) = arithmetic.means(Internal(family.a, proper, lambda j: (d - j, family.N(d + 1 - j))))
    contents = _contents_per_cell(arithmetic, tiles, proper) if proper else []
    return [1] * (js.start == 0) + [(d + 1 - j) * means[j] * x for j, x in zip(proper, contents)]


def has_second_moment(tiles: Tessellation) -> bool:
    return bool(tiles.q > 0 or tiles.q < -tiles.d)


def second_moment(arithmetic: BallArithmetic, tiles: Tessellation) -> Number:
    r"""
    Return `\mathbb E \, \mathrm{Vol}^2`: the mean volume, times that of the cell around 0.

    The latter integrates the probability that two points share a cell, which a line through them
    decides. With the double integral I of ``integrals/balls/_pairs.py``, it is

    .. MATH::

        \omega_d \, \frac{|q - 1| \, \Gamma(1 + d/q)}{|q| \, W(a)} \, m^{-d/q} \, I,

    and `\omega_d I / \sqrt{2\pi}` for `q = \infty`. For q = 1 the gaps are exponential.
    """
    d, q = tiles.d, tiles.q
    (mean,) = intrinsic_volumes(arithmetic, tiles, range(d, d + 1))
    if q == 1:
        return QQ((3, 2)) * mean**2
    if q is Infinity:
        factor = 1 / (2 * arithmetic.pi).sqrt()
    else:
        factor = arithmetic.number(abs(1 - 1 / q)) * arithmetic.gamma_quotient([1 + d / q], [])
        factor *= tiles.scale(arithmetic, d) / arithmetic.W(q if q > 0 else -q - 1)
    return mean * d * ball_volume(arithmetic, d) * factor * arithmetic.pair_integral(d, q)


def _radius_shape(tiles: Tessellation, weight: Real, s: Real) -> Real:
    r"""Return `g + s/q`, where `m R^q` has the law Gamma(g) and `g = d + 1 + (\nu - 1) d/q`."""
    return QQ.one() if tiles.q is Infinity else tiles.d + 1 + ((weight - 1) * tiles.d + s) / tiles.q


def has_radius_moment(tiles: Tessellation, weight: Real, s: Real) -> bool:
    return bool(_radius_shape(tiles, weight, s) > 0)


def radius_moment(arithmetic: Arithmetic, tiles: Tessellation, weight: Real, s: Real) -> Number:
    r"""Return `\mathbb E R^s = m^{-s/q} \, \Gamma(g + s/q) / \Gamma(g)` for the dual simplex."""
    above, below = (_radius_shape(tiles, weight, power) for power in (s, 0))
    return arithmetic.gamma_quotient([above], [below]) * tiles.scale(arithmetic, s)


def has_dual_moment(tiles: Tessellation, weight: Real, s: Real) -> bool:
    d = tiles.d
    is_shape_finite = has_volume_moment(tiles.family(-1), d + 1, d, weight + 1 + s)
    return is_shape_finite and has_radius_moment(tiles, weight, d * s)


def dual_moment(arithmetic: Arithmetic, tiles: Tessellation, weight: Real, s: Real) -> Number:
    r"""
    Return `\mathbb E \, \mathrm{Vol}^s = \mathbb E R^{sd} \, M(\nu + 1 + s) / M(\nu + 1)`.

    The dual simplex is R times d + 1 points whose volume has the moments M, weighted by
    `\mathrm{Vol}^{\nu+1}`.
    """
    d, points = tiles.d, tiles.family(-1)
    above, below = (volume_moment(arithmetic, points, d + 1, d, weight + 1 + x) for x in (s, 0))
    return above / below * radius_moment(arithmetic, tiles, weight, d * s)


def dual_content(arithmetic: Arithmetic, tiles: Tessellation, weight: Real, j: int) -> Number:
    r"""
    Return the total volume of the dual simplex's j-faces, `\binom{d+1}{j+1} \mathbb E R^j M_j / Y`.

    With `w = \nu + 1`, its points are unweighted ones of dimension d + w, whose j-simplex has the
    mean volume `M_j`, rescaled by an independent factor. That is 1 for Gaussian points. Otherwise,
    with `A = 1 + ((d + 1)(q - 2) + dw)/2` for q > 0 and `A = ((d + 1)(2 - q) - dw)/2` for q < 0,

    .. MATH::

        Y = \frac{\Gamma(A + j/2) \, \Gamma(A + w/2)}{\Gamma(A) \, \Gamma(A + (w + j)/2)}, \qquad
        Y = \frac{\Gamma(A) \, \Gamma(A - (w + j)/2)}{\Gamma(A - j/2) \, \Gamma(A - w/2)}.
    """
    d, q, w = tiles.d, tiles.q, weight + 1
    if j == 0:
        return d + 1
    mean = volume_moment(arithmetic, tiles.family(weight), j + 1, d + w, QQ.one())
    if q is not Infinity:
        A, sign = ((d + 1) * (q - 2) + d * w) / 2, 1 if q > 0 else -1
        A, step = A + 1 if q > 0 else -A, sign * HALF
        outer, inner = [A, A + step * (w + j)], [A + step * j, A + step * w]
        mean *= arithmetic.gamma_quotient(*((outer, inner) if q > 0 else (inner, outer)))
    return arithmetic.binomial(d + 1, j + 1) * mean * radius_moment(arithmetic, tiles, weight, j)


def radius_factors(tiles: Tessellation, weight: Real, power: int) -> list[Factor]:
    """Return the moments of the radius to this power, at m = 1, as a factor of a ``GammaLaw``."""
    return [] if tiles.q is Infinity else [(_radius_shape(tiles, weight, 0), power / tiles.q, 1)]


def radius_law(tiles: Tessellation, weight: Real) -> GammaLaw:
    return GammaLaw.of(radius_factors(tiles, weight, 1), lambda x: tiles.scale(x, 1))


def dual_law(tiles: Tessellation, weight: Real) -> GammaLaw:
    """Return the law with the moments of ``dual_moment``."""
    d = tiles.d
    shape = volume_law(tiles.family(-1), d + 1, d)
    factors = [(a + b * (weight + 1), b, count) for a, b, count in shape.factors]
    factors += radius_factors(tiles, weight, d)
    return GammaLaw.of(factors, lambda x: shape.scale(x) * tiles.scale(x, d))
