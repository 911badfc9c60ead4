"""Deviations and correlations from the Jacobian at the optimum, and what it leaves undetermined.

With J the Jacobian of the weighted residuals, the covariance of q is the inverse of J'J, and that
of theta follows through V. It is taken from the singular values of J, with each parameter scaled by
its size. A direction whose singular value is next to 0 is *flat*: the data do not see it. A
parameter is undetermined if most of its variance comes from flat directions.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import qr

from sysmetab._base.arrays import Array, Mask
from sysmetab._model.problem.objective import Point

_ROUNDING = 1e-10  # singular values below this share of the largest are noise
_FLAT = 1e-6  # along such a direction, a millionfold change in the parameters adds 1 to chi2
_LEAST_SINGULAR = 1e-3 * _FLAT  # keeps the variance finite where the whole Jacobian is 0
_ABOVE_NOISE = 10  # times the noise: a smaller singular value is flat too
_LEAST_NAMED = 1e-3  # a parameter with a smaller part in a flat direction is not listed


@dataclass(frozen=True, eq=False)
class Linearised:
    sd: Array  # for all of theta; it means nothing where `undetermined`
    undetermined: Mask
    rank: int
    directions: list[dict[str, float]]  # changes of free parameters that the data do not see
    factor: Array  # the covariance of theta is factor @ factor.T; columns from `rank` on are flat
    leverages: Array  # for each measured value, the share of its own error that the fit follows

    def correlation(self, which: Mask) -> Array:
        unit = self.factor[which] / np.where(self.sd, self.sd, 1.0)[which, None]
        return np.clip(unit @ unit.T, -1.0, 1.0)


def is_poorly_determined(sd: Array, values: Array, scale: Array) -> Mask:
    """Where a deviation exceeds both its value and the typical size of such a parameter."""
    return np.asarray(sd > np.abs(values) + scale)


def noise_floor(singular: Array) -> float:
    """The least that any of these singular values, of a scaled Jacobian, is taken to be."""
    return float(max(_ROUNDING * singular.max(initial=0.0), _LEAST_SINGULAR))


def linearise(point: Point) -> Linearised:
    """Bounds are ignored, and nothing is rescaled by the reduced chi2.

    Flat directions stay in the covariance, with their singular values no lower than rounding.
    Dropping them, as a pseudo-inverse does, would give an undetermined flux a small deviation.
    """
    space, count = point.objective.space, len(point.q)
    sizes = space.sizes(point.q)
    measured = len(point.residuals.values)
    padding = np.zeros((max(count - measured, 0), count))  # so that every direction gets an axis
    scaled = np.vstack([point.jacobian(exact=False) * sizes, padding])
    responses, singular, axes = np.linalg.svd(scaled, full_matrices=False)
    noise = noise_floor(singular)
    flat = singular < max(_FLAT, _ABOVE_NOISE * noise)
    factor = (point.objective.V * sizes) @ axes.T / np.maximum(singular, noise)
    variance = factor**2
    return Linearised(
        sd=np.sqrt(variance.sum(axis=1)),
        undetermined=variance[:, flat].sum(axis=1) > variance[:, ~flat].sum(axis=1),
        rank=int(np.count_nonzero(~flat)),
        directions=_named(axes[flat], sizes, space.free_names),
        factor=factor,
        leverages=(responses[:measured, ~flat] ** 2).sum(axis=1),
    )


def _named(axes: Array, sizes: Array, names: list[str]) -> list[dict[str, float]]:
    """A basis in which each direction has a parameter of its own, and so has few others."""
    if not len(axes):
        return []
    _, pivots = qr(axes, mode="r", pivoting=True)
    leading = np.sort(pivots[: len(axes)])
    return [
        {
            names[j]: float(row[j] * sizes[j] / sizes[lead])
            for j in sorted(np.flatnonzero(np.abs(row) > _LEAST_NAMED), key=lambda j: j != lead)
        }
        for lead, row in zip(leading, np.linalg.solve(axes[:, leading], axes), strict=True)
    ]
