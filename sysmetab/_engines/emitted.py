"""The `splu` engine: the emitted code itself."""

from functools import cached_property, partial

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._engines.interface import Run, Solver
from sysmetab.runtime.model import Model, Steppers
from sysmetab.runtime.schemes import STATIONARY
from sysmetab.runtime.steps import Steps

_BATCH_VALUES = 8_000_000  # the emitted derivatives keep every column, so memory bounds a batch


def solver(model: Model, run: Run) -> Solver:
    return partial(_Stationary if run.steps.scheme is STATIONARY else _TimeCourse, model, run)


class _Stationary:
    adjoint_price = 1

    def __init__(self, model: Model, run: Run, v: Array, leak: Array) -> None:
        self.x, factors = model.steady_state(v, run.x_input, leak)
        self.y: Array = model.observe(self.x)
        self.batch = max(1, _BATCH_VALUES // self.x.size)
        self._model, self._state = model, (v, self.x, factors)

    def adjoint(self, e: Array) -> tuple[Array, Array]:
        return self._model.adjoint(*self._state, e), np.zeros((len(self._model.pools), e.shape[2]))

    def sensitivities(self, dv: Array, dm: Array) -> Array:
        return self._model.sensitivities(*self._state, dv)


class _TimeCourse:
    adjoint_price = 1

    def __init__(self, model: Model, run: Run, v: Array, m: Array) -> None:
        self.x, steppers = model.time_course(v, m, run.x_input, run.x_start, run.steps)
        self.y: Array = model.observe(self.x[:, run.steps.sampled])
        self.batch = max(1, _BATCH_VALUES // self.x.size)
        self._model, self._run, self._v, self._steppers = model, run, v, steppers

    @cached_property
    def _state(self) -> tuple[Array, Array, Array, Steps, Steppers]:
        steps, x_start = self._run.steps, self._run.x_start
        return self._v, self.x, steps.rates(self.x[: len(x_start)], x_start), steps, self._steppers

    def adjoint(self, e: Array) -> tuple[Array, Array]:
        return self._model.time_course_adjoint(*self._state, e)

    def sensitivities(self, dv: Array, dm: Array) -> Array:
        return self._model.time_course_sensitivities(*self._state, dv, dm)
