"""Monte Carlo intervals: percentiles of the fits to data drawn around the fitted values."""

import math
from dataclasses import dataclass

import numpy as np

from sysmetab._base.arrays import Array
from sysmetab._model.problem.objective import Objective
from sysmetab._model.problem.setup import Setup
from sysmetab._solvers.search.descents import Refit

_RESAMPLES = 2  # keeps these random numbers apart from those of other tasks
_BEYOND_EACH_END = 2.5  # fits; with fewer, a percentile is too uncertain to quote


@dataclass(frozen=True)
class Resample(Refit):
    seed: int = 0
    number: int = 0

    def objective(self, setup: Setup, q: Array) -> Objective:
        objective = super().objective(setup, q)
        point, sd = objective.at(q), objective.misfit.sd
        noise = np.random.default_rng([self.seed, _RESAMPLES, self.number]).standard_normal(len(sd))
        return objective.with_measured(point.residuals.scales * point.simulated + sd * noise)


def percentiles(thetas: Array, level: float) -> tuple[Array, Array]:
    """The lower and upper ends of the intervals, from `thetas` of shape (fits, parameters).

    The k-th of n fits leaves a share k / (n + 1) below it on average. Numpy's default rule takes
    it for less, which makes intervals too narrow.
    """
    lower, upper = np.quantile(thetas, [(1 - level) / 2, (1 + level) / 2], axis=0, method="weibull")
    return lower, upper


def coverage(fits: int, level: float) -> float:
    """The level that the interval really has: the whole range of a few fits gives less."""
    return min(level, (fits - 1) / (fits + 1))


def too_few(fits: int, level: float) -> str | None:
    """A warning, if there are too few fits for the level."""
    needed = math.ceil(round(2 * _BEYOND_EACH_END / (1 - level), 6))
    if fits >= needed:
        return None
    outcome = (
        f"their whole range is given, which holds about {100 * coverage(fits, level):.0f}%"
        if fits > 1 and coverage(fits, level) < level
        else "its ends are uncertain"
    )
    return (
        f"{fits} Monte Carlo fit{'s are' if fits != 1 else ' is'} too few for a {100 * level:g}% "
        f"interval; {outcome}. Use --monte-carlo {needed} or more"
    )
