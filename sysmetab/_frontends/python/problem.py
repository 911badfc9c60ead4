"""The Problem that `sysmetab.load` gives."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from sysmetab._analyses.fit.analysis import Request
from sysmetab._analyses.fit.entry import Result, run_fit
from sysmetab._analyses.gradient_check import GradientCheck, check_gradient
from sysmetab._analyses.loading import Loaded, Parameters, load_build, read_parameters
from sysmetab._analyses.sample.plan import CHAINS, MAX_DRAWS, Plan
from sysmetab._analyses.sample.priors import read_priors
from sysmetab._analyses.simulation import parameter_values, simulation_fields
from sysmetab._base.arrays import Array
from sysmetab._base.errors import InputError, log
from sysmetab._base.limits import LARGEST_NUMBER
from sysmetab._base.progress import Listener, ignore
from sysmetab._base.settings import checked
from sysmetab._model.problem.objective import Objective
from sysmetab._model.space.points import place
from sysmetab._output.result import Simulation
from sysmetab._reading.chain.build import Build
from sysmetab._reading.files.source import DataOptions, read_source
from sysmetab._reading.study.conditions import mixed_conditions
from sysmetab._solvers.parallel.runner import Resources
from sysmetab._solvers.statistics.goodness import check_level

if TYPE_CHECKING:
    from sysmetab._analyses.design.result import Design
    from sysmetab._analyses.design.spread import Draws
    from sysmetab._analyses.sample.result import Posterior

File = str | os.PathLike[str]

_OVERSTEP = 1e-3  # of a parameter's typical size: what differences at a bound may need


def load(
    path: File,
    experiments: Sequence[str] | None = None,
    engine: str | None = None,
    tolerance: float | None = None,
    *,
    data: File | Iterable[File] = (),
    natural: bool | None = None,
    sd: float | None = None,
    min_sd: float | None = None,
    mtf: File | Iterable[File] = (),
    parameters: Parameters | None = None,
    **settings: Any,
) -> "Problem":
    """Reads a model in any supported format, and generates its code if the cache lacks it.

    `experiments` are used together. `data` names measurement tables, and `mtf` the files of an MTF
    set that have other stems. `parameters`, a mapping or a JSON file, replaces the start values.
    `engine`, `tolerance` and the other settings override the file's; see docs/commands.md.
    `natural`, `sd` and `min_sd` are the options of docs/tables.md.
    """
    build, chosen = build_from(
        path, experiments, data=data, natural=natural, sd=sd, min_sd=min_sd, mtf=mtf, **settings
    )
    return Problem(
        load_build(build, {"engine": engine, "tolerance": tolerance, **chosen}, parameters)
    )


def build_from(
    path: File,
    experiments: Sequence[str] | None,
    *,
    data: File | Iterable[File] = (),
    natural: bool | None = None,
    sd: float | None = None,
    min_sd: float | None = None,
    mtf: File | Iterable[File] = (),
    **settings: Any,
) -> tuple[Build, dict[str, Any]]:
    """The stages for these arguments of `load`, and those arguments that are settings."""
    tables = [data] if isinstance(data, str | os.PathLike) else data
    named = [mtf] if isinstance(mtf, str | os.PathLike) else mtf
    options = DataOptions(natural, sd, min_sd)
    source = read_source(Path(path), list(map(Path, tables)), list(map(str, named)), options)
    chosen = [experiments] if isinstance(experiments, str) else experiments or ()
    return Build(source, chosen, cascade=settings.get("cascade")), settings


class Problem:
    """A study, ready to simulate and fit. Get one from `sysmetab.load`.

    q is an array of the free parameters, in the order of `free_names`. `chi2`, `residuals` and
    their derivatives share one time grid, chosen at `start`, so that they are smooth in q.
    `simulate` and `fit` check the grid at the point they report.
    """

    def __init__(self, loaded: Loaded) -> None:
        self._loaded, self._space = loaded, loaded.setup.space
        self._least = self._space.physical_bounds() - _OVERSTEP * self._space.scale

    @property
    def free_names(self) -> list[str]:
        return list(self._space.free_names)

    @property
    def start(self) -> Array:
        return self._loaded.start.copy()

    @property
    def engine(self) -> str:
        """`splu` or `compiled`."""
        return self._loaded.setup.simulator.engine

    @cached_property
    def _objective(self) -> Objective:
        return self._loaded.setup.objective_at(self._loaded.start)

    def _checked(self, q: ArrayLike | None) -> Array:
        values = self.start if q is None else np.array(q, float)
        if values.shape != self._loaded.start.shape:
            raise InputError(
                f"q has the shape {values.shape}. Give the {len(self._loaded.start)} values "
                "of free_names"
            )
        theta = self._space.theta(values)
        if not (sound := (theta >= self._least) & (theta < LARGEST_NUMBER)).all():
            first = int(np.argmin(sound))
            raise InputError(
                f"at this q, {self._space.names[first]} is {theta[first]:g}. Give a feasible point"
            )
        return values

    def chi2(self, q: ArrayLike) -> float:
        return self._objective.at(self._checked(q)).chi2

    def chi2_and_gradient(self, q: ArrayLike) -> tuple[float, Array]:
        """By the adjoint."""
        point = self._objective.at(self._checked(q))
        return point.chi2, point.gradient()

    def residuals(self, q: ArrayLike) -> Array:
        """(scale * simulated - measured) / sd, for each measured value."""
        return self._objective.at(self._checked(q)).residuals.values

    def jacobian(self, q: ArrayLike) -> Array:
        """The derivative of `residuals`: a row for each of them, a column for each of q."""
        return self._objective.at(self._checked(q)).jacobian()

    def parameters(self, q: ArrayLike) -> dict[str, float]:
        """All fluxes and pools at q, by name."""
        return parameter_values(self._space, self._space.theta(self._checked(q)))

    def free_values(self, parameters: Parameters) -> Array:
        """The q with these named values; what they leave open stays as at `start`."""
        values, name = read_parameters(parameters, self._loaded.setup.study)
        placed = place(self._space, values, self._loaded.start, name, strict=True)
        for notice in placed.notices:
            log.warning("%s", notice)
        return placed.q

    def simulate(self, q: ArrayLike | None = None) -> Simulation:
        values, setup = self._checked(q), self._loaded.setup
        if mixed := mixed_conditions(setup.study):
            log.warning("%s. Here all get the same fluxes, under the constraints of all", mixed)
        setup.flow_notices(values)  # refuses what has no stationary labelling
        fields = simulation_fields(self._loaded, setup.objective_at(values).at(values))
        return Simulation(**fields)

    def synthesize(
        self, q: ArrayLike | None = None, *, seed: int = 0, sd: float | None = None
    ) -> list[dict[str, Any]]:
        """Synthetic data: the rows of `simulate(q).data`, with `measured` drawn around `simulated`.

        The noise is normal, with each datum's own deviation, or `sd` where it has none.
        """
        if sd is not None and not 0 < sd < np.inf:
            raise InputError(f"sd cannot be {sd}. Give a positive number")
        rows = self.simulate(q).data
        noise = np.random.default_rng([int(checked("seed", seed)), 3]).standard_normal(len(rows))
        drawn = []
        for row, deviate in zip(rows, noise.tolist(), strict=True):
            if (deviation := row["sd"] or sd) is None:
                raise InputError(
                    f"{self._loaded.source.name}: {row['of']} has no sd to draw noise from. "
                    "Give one with --sd"
                )
            value = row["simulated"] + deviation * deviate
            drawn.append(
                row | {"measured": value, "sd": deviation, "scale": 1.0, "residual": -deviate}
            )
        return drawn

    def check_gradient(self, q: ArrayLike | None = None) -> GradientCheck:
        """Compares the adjoint gradient, the Jacobian and finite differences."""
        if not self._loaded.setup.study.has_data:
            raise InputError(
                f"{self._loaded.source.name}: there are no measured values, so chi2 has no "
                "gradient. Add some"
            )
        return check_gradient(self._loaded.setup, self._checked(q))

    def fit(
        self,
        q: ArrayLike | None = None,
        *,
        starts: int | None = None,
        seed: int | None = None,
        profile: str | Sequence[str] = (),
        monte_carlo: int = 0,
        level: float = 0.95,
        workers: int | None = None,
        scheduler: str | None = None,
        checkpoint: File | None = None,
        progress: Listener | None = None,
    ) -> Result:
        """Fits from q, or from `start`. Look at `converged` in the result.

        `profile` names parameters, or the sets "free-net", "free" and "all". `monte_carlo` is a
        number of refits. `progress` is called with a `Progress`. Ctrl-C raises `Interrupted`.
        """
        if monte_carlo < 0:
            raise InputError("the count of Monte Carlo fits must be positive")
        request = replace(
            self._search_request(starts, seed, level),
            profile=[profile] if isinstance(profile, str) else list(profile),
            monte_carlo=monte_carlo,
        )
        start = self._fit_start(q)
        if not self._space.region.contains(start):
            start = place(
                self._space, dict(zip(self.free_names, start, strict=True)), None, "q", strict=False
            ).q
        resources = Resources(workers, scheduler, None if checkpoint is None else Path(checkpoint))
        return run_fit(self._loaded, start, request, resources, progress or ignore)

    def sample(
        self,
        q: ArrayLike | None = None,
        *,
        chains: int = CHAINS,
        draws: int | None = None,
        max_draws: int = MAX_DRAWS,
        priors: Mapping[str, str] | None = None,
        starts: int | None = None,
        seed: int | None = None,
        level: float = 0.95,
        workers: int | None = None,
        scheduler: str | None = None,
        checkpoint: File | None = None,
        progress: Listener | None = None,
    ) -> "Posterior":
        """Samples the posterior, after a search from q. Look at `converged` in the result.

        Each chain makes `draws` draws, or else as many as convergence takes, up to `max_draws`.
        `priors` is like {"v1.net": "normal(0.5, 0.1)", "*.xch": "log-uniform(0.01, 100)"}.
        """
        # The import is late because ArviZ takes a second to load.
        from sysmetab._analyses.sample.entry import run_sampling

        request = self._search_request(starts, seed, level)
        plan = Plan(chains, draws, max_draws, read_priors(self._space, priors or {}))
        resources = Resources(workers, scheduler, None if checkpoint is None else Path(checkpoint))
        start, listener = self._fit_start(q), progress or ignore
        return run_sampling(self._loaded, start, request, plan, resources, listener)

    def _fit_start(self, q: ArrayLike | None) -> Array:
        values = self._checked(q)
        return self._loaded.fit_start if np.array_equal(values, self._loaded.start) else values

    def _search_request(self, starts: int | None, seed: int | None, level: float) -> Request:
        settings = self._loaded.setup.recipe.settings
        check_level(level)
        return Request(
            starts=int(checked("starts", settings.starts if starts is None else starts)),
            seed=int(checked("seed", settings.seed if seed is None else seed)),
            profile=(),
            monte_carlo=0,
            level=level,
        )

    def design(
        self,
        candidates: File,
        q: ArrayLike | None = None,
        *,
        targets: str | Sequence[str] = (),
        criterion: str = "A",
        parallel: int = 1,
        times: int | None = None,
        among: Sequence[float] = (),
        budget: float | None = None,
        spread: int | None = None,
        draws: "Draws | None" = None,
        progress: Listener | None = None,
    ) -> "Design":
        """The best mixtures of a table of candidate tracers, if the fluxes are q, or `start`.

        docs/design.md explains the arguments. `progress` may raise KeyboardInterrupt to stop.
        """
        from sysmetab._analyses.design.analysis import DesignRequest
        from sysmetab._analyses.design.entry import (
            run_design,  # late, as it loads scipy's optimisers
        )

        request = DesignRequest(
            candidates=Path(candidates),
            targets=[targets] if isinstance(targets, str) else list(targets),
            criterion=criterion,
            parallel=parallel,
            times=times,
            among=among,
            budget=budget,
            spread=spread,
            draws=draws,
        )
        return run_design(self._loaded, self._checked(q), request, progress or ignore)

    def score_mixtures(
        self,
        candidates: File,
        shares: ArrayLike,
        q: ArrayLike | None = None,
        *,
        targets: str | Sequence[str] = (),
        criterion: str = "A",
    ) -> Array:
        """The score that `design` gives each row of `shares`, which has a column a candidate.

        It is infinite where a target is undetermined.
        """
        from sysmetab._analyses.design.analysis import Analysis, DesignRequest  # late, as above

        named = [targets] if isinstance(targets, str) else list(targets)
        request = DesignRequest(candidates=Path(candidates), targets=named, criterion=criterion)
        source, setup = self._loaded.source, self._loaded.setup
        return Analysis(source, setup, self._checked(q), request, ignore).scores(shares)
