"""Coordinates y without bounds, for the free parameters q in their bounded polytope F q <= f.

An exchange flux acts on a logarithmic scale, so one that has only its own two bounds becomes its
logit. The other parameters are mapped together, by

    y = P (q - c) - F' (w log d),    with d = f - F q the distances to the faces.

This is the gradient of a convex function, so it maps the inside of the polytope one to one onto all
of space. Newton's method inverts it. P is the inverse of a rough covariance around a peak c, and w
the inverse of each distance's deviation under it. So y is linear in q away from the faces, where a
straight narrow valley stays straight, and logarithmic within about one deviation of a face.

Each mode thus has its own y. Modes are compared in *common* coordinates: the logits, and q itself.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg.lapack import dposv, dpotrs
from scipy.special import expit

from sysmetab._base.arrays import Array
from sysmetab._base.errors import ComputationError
from sysmetab._model.space.space import Space

_MOST_NEWTON_STEPS = 60
_STEEPEST_FALL = -4.0  # of the logarithm of a distance in one Newton step
_SETTLED = 1e-4  # the last relative change of a distance; its square is the error that is left


@dataclass(frozen=True, eq=False)
class Mapped:
    """The point q that belongs to some y. Of the n free parameters, j are mapped jointly."""

    y: Array  # (n,)
    q: Array  # (n,)
    log_volume: float  # log det dq/dy, which a density gains in the new coordinates
    volume_gradient: Array  # (n,) its gradient by y
    slopes: Array  # (n - j,) dq/dy of the logits
    joint_slopes: Array  # (j, j) dq/dy of the others


def triangular(rows: Array) -> Array:
    """The upper triangular R with R'R = rows' rows, found without squaring the condition number."""
    return np.asarray(np.linalg.qr(rows, mode="r"))


class Coordinates:
    """`centre` (n,) lies strictly inside, and `root @ root.T` (n, n) is the rough covariance."""

    def __init__(self, space: Space, centre: Array, root: Array) -> None:
        region = space.region
        joint = region.G.any(axis=0) | ~space.is_exchange[space.free]
        self._joint, self._alone = np.flatnonzero(joint), np.flatnonzero(~joint)
        self._lower, self._upper = region.lower[~joint], region.upper[~joint]
        F, f = replace(
            region, lower=region.lower[joint], upper=region.upper[joint], G=region.G[:, joint]
        ).faces()
        # With q = c + root u, P is the identity. With distances in their deviations, w is 1.
        self._centre, self._root = centre[joint], triangular(root[joint].T).T
        deviations = np.linalg.norm(F @ self._root, axis=1)
        self._F = F @ self._root / deviations[:, None]
        self._f = (f - F @ self._centre) / deviations
        self._log_volume = float(np.log(np.abs(self._root.diagonal())).sum())
        self._identity = np.eye(len(self._joint))
        # Newton's method starts from its latest solution, which in a trajectory is near the next.
        self._u, self._distances = np.zeros(len(self._joint)), self._f

    def y(self, q: Array) -> Array:
        """q must be strictly inside."""
        y, alone = np.empty(len(q)), q[self._alone]
        y[self._alone] = np.log((alone - self._lower) / (self._upper - alone))
        u = np.linalg.solve(self._root, q[self._joint] - self._centre)
        y[self._joint] = u - np.log(1 - self._F @ u / self._f) @ self._F
        return y

    def mapped(self, y: Array) -> Mapped:
        q, gradient = np.empty(len(y)), np.empty(len(y))
        logit, width = y[self._alone], self._upper - self._lower
        below, above = expit(logit), expit(-logit)
        q[self._alone], gradient[self._alone] = self._lower + width * below, above - below
        slopes = width * below * above
        log_volume = float(np.log(slopes).sum())
        if not len(self._joint):
            return Mapped(y, q, log_volume, gradient, slopes, self._identity)
        factor = self._solve(y[self._joint])
        du_dy, _ = dpotrs(factor, self._identity)
        q[self._joint] = self._centre + self._root @ self._u
        along = self._F @ du_dy
        gradient[self._joint] = -((along * self._F).sum(axis=1) / self._distances**2) @ along
        log_volume += self._log_volume - 2 * float(np.log(factor.diagonal()).sum())
        return Mapped(y, q, log_volume, gradient, slopes, self._root @ du_dy)

    def pull_back(self, mapped: Mapped, by_q: Array) -> Array:
        """Derivatives by y, from those by q along the last axis."""
        by_y = np.empty_like(by_q)
        by_y[..., self._alone] = by_q[..., self._alone] * mapped.slopes
        by_y[..., self._joint] = by_q[..., self._joint] @ mapped.joint_slopes
        return by_y

    def common(self, mapped: Mapped) -> Array:
        common = mapped.y.copy()
        common[self._joint] = mapped.q[self._joint]
        return common

    def pull_back_common(self, mapped: Mapped, by_common: Array) -> Array:
        """Derivatives by y, from those by the common coordinates along the last axis."""
        by_y = by_common.copy()
        by_y[..., self._joint] = by_common[..., self._joint] @ mapped.joint_slopes
        return by_y

    def _solve(self, y: Array) -> Array:
        """Moves u to where it gives y, and returns the Cholesky factor of dy/du there.

        The distances are unknowns of their own, tied to u by F u + d = f. One that falls does so on
        a logarithmic scale, and so stays positive.
        """
        F, f = self._F, self._f
        for u, distances in ((self._u, self._distances), (0 * self._u, f)):
            for _ in range(_MOST_NEWTON_STEPS):
                relative, gaps = F / distances[:, None], (f - F @ u) / distances - 1
                missing = y - u + (np.log(distances / f) + gaps) @ F
                factor, step, failed = dposv(self._identity + F.T @ relative, missing)
                if failed:
                    break
                u, change = u + step, gaps - relative @ step
                falls = np.exp(np.maximum(change, _STEEPEST_FALL))
                distances = distances * np.where(change < 0, falls, 1 + change)
                if np.abs(change).max() < _SETTLED:
                    self._u, self._distances = u, distances
                    return np.asarray(factor)
        raise ComputationError("a point is too near a constraint for double precision")
