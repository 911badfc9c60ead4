"""Runs an analysis of a loaded problem, and gives its Result."""

from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

from sysmetab._analyses.fit.analysis import Findings, Request, analyse
from sysmetab._analyses.fit.assessing import fit_fields
from sysmetab._analyses.loading import Loaded
from sysmetab._analyses.simulation import simulation_fields
from sysmetab._base.arrays import Array
from sysmetab._base.errors import InputError, located, log
from sysmetab._base.progress import Listener, without_repeats
from sysmetab._model.engines.choice import has_numba
from sysmetab._model.problem.setup import Setup
from sysmetab._output.folder import save_fit
from sysmetab._output.result import Fit
from sysmetab._reading.study.conditions import mixed_conditions
from sysmetab._reading.study.records import Study
from sysmetab._solvers.descent.work import prices_of
from sysmetab._solvers.parallel.runner import Resources, Runner
from sysmetab._solvers.statistics.monte_carlo import too_few

# Even a small model repays loading the compiled engine if it is fitted often enough.
_REPAYS_COMPILED = 2.5  # units of work on the emitted code; see _solvers/descent/work.py
_PER_SEARCH, _PER_PROFILE, _ITERATIONS = 8, 20, 15  # the descents expected, and the steps of each


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(Fit):
    """The outcome of `Problem.fit`. Its attributes are the keys of result.json."""

    _setup: Setup

    def save(self, folder: str | PathLike[str]) -> None:
        """Writes result.json, the CSV tables, report.html and the flux map."""
        from sysmetab._analyses.fit.report import report_files  # late: only saving draws

        save_fit(Path(folder), self, report_files(self, self._setup))


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during a fit. `result` holds the best point so far."""

    def __init__(self, result: Result) -> None:
        super().__init__()
        self.result = result


def check_fittable(study: Study) -> None:
    if refusal := mixed_conditions(study):
        raise InputError(refusal)
    if not study.has_data:
        raise InputError(
            located(study.place, "there are no measured values to fit. Add them, or give --data")
        )


def run_fit(
    loaded: Loaded, q: Array, request: Request, resources: Resources, listener: Listener
) -> Result:
    check_fittable(loaded.setup.study)
    loaded = with_settled_engine(loaded, q, request)
    if request.monte_carlo and (warning := too_few(request.monte_carlo, request.level)):
        log.warning("%s", warning)
        loaded = replace(loaded, notices=[*loaded.notices, warning])
    with Runner(loaded.setup, without_repeats(listener), resources) as runner:
        findings = analyse(runner, q, request)
        result = result_of(loaded, runner, findings, request)
    if findings.interrupted:
        raise Interrupted(result)
    is_plain = request.starts == 1 and not request.profile and not request.monte_carlo
    runner.checkpoint.finish(spare_others=is_plain)
    return result


def result_of(loaded: Loaded, runner: Runner, findings: Findings, request: Request) -> Result:
    best = findings.search.best.q
    point = loaded.setup.objective_at(best).at(best)
    fields = simulation_fields(loaded, point) | fit_fields(runner, point, findings, request)
    return Result(**fields, _setup=loaded.setup)


def expected_work(setup: Setup, q: Array, request: Request) -> float:
    """Of a whole analysis, in the units of _solvers/descent/work.py."""
    descents = request.starts + request.monte_carlo + _PER_PROFILE * len(request.profile)
    descents += _PER_SEARCH * (setup.recipe.settings.search == "auto")
    prices = prices_of(setup.rough_objective(q))
    return descents * _ITERATIONS * (prices.simulation + prices.jacobian)


def with_settled_engine(loaded: Loaded, q: Array, request: Request) -> Loaded:
    """Workers must not choose for themselves, or their digits could differ."""
    setup = loaded.setup
    settings, engine = setup.recipe.settings, setup.simulator.engine
    may_change = settings.engine == "auto" and engine != "compiled" and has_numba()
    if may_change and expected_work(setup, q, request) > _REPAYS_COMPILED:
        engine = "compiled"
    settings = replace(settings, engine=engine, starts=request.starts, seed=request.seed)
    return replace(loaded, setup=setup.with_settings(settings))
