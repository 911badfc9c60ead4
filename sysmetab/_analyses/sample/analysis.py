"""A whole run of `sample`.

1. The search of a fit finds the minima of chi2, within the prior's bounds (priors.py).
2. Climbs from these and from other starts find the peaks of the posterior (peaks.py).
3. A warm-up fits a normal distribution and a step size to each mode (warm_up.py, modes.py).
4. The chains start in different modes. They move within a mode by NUTS, and jump between modes
   (chains.py). They go on until they have converged (draws.py), or until the budget ends.

Nothing depends on a clock or on the number of workers, so a seed gives the same draws anywhere.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

from sysmetab._analyses.fit.analysis import Request, analyse
from sysmetab._analyses.sample.chains import Draw, Segment
from sysmetab._analyses.sample.draws import LEAST_ESS, Diagnosis, Draws, diagnose
from sysmetab._analyses.sample.packing import packed
from sysmetab._analyses.sample.peaks import Climb, distinct_peaks, starts
from sysmetab._analyses.sample.plan import Plan
from sysmetab._analyses.sample.warm_up import WarmedUp, warm_up
from sysmetab._base.arrays import Array
from sysmetab._base.errors import announce
from sysmetab._base.progress import Progress
from sysmetab._solvers.parallel.runner import Runner
from sysmetab._solvers.search.descents import Descent

_DRAWS = 1  # opens the numbers of these segments
_SEGMENT = 50  # draws; an interruption loses at most so many of each chain
_FIRST_CHECK = 1000  # draws of all chains together; fewer make the diagnostics themselves noisy
_LEAST_GROWTH, _MOST_GROWTH = 1.2, 2.0  # of the chains, from one check to the next


@dataclass(frozen=True, eq=False)
class Sampled:
    best: Descent  # of the search
    warmed_up: WarmedUp
    draws: Draws
    diagnoses: dict[str, Diagnosis]


def sample(runner: Runner, q: Array, request: Request, plan: Plan) -> Sampled:
    """`request` is that of the search. Ctrl-C leaves only the checkpoint."""
    findings = analyse(runner, q, request)
    if findings.interrupted:
        raise KeyboardInterrupt
    climbs = []
    for point in starts(runner.setup.space, findings.search):
        runner.heartbeat()  # a random point of a large model takes a while
        climbs.append(Climb(packed(point), plan.priors))
    peaks = list(runner.each("modes", climbs))
    warmed_up = warm_up(runner, distinct_peaks(peaks), plan.priors, plan.chains, request.seed)
    return Sampled(findings.search.best, warmed_up, *_run_chains(runner, warmed_up, plan))


def _run_chains(
    runner: Runner, warmed_up: WarmedUp, plan: Plan
) -> tuple[Draws, dict[str, Diagnosis]]:
    """The segments never depend on the length asked for, so a longer run resumes a shorter one."""
    chains: list[list[Segment]] = [[] for _ in range(plan.chains)]
    # With several modes, the first segment only lets the chains find their weights.
    discarded = int(len(warmed_up.sampler.modes) > 1)
    length = plan.draws or min(plan.max_draws, _whole_segments(_FIRST_CHECK / plan.chains))

    def tasks() -> Iterator[Draw]:
        for turn in count():
            for number, chain in enumerate(chains):
                start = chain[-1].end if chain else warmed_up.starts[number]
                task = Draw(warmed_up.sampler, start, _SEGMENT, (_DRAWS, turn, number))
                if turn == number == 0 and runner.checkpoint.get(task):
                    announce("Resuming: the chains go on from the draws that were saved earlier")
                yield task

    def left() -> int:
        return plan.chains * (discarded + math.ceil(length / _SEGMENT)) - sum(map(len, chains))

    segments = runner.stream(tasks(), left, ahead=lambda: plan.chains)
    while True:
        while left():
            total = plan.chains * length
            runner.report(Progress("draws", max(total - _SEGMENT * left(), 0), total, None))
            min(chains, key=len).append(next(segments))
        runner.report(Progress("draws", plan.chains * length, plan.chains * length, None))
        draws = Draws.joined(runner.setup.space, [chain[discarded:] for chain in chains], length)
        diagnoses = diagnose(draws, runner.heartbeat)
        has_converged = all(each.has_converged for each in diagnoses.values())
        if has_converged or length == (plan.draws or plan.max_draws):
            return draws, diagnoses
        growth = LEAST_ESS / min(each.ess for each in diagnoses.values())
        growth = min(max(growth, _LEAST_GROWTH), _MOST_GROWTH)
        length = min(plan.max_draws, _whole_segments(growth * length))


def _whole_segments(draws: float) -> int:
    return _SEGMENT * math.ceil(draws / _SEGMENT)
