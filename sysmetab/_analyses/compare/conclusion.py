"""From the fitted conditions to the Comparison: the differences of every pair, with verdicts."""

from collections.abc import Mapping

from scipy.special import ndtri

from sysmetab._analyses.compare.differences import Difference, Pair
from sysmetab._analyses.compare.estimates import Estimates, Fitted
from sysmetab._analyses.compare.hypotheses import Test, ratio_test
from sysmetab._analyses.compare.profiles import add_profiles
from sysmetab._analyses.compare.question import Question
from sysmetab._analyses.compare.result import Comparison
from sysmetab._base.progress import Progress
from sysmetab._output.result import Row
from sysmetab._solvers.parallel.runner import Runner


def concluded(
    runner: Runner,
    fitted: Mapping[str, Fitted],
    question: Question,
    test: Test,
    sharing: Test | None,
    has_converged: bool,
) -> Comparison:
    level, reference, is_joint = question.level, question.relative_to, bool(question.share)
    quantile, pairs = float(ndtri((1 + level) / 2)), question.pairs(fitted)
    estimates = {name: Estimates.of(each, reference, quantile) for name, each in fitted.items()}
    found, comparisons = list[tuple[Pair, Difference]](), 0
    for done, (first, second) in enumerate(pairs, 1):
        pair = Pair((first, second), estimates[first], estimates[second], is_joint)
        found += [(pair, each) for each in pair.linearised(quantile)]
        comparisons += pair.independent
        runner.report(Progress("pairs", done, len(pairs), None))
    if wanted := [
        (pair, each)
        for pair, each in found
        if each.parameter in question.profile and pair.has_profile(each.parameter)
    ]:
        thetas = {name: each.theta.tolist() for name, each in fitted.items()}
        add_profiles(runner, wanted, thetas, is_joint, reference, quantile)
    for pair, difference in found:
        pair.judge(difference, comparisons, level)
        runner.heartbeat()
    return Comparison(
        converged=has_converged,
        test=_row(test),
        sharing_test=_row(sharing) if sharing else None,
        relative_test=_row(ratio_test(estimates, is_joint, level)) if reference else None,
        level=level,
        shared=list(question.share),
        relative_to=reference,
        comparisons=comparisons,
        differences=[_row(difference) for _, difference in found],
        conditions={name: each.result for name, each in fitted.items()},
    )


def _row(record: Test | Difference) -> Row:
    return vars(record) | {"verdict": record.verdict.value}
