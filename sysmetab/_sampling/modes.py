"""A normal distribution for each mode, in the coordinates y, and how warm-up improves it.

A mode's normal gives the chains standardised coordinates z, with y = mean + root @ z. Together the
normals also share out every point: mode k owns the share N_k(y) / sum of N_j(y) of its density.
The shares add up to 1, so the posterior is exact however poor the normals are.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._sampling.coordinates import Coordinates, triangular
from sysmetab._sampling.packing import Packed, packed, unpacked
from sysmetab._sampling.peaks import Peak

_TRUST = 20  # the earlier normal counts as this many draws


@dataclass(frozen=True)
class Mode:
    mean: Packed  # (n,)
    root: Packed  # (n, n); root @ root.T is the covariance
    step: float  # of the leapfrog, in z


class Mixture:
    """K modes in n dimensions."""

    def __init__(self, modes: Sequence[Mode]) -> None:
        self.means = np.array([unpacked(mode.mean) for mode in modes])
        self.roots = np.array([unpacked(mode.root) for mode in modes])
        self.log_volumes: Array = np.linalg.slogdet(self.roots)[1]
        self._inverses = np.linalg.inv(self.roots)

    def z(self, y: Array) -> Array:
        """(K, n): the standardised coordinates in each mode."""
        return np.asarray((self._inverses @ (y - self.means)[:, :, None])[:, :, 0])

    def log_shares(self, z: Array) -> Array:
        """(K,)"""
        heights = -(z * z).sum(axis=1) / 2 - self.log_volumes
        return np.asarray(heights - np.logaddexp.reduce(heights))

    def log_share(self, y: Array, k: int) -> tuple[float, Array | float]:
        """Of mode k, with its gradient by y."""
        if len(self.means) == 1:
            return 0.0, 0.0
        log_shares = self.log_shares(z := self.z(y))
        pulls = np.exp(log_shares)
        pulls[k] -= 1
        gradient = (pulls[:, None] * z).ravel() @ self._inverses.reshape(-1, len(y))
        return float(log_shares[k]), gradient


def rough_spread(peaks: Sequence[Peak]) -> tuple[Array, Array]:
    """The mean of q and the root of its covariance, if all peaks were normal and equally heavy."""
    centre = np.mean([peak.q for peak in peaks], axis=0)
    rows = np.vstack([part for peak in peaks for part in (peak.root.T, peak.q - centre)])
    return centre, triangular(rows).T / len(peaks) ** 0.5


def mode_at(peak: Peak, coordinates: Coordinates) -> Mode:
    """Laplace's approximation. The step is half of what a true normal would bear."""
    y = coordinates.y(peak.q)
    dq_dy = coordinates.pull_back(coordinates.mapped(y), np.eye(len(y)))
    return Mode(packed(y), packed(np.linalg.solve(dq_dy, peak.root)), len(y) ** -0.25 / 2)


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


def aligned(modes: Sequence[Mode]) -> list[Mode]:
    """With each root turned to be most like the first, so a jump changes no more than it must."""
    first, turned = unpacked(modes[0].root), []
    for mode in modes:
        root = unpacked(mode.root)
        left, _, right = np.linalg.svd(np.linalg.solve(first, root))
        turned.append(replace(mode, root=packed(root @ (left @ right).T)))
    return turned


def _power(matrix: Array, exponent: float) -> Array:
    """Of a symmetric positive definite matrix."""
    values, vectors = np.linalg.eigh(matrix)
    return np.asarray((vectors * np.maximum(values, 1e-14 * values[-1]) ** exponent) @ vectors.T)
