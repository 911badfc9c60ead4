"""Joins a study and its emitted model into an objective."""

import copy
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._base.errors import located, raise_any
from sysmetab._base.settings import Settings
from sysmetab._model.engines.choice import engine_name
from sysmetab._model.engines.error_control import least_grading
from sysmetab._model.engines.interface import import_model
from sysmetab._model.problem.labelling import fractions
from sysmetab._model.problem.misfit import Misfit
from sysmetab._model.problem.objective import Objective
from sysmetab._model.problem.signals import Signals
from sysmetab._model.problem.simulator import Simulator
from sysmetab._model.problem.unfed import Unfed
from sysmetab._model.space.space import Space
from sysmetab._reading.study.records import Study
from sysmetab.runtime.schemes import RADAU, SCHEMES

# Far from a minimum, a simulation may be wrong by this share of the smallest measured deviation.
_ROUGH = 0.1
_SHARE_ROUNDING = 1e-4  # an input's fractions may miss their range and their sum by this much
_CHECKED_TIMES = 50  # at which the fractions of an input are looked at


@dataclass(frozen=True, eq=False)
class Recipe:
    """All that a problem is made from. It is what a worker process is sent."""

    study: Study
    code: bytes
    settings: Settings

    def set_up(self) -> "Setup":
        return Setup(self)


class Setup:
    """What is built once for a recipe, and then serves every objective and task of that problem."""

    def __init__(self, recipe: Recipe) -> None:
        study, settings = recipe.study, recipe.settings
        self.recipe, self.study, self.space = recipe, study, Space(study)
        engine = engine_name(settings.engine, import_model(recipe.code), study.has_time_course)
        self.simulator = Simulator(self.space, recipe.code, engine)
        self._rows = [(group, datum) for group in study.groups for datum in group.data]
        measured = [row for row in self._rows if row[1].value is not None]
        self._measured = Signals(measured, self.simulator.samples, self.space)
        self._misfit = Misfit(measured)

    def with_settings(self, settings: Settings) -> "Setup":
        recipe = replace(self.recipe, settings=settings)
        if settings.engine != self.simulator.engine:
            return Setup(recipe)
        other = copy.copy(self)
        other.recipe = recipe
        return other

    @cached_property
    def all_signals(self) -> Signals:
        """Of all data, with a value or not."""
        return Signals(self._rows, self.simulator.samples, self.space)

    @property
    def least_degrees(self) -> int:
        """The degrees of freedom of the chi-square test, if the data determine every parameter."""
        return len(self._misfit.sd) - self._misfit.scale_count - len(self.space.free)

    def objective_at(self, q: Array) -> Objective:
        """The objective on a time grid chosen for q."""
        objective = Objective(self.simulator, self._measured, self._misfit, self.recipe.settings)
        return objective.accurate_at(q)

    def rough_objective(self, q: Array) -> Objective:
        """The objective on a cheap grid, for the way from q to a minimum, where it is refined.

        Radau is stable on any grid, so it needs no error control on the way. The trapezoid does.
        """
        settings = self.recipe.settings
        if SCHEMES[settings.scheme] is not RADAU or not self.simulator.courses:
            return self.objective_at(q)
        tolerance = max(settings.tolerance, _ROUGH * self._misfit.sd.min(initial=1.0))
        grading = least_grading(tolerance)
        return Objective(self.simulator, self._measured, self._misfit, settings, grading)

    def flow_notices(self, q: Array, refuse: bool = True) -> list[str]:
        """Names the pools with no flux through them at q.

        Such a pool takes the labelling that it has just inside the feasible set. If it has no flux
        there either, and is measured at steady state, `refuse` raises an error.
        """
        simulator = self.simulator

        def unfed_at(point: Array) -> Unfed:
            v = simulator.fluxes.v(self.space.theta(point))
            return simulator.flow_graph.unfed(v > simulator.fluxes.zero)

        unfed = unfed_at(q)

        def about(pool: int, consequence: str) -> str:
            species = self.study.species[simulator.model.pools[pool]]
            cause = f"the pool {species.id} has no flux through it from any input at these fluxes"
            return located(species.place, cause + consequence)

        if refuse and simulator.samples.stationary.samples and len(unfed.observed):
            advice = (
                ", so its stationary labelling is undefined. Give it a flux, or do not measure it"
            )
            never_fed = np.intersect1d(unfed.observed, unfed_at(self.space.centre).pools)
            raise_any(about(pool, advice) for pool in never_fed)
        limit = "; it is given the labelling that a very small flux would give it"
        is_steady = bool(simulator.samples.stationary.samples)
        return [about(pool, limit * (is_steady and pool in unfed.observed)) for pool in unfed.pools]

    def input_notices(self, q: Array) -> Iterator[str]:
        """Fractions that are formulas are used as they are, so say where they look wrong at q."""
        unknowns = self.simulator.unknown_values(self.space.theta(q))
        for experiment in self.study.experiments:
            for feed in experiment.feeds:
                end = min(experiment.end_of(feed), max(experiment.times, default=0.0))
                is_fed = end > feed.start or not experiment.is_time_course
                if is_fed and any(label.fraction.variables for label in feed.labels):
                    times = np.linspace(feed.start, end, _CHECKED_TIMES)[1:]
                    shares = fractions(feed, times, unknowns)[..., 0]
                    excess = np.abs(shares.sum(axis=0) - 1).max()
                    if shares.min() < -_SHARE_ROUNDING or excess > _SHARE_ROUNDING:
                        when = "some times" if feed.varies_in_time else "these unknowns"
                        yield located(
                            feed.place,
                            f"the fractions of the input {feed.species} are negative or do "
                            f"not add up to 1 at {when}; they are used as written",
                        )

    def unknown_notices(self) -> Iterator[str]:
        for name, unknown in self.study.unknowns.items():
            if not self.space.system.matters[self.space.index[name]]:
                cause = f"nothing in these experiments depends on the unknown {name}"
                yield located(unknown.place, f"{cause}, so it is left out")
