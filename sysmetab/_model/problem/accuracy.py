"""Error control for a study's time courses."""

import math
from functools import partial

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._base.settings import Settings
from sysmetab._model.engines.error_control import DEEPEST, choose_grading, least_grading, meets
from sysmetab._model.engines.grid import Grading
from sysmetab._model.problem.simulator import Simulator
from sysmetab.runtime.schemes import SCHEMES, TRAPEZOID, Scheme

_TRAPEZOID_DENSITY = 0.1  # over the root of the tolerance: where the search for its grid begins
# The time up to the first sample is quartered until it is this many turnovers of the fastest pool.
_RESOLVED_TURNOVERS = 10


def _observations(simulator: Simulator, theta: Array, scheme: Scheme, grading: Grading) -> Array:
    solver = simulator.time_course_solver(scheme, grading)
    v, m = simulator.fluxes.v(theta), simulator.pool_sizes(theta)
    return solver(v, m, simulator.unknown_values(theta)).y


def grading_for(
    simulator: Simulator, settings: Settings, theta: Array, current: Grading | None = None
) -> Grading | None:
    """A grading that meets the tolerance at theta: `current` if it does, else a finer one.

    Without `current`, the coarsest grading is tried first. None if there is no time course.
    """
    if not simulator.courses:
        return None
    simulator.check_range(simulator.fluxes.v(theta))
    scheme, tolerance = SCHEMES[settings.scheme], settings.tolerance
    simulate = partial(_observations, simulator, theta)
    least = current or least_grading(tolerance)
    if (current or scheme is not TRAPEZOID) and meets(simulate, scheme, least, tolerance):
        return least
    if scheme is TRAPEZOID:
        least = Grading(
            max(least.density, _TRAPEZOID_DENSITY / tolerance**0.5),
            max(least.depth, _resolving_depth(simulator, theta)),
        )
    return choose_grading(simulate, scheme, least, tolerance)


def _resolving_depth(simulator: Simulator, theta: Array) -> int:
    """The depth at which the first step resolves the fastest pool.

    The trapezoid damps a pool only in steps as short as its turnover time. In longer ones its error
    changes sign from step to step and hardly decays.
    """
    v, m = simulator.fluxes.v(theta), simulator.pool_sizes(theta)
    fastest = max(
        np.max(-level.M(v).diagonal() / m[level.pool[:: level.width]])
        for level in simulator.model.levels
    )
    longest = max(course.samples[0] for course in simulator.courses)
    return min(math.ceil(math.log(1 + fastest * longest / _RESOLVED_TURNOVERS, 4)), DEEPEST)
