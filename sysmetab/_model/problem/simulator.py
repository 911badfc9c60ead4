"""Solves a study's experiments on an engine: from theta to the vector z of samples.py."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from sysmetab._base import limits
from sysmetab._base.arrays import Array
from sysmetab._base.errors import ComputationError
from sysmetab._base.parameters import Kind
from sysmetab._model.engines.choice import bind_engine
from sysmetab._model.engines.grid import Course, Grading, count_steps, make_grid
from sysmetab._model.engines.interface import Solution, import_model
from sysmetab._model.problem.fluxes import Fluxes
from sysmetab._model.problem.labelling import Columns, Unknowns, given_labelling
from sysmetab._model.problem.samples import Block, Samples
from sysmetab._model.problem.solvers import BlockSolver, Unsolved
from sysmetab._model.problem.unfed import FlowGraph
from sysmetab._model.space.space import Space
from sysmetab.runtime.schemes import RADAU, STATIONARY, Scheme
from sysmetab.runtime.steps import Steps

# Both of these make M_k regular, and are too small to change the labelling of a pool that is fed.
_INWARD_SHARE = 1e-9  # of the fluxes at the centre of the feasible set
_DILUTION = 1e-13  # times the largest flux
# A flux this many times the uptake rounds the net fluxes beside it by more than 1e-6.
_LARGEST_RATIO = 1e10
# A pool of size 0 is singular where nothing flows, so it gets this share of a typical size.
_EMPTY_POOL = 1e-30


@dataclass(frozen=True)
class Solved:
    block: Block
    solution: Solution


class Simulator:
    """`pools` and `unknowns` hold the places in theta of the components of m and of u."""

    def __init__(self, space: Space, code: bytes, engine: str) -> None:
        self.space, self.model, self.engine = space, import_model(code), engine
        self.samples, self.fluxes = Samples(space.study, self.model), Fluxes(space)
        self.flow_graph = FlowGraph(self.model)
        self.pools = np.array([space.index[Kind.POOL.of(pool)] for pool in self.model.pools], int)
        self._unknown_names = sorted({n for each in space.study.experiments for n in each.unknowns})
        self.unknowns = np.array([space.index[name] for name in self._unknown_names], int)
        self._constant_samples = np.zeros(0)
        if self.samples.initial_columns and not self._unknown_names:
            self._constant_samples = self._unsolved({}).y.ravel()
        in_use = [level.df_dv.column for level in self.model.levels]
        self.fluxes_in_use = np.unique(np.concatenate([np.zeros(0, int), *in_use]))
        fed = [level.b.flux[level.b.factor_counts == 1] for level in self.model.levels]
        self._uptakes = np.concatenate([np.zeros(0, int), *fed])  # a lone factor of b is an input
        self._least_pools = _EMPTY_POOL * space.scale[self.pools]
        self._no_dilution = np.zeros(len(self.pools))
        self.courses = [
            Course([time for time in each.times if time > 0], [feed.start for feed in each.feeds])
            for each in self.samples.time_course.experiments
        ]
        self.time_course_solver = lru_cache(maxsize=8)(self._time_course_solver)

    def _solver(self, steps: Steps, columns: list[Columns]) -> BlockSolver:
        engine = bind_engine(self.engine, self.model)
        return BlockSolver(self.model, engine, steps, columns, bool(self._unknown_names))

    @cached_property
    def _stationary_solver(self) -> BlockSolver:
        experiments = self.samples.stationary.experiments
        each_one = np.arange(len(experiments))
        steps = Steps(STATIONARY, np.ones(1), 0 * each_one, each_one, each_one)
        return self._solver(steps, [Columns(e, np.zeros(1), np.zeros(1)) for e in experiments])

    def _unsolved(self, unknowns: Unknowns) -> Unsolved:
        given = given_labelling(self.model, self.samples.initial_columns, unknowns)
        return Unsolved(self.model, given)

    def _time_course_solver(self, scheme: Scheme, grading: Grading) -> BlockSolver:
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
        return self._solver(grid.steps, [Columns(*each) for each in own])

    def unknown_values(self, theta: Array) -> Unknowns:
        """The values of the unknowns that the labelling depends on."""
        return {name: float(theta[self.space.index[name]]) for name in self._unknown_names}

    def pool_sizes(self, theta: Array) -> Array:
        return np.asarray(np.maximum(theta[self.pools], self._least_pools))

    def check_range(self, v: Array) -> None:
        """Refuses fluxes so large that the balances would lose the net fluxes to rounding."""
        if v.max(initial=0.0) > _LARGEST_RATIO * self.space.flux_scale and len(self.fluxes_in_use):
            largest = self.fluxes_in_use[np.argmax(v[self.fluxes_in_use])]
            uptake = v[self._uptakes].max(initial=self.space.flux_scale)
            if v[largest] > _LARGEST_RATIO * uptake:
                raise ComputationError(
                    f"the flux through {self.model.fluxes[largest][0]} is {v[largest]:.3g}, too "
                    "many orders of magnitude above the uptake for double precision. Keep it "
                    f"below {_LARGEST_RATIO * uptake:.3g}"
                )

    def solve(
        self, theta: Array, v: Array, time_course: BlockSolver | None
    ) -> tuple[Array, list[Solved]]:
        """The vector z of samples.py, and the solutions from which its derivatives are taken."""
        self.check_range(v)
        samples, solved, unknowns = self.samples, [], self.unknown_values(theta)
        if samples.stationary.samples:
            solution = self._stationary_solver(*self._without_unfed_pools(v), unknowns)
            solved.append(Solved(samples.stationary, solution))
        if time_course:
            solution = time_course(v, self.pool_sizes(theta), unknowns)
            solved.append(Solved(samples.time_course, solution))
        if unknowns and samples.initial_columns:
            solved.append(Solved(samples.initial, self._unsolved(unknowns)))
        parts = [each.solution.y.ravel() for each in solved]
        return np.concatenate([*parts, self._constant_samples, theta]), solved

    def _without_unfed_pools(self, v: Array) -> tuple[Array, Array]:
        """Fluxes, and a dilution of each pool, at which every stationary M_k is regular.

        A pool whose flux has dropped to 0 gets the labelling that it has just inside the feasible
        set, which keeps the gradient right. One that can never be fed gets a tiny flux of
        unlabelled material instead.
        """
        flowing = v > self.fluxes.zero
        unfed = self.flow_graph.unfed(flowing).pools
        if not len(unfed):
            return v, self._no_dilution
        central = self.fluxes.v(self.space.theta(self.space.centre))
        never_fed = self.flow_graph.unfed(central > self.fluxes.zero).pools
        if len(never_fed) < len(unfed):
            v = v * flowing + _INWARD_SHARE * central
        dilution = self._no_dilution.copy()
        dilution[never_fed] = _DILUTION * max(v.max(), self.fluxes.zero)
        return v, dilution
