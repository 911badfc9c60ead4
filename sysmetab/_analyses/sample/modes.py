"""A normal distribution for each mode, and how warm-up improves it.

A mode's normal gives the chains standardised coordinates z, with y = mean + root @ z. Together the
normals also share out every point: mode k owns the share N_k / sum of all N_j of the density there.
The shares add up to 1, so the posterior is exact however poor the normals are.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from sysmetab._analyses.sample.coordinates import Coordinates, Mapped
from sysmetab._analyses.sample.packing import Packed, packed, unpacked
from sysmetab._analyses.sample.peaks import Peak
from sysmetab._base.arrays import Array
from sysmetab._model.space.space import Space

_TRUST = 20  # the earlier normal counts as this many draws


@dataclass(frozen=True)
class Mode:
    peak: Peak  # defines the mode's coordinates y
    mean: Packed  # (n,) of y
    root: Packed  # (n, n); root @ root.T is the covariance of y
    step: float  # of the leapfrog, in z


class Mixture:
    """K modes in n dimensions. The shares use each normal linearised into common coordinates."""

    def __init__(self, space: Space, modes: Sequence[Mode]) -> None:
        self.coordinates = [Coordinates(space, mode.peak.q, mode.peak.root) for mode in modes]
        self.means = np.array([unpacked(mode.mean) for mode in modes])
        self.roots = np.array([unpacked(mode.root) for mode in modes])
        self.log_volumes: Array = np.linalg.slogdet(self.roots)[1]
        self._inverses = np.linalg.inv(self.roots)
        centres, slopes = [], []
        for own, mean in zip(self.coordinates, self.means, strict=True):
            centres.append(own.common(mapped := own.mapped(mean)))
            slopes.append(own.pull_back_common(mapped, np.eye(len(mean))))
        self._common_means, self.common_roots = np.array(centres), np.array(slopes) @ self.roots
        self._common_inverses = np.linalg.inv(self.common_roots)
        self._common_log_volumes = np.linalg.slogdet(self.common_roots)[1]

    def y(self, k: int, z: Array) -> Array:
        return np.asarray(self.means[k] + self.roots[k] @ z)

    def z(self, k: int, y: Array) -> Array:
        return np.asarray(self._inverses[k] @ (y - self.means[k]))

    def deviations(self, k: int, at: Mapped) -> Array:
        """(K, n): how far a point in mode k's coordinates lies from each mode, standardised."""
        offsets = self.coordinates[k].common(at) - self._common_means
        return np.asarray((self._common_inverses @ offsets[:, :, None])[:, :, 0])

    def log_shares(self, deviations: Array) -> Array:
        """(K,)"""
        heights = -(deviations * deviations).sum(axis=1) / 2 - self._common_log_volumes
        return np.asarray(heights - np.logaddexp.reduce(heights))

    def log_share(self, k: int, at: Mapped) -> tuple[float, Array | float]:
        """Of mode k, with its gradient by y."""
        if len(self.means) == 1:
            return 0.0, 0.0
        log_shares = self.log_shares(deviations := self.deviations(k, at))
        pulls = np.exp(log_shares)
        pulls[k] -= 1
        stacked = self._common_inverses.reshape(-1, len(at.y))
        by_common = (pulls[:, None] * deviations).ravel() @ stacked
        return float(log_shares[k]), self.coordinates[k].pull_back_common(at, by_common)


def mode_at(space: Space, peak: Peak) -> Mode:
    """Laplace's approximation. The step is half of what a true normal would bear."""
    coordinates = Coordinates(space, peak.q, peak.root)
    y = coordinates.y(peak.q)
    dq_dy = coordinates.pull_back(coordinates.mapped(y), np.eye(len(y)))
    return Mode(peak, packed(y), packed(np.linalg.solve(dq_dy, peak.root)), len(y) ** -0.25 / 2)


def refitted(mode: Mode, y: Array, gradients: Array) -> Mode:
    """To draws y and the gradients of the log density there, both (draws, n).

    The covariance C solves C G C = Y, where Y and G are the covariances of draws and gradients
    (Seyboldt's mass matrix). Unlike Y alone, it is exact for a normal from n + 1 draws.
    """
    root, count = unpacked(mode.root), len(y)

    def covariance(rows: Array) -> Array:
        centred = rows - rows.mean(axis=0)
        return np.asarray((centred.T @ centred + _TRUST * np.eye(len(root))) / (count + _TRUST))

    Y, G = covariance(y @ np.linalg.inv(root).T), covariance(gradients @ root)
    half, inverse_half = _power(G, 0.5), _power(G, -0.5)
    root = root @ _power(inverse_half @ _power(half @ Y @ half, 0.5) @ inverse_half, 0.5)
    # The gradients average to 0 over the whole mode, so their mean shows the error of the draws'.
    mean = y.mean(axis=0) + root @ (gradients.mean(axis=0) @ root)
    return replace(mode, mean=packed(mean), root=packed(root))


def aligned(space: Space, modes: Sequence[Mode]) -> list[Mode]:
    """With each root turned to be most like the first, so a jump changes no more than it must."""
    mixture = Mixture(space, modes)
    left, _, right = np.linalg.svd(np.linalg.solve(mixture.common_roots[0], mixture.common_roots))
    turned = mixture.roots @ (left @ right).transpose(0, 2, 1)
    return [replace(mode, root=packed(root)) for mode, root in zip(modes, turned, strict=True)]


def _power(matrix: Array, exponent: float) -> Array:
    """Of a symmetric positive definite matrix."""
    values, vectors = np.linalg.eigh(matrix)
    return np.asarray((vectors * np.maximum(values, 1e-14 * values[-1]) ** exponent) @ vectors.T)
