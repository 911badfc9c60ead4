"""Joins a study and its emitted model into an objective."""

import copy
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._base.errors import located, raise_any
from sysmetab._base.settings import Settings
from sysmetab._engines.choice import engine_name
from sysmetab._engines.error_control import least_grading
from sysmetab._engines.interface import import_model
from sysmetab._problem.labelling import fractions
from sysmetab._problem.misfit import Misfit
from sysmetab._problem.objective import Objective
from sysmetab._problem.signals import Signals
from sysmetab._problem.simulator import Simulator
from sysmetab._problem.starvation import Starved
from sysmetab._space.space import Space
from sysmetab._study.records import Study
from sysmetab.runtime.schemes import RADAU, SCHEMES

_ROUGH = 0.1  # of the least deviation: the error of a simulation that is still far from a minimum


@dataclass(frozen=True, eq=False)
class Recipe:
    """All that a problem is made from. It is what a worker process is sent."""

    study: Study
    code: bytes
    settings: Settings

    def set_up(self) -> "Setup":
        return Setup(self)


class Setup:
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
        twin = copy.copy(self)
        twin.recipe = recipe
        return twin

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

        def starved_at(point: Array) -> Starved:
            v = simulator.fluxes.v(self.space.theta(point))
            return simulator.starvation.at(v > simulator.fluxes.zero)

        starved = starved_at(q)

        def about(pool: int, consequence: str) -> str:
            species = self.study.species[simulator.model.pools[pool]]
            cause = f"the pool {species.id} has no flux through it from any input at these fluxes"
            return located(species.place, cause + consequence)

        if refuse and simulator.samples.stationary.samples and len(starved.observed):
            advice = (
                ", so its stationary labelling is undefined. Give it a flux, or do not measure it"
            )
            never_fed = np.intersect1d(starved.observed, starved_at(self.space.centre).pools)
            raise_any(about(pool, advice) for pool in never_fed)
        limit = "; it is given the labelling that a very small flux would give it"
        is_steady = bool(simulator.samples.stationary.samples)
        return [
            about(pool, limit * (is_steady and pool in starved.observed)) for pool in starved.pools
        ]

    def input_notices(self, q: Array) -> Iterator[str]:
        """Fractions that are formulas are used as they are, so say where they look wrong at q."""
        unknowns = self.simulator.unknown_values(self.space.theta(q))
        for experiment in self.study.experiments:
            for feed in experiment.feeds:
                end = min(experiment.end_of(feed), max(experiment.times, default=0.0))
                is_fed = end > feed.start or not experiment.is_time_course
                if is_fed and any(label.fraction.variables for label in feed.labels):
                    shares = fractions(feed, np.linspace(feed.start, end, 50)[1:], unknowns)[..., 0]
                    if shares.min() < -1e-4 or np.abs(shares.sum(axis=0) - 1).max() > 1e-4:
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
