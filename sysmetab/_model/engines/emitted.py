"""The `splu` engine: it calls the functions of the emitted model.py.

All that it adds is the chain rule for the unknowns u, which act through the labelling of the inputs
and at time 0. A name like `by_input` is a derivative of I by that quantity.
"""

from functools import cached_property, partial

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._model.engines.interface import Given, Run, Solver
from sysmetab.runtime.model import Model, Steppers
from sysmetab.runtime.schemes import STATIONARY
from sysmetab.runtime.steps import Steps

_BATCH_VALUES = 8_000_000  # the emitted derivatives keep every column, so memory bounds a batch


def solver(model: Model, run: Run) -> Solver:
    return partial(_Stationary if run.steps.scheme is STATIONARY else _TimeCourse, model, run)


class _Solution:
    """What both kinds share: the chain rule between the unknowns and the given labelling."""

    adjoint_price = 1

    def __init__(self, model: Model, run: Run, given: Given | None, x: Array) -> None:
        self._model, self._steps, self._given, self.x = model, run.steps, given, x
        self.y: Array = model.observe(x[:, run.steps.sampled])
        self.batch = max(1, _BATCH_VALUES // x.size)

    def _direct_by_input(self, e: Array) -> Array | None:
        """dI/dx_input through the observations of inputs. The cascade adds the rest."""
        return self._steps.spread(self._model.C_input.T @ e) if self._given else None

    def _by_unknown(self, e: Array, by_input: Array | None, by_start: Array | None) -> Array:
        if self._given is None or by_input is None:
            return np.zeros((0, e.shape[2]))
        by_unknown = np.tensordot(self._given.dinput_du, by_input, ((0, 1), (0, 1)))
        if by_start is not None:
            by_unknown += np.tensordot(self._given.dstart_du, by_start, ((0, 1), (0, 1)))
        return by_unknown

    def _dx_input(self, du: Array) -> Array | None:
        return self._given.dinput_du @ du if self._given and du.any() else None

    def _with_direct(self, dy: Array, dx_input: Array | None) -> Array:
        if dx_input is not None:
            dy += self._model.C_input @ dx_input[:, self._steps.sampled]
        return dy


class _Stationary(_Solution):
    def __init__(
        self, model: Model, run: Run, v: Array, m: Array, given: Given | None = None
    ) -> None:
        x, factors = model.steady_state(v, (given or run).x_input, m)
        super().__init__(model, run, given, x)
        self._state = v, x, factors

    def adjoint(self, e: Array) -> tuple[Array, Array, Array]:
        by_input, by_pool = self._direct_by_input(e), np.zeros((len(self._model.pools), e.shape[2]))
        by_flux = self._model.adjoint(*self._state, e, by_input)
        return by_flux, by_pool, self._by_unknown(e, by_input, None)

    def sensitivities(self, dv: Array, dm: Array, du: Array) -> Array:
        dx_input = self._dx_input(du)
        return self._with_direct(self._model.sensitivities(*self._state, dv, dx_input), dx_input)


class _TimeCourse(_Solution):
    def __init__(
        self, model: Model, run: Run, v: Array, m: Array, given: Given | None = None
    ) -> None:
        x_input, self._x_start, self._v = (given or run).x_input, (given or run).x_start, v
        x, self._steppers = model.time_course(v, m, x_input, self._x_start, run.steps)
        super().__init__(model, run, given, x)

    @cached_property
    def _state(self) -> tuple[Array, Array, Array, Steps, Steppers]:
        rates = self._steps.rates(self.x[: len(self._x_start)], self._x_start)
        return self._v, self.x, rates, self._steps, self._steppers

    def adjoint(self, e: Array) -> tuple[Array, Array, Array]:
        by_input = self._direct_by_input(e)
        by_flux, by_pool, by_start = self._model.time_course_adjoint(*self._state, e, by_input)
        return by_flux, by_pool, self._by_unknown(e, by_input, by_start)

    def sensitivities(self, dv: Array, dm: Array, du: Array) -> Array:
        dx_input, given = self._dx_input(du), self._given
        dx_start = given.dstart_du @ du if given else np.zeros((*self._x_start.shape, 1))
        dy = self._model.time_course_sensitivities(*self._state, dv, dm, dx_start, dx_input)
        return self._with_direct(dy, dx_input)
