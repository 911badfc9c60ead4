"""From the Jacobians of a design to one number, the less the better.

With J the Jacobian of all measurements, the covariance of the free parameters is inv(J'J). It is
found from the triangular factor of J, since forming J'J would lose half the digits. Experiments
are put together by stacking their factors. As in _solvers/statistics/linearised.py, a direction
that the data do not see keeps a huge variance; it is never dropped.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property

import numpy as np

from sysmetab._analyses.design.responses import Assumed
from sysmetab._base.arrays import Array, Mask
from sysmetab._solvers.statistics.linearised import noise_floor

# Added to a rating for each undetermined target: more than the logarithm of any deviation.
_UNDETERMINED = 1000.0
_FROM_FLOOR = 0.01  # a target is undetermined if the floor decides this share of its variance
_INDEPENDENT = 1e-8  # the least part of a target, by length, that the others do not explain


class Optimality(StrEnum):
    A = "A"  # the root mean square of the targets' deviations
    D = "D"  # the geometric mean of the half-axes of their confidence ellipsoid


def triangular(rows: Array) -> Array:
    """For each matrix J in the last two axes, the R with R'R = J'J."""
    return np.asarray(np.linalg.qr(rows, mode="r")) if rows.shape[-2] else rows


def independent(rows: Array) -> list[int]:
    """The places of the rows that are no combination of earlier ones."""
    basis, places = np.zeros((0, rows.shape[1])), []
    for place, row in enumerate(rows):
        rest = row - (basis @ row) @ basis
        if (length := np.linalg.norm(rest)) > _INDEPENDENT * np.linalg.norm(row):
            basis = np.vstack([basis, rest / length])
            places.append(place)
    return places


@dataclass(frozen=True, eq=False)
class Criterion:
    """Its methods take Jacobians, or their factors: (designs, points, rows, free parameters)."""

    assumed: Assumed
    optimality: Optimality
    targets: Sequence[int]  # places in theta
    floor: Array  # for each point, what every singular value is raised to

    @classmethod
    def like(cls, assumed: Assumed, optimality: Optimality, typical: Array) -> "Criterion":
        """With no targets yet, and the floor for the Jacobians of one `typical` design."""
        floors = [noise_floor(np.linalg.svd(each, compute_uv=False)) for each in typical]
        return cls(assumed, optimality, (), np.array(floors))

    def aimed_at(self, targets: Sequence[int]) -> "Criterion":
        return replace(self, targets=targets)

    @cached_property
    def _slopes(self) -> Array:
        """Of the targets by the free parameters."""
        return np.asarray(self.assumed.setup.space.V[list(self.targets)].toarray())

    @cached_property
    def _independent(self) -> list[int]:
        """The ellipsoid of targets that depend on each other is flat, so D takes only these."""
        return independent(self._slopes)

    def _errors(self, rows: Array) -> tuple[Array, Mask]:
        """E, such that the covariance of the targets is E E'; and which are undetermined."""
        self.assumed.tick()
        floor = self.floor[:, None, None]
        ridge = floor * np.eye(rows.shape[-1])
        stacked = np.concatenate([rows, np.broadcast_to(ridge, (len(rows), *ridge.shape))], axis=2)
        inverse = np.linalg.inv(triangular(stacked))
        errors = (self._slopes * self.assumed.sizes[:, None, :]) @ inverse
        from_floor = ((floor * errors @ inverse.swapaxes(2, 3)) ** 2).sum(axis=3)
        return errors, from_floor > _FROM_FLOOR * (errors**2).sum(axis=3)

    def deviations(self, rows: Array) -> Array:
        """Shape (designs, points, targets); infinite where undetermined."""
        errors, undetermined = self._errors(rows)
        return np.where(undetermined, np.inf, np.linalg.norm(errors, axis=3))

    def __call__(self, rows: Array) -> Array:
        """A rating for each design; see `scores`.

        It averages logarithms, so that each point has the same say, however large its deviations.
        """
        errors, undetermined = self._errors(rows)
        if self.optimality is Optimality.A:
            logs = np.log((errors**2).sum(axis=3).mean(axis=2)) / 2
        else:
            axes = triangular(errors[:, :, self._independent].swapaxes(2, 3))
            logs = np.log(np.abs(np.diagonal(axes, axis1=2, axis2=3))).mean(axis=2)
        return np.asarray(logs.mean(axis=1) + _UNDETERMINED * undetermined.sum(axis=(1, 2)))


def scores(ratings: Array) -> Array:
    """In the units of the targets, and infinite if one of them is undetermined.

    A rating is the logarithm of the score, but stays finite, so that a search can compare any two.
    """
    is_determined = ratings < _UNDETERMINED / 2
    return np.where(is_determined, np.exp(ratings * is_determined), np.inf)
