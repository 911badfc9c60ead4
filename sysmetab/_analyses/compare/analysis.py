"""A whole comparison: the fits, and the likelihood-ratio tests between them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from sysmetab._analyses.compare import fits
from sysmetab._analyses.compare.conclusion import concluded
from sysmetab._analyses.compare.estimates import Fitted
from sysmetab._analyses.compare.hypotheses import Test, rise_test, untestable
from sysmetab._analyses.compare.joint import JointRecipe, JointSetup
from sysmetab._analyses.compare.loading import load_each, ready_to_compare
from sysmetab._analyses.compare.question import Question
from sysmetab._analyses.compare.result import Comparison
from sysmetab._analyses.compare.union import qualified
from sysmetab._analyses.fit.analysis import Request
from sysmetab._analyses.fit.entry import expected_work, with_settled_engine
from sysmetab._analyses.loading import Loaded, Parameters
from sysmetab._analyses.simulation import parameter_values
from sysmetab._base.errors import SysmetabError, log
from sysmetab._base.progress import Listener, Progress
from sysmetab._model.problem.objective import Point
from sysmetab._model.problem.setup import Setup
from sysmetab._reading.chain.build import Build
from sysmetab._solvers.parallel.checkpoint import keeping_checkpoints
from sysmetab._solvers.parallel.executors import core_count
from sysmetab._solvers.parallel.runner import Resources, Runner
from sysmetab._solvers.search.descents import named
from sysmetab._solvers.search.minima import is_as_low
from sysmetab._solvers.statistics.linearised import linearise

_NO_CHANGE = "Nothing changed"
_WORTH_WORKERS = 4.0  # units of work beside the dearest condition's; see _solvers/descent/work.py


@keeping_checkpoints()
def run_comparison(
    build: Build,
    settings: Mapping[str, object],
    parameters: Parameters | None,
    question: Question,
    resources: Resources,
    listener: Listener,
) -> Comparison:
    """The `listener` may raise KeyboardInterrupt. What has finished is then kept for a rerun."""
    loaded = ready_to_compare(build, load_each(build, settings, parameters, listener))
    question = question.resolved(loaded, [each.setup.space for each in loaded.values()])
    analysis = _Analysis(build, loaded, question, resources, listener)
    with Runner(analysis.joint, listener, analysis.side_by_side()) as runner:
        comparison = analysis.run(runner)
    runner.checkpoint.finish()
    return comparison


@dataclass(frozen=True, eq=False)
class _Minimum:
    """Of the pooled or the joint fit, or the sum of the fits alone."""

    chi2: float
    rank: int  # the number of parameters that the data determine
    has_converged: bool


class _Analysis:
    def __init__(
        self,
        build: Build,
        loaded: Mapping[str, Loaded],
        question: Question,
        resources: Resources,
        listener: Listener,
    ) -> None:
        self._build, self._question = build, question
        self._resources, self._listener = resources, listener
        settings = next(iter(loaded.values())).setup.recipe.settings
        self._plain = Request(settings.starts, settings.seed, (), 0, question.level)
        self._loaded = {name: self._settled(each) for name, each in loaded.items()}
        self._setups = {name: each.setup for name, each in self._loaded.items()}
        recipes = {name: each.recipe for name, each in self._setups.items()}
        self.joint = JointSetup(JointRecipe.of(recipes, question.share), self._setups)

    def _settled(self, loaded: Loaded) -> Loaded:
        loaded = with_settled_engine(loaded, loaded.start, self._request(loaded.setup))
        settings = replace(loaded.setup.recipe.settings, epsilon=0.0)
        return replace(loaded, setup=loaded.setup.with_settings(settings))

    def _request(self, setup: Setup) -> Request:
        """Of a condition alone. If parameters are shared, the joint fit makes the profiles."""
        space, asked = setup.space, () if self._question.share else self._question.profile
        return replace(
            self._plain, profile=[n for n in asked if not space.is_fixed[space.index[n]]]
        )

    def side_by_side(self) -> Resources:
        """The runner would time a task before it starts workers, but a task here is a whole fit."""
        if self._resources.workers or self._resources.scheduler:
            return self._resources
        work = [
            expected_work(e.setup, e.start, self._request(e.setup)) for e in self._loaded.values()
        ]
        is_worth_it = sum(work) - max(work) > _WORTH_WORKERS
        return replace(self._resources, workers=core_count() if is_worth_it else None)

    def run(self, runner: Runner) -> Comparison:
        question = self._question
        if question.share:
            _ = self.joint.space  # refuses, before any fit, what cannot be shared
        starts = {name: named(each.setup, each.fit_start) for name, each in self._loaded.items()}
        alone = self._fit_alone(runner, starts)
        pooled, null, obstacle = None, None, ""
        try:
            pooled, null = self._fit_pooled(alone)
        except SysmetabError as error:
            obstacle = str(error)
        common = {} if pooled is None else parameter_values(pooled.objective.space, pooled.theta)
        free = self._settle_alone(runner, alone, common)
        fitted, sharing = alone, None
        if question.share:
            fitted, restricted = self._fit_jointly(runner, alone, common)
            sharing = _test("The shared parameters are equal", restricted, free, question.level)
            free = restricted
        if null:
            test = _test(_NO_CHANGE, null, free, question.level)
        else:
            cause = f"no one set of parameters suits all conditions ({obstacle})"
            test = untestable(_NO_CHANGE, cause)
        has_converged = free.has_converged and (null is None or null.has_converged)
        return concluded(runner, fitted, question, test, sharing, has_converged)

    def _fit_alone(
        self, runner: Runner, starts: Mapping[str, dict[str, float]]
    ) -> dict[str, Fitted]:
        """Conditions run side by side, unless each has more starts to spread than that."""
        tasks = [
            fits.FitAlone(name, start, self._request(self._setups[name]))
            for name, start in starts.items()
        ]
        if self._plain.starts > len(self._setups):
            resources = replace(self._resources, checkpoint=None)
            results = [t.using(self._setups[t.condition], self._listener, resources) for t in tasks]
        else:
            results = list(runner.each("conditions", tasks))
        return {
            name: fits.fitted_alone(self._loaded[name], result)
            for name, result in zip(starts, results, strict=True)
        }

    def _fit_pooled(self, alone: Mapping[str, Fitted]) -> tuple[Point, _Minimum]:
        setup = fits.pooled_setup(self._build, list(self._setups.values()))
        self._listener(Progress("pooled fit", 0, None, None))
        candidates = fits.candidate_values(list(alone.values()))
        start = fits.lowest(setup, [fits.nearest(setup, each) for each in candidates])
        path = self._resources.checkpoint
        resources = replace(
            self._resources, checkpoint=path and path.with_stem(f"{path.stem}-pooled")
        )

        def listener(progress: Progress) -> None:
            self._listener(replace(progress, task=f"pooled {progress.task}"))

        with Runner(setup, listener, resources) as runner:
            best = fits.finished(runner, start, self._plain).search.best
        runner.checkpoint.finish()
        point = fits.point_at(setup, best.q)
        return point, _Minimum(point.chi2, linearise(point).rank, best.has_converged)

    def _settle_alone(
        self, runner: Runner, alone: dict[str, Fitted], common: Mapping[str, float]
    ) -> _Minimum:
        """Tries the pooled fit on each condition. One that it suits better is fitted again there.

        A fit may end on a plateau, such as a very fast exchange, where a parameter seems to have no
        effect. It was free all the same, so the rank is also taken at the pooled point.
        """
        ranks, better = dict.fromkeys(alone, 0), {}
        for done, (name, setup) in enumerate(self._setups.items() if common else (), 1):
            self._listener(Progress("pooled check", done, len(alone), None))
            point = fits.point_at(setup, fits.nearest(setup, common))
            ranks[name] = linearise(point).rank
            if not is_as_low(alone[name].result.chi2, point.chi2):
                log.warning(
                    "the pooled fit suits %s better than its own; going on from there", name
                )
                better[name] = named(setup, point.q)
        if better:
            alone |= self._fit_alone(runner, better)
        return _Minimum(
            sum(each.result.chi2 for each in alone.values()),
            sum(max(ranks[name], each.linear.rank) for name, each in alone.items()),
            all(each.result.converged for each in alone.values()),
        )

    def _fit_jointly(
        self, runner: Runner, alone: Mapping[str, Fitted], common: Mapping[str, float]
    ) -> tuple[dict[str, Fitted], _Minimum]:
        joint, space = self.joint, self.joint.space
        own = {
            qualified(condition, name): value
            for condition, each in alone.items()
            for name, value in each.result.parameters.items()
        }
        same = {qualified(each, name): value for each in alone for name, value in common.items()}
        starts = [fits.nearest(joint, values) for values in (own, same) if values]
        asked = [qualified(each, name) for each in alone for name in self._question.profile]
        request = replace(
            self._plain, profile=[n for n in asked if not space.is_fixed[space.index[n]]]
        )
        findings = fits.finished(runner, fits.lowest(joint, starts), request)
        fitted = fits.fitted_jointly(joint, self._loaded, findings, request)
        rank = max(
            linearise(fits.point_at(joint, q)).rank for q in (findings.search.best.q, starts[-1])
        )
        chi2 = sum(each.result.chi2 for each in fitted.values())
        return fitted, _Minimum(chi2, rank, findings.search.best.has_converged)


def _test(hypothesis: str, narrow: _Minimum, wide: _Minimum, level: float) -> Test:
    """The likelihood-ratio test of a fit against one that has more freedom."""
    doubt = None
    if not (narrow.has_converged and wide.has_converged):
        doubt = "a fit has not converged"
    elif not is_as_low(wide.chi2, narrow.chi2):
        doubt = "the freer fit has missed its minimum. Use more --starts"
    return rise_test(hypothesis, narrow.chi2 - wide.chi2, wide.rank - narrow.rank, level, doubt)
