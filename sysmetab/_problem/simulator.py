"""Solves a study's experiments on an engine: from theta to the vector z of samples.py."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from sysmetab._base import limits
from sysmetab._base.arrays import Array
from sysmetab._base.errors import ComputationError
from sysmetab._engines.choice import bind_engine
from sysmetab._engines.grid import Course, Grading, count_steps, make_grid
from sysmetab._engines.interface import Run, Solution, Solver, import_model
from sysmetab._problem.fluxes import Fluxes
from sysmetab._problem.labelling import initial_state, input_state
from sysmetab._problem.samples import Block, Samples
from sysmetab._problem.starvation import Starvation
from sysmetab._space.space import Space
from sysmetab.runtime.schemes import RADAU, STATIONARY, Scheme
from sysmetab.runtime.steps import Steps

_NUDGE = 1e-9
_LEAK = 1e-13
_WIDEST = 1e10  # times the uptake: a larger flux rounds the net fluxes away, by over 1e-6
_EMPTY_POOL = 1e-30  # in place of 0, which is singular where nothing flows


@dataclass(frozen=True)
class Solved:
    block: Block
    solution: Solution


class Simulator:
    def __init__(self, space: Space, code: bytes, engine: str) -> None:
        self.space, self.model, self.engine = space, import_model(code), engine
        self.samples, self.fluxes = Samples(space.study, self.model), Fluxes(space)
        self.starvation = Starvation(self.model)
        self.pools = np.array([space.index[f"{pool}.pool"] for pool in self.model.pools], int)
        in_use = [level.df_dv.column for level in self.model.levels]
        self.fluxes_in_use = np.unique(np.concatenate([np.zeros(0, int), *in_use]))
        fed = [level.b.flux[level.b.factor_counts == 1] for level in self.model.levels]
        self._uptakes = np.concatenate([np.zeros(0, int), *fed])  # a lone factor of b is an input
        self._least_pools = _EMPTY_POOL * space.scale[self.pools]
        self._no_leak = np.zeros(len(self.pools))
        self.courses = [
            Course([time for time in each.times if time > 0], [feed.start for feed in each.feeds])
            for each in self.samples.time_course.experiments
        ]
        self.time_course_solver = lru_cache(maxsize=8)(self._time_course_solver)

    @cached_property
    def _stationary_solver(self) -> Solver:
        experiments = self.samples.stationary.experiments
        each_one = np.arange(len(experiments))
        steps = Steps(STATIONARY, np.ones(1), 0 * each_one, each_one, each_one)
        x_input = np.hstack(
            [input_state(self.model, e, np.zeros(1), np.zeros(1)) for e in experiments]
        )
        x_start = np.zeros((self.model.solved_rows, len(experiments)))
        return bind_engine(self.engine, self.model)(Run(steps, x_input, x_start))

    @cached_property
    def _x_start(self) -> Array:
        return np.column_stack(
            [initial_state(self.model, e) for e in self.samples.time_course.experiments]
        )

    def _time_course_solver(self, scheme: Scheme, grading: Grading) -> Solver:
        rows = self.model.solved_rows + self.model.input_rows
        most = min(limits.TIME_STEPS, limits.STORED_VALUES // (rows * len(scheme.nodes)))
        if count_steps(self.courses, grading) > most:
            instead = "fewer sample times" if scheme is RADAU else "--scheme radau"
            raise ComputationError(
                f"the time course needs more than {most} time steps, the limit for a model "
                f"of this size. Raise --tolerance, or use {instead}"
            )
        grid = make_grid(scheme, self.courses, grading)
        times = (grid.begins[:, None] + (grid.ends - grid.begins)[:, None] * scheme.nodes).ravel()
        firsts = np.flatnonzero(grid.steps.opens >= 0)[1:] * len(scheme.nodes)
        own = zip(
            self.samples.time_course.experiments,
            np.split(times, firsts),
            np.split(np.repeat(grid.begins, len(scheme.nodes)), firsts),
            strict=True,
        )
        x_input = np.hstack([input_state(self.model, *each) for each in own])
        return bind_engine(self.engine, self.model)(Run(grid.steps, x_input, self._x_start))

    def pool_sizes(self, theta: Array) -> Array:
        return np.asarray(np.maximum(theta[self.pools], self._least_pools))

    def check_range(self, v: Array) -> None:
        if v.max(initial=0.0) > _WIDEST * self.space.flux_scale and len(self.fluxes_in_use):
            largest = self.fluxes_in_use[np.argmax(v[self.fluxes_in_use])]
            uptake = v[self._uptakes].max(initial=self.space.flux_scale)
            if v[largest] > _WIDEST * uptake:
                raise ComputationError(
                    f"the flux through {self.model.fluxes[largest][0]} is {v[largest]:.3g}, too "
                    "many orders of magnitude above the uptake for double precision. Keep it "
                    f"below {_WIDEST * uptake:.3g}"
                )

    def solve(
        self, theta: Array, v: Array, time_course: Solver | None
    ) -> tuple[Array, list[Solved]]:
        """z, and the solutions behind it."""
        self.check_range(v)
        samples, solved = self.samples, []
        if samples.stationary.samples:
            solved.append(
                Solved(samples.stationary, checked(self._stationary_solver, *self._regular(v)))
            )
        if time_course:
            solved.append(
                Solved(samples.time_course, checked(time_course, v, self.pool_sizes(theta)))
            )
        parts = [each.solution.y.ravel() for each in solved]
        return np.concatenate([*parts, samples.initial_values, theta]), solved

    def _regular(self, v: Array) -> tuple[Array, Array]:
        """Fluxes and leaks at which every M_k is regular.

        A pool whose flux has dropped to 0 gets the labelling that it has just inside the feasible
        set, which keeps the gradient right. One that can never be fed leaks instead.
        """
        flowing = v > self.fluxes.zero
        if not len(self.starvation.at(flowing).pools):
            return v, self._no_leak
        inner = self.fluxes.v(self.space.theta(self.space.centre))
        if len(self.starvation.at(inner > self.fluxes.zero).pools) < len(
            self.starvation.at(flowing).pools
        ):
            v = v * flowing + _NUDGE * inner
        leak = self._no_leak.copy()
        leak[self.starvation.at(inner > self.fluxes.zero).pools] = _LEAK * max(
            v.max(), self.fluxes.zero
        )
        return v, leak


def checked(solver: Solver, v: Array, m: Array) -> Solution:
    try:
        solution = solver(v, m)
        if np.isfinite(solution.y).all():
            return solution
    except RuntimeError:  # splu's word for a singular matrix
        pass
    raise ComputationError(
        "the labelling equations are singular at these parameters. "
        "Look for fluxes or pools that differ from the rest by many orders of magnitude"
    )
