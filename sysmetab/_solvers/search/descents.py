"""The tasks that end in one descent. They differ in where they start."""

from abc import abstractmethod
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._base.errors import ComputationError
from sysmetab._base.progress import Listener
from sysmetab._model.problem.objective import Objective, Point
from sysmetab._model.problem.setup import Setup
from sysmetab._model.space.sampling import random_point, redrawn
from sysmetab._solvers.descent.cost import cost
from sysmetab._solvers.descent.descent import Ending, minimise
from sysmetab._solvers.parallel.tasks import Task, TaskResult

Values = dict[str, float]  # the free parameters, by name

_STARTS, _HOPS = 1, 4  # keep the random numbers of each kind of task apart
_REDRAWN = 0.4  # the share of the exchange fluxes, or of the pools, that a hop draws afresh


@dataclass(frozen=True)
class Descent(TaskResult):
    """Where a descent ended. One whose start could not be simulated has no point."""

    ending: Ending
    failure: str | None
    free: Values | None = None
    chi2: float = np.inf
    cost: float = np.inf  # chi2 with the regularisation; see _solvers/descent/cost.py
    iterations: int = 0
    work: float = 0.0  # see _solvers/descent/work.py

    @property
    def is_interrupted(self) -> bool:
        return self.ending is Ending.INTERRUPTED

    @property
    def has_converged(self) -> bool:
        return self.ending is Ending.CONVERGED

    @property
    def values(self) -> Values:
        assert self.free is not None
        return self.free

    @property
    def q(self) -> Array:
        return vector(self.values)


def vector(values: Values) -> Array:
    return np.array(list(values.values()), float)


def named(setup: Setup, q: Array) -> Values:
    return dict(zip(setup.space.free_names, q.tolist(), strict=True))


@dataclass(frozen=True)
class DescentTask(Task[Descent]):
    to_beat: float = field(default=np.inf, kw_only=True)  # see `minimise`

    @abstractmethod
    def start(self, setup: Setup) -> Array: ...

    def objective(self, setup: Setup, q: Array) -> Objective:
        return setup.rough_objective(q)

    def reported(self, setup: Setup, point: Point) -> Point:
        """On the grid that a simulation would choose, so that chi2 depends on the point alone."""
        objective = setup.objective_at(point.q)
        chosen, used = (
            [part.grading for part in each.parts] for each in (objective, point.objective)
        )
        return point if chosen == used else objective.at(point.q)

    def run(self, setup: Setup, listener: Listener) -> Descent:
        try:
            q = self.start(setup)
            outcome = minimise(self.objective(setup, q), q, None, listener, self.to_beat)
            point = outcome.point
            if outcome.ending is not Ending.GIVEN_UP:
                point = self.reported(setup, point)
        except (ComputationError, np.linalg.LinAlgError) as error:
            return Descent(Ending.FAILED, str(error))
        return Descent(
            outcome.ending,
            outcome.failure,
            named(setup, point.q),
            point.chi2,
            cost(point),
            outcome.iterations,
            outcome.work,
        )

    def restore(self, stored: dict[str, Any]) -> Descent:
        return replace(Descent(**stored), ending=Ending(stored["ending"]))


@dataclass(frozen=True)
class GivenStart(DescentTask):
    free: Values

    def start(self, setup: Setup) -> Array:
        return vector(self.free)


@dataclass(frozen=True)
class Refit(GivenStart):
    """A descent on chi2 alone from a minimum, perhaps with some measured values left out."""

    left_out: tuple[int, ...] = ()

    def objective(self, setup: Setup, q: Array) -> Objective:
        return setup.objective_at(q).unregularised().without(self.left_out)

    def reported(self, setup: Setup, point: Point) -> Point:
        return point


@dataclass(frozen=True)
class RandomStart(DescentTask):
    seed: int
    number: int

    def start(self, setup: Setup) -> Array:
        random = np.random.default_rng([self.seed, _STARTS, self.number])
        return random_point(setup.space, random, skewed=self.number % 2 == 0)


@dataclass(frozen=True)
class Hop(DescentTask):
    """From a minimum, with some of its parameters drawn afresh.

    Minima differ mostly in which exchanges are fast, so those are always drawn. Every second hop
    also draws some pools and unknowns, and every third the net fluxes.
    """

    free: Values
    seed: int
    number: int

    def start(self, setup: Setup) -> Array:
        space, q = setup.space, vector(self.free)
        random = np.random.default_rng([self.seed, _HOPS, self.number])
        is_net, is_exchange = space.is_net[space.free], space.is_exchange[space.free]
        if self.number % 3 == 0 or is_net.all():
            drawn = random_point(space, random, skewed=self.number // 3 % 2 == 0, away=q)
            moved = np.where(is_net, drawn, q)
            inside = space.region.nearest(moved, space.sizes(moved))
            q = q if inside is None else inside
        can_draw = np.flatnonzero(is_exchange if self.number % 2 and is_exchange.any() else ~is_net)
        count = int(np.ceil(_REDRAWN * len(can_draw)))
        return redrawn(space, q, random.permutation(can_draw)[:count], random)
