"""Rates designs, and remembers each experiment's part of the work."""

from collections.abc import Callable, Sequence

import numpy as np

from sysmetab._analyses.design.criterion import Criterion, triangular
from sysmetab._analyses.design.plan import OpenExperiment, Plan
from sysmetab._analyses.design.responses import (
    BATCH_VALUES,
    KEPT_VALUES,
    Responses,
    batches,
    jacobians,
)
from sysmetab._base.arrays import Array


class Factors:
    """For mixtures as rows, the triangular factors of one experiment's Jacobians.

    Their shape is (mixtures, points, rows, free parameters).
    """

    def __init__(
        self, experiment: OpenExperiment, respond: Callable[[Array], Array], response_size: int
    ) -> None:
        self._groups, self._respond, self._size = experiment.groups, respond, response_size
        self._known: dict[bytes, Array] = {}
        self._known_values = 0

    def __call__(self, mixtures: Array) -> Array:
        if self._known_values > KEPT_VALUES:
            self._known, self._known_values = {}, 0
        keys = [each.tobytes() for each in mixtures]
        new = {key: row for row, key in enumerate(keys) if key not in self._known}
        for batch in batches(mixtures[list(new.values())], BATCH_VALUES // self._size):
            factors = triangular(jacobians(self._respond(batch), self._groups))
            self._known.update(zip((each.tobytes() for each in batch), factors, strict=True))
            self._known_values += factors.size
        return np.array([self._known[key] for key in keys])


class Scorer:
    def __init__(self, plan: Plan, criterion: Criterion, expected: int) -> None:
        """`expected` is about how many mixtures of each experiment will be rated."""
        self.plan, self.criterion = plan, criterion
        assumed = criterion.assumed
        self.kept = triangular(assumed.jacobians(plan.kept))
        self.responses = {each: Responses(assumed, each) for each in dict.fromkeys(plan.open)}
        own = {
            each: Factors(each, responses.quickest(expected), responses.size)
            for each, responses in self.responses.items()
        }
        self.factors = [own[each] for each in plan.open]
        self.factor_size = assumed.points.size * assumed.points.shape[1]

    def __call__(self, designs: Array) -> Array:
        """The rating of each row."""
        most = BATCH_VALUES // max(each.size for each in self.responses.values())
        return np.concatenate([self.rate(self.parts(batch)) for batch in batches(designs, most)])

    def parts(self, designs: Array) -> list[Array]:
        """The factors of each open experiment."""
        own = zip(self.factors, self.plan.mixtures, strict=True)
        return [factors(designs[:, span]) for factors, span in own]

    def rate(self, parts: Sequence[Array]) -> Array:
        """The rating of designs that are given by their factors. A single one serves them all."""
        count = max(map(len, parts))
        spread = [np.broadcast_to(each, (count, *each.shape[-3:])) for each in [self.kept, *parts]]
        return self.criterion(np.concatenate(spread, axis=2))
