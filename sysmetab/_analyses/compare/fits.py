"""The three fits of a comparison, from the most freedom to the least.

- Each condition *alone*. These are independent, so they run side by side.
- The *joint* fit, if the user names parameters that the conditions share.
- The *pooled* fit, in which they share all. It is the ordinary fit of all experiments together.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from sysmetab._analyses.compare.estimates import Fitted
from sysmetab._analyses.compare.joint import JointPoint, JointSetup
from sysmetab._analyses.compare.union import qualified
from sysmetab._analyses.fit.analysis import Findings, Request, analyse
from sysmetab._analyses.fit.assessing import fit_fields
from sysmetab._analyses.fit.entry import Result
from sysmetab._analyses.loading import Loaded
from sysmetab._analyses.simulation import parameter_values, simulation_fields
from sysmetab._base.arrays import Array
from sysmetab._base.errors import ComputationError
from sysmetab._base.progress import Listener
from sysmetab._model.problem.objective import Point
from sysmetab._model.problem.setup import Recipe, Setup
from sysmetab._model.space.points import start_point
from sysmetab._reading.chain.build import Build
from sysmetab._reading.study.reading import read_study
from sysmetab._solvers.parallel.runner import Resources, Runner
from sysmetab._solvers.parallel.tasks import Task, TaskResult
from sysmetab._solvers.search.descents import Descent, Values, named, vector
from sysmetab._solvers.statistics.linearised import Linearised, linearise


def point_at(setup: Setup, q: Array) -> Point:
    return setup.objective_at(q).at(q)


def finished(runner: Runner, q: Array, request: Request) -> Findings:
    findings = analyse(runner, q, request)
    if findings.interrupted:
        raise KeyboardInterrupt
    return findings


@dataclass(frozen=True)
class Assessed(TaskResult):
    free: Values
    fields: dict[str, Any]  # those that a Fit adds to a Simulation


@dataclass(frozen=True)
class FitAlone(Task[Assessed]):
    """The whole analysis of one condition, as `sysmetab fit -e` makes it."""

    condition: str
    start: Values
    request: Request

    def run(self, setup: Setup, listener: Listener) -> Assessed:
        assert isinstance(setup, JointSetup)
        return self.using(setup.part(self.condition), listener, Resources(workers=1))

    def using(self, own: Setup, listener: Listener, resources: Resources) -> Assessed:
        try:
            with Runner(own, listener, resources) as runner:
                findings = finished(runner, vector(self.start), self.request)
                best = findings.search.best
                fields = fit_fields(runner, point_at(own, best.q), findings, self.request)
        except ComputationError as error:
            raise ComputationError(f"in the condition {self.condition}: {error}") from error
        if findings.interrupted:
            raise KeyboardInterrupt
        runner.checkpoint.finish(spare_others=True)
        return Assessed(best.values, fields)

    def restore(self, stored: dict[str, Any]) -> Assessed:
        return Assessed(**stored)


def fitted_alone(loaded: Loaded, assessed: Assessed) -> Fitted:
    point = point_at(loaded.setup, vector(assessed.free))
    result = Result(**simulation_fields(loaded, point), **assessed.fields, _setup=loaded.setup)
    linear = linearise(point)
    flat = np.arange(len(point.q)) >= linear.rank
    return Fitted(result, loaded.setup.space, point.theta, point.objective.V, linear, flat)


def pooled_setup(build: Build, conditions: Sequence[Setup]) -> Setup:
    """Raises an InputError if the constraints of the conditions contradict each other.

    A measurement outside the experiments counts once for each condition, as it does when they are
    fitted alone. So the two fits have the same data, and their chi2 can be compared.
    """
    everything = build.choosing([each.id for one in conditions for each in one.study.experiments])
    study = read_study(everything.output("annotated"), build.source.name)
    outside = tuple(group for group in study.groups if group.experiment is None)
    study = replace(study, groups=study.groups + outside * (len(conditions) - 1))
    fastest = max(conditions, key=lambda each: each.simulator.engine == "compiled")
    return Setup(Recipe(study, everything.output("code"), fastest.recipe.settings))


def nearest(setup: Setup, parameters: Mapping[str, float]) -> Array:
    """The feasible q that is most like these values."""
    return start_point(setup.space, parameters, strict=False).for_fit


def candidate_values(fits: Sequence[Fitted]) -> Iterator[dict[str, float]]:
    """Where conditions might meet: at the mean of their fits, or at one of the first two."""
    own = [parameter_values(each.space, each.theta) for each in fits]
    names = dict.fromkeys(name for each in own for name in each)
    yield {name: float(np.mean([each[name] for each in own if name in each])) for name in names}
    yield from own[:2]


def lowest(setup: Setup, candidates: Sequence[Array]) -> Array:
    def chi2(q: Array) -> float:
        try:
            return setup.rough_objective(q).at(q).chi2
        except ComputationError:
            return np.inf

    return min(candidates, key=chi2)


def fitted_jointly(
    joint: JointSetup, loaded: Mapping[str, Loaded], findings: Findings, request: Request
) -> dict[str, Fitted]:
    """Each condition's part of a joint fit. Its deviations allow for what is shared."""
    point = point_at(joint, findings.search.best.q)
    assert isinstance(point, JointPoint)
    linear, fits = linearise(point), {}
    ends = np.cumsum([len(part.residuals.values) for part in point.parts])
    leverages = np.split(linear.leverages, ends[:-1])
    for number, (condition, places) in enumerate(joint.places.items()):
        own, part = loaded[condition], point.parts[number]
        names = {qualified(condition, name): name for name in own.setup.space.names}
        own_linear = Linearised(
            sd=linear.sd[places],
            undetermined=linear.undetermined[places],
            # The leverages of all values add up to the rank, and so divide it among the conditions.
            rank=round(float(leverages[number].sum())),
            directions=[each for each in linear.directions if each.keys() & names.keys()],
            factor=linear.factor[places],
            leverages=leverages[number],
        )
        own_findings = _seen_from(joint, number, own.setup, findings, names)
        fields = fit_fields(None, part, own_findings, request, own_linear)
        result = Result(**simulation_fields(own, part), **fields, _setup=own.setup)
        flat = np.arange(len(point.q)) >= linear.rank
        slopes = point.objective.V[places]
        fits[condition] = Fitted(result, own.setup.space, part.theta, slopes, own_linear, flat)
    return fits


def _seen_from(
    joint: JointSetup, number: int, own: Setup, findings: Findings, names: Mapping[str, str]
) -> Findings:
    """The joint descents and profiles, in the parameters of one condition. chi2 stays the sum."""

    def seen(descent: Descent) -> Descent:
        if descent.free is None:
            return descent
        return replace(descent, free=named(own, joint.split(descent.q)[number]))

    search = findings.search
    return Findings(
        replace(search, starts=[*map(seen, search.starts)], further=[*map(seen, search.further)]),
        profiles={names[name]: each for name, each in findings.profiles.items() if name in names},
    )
