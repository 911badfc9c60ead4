"""Other solutions: minima far from the best one that the data cannot tell from it."""

from dataclasses import dataclass

import numpy as np

from sysmetab._base.arrays import Array, Mask
from sysmetab._model.space.space import Space
from sysmetab._solvers.search.search import Search
from sysmetab._solvers.statistics.linearised import Linearised

_MOST = 10  # solutions are reported
_ROUNDING = 1e-6  # of a parameter's typical size


@dataclass(frozen=True, eq=False)
class Solution:
    chi2: float
    theta: Array
    differs: Mask  # the parameters that lie outside the best fit's linearised intervals


def other_solutions(
    space: Space, search: Search, linear: Linearised, quantile: float
) -> list[Solution]:
    """The minima whose chi2 is within the rise that ends a profile interval, lowest first.

    One counts only if it lies outside the linearised intervals around each lower one.
    """
    best, found = search.best, list[Solution]()
    reach = np.where(linear.undetermined, np.inf, quantile * linear.sd + _ROUNDING * space.scale)
    known = [space.theta(best.q)]
    for descent in sorted(search.descents, key=lambda each: each.cost):
        if descent.has_converged and descent.cost <= best.cost + quantile**2:
            theta = space.theta(descent.q)
            if all((np.abs(theta - other) > reach).any() for other in known):
                found.append(Solution(descent.chi2, theta, np.abs(theta - known[0]) > reach))
                known.append(theta)
    return found[:_MOST]
