"""Solvers that also take the values u of the unknowns, for each block of samples.py."""

from collections.abc import Sequence

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._base.errors import ComputationError
from sysmetab._model.engines.interface import Engine, Given, Run, Solution
from sysmetab._model.problem.labelling import Columns, Unknowns, given_labelling
from sysmetab.runtime.model import Model
from sysmetab.runtime.steps import Steps


class BlockSolver:
    """An engine on one sequence of steps. Without unknowns, the labelling is worked out once."""

    def __init__(
        self,
        model: Model,
        engine: Engine,
        steps: Steps,
        columns: Sequence[Columns],
        is_fitted: bool,
    ) -> None:
        self._model, self._columns = model, columns
        x_input = np.zeros((model.input_rows, steps.columns))
        x_start = np.zeros((model.solved_rows, len(columns)))
        if not is_fitted:
            given = given_labelling(model, columns, {})
            x_input, x_start = given.x_input, given.x_start
        self._solver = engine(Run(steps, x_input, x_start))

    def __call__(self, v: Array, m: Array, unknowns: Unknowns) -> Solution:
        given = given_labelling(self._model, self._columns, unknowns) if unknowns else None
        try:
            solution = self._solver(v, m, given)
            if np.isfinite(solution.y).all():
                return solution
        except RuntimeError:  # splu's word for a singular matrix
            pass
        raise ComputationError(
            "the labelling equations are singular at these parameters. "
            "Look for fluxes or pools that differ from the rest by many orders of magnitude"
        )


class Unsolved:
    """The Solution for samples at time 0, and of inputs alone. Only unknowns change them."""

    batch = 1024  # nothing is kept for a direction, so any large number will do
    adjoint_price = 1

    def __init__(self, model: Model, given: Given) -> None:
        self._model, self._given = model, given
        self.x: Array = np.vstack([given.x_start, given.x_input])
        self.y: Array = model.observe(self.x)

    def _dy_du(self) -> Array:
        model, given = self._model, self._given
        of_levels = (level.C @ given.dstart_du[level.rows] for level in model.levels)
        return sum(of_levels, model.C_input @ given.dinput_du)

    def adjoint(self, e: Array) -> tuple[Array, Array, Array]:
        by_flux = np.zeros((len(self._model.fluxes), e.shape[2]))
        by_pool = np.zeros((len(self._model.pools), e.shape[2]))
        return by_flux, by_pool, np.tensordot(self._dy_du(), e, ((0, 1), (0, 1)))

    def sensitivities(self, dv: Array, dm: Array, du: Array) -> Array:
        return self._dy_du() @ du
