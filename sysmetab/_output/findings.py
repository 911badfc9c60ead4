"""What a fit found, in sentences. The terminal's summary and the report both print them."""

from collections.abc import Iterator

from sysmetab._output.result import Fit, Row
from sysmetab._output.text import counted, number
from sysmetab._solvers.search.search import Stop
from sysmetab._solvers.statistics.goodness import Verdict
from sysmetab._solvers.statistics.monte_carlo import coverage

_MOST_NAMED = 6


def some(items: list[str]) -> str:
    more = f" and {len(items) - _MOST_NAMED} more" if len(items) > _MOST_NAMED else ""
    return ", ".join(items[:_MOST_NAMED]) + more


def value_name(row: Row) -> str:
    """The name of a measured value, from a row like those of `Fit.worst`."""
    return str(row["of"]) + ("" if row["time"] is None else f" at time {row['time']:g}")


def state(fit: Fit) -> str:
    ending = (
        f"converged in {counted(fit.iterations, 'iteration')}"
        if fit.converged
        else f"did NOT converge: {fit.failure}"
    )
    return f"The fit of {fit.run['model']} {ending}."


def size(fit: Fit) -> str:
    scales = fit.free_parameters - len(fit.free)
    return (
        f"chi2 = {fit.chi2:.6g} over {counted(fit.measurements, 'measured value')}, with "
        f"{counted(len(fit.free), 'free parameter')}"
        f"{' and ' + counted(scales, 'scale factor') if scales else ''}."
    )


def search(fit: Fit) -> Iterator[str]:
    """How sure it is that this is the best minimum."""
    found, starts = fit.search, fit.starts
    if starts["run"] > 1:
        is_doubtful = starts["reached_best"] < 2 and found["stop"] == Stop.LOCAL
        yield (
            f"{starts['reached_best']} of {starts['run']} starts reached this value; "
            f"{starts['failed']} failed." + " A better one may exist; try more." * is_doubtful
        )
        yield from (f"{count} failed: {cause}." for cause, count in starts["failures"].items())
    if found["stop"] == Stop.BUDGET and found["descents"] == 1:
        yield "One descent used up the search's budget. Give --starts to look for a better minimum."
    elif found["stop"] in (Stop.SETTLED, Stop.BUDGET):
        higher = [number(each["chi2"], 6) for each in found["minima"][1:]]
        is_cut_short = found["stop"] == Stop.BUDGET
        yield (
            f"The search made {found['descents']} descents, and {found['reached_best']} of them "
            "reached this value."
            + (f" It found other minima at chi2 {some(higher)}." if higher else "")
            + " It ended at its budget, so a better minimum may exist." * is_cut_short
        )


def other_solutions(fit: Fit) -> Iterator[str]:
    for other in fit.other_solutions:
        values = [
            f"{name} = {number(other['parameters'][name], 4)}"
            for name in other["differs"]
            if name in other["parameters"]
        ]
        yield f"Another solution fits as well, with chi2 = {other['chi2']:.6g}: {some(values)}."
    if fit.other_solutions:
        yield "The intervals hold only around the best one."


def intervals(fit: Fit) -> Iterator[str]:
    """What a reader of the intervals must know."""
    if binding := [each["text"] for each in fit.active_constraints if len(each["parameters"]) > 1]:
        yield f"The fit lies on these constraints: {'; '.join(binding)}."
    if fit.run["settings"]["epsilon"]:
        yield "The values are regularised. The intervals and the test are those of chi2 alone."
    if drawn := fit.monte_carlo:
        yield f"{drawn['run']} Monte Carlo fits; {drawn['failed']} failed and are left out."
        yield from (f"{count} failed: {cause}." for cause, count in drawn["failures"].items())
    for name, interval in fit.intervals.get("profile", {}).items():
        if interval["failure"]:
            yield f"The profile of {name} failed: {interval['failure']}."


def without_worst(fit: Fit) -> Iterator[str]:
    """Whether a rejection rests on a few values."""
    if refit := fit.test["without_worst"]:
        names = ", ".join(map(value_name, refit["values"]))
        figures = f"chi2 = {refit['chi2']:.6g}, limit {refit['limit']:.6g}"
        if refit["verdict"] == Verdict.ACCEPTED:
            yield f"Without {names}, the model would be accepted ({figures}). Check there first."
        else:
            count = len(refit["values"])
            worst = f"{count} worst values" if count > 1 else "worst value"
            yield f"Leaving out the {worst} would not change the verdict ({figures})."


def monte_carlo_level(fit: Fit) -> float:
    drawn = fit.monte_carlo
    return coverage(drawn["run"] - drawn["failed"], fit.level) if drawn else fit.level


def pooling(fit: Fit) -> Iterator[str]:
    """Experiments on different strains are a common cause of a rejection."""
    if fit.test["verdict"] == Verdict.REJECTED and len(fit.run["experiments"]) > 1:
        yield (
            "All experiments were fitted with one set of fluxes. If they are of different strains "
            "or treatments, use `sysmetab compare`."
        )


def method_name(fit: Fit, method: str) -> str:
    """The heading of one method's intervals, with the level that they really have."""
    if method == "monte_carlo" and fit.monte_carlo:
        return f"{100 * monte_carlo_level(fit):.3g}% Monte Carlo"
    return f"{100 * fit.level:g}% {method}"
