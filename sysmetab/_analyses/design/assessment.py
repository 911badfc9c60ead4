"""What a fit would give with one design, simulated afresh and with no polynomial."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from sysmetab._analyses.design.criterion import Criterion, scores
from sysmetab._analyses.design.plan import objective_of
from sysmetab._base.arrays import Array
from sysmetab._reading.study.records import Group, Study
from sysmetab._solvers.statistics.linearised import linearise


class Assessment:
    """Deviations are for all of theta, and infinite where a parameter is undetermined."""

    def __init__(self, criterion: Criterion, study: Study) -> None:
        self._criterion, self.study = criterion, study

    def deviations(self, q: Array) -> Array:
        """Those of a fit that ends at q, because its data are what q gives."""
        self._criterion.assumed.tick()
        objective = objective_of(self._criterion.assumed.setup, self.study).accurate_at(q)
        linear = linearise(objective.with_measured(objective.at(q).simulated).at(q))
        return np.where(linear.undetermined, np.inf, linear.sd)

    @cached_property
    def _jacobians(self) -> Array:
        return self._criterion.assumed.jacobians(self.study)

    def spread_of_deviations(self) -> Array:
        """Shape (points, theta)."""
        everything = range(len(self._criterion.assumed.setup.space.names))
        return np.asarray(self._criterion.aimed_at(everything).deviations(self._jacobians[None])[0])

    @cached_property
    def score(self) -> float:
        return self._score(self._jacobians)

    def scores_without(self) -> Iterator[tuple[Group, float]]:
        """For each group of measurements, the score if it were not measured."""
        groups = self.study.groups
        group_of = np.repeat(np.arange(len(groups)), [len(group.data) for group in groups])
        for number, group in enumerate(groups):
            yield group, self._score(self._jacobians[:, group_of != number])

    def _score(self, rows: Array) -> float:
        if not self._criterion.targets:
            return np.inf
        return float(scores(self._criterion(rows[None]))[0])
