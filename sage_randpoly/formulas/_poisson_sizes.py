r"""
Sizes of the Poisson polytope, and of the cells of Poisson hyperplanes.

Hyperplanes with the area `\gamma` per unit volume cross a unit segment
`\tau = 2 \gamma \kappa_{d-1} / \omega_d` times on average.
"""

from __future__ import annotations

from functools import cache
from math import perm

from sage.rings.rational_field import QQ

from ..evaluation._arithmetic import Arithmetic
from ..parameters._reals import Real
from ..support._types import Number
from ._faces import poisson_face_numbers
from ._moments import HALF
from ._volumes import ball_volume, flag_coefficient


def polytope_volumes(arithmetic: Arithmetic, alpha: Real, d: int, js: range) -> list[Number]:
    r"""
    Return the intrinsic volumes of the Poisson polytope, for `\alpha > 1`.

    If `\tau` points lie beyond a hyperplane at distance 1 on average, then

    .. MATH::

        \mathbb E V_j = K(d, j) \frac{\kappa_j}{j!} \left(\frac{\alpha}{\alpha - 1}\right)^j
            \Gamma(j + 1 - j/\alpha) \, \tau^{j/\alpha}.
    """
    gammas = arithmetic.gamma_quotient([HALF * (d + 1), HALF * (alpha + 1)], [HALF * (d + alpha)])
    tau = ball_volume(arithmetic, d - 1) * gammas / arithmetic.number(alpha)

    def volume(j: int) -> Number:
        factor = flag_coefficient(arithmetic, d, j) * ball_volume(arithmetic, j)
        factor *= arithmetic.power(alpha / (alpha - 1), j)
        factor *= arithmetic.gamma_quotient([j + 1 - j / alpha], [j + 1])
        return factor * arithmetic.power(tau, j / alpha)

    return [volume(j) if j else 1 for j in js]


def _spacing(arithmetic: Arithmetic, intensity: Real, d: int, j: int) -> Number:
    r"""Return `(2/\tau)^j`."""
    return arithmetic.power(d * arithmetic.W(d), j) * arithmetic.power(intensity, -j)


def zero_cell_volumes(arithmetic: Arithmetic, intensity: Real, d: int, js: range) -> list[Number]:
    r"""Return `\mathbb E V_j = (2/\tau)^j \, \mathbb E f_{d-j} / \kappa_j`."""
    proper = js[js.start == 0 :]
    numbers = poisson_face_numbers(arithmetic, QQ.one(), d, proper)
    return [1] * (js.start == 0) + [
        number / ball_volume(arithmetic, j) * _spacing(arithmetic, intensity, d, j)
        for j, number in zip(proper, numbers)
    ]


def zero_cell_contents(arithmetic: Arithmetic, intensity: Real, d: int) -> list[Number]:
    r"""
    Return the face contents of the zero cell.

    .. MATH::

        \mathbb E L_j = \frac{\omega_{j+1} \pi^{d-j} (d - 1)!}{(d - j)! \, W(d - 1) \, \tau^j}
    """

    def content(j: int) -> Number:
        sphere = (j + 1) * ball_volume(arithmetic, j + 1) * arithmetic.power(2, -j)
        rest = arithmetic.pi ** (d - j) * arithmetic.gamma(d) / arithmetic.gamma(d - j + 1)
        return sphere * rest / arithmetic.W(d - 1) * _spacing(arithmetic, intensity, d, j)

    return list(map(content, range(d + 1)))


def typical_volumes(arithmetic: Arithmetic, intensity: Real, d: int, js: range) -> list[Number]:
    r"""Return `\mathbb E V_j = \binom dj (2/\tau)^j / \kappa_j`."""
    return [
        arithmetic.binomial(d, j)
        / ball_volume(arithmetic, j)
        * _spacing(arithmetic, intensity, d, j)
        for j in js
    ]


def typical_contents(arithmetic: Arithmetic, intensity: Real, d: int) -> list[Number]:
    r"""Return `\mathbb E L_j = 2^{d-j} \, \mathbb E V_j`."""
    volumes = typical_volumes(arithmetic, intensity, d, range(d + 1))
    return [arithmetic.power(2, d - j) * volume for j, volume in enumerate(volumes)]


def zero_cell_moment(arithmetic: Arithmetic, intensity: Real, d: int, s: int) -> Number:
    r"""
    Return `\mathbb E \, \mathrm{Vol}^s` for s up to 2.

    With `h = (d - 1)/2`, the second moment is `6/\tau^2` on the line, and otherwise

    .. MATH::

        \omega_d \, \omega_{d-1} \, 2^{d-2} \, \frac{8h + 6}{h} \,
            \frac{\Gamma(h + 1)^3 \, \Gamma(2d)}{\Gamma(3h + 3) \, \tau^{2d}}.
    """
    if s < 2:
        return zero_cell_volumes(arithmetic, intensity, d, range(s * d, s * d + 1))[0]
    h, factor = HALF * (d - 1), QQ((3, 2))
    if d > 1:
        spheres = d * ball_volume(arithmetic, d) * (d - 1) * ball_volume(arithmetic, d - 1)
        gammas = arithmetic.gamma_quotient([h + 1] * 3 + [2 * d], [3 * h + 3])
        factor = spheres * gammas * arithmetic.power(2, -d - 2) * ((8 * h + 6) / h)
    return factor * _spacing(arithmetic, intensity, d, 2 * d)


def typical_moment(arithmetic: Arithmetic, intensity: Real, d: int, s: int) -> Number:
    """Return the moments up to the third: weighted by its volume, this is the zero cell."""
    (mean,) = typical_volumes(arithmetic, intensity, d, range(d, d + 1))
    return mean * zero_cell_moment(arithmetic, intensity, d, s - 1) if s else 1


def typical_covariances(arithmetic: Arithmetic, intensity: Real, d: int) -> list[Number]:
    r"""
    Return the covariances of `L_0, \dots, L_d`, row after row, from Miles's second moments

    .. MATH::

        \mathbb E L_r L_s = \frac{2^d \, \omega_{r+1} \, \omega_{s+1}}{4 \pi^{r+s+1} \tau^{r+s}}
            \sum_j \binom dj \left(\frac\pi2\right)^j W(j) \, \frac{j!^2}{(j - r)! \, (j - s)!}.
    """
    pi, dims = arithmetic.pi, range(d + 1)
    weights = [arithmetic.binomial(d, j) * (pi / 2) ** j * arithmetic.W(j) for j in dims]
    spheres = [(r + 1) * ball_volume(arithmetic, r + 1) / (2 * pi) ** r for r in dims]
    means = [arithmetic.binomial(d, r) * 2 ** (d - r) / ball_volume(arithmetic, r) for r in dims]

    @cache
    def covariance(r: int, s: int) -> Number:
        if d == 1 and r == 0:  # A segment has two vertices.
            return 0
        total = sum(weights[j] * (perm(j, r) * perm(j, s)) for j in range(s, d + 1))
        moment = total * spheres[r] * spheres[s] * 2**d / (4 * pi)
        return (moment - means[r] * means[s]) * _spacing(arithmetic, intensity, d, r + s)

    return [covariance(min(r, s), max(r, s)) for r in dims for s in dims]
