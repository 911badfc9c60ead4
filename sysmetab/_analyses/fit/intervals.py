"""The intervals of a result, by method and parameter."""

from collections.abc import Sequence

import numpy as np

from sysmetab._analyses.fit.analysis import Findings, Request
from sysmetab._analyses.fit.solutions import Solution
from sysmetab._analyses.simulation import ZERO
from sysmetab._base.arrays import Array
from sysmetab._model.problem.objective import Point
from sysmetab._model.space.ranges import within_reach
from sysmetab._model.space.space import Space
from sysmetab._output.result import Row
from sysmetab._solvers.statistics.linearised import Linearised
from sysmetab._solvers.statistics.monte_carlo import percentiles

_LEAST_RESAMPLES = 2  # one fit has no range
_ROUNDING = 1e-9  # of a parameter's size
# An exchange flux or a pool x acts about as x / (x + its typical size). If half its interval is
# more than this share of that sum, the curvature shifts the ends by as much.
_NEARLY_LINEAR = 0.2
_TIED = 0.5  # the correlation with an active constraint at which it shifts an interval


def intervals_of(
    point: Point,
    linear: Linearised,
    findings: Findings,
    others: Sequence[Solution],
    request: Request,
) -> dict[str, dict[str, Row]]:
    """`point` is the minimum of chi2 alone."""
    space, half = point.objective.space, request.quantile * linear.sd
    is_determined = ~space.is_fixed & ~linear.undetermined
    lower, upper = (
        within_reach(space, point.q, point.theta + sign * half, sign, is_determined)
        for sign in (-1, 1)
    )
    intervals = {"linearised": _table(space, linear, lower, upper)}
    if findings.profiles:
        intervals["profile"] = _profiles(point, findings)
    refits = [space.theta(each.q) for each in findings.resamples if each.has_converged]
    if len(refits) >= _LEAST_RESAMPLES:
        ends = percentiles(np.array(refits), request.level)
        intervals["monte_carlo"] = _table(space, linear, *ends)
    for table in intervals.values():
        _add_other_solutions(space, table, others)
    for name, reason in _misleading(point, linear, half, lower, upper).items():
        intervals["linearised"][name]["misleading"] = reason
    return intervals


def _table(space: Space, linear: Linearised, lower: Array, upper: Array) -> dict[str, Row]:
    """An undetermined parameter gets no ends: a refit only leaves it where it started."""
    lower, upper = (np.where(np.abs(end) < ZERO * space.scale, 0.0, end) for end in (lower, upper))
    return {
        space.names[i]: {"lower": None, "upper": None}
        if linear.undetermined[i]
        else {"lower": float(lower[i]), "upper": float(upper[i])}
        for i in np.flatnonzero(~space.is_fixed).tolist()
    }


def _profiles(point: Point, findings: Findings) -> dict[str, Row]:
    space, intervals = point.objective.space, dict[str, Row]()
    for name, profile in findings.profiles.items():
        value, row = float(point.theta[space.index[name]]), dict[str, object]()
        rounding = _ROUNDING * (abs(value) + space.scale[space.index[name]])
        for side, sign, end in (("lower", -1, profile.lower), ("upper", 1, profile.upper)):
            at = None if end.distance is None else value + sign * profile.ratio * end.distance
            row[side] = 0.0 if at and abs(at) < rounding else at
        intervals[name] = row | {
            "lower_end": profile.lower.kind.value,
            "upper_end": profile.upper.kind.value,
            "failure": profile.lower.failure or profile.upper.failure,
        }
    return intervals


def _add_other_solutions(space: Space, table: dict[str, Row], others: Sequence[Solution]) -> None:
    for other in others:
        for place in np.flatnonzero(other.differs):
            if interval := table.get(space.names[place]):
                value, lower, upper = other.theta[place], interval["lower"], interval["upper"]
                if (lower is not None and value < lower) or (upper is not None and value > upper):
                    interval.setdefault("elsewhere", []).append(float(value))


def _misleading(
    point: Point, linear: Linearised, half: Array, lower: Array, upper: Array
) -> dict[str, str]:
    """Where the linearised interval should give way to a profile, and why."""
    space, theta = point.objective.space, point.theta
    is_determined = ~space.is_fixed & ~linear.undetermined
    is_cut = upper - lower < 2 * half * (1 - _ROUNDING) - _ROUNDING * space.scale
    normals = space.system.matrix[np.flatnonzero(space.active(theta))] @ linear.factor
    lengths = np.outer(linear.sd, np.linalg.norm(normals, axis=1))
    is_tied = (np.abs(linear.factor @ normals.T) > _TIED * lengths).any(axis=1)
    is_curved = (space.is_exchange | space.is_pool) & (
        half > _NEARLY_LINEAR * (theta + space.local_sizes.at(theta))
    )
    return {
        space.names[i]: "nonlinear" if is_curved[i] else "constraint"
        for i in np.flatnonzero(is_determined & (is_cut | is_tied | is_curved))
    }
