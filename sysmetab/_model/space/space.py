"""The admissible parameters of a study: theta = V q + offset, with q in a region."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from sysmetab._base.arrays import Array, Mask
from sysmetab._base.parameters import Kind
from sysmetab._model.space.feasibility import NO_MARGIN, conflict, largest_margin
from sysmetab._model.space.kernel import free_parameters
from sysmetab._model.space.region import Region
from sysmetab._model.space.scales import LocalSizes, scales_of
from sysmetab._model.space.system import coefficient_matrix, linear_system
from sysmetab._reading.study.records import Study

_LEAST_SIZE = 0.03  # of its typical size: a change that counts as large for a parameter at 0
_NEAR_ZERO = 1e-2  # of its scale: a smaller start value is held no more tightly than this one
_CANCELLED = 1e-11  # of a constraint's largest coefficient: a smaller slope by q is rounding
_START_WEIGHT = 1e4  # holds a given start value to a ten-thousandth against the pull of the centre
_MEASURED_WEIGHT = 1e3  # the most that a measurement gets, so that a given start value wins
# A parameter is on a bound if it is within this share of its value, plus that share of its scale.
_ON_BOUND, _ON_ZERO = 1e-6, 1e-8
_DENSE_ENTRIES = 40_000  # below this a dense V multiplies faster


class LinearData(NamedTuple):
    """Measurements that are linear in q. Their weighted residuals are `slopes @ q - values`."""

    slopes: Array  # shape (measurements, q)
    values: Array


class Space:
    """`names`, `scale` and the masks have the shape of theta, and V the shape (theta, q).

    `free` holds the places of q in theta, so `is_net[free]` marks the net fluxes of q.
    """

    def __init__(self, study: Study) -> None:
        self.study, self.system = study, linear_system(study)
        self.names = self.system.names
        self.index = {name: place for place, name in enumerate(self.names)}
        self.is_net, self.is_exchange, self.is_pool, self.is_unknown = (
            self.system.is_kind(kind) for kind in (Kind.NET, Kind.EXCHANGE, Kind.POOL, Kind.UNKNOWN)
        )
        self.scales = scales_of(study)
        self.flux_scale = self.scales.flux
        self.local_sizes = LocalSizes(study, self.system, self.scales)
        # A typical size for each parameter, known before any fluxes are.
        self.scale = np.where(self.is_pool, self.scales.pool, self.scales.flux)
        for place in np.flatnonzero(self.is_pool):
            self.scale[place] = abs(study.starts.get(self.names[place], 0.0)) or self.scales.pool
        self.scale[self.is_unknown] = self.local_sizes.of_unknowns
        self._equal = self.system.is_equality.copy()
        self._parametrise()
        self._inner = self._start_if_inside()
        if self._inner is None:
            self._inner = self._inner_point()

    def _parametrise(self) -> None:
        """Solves the equalities for V and offset, and writes the inequalities in terms of q."""
        system, equal = self.system, self._equal
        preferred = np.array([name in self.study.starts for name in self.names])
        rows = np.flatnonzero(equal)
        kernel = free_parameters(system.matrix[rows], system.bounds[rows], preferred)
        self.V, self.offset, self.free = kernel.V, kernel.offset, kernel.free
        self.free_names = [self.names[place] for place in self.free]
        self.is_fixed: Mask = np.diff(self.V.indptr) == 0
        self._V = self.V.toarray() if np.prod(self.V.shape) < _DENSE_ENTRIES else self.V
        self._V_transposed = self._V.T

        G = csr_array(system.matrix @ self.V)
        largest = abs(system.matrix).max(axis=1).toarray().ravel()
        G.data[np.abs(G.data) < _CANCELLED * largest[G.tocoo().row]] = 0
        G.eliminate_zeros()
        self._varies = ~equal & (np.diff(G.indptr) > 0)
        if (self.excess(self.offset)[~self._varies] > NO_MARGIN).any():
            raise conflict(system, self.scale, self.study.place)
        rows = np.flatnonzero(self._varies)
        self.region = Region.of(G[rows], (system.bounds - system.matrix @ self.offset)[rows])

    def _start_if_inside(self) -> Array | None:
        """A complete start inside all inequalities proves all that the linear program would."""
        q = np.array([self.study.starts.get(name, np.nan) for name in self.free_names])
        inside = (
            np.isfinite(q).all() and (self.excess(self.theta(q))[self._varies] < -NO_MARGIN).all()
        )
        return q if inside else None

    def _inner_point(self) -> Array:
        """A q strictly inside all inequalities.

        Where there is none, some can only hold as equalities, like a >= b beside b >= a. They are
        then made equalities, which leaves fewer free parameters.
        """
        while True:
            margin = largest_margin(self.system, self.scale, self._equal, self._varies)
            if margin.size > NO_MARGIN:
                return np.asarray(margin.theta[self.free])
            if margin.size < -NO_MARGIN:
                raise conflict(self.system, self.scale, self.study.place)
            self._equal[margin.binding] = True
            self._parametrise()

    def theta(self, q: Array) -> Array:
        return np.asarray(self._V @ q + self.offset)

    def pull_back(self, by_theta: Array) -> Array:
        """From a derivative by theta to that by q."""
        return np.asarray(self._V_transposed @ by_theta)

    def sizes(self, q: Array) -> Array:
        """For each free parameter, a change that would count as large at q."""
        return np.asarray(np.abs(q) + _LEAST_SIZE * self.typical(q))

    def typical(self, q: Array) -> Array:
        """For each free parameter, the size at which it matters, given the net fluxes of q."""
        return self.local_sizes.at(self.theta(q))[self.free]

    def excess(self, theta: Array) -> Array:
        """By how much each constraint is broken, relative to the size of its terms."""
        system = self.system
        beyond = system.matrix @ theta - system.bounds
        size = abs(system.matrix) @ np.maximum(np.abs(theta), self.scale)
        return np.asarray(np.where(self._equal, np.abs(beyond), beyond) / np.where(size, size, 1.0))

    def physical_bounds(self) -> Array:
        """The least values at which a simulation means anything."""
        least = np.where(self.is_unknown, -np.inf, 0.0)
        least[self.is_net] = [-np.inf if each.reversible else 0.0 for each in self.study.reactions]
        return least

    def stated_bounds(self) -> tuple[Array, Array]:
        """The lower and upper bounds of theta, from the inequalities that name one parameter."""
        system = self.system
        rows = np.flatnonzero(~system.is_equality & (np.diff(system.matrix.indptr) == 1))
        box = Region.of(system.matrix[rows], system.bounds[rows])
        return box.lower, box.upper

    def active(self, theta: Array) -> Mask:
        """The inequalities of the system that theta has come up against."""
        system = self.system
        size = abs(system.matrix) @ (_ON_BOUND * np.abs(theta) + _ON_ZERO * self.scale)
        return np.asarray(self._varies & (system.matrix @ theta - system.bounds >= -size))

    def centre_near(self, given: dict[int, float]) -> Array:
        """A q well inside the region, with theta near the `given` values.

        As far as those allow, it meets the measured fluxes and pools, and is otherwise moderate.
        """
        assert self._inner is not None
        if not len(self.free):
            return self._inner
        weights, target = 1 / self.scale, np.zeros(len(self.names))
        for place, value in given.items():
            weights[place] = _START_WEIGHT / (abs(value) + _NEAR_ZERO * self.scale[place])
            target[place] = value
        varying = np.flatnonzero(~self.is_fixed)
        W = self.V[varying].toarray() * weights[varying, None]
        target = (weights * (target - self.offset))[varying]
        # Each face of the region pushes the point inwards, so the data must pull as hard as all.
        slopes, values = self.measured
        pull = np.sqrt(len(self.system.bounds))
        lengths = np.abs(slopes * self.scale[self.free]).max(axis=1, initial=1e-300)
        pulls = np.minimum(pull, _MEASURED_WEIGHT / lengths)
        return self.region.centre(
            self._inner, np.vstack([W, slopes * pulls[:, None]]), np.append(target, values * pulls)
        )

    @cached_property
    def measured(self) -> LinearData:
        """The measurements of fluxes, pools and unknowns that are linear in them."""
        rows, values = [], []
        for group in self.study.groups:
            for datum in () if group.is_labelling else group.data:
                if datum.formula.linear and datum.sd and datum.value is not None:
                    constant, slopes = datum.formula.linear
                    rows.append({name: slope / datum.sd for name, slope in slopes.items()})
                    values.append((datum.value - constant) / datum.sd)
        matrix = coefficient_matrix(rows, self.names)
        return LinearData((matrix @ self.V).toarray(), np.array(values) - matrix @ self.offset)

    @property
    def is_measured(self) -> Mask:
        """The free parameters that one of those measurements depends on."""
        return np.asarray(self.measured.slopes.any(axis=0))

    @cached_property
    def centre(self) -> Array:
        return self.centre_near({})

    def fixed_de_facto(self) -> list[str]:
        """Parameters that cannot move although no constraint says so of them alone."""
        stated = {
            name
            for each in self.system.constraints
            if each.is_equality and len(each.coefficients) == 1 and not each.balanced
            for name in each.coefficients
        }
        return [
            name
            for name, fixed in zip(self.names, self.is_fixed, strict=True)
            if fixed and name not in stated
        ]
