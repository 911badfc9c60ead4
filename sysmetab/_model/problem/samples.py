"""Where each simulated number goes.

One vector z holds all that a measurement's formula can name: the observations of the stationary
experiments, those at the sample times after 0, those at time 0, and then theta.
"""

from dataclasses import dataclass

import numpy as np

from sysmetab._model.problem.labelling import Columns
from sysmetab._reading.study.records import Experiment, Study
from sysmetab.runtime.model import Model

Sample = tuple[str | None, float | None]  # the experiment and the time


@dataclass(frozen=True)
class Block:
    """The `span` of z that holds a flattened array of shape (observations, samples)."""

    experiments: list[Experiment]
    samples: list[Sample]
    span: slice


def _column(experiment: Experiment, time: float) -> Columns:
    """As with a step that ends there, a sample at an input's jump sees the labelling before it."""
    return Columns(experiment, np.array([time]), np.nextafter([time], 0.0))


class Samples:
    def __init__(self, study: Study, model: Model) -> None:
        observed = {group.experiment for group in study.groups if group.is_labelling}
        used = [each for each in study.experiments if each.id in observed]
        # Observations of inputs alone are known without solving, like those at time 0.
        solved = used if model.levels else []
        steady = [each for each in solved if not each.is_time_course]
        moving = [each for each in solved if each.is_time_course and max(each.times) > 0]
        steady_samples: list[Sample] = [(each.id, None) for each in steady]
        moving_samples: list[Sample] = [
            (e.id, time) for e in moving for time in e.times if time > 0
        ]
        taken = {*steady_samples, *moving_samples}
        known = [(e, time) for e in used for time in e.times or [None] if (e.id, time) not in taken]

        # For each sample, the place in z of its first observation, and the stride to the next.
        self._places: dict[Sample, tuple[int, int]] = {}
        self._observations, self.theta_offset = len(model.observations), 0
        self.stationary = self._block(steady, steady_samples)
        self.time_course = self._block(moving, moving_samples)
        self.initial = self._block([e for e, _ in known], [(e.id, time) for e, time in known])
        self.initial_columns = [_column(each, time or 0.0) for each, time in known]

    def _block(self, experiments: list[Experiment], samples: list[Sample]) -> Block:
        first = self.theta_offset
        self._places.update({sample: (first + n, len(samples)) for n, sample in enumerate(samples)})
        self.theta_offset += self._observations * len(samples)
        return Block(experiments, samples, slice(first, self.theta_offset))

    def place(self, observation: int, sample: Sample) -> int:
        first, stride = self._places[sample]
        return first + observation * stride
