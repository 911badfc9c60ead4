"""Profiles of differences: the least chi2 of both conditions while their difference is held.

A difference of fluxes is linear in the joint free parameters, so the walk of
_solvers/statistics/profile.py follows it as it follows a single flux. A difference of ratios is
not. It is linearised, followed to the end, linearised again there, and so on until the end stays
where it is.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from sysmetab._analyses.compare.differences import Difference, Pair, two_sided
from sysmetab._analyses.compare.estimates import compared, less
from sysmetab._analyses.compare.joint import JointSetup
from sysmetab._base.arrays import Array
from sysmetab._base.errors import ComputationError
from sysmetab._base.progress import Listener
from sysmetab._model.problem.objective import Point
from sysmetab._model.problem.setup import Setup
from sysmetab._solvers.parallel.runner import Runner
from sysmetab._solvers.parallel.tasks import Task
from sysmetab._solvers.search.minima import is_as_low
from sysmetab._solvers.statistics.profile import EndKind, ProfileEnd, Walk, leaders

_MOST_LINEARISATIONS = 12
_SETTLED = 3e-3  # of the distance walked; a little above the precision of the walk itself
_TO_ZERO = 0


@dataclass(frozen=True)
class DifferenceProfile(Task[ProfileEnd]):
    """For the sign -1 or 1, the lower or upper end of the interval.

    For the sign 0, the walk goes on to the difference 0, and `distance` is the root of the rise of
    chi2 there. It is open if the constraints forbid that difference.
    """

    thetas: dict[str, list[float]]  # the best point of each condition that the walk moves
    between: list[str]
    name: str
    reference: str | None
    sign: int
    quantile: float

    def run(self, setup: Setup, listener: Listener) -> ProfileEnd:
        assert isinstance(setup, JointSetup)
        try:
            joint = setup.among(list(self.thetas))
            q = joint.joined({name: np.array(theta) for name, theta in self.thetas.items()})
            optimum = joint.objective_at(q).at(q)
            follow = self._to_zero if self.sign == _TO_ZERO else self._to_end
            return follow(joint, optimum, listener)
        except (ComputationError, np.linalg.LinAlgError) as error:
            return ProfileEnd(EndKind.FAILED, failure=str(error))

    def restore(self, stored: dict[str, Any]) -> ProfileEnd:
        return replace(ProfileEnd(**stored), kind=EndKind(stored["kind"]))

    def _at(self, joint: JointSetup, point: Point) -> tuple[float, Array]:
        """The difference, and its gradient by the joint q."""
        values, slopes = [], []
        for condition in self.between:
            space, places = joint.part(condition).space, joint.places[condition]
            own = compared(space, point.theta[places], point.objective.V[places], self.reference)
            values.append(float(own[0][space.index[self.name]]))
            slopes.append(own[1][space.index[self.name]])
        return values[1] - values[0], less(slopes[1], slopes[0])

    def _to_end(self, joint: JointSetup, optimum: Point, listener: Listener) -> ProfileEnd:
        (fitted, slope), before = self._at(joint, optimum), np.inf
        for _ in range(_MOST_LINEARISATIONS):
            walk = Walk(optimum, self.sign * slope, listener)
            kind, distance = walk.to_end(self.quantile)
            _check_optimum(optimum, walk)
            if distance is None:
                return ProfileEnd(kind)
            reached, new_slope = self._at(joint, walk.last)
            distance += self.sign * float(reached - fitted - slope @ (walk.last.q - optimum.q))
            if not less(new_slope, slope).any() or abs(distance - before) <= _SETTLED * distance:
                return ProfileEnd(kind, distance)
            slope, before = new_slope, distance
        raise ComputationError("the profile of the ratios did not settle")

    def _to_zero(self, joint: JointSetup, optimum: Point, listener: Listener) -> ProfileEnd:
        fitted, slope = self._at(joint, optimum)
        reached, last = fitted, optimum
        for _ in range(_MOST_LINEARISATIONS):
            distance = float(slope @ (last.q - optimum.q)) - reached
            walk = Walk(optimum, np.copysign(1, distance) * slope, listener)
            root = walk.to_distance(abs(distance))
            _check_optimum(optimum, walk)
            if root is None:
                return ProfileEnd(EndKind.OPEN)
            last = walk.last
            reached, slope = self._at(joint, last)
            if self.reference is None or not root or abs(reached) <= _SETTLED * abs(fitted):
                return ProfileEnd(EndKind.CROSSING, root)
        raise ComputationError("the profile of the ratios did not settle")


def _check_optimum(optimum: Point, walk: Walk) -> None:
    if not is_as_low(optimum.chi2, walk.lowest.chi2):
        raise ComputationError("it met a better fit. Use more --starts")


def add_profiles(
    runner: Runner,
    wanted: Sequence[tuple[Pair, Difference]],
    thetas: dict[str, list[float]],
    is_joint: bool,
    reference: str | None,
    quantile: float,
) -> None:
    """Gives each difference its profile interval, and the p-value that goes with that.

    Differences that move in proportion share the walks to the two ends.
    """
    tasks: dict[tuple[int, str, int], DifferenceProfile] = {}
    uses: list[tuple[Difference, float, list[tuple[int, str, int]]]] = []
    for number, pair in enumerate(dict.fromkeys(pair for pair, _ in wanted)):
        own = {each.parameter: each for owner, each in wanted if owner is pair}
        if reference and (cause := _without_scale(pair, reference)):
            for each in own.values():
                _record(each, 1.0, [ProfileEnd(EndKind.FAILED, failure=cause)] * 3)
            continue
        moved = thetas if is_joint else {name: thetas[name] for name in pair.names}
        rows = {name: pair.slopes[pair.space.index[name]] for name in own}
        for name, (leader, ratio) in leaders(rows).items():
            # A follower is 0 where its leader is, unless the constraints put a constant between.
            gap = less(
                *(
                    np.array(pair.difference[pair.space.index[n]] * by)
                    for n, by in ((name, 1), (leader, ratio))
                )
            )
            keys = [
                (number, leader, -1),
                (number, leader, 1),
                (number, name if gap else leader, _TO_ZERO),
            ]
            for key in keys:
                tasks[key] = DifferenceProfile(
                    moved, pair.names, key[1], reference, key[2], quantile
                )
            uses.append((own[name], ratio, keys))
    ends = dict(zip(tasks, runner.each("differences", list(tasks.values())), strict=True))
    for difference, ratio, keys in uses:
        _record(difference, ratio, [ends[key] for key in keys])


def _without_scale(pair: Pair, reference: str) -> str | None:
    """If all fluxes can grow together, a linearised ratio can be held at any value for nothing."""
    if any(side.fitted.linear.undetermined[pair.space.index[reference]] for side in pair.sides):
        return (
            f"{reference} is undetermined. Fix it at any value, which leaves the ratios as they are"
        )
    return None


def _record(found: Difference, ratio: float, ends: Sequence[ProfileEnd]) -> None:
    """The distances of the first two ends are those of a difference that is 1 / ratio of this."""
    assert found.difference is not None
    lower, upper = ends[:2] if ratio > 0 else ends[1::-1]
    found.intervals["profile"] = {
        side: None if end.distance is None else found.difference + sign * abs(ratio) * end.distance
        for side, sign, end in (("lower", -1, lower), ("upper", 1, upper))
    } | {
        "lower_end": lower.kind.value,
        "upper_end": upper.kind.value,
        "failure": next((end.failure for end in ends if end.failure), None),
    }
    if found.sd and (at_zero := ends[2]).kind is not EndKind.FAILED:
        found.p_value = 0.0 if at_zero.distance is None else two_sided(at_zero.distance)
        found.p_method = "profile"
