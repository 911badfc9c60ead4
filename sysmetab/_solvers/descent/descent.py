"""One descent: from a feasible point down to the nearest minimum.

1. Where Jacobians are dear, limited-memory steps on the adjoint gradient go most of the way.
2. Gauss-Newton steps go on until they gain nothing. A genome-scale model cannot afford them, and
   goes on with limited memory.
3. Parameters on a plateau are tried at other sizes, and the time grid is checked. If either changes
   anything, step 2 is repeated.
4. The descent has converged only if the point passes the optimality test.

An optimiser is stopped early if its last few rounds have gained next to nothing. Within a search,
the whole descent is given up if at its present pace it would not come near the best minimum known.
"""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import partial

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._base.errors import ComputationError
from sysmetab._base.progress import Listener, ignore
from sysmetab._model.problem.objective import Objective, Point
from sysmetab._model.space.region import Region
from sysmetab._solvers.descent.gauss_newton import gauss_newton
from sysmetab._solvers.descent.optimality import steepest_parameter
from sysmetab._solvers.descent.path import OutOfIterations, Path
from sysmetab._solvers.descent.plateaus import leave_plateaus
from sysmetab._solvers.descent.quasi_newton import quasi_newton

_DEAR = 25.0  # gradients; a Gauss-Newton step that costs more is slower than limited memory
_UNAFFORDABLE = 0.2  # units of work for one Gauss-Newton step; see work.py
_WINDOW = 4  # the Jacobians over which progress is judged
_STALLED = 1e-3  # a smaller gain over that window changes no interval or verdict
_HOPELESS = 30.0  # windows that it would take to reach the best known cost at the present pace
RIVAL = 10.0  # a descent that comes this near the best may end in another solution, so it goes on
_CHEAP = 0.15  # units of work; before these no descent is given up, as slow ones often recover
_MOST_RESTARTS = 20  # of step 2; a few are usual, and this only ends a descent that goes in circles


Optimiser = Callable[[Path], Iterator[None]]


class Ending(StrEnum):
    CONVERGED = "converged"
    FAILED = "failed"
    GIVEN_UP = "given up"  # it had no prospect of beating the best minimum known
    INTERRUPTED = "interrupted"


@dataclass(frozen=True)
class Outcome:
    point: Point
    ending: Ending
    failure: str | None  # why it has not converged
    iterations: int
    work: float


class _Hopeless(Exception):
    pass


def minimise(
    objective: Objective,
    q: Array,
    region: Region | None = None,
    listener: Listener = ignore,
    to_beat: float = np.inf,
) -> Outcome:
    """The nearest minimum from the feasible point q, on a grid that is accurate there.

    `region` may be narrower than the study's. A descent that stays far above the cost `to_beat` is
    given up. One that ends early, for any reason, still gives its best point.
    """
    path = Path(objective.at(q), region or objective.space.region, listener)
    ending, failure = Ending.FAILED, None
    try:
        path.report()
        if len(q):
            failure = _converge(path, _optimisers(path, has_interior=region is None), to_beat)
        ending = Ending.FAILED if failure else Ending.CONVERGED
    except OutOfIterations:
        failure = f"it took {path.iterations} iterations. Raise --max-iterations"
    except ComputationError as error:
        failure = str(error)
    except _Hopeless:
        ending, failure = Ending.GIVEN_UP, "it stayed far above the best minimum"
    except KeyboardInterrupt:
        ending, failure = Ending.INTERRUPTED, "it was interrupted"
    return Outcome(path.point, ending, failure, path.iterations, path.work)


def _optimisers(path: Path, has_interior: bool) -> tuple[Optimiser, Optimiser]:
    """The one that begins the descent, and the one that takes it on from wherever that stops.

    The barrier of the limited-memory steps needs an interior, which a profile's region lacks.
    """
    chosen, prices = path.point.objective.settings.optimizer, path.prices
    step = prices.jacobian + prices.quadratic_program
    is_dear = step > _DEAR * (prices.simulation + prices.gradient)
    if not has_interior or chosen == "gauss-newton" or (chosen == "auto" and not is_dear):
        return gauss_newton, gauss_newton
    resumed = partial(quasi_newton, is_near=True)
    return quasi_newton, resumed if step > _UNAFFORDABLE else gauss_newton


def _converge(path: Path, optimisers: tuple[Optimiser, Optimiser], to_beat: float) -> str | None:
    """Gives None, or why the point is no minimum."""
    first, later = optimisers
    if first is not later:
        _follow(path, first(path), to_beat)
    for _ in range(_MOST_RESTARTS):
        before = path.cost
        path.renew_coordinates()
        _follow(path, later(path), to_beat)
        obstacle, has_moved = path.obstacle, before - path.cost > path.noticeable
        if leave_plateaus(path) or _refine_grid(path):
            continue
        if steepest_parameter(path) is None:
            return None
        if not has_moved:
            break
    if obstacle:
        return f"the next step fails: {obstacle}"
    return (
        f"chi2 still falls along {steepest_parameter(path) or 'a plateau'}, but no step lowers it. "
        "Try other start values"
    )


def _follow(path: Path, rounds: Iterator[None], to_beat: float) -> None:
    """Lets an optimiser run until it ends, stalls, or has no prospect of reaching `to_beat`."""
    recent = deque([path.cost], maxlen=_WINDOW + 1)
    for _ in rounds:
        recent.append(path.cost)
        if len(recent) > _WINDOW:
            gain = recent[0] - recent[-1]
            is_hopeless = path.cost - to_beat > RIVAL + _HOPELESS * gain
            if is_hopeless and path.work > _CHEAP and not leave_plateaus(path):
                raise _Hopeless
            if 0 <= gain < max(_STALLED, path.negligible):
                return


def _refine_grid(path: Path) -> bool:
    refined = path.point.objective.accurate_at(path.q)
    if is_finer := refined is not path.point.objective:
        path.change_objective(refined)
    return is_finer
