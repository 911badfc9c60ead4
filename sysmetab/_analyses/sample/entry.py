"""Samples the posterior of a loaded problem."""

from collections.abc import Iterator
from dataclasses import replace

from sysmetab._analyses.fit.analysis import Request
from sysmetab._analyses.fit.entry import check_fittable
from sysmetab._analyses.loading import Loaded
from sysmetab._analyses.sample.analysis import sample
from sysmetab._analyses.sample.plan import Plan
from sysmetab._analyses.sample.priors import (
    DefaultBound,
    default_bounds,
    within_bounds,
    within_priors,
)
from sysmetab._analyses.sample.result import Posterior, posterior_fields
from sysmetab._analyses.simulation import simulation_fields
from sysmetab._base.arrays import Array
from sysmetab._base.errors import InputError, located, log
from sysmetab._base.progress import Listener
from sysmetab._model.engines.choice import has_numba
from sysmetab._model.problem.objective import Point
from sysmetab._model.problem.setup import Setup
from sysmetab._model.space.points import place
from sysmetab._model.space.space import Space
from sysmetab._solvers.parallel.runner import Resources, Runner
from sysmetab._solvers.statistics.goodness import chi_square_limit
from sysmetab._solvers.statistics.linearised import linearise


def run_sampling(
    loaded: Loaded, q: Array, request: Request, plan: Plan, resources: Resources, listener: Listener
) -> Posterior:
    check_fittable(loaded.setup.study)
    given = dict(zip(loaded.setup.space.free_names, q.tolist(), strict=True))
    setup, bounds = _under_prior(loaded.setup, request, plan)
    start = place(setup.space, given, None, "q", strict=False).q
    with Runner(setup, listener, resources) as runner:
        sampled = sample(runner, start, request, plan)
        best = setup.objective_at(sampled.best.q).at(sampled.best.q)
        notices = list(_notices(loaded, best, request.level))
        for notice in notices:
            log.warning("%s", notice)
        loaded = replace(loaded, setup=setup, notices=loaded.notices + notices)
        fields = simulation_fields(loaded, best)
        fields |= posterior_fields(sampled, list(fields["parameters"]), plan, bounds, request.level)
    if fields["converged"]:  # otherwise a run with a larger budget goes on from here
        runner.checkpoint.finish(spare_others=resources.checkpoint is None)
    return Posterior(**fields, _setup=setup)


def _under_prior(setup: Setup, request: Request, plan: Plan) -> tuple[Setup, list[DefaultBound]]:
    """The problem with the prior's bounds as constraints, and on the engine for many gradients."""
    space = Space(study := within_priors(setup.study, plan.priors))
    if not len(space.free):
        cause = "the constraints fix every parameter, so there is nothing to sample. Free one"
        raise InputError(located(study.place, cause))
    bounds, settings = list(default_bounds(space, plan.priors)), setup.recipe.settings
    engine = "compiled" if settings.engine == "auto" and has_numba() else setup.simulator.engine
    settings = replace(
        settings, engine=engine, epsilon=0.0, starts=request.starts, seed=request.seed
    )
    recipe = replace(setup.recipe, study=within_bounds(study, bounds), settings=settings)
    return recipe.set_up(), bounds


def _notices(loaded: Loaded, best: Point, level: float) -> Iterator[str]:
    if loaded.setup.recipe.settings.epsilon:
        yield "the setting epsilon is no part of the posterior. State a prior instead"
    misfit = best.objective.misfit
    limit = chi_square_limit(len(misfit.sd) - misfit.scale_count - linearise(best).rank, level)
    if best.chi2 > limit:
        yield (
            f"the best fit fails the chi-square test, with chi2 {best.chi2:.6g} above {limit:.6g}. "
            "The posterior assumes that the model and the deviations are right, so it may be "
            "too narrow. `sysmetab fit` shows which values do not fit"
        )
