"""The coordinates z in which the optimisers move, and their relation to the free parameters q.

Exchange fluxes and pools act through their ratios to the net fluxes, over many decades, so they
move as z = log(q + offset). The small offset lets them reach 0 and leave it again. Net fluxes and
unknowns move as they are, which keeps the constraints on them linear.

Two settings give the paper's choices (sections 2.1 and 2.2). With beta > 0, a flux that cannot be
negative moves as z = q / (beta + q), which lies in [0, 1). With the parametrization "orthonormal",
the net fluxes move as their components in an orthonormal basis of the kernel of the balances.
"""

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._base.errors import InputError
from sysmetab._base.settings import Settings
from sysmetab._model.space.region import Region
from sysmetab._model.space.space import Space

_OFFSET = 0.03  # of a typical size; below it a parameter's effect is nearly linear
_LARGEST_FACTOR = 8.0  # by which one step may change an exchange flux or a pool
_FASTEST_EXCHANGE = 1e6  # times the largest flux: faster changes no fraction, and costs digits
_LARGEST_COMPACT = 1 - 1e-9  # z = 1 would be an infinite flux
_ROUNDING = 1e-13  # the relative error of exp(log(q))


class Coordinates:
    """Suited to the fluxes of the point q. All arrays have the shape of q."""

    def __init__(self, space: Space, settings: Settings, region: Region, q: Array) -> None:
        is_net, is_pool = space.is_net[space.free], space.is_pool[space.free]
        self._region, self._beta = region, settings.beta
        self._offset = _OFFSET * space.typical(q)
        self._is_magnitude = space.is_exchange[space.free] | is_pool
        is_flux = is_net | space.is_exchange[space.free]
        self._is_compact = is_flux & (region.lower >= 0) & (settings.beta > 0)
        # The logarithm would bend a constraint that ties a parameter to others.
        self._is_log = self._is_magnitude & ~self._is_compact & ~region.G.any(axis=0)
        self._ceiling = np.where(
            space.is_exchange[space.free], _FASTEST_EXCHANGE * space.flux_scale, np.inf
        )
        self._basis: Array | None = None  # z[:n] = basis @ q[:n], for the n free net fluxes
        if settings.parametrization == "orthonormal":
            if settings.beta:
                raise InputError(
                    "the compactification applies to free fluxes. Use beta 0, or the "
                    "parametrization free"
                )
            self._nets = slice(np.count_nonzero(is_net))
            kernel = space.V[np.flatnonzero(space.is_net)][:, self._nets].toarray()
            self._basis = np.asarray(np.linalg.qr(kernel, mode="r"))
            self._inverse = np.linalg.inv(self._basis)

    def z(self, q: Array) -> Array:
        z = self._each_alone(q)
        if self._basis is not None:
            z[self._nets] = self._basis @ z[self._nets]
        return z

    def _each_alone(self, q: Array) -> Array:
        """z before any change to the orthonormal basis, which mixes the net fluxes."""
        z, log, compact = q.copy(), self._is_log, self._is_compact
        z[log] = np.log(q[log] + self._offset[log])
        with np.errstate(invalid="ignore"):  # an upper bound may be infinite
            z[compact] = np.fmin(q[compact] / (self._beta + q[compact]), _LARGEST_COMPACT)
        return z

    def q(self, z: Array) -> Array:
        q, log, compact = z.copy(), self._is_log, self._is_compact
        if self._basis is not None:
            q[self._nets] = self._inverse @ z[self._nets]
        q[log] = np.exp(z[log]) - self._offset[log]
        q[compact] = self._beta * z[compact] / (1 - z[compact])
        for bound in (self._region.lower, self._region.upper):  # undoes the logarithm's rounding
            is_on_bound = log & (np.abs(q - bound) <= _ROUNDING * (q + self._offset))
            q[is_on_bound] = bound[is_on_bound]
        return q

    def _slopes(self, q: Array) -> Array:
        """dq/dz for each parameter, before any change to the orthonormal basis."""
        slopes = np.where(self._is_log, q + self._offset, 1.0)
        slopes[self._is_compact] = (self._beta + q[self._is_compact]) ** 2 / self._beta
        return slopes

    def pull_back(self, q: Array, by_q: Array) -> Array:
        """The chain rule: from derivatives by q to those by z, along the last axis."""
        by_z = by_q * self._slopes(q)
        if self._basis is not None:
            by_z[..., self._nets] = by_z[..., self._nets] @ self._inverse
        return by_z

    def sizes(self, q: Array) -> Array:
        """For each coordinate, a step that would count as large."""
        sizes = (np.abs(q) + self._offset) / self._slopes(q)
        if self._basis is not None:
            sizes[self._nets] = np.abs(self._basis) @ sizes[self._nets]
        return np.asarray(sizes)

    def steps(self, q: Array, factor: float = _LARGEST_FACTOR) -> Region:
        """The steps in z that keep the constraints, and change no magnitude by over `factor`."""
        region, size = self._region, np.abs(q) + self._offset
        least = np.where(self._is_magnitude, size / factor - self._offset, -np.inf)
        most = np.where(self._is_magnitude, size * factor - self._offset, np.inf)
        most = np.minimum(most, np.maximum(self._ceiling, q))
        here, around = self._each_alone(q), region.around(q)
        lower = self._each_alone(np.maximum(region.lower, least)) - here
        upper = self._each_alone(np.minimum(region.upper, most)) - here
        steps = Region(lower, upper, self.pull_back(q, region.G), around.floor, around.ceiling)
        if self._basis is None:
            return steps
        # In the orthonormal basis, a bound on a net flux involves several coordinates.
        rows = self.pull_back(q, np.eye(len(q))[self._nets])
        steps = steps.cut(rows, lower[self._nets], upper[self._nets])
        lower[self._nets], upper[self._nets] = -np.inf, np.inf
        return steps
