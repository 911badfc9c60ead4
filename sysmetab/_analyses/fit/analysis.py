"""A whole analysis: the search for the best minimum, then the intervals that were asked for."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from scipy.special import ndtri

from sysmetab._base.arrays import Array
from sysmetab._base.errors import SysmetabError, log
from sysmetab._solvers.parallel.runner import Runner
from sysmetab._solvers.search.descents import Descent, GivenStart, Refit, Values, named, vector
from sysmetab._solvers.search.minima import is_as_low
from sysmetab._solvers.search.search import Search, Stop, run_search, run_starts
from sysmetab._solvers.statistics.goodness import chi_square_limit
from sysmetab._solvers.statistics.monte_carlo import Resample
from sysmetab._solvers.statistics.profile import (
    EndKind,
    Profile,
    ProfileEnd,
    leaders,
    profile_names,
)

_MOST_RETURNS = 3  # to the fit, from profiles that meet a better point


@dataclass(frozen=True)
class Request:
    starts: int
    seed: int
    profile: Sequence[str]
    monte_carlo: int
    level: float

    @property
    def quantile(self) -> float:
        return float(ndtri((1 + self.level) / 2))


@dataclass(frozen=True)
class ProfileInterval:
    lower: ProfileEnd
    upper: ProfileEnd
    ratio: float  # multiplies their distances, which are those of a proportional parameter


@dataclass
class Findings:
    search: Search
    # The minimum of chi2 alone, if the fit is regularised. Intervals and the test come from it.
    unregularised: Descent | None = None
    profiles: dict[str, ProfileInterval] = field(default_factory=dict)
    resamples: list[Descent] = field(default_factory=list)
    interrupted: bool = False

    @property
    def least_chi2(self) -> Descent:
        return self.unregularised or self.search.best


def analyse(runner: Runner, q: Array, request: Request) -> Findings:
    """After an interruption, gives what there is; raises only if that is nothing."""
    setup, search = runner.setup, Search(request.seed)
    findings, names = Findings(search), profile_names(setup.space, request.profile)
    try:
        run_starts(search, runner, named(setup, q), request.starts)
        if setup.recipe.settings.search == "auto" and len(q):
            run_search(search, runner, chi_square_limit(setup.least_degrees, request.level))
        else:
            search.stop = Stop.LOCAL
        _try_saved_points(runner, search)
        if setup.recipe.settings.epsilon and search.best.has_converged:
            findings.unregularised = _finished(runner.here(Refit(search.best.values), False))
        if names and findings.least_chi2.has_converged:
            _profile(runner, names, request, findings)
        if request.monte_carlo and findings.least_chi2.has_converged:
            centre, numbers = findings.least_chi2.values, range(request.monte_carlo)
            tasks = [Resample(centre, seed=request.seed, number=number) for number in numbers]
            findings.resamples = list(runner.each("Monte Carlo", tasks))
    except KeyboardInterrupt:
        if not search.has_point:
            raise
        findings.interrupted = True
    return findings


def _finished(descent: Descent) -> Descent:
    if descent.is_interrupted:
        raise KeyboardInterrupt
    return descent


def _try_saved_points(runner: Runner, search: Search) -> None:
    """Another version's checkpoint is not trusted, but its best point is too good to lose."""
    setup, saved = runner.setup, list[tuple[float, Values]]()
    for stored in runner.checkpoint.foreign:
        free, chi2 = stored.get("free"), stored.get("chi2")
        if isinstance(free, dict) and isinstance(chi2, float):
            saved += [(chi2, free)] * (list(free) == setup.space.free_names)
    for chi2, free in sorted(saved, key=lambda each: each[0]):
        best = search.best.chi2 if search.has_point else np.inf
        if is_as_low(best, chi2):
            return
        try:
            q = vector(free)
            is_inside = setup.space.region.contains(q)
            is_better = is_inside and not is_as_low(best, setup.objective_at(q).at(q).chi2)
        except (SysmetabError, ValueError, TypeError):  # it may be from another study, or damaged
            continue
        if is_better:
            search.further.append(_finished(runner.here(GivenStart(free))))


def _profile(runner: Runner, names: list[str], request: Request, findings: Findings) -> None:
    """A profile can fall into a deeper valley. Then the fit goes on there, and all start again."""
    space = runner.setup.space
    leader_of = leaders({name: space.V[[space.index[name]]].toarray()[0] for name in names})
    profiled = list(dict.fromkeys(leader for leader, _ in leader_of.values()))
    for returns in range(_MOST_RETURNS + 1):
        centre = findings.least_chi2
        tasks = [
            Profile(centre.values, name, sign, request.quantile)
            for name in profiled
            for sign in (-1, 1)
        ]
        ends = list(runner.each("profiles", tasks))
        lowest = min(ends, key=lambda end: end.chi2)
        if lowest.free is None or is_as_low(centre.chi2, lowest.chi2):
            break
        if findings.unregularised:
            findings.unregularised = _finished(runner.here(Refit(lowest.free)))
        else:
            findings.search.further.append(_finished(runner.here(GivenStart(lowest.free))))
        log.warning(
            "a profile met a better fit, with chi2 %.6g; going on from there",
            findings.least_chi2.chi2,
        )
        if returns == _MOST_RETURNS:
            cause = "profiles keep meeting better fits. Use more --starts"
            ends = [ProfileEnd(EndKind.FAILED, failure=cause)] * len(ends)
    ends_of = dict(zip(profiled, zip(ends[::2], ends[1::2], strict=True), strict=True))
    for name, (leader, ratio) in leader_of.items():
        lower, upper = ends_of[leader]
        findings.profiles[name] = (
            ProfileInterval(lower, upper, ratio)
            if ratio > 0
            else ProfileInterval(upper, lower, -ratio)
        )
