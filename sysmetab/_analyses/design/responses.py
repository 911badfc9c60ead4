"""What the measurements of an experiment would tell, for any mixture of its tracers.

A response has the shape (points, measured values, 1 + free parameters), where the points are the
assumed fluxes. Its first column holds the values and the others their derivatives, all divided by
the measurements' deviations. Each parameter counts in units of its size at that point.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sysmetab._analyses.design.plan import OpenExperiment, objective_of, simulator_of, spans
from sysmetab._analyses.design.polynomial import Polynomial, lattice_size, normalised
from sysmetab._base.arrays import Array
from sysmetab._base.errors import ComputationError
from sysmetab._model.engines.grid import count_steps
from sysmetab._model.problem.objective import Objective
from sysmetab._model.problem.setup import Setup
from sysmetab._reading.study.records import Group, Study

BATCH_VALUES = 400_000  # numbers worked on at once: a fraction of a second, and a few megabytes
KEPT_VALUES = 20_000_000  # numbers that one table may keep in memory
# In one simulation, so that a cancellation need not wait. Work is steps by rows by parameters.
_MOST_EXPERIMENTS, _MOST_WORK = 16, 20_000_000
_MOST_NODES = 300  # with more, evaluating the polynomial costs as much as simulating


@dataclass(frozen=True, eq=False)
class Assumed:
    """The network, and the fluxes for which a design should be good."""

    setup: Setup
    points: Array  # shape (points, free parameters)
    tick: Callable[[], None]  # called between steps of work; it may raise KeyboardInterrupt

    @cached_property
    def sizes(self) -> Array:
        return np.array([self.setup.space.sizes(q) for q in self.points])

    def objective(self, study: Study) -> Objective:
        """With no scale factors, which `jacobians` adds, and no time grid."""
        groups = tuple(replace(group, is_scaled=False) for group in study.groups)
        return objective_of(self.setup, replace(study, groups=groups))

    def accurate(self, objective: Objective) -> Objective:
        """On one time grid that suits all the points."""
        for q in self.points:
            self.tick()
            objective = objective.accurate_at(q)
        return objective

    def response(self, objective: Objective) -> Array:
        parts = []
        for q, sizes in zip(self.points, self.sizes, strict=True):
            self.tick()
            point = objective.at(q)
            parts.append(np.column_stack([point.residuals.weighted, point.jacobian() * sizes]))
        # A simulator refers to itself, so its large arrays would wait for the garbage collector.
        objective.simulator.time_course_solver.cache_clear()
        return np.array(parts)

    def jacobians(self, study: Study) -> Array:
        """Of a whole study, with the shape (points, measured values, free parameters)."""
        if not study.groups:
            return np.zeros((len(self.points), 0, self.points.shape[1]))
        return jacobians(self.response(self.accurate(self.objective(study))), study.groups)


def batches(rows: NDArray[Any], most: int) -> Iterator[NDArray[Any]]:
    most = max(most, 1)
    return (rows[first : first + most] for first in range(0, len(rows), most))


def jacobians(responses: Array, groups: Sequence[Group]) -> Array:
    """Their derivatives, less what a spectrum's scale factor would absorb.

    This is Misfit.jacobian at noise-free data, for many responses at once.
    """
    spectra = [
        (len(list(data)), group.is_scaled)
        for group in groups
        for _, data in groupby(group.data, lambda datum: datum.time)
    ]
    counts = np.array([count for count, _ in spectra])
    has_factor = np.array([is_scaled and count > 1 for count, is_scaled in spectra])
    values, slopes = responses[..., :1], responses[..., 1:]
    if not has_factor.any():
        return slopes
    sums = np.add.reduceat(values * responses, np.cumsum(counts) - counts, axis=-2)
    norms = np.where(has_factor[:, None] & (sums[..., :1] > 0), sums[..., :1], np.inf)
    return np.asarray(slopes - values * np.repeat(sums[..., 1:] / norms, counts, axis=-2))


def generic_mixture(sizes: Sequence[int], number: int = 0) -> Array:
    """One without the symmetry of equal shares, which determines all that any mixture does."""
    return normalised(np.random.default_rng(number).uniform(0.5, 1.5, sum(sizes)), spans(sizes))


class Responses:
    """Simulates mixtures as experiments of one study, and so as columns of one factorisation."""

    def __init__(self, assumed: Assumed, experiment: OpenExperiment) -> None:
        self._assumed, self._experiment = assumed, experiment
        data = [datum for group in experiment.groups for datum in group.data]
        self._is_linear = all(datum.formula.linear for datum in data)
        self._shape = len(assumed.points), len(data), 1 + assumed.points.shape[1]
        self.size = int(np.prod(self._shape))  # of the response to one mixture
        self._by_count: dict[int, Objective] = {}
        generic = self._objective(generic_mixture(experiment.sizes)[None])
        self._grading, simulator = assumed.accurate(generic).grading, generic.simulator
        steps = count_steps(simulator.courses, self._grading) if self._grading else 1
        work = steps * (1 + simulator.model.solved_rows) * self._shape[2]
        values = self.size // len(assumed.points)
        self._at_once = min(_MOST_EXPERIMENTS, _MOST_WORK // work, BATCH_VALUES // values)

    def _objective(self, mixtures: Array) -> Objective:
        """Its measurements depend only on the number of mixtures, so they are laid out once."""
        setup, names = self._assumed.setup, [str(number) for number in range(len(mixtures))]
        experiments = tuple(map(self._experiment.fed, mixtures, names))
        if known := self._by_count.get(len(names)):
            study = replace(known.space.study, experiments=experiments)
            return replace(known, simulator=simulator_of(setup, study))
        groups = tuple(group for name in names for group in self._experiment.groups_in(name))
        made = self._assumed.objective(replace(setup.study, experiments=experiments, groups=groups))
        return self._by_count.setdefault(len(names), made)

    def __call__(self, mixtures: Array) -> Array:
        """A response for each row."""
        return np.concatenate([self._together(each) for each in batches(mixtures, self._at_once)])

    def _together(self, mixtures: Array) -> Array:
        points, values, columns = self._shape
        try:
            objective = replace(self._objective(mixtures), grading=self._grading)
            joined = self._assumed.response(objective)
        except ComputationError:
            if len(mixtures) > 1:
                return np.concatenate([self._together(each[None]) for each in mixtures])
            if self._is_linear:
                raise
            return np.zeros(
                (1, *self._shape)
            )  # a ratio is 0/0 with this mixture, and tells nothing
        return joined.reshape(points, len(mixtures), values, columns).swapaxes(0, 1)

    def quickest(self, expected: int, corners: Array | None = None) -> Callable[[Array], Array]:
        """A polynomial if that is exact and, for the `expected` number of mixtures, cheaper.

        If `corners` has a mixture in each row, the function takes the shares of those instead.
        """
        sizes = self._experiment.sizes if corners is None else [len(corners)]

        def simulated(shares: Array) -> Array:
            return self(shares if corners is None else shares @ corners)

        degree = max((level.k for level in self._assumed.setup.simulator.model.levels), default=1)
        most_nodes = min(expected // 2, _MOST_NODES, KEPT_VALUES // self.size)
        if not self._is_linear or lattice_size(sizes, degree) > most_nodes:
            return simulated
        polynomial = Polynomial(simulated, sizes, degree)

        def interpolated(shares: Array) -> Array:
            self._assumed.tick()
            return polynomial(shares)

        return interpolated
