"""Weighted residuals, with each group's scale factors eliminated in closed form.

Raw intensities are known only up to a factor. With w = simulated / sd and t = measured / sd over
the values that share one, the factor that makes |scale w - t|^2 least is w.t / w.w. So the factors
are no parameters of the fit (variable projection; Golub and Pereyra, 1973). Since each is at its
optimum, the gradient of chi2 may treat it as a constant. The Jacobian may not.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csc_array

from sysmetab._base.arrays import Array
from sysmetab._reading.study.records import Datum, Group

_CACHED_VALUES = 8192  # a temporary array of this size needs no fresh memory, which is slow


@dataclass(frozen=True, eq=False)
class Residuals:
    values: Array  # (scale * simulated - measured) / sd
    scales: Array  # for each residual
    weighted: Array  # simulated / sd
    norms: Array  # for each scale factor, the sum of its weighted^2


class Misfit:
    """The measured values and their deviations. One scale factor serves a group at one time."""

    def __init__(
        self,
        rows: Sequence[tuple[Group, Datum]],
        measured: Array | None = None,
        left_out: Sequence[int] = (),
    ) -> None:
        self.sd = np.array([datum.sd for _, datum in rows], float)
        self.sd[list(left_out)] = np.inf
        self.measured = (
            np.array([d.value for _, d in rows], float) if measured is None else measured
        )
        self._target = self.measured / self.sd
        keys = [(id(group), datum.time) if group.is_scaled else None for group, datum in rows]
        shared = [key for key, count in Counter(keys).items() if key and count > 1]
        self.scale_count = len(shared)
        numbers: dict[object, int] = {key: number for number, key in enumerate(shared)}
        # The residuals without a factor share one more, which stays 1.
        self._factor_of = np.array([numbers.get(key, len(shared)) for key in keys], int)

    def residuals(self, simulated: Array) -> Residuals:
        weighted, count = simulated / self.sd, self.scale_count + 1
        norms = np.bincount(self._factor_of, weighted * weighted, count).astype(float, copy=False)
        norms[-1] = 0.0
        products = np.bincount(self._factor_of, weighted * self._target, count)
        scales = np.divide(products, norms, out=np.ones(count), where=norms > 0)[self._factor_of]
        return Residuals(scales * weighted - self._target, scales, weighted, norms)

    def jacobian(self, residuals: Residuals, d_weighted: Array, exact: bool) -> Array:
        """The residuals' derivative, from that of simulated / sd, which it overwrites.

        Both have the shape (residuals, q).

        If not `exact`, the term that vanishes with the residuals is left out. What remains is the
        Jacobian with the scale factors as parameters, projected along them, as covariances need.
        """
        if not self.scale_count:
            return d_weighted
        # A factor changes by -(scale w + residual) . dw / w.w, summed over its values.
        influence = residuals.scales * residuals.weighted + exact * residuals.values
        norms = np.where(residuals.norms > 0, residuals.norms, np.inf)
        shape, by_row = (len(norms), len(influence)), np.arange(len(influence) + 1)
        by_factor = csc_array((influence / norms[self._factor_of], self._factor_of, by_row), shape)
        d_scales = by_factor @ d_weighted  # with the opposite sign
        count = max(1, _CACHED_VALUES // max(1, d_weighted.shape[1]))
        for rows in (slice(first, first + count) for first in range(0, len(influence), count)):
            d_weighted[rows] *= residuals.scales[rows, None]
            d_weighted[rows] -= residuals.weighted[rows, None] * d_scales[self._factor_of[rows]]
        return d_weighted
