"""Profile-likelihood intervals.

The profile of a parameter is the least chi2 that remains while it is held at a value. The interval
ends where that has risen by the square of the normal quantile, 1.96^2 for 95%. The root of the rise
is nearly linear in the distance from the fit, so each end is found by the secant rule on that root:
outwards until the quantile is passed, and then within the bracket.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._base.errors import ComputationError, InputError
from sysmetab._base.parameters import meant_by
from sysmetab._base.progress import Listener
from sysmetab._model.problem.objective import Point
from sysmetab._model.problem.setup import Setup
from sysmetab._model.space.space import Space
from sysmetab._reading.study.context import unknown_parameter
from sysmetab._solvers.descent.descent import Ending, minimise
from sysmetab._solvers.parallel.tasks import Task, TaskResult
from sysmetab._solvers.search.descents import Values, named, vector

_PRECISION = 2e-3  # of the root of the rise, and so of the interval's half width
_FAR = 1e6  # times the parameter's typical size: an interval that gets this far is open
_NO_ROOM = 1e-9  # of the parameter's size: closer to a constraint than this is on it
_MOST_POINTS = 60
_LEAST_GROWTH, _MOST_GROWTH = 0.02, 4.0  # of the distance outwards; the first grows with each point
_EDGE = 0.02  # of the bracket: the secant stays this far from its ends
_BISECT_EVERY = 3  # points, since the secant can creep towards one end
_RIDGE = 1e-12  # of the curvature's diagonal, added so that it can be inverted
_SAME_SLOPE_DIGITS = 10  # rows of V that agree to these decimals, once scaled, are proportional


class EndKind(StrEnum):
    CROSSING = "crossing"  # chi2 rose to the limit
    BOUND = "bound"  # a constraint came first
    OPEN = "open"  # neither did
    FAILED = "failed"


@dataclass(frozen=True)
class ProfileEnd(TaskResult):
    kind: EndKind
    distance: float | None = None  # from the fitted value
    free: Values | None = None  # the lowest point met on the way
    chi2: float = np.inf
    failure: str | None = None


@dataclass(frozen=True)
class Profile(Task[ProfileEnd]):
    """One end of the interval of `name`: the lower for the sign -1, the upper for 1."""

    free: Values
    name: str
    sign: int
    quantile: float

    def run(self, setup: Setup, listener: Listener) -> ProfileEnd:
        try:
            q = vector(self.free)
            objective = setup.objective_at(q).unregularised()
            direction = self.sign * objective.V[setup.space.index[self.name]]
            walk = Walk(objective.at(q), direction, listener)
            kind, distance = walk.to_end(self.quantile)
        except (ComputationError, np.linalg.LinAlgError) as error:
            return ProfileEnd(EndKind.FAILED, failure=str(error))
        return ProfileEnd(kind, distance, named(setup, walk.lowest.q), walk.lowest.chi2)

    def restore(self, stored: dict[str, Any]) -> ProfileEnd:
        return replace(ProfileEnd(**stored), kind=EndKind(stored["kind"]))


@dataclass(frozen=True)
class _Held:
    """A point of the profile: the best fit with the parameter held at a distance."""

    distance: float
    root: float  # of the rise of chi2
    point: Point


class Walk:
    """Along the profile of direction @ q, towards its larger values."""

    def __init__(self, optimum: Point, direction: Array, listener: Listener) -> None:
        self._optimum, self._direction, self._listener = optimum, direction, listener
        self._space, self._origin = optimum.objective.space, float(direction @ optimum.q)
        self.lowest = self.last = optimum  # of the fits on the way
        sizes = self._space.sizes(optimum.q)
        self._size = float(np.abs(direction) @ sizes)
        self._room = self._space.region.reach(direction, sizes) - self._origin
        self._deviation = float(direction @ np.linalg.solve(_curvature(optimum), direction)) ** 0.5

    def to_distance(self, distance: float) -> float | None:
        """The root of the rise of chi2 there, or None if the constraints come first."""
        if distance > self._room + _NO_ROOM * self._size:
            return None
        here, goal = _Held(0.0, 0.0, self._optimum), min(distance, self._room)
        while here.distance < goal - _NO_ROOM * self._size:
            here = self._held(min(_MOST_GROWTH * max(here.distance, self._deviation), goal), here)
        return here.root

    def to_end(self, quantile: float) -> tuple[EndKind, float | None]:
        """How the interval ends, and at which distance from the fitted value.

        `inside` is the furthest point known to lie within the interval, and `outside` the nearest
        beyond it, once there is one. The first guess is the end of the linearised interval.
        """
        space, direction, size, room = self._space, self._direction, self._size, self._room
        if room <= _NO_ROOM * size:
            return EndKind.BOUND, 0.0
        far = max(_FAR * float(np.abs(direction) @ space.scale[space.free]), _MOST_GROWTH * size)
        distance = min(quantile * self._deviation, size, room)
        inside, outside = _Held(0.0, 0.0, self._optimum), None
        for attempt in range(_MOST_POINTS):
            here = self._held(distance, inside)
            if abs(here.root - quantile) <= _PRECISION * quantile:
                return EndKind.CROSSING, min(distance * quantile / here.root, room)
            if here.root > quantile:
                outside = here
            elif distance >= room:
                return EndKind.BOUND, room
            elif distance >= far:
                return EndKind.OPEN, None
            else:
                inside = here
            if outside and outside.distance - inside.distance <= _PRECISION * inside.distance:
                # The profile jumps. Its far side may be a poor local minimum, so try it once more.
                if self._held(outside.distance, inside).root > quantile:
                    return EndKind.CROSSING, outside.distance
                outside = None
            distance = min(_next_distance(inside, outside, quantile, attempt), room)
        raise ComputationError(f"the profile did not settle in {_MOST_POINTS} fits")

    def _held(self, distance: float, near: _Held) -> _Held:
        """The fit at this distance, started where the quadratic model of `near` expects it."""
        q, value = near.point.q, self._origin + distance
        region = self._space.region.holding(self._direction, value)
        step = region.around(q).minimise(_curvature(near.point), np.zeros(len(q)))
        start = region.nearest(q if step is None else q + step, self._space.sizes(q))
        if start is None:
            raise ComputationError(f"no feasible point was found at the value {value:g}")
        outcome = minimise(near.point.objective, start, region, self._listener)
        if outcome.ending is Ending.INTERRUPTED:
            raise KeyboardInterrupt
        if outcome.failure:
            raise ComputationError(f"a fit along the profile did not converge: {outcome.failure}")
        self.last = outcome.point
        self.lowest = min(self.lowest, outcome.point, key=lambda point: point.chi2)
        rise = max(outcome.point.chi2 - self._optimum.chi2, 0.0)
        return _Held(distance, rise**0.5, outcome.point)


def _next_distance(inside: _Held, outside: _Held | None, quantile: float, attempt: int) -> float:
    if outside is None:
        secant = quantile / max(inside.root, quantile / _MOST_GROWTH)
        return inside.distance * max(secant, 1 + _LEAST_GROWTH * attempt)
    share = (quantile - inside.root) / (outside.root - inside.root)
    share = min(max(share, _EDGE), 1 - _EDGE) if (attempt + 1) % _BISECT_EVERY else 0.5
    return inside.distance + share * (outside.distance - inside.distance)


def _curvature(point: Point) -> Array:
    """J'J, with enough on the diagonal that flat directions move no further than they must."""
    jacobian = point.jacobian()
    H = jacobian.T @ jacobian
    return np.asarray(
        H + np.diag(point.objective.space.sizes(point.q) ** -2.0 + _RIDGE * np.diag(H))
    )


def profile_names(space: Space, asked: Sequence[str], option: str = "--profile") -> list[str]:
    """The parameters that the user means by these names, reaction ids and names of sets."""
    sets = {
        "free-net": [space.names[place] for place in space.free if space.is_net[place]],
        "free": space.free_names,
        "all": [name for name, fixed in zip(space.names, space.is_fixed, strict=True) if not fixed],
    }
    names: list[str] = []
    for item in asked:
        name = meant_by(item, space.index)
        if name is None and item not in sets:
            raise InputError(f"{option}: {unknown_parameter(item, space.names)}")
        if name and space.is_fixed[space.index[name]]:
            raise InputError(f"{option}: {name} is fixed, so it has no uncertainty. Leave it out")
        names += [name] if name else sets[item]
    return list(dict.fromkeys(names))


def leaders(slopes: Mapping[str, Array]) -> dict[str, tuple[str, float]]:
    """Quantities that move in proportion share the profile of the first of them, by a ratio.

    `slopes` holds the derivatives of each by q. The result has, for each, the name of that first
    one, its leader, and the ratio of its own changes to the leader's.
    """
    first: dict[bytes, tuple[str, float]] = {}
    found = {}
    for name, row in slopes.items():
        unit = row[np.flatnonzero(row)[0]]
        key = ((row / unit).round(_SAME_SLOPE_DIGITS) + 0.0).tobytes()
        leader, leaders_unit = first.setdefault(key, (name, unit))
        found[name] = leader, float(unit / leaders_unit)
    return found
