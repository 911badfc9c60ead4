"""The fields that a Fit adds to a Simulation, from the findings of an analysis."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from sysmetab._analyses.fit.analysis import Findings, Request
from sysmetab._analyses.fit.intervals import intervals_of
from sysmetab._analyses.fit.outliers import leave_out_worst
from sysmetab._analyses.fit.solutions import Solution, other_solutions
from sysmetab._analyses.simulation import parameter_values, reported
from sysmetab._model.problem.objective import Point
from sysmetab._model.space.space import Space
from sysmetab._output.result import Row
from sysmetab._solvers.descent.descent import Ending
from sysmetab._solvers.parallel.runner import Runner
from sysmetab._solvers.search.descents import Descent
from sysmetab._solvers.search.minima import distinct_minima, is_as_low
from sysmetab._solvers.search.search import Search
from sysmetab._solvers.statistics.goodness import Verdict, chi_square_test
from sysmetab._solvers.statistics.linearised import Linearised, is_poorly_determined, linearise

_WORST_VALUES = 10


def fit_fields(
    runner: Runner | None,
    point: Point,
    findings: Findings,
    request: Request,
    linear: Linearised | None = None,
) -> dict[str, Any]:
    """`point` is the best one. If it is regularised, the statistics are those of chi2 alone.

    A condition that shares parameters with others brings its part of their `linear`. It has no
    `runner`, since it cannot be fitted again alone.
    """
    space, misfit, search = point.objective.space, point.objective.misfit, findings.search
    centre = point
    if findings.unregularised and findings.unregularised.free is not None:
        centre = point.objective.at(findings.unregularised.q)
    linear = linear or linearise(centre)
    test = _test(runner, centre, linear.rank, findings, request.level)
    others = other_solutions(space, search, linear, request.quantile)
    names, shown = np.array(space.names, object), reported(space)
    correlated = ~space.is_fixed & ~linear.undetermined
    vague = correlated & is_poorly_determined(linear.sd, point.theta, space.scale)
    failure = "it was interrupted" if findings.interrupted else search.best.failure
    active = [space.system.constraints[row] for row in np.flatnonzero(space.active(point.theta))]
    constrained = {name for each in active for name in each.coefficients}
    return {
        "converged": failure is None,
        "failure": failure,
        "iterations": search.best.iterations,
        "measurements": len(misfit.sd),
        "free_parameters": len(point.q) + misfit.scale_count,
        "test": test,
        "groups": _groups(point),
        "worst": _worst(point),
        "sd": {names[i]: None if linear.undetermined[i] else float(linear.sd[i]) for i in shown},
        "fixed": [names[i] for i in shown if space.is_fixed[i]],
        "fixed_de_facto": space.fixed_de_facto(),
        "on_bound": [name for name in names[~space.is_fixed] if name in constrained],
        "active_constraints": [
            {"text": each.text, "place": each.place, "parameters": list(each.coefficients)}
            for each in active
        ],
        "poorly_determined": names[vague].tolist(),
        "undetermined_directions": linear.directions,
        "level": request.level,
        "intervals": intervals_of(centre, linear, findings, others, request),
        "starts": _starts(search),
        "search": _search(search),
        "other_solutions": [_solution(space, each) for each in others],
        "monte_carlo": _counts(findings.resamples) if findings.resamples else None,
        "correlation": {
            "names": names[correlated].tolist(),
            "matrix": linear.correlation(correlated).round(4).tolist(),
        },
    }


def _test(runner: Runner | None, point: Point, rank: int, findings: Findings, level: float) -> Row:
    misfit, has_converged = point.objective.misfit, findings.least_chi2.has_converged
    degrees = len(misfit.sd) - rank - misfit.scale_count
    test = chi_square_test(point.chi2, degrees, level, has_converged, findings.search)
    left_out = None
    if runner and test.verdict is Verdict.REJECTED and not findings.interrupted:
        try:
            left_out = leave_out_worst(runner, point, degrees, level)
        except KeyboardInterrupt:
            findings.interrupted = True
    return asdict(test) | {
        "verdict": test.verdict.value,
        "without_worst": left_out
        and {
            "values": [_measured_value(point, row) for row in left_out.rows],
            "chi2": left_out.chi2,
            "limit": left_out.limit,
            "verdict": (Verdict.ACCEPTED if left_out.is_accepted else Verdict.REJECTED).value,
        },
    }


def _groups(point: Point) -> list[Row]:
    squares: dict[tuple[str | None, str], list[float]] = defaultdict(list)
    for (group, _), residual in zip(
        point.objective.signals.rows, point.residuals.values.tolist(), strict=True
    ):
        squares[group.experiment, group.id].append(residual**2)
    return [
        {
            "experiment": experiment,
            "group": group,
            "chi2": sum(each),
            "values": len(each),
            "largest_residual": max(each) ** 0.5,
        }
        for (experiment, group), each in sorted(squares.items(), key=lambda item: -sum(item[1]))
    ]


def _worst(point: Point) -> list[Row]:
    order = np.argsort(-np.abs(point.residuals.values), kind="stable")
    return [_measured_value(point, row) for row in order[:_WORST_VALUES].tolist()]


def _measured_value(point: Point, row: int) -> Row:
    (group, datum), residual = point.objective.signals.rows[row], point.residuals.values[row]
    return {
        "experiment": group.experiment,
        "group": group.id,
        "of": datum.of,
        "time": datum.time,
        "place": datum.place,
        "measured": datum.value,
        "fitted": float(point.residuals.scales[row] * point.simulated[row]),
        "residual": float(residual),
        "share": float(residual**2 / (point.chi2 or 1.0)),
    }


def _counts(descents: Sequence[Descent]) -> Row:
    failures = Counter(each.failure for each in descents if each.failure)
    return {"run": len(descents), "failed": failures.total(), "failures": dict(failures)}


def _starts(search: Search) -> Row:
    lowest = search.best.cost
    return _counts(search.starts) | {
        "reached_best": sum(is_as_low(each.cost, lowest) for each in search.starts),
        "seed": search.seed,
        "chi2": [None if each.free is None else each.chi2 for each in search.starts],
    }


def _search(search: Search) -> Row:
    endings = Counter(each.ending for each in search.descents)
    return {
        "stop": search.stop.value,
        "descents": len(search.descents),
        "reached_best": search.reached_best,
        "given_up": endings[Ending.GIVEN_UP],
        "failed": endings[Ending.FAILED],
        "minima": [
            {"chi2": each.lowest.chi2, "descents": each.descents}
            for each in distinct_minima(search.descents)
        ],
    }


def _solution(space: Space, solution: Solution) -> Row:
    return {
        "chi2": solution.chi2,
        "differs": [space.names[i] for i in np.flatnonzero(solution.differs)],
        "parameters": parameter_values(space, solution.theta),
    }
